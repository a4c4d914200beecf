//! Looks for a better incumbent during the search, within fixed shares of the work.

use super::stack::Dive;
use crate::bound::knapsack::Piece;
use crate::solver::auto::heuristics::complete;
use crate::solver::run::Run;

const ROUNDING_AT_ROOT: f64 = 0.05;
const ROUNDING: f64 = 0.12;
/// A short search finds its optimum in the tree. A long one may never end, and then the incumbent is what counts.
const TABU_IN_SHORT_SEARCH: f64 = 0.015;
const TABU_IN_LONG_SEARCH: f64 = 0.04;
const LONG_SEARCH: u64 = 500_000_000;

impl Dive {
    pub(super) async fn improve_incumbent(&mut self, run: &mut Run) {
        let Some(mut heuristics) = self.heuristics.take() else { return };
        let (node, length) = (self.frame().node, self.frame().length);
        let so_far = run.work_done() - heuristics.started;
        let share = if self.history.has_branched { ROUNDING } else { ROUNDING_AT_ROOT };
        if (heuristics.on_rounding as f64) < share * so_far as f64 {
            // An item that the relaxation uses looks cheaper to greedy.
            let usage = &self.stage.levels.usage;
            let favoured = |piece: &Piece| Piece::new(piece.item, piece.gain, piece.cost / (usage[piece.item] + 1e-3));
            let pieces: Vec<_> = self.pieces.iter().map(favoured).collect();
            let before = run.work_done();
            complete(run, &mut self.path, &[], &pieces).await;
            self.path.offer(run, &mut self.incumbent, node);
            if let Some(tabu) = &mut heuristics.tabu {
                tabu.suggest(&self.path.items, self.path.value());
            }
            self.path.truncate(length);
            heuristics.on_rounding += run.work_done() - before;
        }
        let share = if so_far > LONG_SEARCH { TABU_IN_LONG_SEARCH } else { TABU_IN_SHORT_SEARCH };
        let due = ((share * so_far as f64) as u64).saturating_sub(heuristics.on_tabu);
        if let Some(tabu) = &mut heuristics.tabu
            && due > (heuristics.on_tabu / 16).min(LONG_SEARCH / 100) + tabu.least_work()
        {
            let (before, best) = (run.work_done(), self.incumbent.value);
            tabu.search(run, &mut self.incumbent, node, due).await;
            let work = run.work_done() - before;
            // A search that succeeds is not charged, so it soon gets another turn.
            heuristics.on_tabu += if self.incumbent.value > best { 0 } else { work };
            // That work was not the subtrees' own.
            self.trials.iter_mut().for_each(|trial| trial.started += work);
        }
        self.heuristics = Some(heuristics);
        self.incumbent.refresh();
    }
}
