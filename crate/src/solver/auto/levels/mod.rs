//! The Lagrangian bound from per-target levels.
//!
//! Hand each target part of its open amount for nothing, and leave it only the *slack*. Items then gain only from the
//! slack, and overlap less. What was handed out plus the knapsack of those gains is an upper bound, whatever the slacks
//! are: all of the open amount gives the papers' u_mod, and the best choice gives the LP bound.

mod descent;
mod evaluator;
mod rough;
mod tangent;

use wide::f64x4;

pub(super) use self::descent::{Descent, Patience};
pub(super) use self::evaluator::Method;
use super::table::{Kind, State};

/// The slacks of one table, and what the steps that tune them remember.
#[derive(Clone, Default)]
pub(super) struct Levels {
    pub slack: Vec<f64>,
    /// Each item's share in the recent knapsacks, which approaches the LP solution.
    pub usage: Vec<f64>,
    /// The length of a step, as a share of Polyak's.
    stride: f64,
}

impl Levels {
    pub(super) fn new(slack: Vec<f64>, items: usize) -> Self {
        Self { slack, usage: vec![0.0; items], stride: 1.0 }
    }

    /// Levels to start from, given the state at a good set.
    pub(super) fn near(state: &State) -> Self {
        let slack = |(&left, &full): (&f64, &f64)| match state.table.kind {
            Kind::Facility => left,
            // The LP spreads its items, so they overlap less than those of any one set.
            Kind::Coverage => left + 0.6 * (full - left),
            // The tangent at the set's own point.
            Kind::Influence => {
                let inactive = (left / full).max(1e-3);
                full * inactive * (1.0 - inactive.ln())
            }
        };
        Self::new(state.open.iter().zip(&state.table.open).map(slack).collect(), state.table.ids.len())
    }

    /// About the work of one step with this many live items.
    pub(super) fn work_per_step(state: &State, live: usize) -> u64 {
        Method::choose(state, live, f64::INFINITY).work(state, live) + 3 * state.open.len() as u64
    }

    pub(super) fn bytes(&self) -> u64 {
        8 * (self.slack.len() + self.usage.len()) as u64
    }
}

fn vectors(numbers: &[f64]) -> impl Iterator<Item = f64x4> {
    numbers.as_chunks::<4>().0.iter().map(|&lanes| f64x4::from_array(lanes))
}
