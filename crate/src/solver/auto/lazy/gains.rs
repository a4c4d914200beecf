//! Where a lazy search gets its gains: from the path's own ground, or from a sketch of it.

use super::super::ground::Ground;
use super::super::table::{Rounded, State};
use super::sketch::Sketch;
use crate::objective::Oracle;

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

impl Gains for Ground {
    fn work_per_gain(&self) -> u64 {
        self.oracle().work_per_gain()
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        Ground::gain(self, item)
    }

    #[inline]
    fn add(&mut self, item: usize, gain: f64) {
        Ground::add(self, item, gain);
    }

    #[inline]
    fn undo(&mut self) {
        Ground::undo(self);
    }

    fn exact_value(&mut self, _: Option<usize>, estimate: f64) -> f64 {
        estimate
    }

    #[inline]
    fn id(&self, item: usize) -> usize {
        Ground::id(self, item)
    }
}

/// A sketch that moves while its state stays at the root of the lazy search.
pub(super) struct Sketched<'a> {
    pub sketch: &'a mut Sketch,
    pub state: &'a mut State,
    pub rounded: &'a Rounded,
    pub added: Vec<usize>,
}

impl Gains for Sketched<'_> {
    fn work_per_gain(&self) -> u64 {
        Rounded::work_per_row(self.state.open.len())
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        self.sketch.gain(self.state, self.rounded, item)
    }

    #[inline]
    fn add(&mut self, item: usize, _: f64) {
        self.sketch.add(self.rounded, item);
        self.added.push(item);
    }

    #[inline]
    fn undo(&mut self) {
        self.sketch.undo(self.rounded);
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
