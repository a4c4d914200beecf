//! Filtered search's closed list: the sets already expanded, whatever the order of their items.

use std::collections::HashMap;

use super::frontier::Frontier;

/// A key and a node, with the table's control byte, at its load of 7/8.
const BYTES_PER_PLACE: u64 = 20;

pub(super) struct Closed {
    /// A node for each hash. Sets are compared in full, so a collision can only cause a second expansion.
    nodes: HashMap<u64, u32>,
    /// The items that the current node adds to the root: as flags, as a list and as a hash.
    members: Vec<bool>,
    items: Vec<usize>,
    hash: u64,
}

/// SplitMix64's mixing of an index.
fn scatter(item: usize) -> u64 {
    let bits = (item as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

impl Closed {
    pub(super) fn new(item_count: usize) -> Self {
        Self { nodes: HashMap::new(), members: vec![false; item_count], items: Vec::new(), hash: 0 }
    }

    /// Makes this node the current one.
    pub(super) fn enter(&mut self, frontier: &Frontier, index: u32) {
        self.items.drain(..).for_each(|item| self.members[item] = false);
        self.items.extend(frontier.items(index));
        self.items.iter().for_each(|&item| self.members[item] = true);
        self.hash = self.items.iter().fold(0, |hash, &item| hash ^ scatter(item));
    }

    pub(super) fn is_member(&self, item: usize) -> bool {
        self.members[item]
    }

    /// Whether the current set, with one more item if given, is closed.
    pub(super) fn holds(&self, frontier: &Frontier, more: Option<usize>) -> bool {
        self.nodes.get(&(self.hash ^ more.map_or(0, scatter))).is_some_and(|&index| {
            frontier.items(index).count() == self.items.len() + usize::from(more.is_some())
                && frontier.items(index).all(|item| self.members[item] || Some(item) == more)
        })
    }

    /// Closes the current set, unless that takes more than `spare` bytes.
    pub(super) fn close(&mut self, index: u32, spare: u64) -> Option<()> {
        // A full table is copied into one of twice the size.
        if self.nodes.len() == self.nodes.capacity() && 2 * self.bytes() + 8 * BYTES_PER_PLACE > spare {
            return None;
        }
        self.nodes.try_reserve(1).ok()?;
        self.nodes.insert(self.hash, index);
        Some(())
    }

    pub(super) fn bytes(&self) -> u64 {
        self.nodes.capacity() as u64 * BYTES_PER_PLACE
    }
}
