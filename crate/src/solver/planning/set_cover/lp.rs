//! The LP of a set cover, by the steps of [`primal_dual`](crate::bound::primal_dual) on rows that are plain lists.

use super::matrix::{Lists, Matrix};
use crate::work::Meter;

/// Covers the rounding of a bound, as a share of what it adds up.
const ROUNDING: f64 = 1e-10;
/// The share of the way to the weight that balances the last moves, on a log scale.
const WEIGHT_SMOOTHING: f64 = 0.3;

/// What the matrix's prices prove.
pub(super) struct Pricing {
    /// No cover costs less.
    pub bound: f64,
    /// Each column's cost, less the prices of its rows.
    pub reduced_costs: Vec<f64>,
    /// The Lagrangian at the fractions. It is no bound, but nears the LP's value sooner.
    pub estimate: f64,
}

pub(super) fn price(matrix: &Matrix) -> Pricing {
    let mut reduced_costs = vec![0.0; matrix.columns.len()];
    sum_over(&matrix.columns, &matrix.prices, &mut reduced_costs);
    let collected: f64 = matrix.prices.iter().zip(&matrix.needs).map(|(price, &need)| price * f64::from(need)).sum();
    let (mut bound, mut estimate, mut largest) = (collected, collected, collected);
    for ((reduced, cost), fraction) in reduced_costs.iter_mut().zip(&matrix.costs).zip(&matrix.fractions) {
        largest = largest.max(*cost);
        *reduced = cost - *reduced;
        bound += reduced.min(0.0);
        estimate += *reduced * fraction;
    }
    Pricing { bound: bound - ROUNDING * (largest + (collected - bound)), reduced_costs, estimate }
}

/// The columns whose fraction a trial holds at 0 or 1.
pub(super) type Held<'a> = &'a [(usize, f64)];

/// Takes steps from the matrix's point, and leaves it at the last.
pub(super) async fn tune(meter: &mut dyn Meter, matrix: &mut Matrix, steps: usize, held: Held<'_>) {
    if matrix.weight == 0.0 {
        let cheapest = |row: &[u32]| row.iter().map(|&column| matrix.costs[column as usize]).fold(f64::MAX, f64::min);
        matrix.weight = (matrix.rows.iter().map(cheapest).sum::<f64>() / matrix.rows.len().max(1) as f64).max(1.0);
    }
    let primal_steps: Vec<_> = matrix.columns.iter().map(|list| 1.0 / (matrix.weight * list.len() as f64)).collect();
    let dual_steps: Vec<_> = matrix.rows.iter().map(|list| matrix.weight / list.len() as f64).collect();
    let anchor = (matrix.fractions.clone(), matrix.prices.clone());
    let (mut reflected, mut activity) = anchor.clone();
    for step in 1..=steps {
        // The last step is a plain one, which ends inside the bounds.
        let (pull, reach) = if step == steps { (0.0, 0.5) } else { (1.0 / (step + 1) as f64, 1.0) };
        let blend = |own: f64, reflected: f64, anchor: f64| {
            let far = own + reach * (reflected - own);
            far + pull * (anchor - far)
        };
        sum_over(&matrix.columns, &matrix.prices, &mut reflected);
        for (((new, own), cost), size) in
            reflected.iter_mut().zip(&matrix.fractions).zip(&matrix.costs).zip(&primal_steps)
        {
            *new = 2.0 * (own + size * (*new - cost)).clamp(0.0, 1.0) - own;
        }
        held.iter().for_each(|&(column, fraction)| reflected[column] = 2.0 * fraction - matrix.fractions[column]);
        sum_over(&matrix.rows, &reflected, &mut activity);
        for ((own, &new), &anchor) in matrix.fractions.iter_mut().zip(&reflected).zip(&anchor.0) {
            *own = blend(*own, new, anchor);
        }
        let rows = activity.iter().zip(&matrix.needs).zip(dual_steps.iter().zip(&anchor.1));
        for (own, ((covered, &need), (size, &anchor))) in matrix.prices.iter_mut().zip(rows) {
            *own = blend(*own, 2.0 * (*own + size * (f64::from(need) - covered)).max(0.0) - *own, anchor);
        }
        meter.spend(matrix.size()).await;
    }
    // Whatever the steps did, the prices that enter a bound are finite and have the right sign.
    matrix.prices.iter_mut().for_each(|price| *price = if price.is_finite() { price.max(0.0) } else { 0.0 });
    let moved = |from: &[f64], to: &[f64], steps: &[f64]| {
        from.iter().zip(to).zip(steps).map(|((from, to), step)| (to - from) * (to - from) / step).sum::<f64>()
    };
    let balance = moved(&anchor.1, &matrix.prices, &dual_steps) / moved(&anchor.0, &matrix.fractions, &primal_steps);
    if balance.is_normal() && held.is_empty() {
        matrix.weight *= balance.sqrt().clamp(0.25, 4.0).powf(WEIGHT_SMOOTHING);
    }
}

#[inline(never)]
fn sum_over(lists: &Lists, numbers: &[f64], sums: &mut [f64]) {
    for (sum, list) in sums.iter_mut().zip(lists.iter()) {
        let (pairs, rest) = list.as_chunks::<2>();
        let first = [rest.first().map_or(0.0, |&at| numbers[at as usize]), 0.0];
        let lanes =
            pairs.iter().fold(first, |sum, at| [sum[0] + numbers[at[0] as usize], sum[1] + numbers[at[1] as usize]]);
        *sum = lanes[0] + lanes[1];
    }
}
