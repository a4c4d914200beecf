//! What a solver starts from and works on.

use crate::constraint::Room;
use crate::objective::Oracle;
use crate::problem::Problem;

/// A feasible set that grows and shrinks like a stack, with its value and the room that it leaves.
pub(crate) struct Partial {
    pub oracle: Box<dyn Oracle>,
    pub room: Room,
    /// The required items, then the added ones in order.
    pub items: Vec<usize>,
}

impl Partial {
    pub(crate) fn value(&self) -> f64 {
        self.oracle.value()
    }

    /// What is left of the first knapsack, in its units.
    pub(crate) fn capacity(&self) -> f64 {
        let left = self.room.left(0);
        // Converting 128 bits is a slow library call.
        u64::try_from(left).map_or_else(|_| left as f64, |left| left as f64)
    }

    /// The item must fit.
    pub(crate) fn add(&mut self, item: usize) {
        self.oracle.add(item);
        self.room.take(item);
        self.items.push(item);
    }

    pub(crate) fn undo(&mut self) {
        if let Some(item) = self.items.pop() {
            self.oracle.undo();
            self.room.give_back(item);
        }
    }
}

/// A problem with its required items already chosen.
pub(crate) struct Task {
    pub problem: Problem,
    /// The root of the search: the required items.
    pub set: Partial,
    /// The items that are not excluded and fit beside those, in rising order.
    pub candidates: Vec<usize>,
}

impl Task {
    pub(crate) fn new(problem: Problem, oracle: Box<dyn Oracle>) -> Self {
        let mut set = Partial { oracle, room: Room::new(problem.rules().clone()), items: Vec::new() };
        problem.required().iter().for_each(|&item| set.add(item));
        let candidates =
            (0..problem.item_count()).filter(|&item| problem.is_open(item) && set.room.fits(item)).collect();
        Self { problem, set, candidates }
    }
}
