//! Moves to a table of the live items only, once most of the current one is dead weight. Each table is a fraction of
//! the last, so all together stay in proportion to the instance.

use super::stack::{Dive, Shelved, Stage};
use crate::solver::auto::path::Residual;
use crate::solver::run::Run;
use crate::table::{State, Table};

const MOST_LIVE_SHARE: f64 = 0.4;
/// A dense row costs the same however few of its pairs can gain, so a new table pays only once it is sparse.
const MOST_LIVE_SHARE_IF_DENSE: f64 = 0.1;
const FEWEST_PAIRS: usize = 64;

impl Dive {
    /// `pieces` must list the live items; it is renumbered with them.
    pub(super) async fn shrink_table(&mut self, run: &mut Run) {
        let Residual::Table(state) = &self.path.residual else { return };
        let table = &state.table;
        if self.stage.first_gains.is_empty() {
            self.stage.first_gains = vec![0.0; table.ids.len()];
            self.pieces.iter().for_each(|piece| self.stage.first_gains[piece.item] = piece.gain);
        }
        let most_live_share = if table.is_dense() { MOST_LIVE_SHARE_IF_DENSE } else { MOST_LIVE_SHARE };
        if table.pair_count() < FEWEST_PAIRS
            || self.live_pairs(table) > most_live_share * table.pair_count() as f64
            || self.bytes() + table.bytes() > run.settings.memory_limit
        {
            return;
        }
        let live: Vec<_> = self.pieces.iter().map(|piece| piece.item).collect();
        let mut levels = self.stage.levels.clone();
        levels.usage = live.iter().map(|&item| levels.usage[item]).collect();
        let table = Table::below(run, state, &live).await;
        levels.move_to(&table);
        let smaller = Residual::Table(State::new(table, self.path.value()));
        self.pieces.iter_mut().enumerate().for_each(|(item, piece)| piece.item = item);
        let first_gains = self.pieces.iter().map(|piece| piece.gain).collect();
        let stage = std::mem::replace(&mut self.stage, Stage { live: (0..live.len()).collect(), levels, first_gains });
        let residual = std::mem::replace(&mut self.path.residual, smaller);
        // Only ancestors come back to the old table, and only if it was theirs.
        if self.frames.iter().rev().nth(1).is_some_and(|parent| parent.shelved == self.shelf.len()) {
            self.shelf.push(Shelved { residual, stage, length: self.path.items.len() });
        }
        self.frame_mut().shelved = self.shelf.len();
    }

    /// About how many pairs can still gain. Counting them would cost as much as rebuilding, so gains stand in for them.
    fn live_pairs(&self, table: &Table) -> f64 {
        let mean_length = table.pair_count() as f64 / table.ids.len() as f64;
        let of_item = self.pieces.iter().map(|piece| {
            let share = table.live_share((piece.gain / self.stage.first_gains[piece.item]).min(1.0));
            share * if table.is_dense() { mean_length } else { table.row(piece.item).len() as f64 }
        });
        of_item.sum()
    }
}
