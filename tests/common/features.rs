//! The objectives on rows of features, by their definitions.

use submax::{Criterion, Features, Instance, Metric, Objective, Problem};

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
        other => panic!("no definition of {other:?}"),
    }
}
