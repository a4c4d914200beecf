use std::sync::Arc;

use wide::f64x2;

use super::layout::Table;
use crate::objective::structure::Aggregation;
use crate::objective::{Oracle, kernels};

/// A table's oracle.
#[derive(Clone)]
pub(crate) struct State {
    pub table: Arc<Table>,
    /// Each target's open amount.
    pub open: Vec<f64>,
    /// The open amounts that each added item overwrote, in the order of its row.
    saved: Vec<f64>,
    /// Each added item and the value before it.
    added: Vec<(usize, f64)>,
    value: f64,
}

impl State {
    /// `value` is that of the set at which the table was built.
    pub(crate) fn new(table: Table, value: f64) -> Self {
        Self { open: table.open.clone(), table: Arc::new(table), saved: Vec::new(), added: Vec::new(), value }
    }

    /// The item's gain if the targets had these open amounts.
    #[inline(always)]
    pub(crate) fn gain_at(&self, item: usize, open: &[f64]) -> f64 {
        let table = &*self.table;
        let targets = || table.rows.indices(item);
        table.own[item]
            + match (table.aggregation, table.dense_row(item)) {
                (_, Some(deficits)) => kernels::excess(open, deficits),
                (Aggregation::Any, None) => kernels::gather_sum(targets(), open),
                (Aggregation::Best, None) => {
                    kernels::gather((targets(), table.rows.numbers(item)), open, |open, deficit| {
                        (open - deficit).fast_max(f64x2::ZERO)
                    })
                }
                (Aggregation::Independent, None) if !table.only_chances.is_empty() => {
                    table.only_chances[item].chance * kernels::gather_sum(targets(), open)
                }
                (Aggregation::Independent, None) => {
                    kernels::gather((targets(), table.rows.numbers(item)), open, |open, chance| open * chance)
                }
            }
    }

    /// The same set, which can no longer be undone.
    pub(crate) fn without_history(&self) -> Self {
        Self {
            table: self.table.clone(),
            open: self.open.clone(),
            saved: Vec::new(),
            added: Vec::new(),
            value: self.value,
        }
    }

    /// Adds an item whose gain is known.
    #[inline]
    pub(crate) fn add_with(&mut self, item: usize, gain: f64) {
        self.added.push((item, self.value));
        self.value += gain;
        let (table, open) = (&*self.table, &mut self.open[..]);
        let least = |open: f64, deficit: f64| if deficit < open { deficit } else { open };
        let mut replace = |target: usize, new: &dyn Fn(f64) -> f64| {
            let open = &mut open[target];
            std::mem::replace(open, new(*open))
        };
        match (table.aggregation, table.dense_row(item)) {
            (Aggregation::Any, None) => {
                self.saved.extend(table.rows.indices(item).iter().map(|&target| replace(target as usize, &|_| 0.0)));
            }
            (_, Some(deficits)) => {
                self.saved.extend_from_slice(open);
                open.iter_mut().zip(deficits).for_each(|(open, &deficit)| *open = least(*open, deficit));
            }
            (Aggregation::Best, None) => self
                .saved
                .extend(table.rows.pairs(item).map(|(target, deficit)| replace(target, &|open| least(open, deficit)))),
            (Aggregation::Independent, None) if !table.only_chances.is_empty() => {
                let (targets, miss) = (table.rows.indices(item), 1.0 - table.only_chances[item].chance);
                self.saved.extend(targets.iter().map(|&target| replace(target as usize, &|open| open * miss)));
            }
            (Aggregation::Independent, None) => self
                .saved
                .extend(table.rows.pairs(item).map(|(target, chance)| replace(target, &|open| open * (1.0 - chance)))),
        }
    }
}

impl Oracle for State {
    fn item_count(&self) -> usize {
        self.table.ids.len()
    }

    fn value(&self) -> f64 {
        self.value
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        self.gain_at(item, &self.open)
    }

    fn add(&mut self, item: usize) {
        self.add_with(item, self.gain_at(item, &self.open));
    }

    #[inline]
    fn undo(&mut self) {
        let Some((item, value)) = self.added.pop() else { return };
        self.value = value;
        if self.table.dense.is_empty() {
            let targets = self.table.rows.indices(item);
            let start = self.saved.len() - targets.len();
            let open = &mut self.open[..];
            targets.iter().zip(&self.saved[start..]).for_each(|(&target, &saved)| open[target as usize] = saved);
            self.saved.truncate(start);
        } else {
            let start = self.saved.len() - self.open.len();
            self.open.copy_from_slice(&self.saved[start..]);
            self.saved.truncate(start);
        }
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn work_per_gain(&self) -> u64 {
        let table = &self.table;
        8 + if table.dense.is_empty() { table.pair_count() / table.ids.len().max(1) / 2 } else { self.open.len() / 5 }
            as u64
    }
}
