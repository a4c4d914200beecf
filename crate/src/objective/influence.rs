//! Bipartite influence. A target's level is the probability that it is still inactive.

use wide::f64x2;

use super::levels::{LevelOracle, Rule};
use super::rows::{Rows, SparseRows};
use super::{Oracle, direct_value, kernels};
use crate::model::Objective;

#[derive(Clone)]
struct Influence;

impl Rule for Influence {
    #[inline]
    fn gain(rows: &Rows, item: usize, inactive: &[f64]) -> f64 {
        match rows {
            Rows::Dense(rows) => kernels::dot(&rows[item], inactive),
            Rows::Sparse(rows) => kernels::gather(rows.row(item), inactive, |inactive, chance| inactive * chance),
        }
    }

    #[inline]
    fn step(inactive: f64x2, chance: f64x2) -> (f64x2, f64x2) {
        (inactive * chance, inactive * (f64x2::ONE - chance))
    }
}

pub(super) fn oracle(objective: &Objective) -> Box<dyn Oracle> {
    let ceiling = direct_value(objective, 0..objective.item_count()).unwrap_or(f64::INFINITY);
    let rows = Rows::by_density(SparseRows::of(objective));
    LevelOracle::<Influence>::boxed(rows, vec![1.0; objective.target_count()], ceiling)
}
