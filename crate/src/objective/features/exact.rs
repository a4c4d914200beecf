//! Cosines and distances between rows, in double precision. The order of the additions is fixed, so a pair gets the same
//! bits either way round, from every call and on every platform.

use std::ops::Range;
use std::sync::Arc;

use super::dispatch::widest;
use crate::model::{Numbers, Vectors};

const LANES: usize = 8;
/// So many rows meet one at a time, which hides the latency of the additions.
const TOGETHER: usize = 4;
/// The numbers of the rows that stay in the nearest cache while others pass.
const CACHED_NUMBERS: usize = 4096;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Cosine,
    /// 1 − cos.
    CosineDistance,
    Euclidean,
    SquaredEuclidean,
    Manhattan,
}

impl Measure {
    pub(super) fn is_angular(self) -> bool {
        matches!(self, Self::Cosine | Self::CosineDistance)
    }
}

#[derive(Clone)]
pub(crate) struct Exact {
    pub rows: Vectors,
    pub measure: Measure,
    /// Each row's squared length, for cosines.
    squares: Arc<[f64]>,
}

impl Exact {
    /// For cosines no row may be 0.
    pub fn new(rows: &Vectors, measure: Measure) -> Self {
        let mut exact = Self { rows: rows.clone(), measure, squares: [].into() };
        let square = |row: usize| {
            let mut square = [0.0];
            exact.sums(row, &[row as u32], &mut square);
            square[0]
        };
        exact.squares = (0..if measure.is_angular() { rows.len() } else { 0 }).map(square).collect();
        exact
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// About the nanoseconds of one pair.
    pub fn work_per_pair(&self) -> u64 {
        6 + self.rows.width() as u64 / 10
    }

    pub fn between(&self, row: usize, other: usize) -> f64 {
        let mut measured = [0.0];
        self.gather(row, &[other as u32], &mut measured);
        measured[0]
    }

    /// Measures a row against each of the others.
    pub fn gather(&self, row: usize, others: &[u32], out: &mut [f64]) {
        self.sums(row, others, out);
        if self.measure == Measure::Euclidean {
            out.iter_mut().for_each(|sum| *sum = sum.sqrt());
        } else if self.measure.is_angular() {
            for (sum, &other) in out.iter_mut().zip(others) {
                let cosine = cosine(*sum, self.squares[row], self.squares[other as usize]);
                *sum = if self.measure == Measure::Cosine { cosine } else { 1.0 - cosine };
            }
        }
    }

    /// Measures each item against each target, item after item. Many items at once read the targets only once.
    pub fn fill(&self, items: &[usize], targets: Range<usize>, out: &mut [f64]) {
        let targets: Vec<_> = targets.map(|target| target as u32).collect();
        self.fill_listed(items, &targets, out);
    }

    pub fn fill_listed(&self, items: &[usize], targets: &[u32], out: &mut [f64]) {
        let length = (CACHED_NUMBERS / self.rows.width()).max(1).next_multiple_of(TOGETHER);
        for (index, block) in targets.chunks(length).enumerate() {
            for (&item, out) in items.iter().zip(out.chunks_mut(targets.len())) {
                self.gather(item, block, &mut out[index * length..][..block.len()]);
            }
        }
    }

    fn sums(&self, row: usize, others: &[u32], out: &mut [f64]) {
        match self.rows.numbers() {
            Numbers::Single(numbers) => self.sums_in(numbers, row, others, out),
            Numbers::Double(numbers) => self.sums_in(numbers, row, others, out),
        }
    }

    fn sums_in<T: Copy + Into<f64>>(&self, numbers: &[T], row: usize, others: &[u32], out: &mut [f64]) {
        let rows = (numbers, self.rows.width());
        match self.measure {
            Measure::Cosine | Measure::CosineDistance => sum_each(rows, row, others, out, |a, b| a * b),
            Measure::Euclidean | Measure::SquaredEuclidean => {
                sum_each(rows, row, others, out, |a, b| (a - b) * (a - b))
            }
            Measure::Manhattan => sum_each(rows, row, others, out, |a, b| (a - b).abs()),
        }
    }
}

/// Equal rows get exactly 1.
fn cosine(dot: f64, square: f64, other_square: f64) -> f64 {
    let lengths = if square == other_square { square } else { square.sqrt() * other_square.sqrt() };
    (dot / lengths).clamp(-1.0, 1.0)
}

#[inline(never)]
fn sum_each<T: Copy + Into<f64>>(
    (numbers, width): (&[T], usize),
    row: usize,
    others: &[u32],
    out: &mut [f64],
    term: impl Fn(f64, f64) -> f64 + Copy,
) {
    let at = |row: usize| &numbers[row * width..][..width];
    let ((groups, rest), (group_sums, rest_sums)) =
        (others.as_chunks::<TOGETHER>(), out[..others.len()].as_chunks_mut::<TOGETHER>());
    widest(
        #[inline(always)]
        || {
            for (group, out) in groups.iter().zip(group_sums) {
                *out = sums(at(row), group.map(|other| at(other as usize)), term);
            }
            for (&other, out) in rest.iter().zip(rest_sums) {
                [*out] = sums(at(row), [at(other as usize)], term);
            }
        },
    );
}

#[inline(always)]
fn sums<T: Copy + Into<f64>, const N: usize>(row: &[T], others: [&[T]; N], term: impl Fn(f64, f64) -> f64) -> [f64; N] {
    let (blocks, rest) = row.as_chunks::<LANES>();
    let other_blocks = others.map(|other| &other.as_chunks::<LANES>().0[..blocks.len()]);
    let mut lanes = [[0.0; LANES]; N];
    for (at, block) in blocks.iter().enumerate() {
        for other in 0..N {
            for lane in 0..LANES {
                lanes[other][lane] += term(block[lane].into(), other_blocks[other][at][lane].into());
            }
        }
    }
    // Kept in memory, or the vectoriser would shuffle the loop above to suit the additions below.
    let (lanes, mut sums) = (std::hint::black_box(lanes), [0.0; N]);
    for ((sum, [a, b, c, d, e, f, g, h]), other) in sums.iter_mut().zip(lanes).zip(others) {
        *sum = ((a + e) + (c + g)) + ((b + f) + (d + h));
        for (&own, &other) in rest.iter().zip(&other[row.len() - rest.len()..]) {
            *sum += term(own.into(), other.into());
        }
    }
    sums
}
