//! Existing sites, covers, p-center and alternatives × objective × constraints × alpha, against enumeration.

use crate::common::cases::{Case, Form, ONE_KNAPSACK, SEVERAL};
use crate::common::questions::check_all;

#[test]
fn every_question_agrees_with_enumeration() {
    let seeds = std::env::var("SUBMAX_SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    for form in Form::all() {
        for constraints in ONE_KNAPSACK.into_iter().chain(SEVERAL) {
            for seed in 0..if ONE_KNAPSACK.contains(&constraints) { 3 * seeds } else { seeds } {
                check_all(&Case::awkward(form, constraints, seed), seed);
            }
        }
    }
}
