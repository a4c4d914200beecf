//! Primal heuristics: ways to a good set that prove nothing.

mod crossover;
mod exchange;
mod greedy;
mod rounding;
mod swaps;
mod tabu;

pub(super) use self::crossover::cross;
pub(super) use self::greedy::{complete, first_incumbent};
pub(super) use self::rounding::Rounding;
pub(super) use self::tabu::Tabu;
