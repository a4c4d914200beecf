//! From tables to roles: what each file and each column is for. Where the evidence leaves two readings, it asks.

pub mod arrange;
mod claim;
pub mod coordinates;
pub mod crs;
pub mod degrees;
pub mod ends;
pub mod evidence;
mod features;
pub mod measures;
pub mod names;
pub mod road_files;
