//! Filtered search's heuristic: the most that the single gains can add up to, under any constraints. It needs no
//! monotone objective.

use super::Ranking;
use crate::bound::knapsack::pack;
use crate::bound::linear::Program;
use crate::bound::matroid::{self, MatroidGreedy};
use crate::constraint::{Kind, Room};
use crate::objective::Shape;
use crate::solver::partial::Partial;
use crate::solver::run::{Run, TIE};
use crate::solver::trace::Event;

pub(in crate::solver) struct Modular {
    budgets: Budgets,
    has_matroids: bool,
    ranking: Ranking,
    matroid: MatroidGreedy,
    /// The last estimate's bound for each kind of constraint that there is, by name.
    pub(super) parts: Vec<(&'static str, f64)>,
}

enum Budgets {
    None,
    /// The knapsack with this index.
    One(usize),
    Several(Box<Program>),
}

impl Modular {
    pub(in crate::solver) fn new(set: &Partial) -> Self {
        let rules = set.room.rules();
        let mut indices = (0..rules.knapsacks.len()).filter(|&index| rules.knapsacks[index].kind == Kind::Budget);
        // A cardinality limit alone gives the same bound as a knapsack, and can then be drawn as one.
        let budgets = match (indices.next(), indices.next()) {
            _ if rules.is_one_knapsack() => Budgets::One(0),
            (None, _) => Budgets::None,
            (Some(index), None) => Budgets::One(index),
            _ => Budgets::Several(Box::default()),
        };
        let has_matroids = !rules.is_one_knapsack() && matroid::count(rules) > 0;
        Self {
            budgets,
            has_matroids,
            ranking: Ranking::default(),
            matroid: MatroidGreedy::default(),
            parts: Vec::new(),
        }
    }

    /// h(S). Under matroids and knapsacks together it is the lesser of their two bounds.
    pub(in crate::solver) async fn estimate(&mut self, run: &mut Run, set: &mut Partial, candidates: &[usize]) -> f64 {
        let rules = set.room.rules();
        run.charge(4 * candidates.len() as u64 * (rules.knapsacks.len() + rules.partitions.len()) as u64);
        self.ranking.keep_fitting(set, candidates);
        self.ranking.evaluate(run, set).await;
        self.add_up(run, &set.room).await
    }

    /// The same from bounds on the gains of items that fit in the room.
    pub(in crate::solver) async fn estimate_from(
        &mut self,
        run: &mut Run,
        room: &Room,
        bounds: (Vec<usize>, Vec<f64>),
    ) -> f64 {
        (self.ranking.items, self.ranking.gains) = bounds;
        self.add_up(run, room).await
    }

    async fn add_up(&mut self, run: &mut Run, room: &Room) -> f64 {
        self.parts.clear();
        if self.has_matroids || matches!(self.budgets, Budgets::Several(_)) {
            self.ranking.sort(|_| 1.0);
        }
        if self.has_matroids {
            self.parts.push(("Matroid greedy", self.matroid.bound(&self.ranking.pieces, room)));
        }
        match &mut self.budgets {
            Budgets::None => {}
            &mut Budgets::One(index) => {
                let costs = &room.rules().knapsacks[index].costs;
                self.ranking.sort(|item| costs[item]);
                self.parts.push(("Fractional knapsack", pack(&self.ranking.pieces, room.left(index) as f64).gain));
            }
            Budgets::Several(program) => {
                program.load(&self.ranking.pieces, room);
                while program.step() {
                    run.spend(program.work_per_step()).await;
                }
                self.parts.push(("LP", program.bound()));
            }
        }
        self.parts.iter().fold(f64::INFINITY, |least, &(_, bound)| least.min(bound))
    }

    /// The candidates that fitted in the last estimate, and their gains.
    pub(in crate::solver) fn gains(&self) -> (&[usize], &[f64]) {
        (&self.ranking.items, &self.ranking.gains)
    }

    /// Adds to an event what the last estimate rests on.
    pub(in crate::solver) fn explain(&self, event: Event, set: &Partial) -> Event {
        let event = event.about(self.matroid.taken.iter().copied());
        let Budgets::One(index) = self.budgets else { return event };
        event.drawn(&self.ranking.pieces, &set.room.rules().knapsacks[index], set.room.left(index) as f64)
    }
}

/// What turns a sum of single gains into a true bound where the objective is not submodular.
#[derive(Debug, Clone, Copy)]
pub(in crate::solver) struct Ratio {
    /// A lower bound on the submodularity ratio; 1 for a submodular objective.
    pub gamma: f64,
    /// The oracle's ceiling where the objective is not submodular.
    pub ceiling: f64,
}

impl Ratio {
    pub(in crate::solver) const SUBMODULAR: Self = Self { gamma: 1.0, ceiling: f64::INFINITY };

    pub(in crate::solver) fn of(set: &Partial) -> Self {
        match set.oracle.shape() {
            Shape::Weak { ratio } => Self { gamma: ratio, ceiling: set.oracle.ceiling() },
            Shape::Monotone | Shape::NonMonotone => Self::SUBMODULAR,
        }
    }

    /// The most that a set worth `g` can gain, if its single gains come to at most `h`.
    pub(in crate::solver) fn gain_bound(self, g: f64, h: f64) -> f64 {
        let headroom = if g * (1.0 + TIE) < self.ceiling { self.ceiling - g } else { 0.0 };
        if self.gamma > 0.0 { headroom.min(h / self.gamma) } else { headroom }
    }
}
