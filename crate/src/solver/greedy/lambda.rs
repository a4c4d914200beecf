//! The exact Λ of a greedy sequence, without the exact Δ at every prefix of a long one.
//!
//! Δ at one prefix needs as many fresh gains as the budget holds items, so all k of them need k². But along the sequence
//! the value only rises and Δ only falls. A prefix is therefore no better than its value plus any later Δ, and most can
//! be ruled out from a few.

use super::queue::{Bounds, Gains, Queue};
use crate::bound::knapsack::{Piece, pack};
use crate::solver::partial::Partial;
use crate::solver::run::{Run, TIE};
use crate::solver::walk;

/// While the budget holds no more items than this, every prefix is measured.
const SHORT: usize = 64;
/// A stretch of prefixes that cannot be ruled out is cut into this many.
const CUTS: usize = 8;

pub(super) struct Lambda {
    /// The least value + Δ so far.
    pub least: f64,
    /// The knapsack last measured.
    pub pieces: Vec<Piece>,
    pub capacity: f64,
    /// Every candidate, whether or not it still fits.
    queue: Queue,
    /// Each prefix's value, and its Δ if measured.
    prefixes: Vec<(f64, Option<f64>)>,
    /// The next prefix to measure on the way out.
    due: usize,
}

impl Lambda {
    pub(super) async fn new(run: &mut Run, set: &Partial, root: Bounds<'_>, gains: &Gains) -> Self {
        let mut queue = Queue::default();
        queue.fill(run, root, gains, |_| true).await;
        Self { least: f64::INFINITY, pieces: Vec::new(), capacity: set.capacity(), queue, prefixes: Vec::new(), due: 0 }
    }

    /// Takes the set as the next prefix. Returns its Δ if that was due.
    pub(super) async fn extend(&mut self, run: &mut Run, set: &mut Partial, gains: &mut Gains) -> Option<f64> {
        let prefix = self.prefixes.len();
        self.prefixes.push((set.value(), None));
        if prefix < self.due {
            return None;
        }
        let delta = self.measure(run, set, gains, prefix).await;
        self.due = prefix + if self.pieces.len() <= SHORT + 1 { 1 } else { self.pieces.len() / CUTS };
        Some(delta)
    }

    /// Δ at the last prefix, which is the set.
    pub(super) async fn last(&mut self, run: &mut Run, set: &mut Partial, gains: &mut Gains) -> f64 {
        let prefix = self.prefixes.len() - 1;
        match self.prefixes[prefix].1 {
            Some(delta) => delta,
            None => self.measure(run, set, gains, prefix).await,
        }
    }

    /// Walks the sequence again, as often as it takes to measure or rule out every prefix. Ends at the root.
    pub(super) async fn settle(&mut self, run: &mut Run, set: &mut Partial, root: Bounds<'_>, gains: &mut Gains) {
        let base = set.items.len() + 1 - self.prefixes.len();
        let sequence = set.items[base..].to_vec();
        loop {
            walk::back_to(run, set, base).await;
            let doubtful = self.doubtful();
            if doubtful.is_empty() {
                return;
            }
            gains.reset(root, true);
            self.queue.fill(run, root, gains, |_| true).await;
            for prefix in doubtful {
                for &item in &sequence[set.items.len() - base..prefix] {
                    walk::add(run, set, item).await;
                    gains.choose(item);
                }
                self.measure(run, set, gains, prefix).await;
            }
        }
    }

    /// Prefixes to measure next, in rising order: some from each stretch that might hold a lower bound.
    fn doubtful(&self) -> Vec<usize> {
        let (mut doubtful, mut start) = (Vec::new(), 0);
        // No bound is below the value of the whole sequence.
        let floor = self.prefixes.last().map_or(0.0, |&(value, _)| value);
        for (end, &(_, delta)) in self.prefixes.iter().enumerate() {
            let Some(delta) = delta else { continue };
            let could_lower = |&(value, _): &(f64, _)| (value + delta).max(floor) * (1.0 + TIE) < self.least;
            let count = self.prefixes[start..end].partition_point(could_lower);
            doubtful.extend((start..start + count).rev().step_by(count.div_ceil(CUTS).max(1)).rev());
            start = end + 1;
        }
        doubtful
    }

    /// Δ on top of the set, exactly: the queue is refreshed until its best pieces overflow the whole budget.
    async fn measure(&mut self, run: &mut Run, set: &mut Partial, gains: &mut Gains, prefix: usize) -> f64 {
        self.pieces.clear();
        let mut left = self.capacity;
        while left >= 0.0 {
            let Some(piece) = self.queue.pop(run, set, gains, None).await else { break };
            left -= piece.cost;
            self.pieces.push(piece);
        }
        for &piece in &self.pieces {
            self.queue.push(piece);
            run.spend(50).await;
        }
        let delta = pack(&self.pieces, self.capacity).gain;
        self.prefixes[prefix].1 = Some(delta);
        self.least = self.least.min(set.value() + delta);
        run.prove(self.least);
        delta
    }
}
