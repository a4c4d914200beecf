//! Facility location. A target's level is the best benefit that it has so far.

use wide::f64x2;

use super::direct::direct_value;
use super::grid::common_step;
use super::kernels;
use super::levels::{LevelOracle, Rule};
use super::oracle::Oracle;
use super::rows::{Rows, SparseRows};
use super::structure::{self, Aggregation, Row, RowBuffer, Structure, Targets, Terms};
use crate::model::{Error, Objective};
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(super) struct Facility;

impl Rule for Facility {
    #[inline]
    fn gain(rows: &Rows, item: usize, best: &[f64]) -> f64 {
        match rows {
            Rows::Dense(rows) => kernels::excess(&rows[item], best),
            Rows::Sparse(rows) => {
                kernels::gather(rows.row(item), best, |best, benefit| (benefit - best).fast_max(f64x2::ZERO))
            }
        }
    }

    #[inline]
    fn step(best: f64x2, benefit: f64x2) -> (f64x2, f64x2) {
        let raised = benefit.fast_max(best);
        (raised - best, raised)
    }
}

pub(super) fn oracle(objective: &Objective) -> Box<dyn Oracle> {
    let ceiling = direct_value(objective, 0..objective.item_count()).unwrap_or(f64::INFINITY);
    let rows = Rows::by_density(SparseRows::of(objective));
    LevelOracle::<Facility>::boxed(rows, vec![0.0; objective.target_count()], ceiling)
}

/// Facility location, in full or with only the pairs that have a benefit.
#[derive(Clone, Copy)]
pub(super) struct Benefits<'a>(pub &'a Objective);

impl Benefits<'_> {
    /// Each item's benefits, and its targets unless it has all.
    fn lists(&self) -> (&[Vec<f64>], &[Vec<u32>]) {
        match self.0 {
            Objective::SparseFacility { benefits, serves, .. } => (benefits, serves),
            Objective::Facility { benefits } => (benefits, &[]),
            _ => (&[], &[]),
        }
    }
}

impl Structure for Benefits<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(oracle(self.0))
    }

    fn value_grid(&self) -> Option<f64> {
        common_step(self.lists().0.iter().map(Vec::as_slice))
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::over_targets(*self)
    }
}

impl Targets for Benefits<'_> {
    fn aggregation(&self) -> Aggregation {
        Aggregation::Best
    }

    fn pair_count(&self) -> u64 {
        self.0.pair_count() as u64
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        self.0.target_values(set.iter().copied()).into_iter().flatten().map(|benefit| 0.0 - benefit).collect()
    }

    fn rows<'a>(&'a self, _: &'a [f64]) -> Box<dyn structure::Rows + 'a> {
        Box::new(*self)
    }
}

impl structure::Rows for Benefits<'_> {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        let (benefits, serves) = self.lists();
        let deficits = benefits[item].iter().map(|benefit| -benefit);
        match serves.get(item) {
            Some(targets) => buffer.in_order(targets, deficits),
            None => buffer.in_full(deficits),
        }
    }
}
