//! The 16-bit tables: never below the truth, and close to it.

use super::nodes::{below_root, presolved, problems, state};
use crate::model::{Instance, Objective, Probability};
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::problem::Problem;
use crate::random::Random;
use crate::table::rounded::MOST_TARGETS;
use crate::table::{RoundedState, State};

/// Adds the items in turn, and compares every gain on the way. Returns whether the table had a rounded copy.
fn compare_gains(mut state: State, items: &[usize], seed: u64) -> bool {
    let (mut upper_state, table) = (RoundedState::default(), state.table.clone());
    if !upper_state.start(&state, 1, f64::INFINITY) {
        return false;
    }
    let rounded = table.rounded().unwrap();
    let largest = state.open.iter().fold(0.0, |most: f64, &open| most.max(open));
    for (depth, &next) in items.iter().enumerate() {
        let error = match table.aggregation {
            _ if rounded.is_exact => 1e-3 * rounded.unit,
            Aggregation::Independent => largest * (1.0 / 2048.0 + (3 * depth + 2) as f64 / 32766.0),
            _ => 2.001 * rounded.unit,
        };
        for &item in &items[depth..] {
            let (upper, exact) = (upper_state.gain(&state, rounded, item), state.gain(item));
            assert!(upper >= exact, "seed {seed}: {upper} is below {exact}");
            assert!(upper <= exact * (1.0 + 1e-12) + error * state.open.len() as f64, "seed {seed}: {upper}, {exact}");
        }
        upper_state.add(rounded, next);
        state.add(next);
    }
    true
}

#[test]
fn a_rounded_state_never_understates_a_gain() {
    let (mut rounded_states, mut exact) = (0, 0);
    for (seed, problem) in problems() {
        let (path, live) = below_root(&problem);
        rounded_states += usize::from(compare_gains(state(&path).clone(), &live, seed));
        exact += usize::from(state(&path).table.rounded().is_some_and(|rounded| rounded.is_exact));
    }
    assert!(rounded_states > 100 && exact > 10, "{rounded_states} rounded states, {exact} of them exact, are too few");
}

#[test]
fn the_largest_sums_do_not_overflow() {
    let (targets, mut random) = (MOST_TARGETS, Random::new(4));
    let all: Vec<_> = (0..targets as u32).collect();
    let mut near_one = || (0..targets).map(|_| 1.0 - 1e-9 * random.unit()).collect();
    let influence = |form: &dyn Fn(f64) -> Probability| Objective::Influence {
        targets,
        reaches: vec![all.clone(); 3],
        probabilities: [1.0, 0.5, 1.0].map(form).into(),
    };
    let objectives = [
        Objective::Facility { benefits: vec![near_one(), near_one(), near_one()] },
        influence(&Probability::Uniform),
        influence(&|chance| Probability::PerTarget(vec![chance; targets])),
    ];
    for objective in objectives {
        let (path, _) = presolved(&Problem::new(Instance::new(objective, vec![])).unwrap());
        assert!(compare_gains(state(&path).clone(), &[1, 0, 2], 0));
    }
}
