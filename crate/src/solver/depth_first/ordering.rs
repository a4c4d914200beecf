//! Puts a node's candidates in greedy order: in full, lazily (LE), or only until the node is seen to be pruned (EP).

use std::ops::Range;

use crate::bound::knapsack::{Piece, pack};
use crate::solver::partial::Partial;
use crate::solver::run::Run;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Ordered,
    /// Only the candidates that make up the bound were listed.
    PrunedEarly,
}

#[derive(Default)]
pub(super) struct Orderer {
    lazy: bool,
    early: bool,
    items: Vec<usize>,
    gains: Vec<f64>,
    /// Candidates with their gain at this node.
    fresh: Vec<Piece>,
    /// Candidates that keep the parent's gain, and so its order.
    stale: Vec<Piece>,
}

impl Orderer {
    pub(super) fn new(lazy: bool, early: bool) -> Self {
        Self { lazy, early, ..Self::default() }
    }

    /// Appends those of the `inherited` pieces that still fit. The root inherits infinite gains.
    pub(super) async fn order(
        &mut self,
        run: &mut Run,
        set: &mut Partial,
        pieces: &mut Vec<Piece>,
        inherited: Range<usize>,
        cutoff: f64,
    ) -> Verdict {
        let (units, left) = (&set.room.budget().units, set.room.left(0));
        self.stale.clear();
        self.stale.extend(pieces[inherited].iter().filter(|piece| units[piece.item] <= left));
        self.fresh.clear();

        // The average decision rule: the gain per cost that a completion needs to beat the incumbent.
        let needed = if self.lazy { (cutoff - set.value()) / set.capacity() } else { 0.0 };
        let due =
            if needed.is_nan() { self.stale.len() } else { self.stale.partition_point(|piece| piece.ratio >= needed) };
        let mut done = 0;
        if self.early {
            while done < due {
                let Piece { item, cost, .. } = self.stale[done];
                let piece = Piece::new(item, run.gain(set, item), cost);
                let place = self.fresh.partition_point(|other| other.greedy_order(&piece).is_lt());
                self.fresh.insert(place, piece);
                done += 1;
                run.spend(20 + self.fresh.len() as u64).await;
                let packing = pack(&self.fresh, set.capacity());
                let is_settled = |next: &Piece| packing.last_ratio > 0.0 && packing.last_ratio >= next.ratio;
                if self.stale.get(done).is_some_and(is_settled) {
                    if set.value() + packing.gain > cutoff {
                        break;
                    }
                    pieces.extend_from_slice(&self.fresh);
                    return Verdict::PrunedEarly;
                }
            }
        }
        self.items.clear();
        self.items.extend(self.stale[done..due].iter().map(|piece| piece.item));
        run.gains(set, &self.items, &mut self.gains).await;
        let computed = self.stale[done..due].iter().zip(&self.gains);
        self.fresh.extend(computed.map(|(piece, &gain)| Piece::new(piece.item, gain, piece.cost)));
        self.fresh.sort_unstable_by(Piece::greedy_order);
        run.charge(20 * self.fresh.len() as u64);
        merge(&self.fresh, &self.stale[due..], pieces);
        Verdict::Ordered
    }
}

fn merge(mut left: &[Piece], mut right: &[Piece], out: &mut Vec<Piece>) {
    while let (Some(first), Some(second)) = (left.first(), right.first()) {
        if first.greedy_order(second).is_lt() {
            out.push(*first);
            left = &left[1..];
        } else {
            out.push(*second);
            right = &right[1..];
        }
    }
    out.extend_from_slice(left);
    out.extend_from_slice(right);
}
