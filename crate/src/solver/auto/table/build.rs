//! Builds a table in two passes over the rows of a source: one finds the targets worth keeping, one copies their pairs.

use super::source::{Row, Source};
use super::{Kind, LANES, Lists, Odds, State, Table};
use crate::solver::run::Run;

/// In place of a target's new number: no item gains from it, or only one does.
const GONE: u32 = u32::MAX;

/// What a table is to hold.
pub(in super::super) struct Plan<'a> {
    pub kind: Kind,
    pub grid: Option<f64>,
    /// The items, by their number in the source, and for each its index in the problem and what it gains alone.
    pub items: &'a [usize],
    pub ids: Vec<usize>,
    pub own: Vec<f64>,
    /// As [`Table::odds`].
    pub odds: Vec<Odds>,
    /// The open amount of each of the source's targets.
    pub open: &'a [f64],
}

impl Plan<'_> {
    /// The kind that the rows look like: without numbers they are those of coverage.
    fn layout(&self) -> Kind {
        if self.odds.is_empty() { self.kind } else { Kind::Coverage }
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
    async fn take(run: &mut Run, plan: &Plan<'_>, source: &mut impl Source) -> Self {
        let numbers = if plan.layout() == Kind::Coverage { Vec::new() } else { plan.open.to_vec() };
        let mut census = Self { tallies: vec![0; plan.open.len()], numbers };
        for (item, &old) in plan.items.iter().enumerate() {
            let row = source.row(old);
            census.count(plan, (item as u64) << 32 | 1, row);
            let length = row.len() as u64;
            run.spend(10 + length * source.work_per_pair()).await;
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
            (Kind::Coverage, Row::Listed { targets, .. }) => {
                targets
                    .iter()
                    .for_each(|&target| tallies[target as usize] = tallies[target as usize].wrapping_add(mark));
            }
            (Kind::Facility, _) => {
                row.for_each(|at, deficit| serve(&mut tallies[at], &mut numbers[at], plan.open[at], deficit));
            }
            (Kind::Influence, _) => {
                row.for_each(|at, chance| (tallies[at], numbers[at]) = (tallies[at].wrapping_add(mark), chance));
            }
        }
    }
}

impl Table {
    /// The table, and for each of its targets the source's number.
    pub(in super::super) async fn build(run: &mut Run, plan: Plan<'_>, mut source: impl Source) -> (Self, Vec<u32>) {
        let census = Census::take(run, &plan, &mut source).await;
        let layout = plan.layout();
        let Plan { kind, grid, items, ids, mut own, odds, open: old_open } = plan;
        let (mut kept, mut renamed, mut pairs) = (Vec::new(), vec![GONE; old_open.len()], 0);
        for (target, (&tally, &open)) in census.tallies.iter().zip(old_open).enumerate() {
            let takers = if kind == Kind::Facility || open > 0.0 { tally as u32 } else { 0 };
            if takers > 1 {
                renamed[target] = kept.len() as u32;
                kept.push(target as u32);
                pairs += takers as usize;
            } else if takers == 1 {
                let item = (tally >> 32) as usize;
                own[item] += match kind {
                    Kind::Coverage => open,
                    Kind::Facility => open - census.numbers[target],
                    Kind::Influence => open * odds.get(item).map_or_else(|| census.numbers[target], |odds| odds.chance),
                };
            }
        }
        run.spend(8 * old_open.len() as u64).await;
        let width = kept.len().next_multiple_of(LANES);
        let of_kept = |numbers: &[f64]| {
            let mut padded = Vec::with_capacity(width);
            padded.extend(kept.iter().map(|&target| numbers[target as usize]));
            padded.resize(width, 0.0);
            padded
        };
        let floor = if kind == Kind::Facility { of_kept(&census.numbers) } else { vec![0.0; width] };
        let mut table = Self {
            kind,
            grid,
            ids,
            own,
            odds,
            open: of_kept(old_open),
            floor,
            targets: kept.len(),
            pairs,
            rows: Lists::default(),
            dense: Vec::new(),
            columns: Default::default(),
            rounded: Default::default(),
        };
        let is_dense = kind == Kind::Facility && 4 * pairs as u64 > items.len() as u64 * width as u64;
        if is_dense {
            table.dense.reserve_exact(items.len() * width);
        } else {
            table.rows = Lists::with_room(layout, pairs);
        }
        for &item in items {
            let row = source.row(item);
            if is_dense {
                table.push_dense(row, &kept, &renamed);
            } else {
                table.rows.push(layout, row, &renamed, old_open);
            }
            let length = row.len() as u64;
            run.spend(10 + length * (1 + source.work_per_pair())).await;
        }
        (table, kept)
    }

    /// The table of the `live` items of `state`, numbered in that order. `slack` holds a number for each old target,
    /// and is changed to hold the matching one for each new target.
    pub(in super::super) async fn below(run: &mut Run, state: &State, live: &[usize], slack: &mut Vec<f64>) -> Self {
        let old = &*state.table;
        let (ids, own) = live.iter().map(|&item| (old.ids[item], old.own[item])).unzip();
        let odds = live.iter().filter_map(|&item| old.odds.get(item).copied()).collect();
        let plan = Plan { kind: old.kind, grid: old.grid, items: live, ids, own, odds, open: &state.open };
        let (table, kept) = Self::build(run, plan, old).await;
        let ranges = table.floor.iter().zip(&table.open);
        *slack = kept.iter().zip(ranges).map(|(&at, (&floor, &open))| slack[at as usize].clamp(floor, open)).collect();
        slack.resize(table.open.len(), 0.0);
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
    fn with_room(kind: Kind, pairs: usize) -> Self {
        Self {
            starts: vec![0],
            indices: vec![0; pairs + 1],
            numbers: vec![0.0; if kind == Kind::Coverage { 0 } else { pairs + 1 }],
            rates: vec![0.0; if kind == Kind::Influence { pairs + 1 } else { 0 }],
        }
    }

    /// Appends the row's pairs that can gain, without a branch that would be mispredicted half the time.
    #[inline(never)]
    fn push(&mut self, kind: Kind, row: Row, renamed: &[u32], open: &[f64]) {
        let start = self.starts[self.starts.len() - 1] as usize;
        let (indices, kept_numbers, kept_rates) = (&mut self.indices[..], &mut self.numbers[..], &mut self.rates[..]);
        let mut end = start;
        let mut keep = |target: usize, can_gain: bool| {
            let (at, name) = (end, renamed[target]);
            indices[at] = name;
            end += usize::from(can_gain & (name != GONE));
            at
        };
        match (kind, row) {
            (Kind::Coverage, Row::Listed { targets, .. }) => {
                targets.iter().for_each(|&target| _ = keep(target as usize, true));
            }
            (Kind::Influence, Row::Listed { targets, numbers, rates }) if !rates.is_empty() => {
                for ((&target, &chance), &rate) in targets.iter().zip(numbers).zip(rates) {
                    let at = keep(target as usize, true);
                    (kept_numbers[at], kept_rates[at]) = (chance, rate);
                }
            }
            (Kind::Influence, _) => {
                // Probabilities often repeat, and logarithms are dear.
                let mut last = Odds::new(0.0);
                row.for_each(|target, chance| {
                    if last.chance != chance {
                        last = Odds::new(chance);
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
