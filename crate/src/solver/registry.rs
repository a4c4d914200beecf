//! The one list of solvers. Menus, `--help` and the test matrix are built from it.

use std::pin::Pin;

use serde::Serialize;

use super::depth_first;
use super::partial::Task;
use super::run::{Ending, Run};
use crate::model::Error;
use crate::objective::Shape;
use crate::problem::Problem;

pub(super) const DEFAULT: &str = "bnb-le-cr";

const MUENCH_RAACH: &str = "Münch and Raach (2025)";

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

fn needs_monotone_and_one_knapsack(problem: &Problem) -> Option<String> {
    match problem.shape() {
        Shape::NonMonotone => Some("it needs a monotone objective, and here an item can lower the value".into()),
        Shape::Weak { .. } => Some("it needs a submodular objective, and here gains can grow".into()),
        Shape::Monotone if problem.rules().is_one_knapsack() => None,
        Shape::Monotone => Some("it takes one budget or one cardinality limit, and no other constraint".into()),
    }
}

const fn techniques(lazy: bool, early: bool, reduce: bool, exact: bool) -> [SwitchInfo; 4] {
    [
        SwitchInfo {
            id: depth_first::LAZY,
            name: "Lazy evaluations",
            description: "Keep the parent's gain for candidates too weak to matter.",
            default: lazy,
        },
        SwitchInfo {
            id: depth_first::EARLY,
            name: "Early pruning",
            description: "Test the bound as soon as the gains computed so far settle it.",
            default: early,
        },
        SwitchInfo {
            id: depth_first::REDUCE,
            name: "Candidate reduction",
            description: "Drop candidates that no better set can contain.",
            default: reduce,
        },
        SwitchInfo {
            id: depth_first::EXACT,
            name: "Exact knapsack",
            description: "Bound with the 0-1 knapsack instead of the fractional one.",
            default: exact,
        },
    ]
}

const fn bnb(
    id: &'static str,
    name: &'static str,
    description: &'static str,
    switches: &'static [SwitchInfo],
) -> SolverInfo {
    SolverInfo {
        id,
        name,
        paper: MUENCH_RAACH,
        description,
        method: "depth-first",
        exact: true,
        switches,
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(depth_first::solve(run, task)),
    }
}

static SOLVERS: &[SolverInfo] = &[
    bnb(
        "bnb",
        "Branch and bound",
        "Algorithm 1: depth-first in greedy order, pruned by the fractional knapsack.",
        &techniques(false, false, false, false),
    ),
    bnb(
        "bnb-kv",
        "Branch and bound, exact knapsack",
        "Algorithm 1+: fewer nodes, but each solves a 0-1 knapsack.",
        &techniques(false, false, false, true),
    ),
    bnb(
        "bnb-le",
        "Branch and bound, lazy",
        "LE: recomputes only the gains that could matter.",
        &techniques(true, false, false, false),
    ),
    bnb(
        "bnb-ep",
        "Branch and bound, early pruning",
        "EP: the nodes of Algorithm 1, with fewer evaluations.",
        &techniques(false, true, false, false),
    ),
    bnb(
        "bnb-cr",
        "Branch and bound, reduction",
        "CR: drops candidates that no better set can contain.",
        &techniques(false, false, true, false),
    ),
    bnb(
        "bnb-le-cr",
        "Branch and bound, lazy with reduction",
        "LE+CR: the fastest method of its paper.",
        &techniques(true, false, true, false),
    ),
];
