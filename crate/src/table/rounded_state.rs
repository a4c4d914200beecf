//! The open amounts along a lazy search, on a table's rounded copy. Its gains are upper bounds, so it can prune; a set
//! that seems to be the best yet is evaluated again exactly.

use wide::bytemuck::cast_slice_mut;
use wide::i16x8;

use super::rounded::{self, Rounded};
use super::state::State;
use crate::objective::structure::Aggregation;

/// A bound may be off by at most this share of the gain that it must beat, or pruning would suffer.
const TOLERABLE: f64 = 4e-3;
/// A lazy search gives up below this depth.
pub(crate) const MOST_DEPTH: usize = 32;

#[derive(Default)]
pub(crate) struct RoundedState {
    /// The open amounts at each depth. Those of the current one begin at `top`.
    open: Vec<i16x8>,
    top: usize,
    unit: f64,
}

impl RoundedState {
    /// Starts at `state`, unless it has no rounded table or the error of `picks` gains would matter beside `needed`.
    #[inline(never)]
    pub(crate) fn start(&mut self, state: &State, picks: usize, needed: f64) -> bool {
        let table = &*state.table;
        let Some(rounded) = table.rounded() else { return false };
        self.unit = match table.aggregation {
            Aggregation::Independent => rounded::unit_for(
                state.open.iter().fold(0.0, |most, &open| if open > most { open } else { most }),
                None,
            ),
            _ => rounded.unit,
        };
        let terms = (picks * table.pair_count() / table.ids.len()).min(2 * table.target_count());
        let error = if rounded.is_exact { picks as f64 * rounded.margin() } else { terms as f64 };
        if error * self.unit > TOLERABLE * needed {
            return false;
        }
        self.top = 0;
        self.open.resize(self.open.len().max(rounded.vectors), i16x8::ZERO);
        let (cells, scale) = (cast_slice_mut(&mut self.open[..rounded.vectors]), 1.0 / self.unit);
        cells[state.open.len()..].fill(0);
        for (cell, (open, floor)) in cells.iter_mut().zip(state.open.iter().zip(&table.floor)) {
            *cell = rounded::up((open - floor) * scale);
        }
        true
    }

    /// An upper bound on the item's gain.
    #[inline]
    pub(crate) fn gain(&self, state: &State, rounded: &Rounded, item: usize) -> f64 {
        let open = &self.open[self.top..][..rounded.vectors];
        let units = match state.table.aggregation {
            Aggregation::Independent => rounded.expected(item, open),
            _ => rounded.excess(item, open) + rounded.margin(),
        };
        state.table.own[item] + units * self.unit
    }

    #[inline]
    pub(crate) fn add(&mut self, rounded: &Rounded, item: usize) {
        self.open.resize(self.open.len().max(self.top + 2 * rounded.vectors), i16x8::ZERO);
        let (open, left) = self.open[self.top..].split_at_mut(rounded.vectors);
        rounded.lower(item, open, left);
        self.top += rounded.vectors;
    }

    #[inline]
    pub(crate) fn undo(&mut self, rounded: &Rounded) {
        self.top -= rounded.vectors;
    }
}
