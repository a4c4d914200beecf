//! The solvers, in the order of the menus.

use super::info::{SolverInfo, SwitchInfo};
use super::switches::{ANYTIME, DIVIDE, FIRST_MISFIT, TERMINATION, techniques};
use crate::objective::Shape;
use crate::problem::Problem;
use crate::solver::best_first::{filtered, tree};
use crate::solver::estimate::{Rule, root};
use crate::solver::greedy::{self, Order, enumeration, local_search, modified};
use crate::solver::settings::DEFAULT_SOLVER;
use crate::solver::{depth_first, lattice};

const SAKAUE_ISHIHATA: &str = "Sakaue and Ishihata (2018)";
const CHEN: &str = "Chen, Chen and Weinberger (2015)";
const MUENCH_RAACH: &str = "Münch and Raach (2025)";
const TANG: &str = "Tang et al. (2021)";

fn needs_monotone_and_one_knapsack(problem: &Problem) -> Option<String> {
    match problem.shape() {
        Shape::NonMonotone => Some("it needs a monotone objective, and here an item can lower the value".into()),
        Shape::Weak { .. } => Some("it needs a submodular objective, and here gains can grow".into()),
        Shape::Monotone if problem.rules().is_one_knapsack() => None,
        Shape::Monotone => Some("it takes one budget or one cardinality limit, and no other constraint".into()),
    }
}

fn takes_everything(_: &Problem) -> Option<String> {
    None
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
        parallel: false,
        switches,
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(depth_first::solve(run, task)),
    }
}

pub(super) static SOLVERS: &[SolverInfo] = &[
    SolverInfo {
        id: DEFAULT_SOLVER,
        name: "Auto",
        paper: "Submax",
        description: "The fastest: per-target levels tuned to the LP bound, best-first search and dives, on all threads.",
        method: "levels",
        exact: true,
        parallel: true,
        switches: &super::switches::TACTICS,
        refusal: |_| None,
        start: |run, task| Box::pin(crate::solver::auto::solve(run, task)),
    },
    SolverInfo {
        id: "bfs-mod",
        name: "Best-first, u_mod",
        paper: SAKAUE_ISHIHATA,
        description: "MOD: expands the most promising set, judged by a fractional knapsack of single gains.",
        method: "best-first",
        exact: true,
        parallel: false,
        switches: &[TERMINATION],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(tree::solve(run, task, Rule::Modular)),
    },
    SolverInfo {
        id: "bfs-dom",
        name: "Best-first, u_dom",
        paper: SAKAUE_ISHIHATA,
        description: "DOM: a tighter bound, from a greedy run at every node.",
        method: "best-first",
        exact: true,
        parallel: false,
        switches: &[TERMINATION, FIRST_MISFIT],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(tree::solve(run, task, Rule::Dominant)),
    },
    SolverInfo {
        id: "bfs-app",
        name: "Best-first, u_app",
        paper: SAKAUE_ISHIHATA,
        description: "APP: bounds each node by greedy's value over its worst-case ratio.",
        method: "best-first",
        exact: true,
        parallel: false,
        switches: &[TERMINATION],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(tree::solve(run, task, Rule::Approximate)),
    },
    SolverInfo {
        id: "fs",
        name: "Filtered search",
        paper: CHEN,
        description: "Best-first over all sets with a closed list, for any objective and constraints.",
        method: "filtered",
        exact: true,
        parallel: false,
        switches: &[ANYTIME, DIVIDE],
        refusal: takes_everything,
        start: |run, task| Box::pin(filtered::solve(run, task)),
    },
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
    SolverInfo {
        id: "bnb-lambda",
        name: "Branch and bound, Λ",
        paper: TANG,
        description: "Includes or excludes one item at a time, pruned by the best bound along a greedy run.",
        method: "lattice",
        exact: true,
        parallel: false,
        switches: &[],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(lattice::solve(run, task, Rule::Lambda)),
    },
    SolverInfo {
        id: "bnb-dca",
        name: "Branch and bound, DCA bound",
        paper: TANG,
        description: "Includes or excludes one item at a time, pruned by the fractional knapsack alone.",
        method: "lattice",
        exact: true,
        parallel: false,
        switches: &[],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(lattice::solve(run, task, Rule::Delta)),
    },
    SolverInfo {
        id: "greedy",
        name: "Greedy",
        paper: CHEN,
        description: "Adds the item that gains most, while one fits and gains.",
        method: "greedy",
        exact: false,
        parallel: false,
        switches: &[],
        refusal: takes_everything,
        start: |run, task| Box::pin(greedy::solve(run, task, Order::Gain)),
    },
    SolverInfo {
        id: "cost-greedy",
        name: "Greedy by cost",
        paper: CHEN,
        description: "Adds the item that gains most for its cost, while one fits and gains.",
        method: "greedy",
        exact: false,
        parallel: false,
        switches: &[],
        refusal: takes_everything,
        start: |run, task| Box::pin(greedy::solve(run, task, Order::GainPerCost)),
    },
    SolverInfo {
        id: "modified-greedy",
        name: "Modified greedy",
        paper: TANG,
        description: "MGreedy: the better of greedy by cost and the best single item, with the upper bound Λ.",
        method: "modified-greedy",
        exact: false,
        parallel: false,
        switches: &[],
        refusal: needs_monotone_and_one_knapsack,
        start: |run, task| Box::pin(modified::solve(run, task)),
    },
    SolverInfo {
        id: "enumeration-greedy",
        name: "Greedy from every triple",
        paper: CHEN,
        description: "N3Greedy: tries every set of up to three items, and completes each triple by greedy by cost.",
        method: "enumeration",
        exact: false,
        parallel: false,
        switches: &[],
        refusal: takes_everything,
        start: |run, task| Box::pin(enumeration::solve(run, task)),
    },
    SolverInfo {
        id: "local-search",
        name: "Local search",
        paper: CHEN,
        description: "Lee et al.'s method: adds, drops and swaps items until no move helps.",
        method: "local-search",
        exact: false,
        parallel: false,
        switches: &[],
        refusal: takes_everything,
        start: |run, task| Box::pin(local_search::solve(run, task)),
    },
];

/// Not a solver of its own, so it is in no menu.
pub(in crate::solver) static ROOT_BOUNDS: SolverInfo = SolverInfo {
    id: "root-bounds",
    name: "Root bounds",
    paper: "",
    description: "Every bound that applies, before any branching.",
    method: "root-bounds",
    exact: false,
    parallel: false,
    switches: &[],
    refusal: takes_everything,
    start: |run, task| Box::pin(root::solve(run, task)),
};
