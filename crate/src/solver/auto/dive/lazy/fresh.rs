//! The candidates whose gains a new node has recomputed. Most nodes are pruned on these alone, so they stay unsorted
//! until the node is known to need a list of its own.

use wide::f64x2;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub gain: f64,
    pub cost: f64,
    pub ratio: f64,
    pub item: u32,
    /// The depth at which the gain was computed. Deeper down it is an upper bound.
    pub depth: u32,
}

/// A node that recomputes more goes on with its sorted list.
pub(in crate::solver::auto) const MOST_FRESH: usize = 64;

pub(super) struct Fresh {
    entries: Vec<Entry>,
    /// Side by side for the vector unit, and padded with gains of 0.
    gains: [f64; MOST_FRESH + 4],
    costs: [f64; MOST_FRESH + 4],
    pub cost: f64,
}

impl Default for Fresh {
    fn default() -> Self {
        Self { entries: Vec::new(), gains: [0.0; _], costs: [0.0; _], cost: 0.0 }
    }
}

impl Fresh {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.cost = 0.0;
    }

    #[inline]
    pub(super) fn push(&mut self, entry: Entry) {
        let at = self.entries.len();
        self.gains[at..at + 4].copy_from_slice(&[entry.gain, 0.0, 0.0, 0.0]);
        self.costs[at] = entry.cost;
        self.cost += entry.cost;
        self.entries.push(entry);
    }

    /// What those that gain more than `ratio` for their cost have beyond that, and what they cost.
    #[inline]
    pub(super) fn above(&self, ratio: f64) -> (f64, f64) {
        let (mut surplus, mut spent, end) = ([f64x2::ZERO; 2], [f64x2::ZERO; 2], self.len().next_multiple_of(4));
        for (gains, costs) in self.gains[..end].as_chunks::<4>().0.iter().zip(self.costs.as_chunks::<4>().0) {
            for half in 0..2 {
                let lanes = |numbers: &[f64; 4]| f64x2::from_array([numbers[2 * half], numbers[2 * half + 1]]);
                let margin = lanes(gains) - lanes(costs) * ratio;
                let is_above = margin.simd_gt(f64x2::ZERO);
                surplus[half] += margin & is_above;
                spent[half] += lanes(costs) & is_above;
            }
        }
        ((surplus[0] + surplus[1]).reduce_add(), (spent[0] + spent[1]).reduce_add())
    }

    /// Puts a list in greedy order that has these entries first, and then others that are in order.
    #[inline]
    pub(super) fn merge_into(&mut self, list: &mut [Entry]) {
        self.entries.sort_unstable_by_key(|entry| !entry.ratio.to_bits());
        let (mut to, mut stale) = (0, self.entries.len());
        for entry in &self.entries {
            while stale < list.len() && list[stale].ratio > entry.ratio {
                list[to] = list[stale];
                (to, stale) = (to + 1, stale + 1);
            }
            list[to] = *entry;
            to += 1;
        }
    }

    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }
}
