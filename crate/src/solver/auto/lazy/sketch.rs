//! A dense table in single precision, which is twice as wide and half as large. Every gain is raised by more than its
//! rounding error, so the sketch can bound and prune; a set that seems to be the best yet is evaluated again exactly.

use wide::f32x4;

use super::super::table::{Kind, Rounded, State};

/// A bound may be off by at most this share of the gain that it must beat, or pruning would suffer.
const TOLERABLE: f64 = 1e-3;
/// The margin holds for this many added items. A lazy search gives up below that depth.
pub(super) const MOST_DEPTH: usize = 32;

#[derive(Default)]
pub(super) struct Sketch {
    /// The open amounts at each depth, scaled as the rounded table is.
    open: Vec<f32>,
    /// What is added to every gain.
    margin: f64,
}

impl Sketch {
    /// Starts at `state`, unless it has no dense table or the error of `picks` gains would matter beside `needed`.
    pub(super) fn start(&mut self, state: &State, picks: usize, needed: f64) -> bool {
        let Some(rounded) = state.table.rounded() else { return false };
        // A term is off by at most three roundings of the target's open amount, and three more for each item added.
        // Summing rounds once for each term of a lane. What underflows is below the last term.
        let roundings = (12 + 3 * MOST_DEPTH + rounded.width / 16) as f64;
        let amounts = || state.open.iter().zip(&state.table.floor).map(|(open, floor)| open - floor);
        self.margin = amounts().sum::<f64>() * roundings * f64::from(f32::EPSILON) / 2.0 + 1e-25 * rounded.unit;
        self.open.clear();
        self.open.extend(amounts().map(|amount| (amount / rounded.unit) as f32));
        self.open.resize(rounded.width, 0.0);
        self.margin * picks as f64 <= TOLERABLE * needed
    }

    /// An upper bound on the item's gain.
    #[inline]
    pub(super) fn gain(&self, state: &State, rounded: &Rounded, item: usize) -> f64 {
        let (open, row) = (&self.open[self.open.len() - rounded.width..], rounded.row(item));
        let shared = if state.table.kind == Kind::Influence {
            sum_of(open, row, |open, chance| open * chance)
        } else {
            sum_of(open, row, |open, deficit| (open - deficit).fast_max(f32x4::ZERO))
        };
        state.table.own[item] + f64::from(shared) * rounded.unit + self.margin
    }

    #[inline]
    pub(super) fn add(&mut self, state: &State, rounded: &Rounded, item: usize) {
        let start = self.open.len();
        self.open.extend_from_within(start - rounded.width..);
        let pairs = self.open[start..].iter_mut().zip(rounded.row(item));
        if state.table.kind == Kind::Influence {
            // The floor keeps products away from subnormal numbers, which are slow. Raising an amount is safe.
            pairs.for_each(|(open, chance)| *open = *open * (1.0 - chance) + 1e-20);
        } else {
            pairs.for_each(|(open, &deficit)| *open = if deficit < *open { deficit } else { *open });
        }
    }

    #[inline]
    pub(super) fn undo(&mut self, rounded: &Rounded) {
        self.open.truncate(self.open.len() - rounded.width);
    }
}

#[inline(always)]
fn sum_of(open: &[f32], row: &[f32], term: impl Fn(f32x4, f32x4) -> f32x4) -> f32 {
    let mut sums = [f32x4::ZERO; 4];
    for (open, row) in open.as_chunks::<16>().0.iter().zip(row.as_chunks::<16>().0) {
        for ((sum, &open), &row) in sums.iter_mut().zip(open.as_chunks::<4>().0).zip(row.as_chunks::<4>().0) {
            *sum += term(f32x4::from_array(open), f32x4::from_array(row));
        }
    }
    let [a, b, c, d] = ((sums[0] + sums[1]) + (sums[2] + sums[3])).to_array();
    (a + b) + (c + d)
}
