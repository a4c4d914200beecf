//! Each target's nearest chosen site, by a sweep along one axis: about √k steps a target, for k sites spread over a map.

use super::span::{Plain, Span};
use crate::model::{Decay, Instance, Metric, Points, Rounding, Service};

const EARTH_DIAMETER: f64 = 2.0 * 6_371_008.8;

pub(super) fn evaluate(instance: &Instance, points: &Points, items: &[usize]) -> Plain {
    let mut sites: Vec<_> = items.iter().map(|&item| position(points.metric, points.sites[item])).collect();
    let axis = widest_axis(&sites);
    sites.sort_by(|a, b| a[axis].total_cmp(&b[axis]));
    let (mut sums, mut worst) = ([0.0; 2], [0.0_f64; 2]);
    for (&target, weight) in points.demand.iter().zip(&points.weights) {
        let straight = nearest(points.metric, &sites, axis, position(points.metric, target));
        for (end, distance) in distance_range(points, straight).into_iter().enumerate() {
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

/// For each item, the targets that it surely covers, and those that it may.
pub(super) fn reaches(points: &Points, items: &[usize]) -> [Vec<Vec<usize>>; 2] {
    let demand: Vec<_> = points.demand.iter().map(|&target| position(points.metric, target)).collect();
    let (axis, mut order) = (widest_axis(&demand), Vec::from_iter(0..demand.len()));
    order.sort_by(|&a, &b| demand[a][axis].total_cmp(&demand[b][axis]));
    let covers = |straight: f64| distance_range(points, straight).map(|distance| term(points.service, distance) > 0.0);
    let (mut sure, mut possible) = (Vec::new(), Vec::new());
    for site in items.iter().map(|&item| position(points.metric, points.sites[item])) {
        let (before, after) = order.split_at(order.partition_point(|&target| demand[target][axis] < site[axis]));
        let is_in_strip = |&target: &usize| covers((demand[target][axis] - site[axis]).abs())[0];
        let start = before.partition_point(|target| !is_in_strip(target));
        let strip = &order[start..before.len() + after.partition_point(is_in_strip)];
        let verdict = |&target: &usize| (target, covers(nearest(points.metric, &[site], axis, demand[target])));
        let near: Vec<_> = strip.iter().map(verdict).filter(|(_, [may, _])| *may).collect();
        sure.push(near.iter().filter(|(_, [_, does])| *does).map(|&(target, _)| target).collect());
        possible.push(near.iter().map(|&(target, _)| target).collect());
    }
    [sure, possible]
}

fn widest_axis(positions: &[[f64; 3]]) -> usize {
    let spread = |axis: usize| positions.iter().map(|at| (at[axis] - positions[0][axis]).abs()).sum::<f64>();
    (0..3).max_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0)
}

/// The least and the most that a distance may be: a hair decides at a radius, or where distances are rounded.
fn distance_range(points: &Points, straight: f64) -> [f64; 2] {
    let hair = if points.metric == Metric::GreatCircle { 4e-15 } else { 1e-15 * straight };
    [(straight - hair).max(0.0), straight + hair].map(|straight| distance(points, straight))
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
