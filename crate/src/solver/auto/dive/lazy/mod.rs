//! Depth-first search with cheap nodes: the plain fractional knapsack, over gains that are recomputed only when they
//! reach it. It finishes the small subtrees, where tuning levels would cost more than it saves.

mod fresh;
mod gains;
mod search;
mod walk;

#[cfg(all(test, not(target_arch = "wasm32")))]
pub(in crate::solver::auto) use self::fresh::MOST_FRESH;
pub(in crate::solver::auto) use self::search::Lazy;
pub(in crate::solver::auto) use self::walk::{Context, draw};
