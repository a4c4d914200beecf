//! The objectives on rows of features, by their definitions.

use submax::{Concave, Criterion, Features, Instance, Metric, Objective, Problem};

pub fn cosine(a: &[f64], b: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    (dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()).clamp(-1.0, 1.0)
}

pub fn distance(metric: Metric, a: &[f64], b: &[f64]) -> f64 {
    let gaps = a.iter().zip(b).map(|(a, b)| (a - b).abs());
    match metric {
        Metric::Euclidean => gaps.fold(0.0, f64::hypot),
        Metric::SquaredEuclidean => gaps.map(|gap| gap * gap).sum(),
        Metric::Manhattan => gaps.sum(),
        _ => 1.0 - cosine(a, b),
    }
}

fn rows(features: &Features, items: impl IntoIterator<Item = usize>) -> Vec<Vec<f64>> {
    items.into_iter().map(|item| features.rows.row(item)).collect()
}

/// For k-medoids, of a set that is not empty.
pub fn total_distance(features: &Features, items: &[usize]) -> Option<f64> {
    let Criterion::Medoids { metric } = features.criterion else { return None };
    let chosen = rows(features, items.iter().copied());
    let nearest = |row: &Vec<f64>| chosen.iter().map(|item| distance(metric, item, row)).reduce(f64::min);
    rows(features, 0..features.rows.len()).iter().map(nearest).sum()
}

pub fn value(features: &Features, items: &[usize]) -> f64 {
    let (chosen, all) = (rows(features, items.iter().copied()), rows(features, 0..features.rows.len()));
    match features.criterion {
        _ if items.is_empty() => 0.0,
        Criterion::Medoids { .. } => {
            // Any offset that no distance reaches will do, so it is the crate's own.
            let problem = Problem::new(Instance::new(Objective::Features(features.clone()), Vec::new())).unwrap();
            problem.instance().unwrap().distance_offset.unwrap() - total_distance(features, items).unwrap()
        }
        Criterion::Facility => {
            all.iter().map(|row| chosen.iter().map(|item| cosine(item, row)).fold(0.0, f64::max)).sum()
        }
        Criterion::FeatureBased { concave } => {
            let sums = (0..features.rows.width()).map(|column| chosen.iter().map(|row| row[column]).sum::<f64>());
            sums.map(if concave == Concave::Log { f64::ln_1p } else { f64::sqrt }).sum()
        }
        Criterion::Saturated { saturation } => {
            let total = |row: &[f64], rows: &[Vec<f64>]| rows.iter().map(|it| cosine(it, row).max(0.0)).sum::<f64>();
            all.iter().map(|row| total(row, &chosen).min(saturation * total(row, &all))).sum()
        }
        Criterion::LogDet => {
            let cell = |a: usize, b: usize| cosine(&chosen[a], &chosen[b]) + f64::from(a == b);
            determinant((0..items.len()).map(|a| (0..items.len()).map(|b| cell(a, b)).collect()).collect()).ln()
        }
        other => panic!("no definition of {other:?}"),
    }
}

/// Of a positive definite matrix, by Schur complements.
fn determinant(mut rows: Vec<Vec<f64>>) -> f64 {
    let Some(last) = rows.pop() else { return 1.0 };
    let pivot = last[rows.len()];
    let less = |row: &Vec<f64>| (0..rows.len()).map(|at| row[at] - row[rows.len()] * last[at] / pivot).collect();
    pivot * determinant(rows.iter().map(less).collect())
}
