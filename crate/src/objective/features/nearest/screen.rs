//! Bounds on all gains, kept up as a set grows. Only a row whose distance falls changes them, which the t-th item does
//! to about one in t. So k items take some ln k passes over the pairs, however alike the gains are.

use std::sync::Arc;

use super::bounds::BLOCK;
use super::oracle::NearestOracle;
use super::space::Nearest;
use crate::objective::features::dispatch::widest;
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Ahead, Screen};
use crate::work::{Meter, Pausable};

pub(super) struct RoughGains {
    space: Arc<Nearest>,
    oracle: NearestOracle,
    added: usize,
    /// The limits that the sums are for.
    limits: Vec<f32>,
    /// For each thread and item, a part of Σ max(limit − bound, 0) over the rows.
    parts: Vec<(Vec<f64>, Ahead)>,
    /// How many terms each sum has had.
    terms: usize,
}

impl RoughGains {
    pub(super) fn new(space: &Arc<Nearest>) -> Self {
        let (oracle, limits) = (NearestOracle::new(space.clone()), vec![0.0; space.len()]);
        Self { space: space.clone(), oracle, added: 0, limits, parts: Vec::new(), terms: 0 }
    }

    async fn catch_up(&mut self, meter: &mut dyn Meter, set: &[usize]) {
        for &item in &set[std::mem::replace(&mut self.added, set.len())..] {
            meter.spend(self.oracle.work_per_gain()).await;
            self.oracle.add(item);
        }
        let (bounds, old, new) = (&self.space.bounds, &self.limits, &self.oracle.limits);
        let changed: Vec<_> =
            bounds.all.iter().copied().filter(|&row| old[row as usize] != new[row as usize]).collect();
        let mut left = &changed[..];
        while !left.is_empty() {
            let (team, batch) =
                (meter.team().for_work(left.len() as u64 * bounds.work_per_row(BLOCK), left.len()), left);
            let length = left.len().div_ceil(team.size()).min(BLOCK);
            left = &left[left.len().min(length * team.size())..];
            self.parts.resize_with(self.parts.len().max(team.size()), || (vec![0.0; old.len()], Ahead::default()));
            team.each(self.parts.iter_mut().zip(batch.chunks(length)).take(team.size()), |((sums, ahead), rows)| {
                bounds.read_ahead(rows, ahead);
                for row in rows.iter().map(|&row| row as usize) {
                    shift(sums, bounds.row(row, ahead), old[row], new[row]);
                }
            });
            meter.spend(length as u64 * bounds.work_per_row(length)).await;
        }
        self.terms += changed.len();
        self.limits.clone_from(new);
    }
}

/// Moves one row's term in each sum from the old limit to the new.
#[inline(never)]
fn shift(sums: &mut [f64], bounds: &[f32], old: f32, new: f32) {
    widest(
        #[inline(always)]
        || {
            for (sum, &bound) in sums.iter_mut().zip(bounds) {
                *sum +=
                    f64::from(if new > bound { new } else { bound }) - f64::from(if old > bound { old } else { bound });
            }
        },
    );
}

impl Screen for RoughGains {
    fn follow<'m>(&'m mut self, meter: &'m mut dyn Meter, set: &'m [usize]) -> Pausable<'m, ()> {
        Box::pin(self.catch_up(meter, set))
    }

    fn bound(&self, item: usize) -> f64 {
        // Each term is rounded into a sum of at most about 1 a row.
        let rounding = 2.0 * f64::EPSILON * self.terms as f64 * self.limits.len() as f64;
        (self.parts.iter().map(|(sums, _)| sums[item]).sum::<f64>() + rounding) * self.space.far
    }
}
