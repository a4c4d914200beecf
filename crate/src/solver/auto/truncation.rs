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
/// Up to so many dimensions, as estimated, the factors hold in full.
const PLANE: f64 = 2.5;

pub(super) struct Truncation {
    /// Each target's open amount: as it is, with every item chosen, and as the tables have it.
    full: Vec<f64>,
    least: Vec<f64>,
    pub open: Vec<f64>,
    /// The factors above are for a plane. In more dimensions, this share of each step lengthens a list as much.
    step: f64,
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
        let mut truncation = Self { least: full.clone(), open: full.clone(), full, step: 1.0 };
        if !presolve.can_truncate() {
            return truncation;
        }
        run.spend(100 * truncation.open.len() as u64).await;
        truncation.least = presolve.targets.least_open(&[taken, items].concat());
        run.spend(20 * truncation.open.len() as u64).await;
        // Each sample shortens the rows of the next, which is four times as large.
        for size in std::iter::successors(Some(2 * RANDOM_RANK), |&size| (size < sample.len()).then_some(4 * size)) {
            let table = presolve.list(run, &sample[..size.min(sample.len())], &truncation.open, 0).await;
            let all: Vec<_> = (0..table.ids.len()).collect();
            let ranked = table.ranked_deficits::<RANDOM_RANK>(&all);
            let dimension = truncation.dimension(&table.ranked_deficits::<1>(&all), &ranked);
            truncation.step = dimension.map_or(truncation.step, |dimension| (PLANE / dimension).min(1.0));
            truncation.open.iter_mut().zip(ranked).for_each(|(open, deficit)| *open = deficit.unwrap_or(*open));
            run.spend(8 * table.pair_count() as u64).await;
        }
        truncation
    }

    /// In D dimensions, the logarithms of the ranges to the k-th nearest random item and the next are 1 / kD apart.
    fn dimension(&self, first: &[Option<f64>], last: &[Option<f64>]) -> Option<f64> {
        // Close to the logarithm of the ratio, whose last bits would differ between platforms.
        let gap = |((first, last), least): ((&Option<f64>, &Option<f64>), &f64)| {
            let (near, far) = ((*first)? - least, (*last)? - least);
            (near > 0.0).then(|| 2.0 * (far - near) / (far + near))
        };
        let gaps: Vec<_> = first.iter().zip(last).zip(&self.least).filter_map(gap).collect();
        let (expected, sum) = ((1..RANDOM_RANK).map(|rank| 1.0 / rank as f64).sum::<f64>(), gaps.iter().sum::<f64>());
        (sum > 0.0).then(|| expected * gaps.len() as f64 / sum)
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
            let stretched = |amount: f64, factor: f64| {
                (least + (factor - (1.0 - self.step) * (factor - 1.0)) * (amount - least)).max(amount)
            };
            let mut wanted = third.map_or(stretched(open, PAST_USED), |third| stretched(third, PAST_THIRD));
            wanted = wanted.max(stretched(left[target].max(slack[target]), PAST_USED));
            if self.binds_at(target, slack[target]) {
                wanted = wanted.max(stretched(open, GROWTH));
            }
            self.open[target] = if may_shorten { wanted } else { wanted.max(open) }.min(self.full[target]);
        }
    }
}
