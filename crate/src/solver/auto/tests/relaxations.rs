//! The relaxations that come without a table, and the heuristics that go with them.

use super::super::node_lp::NodeLp;
use super::super::root::Root;
use super::super::tuning::{AT_ROOT, Finder};
use super::nodes::{new_run, root, wait};
use super::samples::{RELAXED, at_most, feasible_sets, optimum, relaxed, seeds};
use crate::problem::Problem;
use crate::random::Random;
use crate::solver::{Search, Settings};

#[test]
fn any_duals_bound_every_set() {
    let mut run = new_run();
    for seed in seeds(20 * RELAXED) {
        let (problem, mut random) = (relaxed(seed, 8, 8, "C"), Random::new(seed));
        let Root { problem: subproblem, node, .. } = root(&problem);
        let (base, live) = (subproblem.root.items.clone(), node.live.clone());
        let mut lp = wait(NodeLp::new(&mut run, &subproblem, node));
        wait(lp.price(&mut run));
        wait(lp.iterate(&mut run));
        let sets = feasible_sets(&problem, &base, &live);
        for spread in [0.0, 0.1, 1.0, 30.0, f64::NAN] {
            let mut duals = lp.point.duals.clone();
            duals.iter_mut().for_each(|dual| *dual += spread * (random.unit() - 0.4) * (0.1 + dual.abs()));
            let (constant, mut gains) = (lp.relaxation.constant(&mut duals), vec![0.0; problem.item_count()]);
            lp.relaxation.gains(&duals, &Vec::from_iter(0..gains.len()), &mut gains);
            for (set, value) in &sets {
                let bound = constant + set[base.len()..].iter().map(|&item| gains[item]).sum::<f64>();
                assert!(at_most(*value, bound), "seed {seed}, spread {spread}: {set:?} is worth {value}, over {bound}");
            }
        }
    }
}

/// Greedy's value, and the knapsack of single gains.
fn black_box(problem: &Problem) -> (f64, f64) {
    let mut search = Search::new(problem, Settings::new("greedy", 1.0)).unwrap();
    let progress = search.advance(u64::MAX);
    let mut gains: Vec<_> = problem.offers(problem.required()).unwrap().iter().map(|offer| offer.gain).collect();
    gains.sort_by(|a, b| b.total_cmp(a));
    let picks = gains.iter().take(5 - problem.required().len());
    (progress.value, (problem.value(problem.required()) + picks.sum::<f64>()).min(problem.ceiling()))
}

#[test]
fn the_root_closes_most_of_the_black_box_gap_and_improves_on_greedy() {
    for kind in 0..RELAXED {
        let (mut bounds, mut values) = ([0.0; 2], [0.0; 2]);
        for seed in (0..12).map(|turn| turn * RELAXED + kind) {
            let (problem, mut run) = (relaxed(seed, 13, 5, "C"), new_run());
            let (optimum, (greedy, knapsack), mut root) = (optimum(&problem), black_box(&problem), root(&problem));
            root.finder = Finder::new(root.finder.incumbent, true, 0);
            wait(root.find_incumbent(&mut run));
            wait(root.tune(&mut run, AT_ROOT));
            let gaps =
                |sums: [f64; 2], figures: [f64; 2]| [0, 1].map(|at| sums[at] + (figures[at] / optimum - 1.0).abs());
            bounds = gaps(bounds, [root.tuned.unwrap().0.bound.max(optimum), knapsack]);
            values = gaps(values, [root.finder.incumbent.value, greedy]);
        }
        assert!(bounds[0] < 0.5 * bounds[1], "kind {kind}: gaps of the bounds {bounds:?}");
        assert!(values[0] <= 0.5 * values[1] + 1e-9, "kind {kind}: gaps of the sets {values:?}");
    }
}
