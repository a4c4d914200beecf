//! What the papers state or imply about their methods.

use submax::{Constraint, Instance, Objective, Problem, Search, Status};

use crate::common::cases::{Case, Form};
use crate::common::{at_most, close, finish, generated, named_bound, settings, solve, solve_with};

fn mid_sized() -> impl Iterator<Item = Problem> {
    ["easy-cov", "easy-loc", "easy-inf", "hard-cov", "hard-loc", "hard-inf"].into_iter().flat_map(|family| {
        (0..3).map(move |seed| {
            generated(family, seed, |it| (it.items, it.targets, it.budget) = (Some(22), Some(150), Some(1.8)))
        })
    })
}

#[test]
fn early_pruning_visits_exactly_the_nodes_of_algorithm_1() {
    let small =
        Form::MONOTONE.into_iter().flat_map(|form| (0..40).map(move |seed| Case::awkward(form, "K", seed).problem));
    let mut saved = 0;
    for problem in mid_sized().chain(small) {
        let (plain, early) = (solve(&problem, "bnb", 1.0), solve(&problem, "bnb-ep", 1.0));
        assert_eq!((early.nodes, &early.items), (plain.nodes, &plain.items));
        saved += plain.evaluations.checked_sub(early.evaluations).unwrap();
    }
    assert!(saved > 0);
}

#[test]
fn each_technique_saves_what_it_should() {
    let solvers = ["bnb", "bnb-kv", "bnb-cr", "bnb-le", "bnb-dca", "bnb-lambda"];
    let mut totals = [(0, 0); 6];
    for problem in mid_sized() {
        let outcomes = solvers.map(|solver| solve(&problem, solver, 1.0));
        for (total, outcome) in totals.iter_mut().zip(&outcomes) {
            assert!(outcome.status == Status::Optimal && close(outcome.value, outcomes[0].value));
            *total = (total.0 + outcome.nodes, total.1 + outcome.evaluations);
        }
    }
    let [plain, exact, reduced, lazy, dca, lambda] = totals;
    assert!(exact.0 < plain.0 && reduced.0 < plain.0 && lazy.1 < plain.1 && lambda.0 < dca.0, "{totals:?}");
}

#[test]
fn the_termination_condition_only_saves_nodes() {
    for problem in mid_sized() {
        let nodes = |on| solve_with(&problem, settings("bfs-dom", 0.5, &[("termination", on)])).nodes;
        assert!(nodes(true) == 1 && nodes(false) > 1);
    }
}

#[test]
fn best_first_at_alpha_0_gives_the_first_feasible_set_and_the_root_bound() {
    for problem in mid_sized() {
        let root = finish(Search::root_bounds(&problem));
        for (solver, bound) in [("bfs-mod", "u_mod"), ("bfs-dom", "u_dom"), ("bfs-app", "u_app")] {
            let outcome = solve(&problem, solver, 0.0);
            let expected = named_bound(&root, bound).min(named_bound(&root, "Ceiling"));
            assert!(outcome.nodes == 1 && outcome.value > 0.0 && close(outcome.upper_bound.unwrap(), expected));
            assert!(solver == "bfs-mod" || outcome.items == root.items);
        }
    }
}

#[test]
fn filtered_search_at_alpha_0_is_greedy_under_a_matroid() {
    for constraints in ["C", "P", "PP"] {
        for seed in 0..40 {
            for form in [Form::DenseFacility, Form::DenseInfluence, Form::Cut] {
                let problem = Case::generic(form, constraints, seed).problem;
                assert_eq!(solve(&problem, "fs", 0.0).items, solve(&problem, "greedy", 1.0).items);
            }
        }
    }
    // With whole numbers, ties are exact and must be broken alike.
    let covers = vec![vec![0, 1], vec![1, 2], vec![2, 3], vec![3, 0], vec![4], vec![5]];
    let objective = Objective::Coverage { weights: vec![1.0; 6], covers };
    let problem = Problem::new(Instance::new(objective, vec![Constraint::Cardinality { limit: 3 }])).unwrap();
    assert_eq!([solve(&problem, "fs", 0.0).items, solve(&problem, "greedy", 1.0).items], [[0, 2, 4]; 2]);
}

#[test]
fn root_ratios_on_the_easy_families_explain_the_single_nodes_of_table_1() {
    const SEEDS: u32 = 12;
    for family in ["easy-cov", "easy-loc", "easy-inf"] {
        let mut means = [0.0; 3];
        for seed in 0..SEEDS {
            let problem = generated(family, seed.into(), |_| ());
            let root = finish(Search::root_bounds(&problem));
            let ratios = ["u_mod", "u_dom", "Λ"].map(|name| root.value / named_bound(&root, name));
            means.iter_mut().zip(ratios).for_each(|(mean, ratio)| *mean += ratio / f64::from(SEEDS));
            assert!(ratios[1] < 0.7 || solve(&problem, "bfs-dom", 0.7).nodes == 1);
        }
        // Over 100 instances each, the means are 0.14 to 0.40, 0.80 to 0.82 and 0.92 to 0.99. Twelve vary more.
        let expected = [0.10..0.45, 0.76..0.86, 0.89..1.0];
        assert!(expected.iter().zip(&means).all(|(range, mean)| range.contains(mean)), "{family}: {means:?}");
    }
}

#[test]
fn lambda_is_within_1_minus_1_over_e_under_a_cardinality_limit() {
    for seed in 0..200 {
        let outcome = solve(&Case::awkward(Form::SparseCoverage, "C", seed).problem, "modified-greedy", 1.0);
        assert!(at_most((1.0 - (-1.0f64).exp()) * named_bound(&outcome, "Λ"), outcome.value));
    }
}

#[test]
fn greedy_fails_on_the_two_examples_of_tang_et_al() {
    let share = |family, solver| {
        let problem = generated(family, 1, |_| ());
        solve(&problem, solver, 1.0).value / solve(&problem, "bnb", 1.0).value
    };
    assert!(share("greedy-trap", "cost-greedy") < 0.25 && share("greedy-trap", "modified-greedy") == 1.0);
    assert!((0.5..0.65).contains(&share("mgreedy-trap", "modified-greedy")));
    assert_eq!(share("mgreedy-trap", "enumeration-greedy"), 1.0);
}
