//! The lazy heuristics choose what their plain definitions choose, and keep their guarantees.

use submax::{Constraint, Instance, Objective, Problem, Search};

use crate::common::cases::{Case, Form};
use crate::common::truth::{Limit, Set, members, set_of};
use crate::common::{Dice, at_most, close, named_bound, solve};

fn greedy_from(case: &Case, set: Set, cost: &dyn Fn(usize) -> f64) -> Set {
    let ratio = |item: &usize| case.gain(set, *item) / cost(*item);
    let gaining = case.candidates(set).into_iter().filter(|&item| case.gain(set, item) > 1e-13);
    let best = gaining.min_by(|a, b| ratio(b).total_cmp(&ratio(a)));
    best.map_or(set, |item| greedy_from(case, set | 1 << item, cost))
}

#[test]
fn greedy_methods_match_their_definitions() {
    for form in [Form::DenseFacility, Form::SparseInfluence, Form::Cut, Form::Regression] {
        for (constraints, seed) in ["K", "KP", "C"].into_iter().cycle().zip(0..48) {
            let case = Case::generic(form, constraints, seed + seed / 3);
            let cost = |item: usize| {
                if let Limit::Knapsack { costs, .. } = &case.limits[0] { costs[item] as f64 } else { 1.0 }
            };
            let from_seed = |set: Set| match (set ^ case.required).count_ones() {
                0..3 => case.values[set],
                3 => case.values[greedy_from(&case, set, &cost)],
                _ => 0.0,
            };
            let enumerated =
                (0..case.values.len()).filter(|&set| case.is_feasible(set)).map(from_seed).fold(0.0, f64::max);
            for (solver, value) in [
                ("greedy", case.values[greedy_from(&case, case.required, &|_| 1.0)]),
                ("cost-greedy", case.values[greedy_from(&case, case.required, &cost)]),
                ("enumeration-greedy", enumerated),
            ] {
                assert!(close(solve(&case.problem, solver, 1.0).value, value), "{solver}: {value} on {}", case.name);
            }
        }
    }
}

#[test]
fn local_search_ends_at_a_local_optimum_within_its_guarantee() {
    for (constraints, k) in [("C", 1), ("P", 1), ("PP", 2)] {
        for seed in (0..90).step_by(3) {
            let case = Case::generic(Form::Cut, constraints, seed);
            let outcome = solve(&case.problem, "local-search", 1.0);
            let ratio = 1.0 / (1.01 * (f64::from(k) + 2.0 + 1.0 / f64::from(k)));
            assert!(at_most(ratio * case.optimum, outcome.value));
            // A later round may not use the items of an earlier one, so only its drops are sure to have been tried.
            let set = set_of(&outcome.items);
            assert!(members(set).all(|item| case.values[set ^ 1 << item] <= outcome.value * 1.0001));
            let is_move = |from: Set, to: Set| (to & !from).count_ones() <= 1 && (from & !to).count_ones() <= k;
            let feasible = || (0..case.values.len()).filter(|&set| case.is_feasible(set));
            let is_peak =
                |&from: &Set| feasible().all(|to| !is_move(from, to) || case.values[to] <= case.values[from] * 1.0001);
            assert!(feasible().filter(is_peak).any(|peak| at_most(case.values[peak], outcome.value)), "{}", case.name);
        }
    }
}

fn sparse_coverage(dice: &mut Dice, items: usize, targets: usize, constraints: Vec<Constraint>) -> Problem {
    let weights = (0..targets).map(|_| dice.unit()).collect();
    let covers = (0..items).map(|_| (0..=dice.below(12)).map(|_| dice.below(targets) as u32).collect()).collect();
    Problem::new(Instance::new(Objective::Coverage { weights, covers }, constraints)).unwrap()
}

#[test]
fn lambda_stays_exact_where_most_prefixes_are_skipped() {
    let mut dice = Dice(1);
    for targets in [500, 700, 1000, 1500, 2500, 4000, 20_000] {
        let costs = (0..600).map(|_| (10 + dice.below(20) as u64).into()).collect();
        let problem =
            sparse_coverage(&mut dice, 600, targets, vec![Constraint::Knapsack { costs, budget: 2500.into() }]);
        let mut plain = Search::root_bounds(&problem);
        while plain.outcome(0.0).bounds.len() < 4 {
            plain.advance(1_000_000);
        }
        let (plain, lazy) = (plain.outcome(0.0), solve(&problem, "modified-greedy", 1.0));
        assert!(lazy.items.len() > 64 && lazy.items == plain.items);
        assert!(["Λ", "Leskovec"].iter().all(|name| close(named_bound(&lazy, name), named_bound(&plain, name))));
    }
}

#[test]
fn modified_greedy_is_lazy_in_its_choices_and_in_its_bound() {
    const ITEMS: usize = 10_000;
    // Eagerly it would take ITEMS × limit gains, and with a lazy Δ at every prefix about limit² more than lazy greedy.
    for (limit, most) in [(Some(60), 2 * ITEMS), (Some(1500), 1500 * 1500 / 3), (None, 25 * ITEMS)] {
        let constraints = limit.map(|limit| Constraint::Cardinality { limit }).into_iter().collect();
        let outcome = solve(&sparse_coverage(&mut Dice(2), ITEMS, 2 * ITEMS, constraints), "modified-greedy", 1.0);
        assert!(outcome.evaluations < most as u64, "{} for {} items", outcome.evaluations, outcome.items.len());
    }
}
