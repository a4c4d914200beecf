//! Tunes the levels by deflected subgradient steps of Polyak's length, dropping items as the bound allows.

use wide::f64x4;

use super::super::fill::fill;
use super::super::ground::Ground;
use super::super::path::Path;
use super::super::prices::Prices;
use super::super::table::{Kind, State};
use super::{Evaluator, Levels, vectors};
use crate::bound::knapsack::Piece;

/// How long to keep stepping.
#[derive(Clone, Copy)]
pub(in super::super) struct Effort {
    /// Progress is judged after this many steps.
    pub window: u32,
    /// The share of the gap that a window must close to count as progress.
    pub progress: f64,
    /// How many windows may fail, each shortening the steps.
    pub retries: u32,
}

/// The tuning of one node's levels.
#[derive(Default)]
pub(in super::super) struct Descent {
    evaluator: Evaluator,
    direction: Vec<f64>,
    /// The live items with their worth at the last step.
    pub pieces: Vec<Piece>,
    /// The lowest bound of any step.
    pub bound: f64,
    /// The items that every set above the cutoff contains.
    pub forced: Vec<usize>,
    /// For each item, the lowest bound seen on the sets without it.
    pub without: Vec<f64>,
    /// The pieces and slacks that gave `bound`.
    pub best_pieces: Vec<Piece>,
    best_slack: Vec<f64>,
    ratio: f64,
    steps: u32,
    length: f64,
    failures: u32,
    bound_at_window: f64,
}

impl Descent {
    pub(in super::super) fn begin(&mut self, state: &State, levels: &mut Levels) {
        for (slack, &open) in levels.slack.iter_mut().zip(&state.open) {
            *slack = if *slack < open { *slack } else { open };
        }
        self.direction.clear();
        self.direction.resize(state.open.len(), 0.0);
        self.without.clear();
        self.without.resize(state.table.ids.len(), f64::INFINITY);
        self.forced.clear();
        (self.bound, self.bound_at_window) = (f64::INFINITY, f64::INFINITY);
        (self.steps, self.failures, self.length) = (0, 0, tune!("LEN", 1.0));
    }

    /// Bounds the node at the current levels, moves the items that no set above `cutoff` contains to the end of `live`,
    /// and steps toward `aim`. Returns how many items are still live, and the work done.
    pub(in super::super) fn step(
        &mut self,
        (path, prices): (&Path, &mut Prices),
        levels: &mut Levels,
        live: &mut [usize],
        (cutoff, aim): (f64, f64),
    ) -> (usize, u64) {
        let Ground::Table(state) = &path.ground else { return (live.len(), 0) };
        let handed_out = self.evaluator.evaluate(state, &levels.slack, live);
        self.pieces.clear();
        let piece =
            |&item: &usize| Piece::new(item, self.evaluator.worth[item], prices.of(&path.room, state.table.ids[item]));
        self.pieces.extend(live.iter().map(piece));
        let mut work = prices.adjust(path, &mut self.pieces) + 100 + 20 * live.len() as u64;
        let filling = fill(&mut self.pieces, prices.capacity(&path.room), self.ratio);
        self.ratio = filling.ratio;
        let bound = path.value() + handed_out + filling.gain;
        if bound < self.bound {
            self.bound = bound;
            self.best_pieces.clone_from(&self.pieces);
            self.best_slack.clone_from(&levels.slack);
        }
        self.steps += 1;

        let (mut kept, mut dropped) = (0, live.len());
        let blend = (1.0 / f64::from(self.steps + 1)).max(tune!("BLEND", 0.1));
        for piece in &self.pieces {
            levels.usage[piece.item] *= 1.0 - blend;
            let margin = piece.gain - filling.ratio * piece.cost;
            let without = &mut self.without[piece.item];
            if bound - margin <= cutoff && *without > cutoff {
                self.forced.push(piece.item);
            }
            *without = without.min(bound - margin.max(0.0));
            if bound + margin.min(0.0) > cutoff {
                live[kept] = piece.item;
                kept += 1;
            } else {
                dropped -= 1;
                live[dropped] = piece.item;
            }
        }
        if bound > cutoff {
            filling.packed(&self.pieces).for_each(|(piece, share)| levels.usage[piece.item] += blend * share);
            let packed = filling.packed(&self.pieces).map(|(piece, share)| (piece.item, share));
            self.evaluator.measure_demand(state, &levels.slack, packed);
            self.move_slack(state, &mut levels.slack, bound - aim);
            work += 2 * levels.slack.len() as u64;
        }
        (kept, work + std::mem::take(&mut self.evaluator.work))
    }

    /// A target in demand more than once gets less slack, and one that is not gets more.
    fn move_slack(&mut self, state: &State, slack: &mut [f64], gap: f64) {
        let fresh = f64x4::splat(if self.steps == 1 { 1.0 } else { tune!("FRESH", 0.5) });
        // Steps are in proportion to a target's weight; for a facility that is shared by sites far beyond reach.
        let is_uniform = state.table.kind == Kind::Facility && tune!("FSCALE", 0) == 0.0;
        let scale = |open: f64x4| if is_uniform { f64x4::ONE } else { open };
        let mut norm = f64x4::ZERO;
        let inputs = vectors(&self.evaluator.demand).zip(vectors(slack).zip(vectors(&state.open)));
        for (direction, (demand, (slack, open))) in self.direction.as_chunks_mut::<4>().0.iter_mut().zip(inputs) {
            let old = f64x4::from_array(*direction);
            let new = old + fresh * (f64x4::ONE - demand - old);
            let can_move =
                new.simd_gt(f64x4::ZERO) & slack.simd_lt(open) | new.simd_lt(f64x4::ZERO) & slack.simd_gt(f64x4::ZERO);
            *direction = if tune!("KEEPD", 1) > 0.0 { new } else { new & can_move }.to_array();
            norm += (scale(open) * new * new) & can_move;
        }
        let norm = norm.reduce_add();
        let length = self.length * gap / norm;
        if !(length > 0.0 && length.is_finite()) {
            return;
        }
        let length = f64x4::splat(length);
        let inputs = vectors(&self.direction).zip(vectors(&state.open));
        for (slack, (direction, open)) in slack.as_chunks_mut::<4>().0.iter_mut().zip(inputs) {
            let moved = f64x4::from_array(*slack) + length * scale(open) * direction;
            *slack = moved.fast_max(f64x4::ZERO).fast_min(open).to_array();
        }
    }

    /// Whether another step is worth its cost.
    pub(in super::super) fn goes_on(&mut self, levels: &mut Levels, effort: Effort, aim: f64) -> bool {
        if self.steps == 1 {
            self.bound_at_window = self.bound;
        } else if (self.steps - 1).is_multiple_of(effort.window) {
            let closed = std::mem::replace(&mut self.bound_at_window, self.bound) - self.bound;
            if closed <= effort.progress * (self.bound + closed - aim) {
                self.failures += 1;
                self.length *= tune!("SHRINK", 0.5);
                if tune!("RESTORE", 1) > 0.0 {
                    levels.slack.copy_from_slice(&self.best_slack);
                }
            }
        }
        self.failures <= effort.retries
    }
}
