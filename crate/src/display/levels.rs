//! The Lagrangian bound at levels that a student sets.

use serde::Serialize;

use super::served::{Pairs, instance_of};
use crate::model::Error;
use crate::problem::Problem;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct LevelBound {
    /// The sum of the levels.
    pub base: f64,
    /// For each item, what it offers above the levels.
    pub excess: Vec<f64>,
    /// The items with the most of that, as many as may be chosen.
    pub counted: Vec<usize>,
    /// No feasible set is worth more.
    pub bound: f64,
}

impl Problem {
    /// For coverage or facility location. Of the constraints, only a limit on the number of items is used.
    pub(crate) fn level_bound(&self, levels: &[f64]) -> Result<LevelBound, Error> {
        let summary = instance_of(self)?.summary();
        if !["coverage", "facility"].contains(&summary.objective) {
            return Err(Error::input("objective", "levels bound only coverage and facility location"));
        }
        if levels.len() != summary.targets || !levels.iter().all(|level| (0.0..f64::INFINITY).contains(level)) {
            return Err(Error::input("levels", "must be one finite number from 0 for each target"));
        }
        let mut pairs = Pairs::new(self, &[])?;
        let mut excess = vec![0.0; summary.items];
        for (item, sum) in excess.iter_mut().enumerate() {
            pairs.for_each(item, |target, benefit| *sum += (benefit - levels[target]).max(0.0));
        }
        let mut counted: Vec<_> = (0..summary.items).collect();
        counted.sort_by_key(|&item| std::cmp::Reverse(f64::to_bits(excess[item])));
        counted.truncate(summary.limit.unwrap_or(usize::MAX));
        let base = levels.iter().fold(0.0, |sum, level| sum + level);
        Ok(LevelBound { bound: counted.iter().fold(base, |sum, &item| sum + excess[item]), base, excess, counted })
    }
}
