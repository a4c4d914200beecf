use std::collections::HashSet;

use super::super::cutoff::{Cutoff, Grid};
use super::super::dive::lazy::{self, Lazy};
use super::super::incumbent::{Incumbent, Scope};
use super::nodes::{below_root, grid, ids, new_run, presolved, problems, state, wait};
use super::samples::{at_most, best, feasible_sets, optimum};
use crate::bound::knapsack::{Piece, pack};
use crate::bound::levels::{Levels, Method, Subgradient, Threshold};
use crate::bound::selection::fill;
use crate::bound::surrogate::Surrogate;
use crate::constraint::Reachable;
use crate::model::{Constraint, Instance, Objective};
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::problem::Problem;
use crate::random::Random;
use crate::solver::partial::Task;
use crate::table::{State, Table};

#[test]
fn dropping_dominated_items_keeps_the_optimum() {
    let mut dropped = 0;
    for (seed, problem) in problems() {
        let (path, live) = presolved(&problem);
        dropped += Task::new(problem.clone(), problem.oracle()).candidates.len() - live.len();
        assert!(at_most(optimum(&problem), best(&feasible_sets(&problem, &path.items, &ids(&path, &live)))), "{seed}");
    }
    assert!(dropped > 50, "only {dropped} were dropped, so the rule is hardly tested");
}

#[test]
fn the_first_table_gives_every_set_its_value() {
    for (seed, problem) in problems() {
        let (path, live) = presolved(&problem);
        assert_values(&problem, &path.items, &ids(&path, &live), state(&path).clone(), seed);
    }
}

fn assert_values(problem: &Problem, base: &[usize], candidates: &[usize], mut table: State, seed: u64) {
    let scale = optimum(problem);
    for (set, value) in feasible_sets(problem, base, candidates) {
        let added = &set[base.len()..];
        for id in added {
            table.add(table.table.ids.iter().position(|other| other == id).unwrap());
        }
        assert!((table.value() - value).abs() <= 1e-13 * scale, "seed {seed}, {set:?}");
        added.iter().for_each(|_| table.undo());
    }
}

#[test]
fn targets_that_the_same_items_cover_become_one() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        // Each item has a target of its own, so none is dominated.
        let covers: Vec<_> = (0..5).map(|item| [random.subset(40, 0.5), vec![40 + item]].concat()).collect();
        let takers = |target: u32| covers.iter().map(|cover| cover.contains(&target)).collect::<Vec<_>>();
        let shared: HashSet<_> = (0..40).map(takers).filter(|all| all.iter().filter(|&&it| it).count() > 1).collect();
        let objective = Objective::Coverage { weights: vec![1.0; 45], covers };
        let (path, _) = presolved(&Problem::new(Instance::new(objective, vec![])).unwrap());
        assert_eq!(state(&path).table.target_count(), shared.len());
    }
}

#[test]
fn a_smaller_table_gives_every_set_its_value() {
    for (seed, problem) in problems() {
        let (path, mut live) = below_root(&problem);
        live.reverse();
        live.truncate(7);
        let table = wait(Table::below(&mut new_run(), state(&path), &live));
        assert_values(&problem, &path.items, &ids(&path, &live), State::new(table, path.value()), seed);
    }
}

#[test]
fn levels_bound_every_set_and_drop_or_force_only_what_they_may() {
    let (mut dropped, mut forced) = (0, 0);
    for (seed, problem) in problems() {
        let (path, mut live) = below_root(&problem);
        let mut random = Random::new(seed);
        let sets = feasible_sets(&problem, &path.items, &ids(&path, &live));
        let cutoff = best(&sets) * [0.999, 0.97, 0.8][random.below(3)];
        let better: Vec<_> = sets.iter().filter(|set| !at_most(set.1, cutoff)).collect();
        let ranges = state(&path).table.floor.iter().zip(&state(&path).open);
        let slack =
            ranges.map(|(floor, open)| floor + (open - floor) * [0.0, 1.0, random.unit()][random.below(3)]).collect();
        let mut levels = Levels::new(slack, state(&path).table.ids.len());
        let costs = live.iter().map(|&item| path.room.budget().units[path.residual.id(item)]);
        let mut surrogate = Surrogate::new(&path.room, Reachable::new(costs, path.room.left(0)).into());
        surrogate.forget_multipliers();
        let mut subgradient = Subgradient::default();
        subgradient.begin(state(&path), &mut levels);
        let mut count = live.len();
        let table = &state(&path).table;
        wait(table.build_columns(&mut new_run()));
        let exact = if table.aggregation == Aggregation::Best { Method::ByTarget } else { Method::ByItem };
        let can_round = table.aggregation != Aggregation::Independent && table.is_worth_rounding();
        for _ in 0..40 {
            let method = if can_round && random.chance(0.5) { Method::Rounded } else { exact };
            let threshold = Threshold { best: cutoff, cutoff };
            count = subgradient
                .step((state(&path), &path.room, &mut surrogate), (&mut levels, method), &mut live[..count], threshold)
                .0;
            for (set, value) in &better {
                let has = |&item: &usize| set.contains(&path.residual.id(item));
                assert!(at_most(*value, subgradient.bound), "seed {seed}: {set:?} is above the bound");
                assert!(!live[count..].iter().any(has), "seed {seed}: an item of {set:?} was dropped");
                assert!(subgradient.forced.iter().all(has), "seed {seed}: {set:?} lacks a forced item");
                assert!(
                    live.iter().all(|item| has(item) || at_most(*value, subgradient.without[*item])),
                    "seed {seed}"
                );
            }
        }
        dropped += live.len() - count;
        forced += subgradient.forced.len();
    }
    assert!(dropped > 100 && forced > 50, "{dropped} dropped and {forced} forced are too few to test the rules");
}

fn exact(step: Option<f64>, terms: usize) -> Cutoff {
    Cutoff::Guarantee {
        alpha: 1.0,
        grid: step.map(|step| Grid::new(step, terms)),
        distance_offset: None,
        window: Default::default(),
    }
}

#[test]
fn every_value_is_on_the_grid_and_none_above_the_incumbent_is_cut_off() {
    let mut found = 0;
    for (seed, problem) in problems() {
        let grid = grid(&problem);
        found += usize::from(grid.is_some());
        let sets = feasible_sets(&problem, &[], &(0..8).collect::<Vec<_>>());
        let (rule, mut best) = (exact(grid, 100), 0.0);
        for (_, value) in &sets {
            assert!(at_most(*value, rule.round_down(*value)), "seed {seed}: {value} is rounded down by {grid:?}");
            assert!(at_most(*value, best) || *value > rule.above(best), "seed {seed}: {value} is cut off");
            best = value.max(best);
        }
    }
    assert!(found > 20);
}

#[test]
fn the_drift_of_a_long_sum_costs_no_step_of_the_grid() {
    for weight in [0.1, 0.01, 0.7, 0.9, 1.0 / 3.0] {
        let (rule, mut sum) = (exact(Some(weight), crate::model::limits::TARGETS as usize), 0.0);
        for count in 1..=crate::model::limits::TARGETS {
            sum += weight;
            assert!(rule.round_down(sum) > (count as f64 - 0.5) * weight, "{count} times {weight}");
        }
    }
}

#[test]
fn a_lazy_search_counts_the_work_of_dropping_from_a_long_list() {
    // The first item has the best ratio, and leaves nothing for the 19,900 others to gain.
    let pairs = (0..200).flat_map(|high| (0..high).map(move |low| vec![low, high]));
    let covers: Vec<Vec<u32>> = std::iter::once((0..200).collect()).chain(pairs).collect();
    let costs = (0..covers.len()).map(|item| if item == 0 { 200u64 } else { 3 }.into()).collect();
    let budget = Constraint::Knapsack { costs, budget: 300u64.into() };
    let objective = Objective::Coverage { weights: vec![1.0; 200], covers };
    let (mut path, live) = presolved(&Problem::new(Instance::new(objective, vec![budget])).unwrap());
    let surrogate = Surrogate::new(&path.room, Default::default());
    let piece =
        |&item: &usize| Piece::new(item, path.residual.gain(item), surrogate.of(&path.room, path.residual.id(item)));
    let pieces: Vec<_> = live.iter().map(piece).collect();
    let (mut run, allowance) = (new_run(), 1_000_000);
    let incumbent = &mut Incumbent::of(&run, exact(None, 0), Scope::Whole);
    let context = lazy::Context { run: &mut run, surrogate: &surrogate, incumbent, node: 0, allowance };
    Lazy::default().search(context, &mut path, &pieces);
    // A new node recomputes its first gains before it has a list to drop from.
    let moved = (run.evaluations - lazy::MOST_FRESH as u64) * pieces.len() as u64;
    assert!((allowance..4 * allowance).contains(&moved), "about {moved} entries were moved");
}

#[test]
fn selection_packs_as_much_as_sorting() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let mut pieces: Vec<_> = (0..random.below(12))
            .map(|item| Piece::new(item, random.below(6) as f64 - 1.0, random.below(4) as f64))
            .collect();
        let capacity = random.below(12) as f64;
        let filling = fill(&mut pieces, capacity, random.below(5) as f64 / 2.0);
        let cost: f64 = filling.packed(&pieces).map(|(piece, share)| piece.cost * share).sum();
        let above_margin: f64 = pieces.iter().map(|piece| (piece.gain - filling.ratio * piece.cost).max(0.0)).sum();
        pieces.sort_by(Piece::greedy_order);
        let sorted = pack(&pieces, capacity).gain;
        assert!((filling.gain - sorted).abs() < 1e-12 && cost <= capacity + 1e-12, "{pieces:?} in {capacity}");
        assert!((filling.ratio * capacity + above_margin - sorted).abs() < 1e-12, "{pieces:?} in {capacity}");
    }
}

#[test]
fn a_budget_is_rounded_down_to_the_largest_sum_of_costs() {
    let mut random = Random::new(2);
    for _ in 0..200 {
        let costs: Vec<_> = (0..6).map(|_| [64, 128, random.below(200) as u128][random.below(3)]).collect();
        let reachable = Reachable::new(costs.iter().copied(), 400);
        let sum = |set: usize| (0..6).filter(|item| set >> item & 1 == 1).map(|item| costs[item] as u64).sum::<u64>();
        for amount in (0..=400).step_by(7) {
            assert_eq!(Some(reachable.at_most(amount)), (0..64).map(sum).filter(|&sum| sum <= amount).max());
        }
    }
}
