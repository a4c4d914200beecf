//! Good sets, found quickly. Nothing here proves anything.

mod greedy;
mod marginals;
mod tabu;

pub(super) use greedy::{complete, improve_by_refilling};
pub(super) use tabu::Tabu;
