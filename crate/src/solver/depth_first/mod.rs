//! Münch and Raach's branch and bound. Algorithm 1 and its four techniques, which combine freely.

pub(super) mod exact_knapsack;
mod ordering;
mod reduction;

use std::ops::Range;

use self::ordering::{Orderer, Verdict};
pub(super) use self::reduction::Reducer;
use super::partial::{Partial, Task};
use super::run::{Ending, Run, TIE};
use super::trace::{Event, Reason, Step};
use crate::bound::knapsack::{Piece, pack};

pub(super) const LAZY: &str = "lazy";
pub(super) const EARLY: &str = "early-pruning";
pub(super) const REDUCE: &str = "reduction";
pub(super) const EXACT: &str = "exact-knapsack";

/// A node whose children are being searched.
struct Frame {
    node: u64,
    value: f64,
    capacity: f64,
    /// The least of its bound and its ancestors'.
    bound: f64,
    /// The candidates not yet branched on, as a span of `Tree::pieces`.
    pending: Range<usize>,
}

struct Tree {
    set: Partial,
    frames: Vec<Frame>,
    /// The candidates of every frame, each in greedy order.
    pieces: Vec<Piece>,
    orderer: Orderer,
    reducer: Option<Reducer>,
    solves_knapsack: bool,
    /// The largest bound of anything pruned. Below alpha 1 it can exceed the incumbent.
    pruned: f64,
    /// Alpha applies after the first dive, so that no alpha gives less than greedy.
    has_reached_leaf: bool,
}

pub(super) async fn solve(run: &mut Run, task: Task) -> Ending {
    let costs = &task.set.room.budget().costs;
    let pieces: Vec<_> = task.candidates.iter().map(|&item| Piece::new(item, f64::INFINITY, costs[item])).collect();
    let mut tree = Tree {
        set: task.set,
        frames: Vec::new(),
        pieces,
        orderer: Orderer::new(run.settings.is_on(LAZY), run.settings.is_on(EARLY)),
        reducer: run.settings.is_on(REDUCE).then(Reducer::default),
        solves_knapsack: run.settings.is_on(EXACT),
        pruned: 0.0,
        has_reached_leaf: false,
    };
    tree.visit(run, 0..task.candidates.len()).await;
    while let Some(frame) = tree.frames.last_mut() {
        let Some(next) = frame.pending.next() else {
            tree.leave(run);
            continue;
        };
        let inherited = frame.pending.clone();
        tree.set.add(tree.pieces[next].item);
        run.evaluations += 1;
        if !tree.visit(run, inherited).await {
            tree.set.undo();
            tree.has_reached_leaf = true;
        }
        if run.wants_bound() {
            run.prove(tree.open_bound());
        }
        run.open_nodes = tree.frames.len() as u64;
        run.memory_bytes = size_of_val(&tree.pieces[..]) as u64;
        // The list doubles when it grows, so it stops at half the limit.
        if run.memory_bytes * 2 > run.settings.memory_limit {
            run.prove(tree.open_bound());
            return Ending::MemoryLimit;
        }
    }
    run.prove(tree.pruned);
    run.open_nodes = 0;
    run.finish(Reason::Exhausted);
    Ending::Finished
}

impl Tree {
    /// SearchNode up to its loop over children. Returns whether the node got a frame.
    async fn visit(&mut self, run: &mut Run, inherited: Range<usize>) -> bool {
        let node = run.nodes;
        run.nodes += 1;
        let (value, capacity) = (self.set.value(), self.set.capacity());
        run.record(|| Event::at(Step::Visit, node, &self.set).child_of(self.frames.last().map(|frame| frame.node)));
        run.offer(node, &self.set.items, value);
        run.spend(40 + 2 * self.set.oracle.work_per_gain() + 6 * inherited.len() as u64).await;

        let cutoff = if self.has_reached_leaf { run.cutoff() } else { run.with_ties(run.best_value()) };
        let start = self.pieces.len();
        let verdict = self.orderer.order(run, &mut self.set, &mut self.pieces, inherited, cutoff).await;
        let candidates = &self.pieces[start..];
        if candidates.is_empty() {
            run.record(|| Event::at(Step::Prune, node, &self.set).bounded(0.0, 1.0).because(Reason::NoCandidates));
            return false;
        }
        let mut gain = pack(candidates, capacity).gain;
        if self.frames.is_empty() {
            run.prove(value + gain);
        }
        if self.solves_knapsack && value + gain > cutoff {
            gain = exact_knapsack::best_gain(run, candidates, &self.set.room).await;
        }
        let bound = self.frames.last().map_or(f64::INFINITY, |parent| parent.bound).min(value + gain);
        let event = |step| Event::at(step, node, &self.set).bounded(gain, 1.0);
        run.record(|| event(Step::Bound).drawn(candidates, self.set.room.budget(), capacity));
        if verdict == Verdict::PrunedEarly || value + gain <= cutoff {
            let reason = if verdict == Verdict::PrunedEarly { Reason::EarlyBound } else { Reason::Bound };
            run.record(|| event(Step::Prune).because(reason));
            self.pruned = self.pruned.max(bound);
            self.pieces.truncate(start);
            return false;
        }
        if let Some(reducer) = &mut self.reducer {
            let before: Vec<_> = if run.is_tracing() { candidates.to_vec() } else { Vec::new() };
            let dropped = reducer.reduce(&mut self.pieces, start, capacity, cutoff - value);
            if let Some(best_dropped) = dropped {
                self.pruned = self.pruned.max(bound.min(value + best_dropped));
                let is_gone =
                    |piece: &&Piece| self.pieces[start..].binary_search_by(|kept| kept.greedy_order(piece)).is_err();
                run.record(|| {
                    event(Step::Reduce)
                        .about(before.iter().filter(is_gone).map(|piece| piece.item))
                        .because(Reason::Bound)
                });
            }
        }
        run.record(|| event(Step::Branch).about(self.pieces[start..].iter().map(|piece| piece.item)));
        self.frames.push(Frame { node, value, capacity, bound, pending: start..self.pieces.len() });
        true
    }

    fn leave(&mut self, run: &mut Run) {
        let Some(frame) = self.frames.pop() else { return };
        run.record(|| Event::at(Step::Leave, frame.node, &self.set));
        if let Some(parent) = self.frames.last() {
            self.pieces.truncate(parent.pending.end);
            self.set.undo();
        }
    }

    /// The most that any set not yet seen can be worth. Rounded up, it is never below the bound that the search ends
    /// with, so that the result does not depend on when this is asked.
    fn open_bound(&self) -> f64 {
        self.frames.iter().fold(self.pruned, |best, frame| {
            let pending = frame.value + pack(&self.pieces[frame.pending.clone()], frame.capacity).gain;
            best.max(frame.bound.min(pending * (1.0 + TIE)))
        })
    }
}
