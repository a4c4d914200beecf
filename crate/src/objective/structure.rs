//! What an objective states about itself beyond its oracle. `auto` asks this, and never which objective it has.

use std::sync::Arc;

use super::kernels::accurate_sum;
use super::oracle::Oracle;
use super::sums::Sums;
use crate::model::Error;
use crate::team::Team;
use crate::work::{Meter, Pausable};

/// Each default is the safe answer. Whatever an objective claims here goes into guarantees.
pub(crate) trait Structure: Send + Sync {
    /// The oracle at the empty set.
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error>;

    /// Does about `work` nanoseconds of set-up, which may keep so many bytes. Returns the share done, 1 when ready.
    fn prepare(&self, _team: &Team, _bytes: u64, _work: u64) -> f64 {
        1.0
    }

    /// For a monotone objective whose gains are dear. It may keep so many bytes.
    fn screen(&self, _bytes: u64) -> Option<Box<dyn Screen>> {
        None
    }

    /// A number of which every set's value is a multiple.
    fn value_grid(&self) -> Option<f64> {
        None
    }

    /// Whether an item adds nothing beside one that matches it on every target.
    fn has_dominance(&self) -> bool {
        false
    }

    /// The total weight of the targets, reachable or not, if a value is a part of that.
    fn demand(&self) -> Option<f64> {
        self.distances().map(|distances| accurate_sum(distances.weights()))
    }

    /// The lists behind a coverage objective, unless they have more pairs than an instance may.
    fn covers(&self) -> Option<Covers> {
        None
    }

    fn distances(&self) -> Option<&dyn Distances> {
        None
    }

    /// The objective as a sum, which decides its relaxation. It may store up to `most_pairs` pairs of its own.
    fn terms<'a: 'm, 'm>(&'a self, meter: &'m mut dyn Meter, most_pairs: u64) -> Pausable<'m, Option<Terms<'a>>> {
        let _ = (meter, most_pairs);
        Box::pin(std::future::ready(None))
    }
}

/// Coverage as lists, with the targets in the user's order.
pub(crate) struct Covers {
    pub weights: Vec<f64>,
    /// For each item, its targets in rising order, each once.
    pub lists: Vec<Vec<u32>>,
}

/// How far each target is from each item, in the user's units and order.
pub(crate) trait Distances: Send + Sync {
    fn weights(&self) -> Vec<f64>;

    /// For a median, no pair is farther apart.
    fn longest(&self) -> f64;

    /// The target's distance from each item. It is infinite where there is no way.
    fn to_target(&self, target: usize) -> Vec<f64>;

    /// For each target, the nearest of these items and its distance, to the last bit as `to_target` gives it.
    fn nearest(&self, items: &[usize]) -> Vec<Option<(usize, f64)>>;
}

/// Close upper bounds on every item's gain, at a set that only grows.
pub(crate) trait Screen: Send + Sync {
    /// Whether a greedy run with it takes no longer than a first LP.
    fn is_quick(&self) -> bool;

    /// The set must start with the last one.
    fn follow<'m>(&'m mut self, meter: &'m mut dyn Meter, set: &'m [usize]) -> Pausable<'m, ()>;

    fn bound(&self, item: usize) -> f64;
}

/// The sums that have a relaxation in `bound`.
pub(crate) enum Terms<'a> {
    Targets(Box<dyn Targets + 'a>),
    /// The weights of the edges with exactly one chosen end.
    Edges(Vec<([u32; 2], f64)>),
    /// Concave functions of modular sums.
    Concave(Arc<dyn Sums>),
    /// The maximum flow from the chosen items.
    Flows(Arc<Network>),
    /// ln det(I + Σ v vᵀ) over the chosen items' unit vectors.
    Volume(Arc<dyn Directions>),
}

impl<'a> Terms<'a> {
    pub(super) fn over_targets(targets: impl Targets + 'a) -> Pausable<'a, Option<Self>> {
        Self::Targets(Box::new(targets)).ready()
    }

    pub(super) fn ready(self) -> Pausable<'a, Option<Self>> {
        Box::pin(std::future::ready(Some(self)))
    }
}

/// Sites that serve the demand in their reach.
pub(crate) struct Network {
    pub covers: Arc<Covers>,
    /// For each target, the most that one site can give it: its weight over `times`.
    pub shares: Vec<f64>,
    pub times: usize,
    /// For each item. One that cannot bind is infinite.
    pub capacities: Vec<f64>,
    pub mean_length: u64,
}

/// A unit vector for each item.
pub(crate) trait Directions: Send + Sync {
    fn width(&self) -> usize;

    fn copy_unit(&self, item: usize, vector: &mut [f64]);
}

/// How chosen items lower a target's *open amount*. What they take off is their gain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aggregation {
    /// Any one takes all of it.
    Any,
    /// Each lowers it to its own *deficit*, which is its benefit negated. The gap to the best item would round small
    /// benefits away.
    Best,
    /// Each takes the share that is its probability.
    Independent,
}

/// A sum over targets, whose pairs need not be stored.
pub(crate) trait Targets: Send + Sync {
    fn aggregation(&self) -> Aggregation;

    /// About how many pairs there are.
    fn pair_count(&self) -> u64;

    /// Each target's open amount once these items are chosen.
    fn open(&self, set: &[usize]) -> Vec<f64>;

    /// For each target, an amount below which these items cannot bring it.
    fn least_open(&self, items: &[usize]) -> Vec<f64> {
        self.open(items)
    }

    /// The pairs. Those that gain nothing from these open amounts may be left out.
    fn rows<'a>(&'a self, open: &'a [f64]) -> Box<dyn Rows + 'a>;

    /// The item's probability, if every item has one for all its targets. Rows then hold no numbers.
    fn only_probability(&self, _item: usize) -> Option<f64> {
        None
    }
}

pub(crate) trait Rows: Send + Sync {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a>;

    /// How many rows are best worked out together.
    fn at_once(&self) -> usize {
        1
    }

    /// Says that these rows will be read next, into this buffer.
    fn read_ahead(&self, _items: &[usize], _buffer: &mut RowBuffer) {}

    /// About the work of reading a row of this length.
    fn work(&self, length: usize) -> u64 {
        10 + 2 * length as u64
    }
}

/// One item's pairs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Row<'a> {
    /// A deficit for every target. One that is not below the target's open amount stands for no pair.
    Full(&'a [f64]),
    /// Targets in rising order, with deficits or probabilities if they differ. Rates, −ln(1 − p), may be left out.
    Listed { targets: &'a [u32], numbers: &'a [f64], rates: &'a [f64] },
}

impl Row<'_> {
    /// Visits each target with its number, or with 0 if the row has none.
    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        match self {
            Self::Full(deficits) => deficits.iter().enumerate().for_each(|(target, &deficit)| visit(target, deficit)),
            Self::Listed { targets, numbers: [], .. } => targets.iter().for_each(|&target| visit(target as usize, 0.0)),
            Self::Listed { targets, numbers, .. } => {
                targets.iter().zip(numbers).for_each(|(&target, &number)| visit(target as usize, number));
            }
        }
    }

    /// The part of the row with these targets, and what to take off its targets to count them from the first of those.
    pub(crate) fn within(self, stretch: std::ops::Range<usize>) -> (Self, usize) {
        match self {
            Self::Full(deficits) => (Self::Full(&deficits[stretch]), 0),
            Self::Listed { targets, numbers, .. } => {
                let [start, end] =
                    [stretch.start, stretch.end].map(|edge| targets.partition_point(|&at| (at as usize) < edge));
                let numbers = numbers.get(start..end).unwrap_or_default();
                (Self::Listed { targets: &targets[start..end], numbers, rates: &[] }, stretch.start)
            }
        }
    }

    pub(crate) fn len(self) -> usize {
        match self {
            Self::Full(deficits) => deficits.len(),
            Self::Listed { targets, .. } => targets.len(),
        }
    }
}

/// Room for a row that is not stored as it is read.
#[derive(Default)]
pub(crate) struct RowBuffer {
    pub targets: Vec<u32>,
    pub numbers: Vec<f64>,
    pub ahead: Ahead,
}

/// Rows that were worked out together, in a rough form.
#[derive(Default)]
pub(crate) struct Ahead {
    pub rows: Vec<u32>,
    pub numbers: Vec<f32>,
}

impl RowBuffer {
    pub(super) fn in_full(&mut self, deficits: impl Iterator<Item = f64>) -> Row<'_> {
        self.numbers.clear();
        self.numbers.extend(deficits);
        Row::Full(&self.numbers)
    }

    /// A user's list as a row: sorted, each target once, and without the pairs whose number is 0.
    pub(super) fn in_order<'a>(&'a mut self, targets: &'a [u32], numbers: impl Iterator<Item = f64>) -> Row<'a> {
        self.numbers.clear();
        self.numbers.extend(numbers);
        // Folds, as an early exit would keep them from being vectorised.
        let is_rising = targets.iter().zip(targets.iter().skip(1)).fold(true, |all, (a, b)| all & (a < b));
        if is_rising && self.numbers.iter().fold(true, |all, &number| all & (number != 0.0)) {
            return Row::Listed { targets, numbers: &self.numbers, rates: &[] };
        }
        self.sort(targets);
        Row::Listed { targets: &self.targets, numbers: &self.numbers, rates: &[] }
    }

    fn sort(&mut self, targets: &[u32]) {
        if self.numbers.is_empty() {
            targets.clone_into(&mut self.targets);
            self.targets.sort_unstable();
            return self.targets.dedup();
        }
        let mut pairs: Vec<_> = targets.iter().copied().zip(self.numbers.drain(..)).filter(|it| it.1 != 0.0).collect();
        pairs.sort_unstable_by_key(|pair| pair.0);
        (self.targets, self.numbers) = pairs.into_iter().unzip();
    }
}
