//! Short columns. A target lists only its best few items, and is credited with the next one's benefit for nothing. That
//! keeps every bound valid, but can overrate a set; the target's list is then made longer.

use crate::objective::kernels::accurate_sum;
use crate::solver::run::Run;
use crate::table::{Presolve, Table};

/// Before any good set is known, a list ends at the fourth best of a random one.
const RANDOM_RANK: usize = 4;
/// After that it ends this far past a good set's third best, in ranges from the best of all.
const PAST_THIRD: f64 = 1.1;
/// It also reaches this far past what the set gives the target, and past its level.
const PAST_USED: f64 = 1.3;
/// A list that has proved too short grows by this factor.
const GROWTH: f64 = 1.6;

pub(super) struct Truncation {
    /// Each target's open amount: as it is, with every item chosen, and as the tables have it.
    full: Vec<f64>,
    least: Vec<f64>,
    pub open: Vec<f64>,
}

impl Truncation {
    /// `sample` is a random set of a feasible size, from `items`.
    pub(super) async fn new(
        run: &mut Run,
        presolve: Presolve<'_>,
        (taken, items): (&[usize], &[usize]),
        sample: &[usize],
    ) -> Self {
        let full = presolve.targets.open(taken);
        let mut truncation = Self { least: full.clone(), open: full.clone(), full };
        if !presolve.can_truncate() {
            return truncation;
        }
        run.spend(100 * truncation.open.len() as u64).await;
        truncation.least = presolve.targets.least_open(&[taken, items].concat());
        run.spend(20 * truncation.open.len() as u64).await;
        // Each sample shortens the rows of the next, which is four times as large.
        for size in std::iter::successors(Some(2 * RANDOM_RANK), |&size| (size < sample.len()).then_some(4 * size)) {
            let table = presolve.list(run, &sample[..size.min(sample.len())], &truncation.open, 0).await;
            let ranked = table.ranked_deficits::<RANDOM_RANK>(&(0..table.ids.len()).collect::<Vec<_>>());
            truncation.open.iter_mut().zip(ranked).for_each(|(open, deficit)| *open = deficit.unwrap_or(*open));
            run.spend(5 * table.pair_count() as u64).await;
        }
        truncation
    }

    /// What the targets get for nothing.
    pub(super) fn credit(&self) -> f64 {
        accurate_sum(self.full.iter().zip(&self.open).map(|(full, open)| full - open))
    }

    /// Whether a slack has reached the end of a list that was cut short, so that the LP would like to go further.
    pub(super) fn binds(&self, slack: &[f64]) -> bool {
        (0..self.open.len()).any(|target| self.binds_at(target, slack[target]))
    }

    fn binds_at(&self, target: usize, slack: f64) -> bool {
        slack >= self.open[target] && self.open[target] < self.full[target] && self.open[target] > self.least[target]
    }

    /// Fits the lists to a good set of the table's items, which leaves the targets `left`, and to tuned slacks.
    pub(super) fn fit(&mut self, (table, set): (&Table, &[usize]), (left, slack): (&[f64], &[f64]), may_shorten: bool) {
        for (target, third) in table.ranked_deficits::<3>(set).into_iter().enumerate() {
            let (least, open) = (self.least[target], self.open[target]);
            let stretched = |amount: f64, factor: f64| (least + factor * (amount - least)).max(amount);
            let mut wanted = third.map_or(stretched(open, PAST_USED), |third| stretched(third, PAST_THIRD));
            wanted = wanted.max(stretched(left[target].max(slack[target]), PAST_USED));
            if self.binds_at(target, slack[target]) {
                wanted = wanted.max(stretched(open, GROWTH));
            }
            self.open[target] = if may_shorten { wanted } else { wanted.max(open) }.min(self.full[target]);
        }
    }
}
