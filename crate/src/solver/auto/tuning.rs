//! Tunes a node's LP until it prunes the node, or until only branching can.

use super::heuristics::Rounding;
use super::incumbent::Incumbent;
use super::node_lp::NodeLp;
use crate::solver::run::Run;

/// How hard to tune.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub rounds: usize,
    /// Tuning ends once it could close no more than this share of the gap, or of the parent's.
    pub share: f64,
    /// The fractions are rounded whenever they are nearly whole, and after so many rounds, again and again.
    pub rounds_per_rounding: Option<usize>,
    /// Whether tuning also waits for the estimate to stand still.
    pub is_patient: bool,
    /// Whether the node holds every set that is still open, so that its bound is the search's.
    pub is_everything: bool,
}

pub(super) const AT_ROOT: Effort =
    Effort { rounds: 150, share: 0.05, rounds_per_rounding: Some(4), is_patient: true, is_everything: true };
pub(super) const AT_NODE: Effort =
    Effort { rounds: 20, share: 0.6, rounds_per_rounding: None, is_patient: false, is_everything: false };

/// What one thread needs to look for better sets of one subproblem.
pub(super) struct Finder {
    pub incumbent: Incumbent,
    /// `None` with the heuristics switched off.
    pub rounding: Option<Rounding>,
}

impl Finder {
    pub(super) fn new(incumbent: Incumbent, uses_heuristics: bool, seed: u64) -> Self {
        Self { incumbent, rounding: uses_heuristics.then(|| Rounding::new(seed)) }
    }

    pub(super) async fn round(&mut self, run: &mut Run, lp: &NodeLp<'_>) {
        if let Some(rounding) = &mut self.rounding {
            rounding
                .round(run, &mut self.incumbent, (&lp.problem.root, &lp.node), (&lp.point.fractions, &lp.point.working))
                .await;
        }
    }

    /// Returns whether the node is still open.
    pub(super) async fn tune(&mut self, run: &mut Run, lp: &mut NodeLp<'_>, effort: Effort) -> bool {
        let mut has_dropped = lp.node.depth > 0 || lp.has_fixed_price;
        let inherited = if lp.node.origin.is_some() { lp.node.bound } else { f64::NEG_INFINITY };
        for round in 0.. {
            lp.price(run).await;
            self.incumbent.refresh();
            if round > 0 && lp.node.bound > self.incumbent.cutoff && !lp.has_fixed_price {
                let is_whole = lp.node.live.iter().all(|&item| (lp.point.fractions[item] - 0.5).abs() > 0.4);
                let is_due = effort.rounds_per_rounding.is_some_and(|rounds| round % rounds == 0);
                if is_due || (is_whole && lp.point.estimate > self.incumbent.cutoff) {
                    self.round(run, lp).await;
                }
            }
            let cutoff = self.incumbent.cutoff;
            if effort.is_everything {
                self.incumbent.prove(run, if has_dropped { lp.node.bound.max(cutoff) } else { lp.node.bound });
            }
            if lp.node.bound <= cutoff {
                return false;
            }
            has_dropped |= lp.fix(cutoff);
            if lp.node.bound <= cutoff {
                return false;
            }
            if lp.node.live.is_empty() {
                lp.problem.root.with(run, &lp.node.taken).await.offer(run, &mut self.incumbent, lp.node.label.id);
                return false;
            }
            let residual = if effort.is_patient { lp.residual() } else { lp.priced - lp.point.estimate };
            let is_settled = round > 0
                && lp.point.estimate > cutoff
                && residual < effort.share * (lp.priced.max(inherited) - cutoff);
            if is_settled || round == effort.rounds {
                break;
            }
            lp.iterate(run).await;
        }
        true
    }
}
