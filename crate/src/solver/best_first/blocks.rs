//! A list that grows a block at a time. Unlike a `Vec` it never doubles or moves, so it has no slack to speak of and
//! never stalls a slice.

use std::ops::{Index, IndexMut};

const BLOCK: usize = 1024;
/// Growth stops while this much could still be had, so that the rest of the program is never the one to run out.
const HEADROOM: usize = 64 << 20;
const BLOCKS_PER_PROBE: usize = 256;

pub(super) struct Blocks<T> {
    blocks: Vec<Vec<T>>,
    len: usize,
}

impl<T: Copy> Blocks<T> {
    pub(super) fn new() -> Self {
        Self { blocks: Vec::new(), len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> u64 {
        self.blocks.len() as u64 * (BLOCK * size_of::<T>()) as u64
            + (self.blocks.capacity() * size_of::<Vec<T>>()) as u64
    }

    /// The bytes that room for one more would take.
    pub(super) fn growth(&self) -> u64 {
        let is_full = self.len == self.blocks.len() * BLOCK;
        if is_full { (BLOCK * size_of::<T>() + self.more_slots() * size_of::<Vec<T>>()) as u64 } else { 0 }
    }

    fn more_slots(&self) -> usize {
        if self.blocks.len() == self.blocks.capacity() { self.blocks.len().max(4) } else { 0 }
    }

    /// Makes room for one more, if the system has the memory.
    pub(super) fn reserve(&mut self) -> Option<()> {
        if self.growth() == 0 {
            return Some(());
        }
        if (self.blocks.len() + 1).is_multiple_of(BLOCKS_PER_PROBE) {
            let mut probe = Vec::<u8>::new();
            probe.try_reserve_exact(HEADROOM).ok()?;
            std::hint::black_box(&mut probe);
        }
        let mut block = Vec::new();
        block.try_reserve_exact(BLOCK).ok()?;
        self.blocks.try_reserve_exact(self.more_slots()).ok()?;
        self.blocks.push(block);
        Some(())
    }

    /// There must be room, from [`reserve`](Self::reserve).
    pub(super) fn push(&mut self, value: T) {
        self.blocks[self.len / BLOCK].push(value);
        self.len += 1;
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.blocks[self.len / BLOCK].pop()
    }

    pub(super) fn slices(&self) -> impl Iterator<Item = &[T]> {
        self.blocks.iter().map(Vec::as_slice)
    }
}

impl<T> Index<usize> for Blocks<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.blocks[index / BLOCK][index % BLOCK]
    }
}

impl<T> IndexMut<usize> for Blocks<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.blocks[index / BLOCK][index % BLOCK]
    }
}
