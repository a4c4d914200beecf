//! The objectives whose pairs are listed in the instance.

use crate::model::Probability;

pub(super) fn coverage(weights: &[f64], covers: &[Vec<u32>], items: &[usize]) -> f64 {
    let mut is_covered = vec![false; weights.len()];
    for &target in items.iter().flat_map(|&item| &covers[item]) {
        is_covered[target as usize] = true;
    }
    weights.iter().zip(is_covered).filter(|(_, is_covered)| *is_covered).map(|(weight, _)| weight).sum()
}

pub(super) fn facility(benefits: &[Vec<f64>], items: &[usize]) -> f64 {
    let mut best = vec![0.0_f64; benefits[0].len()];
    for &item in items {
        best.iter_mut().zip(&benefits[item]).for_each(|(best, &benefit)| *best = best.max(benefit));
    }
    best.iter().sum()
}

pub(super) fn sparse_facility(targets: usize, serves: &[Vec<u32>], benefits: &[Vec<f64>], items: &[usize]) -> f64 {
    let mut best = vec![0.0_f64; targets];
    for (&target, &benefit) in items.iter().flat_map(|&item| serves[item].iter().zip(&benefits[item])) {
        best[target as usize] = best[target as usize].max(benefit);
    }
    best.iter().sum()
}

/// In logarithms, as 1 − ∏(1 − p) would round tiny probabilities away.
pub(super) fn influence(targets: usize, reaches: &[Vec<u32>], probabilities: &[Probability], items: &[usize]) -> f64 {
    let mut log_missed = vec![0.0; targets];
    for &item in items {
        for (place, &target) in reaches[item].iter().enumerate() {
            let chance = match &probabilities[item] {
                Probability::Uniform(chance) => *chance,
                Probability::PerTarget(chances) => chances[place],
            };
            log_missed[target as usize] += (-chance).ln_1p();
        }
    }
    log_missed.iter().map(|missed| -f64::exp_m1(*missed)).sum()
}

pub(super) fn cut(similarity: &[Vec<f64>], items: &[usize]) -> f64 {
    let edges_of = |&from: &usize| similarity[from].iter().enumerate().map(move |(to, &weight)| (from, to, weight));
    across(similarity.len(), items.iter().flat_map(edges_of), items)
}

pub(super) fn sparse_cut(nodes: usize, edges: &[(u32, u32, f64)], items: &[usize]) -> f64 {
    across(nodes, edges.iter().map(|&(from, to, weight)| (from as usize, to as usize, weight)), items)
}

/// The weight of the edges with one chosen end.
fn across(nodes: usize, edges: impl Iterator<Item = (usize, usize, f64)>, items: &[usize]) -> f64 {
    let mut is_chosen = vec![false; nodes];
    items.iter().for_each(|&item| is_chosen[item] = true);
    edges.filter(|&(from, to, _)| is_chosen[from] != is_chosen[to]).map(|(.., weight)| weight).sum()
}
