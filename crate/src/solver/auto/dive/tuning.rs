//! The second look at a node: levels tuned until they prune it or stall, and then the choice of a branch.

use super::stack::{Decision, Dive};
use crate::bound::levels::{Method, Patience, Threshold};
use crate::solver::auto::path::Residual;
use crate::solver::run::Run;
use crate::solver::trace::Reason;

const AT_NODE: Patience = Patience { steps: 5, progress: 0.18 };
const AT_ROOT: Patience = Patience { steps: 18, progress: 0.18 };
/// For as long as the steps have cost less than `SHARE_OF_SUBTREE` of what the node's subtree is expected to.
const ABOVE_LARGE_SUBTREE: Patience = Patience { steps: 50, progress: 0.02 };
const SHARE_OF_SUBTREE: f64 = 0.015;
/// At the root a better incumbent also gives the steps a better aim, so one is sought this often.
const STEPS_BETWEEN_HEURISTICS: u32 = 14;

impl Dive {
    pub(super) async fn decide_by_levels(&mut self, run: &mut Run, expected_work: f64) -> Decision {
        self.shrink_table(run).await;
        let Residual::Table(state) = &self.path.residual else { unreachable!("levels are tuned on tables only") };
        self.subgradient.begin(state, &mut self.stage.levels);
        let (is_root, live_before) = (!self.history.has_branched, self.frame().live);
        let patient_until = run.work_done() + (SHARE_OF_SUBTREE * expected_work) as u64;
        let mut is_worth_a_smaller_table = false;
        for step in 1.. {
            self.step_levels(run).await;
            if is_root && step % STEPS_BETWEEN_HEURISTICS == 0 && !self.is_beaten() {
                self.improve_incumbent(run).await;
            }
            let patience = match is_root {
                _ if run.work_done() < patient_until => ABOVE_LARGE_SUBTREE,
                true => AT_ROOT,
                false => AT_NODE,
            };
            is_worth_a_smaller_table = is_root && 5 * self.frame().live < 2 * live_before;
            if self.is_beaten() || is_worth_a_smaller_table || self.subgradient.has_stalled(patience) {
                break;
            }
        }
        self.subgradient.end(&mut self.stage.levels);
        run.record(|| self.drawn_bound(self.subgradient.bound - self.path.value(), &self.subgradient.best_pieces));
        if !self.is_beaten() {
            self.record_dropped(run, live_before);
            self.improve_incumbent(run).await;
        }
        if self.is_beaten() {
            Decision::Prune(Reason::Bound)
        } else if !self.subgradient.forced.is_empty() {
            self.force()
        } else if is_worth_a_smaller_table {
            Decision::Again
        } else {
            self.choose_branch()
        }
    }

    async fn step_levels(&mut self, run: &mut Run) {
        let before = self.frame().live;
        let Residual::Table(state) = &self.path.residual else { return };
        let method = Method::choose(state, before, self.open_bound() - self.incumbent.cutoff);
        if method == Method::ByTarget {
            state.table.build_columns(run).await;
        }
        let (kept, work) = self.subgradient.step(
            (state, &self.path.room, &mut self.surrogate),
            (&mut self.stage.levels, method),
            &mut self.stage.live[..before],
            Threshold { best: self.incumbent.value, cutoff: self.incumbent.cutoff },
        );
        run.evaluations += before as u64;
        self.tighten(run, self.subgradient.bound);
        self.frame_mut().live = kept;
        self.history.has_dropped |= kept < before;
        run.spend(work).await;
    }

    fn force(&mut self) -> Decision {
        let mut forced = std::mem::take(&mut self.subgradient.forced);
        forced.sort_unstable();
        forced.dedup();
        let still_live = self.live().iter().filter(|item| forced.binary_search(item).is_ok()).count();
        if still_live == forced.len() && self.path.all_fit(forced.iter().copied()) {
            return Decision::Force(forced);
        }
        // Every better set would need an item that none can have, or more room than there is.
        self.frame_mut().bound = self.incumbent.cutoff;
        Decision::Prune(Reason::Bound)
    }

    /// A large item that the relaxation uses: both taking it and leaving it out lower the bound.
    fn choose_branch(&mut self) -> Decision {
        self.history.has_branched = true;
        let mut is_live = vec![false; self.stage.levels.usage.len()];
        self.live().iter().for_each(|&item| is_live[item] = true);
        let least_cost = 1e-3 * self.surrogate.capacity(&self.path.room);
        let scores = self.pieces.iter().filter(|piece| is_live[piece.item]).map(|piece| {
            let usage = self.stage.levels.usage[piece.item];
            (piece.item, usage * (1.0 - 0.15 * usage) * piece.gain * (piece.cost + least_cost).sqrt())
        });
        match scores.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((item, _)) => Decision::Branch { item, without: self.subgradient.without[item] },
            None => Decision::Prune(Reason::NoCandidates),
        }
    }
}
