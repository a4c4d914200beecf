use std::sync::Arc;

use super::{Knapsack, Rules};

/// What the constraints still allow, given the items taken so far.
#[derive(Debug, Clone)]
pub(crate) struct Room {
    rules: Arc<Rules>,
    /// Units left in each knapsack.
    left: Vec<u128>,
    /// Places left in each group of each partition.
    places: Vec<Vec<usize>>,
}

impl Room {
    pub(crate) fn new(rules: Arc<Rules>) -> Self {
        let left = rules.knapsacks.iter().map(|knapsack| knapsack.capacity).collect();
        let places = rules.partitions.iter().map(|partition| partition.limits.clone()).collect();
        Self { rules, left, places }
    }

    pub(crate) fn rules(&self) -> &Arc<Rules> {
        &self.rules
    }

    /// The first knapsack: the only one, for the solvers that need a single budget.
    pub(crate) fn budget(&self) -> &Knapsack {
        &self.rules.knapsacks[0]
    }

    /// Units left in the knapsack with this index.
    pub(crate) fn left(&self, knapsack: usize) -> u128 {
        self.left[knapsack]
    }

    /// Places left in each group of the partition with this index.
    pub(crate) fn places(&self, partition: usize) -> &[usize] {
        &self.places[partition]
    }

    #[inline]
    pub(crate) fn fits(&self, item: usize) -> bool {
        self.rules.knapsacks.iter().zip(&self.left).all(|(knapsack, &left)| knapsack.units[item] <= left)
            && self.rules.partitions.iter().zip(&self.places).all(|(partition, free)| free[partition.groups[item]] > 0)
    }

    /// The item must fit.
    pub(crate) fn take(&mut self, item: usize) {
        debug_assert!(self.fits(item));
        for (knapsack, left) in self.rules.knapsacks.iter().zip(&mut self.left) {
            *left -= knapsack.units[item];
        }
        for (partition, places) in self.rules.partitions.iter().zip(&mut self.places) {
            places[partition.groups[item]] -= 1;
        }
    }

    /// Takes the item if it fits, and says whether it did.
    pub(crate) fn try_take(&mut self, item: usize) -> bool {
        let fits = self.fits(item);
        if fits {
            self.take(item);
        }
        fits
    }

    /// Whether giving back `taken` would ease a constraint that keeps `wanted` out.
    pub(crate) fn is_in_the_way(&self, taken: usize, wanted: usize) -> bool {
        let mut knapsacks = self.rules.knapsacks.iter().zip(&self.left);
        let mut partitions = self.rules.partitions.iter().zip(&self.places);
        knapsacks.any(|(rule, &left)| rule.units[wanted] > left && rule.units[taken] > 0)
            || partitions
                .any(|(rule, free)| free[rule.groups[wanted]] == 0 && rule.groups[taken] == rule.groups[wanted])
    }

    pub(crate) fn give_back(&mut self, item: usize) {
        for (knapsack, left) in self.rules.knapsacks.iter().zip(&mut self.left) {
            *left += knapsack.units[item];
        }
        for (partition, places) in self.rules.partitions.iter().zip(&mut self.places) {
            places[partition.groups[item]] += 1;
        }
    }
}
