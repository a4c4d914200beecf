//! The factorization bound on ln det(I + X), where X = Σ v vᵀ over the chosen unit vectors (Nikolov, 2015; Li, 2024).
//!
//! Each eigenvalue of X has ln(1 + λ) ≤ θλ + ψ(θ) for any θ > 0, where ψ(θ) = θ − 1 − ln θ. The dual is a matrix of such
//! slopes, Θ = τ(I − UᵀU), which is τ but for the few directions in U. An item gains vᵀΘv. X has no more eigenvalues than
//! items, so ψ(τ) is paid once an item, not once a dimension: that is what beats the plain concave relaxation.

mod block;

use std::sync::Arc;

use super::relaxation::{Relaxation, Restricted, WorkingSet, sane};
use crate::objective::kernels::dot;
use crate::objective::structure::Directions;
use crate::work::{Meter, Pausable};

/// The duals are τ, the share of ψ(τ) that is paid by item, and then the rows of U.
const HEAD: usize = 2;
/// Below this, I − UUᵀ is too near singular for its determinant to be trusted.
const LEAST_PIVOT: f64 = 1e-6;

#[derive(Clone)]
pub(super) struct Spectral {
    directions: Arc<dyn Directions>,
    taken: Vec<usize>,
    /// How many numbers the last duals had.
    size: usize,
}

fn intercept(slope: f64) -> f64 {
    slope - 1.0 - slope.ln()
}

impl Spectral {
    pub(super) fn new(directions: Arc<dyn Directions>) -> Self {
        Self { directions, taken: Vec::new(), size: HEAD }
    }
}

/// −ln det(I − UUᵀ) by Cholesky's method, if that matrix is positive definite.
fn narrowing(rows: &[f64], width: usize) -> Option<f64> {
    let (mut factor, mut sum) = (Vec::<Vec<f64>>::new(), 0.0);
    for row in rows.chunks_exact(width) {
        let mut next = Vec::new();
        for (at, (earlier, known)) in rows.chunks_exact(width).zip(&factor).enumerate() {
            next.push((-dot(row, earlier) - dot(&next, &known[..at])) / known[at]);
        }
        let pivot = Some(1.0 - dot(row, row) - dot(&next, &next)).filter(|&pivot| pivot > LEAST_PIVOT)?;
        sum -= pivot.ln();
        next.push(pivot.sqrt());
        factor.push(next);
    }
    Some(sum)
}

impl Relaxation for Spectral {
    fn fork(&self) -> Box<dyn Relaxation> {
        Box::new(self.clone())
    }

    fn take(&mut self, item: usize) {
        self.taken.push(item);
    }

    /// Every item gains ln 2.
    fn duals_near<'a>(&'a self, _: &'a mut dyn Meter, _: &'a [usize]) -> Pausable<'a, Vec<f64>> {
        Box::pin(std::future::ready(vec![0.5, 1.0]))
    }

    fn constant(&mut self, duals: &mut [f64]) -> f64 {
        let (width, slope, by_item) =
            (self.directions.width(), sane(duals[0]).clamp(1e-9, 1.0), sane(duals[1]).min(1.0));
        (duals[0], duals[1], self.size) = (slope, by_item, duals.len());
        let rows = &mut duals[HEAD..];
        let narrowing = narrowing(rows, width).unwrap_or_else(|| {
            rows.fill(0.0);
            0.0
        });
        let constant = (1.0 - by_item) * width as f64 * intercept(slope) + narrowing - slope * dot(rows, rows);
        let mut gains = vec![0.0; self.taken.len()];
        self.gains(duals, &self.taken, &mut gains);
        constant + gains.iter().sum::<f64>()
    }

    #[inline(never)]
    fn gains(&self, duals: &[f64], items: &[usize], gains: &mut [f64]) {
        let (mut vector, most) = (vec![0.0; self.directions.width()], duals[0] + duals[1] * intercept(duals[0]));
        for (&item, gain) in items.iter().zip(gains) {
            self.directions.copy_unit(item, &mut vector);
            let along = duals[HEAD..].chunks_exact(vector.len()).map(|row| dot(row, &vector).powi(2));
            *gain = most - duals[0] * along.sum::<f64>();
        }
    }

    fn work_per_gain(&self) -> u64 {
        (20 + self.directions.width() + self.size / 4) as u64
    }

    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        duals: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted> {
        Box::pin(block::restrict(meter, self, duals, set))
    }
}
