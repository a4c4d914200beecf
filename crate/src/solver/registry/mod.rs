//! The one list of solvers. Menus, `--help` and the test matrix are built from it.

mod list;
mod switches;

use std::pin::Pin;

use serde::Serialize;

use self::list::SOLVERS;
pub(super) use self::list::{DEFAULT, ROOT_BOUNDS};
use super::partial::Task;
use super::run::{Ending, Run};
use crate::model::Error;
use crate::problem::Problem;

/// A solver at work.
pub(super) type Working<'run> = Pin<Box<dyn Future<Output = Ending> + Send + 'run>>;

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
    refusal: fn(&Problem) -> Option<String>,
    #[serde(skip)]
    pub(super) start: fn(&mut Run, Task) -> Working<'_>,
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
        (self.refusal)(problem)
    }
}

/// Every solver, the default first.
pub fn solvers() -> &'static [SolverInfo] {
    SOLVERS
}

pub(super) fn find(id: &str) -> Result<&'static SolverInfo, Error> {
    SOLVERS.iter().find(|solver| solver.id == id).ok_or_else(|| {
        let known: Vec<_> = SOLVERS.iter().map(|solver| solver.id).collect();
        Error::input("solver", format!("unknown solver `{id}`; choose from {}", known.join(", ")))
    })
}
