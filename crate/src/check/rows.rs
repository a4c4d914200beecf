//! The objectives on rows of features that give no row a representative.

use super::span::{Plain, Span};
use crate::model::{Concave, Vectors};

/// The check cannot pause, so past so many products a row's similarity to all is only bounded.
const MOST_PRODUCTS: usize = 200_000_000;

pub(super) fn feature_based(rows: &Vectors, concave: Concave, items: &[usize]) -> Plain {
    let mut sums = vec![0.0; rows.width()];
    items.iter().for_each(|&item| add(&mut sums, &rows.row(item)));
    Plain::worth(sums.iter().map(|sum| if concave == Concave::Sqrt { sum.sqrt() } else { sum.ln_1p() }).sum())
}

/// By elimination. det(I + VVᵀ) = det(I + VᵀV), so the smaller of the two is taken.
pub(super) fn log_det(rows: &Vectors, items: &[usize]) -> Plain {
    let mut vectors: Vec<_> = items.iter().map(|&item| direction(rows, item)).collect();
    if rows.width() < vectors.len() {
        vectors = (0..rows.width()).map(|column| vectors.iter().map(|vector| vector[column]).collect()).collect();
    }
    let (mut upper, mut value) = (Vec::<Vec<f64>>::new(), 0.0);
    for (place, vector) in vectors.iter().enumerate() {
        let mut row: Vec<_> = vectors[place..].iter().map(|other| dot(vector, other)).collect();
        row[0] += 1.0;
        for (above, earlier) in upper.iter().enumerate() {
            let factor = earlier[place - above] / earlier[0];
            row.iter_mut().zip(&earlier[place - above..]).for_each(|(entry, earlier)| *entry -= factor * earlier);
        }
        value += row[0].ln();
        upper.push(row);
    }
    Plain::worth(value)
}

/// A row's similarity to all rows is at least its cosines' sum, which is one product, and equal to it unless a feature is
/// negative. Only where that leaves the cap in doubt are the similarities added up.
pub(super) fn saturated(rows: &Vectors, saturation: f64, items: &[usize]) -> Plain {
    let chosen: Vec<_> = items.iter().map(|&item| direction(rows, item)).collect();
    let (mut sum_of_all, mut has_negatives) = (vec![0.0; rows.width()], false);
    for own in (0..rows.len()).map(|row| direction(rows, row)) {
        add(&mut sum_of_all, &own);
        has_negatives |= own.iter().any(|&number| number < 0.0);
    }
    let hair = cosine_hair(rows) * items.len() as f64;
    // A scan also makes each row's direction anew.
    let (mut value, mut scans) = (Span::at(0.0), MOST_PRODUCTS / (3 * rows.width() + 50) / rows.len());
    for own in (0..rows.len()).map(|row| direction(rows, row)) {
        let got: f64 = chosen.iter().map(|item| dot(item, &own).max(0.0)).sum();
        let mut total = Span::at(dot(&own, &sum_of_all).max(1.0).max(got));
        if has_negatives && saturation * total.low < got + hair {
            if scans > 0 {
                total = Span::at((0..rows.len()).map(|row| dot(&direction(rows, row), &own).max(0.0)).sum());
                scans -= 1;
            } else {
                total.high = rows.len() as f64;
            }
        }
        value.low += (got - hair).min(saturation * total.low);
        value.high += (got + hair).min(saturation * total.high);
    }
    Plain::within(value)
}

/// How far rounding may move a cosine of two rows.
pub(super) fn cosine_hair(rows: &Vectors) -> f64 {
    (rows.width() + 8) as f64 * f64::EPSILON
}

/// The row at length 1.
pub(super) fn direction(rows: &Vectors, row: usize) -> Vec<f64> {
    let mut numbers = rows.row(row);
    let shrink = dot(&numbers, &numbers).sqrt().recip();
    numbers.iter_mut().for_each(|number| *number *= shrink);
    numbers
}

fn add(sums: &mut [f64], numbers: &[f64]) {
    sums.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += number);
}

/// In eight sums, which the processor adds side by side.
#[inline(never)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (((a, a_rest), (b, b_rest)), mut parts) = ((a.as_chunks::<8>(), b.as_chunks::<8>()), [0.0; 8]);
    a.iter().zip(b).for_each(|(a, b)| parts = std::array::from_fn(|at| parts[at] + a[at] * b[at]));
    parts.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
