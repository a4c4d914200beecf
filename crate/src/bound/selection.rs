//! The fractional knapsack by selection, in linear time and without sorting.

use super::knapsack::Piece;

/// A packed knapsack. The pieces are rearranged: first the whole ones, then those that share the rest of the room.
pub(crate) struct Filling {
    pub gain: f64,
    /// The gain per cost at the margin; 0 if every gain fits.
    pub ratio: f64,
    pub whole: usize,
    /// How many pieces have the marginal ratio, and the share of each that is packed.
    pub shared: usize,
    pub share: f64,
}

impl Filling {
    /// The packed pieces, each with the share of it that is in.
    pub(crate) fn packed<'a>(&self, pieces: &'a [Piece]) -> impl ExactSizeIterator<Item = (&'a Piece, f64)> {
        let (whole, share) = (self.whole, self.share);
        pieces[..whole + self.shared]
            .iter()
            .enumerate()
            .map(move |(at, piece)| (piece, if at < whole { 1.0 } else { share }))
    }
}

/// `guess` is a likely marginal ratio; any finite one from 0 will do.
pub(crate) fn fill(pieces: &mut [Piece], mut capacity: f64, guess: f64) -> Filling {
    let (mut low, mut high, mut pivot, mut gain) = (0, pieces.len(), guess, 0.0);
    loop {
        let (above, cost, more) = gather(&mut pieces[low..high], |ratio| ratio > pivot);
        if cost > capacity {
            high = low + above;
        } else {
            (low, capacity, gain) = (low + above, capacity - cost, gain + more);
            if pivot == 0.0 {
                return Filling { gain, ratio: 0.0, whole: low, shared: 0, share: 0.0 };
            }
            let (equal, cost, more) = gather(&mut pieces[low..high], |ratio| ratio == pivot);
            if cost > capacity {
                let share = capacity / cost;
                return Filling { gain: gain + share * more, ratio: pivot, whole: low, shared: equal, share };
            }
            (low, capacity, gain) = (low + equal, capacity - cost, gain + more);
        }
        if low == high {
            // Only rounding gets here with pieces left beyond `high`; the best of those then sets the margin.
            let ratio = pieces[high..].iter().map(|piece| piece.ratio).fold(0.0, f64::max);
            return Filling { gain: gain + ratio * capacity, ratio, whole: low, shared: 0, share: 0.0 };
        }
        pivot = pieces[low + (high - low) / 2].ratio;
    }
}

/// Moves the pieces whose ratio passes the test to the front, and returns their count, cost and gain.
#[inline(always)]
fn gather(pieces: &mut [Piece], test: impl Fn(f64) -> bool) -> (usize, f64, f64) {
    let mut count = 0;
    for at in 0..pieces.len() {
        let passes = test(pieces[at].ratio);
        pieces.swap(count, at);
        count += usize::from(passes);
    }
    let (cost, gain) = pieces[..count].iter().fold((0.0, 0.0), |sum, piece| (sum.0 + piece.cost, sum.1 + piece.gain));
    (count, cost, gain)
}
