//! The rows with their distances and benefits.

use std::sync::{Arc, Mutex};

use super::assignment::Assignment;
use super::bounds::{Bounds, places_below};
use super::rough::Rough;
use crate::objective::features::exact::Exact;
use crate::objective::kernels::accurate_sum;
use crate::objective::structure::RowBuffer;
use crate::team::lock;

pub(crate) struct Nearest {
    pub(super) exact: Exact,
    pub(super) bounds: Bounds,
    /// A row's benefit is what its distance falls short of this.
    pub far: f64,
    /// Whether no distance is longer, so that the best set has the least total.
    pub(super) is_in_distances: bool,
    pub(super) value_grid: Option<f64>,
    /// Of the set asked about last. The next is mostly the same, or close to it.
    last: Mutex<Arc<Assignment>>,
}

impl Nearest {
    /// `far` is above 0, and no distance is over twice that. For cosines the centre is 0.
    pub(in crate::objective::features) fn new(exact: Exact, centre: &[f64], far: f64) -> Self {
        let bounds = Bounds::new(Rough::new(&exact, centre, far), exact.len());
        Self { exact, bounds, far, is_in_distances: false, value_grid: None, last: Mutex::default() }
    }

    pub(in crate::objective::features) fn in_distances(self, value_grid: Option<f64>) -> Self {
        Self { is_in_distances: true, value_grid, ..self }
    }

    pub fn len(&self) -> usize {
        self.exact.len()
    }

    pub fn benefit(&self, distance: f64) -> f64 {
        (self.far - distance).max(0.0)
    }

    /// The value of all rows together.
    pub(super) fn ceiling(&self) -> f64 {
        self.far * self.len() as f64
    }

    /// What a set's value and its total distance add up to, if they do.
    pub fn distance_offset(&self) -> Option<f64> {
        self.is_in_distances.then(|| self.ceiling())
    }

    /// Each row's distance from this one.
    pub fn distances_from(&self, row: usize) -> Vec<f64> {
        let mut distances = vec![0.0; self.len()];
        self.exact.gather(row, &self.bounds.all, &mut distances);
        distances
    }

    /// Visits the rows that get something from this one, with what they get.
    #[cfg(any(test, feature = "files", target_arch = "wasm32"))]
    pub fn for_each_pair(&self, item: usize, mut visit: impl FnMut(u32, f64)) {
        let benefits = self.distances_from(item).into_iter().map(|distance| self.benefit(distance));
        (0..).zip(benefits).filter(|&(_, benefit)| benefit > 0.0).for_each(|(row, benefit)| visit(row, benefit));
    }

    /// Lists the rows whose bound from this one is below their limit, with their distances.
    pub(super) fn measure_below(&self, row: usize, limits: &[f32], buffer: &mut RowBuffer) {
        places_below(self.bounds.row(row, &mut buffer.ahead), limits, &mut buffer.targets);
        buffer.numbers.resize(buffer.targets.len(), 0.0);
        self.exact.gather(row, &buffer.targets, &mut buffer.numbers);
    }

    /// Each row's nearest among these distinct items, the earliest among equals.
    pub fn assignment(&self, items: &[usize]) -> Arc<Assignment> {
        if items.is_empty() {
            return Arc::default();
        }
        let last = lock(&self.last).clone();
        let assignment = Arc::new(last.moved_to(items, &self.exact, &self.bounds));
        *lock(&self.last) = assignment.clone();
        assignment
    }

    pub fn value(&self, items: &[usize]) -> f64 {
        accurate_sum(self.assignment(items).nearest.iter().map(|&(_, distance)| self.benefit(distance)))
    }

    /// The offset minus the value would lose digits.
    pub fn total_distance(&self, items: &[usize]) -> f64 {
        accurate_sum(self.assignment(items).nearest.iter().map(|&(_, distance)| distance))
    }

    /// For each of these items, whether no other of them is as near to its own row.
    pub fn surely_needed(&self, items: &[usize]) -> Vec<bool> {
        let (assignment, mut has_twin) = (self.assignment(items), vec![false; self.len()]);
        for &item in items {
            let nearest = assignment.nearest[item].0;
            if nearest != item {
                (has_twin[item], has_twin[nearest]) = (true, true);
            }
        }
        items.iter().map(|&item| !has_twin[item]).collect()
    }
}
