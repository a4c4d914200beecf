//! The LP's bounds, fixings, clusters and regions against every feasible set.

use std::sync::Arc;

use super::super::branching::{Branch, split};
use super::super::node_lp::NodeLp;
use super::super::path::Path;
use super::nodes::{ids, new_run, problems, root, state, wait};
use super::samples::{RELAXED, at_most, best, feasible_sets, relaxed, scattered, seeds};
use crate::bound::levels::{Duals, Part, Regions};
use crate::objective::Oracle;
use crate::problem::Problem;
use crate::random::Random;
use crate::table::State;

fn all_problems() -> impl Iterator<Item = (u64, Problem)> {
    problems()
        .chain(seeds(100).map(|seed| (seed, scattered(seed, 11, 4, ["C", "K", "CP", "KK", "P"][seed as usize % 5]))))
        .chain(
            seeds(10 * RELAXED)
                .map(|seed| (seed, relaxed(seed, 10, 4, ["C", "K", "CP", "KK", "P"][seed as usize % 5]))),
        )
}

#[test]
fn the_lp_bounds_every_set_of_a_node_and_fixes_only_what_it_may() {
    let (mut dropped, mut taken, mut tight, mut run) = (0, 0, 0, new_run());
    for (seed, problem) in all_problems() {
        let (root, mut random) = (root(&problem), Random::new(seed));
        let (path, mut node) = (&root.problem.root, root.node.clone());
        let mut sets = feasible_sets(&problem, &path.items, &ids(path, &node.live));
        let has = |set: &[usize], item: &usize| set.contains(&path.residual.id(*item));
        if node.live.len() > 3 && random.chance(0.5) {
            let (cluster, is_up) = (node.live[..1 + random.below(3)].to_vec(), random.chance(0.7));
            let most = random.below(cluster.len());
            sets.retain(|set| (cluster.iter().filter(|item| has(&set.0, item)).count() > most) == is_up);
            node = split(node, Branch { items: cluster, most, centre: None })[usize::from(is_up)].clone();
        }
        // Any duals must do.
        Arc::make_mut(&mut node.start).duals.iter_mut().for_each(|dual| *dual *= 3.0 * random.unit() - 1.0);
        let cutoff = best(&sets) * [0.999, 0.97, 0.8][random.below(3)];
        sets.retain(|set| !at_most(set.1, cutoff));
        let mut lp = wait(NodeLp::new(&mut run, &root.problem, node));
        let before = lp.node.live.len();
        for _ in 0..8 {
            wait(lp.price(&mut run));
            lp.fix(cutoff);
            for (set, value) in &sets {
                assert!(at_most(*value, lp.node.bound), "seed {seed}: {set:?} is above the bound");
                assert!(lp.node.taken.iter().all(|item| has(set, item)), "seed {seed}: {set:?} lacks a taken item");
                let kept = lp.node.taken.iter().chain(&lp.node.live).filter(|item| has(set, item)).count();
                assert_eq!(kept + path.items.len(), set.len(), "seed {seed}: an item of {set:?} was dropped");
            }
            if lp.node.live.is_empty() {
                break;
            }
            wait(lp.iterate(&mut run));
        }
        (dropped, taken) = (dropped + before - lp.node.live.len(), taken + lp.node.taken.len());
        tight += usize::from(lp.node.bound <= 1.01 * best(&sets));
    }
    assert!(
        dropped > 300 && taken > 100 && tight > 80,
        "{dropped} dropped, {taken} taken and {tight} tight are too few"
    );
}

/// The best of all subsets of the items from `first` on.
fn unconstrained_optimum(state: &mut State, first: usize) -> f64 {
    (first..state.item_count()).fold(state.value(), |best, item| {
        state.add(item);
        let with = unconstrained_optimum(state, item + 1);
        state.undo();
        best.max(with)
    })
}

#[test]
fn any_regions_bound_every_set() {
    let (mut several, mut lowered, mut run) = (0, 0, new_run());
    for (seed, problem) in all_problems() {
        let (root, mut random) = (root(&problem), Random::new(seed));
        let path: &Path = &root.problem.root;
        let Some(mut regions) = root.problem.table().and_then(|table| Regions::new(table)) else { continue };
        let optimum = best(&feasible_sets(&problem, &path.items, &ids(path, &root.node.live)));
        let mut lp = wait(NodeLp::new(&mut run, &root.problem, root.node.clone()));
        for _ in 0..random.below(4) {
            wait(lp.price(&mut run));
            wait(lp.iterate(&mut run));
        }
        lp.has_fixed_price = true;
        wait(lp.price(&mut run));
        let margins: Vec<_> = (0..root.problem.item_count()).map(|item| lp.margin(item)).collect();
        let fractions: Vec<_> = margins.iter().map(|_| if random.chance(0.25) { 0.5 } else { 0.0 }).collect();
        let duals = Duals {
            state: state(path),
            slack: &lp.point.duals,
            live: &lp.node.live,
            margins: &margins,
            fractions: &fractions,
        };
        regions.seed(duals);
        let (parts, _) = wait(regions.split(&mut run, duals));
        let shortfall = |part: &Part| part.level_bound - unconstrained_optimum(&mut part.state.clone(), 0);
        let bound = lp.priced - parts.iter().map(shortfall).sum::<f64>();
        assert!(at_most(optimum, bound) && at_most(bound, lp.priced), "seed {seed}: {optimum}, {bound}, {}", lp.priced);
        several += usize::from(parts.len() > 1);
        lowered += usize::from(!at_most(lp.priced, bound));
    }
    assert!(several > 20 && lowered > 50, "{several} with several regions and {lowered} lowered are too few");
}
