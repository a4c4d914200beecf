//! What is left of a sum over targets below some node: only the live items, and the pairs that can still gain.
//!
//! Every target has an *open* amount, which items lower toward its *floor*; what they take off is their gain. How they
//! do so is the objective's [`Aggregation`](crate::objective::structure::Aggregation).

mod assignment;
mod build;
mod columns;
mod dominance;
mod layout;
mod listing;
mod marginals;
mod merge;
mod neighbours;
mod presolve;
pub(crate) mod rounded;
mod rounded_state;
mod rounding;
mod state;

pub(crate) use self::assignment::Assignment;
pub(crate) use self::dominance::Twins;
pub(crate) use self::layout::{Chance, Lists, Table};
pub(crate) use self::marginals::Marginals;
pub(crate) use self::neighbours::UnionFind;
pub(crate) use self::presolve::Presolve;
pub(crate) use self::rounded::Rounded;
pub(crate) use self::rounded_state::{MOST_DEPTH, RoundedState};
pub(crate) use self::state::State;
