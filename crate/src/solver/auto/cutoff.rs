//! What a node must be able to beat to be worth searching.

use crate::problem::Problem;
use crate::solver::run::{Run, TIE, Window};

/// In distance a tie is this share of the total, which is a tenth of what results promise.
const DISTANCE_TIE: f64 = 1e-10;
/// No tie is smaller than this share of the value, or the rounding of a bound would keep it from ever being one.
const LEAST_TIE: f64 = 8.0 * f64::EPSILON;

/// How the cutoff follows from the incumbent's value.
#[derive(Debug, Clone, Copy)]
pub(super) enum Cutoff {
    /// The user's α, in value and in distance.
    Guarantee { alpha: f64, grid: Option<Grid>, distance_offset: Option<f64>, window: Window },
    /// So much above the incumbent.
    Tolerance(f64),
}

/// Every set's value is a multiple of `step`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Grid {
    step: f64,
    /// By what share a bound must be below a multiple to count as below it.
    clearance: f64,
}

impl Grid {
    /// The clearance is twice the worst rounding of a sum of so many terms. Equal weights all round the same way, so such
    /// a sum does drift.
    pub(super) fn new(step: f64, terms: usize) -> Self {
        Self { step, clearance: 2.0 * (terms + 1000) as f64 * f64::EPSILON }
    }
}

impl Cutoff {
    /// `terms` is the most numbers that a value or a bound adds up.
    pub(super) fn of(run: &Run, problem: &Problem, terms: usize) -> Self {
        let grid = run.value_grid.map(|step| Grid::new(step, terms));
        Self::Guarantee {
            alpha: run.settings.alpha,
            grid,
            distance_offset: problem.distance_offset(),
            window: run.window,
        }
    }

    /// The same at α = 1, and for any better set.
    pub(super) fn exact(mut self) -> Self {
        if let Self::Guarantee { alpha, window, .. } = &mut self {
            (*alpha, *window) = (1.0, Window::default());
        }
        self
    }

    /// A node whose bound is at most this can be dropped.
    pub(super) fn above(self, best: f64) -> f64 {
        let (alpha, grid, offset, window) = match self {
            Self::Tolerance(tolerance) => return best + tolerance,
            Self::Guarantee { alpha: 0.0, .. } => return f64::INFINITY,
            Self::Guarantee { window, .. } if best > window.enough => return f64::INFINITY,
            Self::Guarantee { alpha, grid, distance_offset, window } => (alpha, grid, distance_offset, window),
        };
        let distance = offset.map_or(f64::INFINITY, |offset| (offset - best).max(0.0));
        let tie = (TIE * best).min(DISTANCE_TIE * distance).max(LEAST_TIE * best);
        let tie = grid.map_or(tie, |grid| tie.min(grid.step / 2.0));
        // The result's lower bound allows for the rounding of the offset.
        let in_distance =
            offset.map_or(f64::INFINITY, |offset| ((1.0 - alpha) * distance - LEAST_TIE * offset).max(0.0));
        let enough = ((best + tie) / alpha).min(best + in_distance.max(tie));
        let below_next = |Grid { step, clearance }| ((enough / step).floor() + 1.0) * step * (1.0 - clearance);
        grid.map_or(enough, |grid| enough.max(below_next(grid))).min(window.enough).max(window.floor)
    }

    /// The most that a set can be worth under this bound.
    pub(super) fn round_down(self, bound: f64) -> f64 {
        let Self::Guarantee { grid: Some(Grid { step, clearance }), .. } = self else { return bound };
        bound.min((bound * (1.0 + clearance / 2.0) / step).floor() * step)
    }
}
