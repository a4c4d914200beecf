//! That right figures pass is shown by every solver's tests. These show that wrong ones do not.

use super::confirm;
use crate::random::Random;
use crate::{
    Concave, Criterion, Decay, DistanceTable, Error, Features, Instance, Metric, Objective, Outcome, Points, Problem,
    Recipe, Search, Service, Settings, Vectors, generate,
};

fn objectives() -> Vec<Objective> {
    let mut random = Random::new(1);
    let mut table =
        |rows, columns| -> Vec<Vec<f64>> { (0..rows).map(|_| (0..columns).map(|_| random.unit()).collect()).collect() };
    let (numbers, features, places) = (table(40, 40), table(41, 60), table(500, 2));
    let places: Vec<_> = places.iter().map(|place| [60.0 * place[0], 40.0 * place[1]]).collect();
    let pairs = (0..40).flat_map(|from| (0..from).map(move |to| (from, to))).filter(|(from, to)| (from + to) % 3 == 0);
    let edges: Vec<_> = pairs.map(|(from, to)| (from, to, numbers[from as usize][to as usize] / 4.0)).collect();
    let similarity = (0..40).map(|a| (0..40).map(|b| numbers[a][b] + numbers[b][a]).collect()).collect();
    let network = serde_json::json!({ "format": "submax", "version": 2, "constraints": [], "objective": {
        "type": "coverage", "nodes": 40, "edges": edges, "weights": numbers[0], "radius": 0.06 } });
    let listed =
        |service| Objective::Distances(DistanceTable::new(numbers.clone(), numbers[0].clone(), service).unwrap());
    let mut objectives = vec![
        Instance::from_json(&network.to_string()).unwrap().objective,
        listed(Service::Within { radius: 0.2 }),
        listed(Service::Median),
        Objective::Facility { benefits: numbers.clone() },
        Objective::Cut { similarity },
        Objective::SparseCut { nodes: 40, edges: edges.clone() },
        Objective::Cascade { nodes: 40, edges, samples: 50, seed: 7 },
        Objective::Regression { features: features[1..].to_vec(), response: features[0].clone() },
    ];
    let drawn = |family| generate(&Recipe::new(family, 1)).unwrap().objective;
    objectives.extend(["easy-cov", "easy-loc", "hard-loc", "easy-inf"].map(drawn));
    for (metric, radius) in [(Metric::Euclidean, 6.0), (Metric::Manhattan, 8.0), (Metric::GreatCircle, 6e5)] {
        let decays = [Decay::Linear, Decay::Exponential, Decay::Inverse].map(|shape| Service::Decay { shape, radius });
        for service in decays.into_iter().chain([Service::Within { radius }, Service::Median]) {
            objectives.push(Objective::Points(Points::new(places[..40].to_vec(), places.clone(), metric, service)));
        }
    }
    // More chosen rows than columns and fewer, with negative features and without.
    let signed: Vec<_> = features.iter().map(|row| row[..9].iter().map(|number| number - 0.5).collect()).collect();
    let on_rows = |rows, criterion| Objective::Features(Features::new(Vectors::from_rows(rows).unwrap(), criterion));
    let saturated = Criterion::Saturated { saturation: 0.34 };
    for criterion in [Criterion::Medoids { metric: Metric::Cosine }, Criterion::Facility, saturated, Criterion::LogDet]
    {
        objectives.extend([on_rows(&features, criterion), on_rows(&signed, criterion)]);
    }
    objectives
        .extend([Concave::Sqrt, Concave::Log].map(|concave| on_rows(&features, Criterion::FeatureBased { concave })));
    objectives
}

/// Each objective, and each coverage also with backup, with capacities and with both.
fn instances() -> Vec<Instance> {
    let mut instances: Vec<_> =
        objectives().into_iter().map(|objective| Instance::new(objective, Vec::new())).collect();
    for plain in instances.clone().into_iter().filter(|instance| instance.objective.is_coverage()) {
        let (problem, items) = (Problem::new(plain.clone()).unwrap(), plain.objective.item_count());
        // Some bind and some do not, so that demand must be rerouted.
        let capacities: Vec<_> = (0..items).map(|item| problem.value(&[item]) * (1 + item % 7) as f64 / 9.0).collect();
        for service in [(Some(2), None), (None, Some(capacities.clone())), (Some(2), Some(capacities))] {
            let mut instance = plain.clone();
            (instance.planning.times, instance.planning.capacities) = service;
            instances.push(instance);
        }
    }
    instances
}

#[test]
fn a_figure_that_is_a_little_wrong_is_an_internal_error() {
    let items: Vec<_> = (0..40).step_by(3).collect();
    for (index, instance) in instances().into_iter().enumerate() {
        let error = if matches!(instance.objective, Objective::Regression { .. }) { 1e-3 } else { 1e-7 };
        let problem = Problem::new(instance).unwrap();
        let right = Outcome {
            value: problem.value(&items),
            total_distance: problem.total_distance(&items),
            max_distance: problem.distance_offset().and_then(|_| problem.max_distance(&items)),
            ..Search::new(&problem, Settings::default()).unwrap().outcome(0.0)
        };
        let check = |outcome: &Outcome| confirm(problem.instance().unwrap(), &items, outcome);
        assert_eq!(check(&right), Ok(()), "objective {index}");
        for factor in [1.0 - error, 1.0 + error] {
            let wrong = [
                Outcome { value: factor * right.value, ..right.clone() },
                Outcome { total_distance: right.total_distance.map(|total| factor * total), ..right.clone() },
                Outcome { max_distance: right.max_distance.map(|worst| factor * worst), ..right.clone() },
            ];
            for wrong in wrong.iter().filter(|&wrong| *wrong != right) {
                assert!(matches!(check(wrong), Err(Error::Internal { .. })), "objective {index}: {wrong:?}");
            }
        }
    }
}
