use std::ops::Range;

use wide::f64x2;

use super::kernels;
use super::oracle::Oracle;
use super::rows::Rows;

/// One number a target, and the set's value, with an exact undo.
#[derive(Clone)]
struct Levels {
    /// A dense row changes every level, so each added item gets a new copy at the end and undoing it costs nothing.
    copies: Vec<f64>,
    current: Range<usize>,
    /// The numbers that each sparse row overwrote, in its order.
    saved: Vec<f64>,
    /// Each added item and the value after it.
    added: Vec<(usize, f64)>,
}

impl Levels {
    fn new(start: Vec<f64>) -> Self {
        Self { current: 0..start.len(), copies: start, saved: Vec::new(), added: Vec::new() }
    }

    #[inline]
    fn current(&self) -> &[f64] {
        &self.copies[self.current.clone()]
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    #[inline]
    fn add<R: Rule>(&mut self, rows: &Rows, item: usize) {
        let gain = match rows {
            Rows::Sparse(sparse) => {
                let gain = R::gain(rows, item, &self.copies);
                self.saved.extend(sparse.pairs(item).map(|(target, number)| {
                    let level = &mut self.copies[target];
                    let (_, new) = R::step(f64x2::splat(*level), f64x2::splat(number));
                    std::mem::replace(level, new.to_array()[0])
                }));
                gain
            }
            Rows::Dense(rows) => {
                let (Range { start, end }, width) = (self.current.clone(), self.current.len());
                self.copies.resize(self.copies.len().max(end + width), 0.0);
                self.current = end..end + width;
                let (old, new) = self.copies[start..end + width].split_at_mut(width);
                kernels::sum_and_store((old, &rows[item]), new, R::step)
            }
        };
        self.added.push((item, self.value() + gain));
    }

    fn undo(&mut self, rows: &Rows) {
        let Some((item, _)) = self.added.pop() else { return };
        match rows {
            Rows::Sparse(rows) => {
                let (targets, _) = rows.row(item);
                let saved = self.saved.drain(self.saved.len() - targets.len()..);
                targets.iter().zip(saved).for_each(|(&target, level)| self.copies[target as usize] = level);
            }
            Rows::Dense(_) => self.current = self.current.start - self.current.len()..self.current.start,
        }
    }
}

/// How an objective that is a sum over targets reads and changes its levels.
pub(super) trait Rule: Clone + Send + Sync + 'static {
    fn gain(rows: &Rows, item: usize, levels: &[f64]) -> f64;
    /// What targets at these levels gain from an item with these numbers, and their new levels.
    fn step(levels: f64x2, numbers: f64x2) -> (f64x2, f64x2);
}

/// The oracle of any such objective.
#[derive(Clone)]
pub(super) struct LevelOracle<R> {
    rows: std::sync::Arc<Rows>,
    levels: Levels,
    ceiling: f64,
    rule: std::marker::PhantomData<R>,
}

impl<R: Rule> LevelOracle<R> {
    pub(super) fn boxed(rows: Rows, start: Vec<f64>, ceiling: f64) -> Box<dyn Oracle> {
        Box::new(Self { rows: rows.into(), levels: Levels::new(start), ceiling, rule: std::marker::PhantomData })
    }
}

impl<R: Rule> Oracle for LevelOracle<R> {
    fn item_count(&self) -> usize {
        self.rows.len()
    }

    fn value(&self) -> f64 {
        self.levels.value()
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        R::gain(&self.rows, item, self.levels.current())
    }

    fn add(&mut self, item: usize) {
        self.levels.add::<R>(&self.rows, item);
    }

    fn undo(&mut self) {
        self.levels.undo(&self.rows);
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        self.rows.work_per_row()
    }
}
