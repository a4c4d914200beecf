use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::registry::{self, SolverInfo};
use crate::model::Error;
use crate::problem::Problem;

const MOST_THREADS: usize = 256;

/// How to search. Start from the default, or from [`Settings::new`], and set fields.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Settings {
    /// An id from [`solvers`](crate::solvers).
    pub solver: String,
    /// The share of the optimum to prove, from 0 to 1.
    pub alpha: f64,
    /// How many threads `auto` may use. The papers' solvers use one.
    pub threads: usize,
    /// The most bytes of open nodes. There the search ends as stopped, with its best set and bound.
    pub memory_limit: u64,
    /// The solver's switches to turn on or off, by id.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, boolean>"))]
    pub switches: BTreeMap<String, bool>,
    /// The most events to record; 0 turns tracing off. A traced search runs on one thread.
    pub trace: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(registry::DEFAULT, 1.0)
    }
}

impl Settings {
    /// One thread, 512 MiB for nodes, the solver's own switches and no trace.
    pub fn new(solver: &str, alpha: f64) -> Self {
        Self { solver: solver.into(), alpha, threads: 1, memory_limit: 512 << 20, switches: BTreeMap::new(), trace: 0 }
    }

    /// Checks that a search with these settings can start on the problem.
    pub fn check(&self, problem: &Problem) -> Result<&'static SolverInfo, Error> {
        let solver = registry::find(&self.solver)?;
        if !(0.0..=1.0).contains(&self.alpha) {
            return Err(Error::input("alpha", format!("{} is out of range: it must be from 0 to 1", self.alpha)));
        }
        if !(1..=MOST_THREADS).contains(&self.threads) {
            let cause = format!("{} is out of range: it must be from 1 to {MOST_THREADS}", self.threads);
            return Err(Error::input("threads", cause));
        }
        if let Some(unknown) = self.switches.keys().find(|id| solver.switches.iter().all(|known| known.id != *id)) {
            let known: Vec<_> = solver.switches.iter().map(|switch| switch.id).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(Error::input("switches", format!("{} has no switch `{unknown}`; it has {known}", solver.id)));
        }
        match solver.refusal(problem) {
            Some(reason) => Err(Error::NotApplicable { solver: solver.id.into(), reason }),
            None => Ok(solver),
        }
    }

    /// Whether a switch is on, once [`Search`](crate::Search) has filled in the solver's defaults.
    pub(crate) fn is_on(&self, switch: &str) -> bool {
        self.switches.get(switch) == Some(&true)
    }
}
