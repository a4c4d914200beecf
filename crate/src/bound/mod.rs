//! Upper bounds on what a set can still gain.

pub(crate) mod approximation;
pub(crate) mod greedy_path;
pub(crate) mod knapsack;
pub(crate) mod levels;
pub(crate) mod linear;
pub(crate) mod matroid;
pub(crate) mod primal_dual;
pub(crate) mod relaxation;
pub(crate) mod selection;
pub(crate) mod side_rows;
pub(crate) mod surrogate;
pub(crate) mod triangles;
