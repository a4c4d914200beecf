//! A level for each target, written as the slack that it leaves.

use wide::f64x4;

use crate::objective::structure::Aggregation;
use crate::table::State;

/// Slacks to start from, given the state at a good set.
pub(super) fn slack_near(state: &State) -> Vec<f64> {
    let slack = |(&left, &full): (&f64, &f64)| match state.table.aggregation {
        Aggregation::Best => left,
        // The LP spreads its items, so they overlap less than those of any one set.
        Aggregation::Any => left + 0.6 * (full - left),
        // The tangent at the set's own point.
        Aggregation::Independent => {
            let inactive = (left / full).max(1e-3);
            full * inactive * (1.0 - inactive.ln())
        }
    };
    state.open.iter().zip(&state.table.open).map(slack).collect()
}

/// What these slacks hand out of the open amounts.
pub(super) fn handed_out(open: &[f64], slack: &[f64]) -> f64 {
    vectors(open).zip(vectors(slack)).fold(f64x4::ZERO, |sum, (open, slack)| sum + (open - slack)).reduce_add()
}

pub(super) fn vectors(numbers: &[f64]) -> impl Iterator<Item = f64x4> {
    numbers.as_chunks::<4>().0.iter().map(|&lanes| f64x4::from_array(lanes))
}
