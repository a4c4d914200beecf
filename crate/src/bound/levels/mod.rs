//! The Lagrangian bound from per-target levels.
//!
//! Hand each target part of its open amount for nothing, and leave it only the *slack*. Items then gain only from the
//! slack, and overlap less. What was handed out plus the knapsack of those gains is an upper bound, whatever the slacks
//! are: all of the open amount gives the papers' u_mod, and the best choice gives the LP bound.

mod block;
mod evaluator;
mod regions;
mod relaxation;
mod rounded;
mod shard;
mod slack;
mod sliced;
mod subgradient;
mod tangent;
mod tangent_block;

pub(crate) use self::evaluator::Method;
pub(crate) use self::regions::{Duals, Part, Regions};
pub(crate) use self::relaxation::LevelRelaxation;
pub(crate) use self::subgradient::{Levels, Patience, Subgradient, Threshold};
