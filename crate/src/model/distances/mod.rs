//! Distances that a file lists, or that are the shortest paths of a network.

mod build;
mod dijkstra;
mod elimination;
mod network;
mod table;

pub(crate) use network::Network;
pub use table::DistanceTable;
pub(crate) use table::{Demand, Pairs};
