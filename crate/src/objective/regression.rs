//! R² of the least-squares fit with intercept, by Gram–Schmidt on centred columns of length 1.

use std::sync::Arc;

use super::kernels::dot;
use super::oracle::{Oracle, Shape};
use super::structure::Structure;
use crate::model::Error;

/// A feature of which less than this is left, once the chosen ones are projected out, is collinear with them.
const COLLINEAR: f64 = 1e-7;
/// A length or a correlation below this is rounding.
const NOISE: f64 = 1e-13;
/// A feature that the earlier ones leave this much of may be collinear in one order of adding and not in another.
const ALMOST_COLLINEAR: std::ops::Range<f64> = 1e-11..10.0 * COLLINEAR;
/// Unless that is ruled out, each feature gets a direction of its own of this length, so that none is ever collinear
/// and a set has one value in any order. It amounts to a ridge penalty of about 1e-14.
const RIDGE: f64 = 1.01 * COLLINEAR;
/// Past these the set-up would hold up loading. Then γ is taken as 0 and the ceiling as 1, which is always true.
const MOST_SET_UP: u64 = 1_000_000_000;
const MOST_FEATURES_FOR_EVERY_SET: usize = 10;
const MOST_FEATURES_FOR_RATIO: usize = 300;

struct Columns {
    /// A constant feature is all zeros.
    features: Vec<Vec<f64>>,
    response: Vec<f64>,
    ratio: f64,
    ceiling: f64,
    /// `RIDGE` or 0.
    ridge: f64,
}

#[derive(Clone)]
struct Regression {
    columns: Arc<Columns>,
    /// Orthonormal vectors that span the chosen features. Each is one longer than the last, for its own direction.
    basis: Vec<Vec<f64>>,
    /// For each added item, the length of `basis` before it and the value after it.
    added: Vec<(usize, f64)>,
    /// What is left of the feature last looked at.
    residual: Vec<f64>,
}

/// It has no structure beyond its oracle.
pub(super) struct Fit<'a> {
    pub features: &'a [Vec<f64>],
    pub response: &'a [f64],
}

impl Structure for Fit<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(oracle(self.features, self.response))
    }
}

fn oracle(features: &[Vec<f64>], response: &[f64]) -> Box<dyn Oracle> {
    let mut features: Vec<_> = features.iter().map(|feature| standardized(feature)).collect();
    let mut response = standardized(response);
    let (count, length) = (features.len(), response.len());
    let (mut ratio, mut ceiling, mut ridge) = (0.0, 1.0, RIDGE);
    if count as u64 * length as u64 * count.min(length) as u64 <= MOST_SET_UP {
        // In coordinates of the features' span a gain costs the same however many observations there are.
        let (mut basis, mut is_in_doubt) = (Vec::new(), count >= length);
        for feature in &features {
            let mut residual = feature.clone();
            let left = project_out(&basis, &mut residual);
            is_in_doubt |= ALMOST_COLLINEAR.contains(&left);
            if left > NOISE {
                basis.push(residual.iter().map(|entry| entry / left).collect());
            }
        }
        for column in features.iter_mut().chain([&mut response]) {
            *column = basis.iter().map(|vector| dot(vector, column)).collect();
        }
        ceiling = dot(&response, &response).min(1.0);
        if count <= MOST_FEATURES_FOR_RATIO {
            ratio = smallest_eigenvalue(&features);
        }
        if count <= MOST_FEATURES_FOR_EVERY_SET {
            is_in_doubt = some_set_almost_explains_a_feature(&features, &mut Vec::new(), 0);
        }
        let is_plainly_collinear = basis.len() < count && !is_in_doubt;
        if ratio.sqrt() > ALMOST_COLLINEAR.end || is_plainly_collinear {
            ridge = 0.0;
        }
    }
    let columns = Arc::new(Columns { features, response, ratio, ceiling, ridge });
    Box::new(Regression { columns, basis: Vec::new(), added: Vec::new(), residual: Vec::new() })
}

/// Tries the span of `basis` and each one that adds features from index `first` on.
fn some_set_almost_explains_a_feature(features: &[Vec<f64>], basis: &mut Vec<Vec<f64>>, first: usize) -> bool {
    features.iter().enumerate().any(|(index, feature)| {
        let mut residual = feature.clone();
        let left = project_out(basis, &mut residual);
        if index < first || left < ALMOST_COLLINEAR.end {
            return ALMOST_COLLINEAR.contains(&left);
        }
        basis.push(residual.iter().map(|entry| entry / left).collect());
        let found = some_set_almost_explains_a_feature(features, basis, index + 1);
        basis.pop();
        found
    })
}

/// Centred and of length 1; all zeros if constant.
fn standardized(column: &[f64]) -> Vec<f64> {
    // Subtracting an entry first keeps a large offset from swamping the spread, and makes a constant exactly 0.
    let mut centred: Vec<_> = column.iter().map(|entry| entry - column[0]).collect();
    let largest = centred.iter().fold(0.0, |largest, entry| entry.abs().max(largest));
    if largest > 0.0 {
        centred.iter_mut().for_each(|entry| *entry /= largest);
        let mean = centred.iter().sum::<f64>() / centred.len() as f64;
        centred.iter_mut().for_each(|entry| *entry -= mean);
        let length = dot(&centred, &centred).sqrt();
        centred.iter_mut().for_each(|entry| *entry /= length);
    }
    centred
}

/// Removes the basis's directions from a vector of length at most 1, and returns the length that is left.
fn project_out(basis: &[Vec<f64>], vector: &mut [f64]) -> f64 {
    let mut left = 0.0;
    // Where much cancels, the rounding of the first pass is not orthogonal to the basis. A second pass is enough.
    for _ in 0..2 {
        for direction in basis {
            let along = dot(direction, &vector[..direction.len()]);
            vector.iter_mut().zip(direction).for_each(|(entry, direction)| *entry -= along * direction);
        }
        left = dot(vector, vector).sqrt();
        if left > 0.1 {
            break;
        }
    }
    left
}

/// A lower bound on the smallest eigenvalue of the correlation matrix, which is one on γ (Das and Kempe). Constant
/// features never gain, and are left out.
fn smallest_eigenvalue(features: &[Vec<f64>]) -> f64 {
    let varying: Vec<_> = features.iter().filter(|feature| dot(feature, feature) > 0.0).collect();
    let correlations: Vec<Vec<_>> = varying.iter().map(|a| varying.iter().map(|b| dot(a, b)).collect()).collect();
    let (mut below, mut above) = (0.0, 1.0);
    for _ in 0..40 {
        let middle = (below + above) / 2.0;
        *(if is_positive_definite(&correlations, middle) { &mut below } else { &mut above }) = middle;
    }
    // Cholesky's factors are exact for a matrix within n² roundings of this one.
    (below - NOISE - (varying.len() * varying.len()) as f64 * 4.0 * f64::EPSILON).max(0.0)
}

/// Whether the matrix has a Cholesky factor once `shift` is taken from its diagonal.
fn is_positive_definite(matrix: &[Vec<f64>], shift: f64) -> bool {
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for (index, entries) in matrix.iter().enumerate() {
        let mut row = Vec::with_capacity(index + 1);
        for (column, above) in factor.iter().enumerate() {
            row.push((entries[column] - dot(&row, &above[..column])) / above[column]);
        }
        let pivot = entries[index] - shift - dot(&row, &row);
        if pivot.is_nan() || pivot <= 0.0 {
            return false;
        }
        row.push(pivot.sqrt());
        factor.push(row);
    }
    true
}

impl Regression {
    /// The item's gain and the length of its `residual`, unless it is collinear with the set.
    fn look_at(&mut self, item: usize) -> Option<(f64, f64)> {
        self.residual.clone_from(&self.columns.features[item]);
        let length = self.residual.len();
        self.residual.resize(length + self.basis.len(), 0.0);
        self.residual.push(self.columns.ridge);
        let left = project_out(&self.basis, &mut self.residual);
        (left > COLLINEAR).then(|| {
            let correlation = dot(&self.residual[..length], &self.columns.response) / left;
            (if correlation.abs() > NOISE { correlation * correlation } else { 0.0 }, left)
        })
    }
}

impl Oracle for Regression {
    fn item_count(&self) -> usize {
        self.columns.features.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    fn gain(&mut self, item: usize) -> f64 {
        self.look_at(item).map_or(0.0, |(gain, _)| gain)
    }

    fn add(&mut self, item: usize) {
        let (before, mut value) = (self.basis.len(), self.value());
        if let Some((gain, left)) = self.look_at(item) {
            self.basis.push(self.residual.iter().map(|entry| entry / left).collect());
            value = (value + gain).min(self.columns.ceiling);
        }
        self.added.push((before, value));
    }

    fn undo(&mut self) {
        if let Some((before, _)) = self.added.pop() {
            self.basis.truncate(before);
        }
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn shape(&self) -> Shape {
        Shape::Weak { ratio: self.columns.ratio }
    }

    fn ceiling(&self) -> f64 {
        // With nothing to explain, what the projection leaves is rounding.
        if self.columns.ceiling > NOISE * NOISE { self.columns.ceiling } else { 0.0 }
    }

    fn work_per_gain(&self) -> u64 {
        20 + ((self.columns.response.len() + self.basis.len() + 8) * (1 + self.basis.len())) as u64
    }
}
