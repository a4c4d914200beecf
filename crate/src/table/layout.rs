//! How a table is stored.

use std::sync::OnceLock;

use super::rounded::{self, Rounded};
use crate::objective::structure::{Aggregation, Row, RowBuffer, Rows};

/// A probability p, and its rate −ln(1 − p).
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Chance {
    pub chance: f64,
    pub rate: f64,
}

impl Chance {
    pub(crate) fn new(chance: f64) -> Self {
        // A probability of 1 has no finite rate; this one is past every tangent point.
        const LARGEST_RATE: f64 = 40.0;
        Self { chance, rate: (-(-chance).ln_1p()).min(LARGEST_RATE) }
    }
}

/// Lists of indices, with a deficit or a probability for each where those differ.
#[derive(Default)]
pub(crate) struct Lists {
    pub(super) starts: Vec<u32>,
    pub(super) indices: Vec<u32>,
    pub(super) numbers: Vec<f64>,
    /// For influence, −ln(1 − probability).
    pub(super) rates: Vec<f64>,
}

impl Lists {
    pub(crate) fn new() -> Self {
        Self { starts: vec![0], ..Self::default() }
    }

    /// Adds to the last list, which [`end_list`](Self::end_list) closes.
    pub(crate) fn push(&mut self, index: u32, number: Option<f64>) {
        self.indices.push(index);
        self.numbers.extend(number);
    }

    pub(crate) fn end_list(&mut self) {
        self.starts.push(self.indices.len() as u32);
    }

    fn bytes(&self) -> u64 {
        4 * (self.starts.len() + self.indices.len()) as u64 + 8 * (self.numbers.len() + self.rates.len()) as u64
    }

    #[inline]
    pub(super) fn span(&self, list: usize) -> std::ops::Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }

    #[inline]
    pub(crate) fn indices(&self, list: usize) -> &[u32] {
        &self.indices[self.span(list)]
    }

    #[inline]
    pub(crate) fn numbers(&self, list: usize) -> &[f64] {
        &self.numbers[self.span(list)]
    }

    #[inline]
    pub(crate) fn rates(&self, list: usize) -> &[f64] {
        &self.rates[self.span(list)]
    }

    #[inline]
    pub(crate) fn pairs(&self, list: usize) -> impl Iterator<Item = (usize, f64)> {
        self.indices(list).iter().zip(self.numbers(list)).map(|(&index, &number)| (index as usize, number))
    }
}

pub(crate) struct Table {
    pub aggregation: Aggregation,
    /// Every weight or benefit is a multiple of this, if there is such a number.
    pub grid: Option<f64>,
    /// Each item's index in the problem.
    pub ids: Vec<usize>,
    /// What each item gets from targets that no other reaches. Those targets are not listed.
    pub own: Vec<f64>,
    /// For influence where each item has one probability for all its targets. The rows then hold no numbers.
    pub only_chances: Vec<Chance>,
    /// Each target's open amount, padded with zeros to whole vectors.
    pub open: Vec<f64>,
    /// For facility location each target's smallest deficit; otherwise 0.
    pub floor: Vec<f64>,
    /// Each target's number in the table or objective that this one was built from.
    pub origin: Vec<u32>,
    pub(super) pairs: usize,
    /// Each item's targets, in rising order, unless the table is dense.
    pub rows: Lists,
    /// For facility location that is full enough: all deficits, row after row. An absent pair has the open amount.
    pub(super) dense: Vec<f64>,
    pub(super) derived: Derived,
}

/// What many searches end without needing.
#[derive(Default)]
pub(super) struct Derived {
    pub columns: OnceLock<Lists>,
    pub reachers: OnceLock<Lists>,
    pub rounded: OnceLock<Rounded>,
    pub spread: OnceLock<Vec<f64>>,
}

impl Rows for Table {
    fn row<'a>(&'a self, item: usize, _: &'a mut RowBuffer) -> Row<'a> {
        self.row(item)
    }

    fn work(&self, length: usize) -> u64 {
        10 + length as u64
    }
}

/// Vectors over targets have a multiple of this length.
pub(crate) const LANES: usize = 4;

impl Table {
    pub(crate) fn target_count(&self) -> usize {
        self.origin.len()
    }

    pub(crate) fn pair_count(&self) -> usize {
        self.pairs
    }

    pub(crate) fn bytes(&self) -> u64 {
        let Derived { columns, reachers, rounded, .. } = &self.derived;
        let by_target: u64 = [columns, reachers].iter().filter_map(|lists| lists.get()).map(Lists::bytes).sum();
        let copies = by_target + rounded.get().map_or(0, Rounded::bytes);
        self.rows.bytes() + 8 * self.dense.len() as u64 + 48 * self.open.len() as u64 + copies
    }

    /// How many pairs fit in so many bytes, with the copies by target.
    pub(crate) fn pairs_in(aggregation: Aggregation, bytes: u64) -> u64 {
        let each = match aggregation {
            Aggregation::Any => 12,
            Aggregation::Best => 24,
            Aggregation::Independent => 32,
        };
        (bytes / each).min(u64::from(u32::MAX / 2))
    }

    /// Whether the table is full enough for rounded rows to be faster than its lists, and small enough to have them.
    pub(crate) fn is_worth_rounding(&self) -> bool {
        let cells = self.ids.len() as u64 * self.open.len() as u64;
        let fullness = if self.aggregation == Aggregation::Any { 0.1 } else { 0.05 };
        self.pairs as f64 > fullness * cells as f64
            && cells <= rounded::MOST_CELLS
            && self.open.len() <= rounded::MOST_TARGETS
    }

    /// For each target, how far apart the amounts are that good sets leave it. Steps on its level are in proportion.
    pub(crate) fn spread(&self) -> &[f64] {
        self.derived
            .spread
            .get_or_init(|| self.open.iter().zip(&self.floor).map(|(open, floor)| open - floor).collect())
    }

    /// It has no effect once the spread has been read.
    pub(crate) fn set_spread(&self, spread: Vec<f64>) {
        _ = self.derived.spread.set(spread);
    }

    /// Numbers for the targets of the table that this one was built from, for its own.
    pub(crate) fn inherit(&self, numbers: &[f64]) -> Vec<f64> {
        let mut inherited = Vec::with_capacity(self.open.len());
        inherited.extend(self.origin.iter().map(|&target| numbers[target as usize]));
        inherited.resize(self.open.len(), 0.0);
        inherited
    }

    /// About the share of an item's pairs that can still gain, given the share of its gain that is left.
    pub(crate) fn live_share(&self, gain_left: f64) -> f64 {
        match self.aggregation {
            Aggregation::Any => gain_left,
            Aggregation::Best => gain_left.sqrt(),
            Aggregation::Independent => 1.0,
        }
    }

    pub(crate) fn is_dense(&self) -> bool {
        !self.dense.is_empty()
    }

    #[inline]
    pub(crate) fn row(&self, item: usize) -> Row<'_> {
        if let Some(deficits) = self.dense_row(item) {
            return Row::Full(deficits);
        }
        let (rows, span) = (&self.rows, self.rows.span(item));
        let (numbers, rates) = (rows.numbers.get(span.clone()), rows.rates.get(span.clone()));
        Row::Listed { targets: &rows.indices[span], numbers: numbers.unwrap_or(&[]), rates: rates.unwrap_or(&[]) }
    }

    pub(super) fn dense_row(&self, item: usize) -> Option<&[f64]> {
        self.is_dense().then(|| &self.dense[item * self.open.len()..][..self.open.len()])
    }
}
