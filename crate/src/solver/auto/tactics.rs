//! Chooses between cheap lazy nodes and dear level nodes, from the work that each has taken on nodes of like size.

const CLASSES: usize = 96;
/// No lazy search runs longer than this, so that it needs no pause, no progress report and no sharing of its own.
const LONGEST_LAZY_SEARCH: f64 = 4e6;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tactic {
    Lazy,
    Branch,
}

#[derive(Clone, Copy, Default, Debug)]
struct Record {
    trials: f64,
    /// The recent mean work to finish a subtree.
    mean: f64,
    total: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Tactics {
    records: Vec<[Record; 2]>,
}

impl Tactics {
    pub(super) fn new() -> Self {
        Self { records: vec![Default::default(); CLASSES] }
    }

    /// The class of a node with about this many undecided items.
    pub(super) fn class(undecided: f64) -> usize {
        ((tune!("RES", 4) * (1.0 + undecided).log2()) as usize).min(CLASSES - 1)
    }

    /// The work to allow a lazy search of the node, or `None` to branch. `node_work` is about what one level node takes.
    pub(super) fn lazy_allowance(&self, class: usize, node_work: u64) -> Option<u64> {
        if tune!("LAZY", 1) == 0.0 {
            return None;
        }
        if tune!("LAZY", 1) == 2.0 {
            return Some(LONGEST_LAZY_SEARCH as u64);
        }
        let [lazy, branch] = self.records[class];
        let node_work = node_work as f64;
        let explore = tune!("EXPLORE", 0.05);
        let is_worth_trying = match (lazy.trials > 0.0, branch.trials > 0.0) {
            (false, _) => !self.loses_below(class),
            (true, false) => lazy.mean < node_work || lazy.total < 3.0 * lazy.mean,
            _ if lazy.mean <= branch.mean => {
                branch.total + branch.mean > explore * lazy.total || lazy.mean < node_work / 2.0
            }
            _ => lazy.total + lazy.mean < explore * branch.total,
        };
        let expected = if branch.trials > 0.0 { branch.mean } else { lazy.mean.max(tune!("FIRST", 2) * node_work) };
        is_worth_trying.then_some((tune!("CAP", 3) * expected).min(LONGEST_LAZY_SEARCH) as u64)
    }

    /// Whether lazy search is far behind on the largest smaller nodes where both were tried.
    fn loses_below(&self, class: usize) -> bool {
        let mut compared =
            self.records[..class].iter().rev().filter(|[lazy, branch]| lazy.trials > 0.0 && branch.trials > 0.0);
        compared.next().is_some_and(|[lazy, branch]| lazy.mean > 2.0 * branch.mean)
    }

    /// Notes what a subtree took in all, and how much of that the tactic itself used.
    pub(super) fn learn(&mut self, class: usize, tactic: Tactic, work: u64, own_work: u64) {
        let record = &mut self.records[class][tactic as usize];
        record.trials += 1.0;
        record.mean += (work as f64 - record.mean) / record.trials.min(tune!("MEM", 32));
        record.total += own_work as f64;
    }

    pub(super) fn dump(&self) {
        for (class, [l, b]) in self.records.iter().enumerate().filter(|(_, r)| r[0].trials + r[1].trials > 0.0) {
            eprintln!(
                "class {class}: lazy n={} mean={:.0} total={:.1}ms | branch n={} mean={:.0}",
                l.trials,
                l.mean,
                l.total / 1e6,
                b.trials,
                b.mean
            );
        }
    }
}
