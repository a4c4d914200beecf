use std::collections::BTreeSet;

use submax::{Constraint, Objective, Problem, Recipe, Search, Settings, generate};

use crate::finish;

fn recipe(family: &str, items: u64, targets: u64) -> Recipe {
    let mut recipe = Recipe::new(family, 3);
    (recipe.items, recipe.targets) = (Some(items), Some(targets));
    recipe
}

fn problem(recipe: &Recipe) -> Problem {
    Problem::new(generate(recipe).unwrap()).unwrap()
}

fn value(problem: &Problem, solver: &str) -> f64 {
    finish(Search::new(problem, Settings::new(solver, 1.0)).unwrap()).value
}

const FAMILIES: [&str; 6] = ["social", "words", "cut", "cut-groups", "cut-budget", "regression"];

#[test]
fn a_seed_keeps_its_sampled_graphs() {
    assert_eq!(problem(&Recipe::new("social", 1)).describe(&[0, 50, 199]).unwrap().value, 46.405);
}

#[test]
fn every_small_size_gives_a_valid_instance_and_an_absurd_one_is_refused() {
    for family in FAMILIES {
        for (items, targets, density) in [(1, 1, 0.0), (2, 1, 1.0), (3, 9, 1.0), (4, 2, 0.0), (9, 200, 0.5)] {
            let mut recipe = recipe(family, items, targets);
            recipe.density = Some(density);
            assert_eq!(problem(&recipe).item_count() as u64, items, "{recipe:?}");
        }
        for (items, targets) in [(u64::MAX, u64::MAX), (1_000_000, 1_000_000)] {
            let refusal = generate(&recipe(family, items, targets)).unwrap_err().to_string();
            assert!(refusal.contains("would need about"), "{family}: {refusal}");
        }
    }
}

#[test]
fn a_social_network_has_the_papers_probabilities_and_costs() {
    let instance = generate(&recipe("social", 500, 10)).unwrap();
    let Objective::Cascade { edges, samples: 200, .. } = &instance.objective else { panic!("not 200 samples") };
    let [Constraint::Knapsack { costs, .. }] = &instance.constraints[..] else { panic!("not one budget") };
    let distinct: BTreeSet<_> = edges.iter().filter(|edge| edge.0 != edge.1).map(|edge| (edge.0, edge.1)).collect();
    assert_eq!((edges.len(), distinct.len()), (5000, 5000));
    for (node, cost) in (0..).zip(costs) {
        let incoming: Vec<_> = edges.iter().filter(|edge| edge.1 == node).collect();
        assert!(incoming.iter().all(|edge| edge.2 == 1.0 / incoming.len() as f64));
        assert_eq!(cost.to_f64(), edges.iter().filter(|edge| edge.0 == node).count().max(1) as f64);
    }
    assert!(costs[0].to_f64() > 100.0, "it has hubs");
}

#[test]
fn the_traps_catch_their_greedy_methods() {
    let first = problem(&Recipe::new("greedy-trap", 1));
    assert_eq!(["cost-greedy", "modified-greedy", "bnb"].map(|solver| value(&first, solver)), [0.1, 1.0, 1.0]);
    let second = problem(&Recipe::new("mgreedy-trap", 1));
    assert_eq!(["cost-greedy", "modified-greedy", "bnb"].map(|solver| value(&second, solver)), [1.1, 1.1, 2.0]);
}
