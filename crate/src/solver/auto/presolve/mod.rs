//! What is worked out once, before the search.

mod dominance;
mod grid;
mod merge;
mod reachable;
mod root;

pub(super) use dominance::{Twins, drop_dominated};
pub(super) use grid::grid;
pub(super) use reachable::Reachable;
pub(super) use root::root_table;
