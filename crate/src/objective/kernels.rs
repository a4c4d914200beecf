//! Double-precision kernels on 128-bit vectors: SSE2 or NEON natively, SIMD128 in wasm. The order of the additions is
//! fixed, so every platform gets the same bits.

use wide::f64x2;

/// Sums `term` over two rows of one length. Four accumulators hide the latency of the additions.
#[inline(always)]
fn sum_of(left: &[f64], right: &[f64], term: impl Fn(f64x2, f64x2) -> f64x2) -> f64 {
    let ((left_blocks, left_rest), (right_blocks, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    let mut sums = [f64x2::ZERO; 4];
    for (a, b) in left_blocks.iter().zip(right_blocks) {
        for (lane, sum) in sums.iter_mut().enumerate() {
            let at = 2 * lane;
            *sum += term(f64x2::from_array([a[at], a[at + 1]]), f64x2::from_array([b[at], b[at + 1]]));
        }
    }
    for (&a, &b) in left_rest.iter().zip(right_rest) {
        sums[0] += term(f64x2::from_array([a, 0.0]), f64x2::from_array([b, 0.0]));
    }
    let [low, high] = ((sums[0] + sums[1]) + (sums[2] + sums[3])).to_array();
    low + high
}

/// As `sum_of`, in the same order, for a `step` that gives a term and a number to store in `out`.
#[inline(always)]
pub(super) fn sum_and_store(
    (left, right): (&[f64], &[f64]),
    out: &mut [f64],
    step: impl Fn(f64x2, f64x2) -> (f64x2, f64x2),
) -> f64 {
    let ((left_blocks, left_rest), (right_blocks, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    let (out_blocks, out_rest) = out.as_chunks_mut::<8>();
    let mut sums = [f64x2::ZERO; 4];
    for ((a, b), out) in left_blocks.iter().zip(right_blocks).zip(out_blocks) {
        for (lane, sum) in sums.iter_mut().enumerate() {
            let at = 2 * lane;
            let (term, stored) = step(f64x2::from_array([a[at], a[at + 1]]), f64x2::from_array([b[at], b[at + 1]]));
            *sum += term;
            [out[at], out[at + 1]] = stored.to_array();
        }
    }
    for ((&a, &b), out) in left_rest.iter().zip(right_rest).zip(out_rest) {
        let (term, stored) = step(f64x2::from_array([a, 0.0]), f64x2::from_array([b, 0.0]));
        sums[0] += term;
        *out = stored.to_array()[0];
    }
    let [low, high] = ((sums[0] + sums[1]) + (sums[2] + sums[3])).to_array();
    low + high
}

/// Σ max(row − levels, 0).
pub(crate) fn excess(row: &[f64], levels: &[f64]) -> f64 {
    sum_of(row, levels, |benefit, level| (benefit - level).fast_max(f64x2::ZERO))
}

/// Σ left × right.
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    sum_of(left, right, |a, b| a * b)
}

/// Σ min(left, right).
pub(super) fn overlap(left: &[f64], right: &[f64]) -> f64 {
    sum_of(left, right, |a, b| a.fast_min(b))
}

/// Adds factor × other to the row.
pub(crate) fn add_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(number, other)| *number += factor * other);
}

/// Sums `term(levels[target], number)` over a sparse row.
#[inline(always)]
pub(crate) fn gather(
    (targets, numbers): (&[u32], &[f64]),
    levels: &[f64],
    term: impl Fn(f64x2, f64x2) -> f64x2,
) -> f64 {
    let ((target_blocks, target_rest), (number_blocks, number_rest)) =
        (targets.as_chunks::<4>(), numbers.as_chunks::<4>());
    let mut sums = [f64x2::ZERO; 2];
    for (at, number) in target_blocks.iter().zip(number_blocks) {
        let level = |lane: usize| levels[at[lane] as usize];
        sums[0] += term(f64x2::from_array([level(0), level(1)]), f64x2::from_array([number[0], number[1]]));
        sums[1] += term(f64x2::from_array([level(2), level(3)]), f64x2::from_array([number[2], number[3]]));
    }
    for (&target, &number) in target_rest.iter().zip(number_rest) {
        sums[0] += term(f64x2::from_array([levels[target as usize], 0.0]), f64x2::from_array([number, 0.0]));
    }
    let [low, high] = (sums[0] + sums[1]).to_array();
    low + high
}

/// Σ levels[target].
#[inline(always)]
pub(crate) fn gather_sum(targets: &[u32], levels: &[f64]) -> f64 {
    let (blocks, rest) = targets.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for block in blocks {
        for (sum, &target) in sums.iter_mut().zip(block) {
            *sum += levels[target as usize];
        }
    }
    rest.iter().fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, &target| sum + levels[target as usize])
}

/// Neumaier's compensated sum, whose error does not grow with the number of terms.
pub(crate) fn accurate_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, lost) = terms.into_iter().fold((0.0, 0.0), |(sum, lost): (f64, f64), term| {
        let next = sum + term;
        (next, lost + if sum.abs() >= term.abs() { (sum - next) + term } else { (term - next) + sum })
    });
    sum + lost
}

#[cfg(test)]
mod tests {
    #[cfg(target_arch = "wasm32")]
    use wasm_bindgen_test::wasm_bindgen_test as test;

    use super::*;
    use crate::random::Random;

    /// In eighths, so that a sum is exact in any order.
    #[test]
    fn each_vector_kernel_gives_the_scalar_sum_at_every_length() {
        let mut random = Random::new(1);
        for length in 0..70 {
            let [left, right] =
                [(); 2].map(|()| (0..length).map(|_| random.rounded(-9.0, 9.0, 8.0)).collect::<Vec<_>>());
            let targets: Vec<_> = (0..length).map(|_| random.below(length) as u32).collect();
            let scalar = |term: &dyn Fn(usize) -> f64| (0..length).map(term).sum::<f64>();
            assert_eq!(dot(&left, &right), scalar(&|at| left[at] * right[at]));
            assert_eq!(excess(&left, &right), scalar(&|at| (left[at] - right[at]).max(0.0)));
            assert_eq!(gather_sum(&targets, &left), scalar(&|at| left[targets[at] as usize]));
            let gathered = gather((&targets, &right), &left, |level, number| level * number);
            assert_eq!(gathered, scalar(&|at| left[targets[at] as usize] * right[at]));
            let mut stored = vec![f64::NAN; length];
            assert_eq!(sum_and_store((&left, &right), &mut stored, |a, b| (a * b, a - b)), dot(&left, &right));
            assert!((0..length).all(|at| stored[at] == left[at] - right[at]));
        }
    }
}
