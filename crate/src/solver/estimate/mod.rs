//! The papers' heuristics h(S): they ask the oracle for the gains that a bound needs, and pause as they go.

mod curvature;
mod modular;
mod monotone;
pub(super) mod root;

pub(super) use self::modular::{Modular, Ratio};
pub(super) use self::monotone::{Estimator, Rule};
use super::partial::Partial;
use super::run::Run;
use crate::bound::knapsack::Piece;

/// Candidates with their gains, in the greedy order of one knapsack.
#[derive(Default)]
struct Ranking {
    items: Vec<usize>,
    gains: Vec<f64>,
    pieces: Vec<Piece>,
}

impl Ranking {
    fn keep_fitting(&mut self, set: &Partial, candidates: &[usize]) {
        self.items.clear();
        self.items.extend(candidates.iter().filter(|&&item| set.room.fits(item)));
    }

    /// Computes the gains of `items` on top of the set.
    async fn evaluate(&mut self, run: &mut Run, set: &mut Partial) {
        run.gains(set, &self.items, &mut self.gains).await;
        run.spend(40 + 30 * self.items.len() as u64).await;
    }

    fn sort(&mut self, cost: impl Fn(usize) -> f64) {
        self.pieces.clear();
        self.pieces.extend(self.items.iter().zip(&self.gains).map(|(&item, &gain)| Piece::new(item, gain, cost(item))));
        self.pieces.sort_unstable_by(Piece::greedy_order);
    }

    /// Evaluates, and sorts for the first knapsack.
    async fn rank(&mut self, run: &mut Run, set: &mut Partial) {
        self.evaluate(run, set).await;
        let costs = &set.room.budget().costs;
        self.sort(|item| costs[item]);
    }
}
