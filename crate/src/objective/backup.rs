//! Backup coverage: a target gives its weight × min(sites in reach, N) / N.

use std::sync::Arc;

use super::grid::common_step;
use super::kernels::{accurate_sum, gather_sum};
use super::oracle::Oracle;
use super::structure::{Covers, Structure, Terms};
use super::sums::{Amounts, Curve, Sums};
use crate::model::Error;
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(crate) struct Backup {
    pub covers: Arc<Covers>,
    pub times: usize,
}

impl Backup {
    /// What one site can give the target.
    #[inline]
    pub(crate) fn share(&self, target: usize) -> f64 {
        self.covers.weights[target] / self.times as f64
    }

    /// The value of all items.
    pub(super) fn ceiling(&self) -> f64 {
        let mut counts = vec![0; self.covers.weights.len()];
        self.covers.lists.iter().flatten().for_each(|&target| counts[target as usize] += 1);
        accurate_sum((0..counts.len()).map(|target| self.share(target) * self.times.min(counts[target]) as f64))
    }

    pub(crate) fn mean_length(&self) -> u64 {
        self.covers.lists.iter().map(|list| list.len() as u64).sum::<u64>() / self.covers.lists.len().max(1) as u64
    }
}

impl Structure for Backup {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        let targets = self.covers.weights.len();
        Ok(Box::new(Counts {
            backup: self.clone(),
            counts: vec![0; targets],
            open: (0..targets).map(|target| self.share(target)).collect(),
            added: Vec::new(),
            ceiling: self.ceiling(),
            work: 5 + self.mean_length() / 2,
        }))
    }

    fn value_grid(&self) -> Option<f64> {
        Some(common_step([&self.covers.weights[..]].into_iter())? / self.times as f64)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::Concave(Arc::new(self.clone())).ready()
    }
}

impl Sums for Backup {
    fn curves(&self) -> Vec<Curve> {
        let curve = |target| Curve::Capped { slope: self.share(target), cap: self.times as f64 };
        (0..self.covers.weights.len()).map(curve).collect()
    }

    fn amounts<'a>(&'a self, item: usize, _: &'a mut Vec<f64>) -> Amounts<'a> {
        Amounts::Ones(&self.covers.lists[item])
    }

    fn work_per_item(&self) -> u64 {
        5 + self.mean_length()
    }
}

#[derive(Clone)]
struct Counts {
    backup: Backup,
    /// For each target, the chosen sites in reach, and what one more would give it.
    counts: Vec<usize>,
    open: Vec<f64>,
    /// Each added item and the value after it.
    added: Vec<(usize, f64)>,
    ceiling: f64,
    work: u64,
}

impl Counts {
    fn count(&mut self, item: usize, change: isize) {
        for target in self.backup.covers.lists[item].iter().map(|&target| target as usize) {
            self.counts[target] = self.counts[target].wrapping_add_signed(change);
            self.open[target] = if self.counts[target] < self.backup.times { self.backup.share(target) } else { 0.0 };
        }
    }
}

impl Oracle for Counts {
    fn item_count(&self) -> usize {
        self.backup.covers.lists.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        gather_sum(&self.backup.covers.lists[item], &self.open)
    }

    fn add(&mut self, item: usize) {
        let value = self.value() + self.gain(item);
        self.added.push((item, value));
        self.count(item, 1);
    }

    fn undo(&mut self) {
        if let Some((item, _)) = self.added.pop() {
            self.count(item, -1);
        }
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        self.work
    }
}
