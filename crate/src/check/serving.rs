//! Coverage with backup or capacities, where it matters which of the chosen items reach a target.

use super::span::{Plain, Span};
use super::{distances, flow, points};
use crate::model::{Instance, Objective};

pub(super) fn evaluate(instance: &Instance, items: &[usize]) -> Plain {
    // Each item's targets that it surely reaches, and those that it may: a hair decides at a radius.
    let (weights, [sure, possible]) = match &instance.objective {
        Objective::Coverage { weights, covers } => {
            let reaches: Vec<_> = items.iter().map(|&item| distinct(&covers[item])).collect();
            (&weights[..], [reaches.clone(), reaches])
        }
        Objective::Points(points) => (&points.weights[..], points::reaches(points, items)),
        Objective::Distances(table) => (&table.demand.weights[..], distances::reaches(table, items)),
        _ => unreachable!("only coverage is valid with backup or capacities"),
    };
    let times = instance.planning.times.unwrap_or(1) as f64;
    let value = |reaches: &[Vec<usize>]| match &instance.planning.capacities {
        Some(all) => flow::most_served(weights, times, &Vec::from_iter(items.iter().map(|&item| all[item])), reaches),
        None => with_backup(weights, times, reaches),
    };
    let low = value(&sure);
    Plain::within(Span { low, high: if sure == possible { low } else { value(&possible) } })
}

fn distinct(targets: &[u32]) -> Vec<usize> {
    let mut targets: Vec<_> = targets.iter().map(|&target| target as usize).collect();
    targets.sort_unstable();
    targets.dedup();
    targets
}

fn with_backup(weights: &[f64], times: f64, reaches: &[Vec<usize>]) -> f64 {
    let mut counts = vec![0.0_f64; weights.len()];
    reaches.iter().flatten().for_each(|&target| counts[target] += 1.0);
    weights.iter().zip(counts).map(|(weight, count)| weight * count.min(times) / times).sum()
}
