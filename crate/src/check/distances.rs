//! Each target's nearest chosen item in a table. In a network it is found anew, by one search from all of them at once.

use std::collections::BTreeSet;

use super::points::term;
use super::span::{Plain, Span};
use crate::model::{DistanceTable, Instance, Network, Service};

/// A path's length depends so much on the order in which its edges are added up.
const HAIR: f64 = 1e-12;

pub(super) fn evaluate(instance: &Instance, table: &DistanceTable, items: &[usize]) -> Plain {
    let (weights, service) = (&table.demand.weights, table.demand.service);
    let (nearest, hair) = match &table.network {
        Some(network) => (by_paths(network, items), HAIR),
        None => (as_listed(table, items), 0.0),
    };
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

fn by_paths(network: &Network, items: &[usize]) -> Vec<f64> {
    let mut ways = vec![Vec::new(); network.nodes];
    for &(from, to, length) in &network.edges {
        ways[from as usize].push((to, length));
        ways[to as usize].extend((!network.directed).then_some((from, length)));
    }
    let mut settled = vec![None; network.nodes];
    let mut open: BTreeSet<_> = items.iter().map(|&item| (0, network.origins[item])).collect();
    while let Some((bits, node)) = open.pop_first() {
        if settled[node as usize].is_none() {
            let distance = *settled[node as usize].insert(f64::from_bits(bits));
            let onward = ways[node as usize].iter().filter(|way| settled[way.0 as usize].is_none());
            open.extend(onward.map(|&(next, length)| ((distance + length).to_bits(), next)));
        }
    }
    network.destinations.iter().map(|&node| settled[node as usize].unwrap_or(f64::INFINITY)).collect()
}
