//! A regression's fitted values, to draw against the observed ones.

use super::served::check_items;
use crate::model::{Error, Instance, Objective};

/// A feature that keeps less than this share of its square after projection only repeats the others.
const DEPENDENT: f64 = 1e-18;

impl Instance {
    /// The observed and the fitted response of at most `most` evenly spaced observations. Other objectives have none.
    pub(crate) fn fit(&self, items: &[usize], most: usize) -> Result<Vec<(f64, f64)>, Error> {
        check_items(&self.objective, items)?;
        let Objective::Regression { features, response } = &self.objective else { return Ok(Vec::new()) };
        let mut basis = vec![vec![1.0; response.len()]];
        for &item in items {
            let centred = residual(features[item].clone(), &basis[..1]);
            let size = dot(&centred, &centred);
            let new = residual(centred, &basis);
            if dot(&new, &new) > size * DEPENDENT {
                basis.push(new);
            }
        }
        let unexplained = residual(response.clone(), &basis);
        let pairs = response.iter().zip(unexplained).map(|(&observed, miss)| (observed, observed - miss));
        Ok(pairs.step_by(response.len().div_ceil(most.max(1)).max(1)).collect())
    }
}

/// What is left of `vector` outside the span of orthogonal vectors.
fn residual(mut vector: Vec<f64>, basis: &[Vec<f64>]) -> Vec<f64> {
    for direction in basis {
        let along = dot(&vector, direction) / dot(direction, direction);
        vector.iter_mut().zip(direction).for_each(|(entry, step)| *entry -= along * step);
    }
    vector
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}
