//! The objective as a part of the tree sees it: a table where there is one, else the problem's own oracle.

use super::table::State;
use crate::objective::Oracle;

pub(super) enum Ground {
    /// Items have the table's numbers.
    Table(State),
    /// Items have the problem's numbers.
    Opaque(Box<dyn Oracle>),
}

impl Ground {
    /// The item's index in the problem.
    #[inline]
    pub(super) fn id(&self, item: usize) -> usize {
        match self {
            Self::Table(state) => state.table.ids[item],
            Self::Opaque(_) => item,
        }
    }

    #[inline]
    pub(super) fn oracle(&self) -> &dyn Oracle {
        match self {
            Self::Table(state) => state,
            Self::Opaque(oracle) => &**oracle,
        }
    }

    #[inline]
    pub(super) fn gain(&mut self, item: usize) -> f64 {
        match self {
            Self::Table(state) => state.gain(item),
            Self::Opaque(oracle) => oracle.gain(item),
        }
    }

    /// Adds an item whose gain is known.
    #[inline]
    pub(super) fn add(&mut self, item: usize, gain: f64) {
        match self {
            Self::Table(state) => state.add_with(item, gain),
            Self::Opaque(oracle) => oracle.add(item),
        }
    }

    #[inline]
    pub(super) fn undo(&mut self) {
        match self {
            Self::Table(state) => state.undo(),
            Self::Opaque(oracle) => oracle.undo(),
        }
    }

    #[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
    pub(super) fn fork(&self) -> Self {
        match self {
            Self::Table(state) => Self::Table(state.clone()),
            Self::Opaque(oracle) => Self::Opaque(oracle.fork()),
        }
    }
}
