//! Builds a table column by column, from the instance or from a larger table.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::{Kind, LANES, Lists, State, Table};
use crate::objective::SparseRows;
use crate::solver::run::Run;

/// A probability of 1 has no finite rate; this one is past every tangent point.
const LARGEST_RATE: f64 = 40.0;

pub(in super::super) struct Builder {
    table: Table,
    /// Each item's last probability and its rate. Most items have only one, and logarithms are dear.
    last_rates: Vec<(f64, f64)>,
}

impl Builder {
    fn new(kind: Kind, ids: Vec<usize>, own: Vec<f64>, pairs: usize) -> Self {
        let columns = Lists {
            starts: vec![0],
            indices: Vec::with_capacity(pairs),
            numbers: Vec::with_capacity(if kind == Kind::Coverage { 0 } else { pairs }),
            rates: Vec::with_capacity(if kind == Kind::Influence { pairs } else { 0 }),
        };
        Self {
            last_rates: vec![(0.0, 0.0); ids.len()],
            table: Table {
                kind,
                ids,
                own,
                open: Vec::new(),
                floor: Vec::new(),
                rows: Lists::default(),
                columns,
                dense: Vec::new(),
                rounded: Default::default(),
            },
        }
    }

    /// The table of `rows`, which hold one list of weights, benefits or probabilities for each of `ids`. `reached` is
    /// what each target already has.
    pub(in super::super) async fn from_rows(
        run: &mut Run,
        kind: Kind,
        ids: Vec<usize>,
        rows: SparseRows,
        reached: &[f64],
    ) -> Table {
        let mut ends = vec![0; rows.target_count + 1];
        for item in 0..rows.len() {
            rows.pairs(item).for_each(|(target, _)| ends[target + 1] += 1);
            run.spend(rows.row(item).0.len() as u64).await;
        }
        (1..ends.len()).for_each(|target| ends[target] += ends[target - 1]);
        let mut entries = vec![(0u32, 0.0); rows.pair_count()];
        for item in 0..rows.len() {
            for (target, number) in rows.pairs(item) {
                entries[ends[target]] = (item as u32, number);
                ends[target] += 1;
            }
            run.spend(4 * rows.row(item).0.len() as u64).await;
        }
        let mut builder = Self::new(kind, ids, vec![0.0; rows.len()], entries.len());
        drop(rows);
        let mut by_items = HashMap::new();
        let mut start = 0;
        for (&end, &reached) in ends.iter().zip(reached) {
            let column = &mut entries[std::mem::replace(&mut start, end)..end];
            run.spend(20 + column.len() as u64 * if kind == Kind::Facility { 20 } else { 4 }).await;
            builder.add_root_column(column, reached, &mut by_items);
        }
        drop(entries);
        builder.finish(run).await
    }

    fn add_root_column(&mut self, column: &mut [(u32, f64)], reached: f64, by_items: &mut HashMap<u64, usize>) {
        let columns = &mut self.table.columns;
        let start = columns.indices.len();
        let open = match (self.table.kind, &mut *column) {
            (_, []) => return,
            (Kind::Coverage, column) => {
                columns.indices.extend(column.iter().map(|entry| entry.0));
                column[0].1 - reached
            }
            (Kind::Facility, column) => {
                column.sort_unstable_by_key(|entry| !entry.1.to_bits());
                let useful = &column[..column.partition_point(|entry| entry.1 > reached)];
                columns.indices.extend(useful.iter().map(|entry| entry.0));
                columns.numbers.extend(useful.iter().map(|entry| -entry.1));
                -reached
            }
            (Kind::Influence, column) => {
                columns.indices.extend(column.iter().map(|entry| entry.0));
                columns.numbers.extend(column.iter().map(|entry| entry.1));
                columns.rates.extend(column.iter().map(|&(item, chance)| {
                    let last = &mut self.last_rates[item as usize];
                    if last.0 != chance {
                        *last = (chance, (-(-chance).ln_1p()).min(LARGEST_RATE));
                    }
                    last.1
                }));
                1.0 - reached
            }
        };
        if self.table.kind == Kind::Coverage && open > 0.0 && column.len() > 1 {
            // Targets that the same items cover are one target.
            let items = &columns.indices[start..];
            let next = self.table.open.len();
            let same = *by_items.entry(BuildHasherDefault::<DefaultHasher>::default().hash_one(items)).or_insert(next);
            if same != next && columns.indices(same) == items {
                self.table.open[same] += open;
                columns.indices.truncate(start);
                return;
            }
        }
        self.end_column(open);
    }

    /// The table of the `live` items of `state`, numbered in that order. `slack` holds a number for each old target, at
    /// most its open amount, and is changed to hold the matching one for each new target.
    pub(in super::super) async fn from_state(
        run: &mut Run,
        state: &State,
        live: &[usize],
        slack: &mut Vec<f64>,
    ) -> Table {
        const GONE: u32 = u32::MAX;
        let old = &*state.table;
        let mut renamed = vec![GONE; old.ids.len()];
        live.iter().enumerate().for_each(|(new, &item)| renamed[item] = new as u32);
        let (ids, own) = live.iter().map(|&item| (old.ids[item], old.own[item])).unzip();
        let pairs = live.iter().map(|&item| old.rows.indices(item).len()).sum::<usize>();
        let mut builder = Self::new(old.kind, ids, own, pairs + 1);
        let mut kept = 0;
        for target in 0..old.target_count() {
            let open = state.open[target];
            if open <= old.floor[target] {
                continue;
            }
            let items = old.columns.indices(target);
            let columns = &mut builder.table.columns;
            let reach = match old.kind {
                Kind::Facility => old.columns.numbers(target).iter().take_while(|&&deficit| deficit < open).count(),
                _ => items.len(),
            };
            let names = items[..reach].iter().map(|&item| renamed[item as usize]);
            keep_named(&mut columns.indices, names.clone(), names.clone());
            if old.kind != Kind::Coverage {
                keep_named(&mut columns.numbers, old.columns.numbers(target)[..reach].iter().copied(), names.clone());
            }
            if old.kind == Kind::Influence {
                keep_named(&mut columns.rates, old.columns.rates(target).iter().copied(), names);
            }
            if builder.end_column(open) {
                slack[kept] = slack[target].max(builder.table.floor[kept]).min(open);
                kept += 1;
            }
            run.spend(15 + 2 * reach as u64).await;
        }
        slack.truncate(kept);
        slack.resize(kept.next_multiple_of(LANES), 0.0);
        builder.finish(run).await
    }

    /// Closes the column just pushed, and says whether the table keeps it as a target.
    fn end_column(&mut self, open: f64) -> bool {
        let columns = &mut self.table.columns;
        let start = columns.starts[columns.starts.len() - 1] as usize;
        let length = columns.indices.len() - start;
        let floor = columns.numbers.get(start).copied().filter(|_| self.table.kind == Kind::Facility).unwrap_or(0.0);
        if open > floor && length > 1 {
            columns.starts.push(columns.indices.len() as u32);
            self.table.open.push(open);
            self.table.floor.push(floor);
            return true;
        }
        if open > floor && length == 1 {
            let share = if self.table.kind == Kind::Influence { columns.numbers[start] } else { 1.0 };
            self.table.own[columns.indices[start] as usize] += (open - floor) * share;
        }
        columns.indices.truncate(start);
        columns.numbers.truncate(start);
        columns.rates.truncate(start);
        false
    }

    /// Adds the rows.
    async fn finish(self, run: &mut Run) -> Table {
        let mut table = self.table;
        let (items, targets) = (table.ids.len(), table.open.len());
        table.open.resize(targets.next_multiple_of(LANES), 0.0);
        table.floor.resize(table.open.len(), 0.0);
        let columns = &mut table.columns;
        columns.indices.shrink_to_fit();
        columns.numbers.shrink_to_fit();
        let mut starts = vec![0u32; items + 2];
        columns.indices.iter().for_each(|&item| starts[item as usize + 2] += 1);
        (1..starts.len()).for_each(|item| starts[item] += starts[item - 1]);
        let mut rows = Lists {
            starts,
            indices: vec![0; columns.indices.len()],
            numbers: vec![0.0; columns.numbers.len()],
            rates: vec![0.0; columns.rates.len()],
        };
        for target in 0..targets {
            let span = columns.span(target);
            for at in span.clone() {
                let next = &mut rows.starts[columns.indices[at] as usize + 1];
                let place = *next as usize;
                *next += 1;
                rows.indices[place] = target as u32;
                if let Some(&number) = columns.numbers.get(at) {
                    rows.numbers[place] = number;
                }
                if let Some(&rate) = columns.rates.get(at) {
                    rows.rates[place] = rate;
                }
            }
            run.spend(5 + 3 * span.len() as u64).await;
        }
        rows.starts.pop();
        if table.kind == Kind::Facility && 4 * rows.indices.len() as u64 > items as u64 * table.open.len() as u64 {
            table.dense.reserve_exact(items * table.open.len());
            for item in 0..items {
                let start = table.dense.len();
                table.dense.extend_from_slice(&table.open);
                rows.pairs(item).for_each(|(target, deficit)| table.dense[start + target] = deficit);
                run.spend(table.open.len() as u64).await;
            }
        }
        table.rows = rows;
        table
    }
}

/// Appends the values whose name is not `u32::MAX`, without a branch that would be mispredicted half the time.
#[inline(always)]
fn keep_named<T: Copy>(out: &mut Vec<T>, values: impl Iterator<Item = T>, names: impl Iterator<Item = u32>) {
    let start = out.len();
    out.extend(values);
    let appended = &mut out[start..];
    let mut kept = 0;
    for (at, name) in names.enumerate() {
        appended[kept] = appended[at];
        kept += usize::from(name != u32::MAX);
    }
    out.truncate(start + kept);
}
