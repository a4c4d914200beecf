//! Depth-first search with cheap nodes: the plain fractional knapsack, over gains that are recomputed only when they
//! reach it. It finishes the small subtrees, where tuning levels would cost more than it saves.

use super::goal::Goal;
use super::path::Path;
use super::prices::Prices;
use crate::bound::knapsack::Piece;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};

#[derive(Clone, Copy)]
struct Entry {
    gain: f64,
    cost: f64,
    ratio: f64,
    item: u32,
    /// The depth at which the gain was computed. Deeper down it is an upper bound.
    depth: u32,
}

struct Frame {
    node: u64,
    /// Where the node's candidates begin in `entries`. They are in greedy order.
    start: usize,
    value: f64,
    capacity: f64,
}

/// A knapsack that is too good to prune.
struct Promise {
    gain: f64,
    /// The place of the first candidate that is not packed whole.
    cut: usize,
    ratio: f64,
}

struct OutOfWork;

#[derive(Default)]
pub(super) struct Lazy {
    entries: Vec<Entry>,
    frames: Vec<Frame>,
    work: u64,
}

/// What a lazy search works with.
pub(super) struct Context<'a> {
    pub run: &'a mut Run,
    pub path: &'a mut Path,
    pub prices: &'a Prices,
    pub goal: &'a mut Goal,
}

impl Lazy {
    /// Searches below `node`, whose candidates are `pieces` with exact gains in greedy order. Returns whether it
    /// finished within the allowance; if not, [`unfinished`](Self::unfinished) lists the candidates still to try.
    pub(super) fn search(&mut self, context: &mut Context, node: u64, pieces: &[Piece], allowance: u64) -> bool {
        let entry = |piece: &Piece| Entry {
            gain: piece.gain,
            cost: piece.cost,
            ratio: piece.ratio,
            item: piece.item as u32,
            depth: 0,
        };
        self.entries.clear();
        self.entries.extend(pieces.iter().map(entry));
        self.frames.clear();
        let capacity = context.prices.capacity(&context.path.room);
        self.frames.push(Frame { node, start: 0, value: context.path.value(), capacity });
        self.work = 0;
        let work_per_gain = context.path.work_per_gain();
        // The candidate on which the root is branching, which is open until its subtree is done.
        let mut root_child = None;
        let finished = loop {
            let Ok(promise) = self.bound(context, work_per_gain, allowance) else { break false };
            if let Some(promise) = promise {
                let depth = self.frames.len();
                let child = self.branch(context, &promise, work_per_gain);
                if depth == 1 {
                    root_child = child;
                }
            } else if self.frames.len() == 1 {
                break true;
            } else {
                self.leave(context.path);
            }
        };
        if self.frames.len() > 1 {
            while self.frames.len() > 1 {
                context.run.record(|| context.path.event(Step::Leave, self.frames[self.frames.len() - 1].node));
                self.leave(context.path);
            }
            self.entries.extend(root_child);
        }
        context.run.charge(self.work);
        finished
    }

    pub(super) fn unfinished(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|entry| entry.item as usize)
    }

    #[inline]
    fn leave(&mut self, path: &mut Path) {
        if let Some(frame) = self.frames.pop() {
            self.entries.truncate(frame.start);
            path.truncate(path.items.len() - 1);
        }
    }

    /// Packs the top node's knapsack, recomputing gains as they come up. `None` as soon as it cannot beat the cutoff.
    #[inline]
    fn bound(
        &mut self,
        context: &mut Context,
        work_per_gain: u64,
        allowance: u64,
    ) -> Result<Option<Promise>, OutOfWork> {
        let depth = self.frames.len() as u32 - 1;
        let &Frame { node, start, value, capacity } = &self.frames[depth as usize];
        let mut needed = context.goal.cutoff - value;
        let (mut at, mut gain, mut left) = (start, 0.0, capacity);
        let promise = loop {
            if self.work > allowance {
                return Err(OutOfWork);
            }
            let Some(&entry) = self.entries.get(at) else { break Promise { gain, cut: at, ratio: 0.0 } };
            let at_best = gain + left * entry.ratio;
            if at_best <= needed || (entry.depth == depth && entry.cost > left) {
                break Promise { gain: at_best, cut: at, ratio: entry.ratio };
            }
            if entry.depth == depth {
                (at, gain, left) = (at + 1, gain + entry.gain, left - entry.cost);
                continue;
            }
            let fresh = context.path.ground.gain(entry.item as usize);
            context.run.evaluations += 1;
            self.work += work_per_gain + 25;
            if value + fresh > context.run.best_value() {
                context.path.offer_with(context.run, node, entry.item as usize, value + fresh);
                context.goal.update(context.run);
                needed = context.goal.cutoff - value;
            }
            if fresh <= 0.0 {
                self.entries.remove(at);
                continue;
            }
            let entry = Entry { gain: fresh, ratio: fresh / entry.cost, depth, ..entry };
            let rest = &mut self.entries[at..];
            let mut place = 0;
            while place + 1 < rest.len() && rest[place + 1].ratio > entry.ratio {
                rest[place] = rest[place + 1];
                place += 1;
            }
            rest[place] = entry;
            self.work += place as u64;
        };
        if context.run.is_tracing() {
            self.record_bound(context, promise.gain, promise.gain <= needed);
        }
        Ok((promise.gain > needed).then_some(promise))
    }

    /// Drops the candidates that cannot help, takes one of the packed ones out of the node, and enters the child with it.
    #[inline]
    fn branch(&mut self, context: &mut Context, promise: &Promise, work_per_gain: u64) -> Option<Entry> {
        let &Frame { node, start, value, capacity } = &self.frames[self.frames.len() - 1];
        let end = self.entries.len();
        if start == end {
            return None;
        }
        let packed = &self.entries[start..end.min(promise.cut + tune!("BCUT", 0) as usize).max(start + 1)];
        let bl = tune!("BL", 0.0) * promise.ratio;
        let chosen = (1..packed.len()).fold(0, |best, at| {
            if packed[at].gain - bl * packed[at].cost > packed[best].gain - bl * packed[best].cost { at } else { best }
        });
        let child = packed[chosen];
        context
            .run
            .record(|| context.path.event(Step::Branch, node).about([context.path.ground.id(child.item as usize)]));
        context.path.add(child.item as usize, child.gain);
        let left = context.prices.after(&context.path.room, capacity, child.cost);

        // With a candidate forced in, the knapsack loses at least its cost at the marginal ratio.
        let spare = promise.gain - (context.goal.cutoff - value);
        let bound_here = |entry: &Entry| spare + entry.gain - promise.ratio * entry.cost > 0.0;
        self.entries.copy_within(start + chosen + 1..end, start + chosen);
        let mut kept = promise.cut.max(start + 1) - 1;
        for at in kept..end - 1 {
            let entry = self.entries[at];
            self.entries[kept] = entry;
            kept += usize::from(bound_here(&entry));
        }
        self.entries.truncate(kept);
        self.entries.extend_from_within(start..);
        let mut inherited = kept;
        for at in kept..self.entries.len() {
            let entry = self.entries[at];
            self.entries[inherited] = entry;
            inherited += usize::from(if context.prices.is_exact {
                entry.cost <= left
            } else {
                context.path.fits(entry.item as usize)
            });
        }
        self.entries.truncate(inherited);
        self.work += 60 + 2 * work_per_gain + 3 * (end - start) as u64;

        let child_node = context.run.nodes;
        context.run.nodes += 1;
        context.run.record(|| context.path.event(Step::Visit, child_node).child_of(Some(node)));
        self.frames.push(Frame { node: child_node, start: kept, value: value + child.gain, capacity: left });
        Some(child)
    }

    #[cold]
    fn record_bound(&self, context: &mut Context, gain: f64, is_pruned: bool) {
        let frame = &self.frames[self.frames.len() - 1];
        let piece = |entry: &Entry| Piece::new(entry.item as usize, entry.gain, entry.cost);
        let pieces: Vec<_> = self.entries[frame.start..].iter().map(piece).collect();
        let event = |step| context.path.event(step, frame.node).bounded(gain, 1.0);
        context.run.record(|| super::tree::with_drawing(event(Step::Bound), context.path, context.prices, &pieces));
        if is_pruned {
            let reason = if pieces.is_empty() { Reason::NoCandidates } else { Reason::Bound };
            context.run.record(|| -> Event { event(Step::Prune).because(reason) });
        }
    }
}
