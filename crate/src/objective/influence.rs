//! Bipartite influence. A target's level is the probability that it is still inactive.

use wide::f64x2;

use super::direct::direct_value;
use super::kernels;
use super::levels::{LevelOracle, Rule};
use super::oracle::Oracle;
use super::rows::{Rows, SparseRows};
use super::structure::{self, Aggregation, Row, RowBuffer, Structure, Targets, Terms};
use crate::model::{Error, Objective, Probability};
use crate::work::{Meter, Pausable};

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

#[derive(Clone, Copy)]
pub(super) struct Chances<'a> {
    objective: &'a Objective,
    reaches: &'a [Vec<u32>],
    probabilities: &'a [Probability],
    /// Whether each item has one probability for all its targets.
    is_uniform: bool,
}

impl<'a> Chances<'a> {
    pub(super) fn new(objective: &'a Objective) -> Self {
        let (reaches, probabilities) = match objective {
            Objective::Influence { reaches, probabilities, .. } => (&reaches[..], &probabilities[..]),
            _ => (&[][..], &[][..]),
        };
        let is_uniform = probabilities.iter().all(|probability| matches!(probability, Probability::Uniform(_)));
        Self { objective, reaches, probabilities, is_uniform }
    }
}

/// Dominance does not hold: a weaker item still adds something beside a stronger one.
impl Structure for Chances<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        let ceiling = direct_value(self.objective, 0..self.reaches.len()).unwrap_or(f64::INFINITY);
        let rows = Rows::by_density(SparseRows::of(self.objective));
        Ok(LevelOracle::<Influence>::boxed(rows, vec![1.0; self.objective.target_count()], ceiling))
    }

    fn demand(&self) -> Option<f64> {
        Some(self.objective.target_count() as f64)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::over_targets(*self)
    }
}

impl Targets for Chances<'_> {
    fn aggregation(&self) -> Aggregation {
        Aggregation::Independent
    }

    fn pair_count(&self) -> u64 {
        self.objective.pair_count() as u64
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        self.objective.target_values(set.iter().copied()).into_iter().flatten().map(|active| 1.0 - active).collect()
    }

    fn rows<'a>(&'a self, _: &'a [f64]) -> Box<dyn structure::Rows + 'a> {
        Box::new(*self)
    }

    fn only_probability(&self, item: usize) -> Option<f64> {
        self.is_uniform.then(|| self.probabilities[item].at(0))
    }
}

impl structure::Rows for Chances<'_> {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        let count = if self.is_uniform { 0 } else { self.reaches[item].len() };
        buffer.in_order(&self.reaches[item], (0..count).map(|at| self.probabilities[item].at(at)))
    }
}
