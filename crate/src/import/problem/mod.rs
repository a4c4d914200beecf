//! From named things and their numbers to an instance. Nothing here knows a format.

pub mod draft;
pub mod extras;
pub mod features;
pub mod goal;
pub mod graph;
pub mod grid;
pub mod links;
pub mod network;
pub mod places;
mod reach;
pub mod sets;
pub mod values;
pub mod weights;
