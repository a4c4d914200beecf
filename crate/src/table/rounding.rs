//! Makes a table's rounded copy, when it is first asked for.

use wide::bytemuck::cast_slice_mut;
use wide::{i16x8, u16x8};

use super::layout::{Chance, Table};
use super::rounded::{ABSENT, CHANCE_STEPS, Rounded, STRIDE, TINY, down, is_whole, unit_for, up};
use crate::objective::structure::{Aggregation, Row};

impl Table {
    pub(crate) fn rounded(&self) -> Option<&Rounded> {
        self.is_worth_rounding().then(|| self.derived.rounded.get_or_init(|| Rounded::new(self)))
    }
}

impl Rounded {
    fn new(table: &Table) -> Self {
        let ranges = || table.open.iter().zip(&table.floor).map(|(open, floor)| open - floor);
        let unit = unit_for(ranges().fold(0.0, f64::max), table.grid);
        let vectors = table.open.len().div_ceil(8).next_multiple_of(STRIDE);
        let is_influence = table.aggregation == Aggregation::Independent;
        let mut rounded = Self {
            unit,
            is_exact: !is_influence && ranges().all(|range| is_whole(range / unit)),
            deficit_error: 0,
            vectors,
            rows: vec![i16x8::splat(if is_influence { 0 } else { ABSENT }); table.ids.len() * vectors],
            chance_steps: Vec::new(),
            low_chances: vec![
                u16x8::ZERO;
                if is_influence && table.only_chances.is_empty() { table.ids.len() * vectors } else { 0 }
            ],
            only_low_chances: Vec::new(),
        };
        for item in 0..table.ids.len() {
            if is_influence { rounded.round_chances(table, item) } else { rounded.round_deficits(table, item) }
        }
        rounded.deficit_error = i16::from(table.aggregation == Aggregation::Best && !rounded.is_exact);
        rounded
    }

    #[inline(never)]
    fn round_deficits(&mut self, table: &Table, item: usize) {
        let cells: &mut [i16] = cast_slice_mut(&mut self.rows[item * self.vectors..][..self.vectors]);
        let (scale, mut is_exact) = (1.0 / self.unit, self.is_exact);
        let mut round = |deficit: f64, floor: f64| {
            let units = (deficit - floor) * scale;
            is_exact &= is_whole(units);
            down(units)
        };
        match (table.aggregation, table.row(item)) {
            (Aggregation::Any, _) => table.for_each_pair(item, |target, _| cells[target] = 0),
            (_, Row::Full(deficits)) => {
                let ranges = table.floor.iter().zip(&table.open);
                for ((cell, &deficit), (&floor, &open)) in cells.iter_mut().zip(deficits).zip(ranges) {
                    let units = round(deficit, floor);
                    *cell = if deficit < open { units } else { ABSENT };
                }
            }
            (_, row) => row.for_each(|target, deficit| cells[target] = round(deficit, table.floor[target])),
        }
        self.is_exact = is_exact;
    }

    #[inline(never)]
    fn round_chances(&mut self, table: &Table, item: usize) {
        let span = item * self.vectors..(item + 1) * self.vectors;
        let high: &mut [i16] = cast_slice_mut(&mut self.rows[span.clone()]);
        let rounded_down = |chance: f64| down(chance * f64::from(u16::MAX)) as u16;
        if let Some(&Chance { chance, .. }) = table.only_chances.get(item) {
            table.rows.indices(item).iter().for_each(|&target| high[target as usize] = CHANCE_STEPS as i16);
            self.chance_steps.push(chance.max(TINY) / CHANCE_STEPS);
            self.only_low_chances.push(rounded_down(chance));
            return;
        }
        let low: &mut [u16] = cast_slice_mut(&mut self.low_chances[span]);
        let largest =
            table.rows.numbers(item).iter().fold(TINY, |most, &chance| if chance > most { chance } else { most });
        let scale = CHANCE_STEPS / largest;
        self.chance_steps.push(largest / CHANCE_STEPS);
        for (target, chance) in table.rows.pairs(item) {
            (high[target], low[target]) = (up(chance * scale), rounded_down(chance));
        }
    }
}
