//! Where a lazy search gets its gains: from the path's own objective, or from its rounded table.

use crate::objective::Oracle;
use crate::solver::auto::path::Residual;
use crate::table::{Rounded, RoundedState, State};

pub(super) trait Gains {
    fn work_per_gain(&self) -> u64;
    /// The gain, or an upper bound on it.
    fn gain(&mut self, item: usize) -> f64;
    fn add(&mut self, item: usize, gain: f64);
    fn undo(&mut self);
    /// The exact value of the current set, with one more item if given. `estimate` is the sum of the reported gains.
    fn exact_value(&mut self, with: Option<usize>, estimate: f64) -> f64;
    fn id(&self, item: usize) -> usize;
}

impl Gains for Residual {
    fn work_per_gain(&self) -> u64 {
        self.oracle().work_per_gain()
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        Residual::gain(self, item)
    }

    #[inline]
    fn add(&mut self, item: usize, gain: f64) {
        Residual::add(self, item, gain);
    }

    #[inline]
    fn undo(&mut self) {
        Residual::undo(self);
    }

    fn exact_value(&mut self, _: Option<usize>, estimate: f64) -> f64 {
        estimate
    }

    #[inline]
    fn id(&self, item: usize) -> usize {
        Residual::id(self, item)
    }
}

/// A rounded state that moves while the exact one stays at the root of the lazy search.
pub(super) struct OnRounded<'a> {
    pub rounded_state: &'a mut RoundedState,
    pub state: &'a mut State,
    pub rounded: &'a Rounded,
    pub added: Vec<usize>,
}

impl Gains for OnRounded<'_> {
    fn work_per_gain(&self) -> u64 {
        Rounded::work_per_row(self.state.open.len())
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        self.rounded_state.gain(self.state, self.rounded, item)
    }

    #[inline]
    fn add(&mut self, item: usize, _: f64) {
        self.rounded_state.add(self.rounded, item);
        self.added.push(item);
    }

    #[inline]
    fn undo(&mut self) {
        self.rounded_state.undo(self.rounded);
        self.added.pop();
    }

    fn exact_value(&mut self, with: Option<usize>, _: f64) -> f64 {
        let items = self.added.iter().copied().chain(with);
        items.clone().for_each(|item| self.state.add(item));
        let value = self.state.value();
        items.for_each(|_| self.state.undo());
        value
    }

    #[inline]
    fn id(&self, item: usize) -> usize {
        self.state.table.ids[item]
    }
}
