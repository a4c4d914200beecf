//! Runs several parts of a solver side by side. They run only inside a slice, so between slices everything is still, and
//! stopping, progress and the bound work as on one thread.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::task::{Context, Waker};

use super::run::Run;
use crate::team::{Team, lock};
use crate::work::{Meter, Pausable};

/// A thread looks up from its work this often, to see whether the slice is over.
const STRETCH: u64 = 50_000;
/// However long the caller's slices are, the threads' figures are gathered after this many stretches.
const MOST_STRETCHES: u64 = 1000;

/// A part of a solver, with what it keeps between turns.
pub(super) trait Worker<Job: Sync>: Send {
    /// Any bound that it proves must hold for the whole problem.
    fn work<'a>(&'a mut self, run: &'a mut Run, job: &'a Job) -> Pausable<'a, ()>;
}

/// Lets each worker work, on the run's threads, until all have returned.
pub(super) async fn side_by_side<Job: Sync>(run: &mut Run, workers: &mut [impl Worker<Job>], job: &Job) {
    if let [worker] = workers {
        return worker.work(run, job).await;
    }
    let (team, count, nodes, evaluations) = (run.team(), workers.len(), run.nodes, run.evaluations);
    let (mut tasks, mut boards) = (Vec::<Option<Pausable<()>>>::new(), Vec::new());
    for worker in workers {
        let (mut own, board) = run.helper(STRETCH, count);
        boards.push(board);
        tasks.push(Some(Box::pin(async move {
            worker.work(&mut own, job).await;
            own.publish();
        })));
    }
    while tasks.iter().any(Option::is_some) {
        let work = run_slice(&team, &mut tasks, run.work_left().div_ceil(STRETCH).clamp(1, MOST_STRETCHES));
        (run.nodes, run.evaluations, run.open_nodes, run.memory_bytes) = (nodes, evaluations, 0, 0);
        for board in &boards {
            let progress = &lock(board).progress;
            run.offer(0, &progress.items, progress.value);
            run.prove(progress.upper_bound.unwrap_or(f64::INFINITY));
            run.nodes += progress.nodes;
            run.evaluations += progress.evaluations;
            run.open_nodes = run.open_nodes.max(progress.open_nodes);
            run.memory_bytes = run.memory_bytes.max(progress.memory_bytes);
        }
        run.spend(work).await;
    }
}

/// Waits a few microseconds for another thread.
pub(super) async fn wait(run: &mut Run) {
    const SPINS: u64 = 10_000;
    // Wasm has no instruction to pause.
    (0..SPINS).for_each(|spin| _ = std::hint::black_box(spin));
    std::thread::yield_now();
    run.spend(SPINS / 2).await;
}

/// Ends the slice if a user's oracle panics, or the other threads would wait for that thread's node for ever.
struct EndOnPanic<'a>(&'a AtomicBool);

impl Drop for EndOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.store(true, SeqCst);
        }
    }
}

/// Runs every task until the first has done its stretches, so that none waits for a slower one. Returns the work.
fn run_slice(team: &Team, tasks: &mut [Option<Pausable<()>>], stretches: u64) -> u64 {
    let (is_over, most) = (AtomicBool::new(false), std::sync::atomic::AtomicU64::new(0));
    team.each(tasks.iter_mut(), |slot| {
        let Some(task) = slot else { return };
        let _guard = EndOnPanic(&is_over);
        for done in 1..=stretches {
            most.fetch_max(done, SeqCst);
            if task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready() {
                *slot = None;
                return;
            }
            if is_over.load(SeqCst) {
                return;
            }
        }
        is_over.store(true, SeqCst);
    });
    most.into_inner() * STRETCH
}
