//! What is left of a sum over targets below some node: only the live items, and the pairs that can still gain.
//!
//! Every target has an *open* amount, the most that it can still give. A coverage item takes all of it. A facility takes
//! all but its *deficit* against the target's best site. An influence item takes the share that is its probability.

mod build;
mod state;

pub(super) use build::Builder;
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
    /// Each item's targets, in rising order.
    pub rows: Lists,
    /// Each target's items; for facility location the smallest deficit first.
    pub columns: Lists,
    /// For facility location that is dense enough: all deficits, row after row.
    dense: Vec<f64>,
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
        Self::bytes_for(self.kind, self.pair_count()) + 8 * self.dense.len() as u64 + 40 * self.open.len() as u64
    }

    pub(super) fn bytes_for(kind: Kind, pairs: usize) -> u64 {
        pairs as u64
            * match kind {
                Kind::Coverage => 8,
                Kind::Facility => 24,
                Kind::Influence => 40,
            }
    }

    fn dense_row(&self, item: usize) -> Option<&[f64]> {
        (!self.dense.is_empty()).then(|| &self.dense[item * self.open.len()..][..self.open.len()])
    }
}
