use super::reachers;
use super::*;
use crate::objective::structure::Targets;
use crate::random::Random;
use crate::work::testing::{Unpaused, finish};

fn cascade(nodes: usize, edges: &[(u32, u32, f64)], samples: usize, seed: u64) -> Result<Cascade, Error> {
    Cascade::new(&Objective::Cascade { nodes, edges: edges.to_vec(), samples, seed })
}

/// The mean reach, by passing over all live edges until nothing changes.
fn reach_by_fixed_point(graph: &Graph, set: &[usize]) -> f64 {
    let reach = |sample| {
        let mut active: Vec<bool> = (0..graph.nodes).map(|node| set.contains(&node)).collect();
        for node in (0..graph.nodes).cycle().take(graph.nodes * graph.nodes) {
            if active[node] {
                graph.for_each_live(sample, node, |to| active[to as usize] = true);
            }
        }
        active.iter().filter(|&&is_active| is_active).count()
    };
    (0..graph.samples).map(reach).sum::<usize>() as f64 / graph.samples as f64
}

#[test]
fn gains_match_a_fixed_point_before_during_and_after_preparing() {
    let mut random = Random::new(1);
    for seed in 0..150 {
        let nodes = 1 + random.below(12);
        let edge = |_| (random.below(nodes) as u32, random.below(nodes) as u32, random.rounded(0.0, 1.0, 4.0));
        let edges: Vec<_> = (0..seed % 40).map(edge).collect();
        let mut oracle = cascade(nodes, &edges, 1 + random.below(9), seed).unwrap();
        let samples = oracle.samples.clone();
        let coverage = finish(reachers::as_coverage(&mut Unpaused, &samples.graph, u64::MAX >> 8)).unwrap();
        let (mut set, mut share, mut rounds_prepared) = (Vec::new(), 0.0, 0);
        while rounds_prepared < 25 {
            let value = reach_by_fixed_point(&samples.graph, &set);
            assert_eq!(oracle.value(), value);
            for item in (0..nodes).filter(|item| !set.contains(item)) {
                let gain = reach_by_fixed_point(&samples.graph, &[&set[..], &[item]].concat()) - value;
                assert!((oracle.gain(item) - gain).abs() < 1e-12, "seed {seed}, {item} on {set:?}");
                let mut pairs = 0;
                (0..samples.graph.samples).for_each(|sample| oracle.for_each_reached(item, sample, |_| pairs += 1));
                assert_eq!(oracle.mean(pairs), oracle.gain(item));
                let open = coverage.open(&set);
                let covered: f64 = coverage.covers[item].iter().map(|&target| open[target as usize]).sum();
                assert!((covered - gain).abs() < 1e-12, "seed {seed}, {item} on {set:?}");
            }
            let item = random.below(nodes);
            if random.chance(0.7) && !set.contains(&item) {
                oracle.add(item);
                set.push(item);
            } else if set.pop().is_some() {
                oracle.undo();
            }
            let next_share = oracle.fork().prepare(400);
            assert!(next_share > share || next_share == 1.0, "forks share their progress");
            share = next_share;
            rounds_prepared += usize::from(share == 1.0);
        }
    }
}

#[test]
fn the_mean_of_many_samples_is_the_expectation() {
    // Two routes to node 3, and two parallel edges on to node 4.
    let edges = [(0, 1, 0.5), (0, 2, 0.2), (1, 3, 0.5), (2, 3, 1.0), (3, 4, 0.5), (3, 4, 0.5), (4, 5, 0.0)];
    let third = 1.0 - (1.0 - 0.25) * (1.0 - 0.2);
    let expected = 1.0 + 0.5 + 0.2 + third + third * 0.75;
    for seed in 0..3 {
        assert!((cascade(6, &edges, 50_000, seed).unwrap().gain(0) - expected).abs() < 0.02);
    }
}

#[test]
fn a_giant_component_is_searched_once_a_sample() {
    let ring: Vec<_> = (0..20_000).map(|node| (node, (node + 1) % 20_000, 1.0)).collect();
    let mut oracle = cascade(20_000, &ring, 2, 1).unwrap();
    assert_eq!(oracle.prepare(10_000_000), 1.0);
    assert_eq!(oracle.gain(7), 20_000.0);
}

#[test]
fn counts_that_lag_behind_the_set_never_show() {
    // Long chains make catching up dear, so the set changes again before it is done.
    let edges: Vec<_> = (0..2999).map(|node| (node, node + 1, 0.99)).collect();
    let (mut prepared, mut plain) = (cascade(3000, &edges, 3, 1).unwrap(), cascade(3000, &edges, 3, 1).unwrap());
    prepared.prepare(u64::MAX);
    let (mut random, mut from_counts) = (Random::new(2), 0);
    for _ in 0..1500 {
        if prepared.history.len() > random.below(12) {
            [&mut prepared, &mut plain].into_iter().for_each(Oracle::undo);
        } else {
            let item = random.below(3000);
            [&mut prepared, &mut plain].into_iter().for_each(|oracle| oracle.add(item));
        }
        for item in [(); 4].map(|()| random.below(3000)) {
            from_counts += usize::from(prepared.known_gains().is_some());
            assert_eq!(prepared.gain(item), plain.gain(item));
        }
    }
    assert!((600..5400).contains(&from_counts), "both ways are taken: {from_counts}");
}

#[test]
fn too_many_samples_are_refused_with_their_size() {
    let refusal = |nodes, samples| cascade(nodes, &[], samples, 1).err().map(|error| error.to_string()).unwrap();
    assert!(refusal(1_000_000, 200).starts_with("objective.samples: 200,000,000 sampled nodes and edges would need"));
    assert!(refusal(0, usize::MAX).starts_with("objective.samples"));
}
