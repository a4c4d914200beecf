//! Small seeded problems with their answers by brute force, and ways to run a search.

pub mod cases;
pub mod features;
pub mod questions;
pub mod tables;
pub mod truth;

use submax::{Outcome, Problem, Search, Settings};

/// SplitMix64.
pub struct Dice(pub u64);

impl Dice {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.bits() % count as u64) as usize
    }

    pub fn unit(&mut self) -> f64 {
        (self.bits() % (1 << 40)) as f64 / (1u64 << 40) as f64
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

pub fn settings(solver: &str, alpha: f64, switches: &[(&str, bool)]) -> Settings {
    let mut settings = Settings::new(solver, alpha);
    settings.switches.extend(switches.iter().map(|&(id, on)| (id.into(), on)));
    settings
}

/// Runs to the end. A search that is still going after about a minute's work fails the test.
pub fn finish(mut search: Search) -> Outcome {
    assert!(search.advance(60_000_000_000).done, "{search:?} does not end");
    search.outcome(0.0)
}

pub fn solve_with(problem: &Problem, settings: Settings) -> Outcome {
    finish(Search::new(problem, settings).unwrap())
}

pub fn solve(problem: &Problem, solver: &str, alpha: f64) -> Outcome {
    solve_with(problem, Settings::new(solver, alpha))
}

pub fn named_bound(outcome: &Outcome, name: &str) -> f64 {
    outcome.bounds.iter().find(|bound| bound.name == name).unwrap_or_else(|| panic!("no {name} in {outcome:?}")).value
}

/// `low` ≤ `high`, within the relative 1e-9 that results are allowed.
pub fn at_most(low: f64, high: f64) -> bool {
    low <= high + 1e-9 * high.abs()
}

pub fn close(left: f64, right: f64) -> bool {
    at_most(left, right) && at_most(right, left)
}

pub fn generated(family: &str, seed: u64, change: impl FnOnce(&mut submax::Recipe)) -> Problem {
    let mut recipe = submax::Recipe::new(family, seed);
    change(&mut recipe);
    Problem::new(submax::generate(&recipe).unwrap()).unwrap()
}
