//! Rows of features as a sum over targets, whose pairs are measured when they are read.

use std::sync::Arc;

use super::bounds::BLOCK;
use super::screen::RoughGains;
use super::space::Nearest;
use crate::model::Error;
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Aggregation, Distances, Row, RowBuffer, Rows, Screen, Structure, Targets, Terms};
use crate::team::Team;
use crate::work::{Meter, Pausable};

impl Structure for Arc<Nearest> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(self.any_oracle())
    }

    fn prepare(&self, team: &Team, bytes: u64, work: u64) -> f64 {
        self.bounds.prepare(team, bytes / 2, work)
    }

    fn screen(&self, bytes: u64) -> Option<Box<dyn Screen>> {
        (!self.is_small()).then(|| Box::new(RoughGains::new(self, bytes / 2)) as _)
    }

    fn value_grid(&self) -> Option<f64> {
        self.value_grid
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn demand(&self) -> Option<f64> {
        Some(self.len() as f64)
    }

    fn distances(&self) -> Option<&dyn Distances> {
        self.is_in_distances.then_some(&**self as _)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::over_targets(&**self)
    }
}

impl Distances for Nearest {
    fn weights(&self) -> Vec<f64> {
        vec![1.0; self.len()]
    }

    fn longest(&self) -> f64 {
        self.far
    }

    fn to_target(&self, target: usize) -> Vec<f64> {
        self.distances_from(target)
    }

    fn nearest(&self, items: &[usize]) -> Vec<Option<(usize, f64)>> {
        let assignment = self.assignment(items);
        (0..self.len()).map(|row| assignment.nearest.get(row).copied()).collect()
    }
}

impl Targets for &Nearest {
    fn aggregation(&self) -> Aggregation {
        Aggregation::Best
    }

    fn pair_count(&self) -> u64 {
        (self.len() as u64).pow(2)
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        let mut open: Vec<_> = self.assignment(set).nearest.iter().map(|&(_, to)| 0.0 - self.benefit(to)).collect();
        open.resize(self.len(), 0.0);
        open
    }

    /// As if every row were chosen, which needs no search.
    fn least_open(&self, _: &[usize]) -> Vec<f64> {
        vec![-self.far; self.len()]
    }

    fn rows<'a>(&'a self, open: &'a [f64]) -> Box<dyn Rows + 'a> {
        // A hair more, for the rounding here and in a benefit.
        let limit = |open: &f64| self.bounds.rough.limit(self.far * (1.0 + 1e-15) + open);
        Box::new(Balls { space: self, limits: open.iter().map(limit).collect() })
    }
}

/// Round each target, the items that can gain from it.
struct Balls<'a> {
    space: &'a Nearest,
    limits: Vec<f32>,
}

impl Rows for Balls<'_> {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        self.space.measure_below(item, &self.limits, buffer);
        buffer.numbers.iter_mut().for_each(|number| *number = -self.space.benefit(*number));
        Row::Listed { targets: &buffer.targets, numbers: &buffer.numbers, rates: &[] }
    }

    fn at_once(&self) -> usize {
        if self.space.bounds.is_stored() { 1 } else { BLOCK }
    }

    fn read_ahead(&self, items: &[usize], buffer: &mut RowBuffer) {
        let items: Vec<_> = items.iter().map(|&item| item as u32).collect();
        self.space.bounds.read_ahead(&items, &mut buffer.ahead);
    }

    fn work(&self, length: usize) -> u64 {
        self.space.bounds.work_per_row(BLOCK) + length as u64 * self.space.exact.work_per_pair()
    }
}
