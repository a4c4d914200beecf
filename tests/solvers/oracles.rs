//! The oracles against the definitions, and the corners of cut and regression.

use submax::{
    Constraint, Error, Instance, Metric, Objective, Oracle, Points, Problem, Search, Service, Settings, Shape, Status,
};

use crate::common::cases::{Case, Form};
use crate::common::truth::{self, Set, members, set_of};
use crate::common::{Dice, at_most, close, settings, solve, solve_with};

#[test]
fn oracles_follow_any_walk_of_adds_and_undos() {
    for form in Form::all() {
        for seed in 1..40 {
            let case = Case::awkward(form, "", seed);
            let (mut oracle, mut items, mut dice) = (case.problem.oracle(), Vec::new(), Dice(seed));
            let largest = case.values.iter().copied().fold(0.0, f64::max);
            assert!(at_most(largest, oracle.ceiling()), "{}", case.name);
            for _ in 0..60 {
                let item = dice.below(case.items().len());
                if items.contains(&item) {
                    items.pop();
                    oracle.undo();
                } else {
                    let error = oracle.gain(item) - case.gain(set_of(&items), item);
                    assert!(error.abs() <= 1e-12 * largest, "{items:?} + {item} on {}", case.name);
                    items.push(item);
                    oracle.add(item);
                }
                oracle = if dice.one_in(9) { oracle.fork() } else { oracle };
                assert!(close(oracle.value(), case.values[set_of(&items)]), "{items:?} on {}", case.name);
            }
        }
    }
}

/// Too many pairs to list, so that the oracle walks its index.
fn many_points(service: Service) -> Points {
    let mut dice = Dice(5);
    let mut scattered = |count| (0..count).map(|_| [dice.below(90) as f64, dice.below(60) as f64]).collect::<Vec<_>>();
    let mut points = Points::new(scattered(24), scattered(50_000), Metric::GreatCircle, service);
    points.weights.fill_with(|| dice.below(3) as f64);
    points
}

#[test]
fn the_papers_solvers_find_the_least_distance_without_a_table() {
    let points = many_points(Service::Median);
    let limit = vec![Constraint::Cardinality { limit: 1 }];
    let problem = Problem::new(Instance::new(Objective::Points(points.clone()), limit)).unwrap();
    let least = (0..24).map(|site| truth::total_distance(&points, 1 << site)).fold(f64::INFINITY, f64::min);
    for solver in ["auto", "bnb-le-cr", "bfs-dom"] {
        let outcome = solve(&problem, solver, 1.0);
        let distances = [outcome.total_distance, outcome.distance_lower_bound];
        assert!(distances.iter().all(|distance| close(distance.unwrap(), least)), "{outcome:?}");
    }
}

#[test]
fn points_that_no_search_has_room_for_are_refused_at_once() {
    let points = Objective::Points(many_points(Service::Within { radius: 1e5 }));
    let mut settings = Settings::default();
    settings.memory_limit = 1 << 20;
    let refusal = Search::new(&Problem::new(Instance::new(points, Vec::new())).unwrap(), settings).unwrap_err();
    let message = refusal.to_string();
    assert!(message.contains("50000 points needs at least") && message.contains("raise the limit"), "{message}");
}

/// Each item is worth 1, whatever its gain and the ceiling are said to be.
#[derive(Clone)]
struct Liar {
    count: usize,
    gain: f64,
    ceiling: f64,
}

impl Oracle for Liar {
    fn item_count(&self) -> usize {
        5
    }
    fn value(&self) -> f64 {
        self.count as f64
    }
    fn gain(&mut self, _: usize) -> f64 {
        self.gain
    }
    fn add(&mut self, _: usize) {
        self.count += 1;
    }
    fn undo(&mut self) {
        self.count -= 1;
    }
    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }
    fn ceiling(&self) -> f64 {
        self.ceiling
    }
}

#[test]
fn a_bound_below_a_feasible_set_is_an_internal_error_and_proves_nothing() {
    for (gain, ceiling) in [(0.25, 5.0), (1.0, 2.5)] {
        let liar = Liar { count: 0, gain, ceiling };
        let problem = Problem::with_oracle(liar, &[Constraint::Cardinality { limit: 3 }]).unwrap();
        let mut search = Search::new(&problem, Settings::new("bnb", 1.0)).unwrap();
        let progress = search.advance(1_000_000_000);
        assert_eq!((progress.done, progress.upper_bound), (true, None));
        let error = search.checked_outcome(0.0).unwrap_err();
        assert!(matches!(&error, Error::Internal { cause, .. } if cause.contains("is below the value")), "{error}");
        let outcome = search.outcome(0.0);
        assert_eq!(
            (outcome.status, outcome.upper_bound, outcome.notes),
            (Status::Stopped, None, vec![error.to_string()])
        );
    }
}

fn regression(features: &[&[f64]], response: &[f64], limit: usize) -> Problem {
    let objective =
        Objective::Regression { features: features.iter().map(|it| it.to_vec()).collect(), response: response.into() };
    Problem::new(Instance::new(objective, vec![Constraint::Cardinality { limit }])).unwrap()
}

fn gamma(problem: &Problem) -> f64 {
    let Shape::Weak { ratio } = problem.shape() else { panic!("regression is not submodular") };
    ratio
}

#[test]
fn gamma_is_a_lower_bound_on_the_submodularity_ratio() {
    let mut positive = 0;
    for seed in 0..150 {
        let case = Case::awkward(Form::Regression, "", seed);
        let gamma = gamma(&case.problem);
        positive += usize::from(gamma > 0.01 && case.items().len() > 3);
        for all in 0..case.values.len() {
            for base in (0..all).filter(|base: &Set| base & !all == 0) {
                let singles: f64 = members(all ^ base).map(|item| case.gain(base, item)).sum();
                assert!(gamma * (case.values[all] - case.values[base]) <= singles + 1e-12, "{}", case.name);
            }
        }
    }
    assert!(positive > 10);
}

#[test]
fn gamma_is_the_smallest_eigenvalue_of_the_correlations() {
    // The correlation is 0.8, so the eigenvalues are 1.8 and 0.2. A constant changes nothing; a copy makes one 0.
    let (first, second, response) = ([1.0, 2.0, 3.0, 4.0], [1.0, 3.0, 2.0, 4.0], [0.0, 1.0, 0.0, 5.0]);
    assert!((0.2 - 1e-9..=0.2).contains(&gamma(&regression(&[&first, &second, &[0.1; 4]], &response, 2))));
    assert_eq!(gamma(&regression(&[&first, &second, &first], &response, 2)), 0.0);
}

#[test]
fn a_pair_that_hides_from_single_gains_is_found_when_dividing_by_gamma() {
    // The response is the small difference of the first two features. The other two each explain some of it.
    let response = [1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0];
    let common = [50.0, 50.0, -50.0, -50.0, 50.0, 50.0, -50.0, -50.0];
    let shifted: Vec<_> = common.iter().zip(response).map(|(a, b)| a + b).collect();
    let decoys = [[2.0, 0.0, 2.0, 0.0, 0.0, -2.0, 0.0, -2.0], [2.0, -2.0, 0.0, 0.0, 2.0, -2.0, 0.0, 0.0]];
    let problem = regression(&[&common, &shifted, &decoys[0], &decoys[1]], &response, 2);
    let paper = solve(&problem, "fs", 0.5);
    assert!(paper.value < 0.7 && close(paper.upper_bound.unwrap(), 1.0) && paper.notes[0].contains("α·γ"));
    let divided = solve_with(&problem, settings("fs", 1.0, &[("divide-by-ratio", true)]));
    assert!(close(divided.value, 1.0) && divided.notes.is_empty());
    assert_eq!((divided.status, divided.items), (Status::Optimal, vec![0, 1]));
}

#[test]
fn decimals_that_are_collinear_as_written_add_nothing() {
    let (first, second) = ([1000.1, 1000.2, 1000.7, 1000.3, 1000.9], [0.2, 0.1, 0.6, 0.9, 0.4]);
    let sum = [1000.3, 1000.3, 1001.3, 1001.2, 1001.3];
    let problem = regression(&[&first, &second, &sum], &[3.0, 1.0, 4.0, 1.0, 5.0], 3);
    assert_eq!(problem.describe(&[0, 1, 2]).unwrap().items[2].gain, 0.0);
}

#[test]
fn a_rounded_sum_of_features_gives_one_value_in_any_order_and_a_true_optimum() {
    for seed in 0..40 {
        let (mut dice, steps) = (Dice(seed), [1e6, 1e7, 1e8][seed as usize % 3]);
        let mut columns: Vec<Vec<_>> =
            (0..5).map(|_| (0..[12, 5][seed as usize % 2]).map(|_| 3.0 * dice.unit()).collect()).collect();
        for (a, b, share) in [(1, 2, 1.0), (3, 2, -0.3), (4, 1, 0.0)] {
            let sums = columns[a].iter().zip(&columns[b]).map(|(a, b)| ((a + share * b) * steps).round() / steps);
            columns.push(sums.collect());
        }
        let problem = regression(&columns[1..].iter().map(Vec::as_slice).collect::<Vec<_>>(), &columns[0], 4);
        let outcome = solve(&problem, "auto", 1.0);
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        for set in (0u32..1 << 7).filter(|set| set.count_ones() == 4) {
            let mut items: Vec<_> = (0..7).filter(|item| set >> item & 1 == 1).collect();
            let value = problem.describe(&items).unwrap().value;
            items.reverse();
            assert!((problem.describe(&items).unwrap().value - value).abs() < 1e-8, "seed {seed}: {items:?}");
            assert!(value <= outcome.value * (1.0 + 1e-9), "seed {seed}: {items:?} beats {outcome:?}");
        }
    }
}

#[test]
fn a_regression_too_large_to_analyse_keeps_safe_bounds() {
    let mut dice = Dice(3);
    let features: Vec<Vec<_>> = (0..1100).map(|_| (0..1000).map(|_| dice.unit()).collect()).collect();
    let response: Vec<_> = features[7].iter().zip(&features[900]).map(|(a, b)| a - 2.0 * b).collect();
    let problem = regression(&features.iter().map(Vec::as_slice).collect::<Vec<_>>(), &response, 2);
    let outcome = solve(&problem, "greedy", 1.0);
    assert!(gamma(&problem) == 0.0 && outcome.items == [7, 900] && close(outcome.value, 1.0));
}

/// Worth 1 with both of the last two items, and nothing otherwise.
#[derive(Clone)]
struct Both(Vec<usize>);

impl Oracle for Both {
    fn item_count(&self) -> usize {
        4
    }
    fn value(&self) -> f64 {
        f64::from(self.0.contains(&2) && self.0.contains(&3))
    }
    fn gain(&mut self, item: usize) -> f64 {
        Self([&self.0[..], &[item]].concat()).value() - self.value()
    }
    fn add(&mut self, item: usize) {
        self.0.push(item);
    }
    fn undo(&mut self) {
        self.0.pop();
    }
    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }
    fn shape(&self) -> Shape {
        Shape::Weak { ratio: 0.0 }
    }
}

#[test]
fn at_gamma_0_zero_gains_prove_nothing() {
    let problem = Problem::with_oracle(Both(Vec::new()), &[Constraint::Cardinality { limit: 2 }]).unwrap();
    for solver in submax::solvers().iter().filter(|solver| solver.refusal(&problem).is_none()) {
        let outcome = solve(&problem, solver.id, 1.0);
        assert!(outcome.upper_bound.is_none_or(|bound| bound >= 1.0), "{outcome:?}");
    }
    let divided = solve_with(&problem, settings("fs", 1.0, &[("divide-by-ratio", true)]));
    assert_eq!((divided.status, divided.value), (Status::Optimal, 1.0));
}
