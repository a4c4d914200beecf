//! Upper bounds on what a set can still gain.

pub(crate) mod knapsack;
