//! Tunes the levels by deflected subgradient steps of Polyak's length, dropping items as the bound allows.
//!
//! They aim at the cutoff, so they prune a small node in about ten steps, where primal-dual steps take a hundred. They
//! stall far from the best levels once dozens of items are to be chosen.

use wide::f64x4;

use super::evaluator::{Evaluator, Method};
use super::slack::vectors;
use crate::bound::knapsack::Piece;
use crate::bound::selection::fill;
use crate::bound::surrogate::Surrogate;
use crate::constraint::Room;
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::table::{State, Table};

/// The first step at a node, as a share of Polyak's, unless the parent ended on far shorter ones.
const FIRST_STRIDE: f64 = 0.45;
const STRIDE_REGAINED: f64 = 6.0;
const STRIDES: (f64, f64) = (1e-4, 1.25);
const AFTER_SUCCESS: f64 = 1.19;
const AFTER_FAILURE: f64 = 0.83;
/// Polyak's steps only approach their aim, so it lies this share of the gap below the cutoff.
const OVERSHOOT: f64 = 0.3;
/// The weight of the newest subgradient in the direction, and the least of the newest knapsack in the usage.
const DEFLECTION: f64 = 0.4;
const USAGE_BLEND: f64 = 0.1;
/// How much of a step's size depends on the slack being away from both ends of its range.
const CURVATURE: f64 = 0.55;

/// The slacks of one table, and what the steps that tune them remember.
#[derive(Clone, Default)]
pub(crate) struct Levels {
    pub slack: Vec<f64>,
    /// Each item's share in the recent knapsacks, which approaches the LP solution.
    pub usage: Vec<f64>,
    /// The length of a step, as a share of Polyak's.
    stride: f64,
}

impl Levels {
    pub(crate) fn new(slack: Vec<f64>, items: usize) -> Self {
        Self { slack, usage: vec![0.0; items], stride: 1.0 }
    }

    /// Carries the slacks over to a table built from theirs.
    pub(crate) fn move_to(&mut self, table: &Table) {
        self.slack = table.inherit(&self.slack);
        self.slack.iter_mut().zip(&table.floor).for_each(|(slack, &floor)| *slack = slack.max(floor));
    }

    /// About the work of one step with this many live items.
    pub(crate) fn work_per_step(state: &State, live: usize) -> u64 {
        Method::choose(state, live, f64::INFINITY).work(state, live) + 3 * state.open.len() as u64
    }

    pub(crate) fn bytes(&self) -> u64 {
        8 * (self.slack.len() + self.usage.len()) as u64
    }
}

/// The incumbent's value, and the cutoff that follows from it.
#[derive(Clone, Copy)]
pub(crate) struct Threshold {
    pub best: f64,
    pub cutoff: f64,
}

/// Tuning has stalled when so many steps have closed less than this share of the gap.
#[derive(Clone, Copy)]
pub(crate) struct Patience {
    pub steps: usize,
    pub progress: f64,
}

/// The tuning of one node's levels.
#[derive(Default)]
pub(crate) struct Subgradient {
    evaluator: Evaluator,
    direction: Vec<f64>,
    /// For each target, `CURVATURE` over a quarter of its open amount.
    curvatures: Vec<f64>,
    /// The live items with their worth at the last step.
    pieces: Vec<Piece>,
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
    /// The bound that the last step aimed for.
    aim: f64,
    /// `bound` after each step.
    history: Vec<f64>,
}

impl Subgradient {
    #[inline(never)]
    pub(crate) fn begin(&mut self, state: &State, levels: &mut Levels) {
        for (slack, &open) in levels.slack.iter_mut().zip(&state.open) {
            *slack = if *slack < open { *slack } else { open };
        }
        self.curvatures.clear();
        self.curvatures.extend(state.open.iter().map(|open| 4.0 * CURVATURE / (open + 1e-300)));
        self.direction.clear();
        self.direction.resize(state.open.len(), 0.0);
        self.without.clear();
        self.without.resize(state.table.ids.len(), f64::INFINITY);
        self.forced.clear();
        self.history.clear();
        self.bound = f64::INFINITY;
        levels.stride = (levels.stride * STRIDE_REGAINED).min(FIRST_STRIDE);
    }

    /// Bounds the node at the current levels, moves the items that no set above `cutoff` contains to the end of `live`,
    /// and takes a step. Returns how many items are still live, and the work done.
    #[inline(never)]
    pub(crate) fn step(
        &mut self,
        (state, room, surrogate): (&State, &Room, &mut Surrogate),
        (levels, method): (&mut Levels, Method),
        live: &mut [usize],
        Threshold { best, cutoff }: Threshold,
    ) -> (usize, u64) {
        let handed_out = self.evaluator.evaluate(state, method, &levels.slack, live);
        self.pieces.clear();
        let piece =
            |&item: &usize| Piece::new(item, self.evaluator.worth[item], surrogate.of(room, state.table.ids[item]));
        self.pieces.extend(live.iter().map(piece));
        let mut work =
            surrogate.adjust(room, |item| state.table.ids[item], &mut self.pieces) + 100 + 20 * live.len() as u64;
        let filling = fill(&mut self.pieces, surrogate.capacity(room), self.ratio);
        self.ratio = filling.ratio;
        let bound = state.value() + handed_out + filling.gain;
        if !self.history.is_empty() {
            let change = if bound < self.bound { AFTER_SUCCESS } else { AFTER_FAILURE };
            levels.stride = (levels.stride * change).clamp(STRIDES.0, STRIDES.1);
        }
        if bound < self.bound {
            self.bound = bound;
            self.best_pieces.clone_from(&self.pieces);
            self.best_slack.clone_from(&levels.slack);
        }
        self.history.push(self.bound);
        self.aim = best.min(cutoff - OVERSHOOT * (self.bound - cutoff));

        let (mut kept, mut dropped) = (0, live.len());
        let blend = (1.0 / (self.history.len() + 1) as f64).max(USAGE_BLEND);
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
            self.evaluator.measure_demand(state, method, &levels.slack, packed);
            self.move_slack(state, &mut levels.slack, levels.stride * (bound - self.aim));
            work += levels.slack.len() as u64;
        }
        (kept, work + std::mem::take(&mut self.evaluator.work))
    }

    /// A target in demand more than once gets less slack, and one that is not gets more.
    #[inline(never)]
    fn move_slack(&mut self, state: &State, slack: &mut [f64], gap: f64) {
        let fresh = f64x4::splat(if self.history.len() == 1 { 1.0 } else { DEFLECTION });
        // Steps grow with a target's weight. A facility target's open amount says little: it reaches to far-off sites.
        let is_uniform = state.table.aggregation == Aggregation::Best;
        let scale = |open: f64x4, slack: f64x4, curvature: f64x4| {
            if is_uniform { f64x4::ONE } else { (1.0 - CURVATURE) * open + slack * curvature * (open - slack) }
        };
        let ranges = || vectors(&state.table.floor).zip(vectors(&state.open));
        let mut norm = f64x4::ZERO;
        // Each demand gives way to the move that follows from it.
        let moves = &mut self.evaluator.demand;
        let inputs = vectors(slack).zip(vectors(&self.curvatures)).zip(ranges());
        let outputs = self.direction.as_chunks_mut::<4>().0.iter_mut().zip(moves.as_chunks_mut::<4>().0);
        for ((direction, demand), ((slack, curvature), (floor, open))) in outputs.zip(inputs) {
            let old = f64x4::from_array(*direction);
            let new = old + fresh * (f64x4::ONE - f64x4::from_array(*demand) - old);
            let can_move =
                new.simd_gt(f64x4::ZERO) & slack.simd_lt(open) | new.simd_lt(f64x4::ZERO) & slack.simd_gt(floor);
            let scaled = scale(open, slack, curvature) * new;
            (*direction, *demand) = (new.to_array(), scaled.to_array());
            norm += (scaled * new) & can_move;
        }
        let norm = norm.reduce_add();
        let length = gap / norm;
        if !(length > 0.0 && length.is_finite()) {
            return;
        }
        let length = f64x4::splat(length);
        let inputs = vectors(moves).zip(ranges());
        for (slack, (scaled, (floor, open))) in slack.as_chunks_mut::<4>().0.iter_mut().zip(inputs) {
            let moved = f64x4::from_array(*slack) + length * scaled;
            *slack = moved.fast_max(floor).fast_min(open).to_array();
        }
    }

    pub(crate) fn has_stalled(&self, Patience { steps, progress }: Patience) -> bool {
        let before = self.history.len().checked_sub(steps + 1).map(|step| self.history[step]);
        before.is_some_and(|before| before - self.bound <= progress * (before - self.aim))
    }

    /// Leaves the levels at their best, for the node's children.
    pub(crate) fn end(&mut self, levels: &mut Levels) {
        std::mem::swap(&mut levels.slack, &mut self.best_slack);
    }
}
