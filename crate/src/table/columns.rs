//! A table's pairs by target. Many searches end without them, so they are built on demand.

use super::layout::{Lists, Table};
use crate::objective::structure::{Aggregation, Row};
use crate::work::Meter;

impl Table {
    /// Each target's items with their numbers, the smallest deficit first. They must have been built.
    #[inline]
    pub(crate) fn columns(&self) -> &Lists {
        self.derived.columns.get().expect("columns are built before they are read")
    }

    /// About the work that `build_columns` has yet to do.
    pub(crate) fn work_for_columns(&self) -> u64 {
        if self.derived.columns.get().is_some() { 0 } else { self.pairs as u64 * (4 + self.work_to_sort()) }
    }

    fn work_to_sort(&self) -> u64 {
        if self.aggregation == Aggregation::Best { 12 } else { 0 }
    }

    pub(crate) async fn build_columns(&self, meter: &mut dyn Meter) {
        if self.derived.columns.get().is_some() {
            return;
        }
        let mut columns = self.transposed(meter, self.aggregation != Aggregation::Any).await;
        if self.aggregation == Aggregation::Best {
            let mut scratch = Vec::new();
            for target in 0..self.target_count() {
                columns.sort_by_deficit(target, &mut scratch);
                meter.spend(10 + self.work_to_sort() * scratch.len() as u64).await;
            }
        }
        // Another thread may have built the same meanwhile.
        _ = self.derived.columns.set(columns);
    }

    /// Each target's items, in no set order. They take a third of the room of columns.
    pub(crate) async fn reachers(&self, meter: &mut dyn Meter) -> &Lists {
        if let Some(lists) = self.derived.reachers.get().or(self.derived.columns.get()) {
            return lists;
        }
        let lists = self.transposed(meter, false).await;
        self.derived.reachers.get_or_init(|| lists)
    }

    async fn transposed(&self, meter: &mut dyn Meter, with_numbers: bool) -> Lists {
        let mut starts = vec![0u32; self.target_count() + 2];
        for item in 0..self.ids.len() {
            self.for_each_pair(item, |target, _| starts[target + 2] += 1);
            meter.spend(5 + self.row(item).len() as u64).await;
        }
        (1..starts.len()).for_each(|target| starts[target] += starts[target - 1]);
        let mut indices = vec![0; self.pairs];
        let mut numbers = vec![0.0; if with_numbers { self.pairs } else { 0 }];
        for item in 0..self.ids.len() {
            self.for_each_pair(item, |target, number| {
                let place = starts[target + 1] as usize;
                starts[target + 1] += 1;
                indices[place] = item as u32;
                if let Some(cell) = numbers.get_mut(place) {
                    *cell = number;
                }
            });
            meter.spend(5 + 3 * self.row(item).len() as u64).await;
        }
        starts.pop();
        Lists { starts, indices, numbers, rates: Vec::new() }
    }

    /// Visits the pairs that can gain. Coverage has 0 for a number.
    #[inline(always)]
    pub(crate) fn for_each_pair(&self, item: usize, mut visit: impl FnMut(usize, f64)) {
        match self.row(item) {
            Row::Listed { targets, numbers: [], .. } => {
                let number = self.only_chances.get(item).map_or(0.0, |only| only.chance);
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
