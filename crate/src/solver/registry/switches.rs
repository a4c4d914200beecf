//! The techniques that solvers can run with or without.

use super::info::SwitchInfo;
use crate::solver::best_first::{filtered, tree};
use crate::solver::{auto, depth_first};

pub(super) const TACTICS: [SwitchInfo; 4] = [
    SwitchInfo {
        id: auto::LEVELS,
        name: "Levels",
        description: "Bound large subtrees by tuning a level for each target.",
        default: true,
    },
    SwitchInfo {
        id: auto::LAZY_NODES,
        name: "Lazy nodes",
        description: "Finish small subtrees with cheap nodes that recompute few gains.",
        default: true,
    },
    SwitchInfo {
        id: auto::HEURISTICS,
        name: "Heuristics",
        description: "Look for good sets by greedy, rounding and local search.",
        default: true,
    },
    SwitchInfo {
        id: auto::DIVES,
        name: "Dives",
        description: "Search small problems depth-first. Without it, every node's levels are tuned as at real size.",
        default: true,
    },
];

pub(super) const TERMINATION: SwitchInfo = SwitchInfo {
    id: tree::TERMINATION,
    name: "Termination condition",
    description: "Stop as soon as the best set found reaches α times the upper bound.",
    default: true,
};

pub(super) const FIRST_MISFIT: SwitchInfo = SwitchInfo {
    id: tree::FIRST_MISFIT,
    name: "Stop at the first misfit",
    description: "Münch and Raach's variant: end each greedy run at the first item that does not fit.",
    default: false,
};

pub(super) const ANYTIME: SwitchInfo = SwitchInfo {
    id: filtered::ANYTIME,
    name: "Anytime",
    description: "Search at α = 0, 0.1, 0.2 and so on, until the α asked for is proven.",
    default: false,
};

pub(super) const DIVIDE: SwitchInfo = SwitchInfo {
    id: filtered::DIVIDE,
    name: "Divide by γ",
    description: "For regression, divide the heuristic by the submodularity ratio γ, to prove α and not only α·γ.",
    default: false,
};

pub(super) const fn techniques(lazy: bool, early: bool, reduce: bool, exact: bool) -> [SwitchInfo; 4] {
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
