//! Lower bounds on distances, from rows rounded to 16 bits. They tell which few pairs are worth measuring exactly.

use super::dots::{Block, LANES, Whole};
use crate::objective::features::dispatch::widest;
use crate::objective::features::exact::{Exact, Measure};

/// A direction of length 1 is rounded to multiples of one over this.
const STEPS: f64 = i16::MAX as f64;
/// Over ten times the relative rounding of single precision, of which a bound takes fewer steps.
const SLACK: f32 = 2e-6;
/// Covers what underflows in a squared distance.
const UNDERFLOW: f32 = 1e-30;

/// Bounds are in `unit`s, which single precision can hold whatever the rows' scale.
pub(super) struct Rough {
    exact: Exact,
    unit: f64,
    /// Each row's direction from the centre. Manhattan distances do not follow from those, and are measured exactly.
    directions: Whole,
    /// The rounded cosine of two rows is within the sum of their margins of the true one.
    margins: Vec<f32>,
    /// From the centre, so that the square of one is a squared distance in units, or in their squares.
    lengths: Vec<f32>,
}

impl Rough {
    /// No distance may be far above `unit`. Euclidean bounds are tightest with the centre among the rows.
    pub(super) fn new(exact: &Exact, centre: &[f64], unit: f64) -> Self {
        let count = if exact.measure == Measure::Manhattan { 0 } else { exact.len() };
        let blocks_per_row = centre.len().div_ceil(LANES);
        let (mut blocks, mut row) = (vec![Block::default(); count * blocks_per_row], vec![0.0; blocks_per_row * LANES]);
        let unit_length = if exact.measure == Measure::SquaredEuclidean { unit.sqrt() } else { unit };
        let round = |(index, blocks): (usize, &mut [Block])| {
            exact.rows.copy_row(index, &mut row[..centre.len()]);
            row.iter_mut().zip(centre).for_each(|(number, centre)| *number = (*number - centre) / unit_length);
            let (length, error) = round_direction(&row, blocks);
            ((error * (1.0 + error)) as f32 + SLACK, length as f32)
        };
        let (margins, lengths) = blocks.chunks_mut(blocks_per_row).enumerate().map(round).unzip();
        Self { exact: exact.clone(), unit, directions: Whole { blocks, blocks_per_row }, margins, lengths }
    }

    /// About the nanoseconds of so many pairs, in a block of many rows.
    pub(super) fn work(&self, pairs: usize) -> u64 {
        match self.exact.measure {
            Measure::Manhattan => pairs as u64 * self.exact.work_per_pair(),
            _ => pairs as u64 * (6 + self.directions.blocks_per_row as u64) / 4,
        }
    }

    /// A number above the bound of every pair that is at most this far apart.
    pub(super) fn limit(&self, distance: f64) -> f32 {
        ((distance / self.unit) as f32).next_up()
    }

    /// Writes a bound for each of `rows` with each of `columns`, row after row. It is the same either way round.
    pub(super) fn fill(&self, rows: &[u32], columns: &[u32], out: &mut [f32]) {
        let squared = |cosine: f32, a: f32, b: f32| {
            positive((a * a + b * b) * (1.0 - SLACK) - 2.0 * (a * b) * cosine - UNDERFLOW)
        };
        match self.exact.measure {
            Measure::Manhattan => self.fill_exactly(rows, columns, out),
            Measure::Euclidean => self.fill_by(rows, columns, out, |cosine, a, b| squared(cosine, a, b).sqrt()),
            Measure::SquaredEuclidean => self.fill_by(rows, columns, out, squared),
            Measure::Cosine | Measure::CosineDistance => {
                let scale = self.unit.recip() as f32;
                self.fill_by(rows, columns, out, move |cosine, _, _| positive(1.0 - cosine) * scale);
            }
        }
    }

    /// `bound` takes a number above the cosine, and the two lengths.
    #[inline(never)]
    fn fill_by(&self, rows: &[u32], columns: &[u32], out: &mut [f32], bound: impl Fn(f32, f32, f32) -> f32) {
        const STEP_SQUARED: f32 = (1.0 / (STEPS * STEPS)) as f32;
        self.directions.dots(rows, columns, out);
        let [margins, lengths]: [Vec<_>; 2] =
            [&self.margins, &self.lengths].map(|all| columns.iter().map(|&column| all[column as usize]).collect());
        widest(
            #[inline(always)]
            move || {
                for (&row, out) in rows.iter().zip(out.chunks_mut(columns.len().max(1))) {
                    let (own_margin, own_length) = (self.margins[row as usize], self.lengths[row as usize]);
                    for ((dot, margin), &length) in out.iter_mut().zip(&margins).zip(&lengths) {
                        *dot = bound(*dot * STEP_SQUARED + (own_margin + margin), own_length, length);
                    }
                }
            },
        );
    }

    fn fill_exactly(&self, rows: &[u32], columns: &[u32], out: &mut [f32]) {
        let (rows, mut distances): (Vec<_>, _) = (rows.iter().map(|&row| row as usize).collect(), vec![0.0; out.len()]);
        self.exact.fill_listed(&rows, columns, &mut distances);
        for (bound, distance) in out.iter_mut().zip(distances) {
            *bound = positive((distance / self.unit) as f32 * (1.0 - SLACK) - UNDERFLOW);
        }
    }
}

/// One instruction, where `max` must also mind NaN.
#[inline(always)]
fn positive(number: f32) -> f32 {
    if number > 0.0 { number } else { 0.0 }
}

/// Returns the row's length, and how far the rounded direction is from the true one.
#[inline(never)]
fn round_direction(row: &[f64], blocks: &mut [Block]) -> (f64, f64) {
    /// Adding this leaves a small number rounded, in the lowest bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let length = crate::objective::kernels::dot(row, row).sqrt();
    // A row this close to the centre is as good as on it.
    let (scale, mut errors) = (if length > 1e-140 { STEPS / length } else { 0.0 }, [0.0; LANES]);
    for (numbers, block) in row.as_chunks::<LANES>().0.iter().zip(blocks) {
        for ((number, whole), error) in numbers.iter().zip(&mut block.0).zip(&mut errors) {
            let shifted = number * scale + ROUNDER;
            let lost = (shifted - ROUNDER) - number * scale;
            (*whole, *error) = (shifted.to_bits() as i16, *error + lost * lost);
        }
    }
    (length, errors.iter().sum::<f64>().sqrt() / STEPS)
}
