//! Coverage, decay and p-median on a table of distances. Benefits are worked out as rows are read.

use super::coverage::Coverage;
use super::facility::Facility;
use super::grid::common_step;
use super::kernels::accurate_sum;
use super::levels::LevelOracle;
use super::oracle::Oracle;
use super::rows::{Rows, SparseRows};
use super::structure::{self, Aggregation, Covers, Distances, Row, RowBuffer, Structure, Targets, Terms};
use crate::model::{DistanceTable, Error, Service};
use crate::work::{Meter, Pausable};

impl DistanceTable {
    /// What the target gets at this distance.
    #[inline]
    pub(super) fn benefit(&self, target: usize, distance: f64) -> f64 {
        self.demand.service.benefit(self.demand.weights[target], distance, self.far())
    }

    /// For a median: a set's value and its total distance add up to this.
    pub(crate) fn distance_offset(&self) -> Option<f64> {
        let offset = || accurate_sum(self.demand.weights.iter().map(|weight| weight * self.far()));
        (self.demand.service == Service::Median).then(offset)
    }

    /// The offset minus the value would lose digits.
    pub(crate) fn total_distance(&self, items: &[usize]) -> f64 {
        let distances = self.nearest(items).into_iter().map(|nearest| nearest.map_or(self.far(), |pair| pair.1));
        accurate_sum(distances.zip(&self.demand.weights).map(|(distance, weight)| weight * distance))
    }

    /// Replaces `numbers` with an item's benefits times `sign`, in the order of its distances.
    fn write_benefits(&self, item: usize, sign: f64, numbers: &mut Vec<f64>) {
        let (weights, service, far) = (&self.demand.weights, self.demand.service, self.far());
        let signed = |(&weight, &distance): (&f64, &f64)| sign * service.benefit(weight, distance, far);
        let distances = &self.pairs.distances[item];
        numbers.clear();
        match self.pairs.serves.get(item) {
            Some(targets) => numbers.extend(targets.iter().map(|&at| &weights[at as usize]).zip(distances).map(signed)),
            None => numbers.extend(weights.iter().zip(distances).map(signed)),
        }
    }

    fn benefits(&self, item: usize) -> Vec<f64> {
        let mut benefits = Vec::new();
        self.write_benefits(item, 1.0, &mut benefits);
        benefits
    }

    fn target_values(&self, items: impl IntoIterator<Item = usize>) -> Vec<f64> {
        let mut nearest = vec![f64::INFINITY; self.demand.weights.len()];
        for item in items {
            self.for_each_distance(item, |target, distance| nearest[target] = nearest[target].min(distance));
        }
        nearest.into_iter().enumerate().map(|(target, distance)| self.benefit(target, distance)).collect()
    }

    fn coverage(&self) -> Option<Coverage<'_>> {
        self.is_coverage().then(|| Coverage::new(&self.demand.weights, &self.pairs.serves))
    }

    /// As [`Rows::by_density`], without a sparse copy of a dense table.
    fn benefit_rows(&self) -> Rows {
        let (items, targets) = (0..self.item_count(), self.demand.weights.len());
        if self.missing_pairs <= 2 * self.pair_count() as u64 {
            let spread = |item| {
                let mut row = vec![0.0; targets];
                self.for_each_distance(item, |target, distance| row[target] = self.benefit(target, distance));
                row
            };
            return Rows::Dense(items.map(spread).collect());
        }
        let mut rows = SparseRows::new(targets);
        for item in items {
            self.for_each_distance(item, |target, distance| rows.push(target as u32, self.benefit(target, distance)));
            rows.end_row();
        }
        Rows::Sparse(rows)
    }
}

impl Structure for &DistanceTable {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        if let Some(coverage) = self.coverage() {
            return coverage.oracle();
        }
        let ceiling = accurate_sum(self.target_values(0..self.item_count()));
        Ok(LevelOracle::<Facility>::boxed(self.benefit_rows(), vec![0.0; self.demand.weights.len()], ceiling))
    }

    fn value_grid(&self) -> Option<f64> {
        match self.coverage() {
            Some(coverage) => coverage.value_grid(),
            None => common_step((0..self.item_count()).map(|item| self.benefits(item))),
        }
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn covers(&self) -> Option<Covers> {
        self.coverage()?.covers()
    }

    fn distances(&self) -> Option<&dyn Distances> {
        Some(*self)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        self.coverage().map_or_else(|| Terms::over_targets(*self), Terms::over_targets)
    }
}

impl Distances for DistanceTable {
    fn weights(&self) -> Vec<f64> {
        self.demand.weights.clone()
    }

    fn longest(&self) -> f64 {
        self.longest
    }

    fn to_target(&self, target: usize) -> Vec<f64> {
        (0..self.item_count()).map(|item| self.distance(item, target)).collect()
    }

    fn nearest(&self, items: &[usize]) -> Vec<Option<(usize, f64)>> {
        let mut nearest = vec![None; self.demand.weights.len()];
        for &item in items {
            self.for_each_distance(item, |target, distance| {
                if nearest[target].is_none_or(|(_, least)| distance < least) {
                    nearest[target] = Some((item, distance));
                }
            });
        }
        nearest
    }
}

impl Targets for &DistanceTable {
    fn aggregation(&self) -> Aggregation {
        Aggregation::Best
    }

    fn pair_count(&self) -> u64 {
        DistanceTable::pair_count(self) as u64
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        self.target_values(set.iter().copied()).into_iter().map(|benefit| 0.0 - benefit).collect()
    }

    fn rows<'a>(&'a self, _: &'a [f64]) -> Box<dyn structure::Rows + 'a> {
        Box::new(*self)
    }
}

impl structure::Rows for &DistanceTable {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        let Some(targets) = self.pairs.serves.get(item) else {
            self.write_benefits(item, -1.0, &mut buffer.numbers);
            return Row::Full(&buffer.numbers);
        };
        let pairs = targets.iter().zip(&self.pairs.distances[item]);
        buffer.in_order(targets, pairs.map(|(&target, &distance)| -self.benefit(target as usize, distance)))
    }
}
