//! An item changes only the rows that it is nearer to than the set is, so a gain measures few besides those.

use std::sync::Arc;

use super::space::Nearest;
use crate::model::Objective;
use crate::objective::facility;
use crate::objective::oracle::Oracle;
use crate::objective::structure::RowBuffer;

/// Up to so many pairs, and so much work to measure them, a table of exact benefits is quicker.
const MOST_PAIRS_LISTED: u64 = if cfg!(test) { 1 } else { 1_000_000 };
const MOST_WORK_LISTING: u64 = 30_000_000;
/// The most bounds kept for the items of one set.
const MOST_BOUNDS_KEPT: usize = 40_000_000;

impl Nearest {
    pub(super) fn is_small(&self) -> bool {
        let pairs = (self.len() as u64).pow(2);
        pairs <= MOST_PAIRS_LISTED && pairs * self.exact.work_per_pair() <= MOST_WORK_LISTING
    }

    /// The oracle at the empty set.
    pub(super) fn any_oracle(self: &Arc<Self>) -> Box<dyn Oracle> {
        if !self.is_small() {
            return Box::new(NearestOracle::new(self.clone()));
        }
        let benefits = |item| self.distances_from(item).into_iter().map(|distance| self.benefit(distance)).collect();
        facility::oracle(&Objective::Facility { benefits: (0..self.len()).map(benefits).collect() })
    }

    /// One that will be asked about these items again and again.
    pub(in crate::objective::features) fn oracle_among(self: &Arc<Self>, items: &[usize]) -> NearestOracle {
        let mut oracle = NearestOracle::new(self.clone());
        let kept: Vec<_> = items.iter().take(MOST_BOUNDS_KEPT / self.len().max(1)).map(|&item| item as u32).collect();
        self.bounds.read_ahead(&kept, &mut oracle.buffer.ahead);
        oracle
    }
}

pub(in crate::objective::features) struct NearestOracle {
    space: Arc<Nearest>,
    /// Each row's distance from the set, or `far` if that is less.
    distances: Vec<f64>,
    /// The same, as the bounds are compared with it.
    pub(super) limits: Vec<f32>,
    /// The rows that additions changed, each with its old distance.
    saved: Vec<(u32, f64)>,
    /// For each added item: the length of `saved` before it, and the value after it.
    added: Vec<(usize, f64)>,
    buffer: RowBuffer,
    /// The item whose distances the buffer holds, for the present set.
    measured: Option<usize>,
}

impl NearestOracle {
    pub(super) fn new(space: Arc<Nearest>) -> Self {
        Self {
            distances: vec![space.far; space.len()],
            limits: vec![space.bounds.rough.limit(space.far); space.len()],
            saved: Vec::new(),
            added: Vec::new(),
            buffer: RowBuffer::default(),
            measured: None,
            space,
        }
    }

    /// No less than the item's gain, and without measuring a pair.
    pub(in crate::objective::features) fn bound(&mut self, item: usize) -> f64 {
        let bounds = self.space.bounds.row(item, &mut self.buffer.ahead);
        let excess = |(&limit, &bound): (&f32, &f32)| if limit > bound { limit - bound } else { 0.0 };
        let mut sums = [0.0; 8];
        for (limits, bounds) in self.limits.chunks(8).zip(bounds.chunks(8)) {
            sums.iter_mut().zip(limits.iter().zip(bounds)).for_each(|(sum, pair)| *sum += f64::from(excess(pair)));
        }
        sums.iter().sum::<f64>() * (1.0 + f64::from(f32::EPSILON)) * self.space.far
    }

    fn set_distance(&mut self, row: usize, distance: f64) {
        (self.distances[row], self.limits[row]) = (distance, self.space.bounds.rough.limit(distance));
    }
}

impl Oracle for NearestOracle {
    fn item_count(&self) -> usize {
        self.distances.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    fn gain(&mut self, item: usize) -> f64 {
        if self.measured.replace(item) != Some(item) {
            self.space.measure_below(item, &self.limits, &mut self.buffer);
        }
        let pairs = self.buffer.targets.iter().zip(&self.buffer.numbers);
        pairs.fold(0.0, |gain, (&row, distance)| gain + (self.distances[row as usize] - distance).max(0.0))
    }

    fn add(&mut self, item: usize) {
        let value = self.value() + self.gain(item);
        self.added.push((self.saved.len(), value));
        for place in 0..self.buffer.targets.len() {
            let (row, distance) = (self.buffer.targets[place], self.buffer.numbers[place]);
            if distance < self.distances[row as usize] {
                self.saved.push((row, self.distances[row as usize]));
                self.set_distance(row as usize, distance);
            }
        }
        self.measured = None;
    }

    fn undo(&mut self) {
        let Some((length, _)) = self.added.pop() else { return };
        for (row, distance) in self.saved.split_off(length) {
            self.set_distance(row as usize, distance);
        }
        self.measured = None;
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(Self {
            space: self.space.clone(),
            distances: self.distances.clone(),
            limits: self.limits.clone(),
            saved: self.saved.clone(),
            added: self.added.clone(),
            buffer: RowBuffer::default(),
            measured: None,
        })
    }

    fn ceiling(&self) -> f64 {
        self.space.ceiling()
    }

    fn work_per_gain(&self) -> u64 {
        let measured = self.distances.len() / (self.added.len() + 1);
        self.space.bounds.work_per_row(1) + measured as u64 * self.space.exact.work_per_pair()
    }
}
