//! Chooses between cheap lazy nodes and dear level nodes, from the work that each has taken on nodes of like size.

const CLASSES: usize = 96;
const CLASSES_PER_DOUBLING: f64 = 4.0;
/// How much work the tactic that is behind gets, as a share of the other's, in case things have changed.
const EXPLORATION: f64 = 0.05;
/// Means are over about this many recent trials.
const MEMORY: f64 = 32.0;
/// The first lazy search may cost as much as this many steps on levels, which is about what tuning the root takes.
const FIRST_TRY_IN_STEPS: f64 = 40.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tactic {
    Lazy,
    Branch,
}

/// About what things cost at a node.
pub(super) struct Costs {
    pub gain: u64,
    /// One step on levels; 0 where there are none.
    pub step: u64,
    /// The node itself, if it is branched on.
    pub node: u64,
}

#[derive(Clone, Copy, Default)]
struct Record {
    trials: f64,
    /// The recent mean work to finish a subtree.
    mean: f64,
    /// All the work that the tactic has used.
    total: f64,
}

#[derive(Clone)]
pub(super) struct Tactics {
    records: Vec<[Record; 2]>,
    has_lazy_failed: bool,
}

impl Tactics {
    pub(super) fn new() -> Self {
        Self { records: vec![Default::default(); CLASSES], has_lazy_failed: false }
    }

    /// The class of a node, from a number that grows with its subtree.
    pub(super) fn class(difficulty: f64) -> usize {
        ((CLASSES_PER_DOUBLING * (1.0 + difficulty).log2()) as usize).min(CLASSES - 1)
    }

    /// The work to allow a lazy search of the node, or `None` to branch.
    pub(super) fn lazy_allowance(&self, class: usize, costs: &Costs) -> Option<u64> {
        // A lazy search is kept short enough to need no pause, no progress report and no sharing of its own.
        let longest = (40_000.0 * costs.gain as f64).clamp(4e6, 2e7);
        let [lazy, branch] = self.records[class];
        let node = costs.node as f64;
        let is_worth_trying = match (lazy.trials > 0.0, branch.trials > 0.0) {
            _ if lazy.mean > longest / 2.0 => false,
            // A lazy tree grows faster with the class, so it must be well ahead below to be tried higher up.
            (false, true) => self.ratio_below(class).is_none_or(|ratio| ratio < 0.4),
            (false, false) => self.ratio_below(class).map_or(!self.has_lazy_failed, |ratio| ratio < 0.25),
            (true, false) => lazy.mean < node || lazy.trials < 2.0,
            _ if lazy.mean <= branch.mean => {
                branch.total + branch.mean > EXPLORATION * lazy.total || lazy.mean < node / 2.0
            }
            _ => lazy.total + lazy.mean < EXPLORATION * branch.total,
        };
        let allowance = if branch.trials > 0.0 {
            1.25 * branch.mean
        } else {
            let first_try = if self.has_lazy_failed { 0.0 } else { FIRST_TRY_IN_STEPS * costs.step as f64 };
            first_try.max(1.25 * lazy.mean).max(2.0 * node)
        };
        is_worth_trying.then_some(allowance.min(longest) as u64)
    }

    /// The work of lazy search over that of branching, on the largest smaller nodes where lazy search was tried.
    fn ratio_below(&self, class: usize) -> Option<f64> {
        let [lazy, branch] = self.records[..class].iter().rev().find(|[lazy, _]| lazy.trials > 0.0)?;
        Some(if branch.trials > 0.0 { lazy.mean / branch.mean } else { 0.0 })
    }

    pub(super) fn note_lazy_failure(&mut self) {
        self.has_lazy_failed = true;
    }

    /// What branching has taken on nodes of this class, or else on the largest smaller ones.
    pub(super) fn expected_work(&self, class: usize) -> f64 {
        self.records[..=class].iter().rev().map(|[_, branch]| branch.mean).find(|&mean| mean > 0.0).unwrap_or(0.0)
    }

    /// Notes what a subtree took in all, and how much of that the tactic itself used.
    pub(super) fn learn(&mut self, class: usize, tactic: Tactic, work: u64, own_work: u64) {
        let record = &mut self.records[class][tactic as usize];
        record.trials += 1.0;
        record.mean += (work as f64 - record.mean) / record.trials.min(MEMORY);
        record.total += own_work as f64;
    }
}
