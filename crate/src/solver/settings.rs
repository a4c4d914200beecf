use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(super) const DEFAULT_SOLVER: &str = "auto";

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
    /// The most bytes of open nodes. There `auto` goes depth-first, and the others end as stopped.
    pub memory_limit: u64,
    /// The solver's switches to turn on or off, by id.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, boolean>"))]
    pub switches: BTreeMap<String, bool>,
    /// The most events to record; 0 turns tracing off. A traced search runs on one thread.
    pub trace: usize,
    /// How many of the best different plans to list, with `auto`; 0 for none.
    pub alternatives: usize,
    /// Items for an exact solver to start from, such as the last answer's. Those that no longer fit are left out.
    pub start: Vec<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(DEFAULT_SOLVER, 1.0)
    }
}

impl Settings {
    /// One thread, 512 MiB for nodes, the solver's own switches and no trace.
    pub fn new(solver: &str, alpha: f64) -> Self {
        Self {
            solver: solver.into(),
            alpha,
            threads: 1,
            memory_limit: 512 << 20,
            switches: BTreeMap::new(),
            trace: 0,
            alternatives: 0,
            start: Vec::new(),
        }
    }

    /// Whether a switch is on, once [`Search`](crate::Search) has filled in the solver's defaults.
    pub(crate) fn is_on(&self, switch: &str) -> bool {
        self.switches.get(switch) == Some(&true)
    }
}
