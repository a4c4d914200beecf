//! `auto` at full size: known optima, threads, determinism and instances that are large or degenerate.

use submax::{Constraint, Instance, Objective, Problem, Search, Settings, Status};

use crate::common::{at_most, close, generated, settings, solve, solve_with};
use crate::optima::known_optima;

fn on_threads(threads: usize, mut settings: Settings) -> Settings {
    settings.threads = threads;
    settings
}

#[test]
#[ignore = "needs ../shared"]
fn auto_proves_every_known_optimum_on_one_thread_and_on_two() {
    for (name, problem, optimum) in known_optima() {
        for threads in [1, 2] {
            let outcome = solve_with(&problem, on_threads(threads, Settings::default()));
            assert!(outcome.status == Status::Optimal && (outcome.value - optimum).abs() < 1e-4, "{name}: {outcome:?}");
        }
    }
}

#[test]
fn threads_keep_the_bound_valid_and_falling_at_every_stop() {
    for family in ["hard-cov", "hard-inf", "hard-loc"] {
        let problem = generated(family, 3, |recipe| (recipe.items, recipe.budget) = (Some(70), Some(4.0)));
        let optimum = solve(&problem, "bnb-le-cr", 1.0).value;
        let unaided = settings("auto", 1.0, &[("heuristics", false), ("levels", false)]);
        let mut search = Search::new(&problem, on_threads(4, unaided)).unwrap();
        let mut before = search.progress();
        while !before.done {
            let now = search.advance(500_000);
            assert!(
                at_most(optimum, now.upper_bound.unwrap())
                    && at_most(now.upper_bound.unwrap(), before.upper_bound.unwrap())
            );
            assert!(now.value >= before.value && now.nodes >= before.nodes);
            assert!(close(search.outcome(0.0).value, now.value));
            before = now;
        }
        assert!(search.outcome(0.0).status == Status::Optimal && close(before.value, optimum), "{family}");
    }
}

#[test]
fn one_thread_takes_the_same_steps_however_it_is_sliced_or_traced() {
    for family in ["hard-cov", "hard-inf", "hard-loc"] {
        let problem = generated(family, 5, |recipe| recipe.budget = Some(3.0));
        let mut traced = Settings::default();
        traced.trace = 2000;
        let mut sliced = Search::new(&problem, traced).unwrap();
        while !sliced.advance(7_000).done {}
        assert_eq!(sliced.outcome(0.0), solve(&problem, "auto", 1.0), "{family}");
    }
}

#[test]
fn a_hundred_thousand_items_reach_alpha_in_few_nodes() {
    let problem = generated("easy-cov", 1, |recipe| {
        (recipe.items, recipe.targets, recipe.density) = (Some(100_000), Some(100_000), Some(1e-4));
    });
    let mut instance = problem.instance().unwrap().clone();
    instance.constraints = vec![Constraint::Cardinality { limit: 100 }];
    let outcome = solve(&Problem::new(instance).unwrap(), "auto", 0.9);
    assert!(outcome.value >= 0.9 * outcome.upper_bound.unwrap() && outcome.items.len() == 100 && outcome.nodes < 100);
}

#[test]
fn equal_items_are_not_tried_in_every_combination() {
    let reaches = (0..120u32).map(|item| (0..30).filter(|target| (target + item % 4) % 3 > 0).collect()).collect();
    let probabilities = (0..120).map(|item| submax::Probability::Uniform(0.1 + 0.01 * f64::from(item % 4))).collect();
    let objective = Objective::Influence { targets: 30, reaches, probabilities };
    let problem = Problem::new(Instance::new(objective, vec![Constraint::Cardinality { limit: 12 }])).unwrap();
    let outcome = solve(&problem, "auto", 1.0);
    assert!(outcome.status == Status::Optimal && outcome.nodes < 100_000, "{outcome:?}");
}

#[test]
fn a_tight_memory_limit_slows_auto_but_does_not_stop_it() {
    let problem = generated("easy-loc", 2, |recipe| recipe.items = Some(40));
    let mut frugal = Settings::default();
    frugal.memory_limit = 0;
    let outcome = solve_with(&problem, frugal);
    assert!(outcome.status == Status::Optimal && close(outcome.value, solve(&problem, "bnb", 1.0).value));
}

#[test]
fn no_exact_solver_loses_a_unit_of_a_huge_whole_value() {
    // Greedy takes the first item and a second, and falls one short of the last two together.
    let weights = vec![1e14, 1e14, 1e14 - 1.0, 1e14 - 1.0, 2e14 - 3.0];
    let objective = Objective::Coverage { weights, covers: vec![vec![0, 1], vec![4], vec![0, 2], vec![1, 3]] };
    let problem = Problem::new(Instance::new(objective, vec![Constraint::Cardinality { limit: 2 }])).unwrap();
    for solver in submax::solvers().iter().filter(|solver| solver.exact) {
        assert_eq!(solve(&problem, solver.id, 1.0).value, 4e14 - 2.0, "{}", solver.id);
    }
}

#[test]
fn no_answer_holds_an_item_that_adds_nothing() {
    // Greedy starts with the first item, which the next three then make needless.
    let covers = vec![vec![0, 1, 2], vec![0, 3], vec![1, 4], vec![2, 5]];
    let objective = Objective::Coverage { weights: vec![1.0; 6], covers };
    let mut instance = Instance::new(objective, vec![Constraint::Cardinality { limit: 4 }]);
    for solver in submax::solvers() {
        assert_eq!(solve(&Problem::new(instance.clone()).unwrap(), solver.id, 1.0).items, [1, 2, 3], "{}", solver.id);
    }
    instance.required = vec![0];
    assert_eq!(solve(&Problem::new(instance).unwrap(), "auto", 1.0).items, [0, 1, 2, 3]);
}
