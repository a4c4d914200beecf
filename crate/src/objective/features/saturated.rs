//! Saturated coverage: a row counts its similarities to the set, up to a share of its similarities to all rows.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::exact::{Exact, Measure};
use crate::model::{Error, Vectors};
use crate::objective::kernels::overlap;
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Structure, Terms};
use crate::objective::sums::{Amounts, Curve, Sums};
use crate::team::{Team, lock};
use crate::work::{Meter, Pausable};

/// Up to so many similarities are kept: all, if they fit, and else those of the items that have been added to a set.
const MOST_KEPT: usize = if cfg!(test) { 100 } else { 50_000_000 };
/// So many rows share a pass over the features.
const BLOCK: usize = 16;

#[derive(Clone)]
pub(super) struct Saturated(Arc<Table>);

struct Table {
    cosines: Exact,
    saturation: f64,
    kept: Vec<OnceLock<Vec<f64>>>,
    kept_count: AtomicUsize,
    /// Each row's similarity to all, and those that are known until then.
    totals: OnceLock<Vec<f64>>,
    first_totals: Mutex<Vec<f64>>,
    /// At the empty set.
    start: OnceLock<Arc<Rooms>>,
}

impl Saturated {
    pub(super) fn new(rows: &Vectors, saturation: f64) -> Self {
        let (cosines, kept) = (Exact::new(rows, Measure::Cosine), vec![OnceLock::new(); rows.len()]);
        let (kept_count, totals, first_totals, start) = Default::default();
        Self(Arc::new(Table { cosines, saturation, kept, kept_count, totals, first_totals, start }))
    }
}

impl Table {
    fn len(&self) -> usize {
        self.kept.len()
    }

    fn keeps_all(&self) -> bool {
        self.len() <= MOST_KEPT / self.len().max(1)
    }

    fn compute(&self, items: &[usize], rows: &mut Vec<f64>) {
        rows.resize(items.len() * self.len(), 0.0);
        self.cosines.fill(items, 0..self.len(), rows);
        rows.iter_mut().for_each(|cosine| *cosine = cosine.max(0.0));
    }

    fn row<'a>(&'a self, item: usize, buffer: &'a mut Vec<f64>) -> &'a [f64] {
        self.kept[item].get().unwrap_or_else(|| {
            self.compute(&[item], buffer);
            buffer
        })
    }

    /// Adds up further rows for about so much work. Returns the share done.
    fn add_up(&self, team: &Team, work: u64) -> f64 {
        let (mut totals, mut done) = (lock(&self.first_totals), 0);
        while totals.len() < self.len() && done < work {
            let (first, length) = (totals.len(), self.len());
            totals.resize(length.min(first + BLOCK * team.size()), 0.0);
            team.each(totals[first..].chunks_mut(BLOCK).zip((first..).step_by(BLOCK)), |(totals, first)| {
                let (items, mut rows) = (Vec::from_iter(first..first + totals.len()), Vec::new());
                self.compute(&items, &mut rows);
                for ((total, row), kept) in totals.iter_mut().zip(rows.chunks(length)).zip(&self.kept[first..]) {
                    *total = overlap(row, row);
                    if self.keeps_all() {
                        kept.get_or_init(|| row.to_vec());
                    }
                }
            });
            done += (BLOCK * length) as u64 * (2 + self.cosines.work_per_pair());
        }
        if totals.len() == self.len() { 1.0 } else { totals.len() as f64 / self.len() as f64 }
    }

    fn totals(&self) -> &[f64] {
        self.totals.get_or_init(|| {
            self.add_up(&Team::default(), u64::MAX);
            lock(&self.first_totals).clone()
        })
    }

    fn caps(&self) -> impl Iterator<Item = f64> {
        self.totals().iter().map(|total| self.saturation * total)
    }

    fn work_per_row(&self) -> u64 {
        10 + self.len() as u64 * if self.keeps_all() { 1 } else { 2 * self.cosines.work_per_pair() }
    }
}

impl Structure for Saturated {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(Box::new(Filling { table: self.0.clone(), history: Vec::new(), buffer: Vec::new() }))
    }

    fn prepare(&self, team: &Team, _: u64, work: u64) -> f64 {
        self.0.add_up(team, work)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::Concave(self.0.clone()).ready()
    }
}

impl Sums for Table {
    fn curves(&self) -> Vec<Curve> {
        self.caps().map(|cap| Curve::Capped { slope: 1.0, cap }).collect()
    }

    fn amounts<'a>(&'a self, item: usize, buffer: &'a mut Vec<f64>) -> Amounts<'a> {
        Amounts::Full(self.row(item, buffer))
    }

    fn work_per_item(&self) -> u64 {
        self.work_per_row()
    }
}

/// What each row can still count after some set.
struct Rooms {
    left: Vec<f64>,
    /// The rows that one more item may fill.
    tight: Vec<usize>,
    value: f64,
}

impl Rooms {
    fn new(left: Vec<f64>, value: f64) -> Arc<Self> {
        Arc::new(Self { tight: (0..left.len()).filter(|&row| left[row] < 1.0).collect(), left, value })
    }
}

#[derive(Clone)]
struct Filling {
    table: Arc<Table>,
    /// After each added item.
    history: Vec<Arc<Rooms>>,
    buffer: Vec<f64>,
}

fn rooms<'a>(table: &'a Table, history: &'a [Arc<Rooms>]) -> &'a Rooms {
    history.last().unwrap_or_else(|| table.start.get_or_init(|| Rooms::new(table.caps().collect(), 0.0)))
}

impl Oracle for Filling {
    fn item_count(&self) -> usize {
        self.table.len()
    }

    fn value(&self) -> f64 {
        self.history.last().map_or(0.0, |rooms| rooms.value)
    }

    /// While few rows are tight, only their similarities are needed.
    fn gain(&mut self, item: usize) -> f64 {
        let (table, Rooms { left, tight, .. }) = (&*self.table, rooms(&self.table, &self.history));
        if tight.len() > if table.keeps_all() { 0 } else { table.len() / 2 } {
            return overlap(table.row(item, &mut self.buffer), left);
        }
        let lost = tight.iter().map(|&row| (table.cosines.between(item, row) - left[row]).max(0.0));
        (table.totals()[item] - lost.sum::<f64>()).max(0.0)
    }

    fn add(&mut self, item: usize) {
        let (table, Rooms { left, value, .. }) = (&*self.table, rooms(&self.table, &self.history));
        let row = table.row(item, &mut self.buffer);
        if table.kept[item].get().is_none() && table.kept_count.fetch_add(1, Relaxed) < MOST_KEPT / table.len() {
            table.kept[item].get_or_init(|| row.to_vec());
        }
        let after = left.iter().zip(row).map(|(left, similarity)| (left - similarity).max(0.0)).collect();
        self.history.push(Rooms::new(after, value + overlap(row, left)));
    }

    fn undo(&mut self) {
        self.history.pop();
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(Self { buffer: Vec::new(), table: self.table.clone(), history: self.history.clone() })
    }

    /// It is asked for before the totals are known.
    fn ceiling(&self) -> f64 {
        self.table.saturation * (self.table.len() as f64).powi(2)
    }

    fn work_per_gain(&self) -> u64 {
        self.table.work_per_row() / 2
    }
}
