//! Tables that keep every target under its number, made in one pass over rows that may be dear to work out.

use super::layout::{LANES, Lists, Table};
use super::presolve::Presolve;
use crate::objective::structure::{Aggregation, Row, RowBuffer, Rows};
use crate::team::Team;
use crate::work::Meter;

/// How much work each thread does between pauses.
const WORK_PER_BATCH: u64 = 1_000_000;
const ROWS_SAMPLED: usize = 100;

/// What a thread keeps from one batch of rows to the next.
#[derive(Default)]
struct Reader<T> {
    buffer: RowBuffer,
    output: T,
    work: u64,
}

/// Calls `read` on each item's row, on all threads, and `collect` on what each stretch of items gave, in their order.
async fn read_rows<T: Default + Send>(
    meter: &mut dyn Meter,
    (rows, mut items): (&dyn Rows, &[usize]),
    read: impl Fn(Row, &mut T) + Sync,
    mut collect: impl FnMut(&mut T),
) {
    let (mut readers, mut length) = (Vec::<Reader<T>>::new(), rows.at_once().max(4));
    while !items.is_empty() {
        let team: Team = meter.team();
        readers.resize_with(team.size(), Reader::default);
        let batch;
        (batch, items) = items.split_at(items.len().min(length * team.size()));
        team.each(readers.iter_mut().zip(batch.chunks(length)), |(reader, stretch)| {
            for block in stretch.chunks(rows.at_once()) {
                rows.read_ahead(block, &mut reader.buffer);
                for &item in block {
                    let row = rows.row(item, &mut reader.buffer);
                    reader.work += rows.work(row.len()) + row.len() as u64;
                    read(row, &mut reader.output);
                }
            }
        });
        readers.iter_mut().for_each(|reader| collect(&mut reader.output));
        let work = readers.iter_mut().map(|reader| std::mem::take(&mut reader.work)).max().unwrap_or(0);
        length = ((length as u64 * WORK_PER_BATCH / work.max(1)) as usize).clamp(rows.at_once(), 4 * length);
        meter.spend(work).await;
    }
}

/// Σ max(slack − deficit, 0) for each item.
async fn gains_of_rows(meter: &mut dyn Meter, rows: &dyn Rows, items: &[usize], slack: &[f64]) -> Vec<f64> {
    let mut gains = Vec::with_capacity(items.len());
    let read = |row: Row, gains: &mut Vec<f64>| {
        let mut gain = 0.0;
        row.for_each(|target, deficit| gain += (slack[target] - deficit).max(0.0));
        gains.push(gain);
    };
    read_rows(meter, (rows, items), read, |stretch| gains.append(stretch)).await;
    gains
}

impl Presolve<'_> {
    /// What each item would gain if the targets had these slacks.
    pub(crate) async fn gains(self, meter: &mut dyn Meter, items: &[usize], slack: &[f64]) -> Vec<f64> {
        gains_of_rows(meter, &*self.targets.rows(slack), items, slack).await
    }

    /// About how many pairs [`list`](Self::list) would keep.
    pub(crate) async fn count_pairs(self, meter: &mut dyn Meter, items: &[usize], open: &[f64]) -> u64 {
        let sample: Vec<_> = items.iter().copied().step_by(items.len().div_ceil(ROWS_SAMPLED).max(1)).collect();
        let count =
            |row: Row, count: &mut u64| row.for_each(|target, deficit| *count += u64::from(deficit < open[target]));
        let mut pairs = 0;
        read_rows(meter, (&*self.targets.rows(open), &sample), count, |count| pairs += std::mem::take(count)).await;
        pairs * items.len() as u64 / sample.len().max(1) as u64
    }

    /// The table of these items' pairs that gain from these open amounts. `pairs` is about how many there are.
    pub(crate) async fn list(self, meter: &mut dyn Meter, items: &[usize], open: &[f64], pairs: u64) -> Table {
        let (aggregation, mut lists) = (self.targets.aggregation(), Lists::new());
        let (has_deficits, room) = (aggregation == Aggregation::Best, (pairs + pairs / 8) as usize);
        lists.indices.reserve(room);
        lists.numbers.reserve(if has_deficits { room } else { 0 });
        let read = |row: Row, part: &mut Lists| part.push_gaining(row, open, has_deficits);
        let append = |part: &mut Lists| {
            let before = lists.indices.len() as u32;
            lists.starts.extend(part.starts.drain(..).map(|end| before + end));
            lists.indices.append(&mut part.indices);
            lists.numbers.append(&mut part.numbers);
        };
        read_rows(meter, (&*self.targets.rows(open), items), read, append).await;
        let origin = (0..open.len() as u32).collect();
        let mut table =
            Table::of_lists(aggregation, (items.to_vec(), vec![0.0; items.len()]), (origin, open.to_vec()), lists);
        table.grid = self.grid;
        for item in 0..items.len() {
            table.lower_floors(item);
            meter.spend(5 + table.row(item).len() as u64).await;
        }
        table
    }
}

impl Lists {
    /// Appends the pairs that gain as a list, without a branch to mispredict.
    #[inline(never)]
    fn push_gaining(&mut self, row: Row, open: &[f64], has_deficits: bool) {
        let mut end = self.indices.len();
        self.indices.resize(end + row.len(), 0);
        self.numbers.resize(end + row.len(), 0.0);
        let (indices, numbers) = (&mut self.indices[..], &mut self.numbers[..]);
        row.for_each(|target, deficit| {
            (indices[end], numbers[end]) = (target as u32, deficit);
            end += usize::from(deficit < open[target]);
        });
        self.indices.truncate(end);
        self.numbers.truncate(if has_deficits { end } else { 0 });
        self.end_list();
    }
}

impl Table {
    /// A table of rows as they are. Each item must then [`lower_floors`](Self::lower_floors).
    pub(crate) fn of_lists(
        aggregation: Aggregation,
        (ids, own): (Vec<usize>, Vec<f64>),
        (origin, mut open): (Vec<u32>, Vec<f64>),
        rows: Lists,
    ) -> Self {
        open.resize(origin.len().next_multiple_of(LANES), 0.0);
        let (floor, pairs, derived) = (open.clone(), rows.indices.len(), Default::default());
        let (only_chances, dense) = (Vec::new(), Vec::new());
        Self { aggregation, grid: None, ids, own, only_chances, open, floor, origin, pairs, rows, dense, derived }
    }

    #[inline(never)]
    pub(crate) fn lower_floors(&mut self, item: usize) {
        let mut floor = std::mem::take(&mut self.floor);
        let least = &mut floor[..];
        self.row(item)
            .for_each(|target, deficit| least[target] = if deficit < least[target] { deficit } else { least[target] });
        self.floor = floor;
    }

    /// For each target, the deficit of the `rank`th best of these items, if so many reach it.
    pub(crate) fn ranked_deficits<const RANK: usize>(&self, items: &[usize]) -> Vec<Option<f64>> {
        let mut best = vec![[f64::INFINITY; RANK]; self.target_count()];
        for &item in items {
            self.for_each_pair(item, |target, mut deficit| {
                for kept in &mut best[target] {
                    (*kept, deficit) = if deficit < *kept { (deficit, *kept) } else { (*kept, deficit) };
                }
            });
        }
        best.into_iter().map(|best| Some(best[RANK - 1]).filter(|deficit| deficit.is_finite())).collect()
    }

    /// Sets each target's spread from a good set: it reaches to the second best of those items.
    pub(crate) fn measure_spread(&self, items: &[usize]) {
        if self.aggregation == Aggregation::Best {
            let mut spread: Vec<_> = self.open.iter().zip(&self.floor).map(|(open, floor)| open - floor).collect();
            for ((spread, second), floor) in spread.iter_mut().zip(self.ranked_deficits::<2>(items)).zip(&self.floor) {
                // Sites at one place would leave no room for a step.
                *spread = second.map(|second| second - floor).filter(|&gap| gap > 0.0).unwrap_or(*spread);
            }
            self.set_spread(spread);
        }
    }
}
