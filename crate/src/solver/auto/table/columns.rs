//! A table's pairs by target. Many searches end without them, so they are built on demand.

use super::{Kind, Lists, Row, Table};
use crate::solver::run::Run;

impl Table {
    /// Each target's items; for facility location the smallest deficit first. They must have been built.
    #[inline]
    pub(in super::super) fn columns(&self) -> &Lists {
        self.columns.get().expect("columns are built before they are read")
    }

    /// About the work that `build_columns` has yet to do.
    pub(in super::super) fn work_for_columns(&self) -> u64 {
        if self.columns.get().is_some() { 0 } else { self.pairs as u64 * (4 + self.work_to_sort()) }
    }

    fn work_to_sort(&self) -> u64 {
        if self.kind == Kind::Facility { 12 } else { 0 }
    }

    pub(in super::super) async fn build_columns(&self, run: &mut Run) {
        if self.columns.get().is_some() {
            return;
        }
        let mut starts = vec![0u32; self.targets + 2];
        for item in 0..self.ids.len() {
            self.for_each_pair(item, |target, _| starts[target + 2] += 1);
            run.spend(5 + self.row(item).len() as u64).await;
        }
        (1..starts.len()).for_each(|target| starts[target] += starts[target - 1]);
        let mut indices = vec![0; self.pairs];
        let mut numbers = vec![0.0; if self.kind == Kind::Coverage { 0 } else { self.pairs }];
        for item in 0..self.ids.len() {
            self.for_each_pair(item, |target, number| {
                let place = starts[target + 1] as usize;
                starts[target + 1] += 1;
                indices[place] = item as u32;
                if let Some(cell) = numbers.get_mut(place) {
                    *cell = number;
                }
            });
            run.spend(5 + 3 * self.row(item).len() as u64).await;
        }
        starts.pop();
        let mut columns = Lists { starts, indices, numbers, rates: Vec::new() };
        if self.kind == Kind::Facility {
            let mut scratch = Vec::new();
            for target in 0..self.targets {
                columns.sort_by_deficit(target, &mut scratch);
                run.spend(10 + self.work_to_sort() * scratch.len() as u64).await;
            }
        }
        // Another thread may have built the same meanwhile.
        _ = self.columns.set(columns);
    }

    /// Visits the pairs that can gain. Coverage has 0 for a number.
    #[inline(always)]
    pub(in super::super) fn for_each_pair(&self, item: usize, mut visit: impl FnMut(usize, f64)) {
        match self.row(item) {
            Row::Listed { targets, numbers: [], .. } => {
                let number = self.odds.get(item).map_or(0.0, |odds| odds.chance);
                targets.iter().for_each(|&target| visit(target as usize, number));
            }
            row @ Row::Listed { .. } => row.for_each(visit),
            row @ Row::Full(_) => row.for_each(|target, deficit| {
                if deficit < self.open[target] {
                    visit(target, deficit);
                }
            }),
        }
    }
}

impl Lists {
    #[inline(never)]
    fn sort_by_deficit(&mut self, list: usize, scratch: &mut Vec<(u64, u32)>) {
        let span = self.span(list);
        let (items, deficits) = (&mut self.indices[span.clone()], &mut self.numbers[span]);
        scratch.clear();
        // Deficits are negative, so their bits are in the reverse of their order.
        scratch.extend(deficits.iter().zip(&*items).map(|(deficit, &item)| (!deficit.to_bits(), item)));
        scratch.sort_unstable_by_key(|pair| pair.0);
        for ((deficit, item), &(bits, sorted)) in deficits.iter_mut().zip(items).zip(&*scratch) {
            (*deficit, *item) = (f64::from_bits(!bits), sorted);
        }
    }
}
