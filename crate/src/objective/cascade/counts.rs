//! Every node's gain at once, kept up to date by searching backwards from the pairs that the set reaches.
//!
//! Catching up with one added item mostly costs less than a few gains do, but in a giant component far more than all
//! of them. So it is paid for by the searches that it would have saved, and never takes more than a fixed multiple.

use super::marks::{Marks, WORK_PER_VISIT};
use super::tables::Tables;

#[derive(Clone, Default)]
pub(super) struct Counts {
    /// For each node, how many pairs it reaches beside those taken off. Empty while none is.
    gains: Vec<u32>,
    /// How many of the set's pairs, in the order reached, are taken off.
    taken: usize,
    /// Pairs taken off that the set no longer reaches.
    owed: Vec<u32>,
    /// The work that may still be spent. A search cannot pause, so it can be overdrawn.
    credit: i64,
    ancestors: Marks,
}

impl Counts {
    /// Each node's gain in pairs, if the counts are up to date with the pairs `reached`.
    #[inline]
    pub(super) fn current<'a>(&'a self, tables: &'a Tables, reached: &[u32]) -> Option<&'a [u32]> {
        let gains = if self.gains.is_empty() { &tables.reach } else { &self.gains };
        (self.taken == reached.len() && self.owed.is_empty()).then_some(gains)
    }

    /// To be called before the set keeps only the first `count` of the pairs `reached`.
    pub(super) fn truncate(&mut self, reached: &[u32], count: usize) {
        if count >= self.taken {
            return;
        }
        if self.owed.len() + self.taken - count < count {
            self.owed.extend_from_slice(&reached[count..self.taken]);
            self.taken = count;
        } else {
            // Starting again from the empty set is the shorter way.
            self.gains.clear();
            self.owed.clear();
            self.taken = 0;
        }
    }

    /// Spends up to `work` more on catching up with the pairs `reached`.
    pub(super) fn catch_up(&mut self, tables: &Tables, reached: &[u32], work: u64) {
        let nodes = tables.reach.len();
        if self.gains.is_empty() {
            self.gains.clone_from(&tables.reach);
            self.ancestors = Marks::new(nodes);
        }
        self.credit = self.credit.saturating_add_unsigned(work);
        while self.credit > 0 {
            let (pair, change) = if let Some(pair) = self.owed.pop() {
                (pair as usize, 1)
            } else if let Some(&pair) = reached.get(self.taken) {
                self.taken += 1;
                (pair as usize, -1)
            } else {
                self.credit = 0;
                return;
            };
            let node = pair % nodes;
            let found = self.ancestors.spread_along(node as u32, &tables.starts[pair - node..], &tables.tails);
            for &ancestor in self.ancestors.found() {
                let gain = &mut self.gains[ancestor as usize];
                *gain = gain.wrapping_add_signed(change);
            }
            self.ancestors.truncate(0);
            self.credit -= (found as u64 * WORK_PER_VISIT) as i64;
        }
    }
}
