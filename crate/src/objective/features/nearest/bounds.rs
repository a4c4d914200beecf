//! The lower bounds on distances: from a table of all pairs where that fits in memory, and else worked out in blocks.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use super::rough::Rough;
use crate::objective::structure::Ahead;
use crate::team::Team;

/// So many rows are worked out at once, so that the others are read from memory once for all of them.
pub(super) const BLOCK: usize = if cfg!(test) { 3 } else { 32 };
/// A row on its own waits for memory, and takes this many times as long.
const ALONE: u64 = 6;

pub(super) struct Bounds {
    pub rough: Rough,
    /// The number of each row.
    pub all: Vec<u32>,
    /// The table, a block of rows at a time.
    stripes: Vec<OnceLock<Vec<f32>>>,
    /// So many of the first stripes are there.
    stored: AtomicUsize,
}

impl Bounds {
    pub(super) fn new(rough: Rough, rows: usize) -> Self {
        let stripes = (0..rows.div_ceil(BLOCK)).map(|_| OnceLock::new()).collect();
        Self { rough, all: (0..rows as u32).collect(), stripes, stored: 0.into() }
    }

    /// Does about so much work on the table, if it fits in these bytes. Returns the share done.
    pub(super) fn prepare(&self, team: &Team, bytes: u64, work: u64) -> f64 {
        let (rows, mut done) = (self.all.len(), 0);
        while !self.is_stored() && (rows as u64).pow(2) * 4 <= bytes {
            let first = self.stored.load(SeqCst);
            if done >= work {
                return 1.0 - (1.0 - first as f64 / self.stripes.len() as f64).powi(2);
            }
            let next = first..self.stripes.len().min(first + team.size());
            team.each(next.clone(), |stripe| _ = self.stripes[stripe].get_or_init(|| self.stripe(stripe, first)));
            self.stored.fetch_max(next.end, SeqCst);
            done += self.rough.work(BLOCK * rows.saturating_sub(first * BLOCK)) + (2 * BLOCK * rows) as u64;
        }
        1.0
    }

    /// The table is symmetric, so the columns of the first `known` stripes are copied from those.
    #[inline(never)]
    fn stripe(&self, stripe: usize, known: usize) -> Vec<f32> {
        let (width, top) = (self.all.len(), stripe * BLOCK);
        let (rows, new) = (&self.all[top..width.min(top + BLOCK)], &self.all[known * BLOCK..]);
        let mut cells = vec![0.0; rows.len() * width];
        self.rough.fill(rows, new, &mut cells[..rows.len() * new.len()]);
        for row in (0..rows.len()).rev() {
            cells.copy_within(row * new.len()..(row + 1) * new.len(), row * width + known * BLOCK);
        }
        for column in 0..known * BLOCK {
            let mirrored = self.stored_row(column).map_or(&[][..], |row| &row[top..top + rows.len()]);
            mirrored.iter().enumerate().for_each(|(row, &bound)| cells[row * width + column] = bound);
        }
        cells
    }

    pub(super) fn is_stored(&self) -> bool {
        self.stored.load(SeqCst) == self.stripes.len()
    }

    fn stored_row(&self, row: usize) -> Option<&[f32]> {
        self.stripes[row / BLOCK].get().map(|cells| &cells[row % BLOCK * self.all.len()..][..self.all.len()])
    }

    /// About the nanoseconds of getting and scanning one row, if so many are asked for at once.
    pub(super) fn work_per_row(&self, at_once: usize) -> u64 {
        let worked_out = if self.is_stored() { 0 } else { self.rough.work(self.all.len()) };
        self.all.len() as u64 / 2 + worked_out * if at_once > 1 { 1 } else { ALONE }
    }

    /// Makes these rows ready to be read through `ahead`.
    pub(super) fn read_ahead(&self, rows: &[u32], ahead: &mut Ahead) {
        if !self.is_stored() {
            rows.clone_into(&mut ahead.rows);
            ahead.numbers.resize(rows.len() * self.all.len(), 0.0);
            self.rough.fill(rows, &self.all, &mut ahead.numbers);
        }
    }

    /// A row's bounds with every row.
    pub(super) fn row<'a>(&'a self, row: usize, ahead: &'a mut Ahead) -> &'a [f32] {
        if let Some(stored) = self.stored_row(row) {
            return stored;
        }
        let (width, ready) = (self.all.len(), ahead.rows.len());
        let place = ahead.rows.iter().position(|&ready| ready as usize == row).unwrap_or_else(|| {
            ahead.numbers.resize((ready + 1) * width, 0.0);
            self.rough.fill(&[row as u32], &self.all, &mut ahead.numbers[ready * width..]);
            ready
        });
        &ahead.numbers[place * width..][..width]
    }

    /// Writes a bound for each of `rows` with each of `columns`, row after row.
    pub(super) fn fill(&self, rows: &[u32], columns: &[u32], out: &mut Vec<f32>) {
        out.resize(rows.len() * columns.len(), 0.0);
        if !self.is_stored() {
            return self.rough.fill(rows, columns, out);
        }
        for (place, &column) in columns.iter().enumerate() {
            let stored = self.stored_row(column as usize).unwrap_or_default();
            for (&row, out) in rows.iter().zip(out.chunks_mut(columns.len())) {
                out[place] = stored[row as usize];
            }
        }
    }
}

/// Lists the places at which a bound is below its limit.
#[inline(never)]
pub(super) fn places_below(bounds: &[f32], limits: &[f32], places: &mut Vec<u32>) {
    places.clear();
    let ((blocks, rest), (limit_blocks, limit_rest)) = (bounds.as_chunks::<8>(), limits.as_chunks::<8>());
    for (index, (&block, &limits)) in blocks.iter().zip(limit_blocks).enumerate() {
        let mut below = wide::f32x8::from(block).simd_lt(wide::f32x8::from(limits)).to_bitmask();
        while below != 0 {
            places.push(8 * index as u32 + below.trailing_zeros());
            below &= below - 1;
        }
    }
    let last = (8 * blocks.len() as u32..).zip(rest.iter().zip(limit_rest));
    places.extend(last.filter(|(_, (bound, limit))| bound < limit).map(|(place, _)| place));
}
