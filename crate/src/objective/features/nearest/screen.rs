//! Bounds on all gains, kept up as a set grows. Only a row whose distance falls changes them, which the t-th item does
//! to about one in t. Soon few items are nearer to such a row than the set is, and it keeps a list of those. So a greedy
//! run takes a few passes over the pairs, however alike the gains are.

use std::sync::Arc;

use super::bounds::BLOCK;
use super::oracle::NearestOracle;
use super::space::Nearest;
use crate::objective::features::dispatch::widest;
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Ahead, Screen};
use crate::work::{Meter, Pausable};

/// The items whose bound from a row is below its limit, each with that bound.
type List = Box<[(u32, f32)]>;

pub(super) struct RoughGains {
    space: Arc<Nearest>,
    oracle: NearestOracle,
    added: usize,
    /// The limits that the sums are for.
    limits: Vec<f32>,
    lists: Vec<Option<List>>,
    longest_list: usize,
    parts: Vec<Part>,
    /// How many terms each sum has had.
    terms: usize,
}

/// What one thread has.
struct Part {
    /// For each item, a part of Σ max(limit − bound, 0) over the rows.
    sums: Vec<f64>,
    ahead: Ahead,
    new_lists: Vec<(usize, List)>,
}

impl RoughGains {
    /// The lists take at most so many bytes.
    pub(super) fn new(space: &Arc<Nearest>, bytes: u64) -> Self {
        let (oracle, rows) = (NearestOracle::new(space.clone()), space.len());
        let longest_list =
            if space.bounds.is_stored() { 0 } else { (bytes / 8 / rows as u64).min(rows as u64 / 4) as usize };
        let (limits, lists) = (vec![0.0; rows], vec![None; rows]);
        Self { space: space.clone(), oracle, added: 0, limits, lists, longest_list, parts: Vec::new(), terms: 0 }
    }

    async fn catch_up(&mut self, meter: &mut dyn Meter, set: &[usize]) {
        for &item in &set[std::mem::replace(&mut self.added, set.len())..] {
            meter.spend(self.oracle.work_per_gain()).await;
            self.oracle.add(item);
        }
        let mut unlisted = Vec::new();
        for (row, (&old, &new)) in self.limits.iter().zip(&self.oracle.limits).enumerate() {
            self.terms += usize::from(old != new);
            match &self.lists[row] {
                _ if old == new => {}
                Some(list) => {
                    list.iter().for_each(|&(item, bound)| self.parts[0].sums[item as usize] += change(old, new, bound));
                    meter.spend(2 * list.len() as u64).await;
                }
                None => unlisted.push(row as u32),
            }
        }
        let mut left = &unlisted[..];
        while !left.is_empty() {
            let work = self.shift_some(meter, &mut left);
            meter.spend(work).await;
        }
        self.limits.clone_from(&self.oracle.limits);
    }

    /// Takes a block of these rows for each thread. Returns the work that was waited for.
    fn shift_some(&mut self, meter: &mut dyn Meter, rows: &mut &[u32]) -> u64 {
        let (bounds, old, new, longest) = (&self.space.bounds, &self.limits, &self.oracle.limits, self.longest_list);
        let team = meter.team().for_work(rows.len() as u64 * bounds.work_per_row(BLOCK), rows.len());
        let (length, batch) = (rows.len().div_ceil(team.size()).min(BLOCK), *rows);
        *rows = &rows[rows.len().min(length * team.size())..];
        let part = || Part { sums: vec![0.0; old.len()], ahead: Ahead::default(), new_lists: Vec::new() };
        self.parts.resize_with(self.parts.len().max(team.size()), part);
        team.each(self.parts.iter_mut().zip(batch.chunks(length)).take(team.size()), |(part, rows)| {
            bounds.read_ahead(rows, &mut part.ahead);
            for row in rows.iter().map(|&row| row as usize) {
                let lower = bounds.row(row, &mut part.ahead);
                if shift(&mut part.sums, lower, old[row], new[row]) <= longest {
                    let near = (0..).zip(lower.iter().copied()).filter(|&(_, bound)| bound < new[row]);
                    part.new_lists.push((row, near.collect()));
                }
            }
        });
        for (row, list) in self.parts.iter_mut().flat_map(|part| part.new_lists.drain(..)) {
            self.lists[row] = Some(list);
        }
        length as u64 * bounds.work_per_row(length)
    }
}

/// Of a row's term in an item's sum, as the row's limit moves.
#[inline(always)]
fn change(old: f32, new: f32, bound: f32) -> f64 {
    f64::from(if new > bound { new } else { bound }) - f64::from(if old > bound { old } else { bound })
}

/// Moves one row's term in each sum to the new limit. Returns how many bounds are below that.
#[inline(never)]
fn shift(sums: &mut [f64], bounds: &[f32], old: f32, new: f32) -> usize {
    widest(
        #[inline(always)]
        move || {
            let mut below = 0;
            for (sum, &bound) in sums.iter_mut().zip(bounds) {
                *sum += change(old, new, bound);
                below += u32::from(bound < new);
            }
            below as usize
        },
    )
}

impl Screen for RoughGains {
    fn is_quick(&self) -> bool {
        self.space.bounds.is_stored()
    }

    fn follow<'m>(&'m mut self, meter: &'m mut dyn Meter, set: &'m [usize]) -> Pausable<'m, ()> {
        Box::pin(self.catch_up(meter, set))
    }

    fn bound(&self, item: usize) -> f64 {
        // Each term is rounded into a sum of at most about 1 a row.
        let rounding = 2.0 * f64::EPSILON * self.terms as f64 * self.limits.len() as f64;
        (self.parts.iter().map(|part| part.sums[item]).sum::<f64>() + rounding) * self.space.far
    }
}
