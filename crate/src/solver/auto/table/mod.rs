//! What is left of a sum over targets below some node: only the live items, and the pairs that can still gain.
//!
//! Every target has an *open* amount, which items lower toward its *floor*; what they take off is their gain. A coverage
//! item takes all. An influence item takes the share that is its probability. A facility lowers the amount to its own
//! *deficit*. Deficits are benefits negated, and not gaps to the best site, which would round small benefits away.

mod build;
mod rounded;
mod state;

pub(super) use build::Builder;
pub(super) use rounded::Rounded;
pub(super) use state::State;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Coverage,
    Facility,
    Influence,
}

/// Lists of indices, with a deficit or a probability for each unless the kind is coverage.
#[derive(Default)]
pub(super) struct Lists {
    starts: Vec<u32>,
    indices: Vec<u32>,
    numbers: Vec<f64>,
    /// For influence, −ln(1 − probability).
    rates: Vec<f64>,
}

impl Lists {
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
    /// Each item's index in the problem.
    pub ids: Vec<usize>,
    /// What each item gets from targets that no other reaches. Those targets are not listed.
    pub own: Vec<f64>,
    /// Each target's open amount, padded with zeros to whole vectors.
    pub open: Vec<f64>,
    /// For facility location each target's smallest deficit; otherwise 0.
    pub floor: Vec<f64>,
    /// Each item's targets, in rising order.
    pub rows: Lists,
    /// Each target's items; for facility location the smallest deficit first.
    pub columns: Lists,
    /// For facility location that is full enough: all deficits, row after row.
    dense: Vec<f64>,
    rounded: std::sync::OnceLock<Rounded>,
}

/// Vectors over targets have a multiple of this length.
pub(super) const LANES: usize = 4;

impl Table {
    pub(super) fn target_count(&self) -> usize {
        self.columns.starts.len() - 1
    }

    pub(super) fn pair_count(&self) -> usize {
        self.columns.indices.len()
    }

    pub(super) fn bytes(&self) -> u64 {
        Self::bytes_for(self.kind, self.pair_count()) + 8 * self.dense.len() as u64 + 48 * self.open.len() as u64
    }

    pub(super) fn bytes_for(kind: Kind, pairs: usize) -> u64 {
        pairs as u64
            * match kind {
                Kind::Coverage => 8,
                Kind::Facility => 24,
                Kind::Influence => 40,
            }
    }

    /// The rows in single precision, if the table is full enough for that to be faster than its lists, and small
    /// enough to be copied without a pause.
    pub(super) fn rounded(&self) -> Option<&Rounded> {
        let cells = self.ids.len() as u64 * self.open.len() as u64;
        let fullness = if self.kind == Kind::Coverage { 0.15 } else { 0.1 };
        (self.pair_count() as f64 > fullness * cells as f64 && cells <= 1 << 22)
            .then(|| self.rounded.get_or_init(|| Rounded::new(self)))
    }

    fn dense_row(&self, item: usize) -> Option<&[f64]> {
        (!self.dense.is_empty()).then(|| &self.dense[item * self.open.len()..][..self.open.len()])
    }
}
