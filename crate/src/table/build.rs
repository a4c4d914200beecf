//! Builds a table in two passes over the rows of a source: one finds the targets worth keeping, one copies their pairs.

use super::layout::{Chance, LANES, Lists, Table};
use super::state::State;
use crate::objective::structure::{Aggregation, Row, RowBuffer, Rows};
use crate::work::Meter;

/// In place of a target's new number: no item gains from it, or only one does.
const GONE: u32 = u32::MAX;

/// What a table is to hold.
pub(crate) struct Plan<'a> {
    pub aggregation: Aggregation,
    pub grid: Option<f64>,
    /// The items, by their number in the source, and for each its index in the problem and what it gains alone.
    pub items: &'a [usize],
    pub ids: Vec<usize>,
    pub own: Vec<f64>,
    /// As [`Table::only_chances`].
    pub only_chances: Vec<Chance>,
    /// The open amount of each of the source's targets.
    pub open: &'a [f64],
}

impl Plan<'_> {
    /// The aggregation that the rows look like: without numbers they are those of coverage.
    fn layout(&self) -> Aggregation {
        if self.only_chances.is_empty() { self.aggregation } else { Aggregation::Any }
    }
}

/// Who can gain from each of the source's targets.
struct Census {
    /// How many items in the low half, and the sum of their numbers in the high half, which names a lone one.
    tallies: Vec<u64>,
    /// The smallest deficit, or the last probability.
    numbers: Vec<f64>,
}

impl Census {
    async fn take(meter: &mut dyn Meter, plan: &Plan<'_>, source: &dyn Rows) -> Self {
        let numbers = if plan.layout() == Aggregation::Any { Vec::new() } else { plan.open.to_vec() };
        let mut census = Self { tallies: vec![0; plan.open.len()], numbers };
        let mut buffer = RowBuffer::default();
        for (item, &old) in plan.items.iter().enumerate() {
            let row = source.row(old, &mut buffer);
            census.count(plan, (item as u64) << 32 | 1, row);
            meter.spend(source.work(row.len())).await;
        }
        census
    }

    #[inline(never)]
    fn count(&mut self, plan: &Plan, mark: u64, row: Row) {
        let (tallies, numbers) = (&mut self.tallies[..], &mut self.numbers[..]);
        let serve = |tally: &mut u64, least: &mut f64, open: f64, deficit: f64| {
            *tally = tally.wrapping_add(if deficit < open { mark } else { 0 });
            *least = if deficit < *least { deficit } else { *least };
        };
        match (plan.layout(), row) {
            (_, Row::Full(deficits)) => {
                for ((tally, least), (&open, &deficit)) in
                    tallies.iter_mut().zip(numbers).zip(plan.open.iter().zip(deficits))
                {
                    serve(tally, least, open, deficit);
                }
            }
            (Aggregation::Any, Row::Listed { targets, .. }) => {
                targets
                    .iter()
                    .for_each(|&target| tallies[target as usize] = tallies[target as usize].wrapping_add(mark));
            }
            (Aggregation::Best, _) => {
                row.for_each(|at, deficit| serve(&mut tallies[at], &mut numbers[at], plan.open[at], deficit));
            }
            (Aggregation::Independent, _) => {
                row.for_each(|at, chance| (tallies[at], numbers[at]) = (tallies[at].wrapping_add(mark), chance));
            }
        }
    }
}

impl Table {
    pub(crate) async fn build(meter: &mut dyn Meter, plan: Plan<'_>, source: &dyn Rows) -> Self {
        let census = Census::take(meter, &plan, source).await;
        let layout = plan.layout();
        let Plan { aggregation, grid, items, ids, mut own, only_chances, open: old_open } = plan;
        let (mut kept, mut renamed, mut pairs) = (Vec::new(), vec![GONE; old_open.len()], 0);
        for (target, (&tally, &open)) in census.tallies.iter().zip(old_open).enumerate() {
            let takers = if aggregation == Aggregation::Best || open > 0.0 { tally as u32 } else { 0 };
            if takers > 1 {
                renamed[target] = kept.len() as u32;
                kept.push(target as u32);
                pairs += takers as usize;
            } else if takers == 1 {
                let item = (tally >> 32) as usize;
                own[item] += match aggregation {
                    Aggregation::Any => open,
                    Aggregation::Best => open - census.numbers[target],
                    Aggregation::Independent => {
                        open * only_chances.get(item).map_or_else(|| census.numbers[target], |only| only.chance)
                    }
                };
            }
        }
        meter.spend(8 * old_open.len() as u64).await;
        let width = kept.len().next_multiple_of(LANES);
        let of_kept = |numbers: &[f64]| {
            let mut padded = Vec::with_capacity(width);
            padded.extend(kept.iter().map(|&target| numbers[target as usize]));
            padded.resize(width, 0.0);
            padded
        };
        let floor = if aggregation == Aggregation::Best { of_kept(&census.numbers) } else { vec![0.0; width] };
        let mut table = Self {
            aggregation,
            grid,
            ids,
            own,
            only_chances,
            open: of_kept(old_open),
            floor,
            origin: Vec::new(),
            pairs,
            rows: Lists::default(),
            dense: Vec::new(),
            derived: Default::default(),
        };
        let is_dense = aggregation == Aggregation::Best && 4 * pairs as u64 > items.len() as u64 * width as u64;
        if is_dense {
            table.dense.reserve_exact(items.len() * width);
        } else {
            table.rows = Lists::with_room(layout, pairs);
        }
        let mut buffer = RowBuffer::default();
        for &item in items {
            let row = source.row(item, &mut buffer);
            if is_dense {
                table.push_dense(row, &kept, &renamed);
            } else {
                table.rows.push_row(layout, row, &renamed, old_open);
            }
            meter.spend(source.work(row.len()) + row.len() as u64).await;
        }
        Self { origin: kept, ..table }
    }

    /// The table of the `live` items of `state`, numbered in that order.
    pub(crate) async fn below(meter: &mut dyn Meter, state: &State, live: &[usize]) -> Self {
        let old = &*state.table;
        let (ids, own) = live.iter().map(|&item| (old.ids[item], old.own[item])).unzip();
        let only_chances = live.iter().filter_map(|&item| old.only_chances.get(item).copied()).collect();
        let plan = Plan {
            aggregation: old.aggregation,
            grid: old.grid,
            items: live,
            ids,
            own,
            only_chances,
            open: &state.open,
        };
        let table = Self::build(meter, plan, old).await;
        if let Some(spread) = old.derived.spread.get() {
            table.set_spread(table.inherit(spread));
        }
        table
    }

    #[inline(never)]
    fn push_dense(&mut self, row: Row, kept: &[u32], renamed: &[u32]) {
        let start = self.dense.len();
        self.dense.extend_from_slice(&self.open);
        let dense = &mut self.dense[start..];
        let lower = |cell: &mut f64, deficit: f64| *cell = if deficit < *cell { deficit } else { *cell };
        match row {
            Row::Full(deficits) => {
                dense.iter_mut().zip(kept).for_each(|(cell, &at)| lower(cell, deficits[at as usize]))
            }
            Row::Listed { .. } => row.for_each(|target, deficit| {
                if let Some(cell) = dense.get_mut(renamed[target] as usize) {
                    lower(cell, deficit);
                }
            }),
        }
    }
}

impl Lists {
    /// No list yet, and one place to spare, so that a pair can be written before it is known to stay.
    fn with_room(aggregation: Aggregation, pairs: usize) -> Self {
        Self {
            starts: vec![0],
            indices: vec![0; pairs + 1],
            numbers: vec![0.0; if aggregation == Aggregation::Any { 0 } else { pairs + 1 }],
            rates: vec![0.0; if aggregation == Aggregation::Independent { pairs + 1 } else { 0 }],
        }
    }

    /// Appends the row's pairs that can gain, without a branch that would be mispredicted half the time.
    #[inline(never)]
    fn push_row(&mut self, aggregation: Aggregation, row: Row, renamed: &[u32], open: &[f64]) {
        let start = self.starts[self.starts.len() - 1] as usize;
        let (indices, kept_numbers, kept_rates) = (&mut self.indices[..], &mut self.numbers[..], &mut self.rates[..]);
        let mut end = start;
        let mut keep = |target: usize, can_gain: bool| {
            let (at, name) = (end, renamed[target]);
            indices[at] = name;
            end += usize::from(can_gain & (name != GONE));
            at
        };
        match (aggregation, row) {
            (Aggregation::Any, Row::Listed { targets, .. }) => {
                targets.iter().for_each(|&target| _ = keep(target as usize, true));
            }
            (Aggregation::Independent, Row::Listed { targets, numbers, rates }) if !rates.is_empty() => {
                for ((&target, &chance), &rate) in targets.iter().zip(numbers).zip(rates) {
                    let at = keep(target as usize, true);
                    (kept_numbers[at], kept_rates[at]) = (chance, rate);
                }
            }
            (Aggregation::Independent, _) => {
                // Probabilities often repeat, and logarithms are dear.
                let mut last = Chance::new(0.0);
                row.for_each(|target, chance| {
                    if last.chance != chance {
                        last = Chance::new(chance);
                    }
                    let at = keep(target, true);
                    (kept_numbers[at], kept_rates[at]) = (chance, last.rate);
                });
            }
            _ => row.for_each(|target, deficit| kept_numbers[keep(target, deficit < open[target])] = deficit),
        }
        self.starts.push(end as u32);
    }
}
