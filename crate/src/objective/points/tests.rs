use std::sync::Arc;

use super::Geometry;
use super::oracle::PointOracle;
use crate::model::{Decay, Metric, Points, Rounding, Service};
use crate::objective::Oracle;

/// Points on a coarse lattice, so that some coincide and many distances tie. On the Earth they are all over it.
fn scattered(count: u64, seed: u64) -> Vec<[f64; 2]> {
    let mixed = |at: u64| ((at + 1000 * seed).pow(2).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as f64;
    (0..count).map(|at| [mixed(2 * at) % 37.0 * 10.0 - 180.0, mixed(2 * at + 1) % 19.0 * 10.0 - 90.0]).collect()
}

fn every_kind() -> impl Iterator<Item = Points> {
    let decaying =
        [Decay::Linear, Decay::Exponential, Decay::Inverse].map(|shape| Service::Decay { shape, radius: 30.0 });
    let services = [Service::Within { radius: 22.0 }, Service::Within { radius: 0.0 }, Service::Median];
    services.into_iter().chain(decaying).zip(1..).flat_map(|(service, seed)| {
        [Metric::GreatCircle, Metric::Euclidean, Metric::Manhattan].into_iter().flat_map(move |metric| {
            [Rounding::None, Rounding::Down, Rounding::Nearest, Rounding::Up].map(|round| Points {
                weights: (0..300).map(|target| f64::from(target % 4)).collect(),
                unit: 100_000.0,
                round,
                ..Points::new(scattered(90, seed), scattered(300, seed + 10), metric, service)
            })
        })
    })
}

fn distances(points: &Points) -> Vec<Vec<f64>> {
    let space = points.space();
    let between = |a, b| space.distance_at(space.separation(&space.position(a), &space.position(b)));
    points.sites.iter().map(|site| points.demand.iter().map(|target| between(site, target)).collect()).collect()
}

#[test]
fn the_index_gives_what_trying_every_pair_gives() {
    for points in every_kind() {
        let (geometry, table) = (Arc::new(Geometry::new(&points).unwrap()), distances(&points));
        let far = table.iter().flatten().copied().fold(0.0, f64::max);
        assert_eq!(geometry.far, if points.service == Service::Median { far } else { 0.0 });
        let value = |items: &[usize]| -> f64 {
            let benefit = |item: usize, at: usize| points.service.benefit(points.weights[at], table[item][at], far);
            (0..300).map(|target| items.iter().map(|&item| benefit(item, target)).fold(0.0, f64::max)).sum()
        };
        let assert_close = |found: f64, truth: f64| {
            assert!((found - truth).abs() <= 1e-12 * geometry.ceiling, "{found} for {truth}: {:?}", geometry.space);
        };
        assert_close(geometry.ceiling, value(&(0..90).collect::<Vec<_>>()));
        let (mut oracle, mut set) = (PointOracle::new(geometry.clone()), Vec::new());
        for item in 0..60 {
            let (before, gain) = (value(&set), oracle.gain(item));
            oracle.add(item);
            set.push(item);
            assert_close(gain, value(&set) - before);
            if item % 3 == 2 {
                oracle.undo();
                set.pop();
            }
            assert_close(oracle.value(), value(&set));
        }
        assert_close(geometry.value(&set), value(&set));
        for (target, nearest) in geometry.nearest(&set).iter().enumerate() {
            assert_eq!(nearest.distance, table[set[nearest.place]][target]);
        }
        if let Some(offset) = geometry.distance_offset() {
            assert_close(geometry.total_distance(&set), offset - value(&set));
        }
    }
}
