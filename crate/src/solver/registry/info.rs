//! What the registry says of a solver.

use serde::Serialize;

use crate::problem::Problem;
use crate::solver::partial::Task;
use crate::solver::run::{Ending, Run};
use crate::solver::settings::DEFAULT_SOLVER;
use crate::work::Pausable;

/// A solver: what it is, which switches it has and which problems it takes.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SolverInfo {
    /// Its name on the command line and in results.
    pub id: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// Where it is defined.
    pub paper: &'static str,
    /// What it does, in a sentence.
    pub description: &'static str,
    /// The procedure that it shares with its variants, and whose steps its trace follows.
    pub method: &'static str,
    /// Whether it searches until alpha is proven. The others ignore alpha and end as heuristic.
    pub exact: bool,
    /// Whether it can use more than one thread. The papers' solvers are sequential, as their authors defined them.
    pub parallel: bool,
    /// What can be turned on or off.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "SwitchInfo[]"))]
    pub switches: &'static [SwitchInfo],
    #[serde(skip)]
    pub(super) refusal: fn(&Problem) -> Option<String>,
    #[serde(skip)]
    pub(in crate::solver) start: fn(&mut Run, Task) -> Pausable<'_, Ending>,
}

/// A technique that a solver can run with or without.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SwitchInfo {
    /// Its key in [`Settings::switches`](crate::Settings::switches).
    pub id: &'static str,
    /// Its name for people.
    pub name: &'static str,
    /// What it does, in a sentence.
    pub description: &'static str,
    /// Whether this solver has it on unless told otherwise.
    pub default: bool,
}

impl SolverInfo {
    /// Why the solver does not apply to the problem, if it does not.
    pub fn refusal(&self, problem: &Problem) -> Option<String> {
        if self.id != DEFAULT_SOLVER && !problem.asks_for_most() {
            return Some("it looks for the most value, not for the least cost or the smallest worst distance".into());
        }
        (self.refusal)(problem)
    }
}
