//! A Lagrangian relaxation: for any *duals*, a constant and a gain for each item that together bound every set.

use crate::team::Team;
use crate::work::{Meter, Pausable};

/// The relaxation of an objective, below some taken items.
pub(crate) trait Relaxation: Send + Sync {
    fn fork(&self) -> Box<dyn Relaxation>;

    fn take(&mut self, item: usize);

    /// Duals to start from, if these further items are a good set.
    fn duals_near<'a>(&'a self, meter: &'a mut dyn Meter, set: &'a [usize]) -> Pausable<'a, Vec<f64>>;

    /// Brings the duals into their range and returns the constant. No set is worth more than that and its
    /// [`gains`](Self::gains). Both are computed afresh in doubles, however the duals were found.
    fn constant(&mut self, duals: &mut [f64]) -> f64;

    /// The items' gains at the duals last given to `constant`.
    fn gains(&self, duals: &[f64], items: &[usize], gains: &mut [f64]);

    fn work_per_gain(&self) -> u64;

    /// The relaxation for a few items only, laid out for many steps.
    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        duals: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted>;

    /// For each of the others, the share of the item's gain that it could have instead. Empty where that has no meaning.
    fn likeness(&self, _duals: &[f64], _item: usize, _others: &[usize]) -> Vec<f64> {
        Vec::new()
    }
}

/// The items that may have a fraction above 0 for the next steps. Each is known by its place here.
pub(crate) struct WorkingSet {
    pub items: Vec<usize>,
    pub fractions: Vec<f64>,
    /// How far each fraction is expected to move, from 0 to 1.
    pub mobility: Vec<f64>,
    /// Dual steps are in proportion to it.
    pub weight: f64,
}

pub(crate) struct Restricted {
    pub block: Box<dyn Block>,
    /// The block's form of the duals.
    pub state: Vec<f64>,
    /// For each item, the sum of the scales of the duals that respond to it. Its steps are in inverse proportion.
    pub loads: Vec<f64>,
}

/// The dual half of a primal-dual step. Nothing here enters a guarantee. Fractions and gains have a spare place at the
/// end, whose fraction is 0.
pub(crate) trait Block: Send + Sync {
    /// Moves the duals toward the lowest bound at these fractions, and fills in the gains there. Returns the work done.
    fn step(&mut self, team: &Team, state_and_fractions: (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64;

    fn gains(&mut self, state: &[f64], gains: &mut [f64]);

    /// The constant of the Lagrangian.
    fn constant(&mut self, state: &[f64]) -> f64;

    /// The squared distance between two states, in units of their step sizes.
    fn distance(&self, from: &[f64], to: &[f64]) -> f64;

    fn store(&self, state: &[f64], duals: &mut Vec<f64>);
}

/// The number if it is finite and not negative, and else 0.
#[inline]
pub(crate) fn sane(number: f64) -> f64 {
    if number.is_finite() { number.max(0.0) } else { 0.0 }
}

/// Σ (to − from)² / step, over the places that can move.
pub(super) fn scaled_distance(from: &[f64], to: &[f64], steps: &[f64]) -> f64 {
    let term =
        |((from, to), &step): ((&f64, &f64), &f64)| if step > 0.0 { (to - from) / step * (to - from) } else { 0.0 };
    from.iter().zip(to).zip(steps).map(term).sum()
}
