//! Each target's nearest chosen site, by a sweep along one axis: about √k steps a target, for k sites spread over a map.

use super::span::{Plain, Span};
use crate::model::{Decay, Instance, Metric, Points, Rounding, Service};

const EARTH_DIAMETER: f64 = 2.0 * 6_371_008.8;

pub(super) fn evaluate(instance: &Instance, points: &Points, items: &[usize]) -> Plain {
    let mut sites: Vec<_> = items.iter().map(|&item| position(points.metric, points.sites[item])).collect();
    let spread = |axis: usize| sites.iter().map(|site| (site[axis] - sites[0][axis]).abs()).sum::<f64>();
    let axis = (0..3).max_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
    sites.sort_by(|a, b| a[axis].total_cmp(&b[axis]));
    // Of the least and of the most that each distance may be: a hair decides at a radius, or where they are rounded.
    let (mut sums, mut worst) = ([0.0; 2], [0.0_f64; 2]);
    for (&target, weight) in points.demand.iter().zip(&points.weights) {
        let straight = nearest(points.metric, &sites, axis, position(points.metric, target));
        let hair = if points.metric == Metric::GreatCircle { 4e-15 } else { 1e-15 * straight };
        for (end, straight) in [(straight - hair).max(0.0), straight + hair].into_iter().enumerate() {
            let distance = distance(points, straight);
            sums[end] += weight * term(points.service, distance);
            worst[end] = worst[end].max(distance);
        }
    }
    let [near, far] = sums;
    match points.service {
        Service::Median => {
            Plain::in_distance(instance, Span { low: near, high: far }, Span { low: worst[0], high: worst[1] })
        }
        _ => Plain::within(Span { low: far, high: near }),
    }
}

/// In the plane, or on a sphere of radius 1.
fn position(metric: Metric, [x, y]: [f64; 2]) -> [f64; 3] {
    if metric != Metric::GreatCircle {
        return [x, y, 0.0];
    }
    let (longitude, latitude) = (x.to_radians(), y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// How far it is to the nearest of these sites, which are sorted along the axis; on a sphere, by the chord.
fn nearest(metric: Metric, sites: &[[f64; 3]], axis: usize, target: [f64; 3]) -> f64 {
    let is_manhattan = metric == Metric::Manhattan;
    let part = |site: &[f64; 3], axis: usize| {
        let difference = site[axis] - target[axis];
        if is_manhattan { difference.abs() } else { difference * difference }
    };
    let (before, after) = sites.split_at(sites.partition_point(|site| site[axis] < target[axis]));
    let mut least = f64::INFINITY;
    for step in 0.. {
        let either_side = [before.len().checked_sub(step + 1).map(|place| &before[place]), after.get(step)];
        let [left, right] = either_side.map(|site| site.filter(|site| part(site, axis) < least));
        if left.or(right).is_none() {
            break;
        }
        for site in left.into_iter().chain(right) {
            least = least.min(part(site, 0) + part(site, 1) + part(site, 2));
        }
    }
    if is_manhattan { least } else { least.sqrt() }
}

fn distance(points: &Points, straight: f64) -> f64 {
    let exact = match points.metric {
        Metric::GreatCircle => EARTH_DIAMETER / points.unit * (straight / 2.0).min(1.0).asin(),
        _ => straight,
    };
    match points.round {
        Rounding::None => exact,
        Rounding::Down => exact.floor(),
        Rounding::Nearest => (exact + 0.5).floor(),
        Rounding::Up => exact.ceil(),
    }
}

/// What a target of weight 1 adds to the value, or for a median to the total distance.
pub(super) fn term(service: Service, distance: f64) -> f64 {
    match service {
        Service::Within { radius } => f64::from(distance <= radius * (1.0 + 1e-12)),
        Service::Decay { shape: Decay::Linear, radius } => (1.0 - distance / radius).max(0.0),
        Service::Decay { shape: Decay::Exponential, radius } => (-distance / radius).exp(),
        Service::Decay { shape: Decay::Inverse, radius } => radius / (radius + distance),
        Service::Median => distance,
    }
}
