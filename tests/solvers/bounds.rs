//! Each bound on its own. Required and excluded items make these roots stand for any node.

use submax::{Outcome, Search, Status};

use crate::common::cases::{Case, Form, ONE_KNAPSACK, SEVERAL};
use crate::common::truth::{Limit, Set, members};
use crate::common::{at_most, close, finish, named_bound};

fn root_bounds(case: &Case) -> Outcome {
    finish(Search::root_bounds(&case.problem))
}

/// The most that the single gains of a feasible set add up to: what a critically admissible heuristic must reach.
fn best_sum_of_gains(case: &Case) -> f64 {
    let sum = |set: Set| members(set ^ case.required).map(|item| case.gain(case.required, item)).sum();
    (0..case.values.len()).filter(|&set| case.is_feasible(set)).map(sum).fold(0.0, f64::max)
}

#[test]
fn no_bound_is_below_the_optimum() {
    for form in Form::all() {
        for constraints in ONE_KNAPSACK.into_iter().chain(SEVERAL) {
            for seed in 100..if constraints == "K" { 250 } else { 120 } {
                let case = Case::awkward(form, constraints, seed);
                let outcome = root_bounds(&case);
                let is_plain = Form::MONOTONE.contains(&form) && ONE_KNAPSACK.contains(&constraints);
                assert_eq!(outcome.bounds.iter().any(|bound| bound.name == "Λ"), is_plain);
                assert!(outcome.bounds.len() >= if is_plain { 8 } else { 2 });
                for bound in &outcome.bounds {
                    assert!(at_most(case.optimum, bound.value), "{bound:?} < {} on {}", case.optimum, case.name);
                }
                if is_plain {
                    let lambda = named_bound(&outcome, "Λ");
                    for looser in ["u_dom", "u_dom, first misfit", "u_mod", "Leskovec"] {
                        assert!(at_most(lambda, named_bound(&outcome, looser)), "{looser} on {}", case.name);
                    }
                    assert!(at_most(0.357 * lambda, outcome.value) && at_most(0.427 * case.optimum, outcome.value));
                }
            }
        }
    }
}

#[test]
fn root_bounds_can_be_stopped_and_keep_what_is_known() {
    let case = Case::generic(Form::DenseCoverage, "K", 3);
    let (whole, mut search) = (root_bounds(&case), Search::root_bounds(&case.problem));
    let mut counts = Vec::new();
    while !search.advance(1).done {
        let partial = search.outcome(0.0);
        assert!(partial.status == Status::Stopped && whole.bounds.starts_with(&partial.bounds));
        counts.push(partial.bounds.len());
    }
    counts.dedup();
    assert!(counts.len() >= 4 && search.outcome(0.0) == whole);
}

#[test]
fn the_matroid_bound_is_exact_for_one_and_within_p_for_more() {
    for (constraints, p) in [("P", 1.0), ("PP", 2.0), ("CP", 2.0), ("PPP", 3.0)] {
        for seed in 0..60 {
            let case = Case::generic(Form::Cut, constraints, seed);
            let (base, tight) = (case.values[case.required], best_sum_of_gains(&case));
            let bound = named_bound(&root_bounds(&case), "Matroid greedy");
            assert!(at_most(base + tight, bound) && at_most(bound, base + p * tight), "{}", case.name);
        }
    }
}

fn determinant(rows: &[Vec<f64>]) -> f64 {
    let minor = |skipped: usize| -> Vec<_> {
        rows[1..].iter().map(|row| [&row[..skipped], &row[skipped + 1..]].concat()).collect()
    };
    let term = |column: usize| (-1.0f64).powi(column as i32) * rows[0][column] * determinant(&minor(column));
    if rows.is_empty() { 1.0 } else { (0..rows.len()).map(term).sum() }
}

/// The LP's optimum, by trying every vertex of its dual.
fn linear_optimum(case: &Case) -> f64 {
    let knapsack = |limit| {
        let &Limit::Knapsack { ref costs, budget } = limit else { unreachable!() };
        (costs, (budget - members(case.required).map(|item| costs[item]).sum::<u64>()) as f64)
    };
    let knapsacks: Vec<_> = case.limits.iter().map(knapsack).collect();
    let size = knapsacks.len();
    let of_item =
        |item: usize| (knapsacks.iter().map(|it| it.0[item] as f64).collect(), case.gain(case.required, item));
    let items: Vec<(Vec<f64>, f64)> = case.candidates(case.required).into_iter().map(of_item).collect();
    let axes = (0..size).map(|axis| ((0..size).map(|other| f64::from(other == axis)).collect(), 0.0));
    let planes: Vec<_> = items.iter().cloned().chain(axes).collect();
    let at_vertex = |chosen: Set| {
        let matrix = |replaced: usize| -> Vec<Vec<_>> {
            let row = |(costs, gain): &(Vec<f64>, f64)| {
                (0..size).map(|at| if at == replaced { *gain } else { costs[at] }).collect()
            };
            members(chosen).map(|plane| row(&planes[plane])).collect()
        };
        let divisor = determinant(&matrix(size));
        let price = |axis| if divisor == 0.0 { 0.0 } else { (determinant(&matrix(axis)) / divisor).max(0.0) };
        let prices: Vec<_> = (0..size).map(price).collect();
        let surplus =
            |(costs, gain): &(Vec<f64>, f64)| gain - costs.iter().zip(&prices).map(|(a, b)| a * b).sum::<f64>();
        knapsacks.iter().zip(&prices).map(|(it, price)| it.1 * price).sum::<f64>()
            + items.iter().map(|item| surplus(item).max(0.0)).sum::<f64>()
    };
    (0..1 << planes.len()).filter(|set: &Set| set.count_ones() as usize == size).map(at_vertex).fold(f64::MAX, f64::min)
}

#[test]
fn the_bound_for_several_knapsacks_is_the_linear_optimum() {
    for constraints in ["KK", "KKK"] {
        for seed in 0..80 {
            for case in
                [Case::generic(Form::Cut, constraints, seed), Case::awkward(Form::DenseFacility, constraints, seed)]
            {
                let (bound, base) = (named_bound(&root_bounds(&case), "LP"), case.values[case.required]);
                assert!(close(bound, base + linear_optimum(&case)), "{bound} on {}", case.name);
                assert!(at_most(base + best_sum_of_gains(&case), bound));
            }
        }
    }
}
