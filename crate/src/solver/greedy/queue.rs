//! Minoux's lazy evaluation: an item's last gain bounds its present one, so only the top of a heap is recomputed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bound::knapsack::Piece;
use crate::objective::structure::Screen;
use crate::solver::partial::Partial;
use crate::solver::run::Run;

/// Candidates and a bound on the gain of each.
pub(super) type Bounds<'a> = (&'a [usize], &'a [f64]);

/// The gains computed since the set last changed, so that queues that share it never compute one twice.
pub(super) struct Gains {
    costs: Vec<f64>,
    /// Each item's gain and the version of the set that it is for.
    known: Vec<(f64, u64)>,
    version: u64,
    /// It must have followed the set.
    pub screen: Option<Box<dyn Screen>>,
}

impl Gains {
    const FOR_EVER: u64 = u64::MAX;

    pub(super) fn new(costs: Vec<f64>) -> Self {
        Self { known: vec![(0.0, 0); costs.len()], costs, version: 0, screen: None }
    }

    /// Starts on another set. The bounds are its gains if `are_exact`.
    pub(super) fn reset(&mut self, (items, gains): Bounds, are_exact: bool) {
        self.version += 1;
        let version = if are_exact { self.version } else { 0 };
        items.iter().zip(gains).for_each(|(&item, &gain)| self.known[item] = (gain, version));
    }

    /// Notes that the item has joined the set.
    pub(super) fn choose(&mut self, item: usize) {
        self.version += 1;
        self.known[item] = (0.0, Self::FOR_EVER);
    }

    /// The item with the screen's bound, if that is below this ratio and its gain is not known yet.
    fn screened(&self, item: usize, ratio: u64) -> Option<Piece> {
        let screen = self.screen.as_ref().filter(|_| self.known[item].1 < self.version)?;
        Some(Piece::new(item, screen.bound(item), self.costs[item])).filter(|piece| piece.ratio.to_bits() < ratio)
    }

    fn piece(&mut self, run: &mut Run, set: &mut Partial, item: usize) -> Piece {
        if self.known[item].1 < self.version {
            self.known[item] = (run.gain(set, item), self.version);
        }
        Piece::new(item, self.known[item].0, self.costs[item])
    }
}

/// Items in greedy order, by ratios that may be out of date but are never too low.
#[derive(Default)]
pub(super) struct Queue(BinaryHeap<(u64, Reverse<usize>)>);

impl Queue {
    pub(super) async fn fill(
        &mut self,
        run: &mut Run,
        bounds: Bounds<'_>,
        gains: &Gains,
        keep: impl Fn(usize) -> bool,
    ) {
        self.0.clear();
        for (&item, &gain) in bounds.0.iter().zip(bounds.1).filter(|&(&item, _)| keep(item)) {
            self.push(Piece::new(item, gain, gains.costs[item]));
            run.spend(30).await;
        }
    }

    pub(super) fn push(&mut self, piece: Piece) {
        self.0.push((piece.ratio.to_bits(), Reverse(piece.item)));
    }

    /// Drops every bound: where the objective is not submodular, an old gain says nothing.
    pub(super) fn forget(&mut self) {
        self.0 = self.0.drain().map(|(_, item)| (f64::INFINITY.to_bits(), item)).collect();
    }

    /// Removes the item that is truly best, unless none gains. With `misfits`, those that do not fit are moved there.
    pub(super) async fn pop(
        &mut self,
        run: &mut Run,
        set: &mut Partial,
        gains: &mut Gains,
        mut misfits: Option<&mut Vec<usize>>,
    ) -> Option<Piece> {
        while let Some((ratio, Reverse(item))) = self.0.pop() {
            run.spend(20 + 10 * u64::from((self.0.len() + 1).ilog2())).await;
            if let Some(misfits) = misfits.as_mut().filter(|_| !set.room.fits(item)) {
                misfits.push(item);
                continue;
            }
            if let Some(piece) = gains.screened(item, ratio) {
                self.push(piece);
                continue;
            }
            let piece = gains.piece(run, set, item);
            let is_best = self.0.peek().is_none_or(|next| (piece.ratio.to_bits(), Reverse(item)) > *next);
            if is_best && piece.gain > 0.0 {
                return Some(piece);
            }
            self.push(piece);
            if is_best {
                break;
            }
        }
        None
    }
}
