//! One greedy sequence: the best item that fits, again and again, while one gains.

use super::queue::{Bounds, Gains, Queue};
use super::visit;
use crate::objective::Shape;
use crate::solver::partial::Partial;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};
use crate::solver::walk;

pub(super) struct Chain {
    pub gains: Gains,
    /// The current set's node.
    pub node: u64,
    queue: Queue,
    is_submodular: bool,
    misfits: Vec<usize>,
    /// The length and value of the shortest prefix that is worth the most. A tiny gain can be lost in rounding.
    best: (usize, f64),
}

impl Chain {
    pub(super) fn new(set: &Partial, costs: Vec<f64>) -> Self {
        Self {
            gains: Gains::new(costs),
            node: 0,
            queue: Queue::default(),
            is_submodular: !matches!(set.oracle.shape(), Shape::Weak { .. }),
            misfits: Vec::new(),
            best: (0, 0.0),
        }
    }

    /// Starts at a node, with those of the root's candidates that `keep` accepts.
    pub(super) async fn start(
        &mut self,
        run: &mut Run,
        set: &Partial,
        node: u64,
        root: Bounds<'_>,
        keep: impl Fn(usize) -> bool,
    ) {
        (self.node, self.best) = (node, (set.items.len(), set.value()));
        self.gains.reset(root, node == 0 && self.gains.screen.is_none());
        self.queue.fill(run, root, &self.gains, keep).await;
    }

    /// Adds the next item. Returns false at the end, by when the set has been offered.
    pub(super) async fn extend(&mut self, run: &mut Run, set: &mut Partial) -> bool {
        if !self.is_submodular {
            self.queue.forget();
        }
        if let Some(screen) = &mut self.gains.screen {
            screen.follow(run, &set.items).await;
        }
        self.misfits.clear();
        let next = self.queue.pop(run, set, &mut self.gains, Some(&mut self.misfits)).await;
        if !self.misfits.is_empty() {
            let misfits = self.misfits.iter().copied();
            run.record(|| Event::at(Step::Reduce, self.node, set).about(misfits).because(Reason::Misfit));
        }
        if let Some(piece) = next {
            walk::add(run, set, piece.item).await;
            self.gains.choose(piece.item);
            self.node = visit(run, set, Some(self.node), &[piece.item]);
            if set.value() > self.best.1 {
                self.best = (set.items.len(), set.value());
            }
        }
        // Copying the set at every step would take quadratic time, so it is done once a slice, or where steps are long.
        if next.is_none() || run.wants_bound() || self.gains.screen.is_some() {
            run.offer(self.node, &set.items[..self.best.0], self.best.1);
        }
        next.is_some()
    }
}
