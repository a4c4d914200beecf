//! What is left of a sum over targets below some node: only the live items, and the pairs that can still gain.
//!
//! Every target has an *open* amount, which items lower toward its *floor*; what they take off is their gain. A coverage
//! item takes all. An influence item takes the share that is its probability. A facility lowers the amount to its own
//! *deficit*. Deficits are benefits negated, and not gaps to the best site, which would round small benefits away.

mod build;
mod columns;
pub(super) mod rounded;
mod source;
mod state;

use std::sync::OnceLock;

pub(super) use build::Plan;
pub(super) use rounded::Rounded;
pub(super) use source::{InstanceRows, Row, Source};
pub(super) use state::State;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Coverage,
    Facility,
    Influence,
}

/// A probability p, and its rate −ln(1 − p).
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Odds {
    pub chance: f64,
    pub rate: f64,
}

impl Odds {
    pub(super) fn new(chance: f64) -> Self {
        // A probability of 1 has no finite rate; this one is past every tangent point.
        const LARGEST_RATE: f64 = 40.0;
        Self { chance, rate: (-(-chance).ln_1p()).min(LARGEST_RATE) }
    }
}

/// Lists of indices, with a deficit or a probability for each where those differ.
#[derive(Default)]
pub(super) struct Lists {
    starts: Vec<u32>,
    indices: Vec<u32>,
    numbers: Vec<f64>,
    /// For influence, −ln(1 − probability).
    rates: Vec<f64>,
}

impl Lists {
    fn bytes(&self) -> u64 {
        4 * (self.starts.len() + self.indices.len()) as u64 + 8 * (self.numbers.len() + self.rates.len()) as u64
    }

    #[inline]
    fn span(&self, list: usize) -> std::ops::Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }

    #[inline]
    pub(super) fn indices(&self, list: usize) -> &[u32] {
        &self.indices[self.span(list)]
    }

    #[inline]
    pub(super) fn numbers(&self, list: usize) -> &[f64] {
        &self.numbers[self.span(list)]
    }

    #[inline]
    pub(super) fn rates(&self, list: usize) -> &[f64] {
        &self.rates[self.span(list)]
    }

    #[inline]
    pub(super) fn pairs(&self, list: usize) -> impl Iterator<Item = (usize, f64)> {
        self.indices(list).iter().zip(self.numbers(list)).map(|(&index, &number)| (index as usize, number))
    }
}

pub(super) struct Table {
    pub kind: Kind,
    /// Every weight or benefit is a multiple of this, if there is such a number.
    pub grid: Option<f64>,
    /// Each item's index in the problem.
    pub ids: Vec<usize>,
    /// What each item gets from targets that no other reaches. Those targets are not listed.
    pub own: Vec<f64>,
    /// For influence where each item has one probability for all its targets. The rows then hold no numbers.
    pub odds: Vec<Odds>,
    /// Each target's open amount, padded with zeros to whole vectors.
    pub open: Vec<f64>,
    /// For facility location each target's smallest deficit; otherwise 0.
    pub floor: Vec<f64>,
    targets: usize,
    pairs: usize,
    /// Each item's targets, in rising order, unless the table is dense.
    pub rows: Lists,
    /// For facility location that is full enough: all deficits, row after row. An absent pair has the open amount.
    dense: Vec<f64>,
    columns: OnceLock<Lists>,
    rounded: OnceLock<Rounded>,
}

/// Vectors over targets have a multiple of this length.
pub(super) const LANES: usize = 4;

impl Table {
    pub(super) fn target_count(&self) -> usize {
        self.targets
    }

    pub(super) fn pair_count(&self) -> usize {
        self.pairs
    }

    pub(super) fn bytes(&self) -> u64 {
        let copies = self.columns.get().map_or(0, Lists::bytes) + self.rounded.get().map_or(0, Rounded::bytes);
        self.rows.bytes() + 8 * self.dense.len() as u64 + 48 * self.open.len() as u64 + copies
    }

    /// About the size of a table with its columns.
    pub(super) fn bytes_for(kind: Kind, pairs: usize) -> u64 {
        pairs as u64
            * match kind {
                Kind::Coverage => 8,
                Kind::Facility => 24,
                Kind::Influence => 32,
            }
    }

    /// Whether the table is full enough for rounded rows to be faster than its lists, and small enough to have them.
    pub(super) fn is_worth_rounding(&self) -> bool {
        let cells = self.ids.len() as u64 * self.open.len() as u64;
        let fullness = if self.kind == Kind::Coverage { 0.1 } else { 0.05 };
        self.pairs as f64 > fullness * cells as f64
            && cells <= rounded::MOST_CELLS
            && self.open.len() <= rounded::MOST_TARGETS
    }

    pub(super) fn rounded(&self) -> Option<&Rounded> {
        self.is_worth_rounding().then(|| self.rounded.get_or_init(|| Rounded::new(self)))
    }

    pub(super) fn is_dense(&self) -> bool {
        !self.dense.is_empty()
    }

    #[inline]
    pub(super) fn row(&self, item: usize) -> Row<'_> {
        if let Some(deficits) = self.dense_row(item) {
            return Row::Full(deficits);
        }
        let (rows, span) = (&self.rows, self.rows.span(item));
        let (numbers, rates) = (rows.numbers.get(span.clone()), rows.rates.get(span.clone()));
        Row::Listed { targets: &rows.indices[span], numbers: numbers.unwrap_or(&[]), rates: rates.unwrap_or(&[]) }
    }

    fn dense_row(&self, item: usize) -> Option<&[f64]> {
        self.is_dense().then(|| &self.dense[item * self.open.len()..][..self.open.len()])
    }
}
