use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::super::{HEURISTICS, LAZY_NODES, LEVELS};
use super::samples::{at_most, optimum, sample, seeds};
use crate::model::{Constraint, Status};
use crate::objective::{Oracle, Shape};
use crate::problem::Problem;
use crate::solver::{Search, Settings};

/// Every combination of tactics, at one to three threads, stopping often to check the bound.
fn check(problem: &Problem, optimum: f64, seed: u64) {
    for turn in 0..8 {
        let alpha = [1.0, 1.0, 1.0, 0.995, 0.9][(seed as usize + turn) % 5];
        let mut settings = Settings::new("auto", alpha);
        settings.threads = [1, 2, 1, 3, 2, 1, 2][(seed as usize + turn) % 7];
        let switches = [LEVELS, LAZY_NODES, HEURISTICS].into_iter().enumerate();
        settings.switches.extend(switches.map(|(bit, id)| (id.into(), turn >> bit & 1 == 1)));
        let mut search = Search::new(problem, settings.clone()).unwrap();
        loop {
            let progress = search.advance(30_000);
            assert!(
                at_most(optimum, progress.upper_bound.unwrap()),
                "seed {seed}, {settings:?}: {progress:?}, {optimum}"
            );
            if progress.done {
                break;
            }
        }
        let outcome = search.outcome(0.0);
        let context = format!("seed {seed}, {settings:?}: {outcome:?}, optimum {optimum}");
        assert!(problem.describe(&outcome.items).unwrap().feasible, "{context}");
        assert!(at_most(alpha * optimum, outcome.value) && at_most(outcome.value, optimum), "{context}");
        assert!(
            outcome.status == Status::Optimal || (alpha < 1.0 && outcome.status == Status::Guaranteed),
            "{context}"
        );
    }
}

#[test]
fn auto_agrees_with_bnb_on_mid_sized_problems() {
    for seed in seeds(90) {
        let problem = sample(seed, 30, 6, ["K", "C"][seed as usize / 3 % 2]);
        let mut reference = Search::new(&problem, Settings::new("bnb", 1.0)).unwrap();
        assert!(reference.advance(u64::MAX).done);
        check(&problem, reference.outcome(0.0).value, seed);
    }
}

#[test]
fn auto_agrees_with_brute_force_under_several_constraints() {
    for seed in seeds(90) {
        let problem = sample(seed, 15, 5, ["P", "KK", "KP", "PP", "KC", "KKP", "CP"][seed as usize % 7]);
        check(&problem, optimum(&problem), seed);
    }
}

/// Counts its items, promises too little for any pruning, and panics once, well into the search.
#[derive(Clone, Default)]
struct Faulty {
    chosen: u32,
    gains: Arc<AtomicU64>,
}

impl Oracle for Faulty {
    fn item_count(&self) -> usize {
        30
    }
    fn value(&self) -> f64 {
        self.chosen.into()
    }
    fn gain(&mut self, _: usize) -> f64 {
        assert!(self.gains.fetch_add(1, Ordering::Relaxed) != 20_000, "the oracle's own fault");
        1.0
    }
    fn add(&mut self, _: usize) {
        self.chosen += 1;
    }
    fn undo(&mut self) {
        self.chosen -= 1;
    }
    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }
    fn shape(&self) -> Shape {
        Shape::Weak { ratio: 0.0 }
    }
}

#[test]
fn a_panic_in_an_oracle_on_one_thread_reaches_the_caller() {
    let (alive, ended) = mpsc::channel::<()>();
    let caller = std::thread::spawn(move || {
        let _alive = alive;
        let problem = Problem::with_oracle(Faulty::default(), &[Constraint::Cardinality { limit: 5 }]).unwrap();
        Search::new(&problem, Settings { threads: 3, ..Settings::default() }).unwrap().advance(u64::MAX);
    });
    assert_eq!(ended.recv_timeout(Duration::from_secs(60)), Err(mpsc::RecvTimeoutError::Disconnected));
    assert_eq!(caller.join().unwrap_err().downcast_ref(), Some(&"the oracle's own fault"));
}
