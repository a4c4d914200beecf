//! What a branch must be able to beat to be worth searching.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::model::limits;
use crate::solver::run::{Run, TIE};

/// How far below a multiple of the grid a bound must be to count as below it: twice the worst rounding of a sum
/// over the most targets allowed. Equal weights all round the same way, so such a sum does drift.
const CLEARANCE: f64 = 2.0 * limits::TARGETS as f64 * f64::EPSILON;

#[derive(Clone)]
pub(super) struct Goal {
    /// Every set's value is a multiple of this, if there is such a number.
    grid: Option<f64>,
    /// The bits of the best value that any thread has. Values are never negative, so the bits are in their order.
    shared_best: Arc<AtomicU64>,
    best: f64,
    /// A branch whose bound is at most this can be dropped.
    pub cutoff: f64,
}

/// The incumbent's value, and the cutoff that follows from it.
#[derive(Clone, Copy)]
pub(super) struct Threshold {
    pub best: f64,
    pub cutoff: f64,
}

impl Goal {
    pub(super) fn new(grid: Option<f64>) -> Self {
        Self { grid, shared_best: Arc::default(), best: f64::NEG_INFINITY, cutoff: 0.0 }
    }

    /// Takes in this thread's incumbent and the others'.
    #[inline]
    pub(super) fn update(&mut self, run: &Run) {
        let best = run.best_value().max(f64::from_bits(self.shared_best.load(Ordering::Relaxed)));
        if best > self.best {
            self.raise(best, run.settings.alpha);
        }
    }

    #[cold]
    fn raise(&mut self, best: f64, alpha: f64) {
        self.best = best;
        self.shared_best.fetch_max(best.abs().to_bits(), Ordering::Relaxed);
        let enough = if alpha > 0.0 { best * (1.0 + TIE) / alpha } else { f64::INFINITY };
        let below_next = |grid: f64| ((enough / grid).floor() + 1.0) * grid * (1.0 - CLEARANCE);
        self.cutoff = self.grid.map_or(enough, |grid| enough.max(below_next(grid)));
    }

    pub(super) fn threshold(&self) -> Threshold {
        Threshold { best: self.best, cutoff: self.cutoff }
    }

    /// The bound on the whole problem, given one on the branches not yet searched or dropped.
    pub(super) fn overall(&self, open: f64) -> f64 {
        self.round_down(open.max(self.cutoff))
    }

    pub(super) fn round_down(&self, bound: f64) -> f64 {
        self.grid.map_or(bound, |grid| bound.min((bound * (1.0 + CLEARANCE / 2.0) / grid).floor() * grid))
    }
}
