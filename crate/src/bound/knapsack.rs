//! The fractional knapsack over marginal gains: FKV, u_mod and Δ are all this bound.

use std::cmp::Ordering;

/// An item with its gain, or an upper bound on it, and its cost in the knapsack's units.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Piece {
    pub item: usize,
    pub gain: f64,
    pub cost: f64,
    /// Gain per cost: infinite for a free gain, 0 where there is no gain.
    pub ratio: f64,
}

impl Piece {
    #[inline]
    pub(crate) fn new(item: usize, gain: f64, cost: f64) -> Self {
        Self { item, gain, cost, ratio: if gain > 0.0 { gain / cost } else { 0.0 } }
    }

    /// The greedy order: best ratio first, ties by index.
    #[inline]
    pub(crate) fn greedy_order(&self, other: &Self) -> Ordering {
        // Ratios are never negative, so their bits are in their order.
        other.ratio.to_bits().cmp(&self.ratio.to_bits()).then(self.item.cmp(&other.item))
    }
}

/// A fractional knapsack, packed.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Packing {
    pub gain: f64,
    /// How many pieces went in whole.
    pub whole: usize,
    /// The ratio of the piece that did not; 0 if there was room for every gain.
    pub last_ratio: f64,
}

/// Packs pieces that come in greedy order. Those without a positive gain are left out.
#[inline]
pub(crate) fn pack<'a>(pieces: impl IntoIterator<Item = &'a Piece>, mut capacity: f64) -> Packing {
    let mut packing = Packing { gain: 0.0, whole: 0, last_ratio: 0.0 };
    for piece in pieces.into_iter().take_while(|piece| piece.gain > 0.0) {
        if piece.cost > capacity {
            packing.gain += piece.gain * (capacity / piece.cost);
            packing.last_ratio = piece.ratio;
            break;
        }
        packing.gain += piece.gain;
        packing.whole += 1;
        capacity -= piece.cost;
    }
    packing
}
