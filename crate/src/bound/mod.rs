//! Upper bounds on what a set can still gain.

pub(crate) mod approximation;
pub(crate) mod greedy_path;
pub(crate) mod knapsack;
pub(crate) mod linear;
pub(crate) mod matroid;
