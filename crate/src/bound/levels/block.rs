//! Primal-dual steps on the levels of coverage and facility targets. Each step is the exact proximal one, which for a
//! facility target is a scan down its column.

use wide::f64x2;

use super::sliced::{Sliced, WIDTH, by_length, gather, load, store};
use crate::bound::relaxation::{Block, Restricted, WorkingSet, scaled_distance};
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::table::State;
use crate::team::Team;
use crate::work::Meter;

/// Until the next block is built, a slack may rise by this share of its target's spread. Pairs past that are left out.
const WINDOW: f64 = 0.15;
/// So are those past this sum of fractions: a level lies between the first and the second chosen site.
const MASS: f64 = 1.9;
/// A pair within this share of the spread from gaining counts toward the step sizes. Half as long again, they diverge.
const NEARLY_ACTIVE: f64 = 0.15;

#[derive(Clone, Copy, Default)]
struct Pair {
    deficit: f64,
    /// The target while pairs are listed by item, and then the item's place in the working set.
    index: u32,
}

/// The working set's pairs, by target.
struct Columns {
    starts: Vec<u32>,
    lengths: Vec<u32>,
    pairs: Vec<Pair>,
    /// The most slack for which the column holds every pair that gains.
    highest: Vec<f64>,
    steps: Vec<f64>,
    row_lengths: Vec<u32>,
    loads: Vec<f64>,
}

impl Columns {
    async fn list(meter: &mut dyn Meter, state: &State, slack: &[f64], set: &WorkingSet) -> Self {
        let (table, targets) = (&*state.table, state.open.len());
        let mut highest = state.open.clone();
        if table.aggregation == Aggregation::Best {
            let windows = slack.iter().zip(table.spread()).map(|(slack, spread)| slack + WINDOW * spread);
            highest
                .iter_mut()
                .zip(windows)
                .for_each(|(high, window)| *high = if window < *high { window } else { *high });
        }
        let (mut listed, mut ends, mut lengths) = (Vec::new(), vec![0], vec![0u32; targets]);
        for &item in &set.items {
            let end = list_row(state, item, &highest, (&mut listed, ends[ends.len() - 1]), &mut lengths);
            ends.push(end);
            meter.spend(10 + table.row(item).len() as u64).await;
        }
        let mut total = 0;
        let mut starts: Vec<_> = lengths
            .iter()
            .map(|&length| {
                total += length;
                total - length
            })
            .collect();
        let mut pairs = vec![Pair::default(); total as usize];
        for (place, span) in (0..).zip(ends.windows(2)) {
            for &Pair { deficit, index } in &listed[span[0]..span[1]] {
                let next = &mut starts[index as usize];
                pairs[*next as usize] = Pair { deficit, index: place };
                *next += 1;
            }
            meter.spend(3 * (span[1] - span[0]) as u64).await;
        }
        starts.iter_mut().zip(&lengths).for_each(|(start, length)| *start -= length);
        let (row_lengths, loads) = (vec![0; set.items.len()], vec![0.0; set.items.len()]);
        Self { starts, lengths, pairs, highest, steps: vec![0.0; targets], row_lengths, loads }
    }

    /// Sorts and shortens the columns of these targets, and sets their step sizes. Returns the work done.
    #[inline(never)]
    fn prepare(&mut self, targets: std::ops::Range<usize>, state: &State, slack: &[f64], set: &WorkingSet) -> u64 {
        let (has_deficits, spreads) = (state.table.aggregation == Aggregation::Best, state.table.spread());
        let mut work = 6 * targets.len() as u64;
        for target in targets {
            let mut column = &mut self.pairs[self.starts[target] as usize..][..self.lengths[target] as usize];
            let (slack, spread) = (slack[target], spreads[target]);
            work += if has_deficits { 14 } else { 2 } * column.len() as u64;
            if has_deficits && column.len() > 1 {
                // Deficits are negative, so their bits are in the reverse of their order.
                column.sort_unstable_by_key(|pair| !pair.deficit.to_bits());
                let mut mass = 0.0;
                let is_last = |pair: &Pair| {
                    mass += set.fractions[pair.index as usize];
                    mass >= MASS && pair.deficit > slack
                };
                if let Some(length) = column.iter().position(is_last) {
                    (self.highest[target], self.lengths[target]) = (column[length].deficit, length as u32);
                    column = &mut column[..length];
                }
            }
            let near = column.first().map_or(0.0, |first| first.deficit.max(slack + NEARLY_ACTIVE * spread));
            let mut mobility = 0.0;
            for &mut Pair { deficit, index } in column {
                let counts = f64::from(u8::from(deficit <= near));
                self.row_lengths[index as usize] += 1;
                self.loads[index as usize] += counts * spread;
                mobility += counts * set.mobility[index as usize];
            }
            self.steps[target] = set.weight * spread / mobility;
        }
        work
    }
}

/// Appends the item's pairs below `highest` to the first `end` of `listed`, counts them, and returns the new end.
#[inline(never)]
fn list_row(
    state: &State,
    item: usize,
    highest: &[f64],
    (listed, start): (&mut Vec<Pair>, usize),
    counts: &mut [u32],
) -> usize {
    let (row, mut end) = (state.table.row(item), start);
    listed.resize(listed.len().max(start + row.len()), Pair::default());
    let listed = &mut listed[..];
    row.for_each(|target, deficit| {
        listed[end] = Pair { deficit, index: target as u32 };
        end += usize::from(deficit < highest[target]);
    });
    listed[start..end].iter().for_each(|pair| counts[pair.index as usize] += 1);
    end
}

struct LevelBlock {
    has_deficits: bool,
    /// The targets that have a pair, in the order of `columns` and of the state, which has spare places at the end.
    targets: Vec<u32>,
    columns: Sliced,
    steps: Vec<f64>,
    highest: Vec<f64>,
    /// The others' slacks go as high as they may.
    idle: Vec<f64>,
    /// The constant with all slacks at their highest.
    least_constant: f64,
    /// The places of the items that have a pair, in the order of `rows` and `sums`.
    places: Vec<u32>,
    rows: Sliced,
    sums: Vec<f64>,
    own: Vec<f64>,
}

pub(super) async fn restrict(meter: &mut dyn Meter, state: &State, slack: &[f64], set: &WorkingSet) -> Restricted {
    const TARGETS_PER_PAUSE: usize = 512;
    let mut lists = Columns::list(meter, state, slack, set).await;
    for first in (0..slack.len()).step_by(TARGETS_PER_PAUSE) {
        meter.spend(lists.prepare(first..slack.len().min(first + TARGETS_PER_PAUSE), state, slack, set)).await;
    }
    let (targets, places) = (by_length(&lists.lengths), by_length(&lists.row_lengths));
    let has_deficits = state.table.aggregation == Aggregation::Best;
    let mut columns = Sliced::new(&targets, &lists.lengths, set.items.len(), has_deficits);
    let mut rows = Sliced::new(&places, &lists.row_lengths, columns.len(), has_deficits);
    let mut next_cells = vec![0; set.items.len()];
    places.iter().enumerate().for_each(|(at, &place)| next_cells[place as usize] = rows.first_cell(at));
    for (chunk, stretch) in targets.chunks(TARGETS_PER_PAUSE).enumerate() {
        let stretch = (chunk * TARGETS_PER_PAUSE, stretch);
        meter.spend(lay_out(&lists, stretch, &mut columns, (&mut rows, &mut next_cells))).await;
    }
    let in_order = |numbers: &[f64]| {
        let mut ordered = Vec::with_capacity(columns.len() + 1);
        ordered.extend(targets.iter().map(|&target| numbers[target as usize]));
        ordered.resize(columns.len() + 1, 0.0);
        ordered
    };
    let (start, steps, highest) = (in_order(slack), in_order(&lists.steps), in_order(&lists.highest));
    let block = LevelBlock {
        least_constant: state.value() + super::slack::handed_out(&state.open, &lists.highest),
        own: set.items.iter().map(|&item| state.table.own[item]).collect(),
        sums: vec![0.0; rows.len()],
        idle: lists.highest,
        has_deficits,
        targets,
        columns,
        steps,
        highest,
        places,
        rows,
    };
    Restricted { block: Box::new(block), state: start, loads: lists.loads }
}

/// Copies the columns of a stretch of the targets into both layouts. Returns the work done.
#[inline(never)]
fn lay_out(
    lists: &Columns,
    (first, targets): (usize, &[u32]),
    columns: &mut Sliced,
    (rows, next_cells): (&mut Sliced, &mut [usize]),
) -> u64 {
    let ((row_indices, row_deficits), mut work) = (rows.cells(), 0);
    for (at, &target) in (first..).zip(targets) {
        let column = &lists.pairs[lists.starts[target as usize] as usize..][..lists.lengths[target as usize] as usize];
        let first_cell = columns.first_cell(at);
        let (indices, deficits) = columns.cells();
        for (rank, &Pair { deficit, index }) in column.iter().enumerate() {
            let (cell, row_cell) = (first_cell + rank * WIDTH, &mut next_cells[index as usize]);
            (indices[cell], row_indices[*row_cell]) = (index, at as u32);
            if !deficits.is_empty() {
                (deficits[cell], row_deficits[*row_cell]) = (deficit, deficit);
            }
            *row_cell += WIDTH;
        }
        work += 8 + 5 * column.len() as u64;
    }
    work
}

impl LevelBlock {
    #[inline(never)]
    fn step_stretch(&self, first: usize, slack: &[f64], fractions: &[f64], next: &mut [f64]) {
        let slices = |numbers| <[f64]>::as_chunks::<WIDTH>(numbers).0[first / WIDTH..].iter().map(|&lanes| load(lanes));
        let inputs = slices(slack).zip(slices(&self.steps).zip(slices(&self.highest)));
        for (slice, (next, (slack, (step, highest)))) in
            (first / WIDTH..).zip(next.as_chunks_mut().0.iter_mut().zip(inputs))
        {
            let mut level = [slack[0] + step[0], slack[1] + step[1]];
            let mut least = [level[0].fast_min(highest[0]), level[1].fast_min(highest[1])];
            let mut pass = |taken: [f64x2; 2], deficit: [f64x2; 2]| {
                for half in 0..2 {
                    level[half] -= step[half] * taken[half];
                    least[half] = least[half].fast_min(level[half].fast_max(deficit[half]));
                }
            };
            if self.has_deficits {
                self.columns.pairs(slice).for_each(|(items, deficit)| pass(gather(fractions, items), deficit));
            } else {
                pass(self.columns.sums(slice, fractions), [f64x2::ZERO; 2]);
            }
            *next = store(least);
        }
    }
}

#[inline(never)]
fn sum_stretch(rows: &Sliced, has_deficits: bool, first: usize, slack: &[f64], sums: &mut [f64]) {
    for (slice, sums) in (first / WIDTH..).zip(sums.as_chunks_mut().0) {
        let add_excess = |sum: [f64x2; 2], (targets, deficit): (_, [f64x2; 2])| {
            let slack = gather(slack, targets);
            [0, 1].map(|half| sum[half] + (slack[half] - deficit[half]).fast_max(f64x2::ZERO))
        };
        *sums = store(if has_deficits {
            rows.pairs(slice).fold([f64x2::ZERO; 2], add_excess)
        } else {
            rows.sums(slice, slack)
        });
    }
}

impl Block for LevelBlock {
    fn step(&mut self, team: &Team, state: &[f64], fractions: &[f64], next: &mut [f64]) -> u64 {
        let fill = |first: usize, next: &mut [f64]| self.step_stretch(first, state, fractions, next);
        team.fill((&mut next[..self.columns.len()], WIDTH), self.columns.work(), fill)
    }

    fn gains(&mut self, team: &Team, state: &[f64], gains: &mut [f64]) -> u64 {
        let fill = |first: usize, sums: &mut [f64]| sum_stretch(&self.rows, self.has_deficits, first, state, sums);
        let work = team.fill((&mut self.sums, WIDTH), self.rows.work(), fill);
        gains[..self.own.len()].copy_from_slice(&self.own);
        self.places.iter().zip(&self.sums).for_each(|(&place, sum)| gains[place as usize] += sum);
        work
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        self.least_constant + super::slack::handed_out(&self.highest, state)
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        scaled_distance(from, to, &self.steps)
    }

    fn store(&self, state: &[f64], duals: &mut [f64]) {
        duals.copy_from_slice(&self.idle);
        self.targets.iter().zip(state).for_each(|(&target, &slack)| duals[target as usize] = slack);
    }
}
