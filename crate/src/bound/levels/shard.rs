//! The working set's pairs with a stretch of the coverage or facility targets, laid out for primal-dual steps. Each step
//! on a level is the exact proximal one, which for a facility target is a scan down its column.

use std::ops::Range;

use wide::f64x2;

use super::slack::handed_out;
use super::sliced::{Lanes, Sliced, WIDTH, by_length, gather, load, store};
use crate::bound::relaxation::WorkingSet;
use crate::objective::structure::{Aggregation, Row};
use crate::table::State;

/// Until the next block is built, a slack may rise by this share of its target's spread. Pairs past that are left out.
const WINDOW: f64 = 0.15;
/// So are those past this sum of fractions: a level lies between the first and the second chosen site.
const MASS: f64 = 1.9;
/// A pair within this share of the spread from gaining counts toward the step sizes. Longer ones diverge.
const NEARLY_ACTIVE: f64 = 0.15;

#[derive(Clone, Copy, Default)]
struct Pair {
    deficit: f64,
    /// The target while pairs are listed by item, and then the item's place in the working set.
    index: u32,
}

/// The pairs by target, which are counted from the start of the stretch.
struct Columns {
    starts: Vec<u32>,
    lengths: Vec<u32>,
    pairs: Vec<Pair>,
    /// The most slack for which the column holds every pair that gains.
    highest: Vec<f64>,
}

impl Columns {
    #[inline(never)]
    fn list(state: &State, stretch: Range<usize>, highest: Vec<f64>, items: &[usize]) -> Self {
        let (mut listed, mut ends, mut lengths) = (Vec::new(), vec![0], vec![0u32; stretch.len()]);
        for &item in items {
            let (row, first) = state.table.row(item).within(stretch.clone());
            let start = ends[ends.len() - 1];
            ends.push(list_row(row, first, &highest, (&mut listed, start)));
        }
        let listed = &listed[..ends[items.len()]];
        listed.iter().for_each(|pair| lengths[pair.index as usize] += 1);
        let mut starts = lengths.clone();
        starts.iter_mut().fold(0, |before, start| before + std::mem::replace(start, before));
        let (mut pairs, mut next) = (vec![Pair::default(); listed.len()], starts.clone());
        for (place, span) in (0..).zip(ends.windows(2)) {
            for &Pair { deficit, index } in &listed[span[0]..span[1]] {
                pairs[next[index as usize] as usize] = Pair { deficit, index: place };
                next[index as usize] += 1;
            }
        }
        Self { starts, lengths, pairs, highest }
    }

    fn column(&self, target: usize) -> &[Pair] {
        &self.pairs[self.starts[target] as usize..][..self.lengths[target] as usize]
    }

    #[inline(never)]
    fn sort_and_shorten(&mut self, slack: &[f64], fractions: &[f64]) {
        for (target, &slack) in slack.iter().enumerate() {
            let column = &mut self.pairs[self.starts[target] as usize..][..self.lengths[target] as usize];
            // Deficits are negative, so their bits are in the reverse of their order.
            column.sort_unstable_by_key(|pair| !pair.deficit.to_bits());
            let mut mass = 0.0;
            let is_last = |pair: &Pair| {
                mass += fractions[pair.index as usize];
                mass >= MASS && pair.deficit > slack
            };
            if let Some(length) = column.iter().position(is_last) {
                (self.highest[target], self.lengths[target]) = (column[length].deficit, length as u32);
            }
        }
    }
}

/// Writes the pairs below `highest` to `listed` from `end` on, with `first` off each target, and returns the new end.
#[inline(never)]
fn list_row(row: Row, first: usize, highest: &[f64], (listed, mut end): (&mut Vec<Pair>, usize)) -> usize {
    listed.resize(listed.len().max(end + row.len()), Pair::default());
    let listed = &mut listed[..];
    row.for_each(|target, deficit| {
        listed[end] = Pair { deficit, index: (target - first) as u32 };
        end += usize::from(deficit < highest[target - first]);
    });
    end
}

pub(super) struct Shard {
    has_deficits: bool,
    stretch: Range<usize>,
    /// The targets that have a pair, in the order of `columns` and of the state, which has spare places at the end.
    targets: Vec<u32>,
    columns: Sliced,
    pub steps: Vec<f64>,
    highest: Vec<f64>,
    /// For all targets: those without a pair go as high as they may.
    idle: Vec<f64>,
    /// What those slacks hand out.
    least_constant: f64,
    /// The places of the items that have a pair, in the order of `rows`, `loads` and `gains`.
    pub places: Vec<u32>,
    rows: Sliced,
    pub loads: Vec<f64>,
    pub gains: Vec<f64>,
    /// What building it took.
    pub work_to_build: u64,
}

impl Shard {
    /// The stretch must start and end at whole vectors.
    #[inline(never)]
    pub(super) fn new(state: &State, stretch: Range<usize>, slack: &[f64], set: &WorkingSet) -> Self {
        let has_deficits = state.table.aggregation == Aggregation::Best;
        let [open, slack, spread] = [&state.open, slack, state.table.spread()].map(|all| &all[stretch.clone()]);
        let window = |((&open, slack), spread): ((&f64, &f64), &f64)| {
            if has_deficits { open.min(slack + WINDOW * spread) } else { open }
        };
        let highest = open.iter().zip(slack).zip(spread).map(window).collect();
        let mut lists = Columns::list(state, stretch.clone(), highest, &set.items);
        if has_deficits {
            lists.sort_and_shorten(slack, &set.fractions);
        }
        let (targets, mut row_lengths) = (by_length(&lists.lengths), vec![0; set.items.len()]);
        (0..slack.len()).flat_map(|target| lists.column(target)).for_each(|pair| row_lengths[pair.index as usize] += 1);
        let places = by_length(&row_lengths);
        let columns = Sliced::new(&targets, &lists.lengths, set.items.len(), has_deficits);
        let rows = Sliced::new(&places, &row_lengths, columns.len(), has_deficits);
        let work_per_pair = if has_deficits { 30 } else { 10 };
        let mut shard = Self {
            steps: vec![0.0; columns.len() + WIDTH],
            highest: vec![0.0; columns.len() + WIDTH],
            loads: Vec::new(),
            gains: vec![0.0; rows.len()],
            least_constant: handed_out(open, &lists.highest),
            work_to_build: (work_per_pair * lists.pairs.len() + 25 * slack.len() + 30 * set.items.len()) as u64,
            idle: Vec::new(),
            has_deficits,
            stretch,
            targets,
            columns,
            places,
            rows,
        };
        shard.lay_out(&lists, (slack, spread), set);
        Self { idle: lists.highest, ..shard }
    }

    /// Copies the columns into both layouts, and measures the step sizes.
    #[inline(never)]
    fn lay_out(&mut self, lists: &Columns, (slack, spread): (&[f64], &[f64]), set: &WorkingSet) {
        let (mut next_cells, mut loads) = (vec![0; set.items.len()], vec![0.0; set.items.len()]);
        self.places.iter().enumerate().for_each(|(at, &place)| next_cells[place as usize] = self.rows.first_cell(at));
        let (row_indices, row_deficits) = self.rows.cells();
        for (at, target) in self.targets.iter().map(|&target| target as usize).enumerate() {
            let (column, first_cell, spread) = (lists.column(target), self.columns.first_cell(at), spread[target]);
            let (indices, deficits) = self.columns.cells();
            let (near, mut mobility) = (column[0].deficit.max(slack[target] + NEARLY_ACTIVE * spread), 0.0);
            for (rank, &Pair { deficit, index }) in column.iter().enumerate() {
                let (cell, row_cell) = (first_cell + rank * WIDTH, &mut next_cells[index as usize]);
                (indices[cell], row_indices[*row_cell]) = (index, at as u32);
                if self.has_deficits {
                    (deficits[cell], row_deficits[*row_cell]) = (deficit, deficit);
                }
                *row_cell += WIDTH;
                let counts = f64::from(u8::from(deficit <= near));
                loads[index as usize] += counts * spread;
                mobility += counts * set.mobility[index as usize];
            }
            (self.steps[at], self.highest[at]) = (set.weight * spread / mobility, lists.highest[target]);
        }
        self.loads = self.places.iter().map(|&place| loads[place as usize]).collect();
    }

    /// Appends its state at these slacks, which is as long as `steps`.
    pub(super) fn load_state(&self, slack: &[f64], state: &mut Vec<f64>) {
        let end = state.len() + self.steps.len();
        state.extend(self.targets.iter().map(|&target| slack[self.stretch.start + target as usize]));
        state.resize(end, 0.0);
    }

    pub(super) fn store_state(&self, state: &[f64], slack: &mut [f64]) {
        let slack = &mut slack[self.stretch.clone()];
        slack.copy_from_slice(&self.idle);
        self.targets.iter().zip(state).for_each(|(&target, &own)| slack[target as usize] = own);
    }

    pub(super) fn constant(&self, state: &[f64]) -> f64 {
        self.least_constant + handed_out(&self.highest, state)
    }

    pub(super) fn work_per_step(&self) -> u64 {
        self.columns.work() + self.rows.work()
    }

    #[inline(never)]
    pub(super) fn step(&self, slack: &[f64], fractions: &[f64], next: &mut [f64]) {
        let slices = |numbers| <[f64]>::as_chunks::<WIDTH>(numbers).0.iter().map(|&lanes| load(lanes));
        let inputs = slices(slack).zip(slices(&self.steps).zip(slices(&self.highest)));
        let outputs = next[..self.columns.len()].as_chunks_mut().0.iter_mut();
        for (slice, (next, (slack, (step, highest)))) in outputs.zip(inputs).enumerate() {
            let mut level = [slack[0] + step[0], slack[1] + step[1]];
            let mut least = [level[0].fast_min(highest[0]), level[1].fast_min(highest[1])];
            let mut pass = |taken: Lanes, deficit: Lanes| {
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

    /// Fills in `gains`.
    #[inline(never)]
    pub(super) fn measure_gains(&mut self, slack: &[f64]) {
        let add_excess = |sum: Lanes, (targets, deficit): (_, Lanes)| {
            let slack = gather(slack, targets);
            [0, 1].map(|half| sum[half] + (slack[half] - deficit[half]).fast_max(f64x2::ZERO))
        };
        for (slice, gains) in self.gains.as_chunks_mut().0.iter_mut().enumerate() {
            *gains = store(match self.has_deficits {
                true => self.rows.pairs(slice).fold([f64x2::ZERO; 2], add_excess),
                false => self.rows.sums(slice, slack),
            });
        }
    }
}
