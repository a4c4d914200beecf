//! The set at the current node, and what is left of the objective there.

use super::incumbent::Incumbent;
use crate::constraint::Room;
use crate::objective::Oracle;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Step};
use crate::table::State;

/// A table where there is one, else the problem's own oracle.
pub(super) enum Residual {
    /// Items have the table's numbers.
    Table(State),
    /// Items have the problem's numbers.
    Oracle(Box<dyn Oracle>),
}

impl Residual {
    /// The item's index in the problem.
    #[inline]
    pub(super) fn id(&self, item: usize) -> usize {
        match self {
            Self::Table(state) => state.table.ids[item],
            Self::Oracle(_) => item,
        }
    }

    #[inline]
    pub(super) fn oracle(&self) -> &dyn Oracle {
        match self {
            Self::Table(state) => state,
            Self::Oracle(oracle) => &**oracle,
        }
    }

    #[inline]
    pub(super) fn gain(&mut self, item: usize) -> f64 {
        match self {
            Self::Table(state) => state.gain(item),
            Self::Oracle(oracle) => oracle.gain(item),
        }
    }

    /// Adds an item whose gain is known.
    #[inline]
    pub(super) fn add(&mut self, item: usize, gain: f64) {
        match self {
            Self::Table(state) => state.add_with(item, gain),
            Self::Oracle(oracle) => oracle.add(item),
        }
    }

    #[inline]
    pub(super) fn undo(&mut self) {
        match self {
            Self::Table(state) => state.undo(),
            Self::Oracle(oracle) => oracle.undo(),
        }
    }

    pub(super) fn state(&self) -> Option<&State> {
        if let Self::Table(state) = self { Some(state) } else { None }
    }

    /// The item with this index in the problem, if there is one. A table must list its items in rising order.
    pub(super) fn item_of(&self, id: usize) -> Option<usize> {
        self.state().map_or(Some(id), |state| state.table.ids.binary_search(&id).ok())
    }

    fn fork(&self) -> Self {
        match self {
            Self::Table(state) => Self::Table(state.without_history()),
            Self::Oracle(oracle) => Self::Oracle(oracle.fork()),
        }
    }
}

pub(super) struct Path {
    pub residual: Residual,
    pub room: Room,
    /// The chosen items, by their index in the problem.
    pub items: Vec<usize>,
}

impl Path {
    /// A copy that never goes back past its present set.
    pub(super) fn fork(&self) -> Self {
        Self { residual: self.residual.fork(), room: self.room.clone(), items: self.items.clone() }
    }

    /// A copy with those of these items that fit.
    pub(super) async fn with(&self, run: &mut Run, items: &[usize]) -> Self {
        let (mut path, work) = (self.fork(), 3 * self.work_per_gain());
        run.charge(self.residual.state().map_or(0, |state| state.open.len() as u64 / 4));
        for &item in items {
            if path.fits(item) {
                let gain = path.gain(run, item, work).await;
                path.add(item, gain);
            }
        }
        path
    }

    /// Those of the problem's items that could be added, by their number here.
    pub(super) fn items_of(&self, ids: &[usize]) -> Vec<usize> {
        let mut held = self.items.clone();
        held.sort_unstable();
        ids.iter().filter(|id| held.binary_search(id).is_err()).filter_map(|&id| self.residual.item_of(id)).collect()
    }

    /// The item's cost in the first knapsack.
    pub(super) fn cost(&self, item: usize) -> f64 {
        self.room.budget().costs[self.residual.id(item)]
    }

    pub(super) fn offer(&self, run: &mut Run, incumbent: &mut Incumbent, node: u64) {
        incumbent.offer(run, node, &self.items, self.value());
    }

    pub(super) fn value(&self) -> f64 {
        self.residual.oracle().value()
    }

    pub(super) fn work_per_gain(&self) -> u64 {
        self.residual.oracle().work_per_gain().max(1)
    }

    pub(super) fn fits(&self, item: usize) -> bool {
        self.room.fits(self.residual.id(item))
    }

    /// One gain, counted, with a pause if one is due.
    #[inline]
    pub(super) async fn gain(&mut self, run: &mut Run, item: usize, work: u64) -> f64 {
        run.evaluations += 1;
        run.spend(work).await;
        self.residual.gain(item)
    }

    /// Adds an item that fits and whose gain is known.
    #[inline]
    pub(super) fn add(&mut self, item: usize, gain: f64) {
        let id = self.residual.id(item);
        self.residual.add(item, gain);
        self.room.take(id);
        self.items.push(id);
    }

    /// Goes back to the first `length` items, none of which may be older than the residual.
    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        while self.items.len() > length {
            self.residual.undo();
            self.forget_last();
        }
    }

    /// Takes the last item out of everything but the residual.
    #[inline]
    pub(super) fn forget_last(&mut self) {
        if let Some(id) = self.items.pop() {
            self.room.give_back(id);
        }
    }

    /// Offers the set with one more item, which must fit.
    #[inline]
    pub(super) fn offer_with(&mut self, run: &mut Run, incumbent: &mut Incumbent, node: u64, item: usize, value: f64) {
        if value > incumbent.value {
            self.items.push(self.residual.id(item));
            incumbent.offer(run, node, &self.items, value);
            self.items.pop();
        }
    }

    pub(super) fn event(&self, step: Step, node: u64) -> Event {
        Event::new(step, node, &self.items, self.value())
    }

    /// Whether all these items fit at once.
    pub(super) fn all_fit(&mut self, items: impl Iterator<Item = usize> + Clone) -> bool {
        let taken = items.clone().take_while(|&item| self.room.try_take(self.residual.id(item))).count();
        items.clone().take(taken).for_each(|item| self.room.give_back(self.residual.id(item)));
        taken == items.count()
    }
}
