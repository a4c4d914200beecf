//! From named things and their numbers to an instance. Nothing here knows a format.

pub mod distances;
pub mod draft;
pub mod existing;
pub mod extras;
pub mod features;
pub mod goal;
pub mod graph;
pub mod grid;
pub mod links;
pub mod network;
pub mod own_columns;
pub mod places;
pub mod planning;
pub mod point_rows;
mod reach;
pub mod roads;
pub mod sets;
pub mod values;
pub mod weights;
mod wording;
