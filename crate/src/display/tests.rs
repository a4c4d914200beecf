use super::matrix::MatrixShape;
use crate::{Instance, Metric, Objective, Points, Problem, Recipe, Service, families, generate};

fn sensors() -> Problem {
    let covers = vec![vec![2, 1, 1], vec![1, 4], vec![3]];
    problem(Objective::Coverage { weights: vec![1.0, 2.0, 3.0, 4.0, 0.0], covers })
}

fn problem(objective: Objective) -> Problem {
    Problem::new(Instance::new(objective, Vec::new())).unwrap()
}

#[test]
fn what_the_targets_get_adds_up_to_the_value_in_every_family() {
    for family in families() {
        let recipe: Recipe = serde_json::from_value(serde_json::json!({ "family": family.id, "seed": 3 })).unwrap();
        let instance = generate(&recipe).unwrap();
        let items: Vec<usize> = (0..instance.objective.item_count()).rev().step_by(2).take(4).collect();
        let problem = Problem::new(instance.clone()).unwrap();
        let value = problem.describe(&items).unwrap().value;
        let drawn = if matches!(instance.objective, Objective::Regression { .. }) {
            let fit = instance.fit(&items, usize::MAX).unwrap();
            let mean = fit.iter().map(|pair| pair.0).sum::<f64>() / fit.len() as f64;
            let squares = |miss: &dyn Fn(&(f64, f64)) -> f64| fit.iter().map(|pair| miss(pair).powi(2)).sum::<f64>();
            1.0 - squares(&|pair| pair.0 - pair.1) / squares(&|pair| pair.0 - mean)
        } else {
            let served = problem.served(&items).unwrap();
            assert!(served.got.iter().zip(&served.most).all(|(got, most)| *got <= most + 1e-9), "{}", family.id);
            let shape = MatrixShape { rows: items.clone(), most_columns: 7, grouped: true };
            let merged: f64 = problem.matrix(&items, &shape).unwrap().columns.iter().map(|column| column.got).sum();
            assert!((merged - value).abs() <= 1e-9 * value, "{}: columns hold {merged} of {value}", family.id);
            served.got.iter().sum()
        };
        assert!((drawn - value).abs() <= 1e-9 * value, "{}: drew {drawn} of {value}", family.id);
    }
}

#[test]
fn a_target_is_served_once_even_at_weight_zero() {
    let served = sensors().served(&[1, 0]).unwrap();
    assert_eq!(served.by, [None, Some(0), Some(1), None, Some(0)]);
    let thinned = served.thinned(2);
    assert_eq!((thinned.got, thinned.counts), (vec![0.0, 3.0, 0.0], vec![2, 1]));
}

#[test]
fn of_two_sites_that_cover_a_point_the_nearer_has_it() {
    for (metric, nearer) in [("euclidean", 0), ("manhattan", 1), ("great-circle", 2)] {
        let text = serde_json::json!({ "format": "submax", "version": 1, "constraints": [],
            "objective": { "type": "coverage", "weights": [1], "covers": [[0], [0], [0]] },
            "picture": { "type": "map", "metric": metric, "sites": [[177, 2], [179, 3], [-179, 0]], "demand": [[179, 0]] } });
        let problem = Problem::from_json(&text.to_string()).unwrap();
        assert_eq!(problem.served(&[0, 1, 2]).unwrap().by, [Some(nearer)], "{metric}");
    }
}

#[test]
fn a_point_goes_to_its_nearest_site_if_that_is_in_reach() {
    let (sites, demand) = (vec![[0.0, 0.0], [4.0, 0.0]], vec![[1.0, 0.0], [3.0, 0.0], [9.0, 0.0]]);
    let on_a_line =
        |service| problem(Objective::Points(Points::new(sites.clone(), demand.clone(), Metric::Euclidean, service)));
    let covered = on_a_line(Service::Within { radius: 3.0 }).served(&[1, 0]).unwrap();
    assert_eq!((covered.by, covered.got), (vec![Some(1), Some(0), None], vec![1.0, 1.0, 0.0]));
    let median = on_a_line(Service::Median);
    let served = median.served(&[0]).unwrap();
    assert_eq!((served.counts, served.distances), (vec![3], vec![1.0, 3.0, 9.0]));
    assert_eq!(median.served(&[]).unwrap().by, [None; 3]);
    let shape = MatrixShape { rows: vec![1], most_columns: 3, grouped: false };
    assert_eq!(median.matrix(&[0], &shape).unwrap().rows[0].offered, [6.0 / 9.0, 8.0 / 9.0, 4.0 / 9.0]);
}

#[test]
fn a_sparse_cut_is_drawn_from_its_edges() {
    let path = problem(Objective::SparseCut { nodes: 3, edges: vec![(0, 1, 1.0), (2, 1, 2.0), (2, 2, 9.0)] });
    let served = path.served(&[2]).unwrap();
    assert_eq!((served.got, served.most), (vec![0.0, 2.0, 0.0], vec![1.0, 3.0, 2.0]));
    assert_eq!(served.by, [None, Some(0), None]);
    assert_eq!(path.instance().unwrap().links(2), Some(vec![(0, 1), (2, 1)]));
}

#[test]
fn a_grouped_matrix_ends_with_what_is_left_out() {
    let shape = MatrixShape { rows: vec![0, 2], most_columns: 5, grouped: true };
    let matrix = sensors().matrix(&[1, 0], &shape).unwrap();
    let order: Vec<_> = matrix.columns.iter().map(|column| column.label.as_str()).collect();
    assert_eq!(order, ["1", "4", "2", "3", "0"]);
    assert_eq!(matrix.rows[0].offered, [1.0, 0.0, 1.0, 0.0, 0.0]);
    assert_eq!(matrix.rows[0].serving, [0.0, 0.0, 1.0, 0.0, 0.0]);
    assert_eq!((matrix.rows[1].item, matrix.rows[1].label.as_str(), matrix.served), (2, "2", 3));
    assert_eq!(matrix.rows[1].serving, [0.0; 5]);
}

#[test]
fn links_are_listed_up_to_a_limit() {
    let similarity = vec![vec![0.0, 1.0, 0.0], vec![1.0, 0.0, 2.0], vec![0.0, 2.0, 0.0]];
    let path = Instance::new(Objective::Cut { similarity }, Vec::new());
    assert_eq!(path.links(2), Some(vec![(1, 0), (2, 1)]));
    assert_eq!((path.links(1), sensors().instance().unwrap().links(9)), (None, None));
}

#[test]
fn surroundings_are_shared_among_the_chosen_nodes() {
    let edges = vec![(0, 1, 1.0), (0, 2, 1.0), (0, 3, 1.0), (5, 4, 1.0), (1, 4, 1.0), (5, 0, 1.0)];
    let stars = Instance::new(Objective::SparseCut { nodes: 6, edges }, Vec::new());
    let part = stars.surroundings(&[0, 5], 4).unwrap().unwrap();
    assert_eq!((part.nodes, part.edges), (vec![0, 5, 1, 4], vec![(0, 2), (1, 3), (1, 0)]));
    assert_eq!(sensors().instance().unwrap().surroundings(&[0], 4), Ok(None));
}

#[test]
fn no_levels_bound_the_optimum_from_below_and_some_meet_it() {
    let objective = Objective::Facility { benefits: vec![vec![3.0, 3.0], vec![4.0, 0.0], vec![0.0, 4.0]] };
    let one = Problem::new(Instance::new(objective, vec![crate::Constraint::Cardinality { limit: 1 }])).unwrap();
    let bounds = (0..36).map(|at| one.level_bound(&[f64::from(at / 6), f64::from(at % 6)]).unwrap().bound);
    assert_eq!(bounds.reduce(f64::min), Some(6.0));
    let lopsided = one.level_bound(&[3.0, 0.0]).unwrap();
    assert_eq!((lopsided.excess, lopsided.counted, lopsided.bound), (vec![3.0, 1.0, 4.0], vec![2], 7.0));
    assert!(one.level_bound(&[-1.0, 0.0]).is_err() && one.level_bound(&[0.0]).is_err());
}

#[test]
fn an_item_out_of_range_is_refused() {
    assert_eq!(sensors().served(&[3]).unwrap_err().to_string(), "items: index 3 is out of range");
}
