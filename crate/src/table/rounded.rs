//! A table in 16-bit whole numbers, eight to a vector. Every number is rounded in the direction that raises gains, and
//! the sums are exact, so the results are upper bounds.

use wide::bytemuck::cast;
use wide::{i16x8, i32x4, u16x8, u64x2};

/// The largest amount, in units. Only an absent pair has a larger deficit.
const TOP: f64 = (i16::MAX - 1) as f64;
pub(super) const ABSENT: i16 = i16::MAX;
/// An item's largest probability, in steps. A lane's 64 products in a block of vectors then fit in 32 bits.
pub(super) const CHANCE_STEPS: f64 = 2048.0;
const BLOCK: usize = 32;
/// A number within this many units of a whole one is taken for it, so that data on a grid loses nothing.
const SNAP: f64 = 1e-6;
/// Scales start here, so that dividing by them cannot overflow.
pub(super) const TINY: f64 = 1e-290;
/// Rows are read this many vectors at a time.
pub(super) const STRIDE: usize = 4;

/// With more targets a sum could pass 31 bits. A larger table could not be copied without a pause.
pub(crate) const MOST_TARGETS: usize = 1 << 16;
pub(crate) const MOST_CELLS: u64 = 1 << 22;

pub(crate) struct Rounded {
    /// Coverage and facility amounts are counted from the floor, in this unit.
    pub unit: f64,
    /// Whether every amount and deficit of the table is a whole number of units.
    pub is_exact: bool,
    /// How many units a deficit can have lost.
    pub(super) deficit_error: i16,
    /// The length of a row, in vectors.
    pub vectors: usize,
    /// Deficits rounded down, which for coverage are 0; or probabilities rounded up, in their item's `chance_step`.
    pub(super) rows: Vec<i16x8>,
    pub(super) chance_steps: Vec<f64>,
    /// Probabilities rounded down, in steps of 2⁻¹⁶: for every cell, or for every item where it has only one.
    pub(super) low_chances: Vec<u16x8>,
    pub(super) only_low_chances: Vec<u16>,
}

/// The nearest whole number. Unlike a cast this vectorises, as it does not check the range.
#[inline(always)]
fn nearest(units: f64) -> i16 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (units + SHIFT).to_bits() as i16
}

#[inline(always)]
pub(crate) fn down(units: f64) -> i16 {
    nearest(units + (SNAP - 0.5))
}

#[inline(always)]
pub(crate) fn up(units: f64) -> i16 {
    nearest(units + (0.5 - SNAP))
}

#[inline(always)]
pub(super) fn is_whole(units: f64) -> bool {
    (units - f64::from(nearest(units))).abs() <= SNAP / 2.0
}

/// The unit in which amounts up to `largest` fit. It divides `grid` where it can.
pub(crate) fn unit_for(largest: f64, grid: Option<f64>) -> f64 {
    let finest = largest.max(TINY) / TOP;
    grid.filter(|&grid| grid >= finest && grid <= 2.0 * largest).map_or(finest, |grid| grid / (grid / finest).floor())
}

impl Rounded {
    pub(crate) fn bytes(&self) -> u64 {
        16 * (self.rows.len() + self.low_chances.len()) as u64
    }

    /// In units, more than a sum over the targets can lose to `SNAP` and to the rounding of doubles.
    #[inline]
    pub(crate) fn margin(&self) -> f64 {
        20.0 * SNAP * (8 * self.vectors) as f64
    }

    pub(crate) fn work_per_row(targets: usize) -> u64 {
        8 + targets as u64 / 24
    }

    #[inline]
    pub(crate) fn row(&self, item: usize) -> &[i16x8] {
        &self.rows[item * self.vectors..][..self.vectors]
    }

    /// Σ max(amount − deficit, 0), in units.
    #[inline(never)]
    pub(crate) fn excess(&self, item: usize, amounts: &[i16x8]) -> f64 {
        let sums = sum_of(amounts, self.row(item), |amount, deficit| {
            amount.cast_unsigned().saturating_sub(deficit.cast_unsigned()).cast_signed().dot(i16x8::ONE)
        });
        f64::from(sums.reduce_add())
    }

    /// Σ amount × probability, with the margin, in the amounts' unit.
    #[inline(never)]
    pub(crate) fn expected(&self, item: usize, amounts: &[i16x8]) -> f64 {
        let (amounts, chances) = (amounts.as_chunks::<BLOCK>(), self.row(item).as_chunks::<BLOCK>());
        let widened = |lanes: i32x4| {
            let halves: u64x2 = cast(lanes);
            (halves >> 32u32) + (halves & u64x2::splat(u32::MAX.into()))
        };
        let mut steps = widened(sum_of(amounts.1, chances.1, i16x8::dot));
        for (amounts, chances) in amounts.0.iter().zip(chances.0) {
            steps += widened(sum_of(amounts, chances, i16x8::dot));
        }
        (steps.reduce_add() as i64 as f64 + self.margin() * CHANCE_STEPS) * self.chance_steps[item]
    }

    /// The amounts that are left once the item is added, rounded up.
    #[inline(never)]
    pub(crate) fn lower(&self, item: usize, amounts: &[i16x8], left: &mut [i16x8]) {
        let pairs = left.iter_mut().zip(amounts);
        let missed = |amount: i16x8, chance: u16x8| amount - amount.cast_unsigned().mul_keep_high(chance).cast_signed();
        if let Some(&chance) = self.only_low_chances.get(item) {
            for ((left, &amount), steps) in pairs.zip(self.row(item)) {
                *left = missed(amount, steps.simd_gt(i16x8::ZERO).cast_unsigned() & u16x8::splat(chance));
            }
        } else if self.low_chances.is_empty() {
            let error = i16x8::splat(self.deficit_error);
            for ((left, &amount), &deficit) in pairs.zip(self.row(item)) {
                *left = amount.min(deficit.saturating_add(error));
            }
        } else {
            for ((left, &amount), &chance) in pairs.zip(&self.low_chances[item * self.vectors..]) {
                *left = missed(amount, chance);
            }
        }
    }
}

/// Sums `term` over two rows. The lanes wrap around.
#[inline(always)]
fn sum_of(left: &[i16x8], right: &[i16x8], term: impl Fn(i16x8, i16x8) -> i32x4) -> i32x4 {
    let mut sums = [i32x4::ZERO; STRIDE];
    for (left, right) in left.as_chunks::<STRIDE>().0.iter().zip(right.as_chunks::<STRIDE>().0) {
        for ((sum, &left), &right) in sums.iter_mut().zip(left).zip(right) {
            *sum += term(left, right);
        }
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}

#[cfg(test)]
mod tests {
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;
    use wide::bytemuck::cast_slice;

    use super::*;
    use crate::random::Random;

    #[test]
    fn each_vector_kernel_gives_the_scalar_result_at_every_length() {
        let mut random = Random::new(1);
        for vectors in (STRIDE..=3 * BLOCK).step_by(STRIDE) {
            // Every other number is the largest, to meet any overflow.
            let mut draw = |most: usize| -> Vec<i16x8> {
                let mut lane = |_| random.below(2 * most).min(most) as i16;
                (0..vectors).map(|_| i16x8::from_array(std::array::from_fn(&mut lane))).collect()
            };
            let (amounts, deficits, chances) = (draw(TOP as usize), draw(ABSENT as usize), draw(CHANCE_STEPS as usize));
            let table = |rows: &[i16x8], low_chances: &[u16x8], only_low_chances: &[u16]| Rounded {
                unit: 1.0,
                is_exact: false,
                deficit_error: 1,
                vectors,
                rows: rows.to_vec(),
                chance_steps: vec![1.0],
                low_chances: low_chances.to_vec(),
                only_low_chances: only_low_chances.to_vec(),
            };
            let scalar = |row: &[i16x8], term: fn(i64, i64) -> i64| -> Vec<i64> {
                let pairs = cast_slice::<_, i16>(&amounts).iter().zip(cast_slice::<_, i16>(row));
                pairs.map(|(&amount, &number)| term(amount.into(), number.into())).collect()
            };
            let total = |terms: Vec<i64>| terms.iter().sum::<i64>() as f64;
            let lowered = |table: Rounded| -> Vec<i64> {
                let mut left = amounts.clone();
                table.lower(0, &amounts, &mut left);
                cast_slice::<_, i16>(&left).iter().map(|&amount| amount.into()).collect()
            };
            let (best, independent) = (table(&deficits, &[], &[]), table(&chances, cast_slice(&deficits), &[]));
            assert_eq!(best.excess(0, &amounts), total(scalar(&deficits, |amount, deficit| (amount - deficit).max(0))));
            let expected = total(scalar(&chances, |amount, chance| amount * chance));
            assert_eq!(independent.expected(0, &amounts), expected + independent.margin() * CHANCE_STEPS);
            assert_eq!(lowered(best), scalar(&deficits, |amount, deficit| amount.min(deficit + 1)));
            assert_eq!(lowered(independent), scalar(&deficits, |amount, chance| amount - ((amount * chance) >> 16)));
            let uniform = |amount, steps| if steps > 0 { amount - ((amount * 50_000) >> 16) } else { amount };
            assert_eq!(lowered(table(&chances, &[], &[50_000])), scalar(&chances, uniform));
        }
    }
}
