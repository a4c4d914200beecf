//! Starts a lazy search on the quickest form of the objective.

use super::fresh::{Entry, Fresh};
use super::gains::OnRounded;
use super::walk::{Context, Frame, Walk};
use crate::bound::knapsack::{Piece, pack};
use crate::solver::auto::path::{Path, Residual};
use crate::table::RoundedState;

/// The buffers of one lazy search after another.
#[derive(Default)]
pub(in crate::solver::auto) struct Lazy {
    entries: Vec<Entry>,
    frames: Vec<Frame>,
    fresh: Fresh,
    rounded_state: RoundedState,
}

impl Lazy {
    /// Searches the sets that add `pieces`, which have exact gains and are in greedy order. Returns whether it finished;
    /// if not, [`unfinished`](Self::unfinished) lists the candidates still to try.
    pub(in crate::solver::auto) fn search(&mut self, context: Context, path: &mut Path, pieces: &[Piece]) -> bool {
        let (value, capacity) = (path.value(), context.surrogate.capacity(&path.room));
        self.entries.clear();
        self.entries.extend(pieces.iter().map(Entry::exact));
        self.frames.clear();
        self.frames.push(Frame { node: context.node, start: 0, value, capacity });
        let picks = pack(pieces, capacity).whole + 1;
        let needed = context.incumbent.cutoff - value;
        let (entries, frames, room, items) = (&mut self.entries, &mut self.frames, &mut path.room, &mut path.items);
        if let Residual::Table(state) = &mut path.residual
            && self.rounded_state.start(state, picks, needed)
            && let table = state.table.clone()
            && let Some(rounded) = table.rounded()
        {
            let gains = &mut OnRounded { rounded_state: &mut self.rounded_state, state, rounded, added: Vec::new() };
            return Walk { context, gains, entries, frames, fresh: &mut self.fresh, room, items, work: 0 }.search();
        }
        Walk { context, gains: &mut path.residual, entries, frames, fresh: &mut self.fresh, room, items, work: 0 }
            .search()
    }

    pub(in crate::solver::auto) fn unfinished(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(Entry::item)
    }
}
