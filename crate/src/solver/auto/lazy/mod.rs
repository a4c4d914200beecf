//! Depth-first search with cheap nodes: the plain fractional knapsack, over gains that are recomputed only when they
//! reach it. It finishes the small subtrees, where tuning levels would cost more than it saves.

pub(super) mod fresh;
mod gains;
pub(super) mod sketch;
mod walk;

use self::fresh::{Entry, Fresh};
use self::gains::Sketched;
use self::sketch::Sketch;
use self::walk::{Frame, Walk};
use super::goal::Goal;
use super::ground::Ground;
use super::path::Path;
use super::prices::Prices;
use crate::bound::knapsack::{Piece, pack};
use crate::solver::run::Run;

/// The buffers of one lazy search after another.
#[derive(Default)]
pub(super) struct Lazy {
    entries: Vec<Entry>,
    frames: Vec<Frame>,
    fresh: Fresh,
    sketch: Sketch,
}

/// What a lazy search works with.
pub(super) struct Context<'a> {
    pub run: &'a mut Run,
    pub prices: &'a Prices,
    pub goal: &'a mut Goal,
    /// The node to search below.
    pub node: u64,
    /// The search gives up after this much work.
    pub allowance: u64,
}

impl Lazy {
    /// Searches the sets that add `pieces`, which have exact gains and are in greedy order. Returns whether it finished;
    /// if not, [`unfinished`](Self::unfinished) lists the candidates still to try.
    pub(super) fn search(&mut self, context: Context, path: &mut Path, pieces: &[Piece]) -> bool {
        let (value, capacity) = (path.value(), context.prices.capacity(&path.room));
        self.entries.clear();
        self.entries.extend(pieces.iter().map(Entry::exact));
        self.frames.clear();
        self.frames.push(Frame { node: context.node, start: 0, value, capacity });
        let picks = pack(pieces, capacity).whole + 1;
        let needed = context.goal.cutoff - value;
        let (entries, frames, room, items) = (&mut self.entries, &mut self.frames, &mut path.room, &mut path.items);
        if let Ground::Table(state) = &mut path.ground
            && self.sketch.start(state, picks, needed)
            && let table = state.table.clone()
            && let Some(rounded) = table.rounded()
        {
            let gains = &mut Sketched { sketch: &mut self.sketch, state, rounded, added: Vec::new() };
            return Walk { context, gains, entries, frames, fresh: &mut self.fresh, room, items, work: 0 }.search();
        }
        Walk { context, gains: &mut path.ground, entries, frames, fresh: &mut self.fresh, room, items, work: 0 }
            .search()
    }

    pub(super) fn unfinished(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(Entry::item)
    }
}
