//! Each row's nearest chosen row, by trying all. Between rows of length 1, half the squared distance is 1 − cos.

use super::rows::{cosine_hair, direction};
use super::span::{Plain, Span};
use crate::model::{Instance, Metric, Vectors};

/// So many rows meet each chosen row while it is in the cache.
const ROWS_AT_ONCE: usize = 8;

pub(super) fn medoids(instance: &Instance, rows: &Vectors, metric: Metric, items: &[usize]) -> Plain {
    let (distances, hair) = (distances(rows, metric, items), hair(rows, metric));
    let span = |figure: f64, hair: f64| Span { low: (figure - hair).max(0.0), high: figure + hair };
    let (total, worst) = (distances.iter().sum(), distances.iter().copied().fold(0.0, f64::max));
    Plain::in_distance(instance, span(total, hair * rows.len() as f64), span(worst, hair))
}

pub(super) fn facility(rows: &Vectors, items: &[usize]) -> Plain {
    Plain::worth(distances(rows, Metric::Cosine, items).iter().map(|distance| (1.0 - distance).max(0.0)).sum())
}

/// A cosine near 1 has lost the digits of a small distance.
fn hair(rows: &Vectors, metric: Metric) -> f64 {
    if metric == Metric::Cosine { cosine_hair(rows) } else { 0.0 }
}

fn distances(rows: &Vectors, metric: Metric, items: &[usize]) -> Vec<f64> {
    let point = |row: usize| {
        let mut numbers = if metric == Metric::Cosine { direction(rows, row) } else { rows.row(row) };
        numbers.resize(rows.width().next_multiple_of(8), 0.0);
        numbers
    };
    let (chosen, mut least): (Vec<_>, _) =
        (items.iter().map(|&item| point(item)).collect(), vec![f64::INFINITY; rows.len()]);
    for (block, least) in least.chunks_mut(ROWS_AT_ONCE).enumerate() {
        let points: Vec<_> = (0..least.len()).map(|at| point(block * ROWS_AT_ONCE + at)).collect();
        for item in &chosen {
            for (point, least) in points.iter().zip(&mut *least) {
                *least = match metric {
                    Metric::Manhattan => lesser_sum(*least, item, point, f64::abs),
                    _ => lesser_sum(*least, item, point, |gap| gap * gap),
                };
            }
        }
    }
    let distance = |sum: f64| match metric {
        Metric::Euclidean => sum.sqrt(),
        Metric::Cosine => sum / 2.0,
        _ => sum,
    };
    least.into_iter().map(distance).collect()
}

/// The sum of the terms of the gaps, or `least` as soon as that is less.
#[inline(never)]
fn lesser_sum(least: f64, a: &[f64], b: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let mut sum = 0.0;
    for (a, b) in a.chunks(128).zip(b.chunks(128)) {
        let mut parts = [0.0; 8];
        for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
            parts = std::array::from_fn(|at| parts[at] + term(a[at] - b[at]));
        }
        sum += parts.iter().sum::<f64>();
        if sum >= least {
            return least;
        }
    }
    sum
}
