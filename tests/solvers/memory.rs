//! What nodes cost, counted at the allocator, and what happens at the limit.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use submax::{Problem, Search, Settings, Status, solvers};

use crate::common::cases::{Case, Form};
use crate::common::{at_most, generated, solve, solve_with};

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
    /// Past this, the thread's allocations fail.
    static AVAILABLE: Cell<isize> = const { Cell::new(isize::MAX) };
}

/// It has no `realloc` of its own, so a list that grows is counted with both its old and its new memory.
struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[allow(unsafe_code, reason = "an allocator can only be counted from inside")]
// SAFETY: every call is passed on to the system's allocator unchanged, or fails.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (held, peak) = HELD.get();
        let held = held + layout.size() as isize;
        if held > AVAILABLE.get() {
            return std::ptr::null_mut();
        }
        HELD.set((held, peak.max(held)));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let (held, peak) = HELD.get();
        HELD.set((held - layout.size() as isize, peak));
        unsafe { System.dealloc(pointer, layout) }
    }
}

const BEST_FIRST: [&str; 4] = ["bfs-mod", "bfs-dom", "bfs-app", "fs"];

/// Cheap gains, and far more nodes than any test waits for.
fn endless() -> Problem {
    generated("hard-cov", 1, |it| {
        (it.items, it.targets, it.density, it.budget) = (Some(34), Some(128), Some(0.4), Some(3.0))
    })
}

#[test]
fn a_best_first_node_takes_at_most_48_bytes() {
    for solver in BEST_FIRST {
        let mut search = Search::new(&endless(), Settings::new(solver, 1.0)).unwrap();
        HELD.set((0, 0));
        let (mut progress, mut worst) = (search.progress(), 0.0f64);
        while progress.nodes < 70_000 {
            progress = search.advance(1_000_000);
            assert!(!progress.done, "{solver}: {progress:?}");
            if progress.nodes > 10_000 {
                worst = worst.max(HELD.get().1 as f64 / progress.nodes as f64);
            }
        }
        println!("{solver}: {:.1} bytes a node, and {worst:.1} at worst", HELD.get().1 as f64 / progress.nodes as f64);
        assert!(worst <= 48.0, "{solver}: {worst} bytes a node");
        assert!(HELD.get().0.abs_diff(progress.memory_bytes as isize) < 30_000, "{solver} misreports its memory");
    }
}

#[test]
fn at_the_limit_a_search_stops_with_its_best_set_and_a_true_bound() {
    const LIMIT: u64 = 1 << 20;
    let problem = endless();
    let optimum = solve(&problem, "bnb-le-cr", 1.0).value;
    for solver in BEST_FIRST {
        let mut settings = Settings::new(solver, 1.0);
        settings.memory_limit = LIMIT;
        HELD.set((0, 0));
        let outcome = solve_with(&problem, settings);
        assert!((LIMIT * 3 / 4..LIMIT + 30_000).contains(&(HELD.get().1 as u64)), "{solver}: {:?}", HELD.get());
        assert_eq!(
            (outcome.status, &outcome.notes[0][..]),
            (Status::Stopped, "The search reached its memory limit of 1 MiB.")
        );
        assert!(outcome.value > 0.0 && at_most(optimum, outcome.upper_bound.unwrap()));
    }
}

#[test]
fn a_search_stops_when_the_system_has_no_more_memory() {
    let problem = endless();
    for solver in BEST_FIRST {
        let mut search = Search::new(&problem, Settings::new(solver, 1.0)).unwrap();
        search.advance(1_000_000);
        AVAILABLE.set(HELD.get().0 + 400_000);
        let done = search.advance(u64::MAX).done;
        AVAILABLE.set(isize::MAX);
        assert!(done && search.outcome(0.0).status == Status::Stopped);
        assert!(search.outcome(0.0).notes[0].contains("no more memory"), "{solver}");
    }
}

#[test]
fn every_search_survives_a_limit_of_nothing() {
    for seed in 0..10 {
        let case = Case::generic(Form::DenseFacility, "K", seed);
        for solver in solvers() {
            let mut settings = Settings::new(solver.id, 1.0);
            settings.memory_limit = 0;
            let outcome = solve_with(&case.problem, settings);
            assert!(at_most(case.value_of(&outcome.items), case.optimum));
            assert!(at_most(case.optimum, outcome.upper_bound.unwrap()), "{outcome:?}");
        }
    }
}
