//! Shares the tree among threads. They run only inside a slice, so between slices everything is still, and stopping,
//! progress and the bound work as on one thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::SeqCst};
use std::task::{Context, Waker};

use super::tree::{Job, Tree};
use crate::solver::registry::Working;
use crate::solver::run::{Ending, Run, Window, lock};

/// Threads start after this much work, so that a short search never pays for them. Unit tests share at once, to try
/// the sharing on problems small enough for brute force.
pub(super) const WORK_ALONE: u64 = if cfg!(test) { 0 } else { 10_000_000 };
/// A thread looks up from its work this often, to see whether the slice is over.
const STRETCH: u64 = 50_000;

/// What the threads share.
struct Exchange {
    jobs: Mutex<Vec<Job>>,
    /// Idle threads less waiting jobs.
    wanted: AtomicUsize,
    /// Jobs that are waiting or being searched.
    unfinished: AtomicUsize,
    /// For each thread, the bits of a bound on what it has yet to search.
    bounds: Vec<AtomicU64>,
}

/// The threads to search on, or `None` if there is no second one to be had.
pub(super) struct Pool {
    threads: usize,
    #[cfg(not(target_arch = "wasm32"))]
    own: rayon::ThreadPool,
}

impl Pool {
    /// The calling thread is one of them.
    #[cfg(not(target_arch = "wasm32"))]
    pub(super) fn start(threads: usize) -> Option<Self> {
        Some(Self { threads, own: rayon::ThreadPoolBuilder::new().num_threads(threads - 1).build().ok()? })
    }

    /// A page can start no thread from here; it lends those of `initThreadPool`.
    #[cfg(target_arch = "wasm32")]
    pub(super) fn start(threads: usize) -> Option<Self> {
        rayon::current_thread_index().is_none().then(|| Self { threads: threads.min(rayon::current_num_threads() + 1) })
    }

    fn scope<'scope>(&self, body: impl FnOnce(&rayon::Scope<'scope>)) {
        #[cfg(not(target_arch = "wasm32"))]
        self.own.in_place_scope(body);
        #[cfg(target_arch = "wasm32")]
        rayon::in_place_scope(body);
    }
}

/// Searches the rest of the tree on the pool's threads.
pub(super) async fn search(run: &mut Run, mut tree: Tree, pool: Pool) {
    let mut goal = tree.goal.clone();
    let mut trees: Vec<_> = (1..pool.threads).map(|_| tree.helper(run.work_done())).collect();
    trees.insert(0, tree);
    let exchange = Exchange {
        jobs: Mutex::default(),
        wanted: AtomicUsize::new(pool.threads - 1),
        unfinished: AtomicUsize::new(1),
        bounds: trees.iter().map(|tree| AtomicU64::new(tree.open_bound().to_bits())).collect(),
    };
    let (nodes, evaluations) = (run.nodes, run.evaluations);
    let start = |(index, tree)| -> (Option<Working>, Window) {
        let (run, window) = Window::open(run, STRETCH, pool.threads);
        (Some(Box::pin(work(run, tree, &exchange, index))), window)
    };
    let (mut workers, windows): (Vec<_>, Vec<_>) = trees.into_iter().enumerate().map(start).unzip();
    while workers.iter().any(Option::is_some) {
        run_slice(&pool, &mut workers, run.work_left().div_ceil(STRETCH));
        (run.nodes, run.evaluations, run.open_nodes, run.memory_bytes) = (nodes, evaluations, 0, 0);
        for progress in windows.iter().map(Window::progress) {
            run.offer(0, &progress.items, progress.value);
            run.nodes += progress.nodes;
            run.evaluations += progress.evaluations;
            run.open_nodes += progress.open_nodes;
            run.memory_bytes += progress.memory_bytes;
        }
        goal.update(run);
        let searching = exchange.bounds.iter().map(|bound| f64::from_bits(bound.load(SeqCst))).fold(0.0, f64::max);
        let open = lock(&exchange.jobs).iter().map(|job| job.bound).fold(searching, f64::max);
        run.prove(goal.overall(open));
        if workers.iter().any(Option::is_some) {
            run.spend(run.work_left()).await;
        }
    }
}

/// Ends the slice if a user's oracle panics, or the other threads would wait for that thread's job for ever.
struct EndOnPanic<'a>(&'a AtomicBool);

impl Drop for EndOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.store(true, SeqCst);
        }
    }
}

/// Runs every worker until the first has done its stretches, so that none waits for a slower one.
fn run_slice(pool: &Pool, workers: &mut [Option<Working>], stretches: u64) {
    let is_over = AtomicBool::new(false);
    let drive = |slot: &mut Option<Working>| {
        let Some(worker) = slot else { return };
        let _guard = EndOnPanic(&is_over);
        for _ in 0..stretches.max(1) {
            if worker.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready() {
                *slot = None;
                return;
            }
            if is_over.load(SeqCst) {
                return;
            }
        }
        is_over.store(true, SeqCst);
    };
    let (own, others) = workers.split_at_mut(1);
    pool.scope(|scope| {
        others.iter_mut().for_each(|slot| scope.spawn(|_| drive(slot)));
        drive(&mut own[0]);
    });
}

async fn work(mut run: Run, mut tree: Tree, exchange: &Exchange, index: usize) -> Ending {
    let publish_bound = |bound: f64| exchange.bounds[index].store(bound.to_bits(), SeqCst);
    while exchange.unfinished.load(SeqCst) > 0 {
        if tree.is_done() {
            match take_job(exchange) {
                Some(job) => {
                    publish_bound(job.bound);
                    tree.take_on(job);
                }
                None => run.spend(STRETCH).await,
            }
            continue;
        }
        tree.step(&mut run).await;
        if tree.is_done() {
            publish_bound(0.0);
            exchange.wanted.fetch_add(1, SeqCst);
            exchange.unfinished.fetch_sub(1, SeqCst);
        } else if exchange.wanted.load(SeqCst) > 0 {
            let mut jobs = lock(&exchange.jobs);
            if let Some(job) = (exchange.wanted.load(SeqCst) > 0).then(|| tree.split()).flatten() {
                exchange.wanted.fetch_sub(1, SeqCst);
                exchange.unfinished.fetch_add(1, SeqCst);
                jobs.push(job);
            }
        }
        if run.wants_bound() {
            publish_bound(tree.open_bound());
            tree.report_size(&mut run);
        }
    }
    tree.report_size(&mut run);
    run.publish();
    Ending::Finished
}

/// Waits for a job for about as long as a stretch of work takes.
fn take_job(exchange: &Exchange) -> Option<Job> {
    for _ in 0..40 {
        if let Some(job) = exchange.jobs.try_lock().ok().and_then(|mut jobs| jobs.pop()) {
            return Some(job);
        }
        if exchange.unfinished.load(SeqCst) == 0 {
            break;
        }
        // Reads that the compiler must keep; wasm has no instruction to pause.
        for _ in 0..2000 {
            exchange.wanted.load(SeqCst);
        }
        std::thread::yield_now();
    }
    None
}
