//! The set at the current node.

use super::ground::Ground;
use crate::constraint::Room;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Step};

pub(super) struct Path {
    pub ground: Ground,
    pub room: Room,
    /// The chosen items, by their index in the problem.
    pub items: Vec<usize>,
}

impl Path {
    pub(super) fn value(&self) -> f64 {
        self.ground.oracle().value()
    }

    pub(super) fn work_per_gain(&self) -> u64 {
        self.ground.oracle().work_per_gain().max(1)
    }

    pub(super) fn fits(&self, item: usize) -> bool {
        self.room.fits(self.ground.id(item))
    }

    /// One gain, counted, with a pause if one is due.
    #[inline]
    pub(super) async fn gain(&mut self, run: &mut Run, item: usize, work: u64) -> f64 {
        run.evaluations += 1;
        run.spend(work).await;
        self.ground.gain(item)
    }

    /// Adds an item that fits and whose gain is known.
    #[inline]
    pub(super) fn add(&mut self, item: usize, gain: f64) {
        let id = self.ground.id(item);
        self.ground.add(item, gain);
        self.room.take(id);
        self.items.push(id);
    }

    /// Goes back to the first `length` items, none of which may be older than the ground.
    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        while self.items.len() > length {
            self.ground.undo();
            self.forget_last();
        }
    }

    /// Takes the last item out of everything but the ground.
    #[inline]
    pub(super) fn forget_last(&mut self) {
        if let Some(id) = self.items.pop() {
            self.room.give_back(id);
        }
    }

    /// Offers the set with one more item, which must fit.
    #[inline]
    pub(super) fn offer_with(&mut self, run: &mut Run, node: u64, item: usize, value: f64) {
        if value > run.best_value() {
            self.items.push(self.ground.id(item));
            run.offer(node, &self.items, value);
            self.items.pop();
        }
    }

    pub(super) fn event(&self, step: Step, node: u64) -> Event {
        Event::new(step, node, &self.items, self.value())
    }

    /// Whether all these items fit at once.
    pub(super) fn all_fit(&mut self, items: impl Iterator<Item = usize> + Clone) -> bool {
        let taken = items.clone().take_while(|&item| self.room.try_take(self.ground.id(item))).count();
        items.clone().take(taken).for_each(|item| self.room.give_back(self.ground.id(item)));
        taken == items.count()
    }
}
