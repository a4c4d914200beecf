//! R² by Givens rotations, one observation at a time.

use super::span::{Plain, Span};

/// Whether almost collinear features count as two is a matter of rounding. Fits with these ridges lie on either side.
const RIDGES: [f64; 2] = [1e-4, 1e-12];
/// The rounding of a fit.
const SLACK: f64 = 1e-5;

pub(super) fn r_squared(features: &[Vec<f64>], response: &[f64], items: &[usize]) -> Plain {
    let columns: Vec<_> = items.iter().map(|&item| &features[item][..]).chain([response]).map(standardized).collect();
    let mut triangle = vec![vec![0.0; columns.len()]; items.len()];
    for observation in 0..response.len() {
        rotate_in(&mut triangle, columns.iter().map(|column| column[observation]).collect());
    }
    let [low, high] = RIDGES.map(|ridge| {
        let mut triangle = triangle.clone();
        for feature in 0..items.len() {
            rotate_in(&mut triangle, (0..columns.len()).map(|at| if at == feature { ridge } else { 0.0 }).collect());
        }
        triangle.iter().map(|row| row[items.len()].powi(2)).sum::<f64>()
    });
    Plain::within(Span { low: low - SLACK, high: high + SLACK })
}

/// Adds a row to the least-squares problem of which this is the triangular factor, with the response last.
fn rotate_in(triangle: &mut [Vec<f64>], mut row: Vec<f64>) {
    for (pivot, kept) in triangle.iter_mut().enumerate() {
        let length = kept[pivot].hypot(row[pivot]);
        if row[pivot] != 0.0 {
            let (cos, sin) = (kept[pivot] / length, row[pivot] / length);
            for (kept, new) in kept[pivot..].iter_mut().zip(&mut row[pivot..]) {
                (*kept, *new) = (cos * *kept + sin * *new, cos * *new - sin * *kept);
            }
        }
    }
}

/// With mean 0 and length 1, or all zeros if constant.
fn standardized(column: &[f64]) -> Vec<f64> {
    let (least, most) = column.iter().fold((f64::MAX, f64::MIN), |(least, most), &it| (least.min(it), most.max(it)));
    if least >= most {
        return vec![0.0; column.len()];
    }
    let shares: Vec<_> = column.iter().map(|entry| (entry - least) / (most - least)).collect();
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    let length = shares.iter().map(|share| (share - mean).powi(2)).sum::<f64>().sqrt();
    shares.iter().map(|share| (share - mean) / length).collect()
}
