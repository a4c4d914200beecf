//! Each target's nearest chosen item in a table. In a network it is found anew, by one search from all of them at once.

use std::collections::BTreeSet;

use super::points::term;
use super::span::{Plain, Span};
use crate::model::{DistanceTable, Instance, Network, Service};

pub(super) fn evaluate(instance: &Instance, table: &DistanceTable, items: &[usize]) -> Plain {
    let (weights, service) = (&table.demand.weights, table.demand.service);
    let (nearest, hair) = (measure(table)(items), hair(table));
    let unreached = if service == Service::Median { table.far() } else { 0.0 };
    let [near, far] = [1.0 - hair, 1.0 + hair].map(|factor| {
        let part = |distance: f64| if distance.is_finite() { term(service, distance * factor) } else { unreached };
        nearest.iter().zip(weights).map(|(&distance, weight)| weight * part(distance)).sum()
    });
    if service != Service::Median {
        return Plain::within(Span { low: far, high: near });
    }
    Plain::in_distance(instance, Span { low: near, high: far }, Span::at(nearest.into_iter().fold(0.0, f64::max)))
}

/// For each item, the targets that it surely covers, and those that it may.
pub(super) fn reaches(table: &DistanceTable, items: &[usize]) -> [Vec<Vec<usize>>; 2] {
    let (nearest, mut reaches) = (measure(table), [Vec::new(), Vec::new()]);
    for distances in items.iter().map(|&item| nearest(&[item])) {
        for (lists, factor) in reaches.iter_mut().zip([1.0 + hair(table), 1.0 - hair(table)]) {
            let is_covered = |&target: &usize| term(table.demand.service, distances[target] * factor) > 0.0;
            lists.push((0..distances.len()).filter(is_covered).collect());
        }
    }
    reaches
}

/// A path's length depends so much on the order in which its edges are added up.
fn hair(table: &DistanceTable) -> f64 {
    if table.network.is_some() { 1e-12 } else { 0.0 }
}

/// Gives each target's distance from a set. Past the radius of a coverage it may be infinite.
fn measure(table: &DistanceTable) -> impl Fn(&[usize]) -> Vec<f64> {
    let ways = table.network.as_deref().map(|network| (network, ways(network)));
    let farthest = if let Service::Within { radius } = table.demand.service { 1.001 * radius } else { f64::INFINITY };
    move |items| match &ways {
        Some((network, ways)) => by_paths(network, ways, items, farthest),
        None => as_listed(table, items),
    }
}

fn as_listed(table: &DistanceTable, items: &[usize]) -> Vec<f64> {
    let mut nearest = vec![f64::INFINITY; table.demand.weights.len()];
    for &item in items {
        for (place, &distance) in table.pairs.distances[item].iter().enumerate() {
            let target = table.pairs.serves.get(item).map_or(place, |targets| targets[place] as usize);
            nearest[target] = nearest[target].min(distance);
        }
    }
    nearest
}

fn ways(network: &Network) -> Vec<Vec<(u32, f64)>> {
    let mut ways = vec![Vec::new(); network.nodes];
    for &(from, to, length) in &network.edges {
        ways[from as usize].push((to, length));
        ways[to as usize].extend((!network.directed).then_some((from, length)));
    }
    ways
}

fn by_paths(network: &Network, ways: &[Vec<(u32, f64)>], items: &[usize], farthest: f64) -> Vec<f64> {
    let mut settled = vec![None; network.nodes];
    let mut open: BTreeSet<_> = items.iter().map(|&item| (0, network.origins[item])).collect();
    while let Some((bits, node)) = open.pop_first().filter(|&(bits, _)| f64::from_bits(bits) <= farthest) {
        if settled[node as usize].is_none() {
            let distance = *settled[node as usize].insert(f64::from_bits(bits));
            let onward = ways[node as usize].iter().filter(|way| settled[way.0 as usize].is_none());
            open.extend(onward.map(|&(next, length)| ((distance + length).to_bits(), next)));
        }
    }
    network.destinations.iter().map(|&node| settled[node as usize].unwrap_or(f64::INFINITY)).collect()
}
