//! A set that any item can enter or leave, with every item's gain or loss kept up to date.

use std::sync::Arc;

use super::layout::Table;
use crate::objective::structure::Aggregation;

pub(crate) struct Marginals {
    pub table: Arc<Table>,
    pub is_chosen: Vec<bool>,
    /// What an item outside the set would gain, or one inside would lose. Rounding piles up here, so it only guides.
    pub change: Vec<f64>,
    /// What the set gains over the table's own.
    pub gain: f64,
    /// For coverage: how many chosen items cover each target, and the exclusive or of their numbers.
    covers: Vec<(u32, u32)>,
    /// For facility location: the deficit of each target's second-best chosen site.
    second: Vec<f64>,
    pub work: u64,
}

impl Marginals {
    pub(crate) fn new(table: Arc<Table>) -> Self {
        Self {
            is_chosen: vec![false; table.ids.len()],
            change: Vec::new(),
            gain: 0.0,
            covers: vec![(0, 0); table.target_count()],
            second: table.open.clone(),
            work: 0,
            table,
        }
    }

    /// Computes the first gains, which many searches end without needing.
    #[inline(never)]
    pub(crate) fn prepare(&mut self) {
        if self.change.is_empty() {
            let table = self.table.clone();
            self.change.clone_from(&table.own);
            (0..table.target_count()).for_each(|target| self.account(&table, target, 1.0));
        }
    }

    /// Puts an item in, or takes it out.
    #[inline(never)]
    pub(crate) fn flip(&mut self, item: usize) {
        let table = self.table.clone();
        let enters = !self.is_chosen[item];
        self.gain += if enters { self.change[item] } else { -self.change[item] };
        self.work += 2 * table.row(item).len() as u64;
        if table.aggregation == Aggregation::Any {
            self.is_chosen[item] = enters;
            table.rows.indices(item).iter().for_each(|&target| self.cover(&table, target as usize, item, enters));
            return;
        }
        table.for_each_pair(item, |target, number| {
            if table.aggregation == Aggregation::Independent || number <= self.second[target] {
                self.is_chosen[item] = !enters;
                self.account(&table, target, -1.0);
                self.is_chosen[item] = enters;
                self.account(&table, target, 1.0);
            }
        });
        self.is_chosen[item] = enters;
    }

    fn cover(&mut self, table: &Table, target: usize, item: usize, enters: bool) {
        let (count, owners) = self.covers[target];
        let now = (if enters { count + 1 } else { count - 1 }, owners ^ item as u32);
        self.covers[target] = now;
        let (others, owner) = if enters { (count, owners) } else { now };
        let weight = if enters { -table.open[target] } else { table.open[target] };
        if others == 0 {
            table.columns().indices(target).iter().for_each(|&other| self.change[other as usize] += weight);
            self.change[item] -= weight;
            self.work += 10 + table.columns().indices(target).len() as u64 / 2;
        } else if others == 1 {
            self.change[owner as usize] += weight;
        }
    }

    /// Adds `sign` times the target's part to each item's change. Coverage comes here for the empty set only.
    fn account(&mut self, table: &Table, target: usize, sign: f64) {
        let open = table.open[target];
        let items = table.columns().indices(target);
        let column = || table.columns().pairs(target);
        match table.aggregation {
            Aggregation::Any => items.iter().for_each(|&item| self.change[item as usize] += sign * open),
            Aggregation::Best => {
                let mut chosen = column().enumerate().filter(|(_, (item, _))| self.is_chosen[*item]);
                let (first, second) = (chosen.next(), chosen.next());
                let (better, best) = first.map_or((items.len(), open), |(at, (_, deficit))| (at, deficit));
                self.second[target] = second.map_or(open, |(_, (_, deficit))| deficit);
                column().take(better).for_each(|(item, deficit)| self.change[item] += sign * (best - deficit));
                if let Some((_, (item, _))) = first {
                    self.change[item] += sign * (self.second[target] - best);
                }
                self.work += 25 + (better + second.map_or(items.len(), |(at, _)| at)) as u64;
            }
            Aggregation::Independent => {
                // A certain item would leave nothing to divide its own factor out of.
                let miss =
                    |item: usize, chance: f64| 1.0 - chance * if self.is_chosen[item] { 1.0 - 1e-6 } else { 0.0 };
                let inactive = column().fold(sign * open, |inactive, (item, chance)| inactive * miss(item, chance));
                column().for_each(|(item, chance)| self.change[item] += inactive * chance / miss(item, chance));
                self.work += 10 + 3 * items.len() as u64;
            }
        }
    }
}
