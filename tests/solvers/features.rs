//! Rows of features at a size where no table of exact pairs is kept, against the same problem as a plain matrix.

use submax::{
    Constraint, Criterion, Features, Instance, Metric, Objective, Problem, Search, Settings, Status, Vectors,
};

use crate::common::features::{cosine, distance, total_distance, value};
use crate::common::{Dice, at_most, close, solve, solve_with};

const ROWS: usize = 1010;

/// Loose clusters in twelve dimensions.
fn clusters(criterion: Criterion) -> Features {
    let mut dice = Dice(7);
    let centres: Vec<Vec<_>> = (0..9).map(|_| (0..12).map(|_| dice.unit() - 0.3).collect()).collect();
    let mut row = |row: usize| centres[row % 9].iter().map(|centre| centre + 0.5 * dice.unit()).collect();
    Features::new(Vectors::from_rows(&(0..ROWS).map(&mut row).collect::<Vec<_>>()).unwrap(), criterion)
}

fn problem(objective: Objective) -> Problem {
    let groups = Constraint::Partition { groups: (0..ROWS).map(|row| row % 2).collect(), limits: vec![4, 9] };
    let mut instance = Instance::new(objective, vec![Constraint::Cardinality { limit: 11 }, groups]);
    (instance.required, instance.excluded) = (vec![500], (0..50).collect());
    Problem::new(instance).unwrap()
}

fn as_matrix(features: &Features, far: f64) -> Objective {
    let rows: Vec<_> = (0..ROWS).map(|row| features.rows.row(row)).collect();
    let benefit = |a: &[f64], b: &[f64]| match features.criterion {
        Criterion::Medoids { metric } => far - distance(metric, a, b),
        _ => cosine(a, b).max(0.0),
    };
    Objective::Facility { benefits: rows.iter().map(|a| rows.iter().map(|b| benefit(a, b)).collect()).collect() }
}

fn check(criterion: Criterion) {
    let features = clusters(criterion);
    let rows = problem(Objective::Features(features.clone()));
    let matrix = problem(as_matrix(&features, rows.instance().unwrap().distance_offset.unwrap_or(0.0) / ROWS as f64));
    let (greedy, best) = (solve(&matrix, "greedy", 1.0), solve(&matrix, "auto", 1.0));
    // With too little memory for the bounds, and then with enough.
    for (memory_limit, threads) in [(7 << 20, 2), (512 << 20, 1)] {
        let [ours, proven] = ["greedy", "auto"].map(|solver| {
            let mut settings = Settings::new(solver, 1.0);
            (settings.memory_limit, settings.threads) = (memory_limit, threads);
            solve_with(&rows, settings)
        });
        assert_eq!(ours.items, greedy.items);
        assert!(at_most(best.value, ours.upper_bound.unwrap()));
        assert_eq!(proven.status, Status::Optimal);
        assert!(close(proven.value, best.value) && close(proven.value, value(&features, &proven.items)));
        assert!(close(proven.total_distance.unwrap_or(0.0), total_distance(&features, &proven.items).unwrap_or(0.0)));

        let (ranking, gains) = (proven.ranking.unwrap(), proven.gains.unwrap());
        assert_eq!((ranking[0], ranking.len()), (500, proven.items.len()));
        for (place, &gain) in gains.iter().enumerate() {
            let with =
                |item: &usize| matrix.describe(&[&ranking[..place], &[*item]].concat()).unwrap().items[place].gain;
            assert!(close(gain, with(&ranking[place])) && proven.items.contains(&ranking[place]));
            assert!(place == 0 || ranking[place..].iter().all(|item| at_most(with(item), gain)));
        }
    }
}

#[test]
fn facility_on_many_rows_agrees_with_its_matrix() {
    check(Criterion::Facility);
}

#[test]
fn medoids_of_many_rows_agree_with_their_matrix() {
    check(Criterion::Medoids { metric: Metric::Euclidean });
}

#[test]
fn set_up_shows_its_progress_and_a_stop_keeps_a_ranking() {
    let problem = problem(Objective::Features(clusters(Criterion::Facility)));
    let mut search = Search::new(&problem, Settings::new("greedy", 1.0)).unwrap();
    assert!(search.advance(1).preparing.is_some_and(|share| 0.0 < share && share < 1.0));
    while search.advance(1).items.len() < 3 {}
    let outcome = search.outcome(0.0);
    assert_eq!((outcome.status, outcome.ranking.unwrap().len()), (Status::Stopped, 3));
    assert!(close(outcome.gains.unwrap().iter().sum(), outcome.value));
}
