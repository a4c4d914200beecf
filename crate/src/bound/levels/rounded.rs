//! Evaluates coverage and facility levels on a table's rounded copy. The slacks are rounded down first, and any slacks
//! give a valid bound.

use wide::bytemuck::{cast_slice, cast_slice_mut};
use wide::{f64x4, i16x8, u16x8};

use super::slack::vectors;
use crate::table::{Rounded, State, rounded};

/// A whole item's share, in the steps in which demand is added up.
const WHOLE: f64 = 256.0;

#[derive(Default)]
pub(crate) struct RoundedLevels {
    slack: Vec<i16x8>,
    demand: Vec<u16x8>,
}

impl RoundedLevels {
    /// Adds to the worth of the live items, and returns the amount handed out.
    #[inline(never)]
    pub(crate) fn evaluate(
        &mut self,
        (state, rounded): (&State, &Rounded),
        slack: &[f64],
        live: &[usize],
        worth: &mut [f64],
    ) -> f64 {
        let floor = &state.table.floor;
        self.slack.clear();
        self.slack.resize(rounded.vectors, i16x8::ZERO);
        let (cells, scale): (&mut [i16], _) = (cast_slice_mut(&mut self.slack), 1.0 / rounded.unit);
        for (cell, (slack, floor)) in cells.iter_mut().zip(slack.iter().zip(floor)) {
            *cell = rounded::down((slack - floor) * scale);
        }
        let kept: i32 = cells.iter().map(|&cell| i32::from(cell)).sum();
        let margin = rounded.margin();
        live.iter().for_each(|&item| worth[item] += (rounded.excess(item, &self.slack) + margin) * rounded.unit);
        let all = vectors(&state.open).zip(vectors(floor)).fold(f64x4::ZERO, |sum, (open, floor)| sum + (open - floor));
        all.reduce_add() + (margin - f64::from(kept)) * rounded.unit
    }

    #[inline(never)]
    pub(crate) fn measure_demand(
        &mut self,
        rounded: &Rounded,
        packed: impl Iterator<Item = (usize, f64)>,
        demand: &mut [f64],
    ) {
        self.demand.clear();
        self.demand.resize(rounded.vectors, u16x8::ZERO);
        for (item, share) in packed {
            let share = u16x8::splat((share * WHOLE + 0.5) as u16);
            for ((demand, slack), deficit) in self.demand.iter_mut().zip(&self.slack).zip(rounded.row(item)) {
                *demand = demand.saturating_add(!deficit.simd_gt(*slack).cast_unsigned() & share);
            }
        }
        let steps: &[u16] = cast_slice(&self.demand);
        demand.iter_mut().zip(steps).for_each(|(demand, &steps)| *demand = f64::from(i32::from(steps)) / WHOLE);
    }
}
