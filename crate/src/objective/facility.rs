//! Facility location. A target's level is the best benefit that it has so far.

use wide::f64x2;

use super::levels::{LevelOracle, Rule};
use super::rows::{Rows, SparseRows};
use super::{Oracle, direct_value, kernels};
use crate::model::Objective;

#[derive(Clone)]
pub(super) struct Facility;

impl Rule for Facility {
    #[inline]
    fn gain(rows: &Rows, item: usize, best: &[f64]) -> f64 {
        match rows {
            Rows::Dense(rows) => kernels::excess(&rows[item], best),
            Rows::Sparse(rows) => {
                kernels::gather(rows.row(item), best, |best, benefit| (benefit - best).fast_max(f64x2::ZERO))
            }
        }
    }

    #[inline]
    fn step(best: f64x2, benefit: f64x2) -> (f64x2, f64x2) {
        let raised = benefit.fast_max(best);
        (raised - best, raised)
    }
}

pub(super) fn oracle(objective: &Objective) -> Box<dyn Oracle> {
    let ceiling = direct_value(objective, 0..objective.item_count()).unwrap_or(f64::INFINITY);
    let rows = Rows::by_density(SparseRows::of(objective));
    LevelOracle::<Facility>::boxed(rows, vec![0.0; objective.target_count()], ceiling)
}
