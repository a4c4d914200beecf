use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::super::{DIVES, HEURISTICS, LAZY_NODES, LEVELS};
use super::samples::{RELAXED, at_most, optimum, relaxed, sample, scattered, seeds};
use crate::model::{Constraint, Status};
use crate::objective::{Oracle, Shape};
use crate::problem::Problem;
use crate::solver::{Search, Settings};

/// Combinations of tactics, at one to three threads, stopping often to check the bound.
fn check(problem: &Problem, optimum: f64, seed: u64) {
    // Without levels there are dives anyway, which leaves twelve combinations. Each seed takes eight in turn.
    for turn in (0..16).filter(|turn| turn & 9 != 0).cycle().skip(seed as usize * 5).take(8) {
        let alpha = [1.0, 1.0, 1.0, 0.995, 0.9][(seed as usize + turn) % 5];
        let mut settings = Settings::new("auto", alpha);
        settings.threads = [1, 2, 1, 3, 2, 1, 2][(seed as usize + turn) % 7];
        let switches = [LEVELS, LAZY_NODES, HEURISTICS, DIVES].into_iter().enumerate();
        settings.switches.extend(switches.map(|(bit, id)| (id.into(), turn >> bit & 1 == 1)));
        // The small limits leave room for samples of the items only, and for no queue.
        if problem.geometry().is_none() {
            settings.memory_limit = [1 << 29, 1 << 29, 2_000, 1 << 29, 12_000][(seed as usize / 2 + turn) % 5];
        }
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
        let outcome = search.checked_outcome(0.0).unwrap();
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

#[test]
fn auto_agrees_with_brute_force_on_maps_and_cuts() {
    for seed in seeds(60) {
        let problem = scattered(seed, 15, 5, ["C", "K", "CP", "KK", "P"][seed as usize % 5]);
        check(&problem, optimum(&problem), seed);
    }
}

#[test]
fn auto_agrees_with_brute_force_on_relaxations_without_a_table() {
    for seed in seeds(5 * RELAXED) {
        let problem = relaxed(seed, 14, 5, ["C", "K", "CP", "KK", "P"][seed as usize % 5]);
        check(&problem, optimum(&problem), seed);
    }
}

#[test]
fn larger_maps_have_one_optimum_whatever_the_tactics() {
    let (mut proven, mut runs) = (0, 0);
    for seed in seeds(24).filter(|seed| seed % 4 != 3) {
        let problem = scattered(seed, 70, 16, ["C", "K", "CP"][seed as usize % 3]);
        let outcome = |dives, threads| {
            let mut settings = Settings { threads, ..Settings::default() };
            settings.switches.extend([(DIVES.into(), dives), (HEURISTICS.into(), dives || threads > 1)]);
            let mut search = Search::new(&problem, settings).unwrap();
            // Some budgets here are subset sums that no search closes, so the work is limited.
            search.advance(60_000_000);
            search.checked_outcome(0.0).unwrap()
        };
        let outcomes = [outcome(true, 1), outcome(false, 1), outcome(false, 2)];
        for outcome in &outcomes {
            proven += usize::from(outcome.status == Status::Optimal);
            runs += 1;
            assert!(
                outcomes.iter().all(|other| at_most(other.value, outcome.upper_bound.unwrap())),
                "seed {seed}: {outcomes:?}"
            );
        }
    }
    assert!(2 * proven > runs, "only {proven} of {runs} runs ended in a proof");
}

#[test]
fn a_bound_covers_the_items_that_sifting_drops_for_alpha() {
    for seed in seeds(150) {
        let problem =
            if seed % 2 == 0 { sample(3 * seed + 1, 16, 3, "K") } else { scattered(4 * seed + 2, 16, 3, "K") };
        let optimum = optimum(&problem);
        for alpha in [0.99, 0.95, 0.9, 0.8] {
            let mut settings = Settings::new("auto", alpha);
            settings.switches.insert(DIVES.into(), false);
            let mut search = Search::new(&problem, settings).unwrap();
            let bound = search.advance(u64::MAX).upper_bound.unwrap();
            assert!(at_most(optimum, bound), "seed {seed} at {alpha}: {bound} is below {optimum}");
        }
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
