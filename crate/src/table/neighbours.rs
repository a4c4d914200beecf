//! Which items are near each other, judged by the targets that they share.

use super::layout::{Lists, Table};
use super::state::State;
use crate::objective::structure::Aggregation;
use crate::random::Random;

const NONE: usize = usize::MAX;
/// How many of an item's targets are asked for its neighbours.
const TARGETS_SAMPLED: usize = 32;

/// Disjoint sets of indices.
pub(crate) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// Adds a set of one, and returns its index.
    pub(crate) fn add(&mut self) -> usize {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    pub(crate) fn find(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    /// Returns whether they were apart.
    pub(crate) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }
}

impl Table {
    /// For each target, which of these items does most for it.
    pub(crate) fn owners(&self, items: &[usize]) -> Vec<usize> {
        let sign = if self.aggregation == Aggregation::Independent { -1.0 } else { 1.0 };
        let mut best = vec![(f64::INFINITY, NONE); self.target_count()];
        for &item in items {
            self.for_each_pair(item, |target, number| {
                if sign * number < best[target].0 {
                    best[target] = (sign * number, item);
                }
            });
        }
        best.into_iter().map(|best| best.1).collect()
    }

    /// Visits owners near the item, the nearer the more often.
    pub(crate) fn sample_neighbours(
        &self,
        item: usize,
        (owners, reachers): (&[usize], &Lists),
        random: &mut Random,
        mut visit: impl FnMut(usize),
    ) {
        let mut targets = Vec::new();
        self.for_each_pair(item, |target, _| targets.push(target));
        for _ in 0..TARGETS_SAMPLED.min(4 * targets.len()) {
            let mut target = targets[random.below(targets.len())];
            // Without deficits, good sets hardly overlap, so their items meet only through a third.
            if self.aggregation != Aggregation::Best {
                let between = reachers.indices(target);
                let further = self.rows.indices(between[random.below(between.len())] as usize);
                target = further[random.below(further.len())] as usize;
            }
            if owners[target] != NONE {
                visit(owners[target]);
            }
        }
    }
}

impl State {
    /// Splits the items into groups between which no target is shared, so that their gains add up.
    pub(crate) fn independent_groups(&self, items: &[usize]) -> Vec<Vec<usize>> {
        let (mut groups, mut first) = (UnionFind::new(items.len()), vec![NONE; self.open.len()]);
        let is_shared = self.table.aggregation == Aggregation::Independent;
        for (place, &item) in items.iter().enumerate() {
            self.table.for_each_pair(item, |target, number| {
                if is_shared || number < self.open[target] {
                    first[target] = first[target].min(place);
                    groups.join(first[target], place);
                }
            });
        }
        let mut members = vec![Vec::new(); items.len()];
        items.iter().enumerate().for_each(|(place, &item)| members[groups.find(place)].push(item));
        members.retain(|group| !group.is_empty());
        members
    }
}
