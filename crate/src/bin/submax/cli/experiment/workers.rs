//! Shares an experiment's runs out over threads, one run a thread at a time.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

use submax::experiment::{Experiment, Runner};
use submax::{Error, Outcome, Problem};

/// About a millisecond, which is then the most by which a run passes its limit.
const SLICE: u64 = 1_000_000;
const CLEAR_LINE: &str = "\r\x1b[K";

static ABANDONED: AtomicBool = AtomicBool::new(false);

/// Hyper-threads count as cores, and two runs on one core slow each other down.
pub fn default_count() -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    cores.min((cores / 2).max(2))
}

/// Records every run, unless one fails or Ctrl-C comes first.
pub fn run_all(
    experiment: &mut Experiment,
    problem: Option<&Problem>,
    threads: usize,
    memory_limit: u64,
) -> Result<(), Error> {
    if let Err(fault) = ctrlc::set_handler(|| ABANDONED.store(true, Ordering::Relaxed)) {
        tell!("submax: Ctrl-C will not keep the finished runs: {fault}\n");
    }
    let (plan, batches, next) = (&experiment.clone(), &experiment.batches(), &AtomicUsize::new(0));
    let threads = threads.min(batches.len());
    let (sender, outcomes) = mpsc::channel();
    std::thread::scope(|scope| {
        for sender in vec![sender; threads] {
            scope.spawn(move || {
                let mut runner = plan.runner(problem);
                for &run in std::iter::from_fn(|| batches.get(next.fetch_add(1, Ordering::Relaxed))).flatten() {
                    let measured = measure(&mut runner, run, plan.time_limit(run), memory_limit / threads as u64);
                    if measured.transpose().is_none_or(|outcome| sender.send((run, outcome)).is_err()) {
                        return;
                    }
                }
            });
        }
        let (shows_progress, planned) = (std::io::stderr().is_terminal(), plan.runs().len());
        let recorded = outcomes.into_iter().zip(1..).try_for_each(|((run, outcome), done)| {
            if shows_progress {
                tell!("{CLEAR_LINE}{done} of {planned} runs; Ctrl-C keeps them");
            }
            experiment.record(run, outcome?)
        });
        if shows_progress {
            tell!("{CLEAR_LINE}");
        }
        ABANDONED.store(true, Ordering::Relaxed);
        recorded
    })
}

/// `None` if the experiment was abandoned first.
fn measure(runner: &mut Runner, run: usize, time_limit: f64, memory_limit: u64) -> Result<Option<Outcome>, Error> {
    let mut once = || -> Result<Option<Outcome>, Error> {
        let mut search = runner.start(run, memory_limit)?;
        let start = Instant::now();
        while !ABANDONED.load(Ordering::Relaxed) {
            let (done, seconds) = (search.advance(SLICE).done, start.elapsed().as_secs_f64());
            if done || seconds >= time_limit {
                return search.checked_outcome(seconds).map(Some);
            }
        }
        Ok(None)
    };
    match once()? {
        Some(first) if Runner::is_too_short(&first) => {
            Ok(once()?.filter(|again| again.seconds < first.seconds).or(Some(first)))
        }
        outcome => Ok(outcome),
    }
}
