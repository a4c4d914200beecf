use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use super::partial::Task;
use super::registry::{ROOT_BOUNDS, SolverInfo, Working};
use super::run::{Board, Ending, Progress, Run, TIE, lock};
use super::settings::Settings;
use super::trace::{Event, Reason, Step, Trace};
use crate::model::{Error, Objective, Outcome, Status};
use crate::problem::Problem;

/// The relative slack that results are allowed.
const TOLERANCE: f64 = 1e-9;

/// A solver at work on a problem. Stopping, pausing and time limits are the caller's loop around
/// [`advance`](Self::advance); how the work is sliced changes no result on one thread.
pub struct Search {
    problem: Problem,
    solver: &'static SolverInfo,
    alpha: f64,
    board: Arc<Mutex<Board>>,
    state: State,
}

enum State {
    Working(Working<'static>),
    Ended(Ending),
}

impl Search {
    /// Sets a search up, without starting it.
    pub fn new(problem: &Problem, mut settings: Settings) -> Result<Self, Error> {
        let solver = settings.check(problem)?;
        for switch in solver.switches {
            settings.switches.entry(switch.id.into()).or_insert(switch.default);
        }
        Ok(Self::start(problem, solver, settings))
    }

    /// A search that only computes every root bound that applies to the problem. Each joins [`Outcome::bounds`] as soon
    /// as it is known.
    pub fn root_bounds(problem: &Problem) -> Self {
        Self::start(problem, &ROOT_BOUNDS, Settings::new(ROOT_BOUNDS.id, 1.0))
    }

    fn start(problem: &Problem, solver: &'static SolverInfo, settings: Settings) -> Self {
        let progress = Progress {
            items: problem.required().to_vec(),
            value: problem.value(problem.required()),
            upper_bound: Some(problem.ceiling()).filter(|ceiling| ceiling.is_finite()),
            ..Progress::default()
        };
        let board = Arc::new(Mutex::new(Board { progress, ..Board::default() }));
        let alpha = settings.alpha;
        let state = State::Working(Box::pin(work(solver, problem.clone(), settings, board.clone())));
        Self { problem: problem.clone(), solver, alpha, board, state }
    }

    /// Searches for about `work` nanoseconds, counted in operations and not by a clock. Any allowance makes progress.
    pub fn advance(&mut self, work: u64) -> Progress {
        if let State::Working(working) = &mut self.state {
            lock(&self.board).allowance = work;
            if let Poll::Ready(ending) = working.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                self.state = State::Ended(ending);
                lock(&self.board).progress.done = true;
            }
        }
        self.progress()
    }

    /// Where the search stands.
    pub fn progress(&self) -> Progress {
        lock(&self.board).progress.clone()
    }

    /// The events recorded since the last call.
    pub fn take_trace(&mut self) -> Trace {
        let trace = &mut lock(&self.board).trace;
        Trace { events: std::mem::take(&mut trace.events), truncated: trace.truncated }
    }

    /// The result so far, which is [`Status::Stopped`] until the search is done. The caller keeps the time.
    pub fn outcome(&self, seconds: f64) -> Outcome {
        let board = lock(&self.board);
        let mut items = board.progress.items.clone();
        items.sort_unstable();
        let value = self.problem.value(&items);
        let (status, upper_bound) = self.judge(value, board.progress.upper_bound);
        let instance = self.problem.instance();
        let mut notes = board.notes.clone();
        if let Some(Objective::Cascade { samples, .. }) = instance.map(|instance| &instance.objective) {
            notes.push(format!(
                "The value and the guarantee are for the {samples} sampled graphs, not the true expectation."
            ));
        }
        Outcome {
            solver: self.solver.id.into(),
            status,
            value,
            upper_bound,
            nodes: board.progress.nodes,
            evaluations: board.progress.evaluations,
            seconds,
            alpha: self.alpha,
            total_distance: self.problem.total_distance(&items),
            distance_lower_bound: None,
            labels: instance
                .and_then(|instance| instance.items.as_ref())
                .map(|labels| items.iter().map(|&item| labels[item].clone()).collect()),
            items,
            bounds: board.bounds.clone(),
            notes,
        }
    }

    /// The status follows from the figures, never from the solver's word.
    fn judge(&self, value: f64, bound: Option<f64>) -> (Status, Option<f64>) {
        let bound = bound.map(|bound| if bound <= value * (1.0 + 4.0 * TIE) { value } else { bound });
        let status = match (&self.state, bound) {
            (State::Working(_) | State::Ended(Ending::MemoryLimit), _) => Status::Stopped,
            (_, Some(bound)) if self.solver.exact && bound <= value * (1.0 + TOLERANCE) => Status::Optimal,
            (_, Some(bound)) if self.solver.exact && self.alpha * bound <= value * (1.0 + TOLERANCE / 2.0) => {
                // Ties and rounding may leave the bound a hair too high for the inequality to hold as printed.
                let highest = if self.alpha > 0.0 { (value / self.alpha).next_down() } else { bound };
                return (Status::Guaranteed, Some(if self.alpha * bound <= value { bound } else { highest }));
            }
            _ => Status::Heuristic,
        };
        (status, bound)
    }
}

async fn work(solver: &'static SolverInfo, problem: Problem, settings: Settings, board: Arc<Mutex<Board>>) -> Ending {
    let mut run = Run::new(settings, board);
    let mut oracle = problem.oracle();
    loop {
        let share = oracle.prepare(run.work_left().max(1));
        run.preparing = (share < 1.0).then_some(share);
        if run.preparing.is_none() {
            break;
        }
        run.spend(run.work_left()).await;
    }
    run.restart_clock();
    let ending = (solver.start)(&mut run, Task::new(problem, oracle)).await;
    if ending == Ending::MemoryLimit {
        let megabytes = run.settings.memory_limit as f64 / f64::from(1 << 20);
        run.note(format!("The search reached its memory limit of {megabytes:.0} MiB."));
        run.record(|| Event::new(Step::Finish, 0, &[], 0.0).because(Reason::Memory));
    }
    run.publish();
    ending
}

impl std::fmt::Debug for Search {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Search").field("solver", &self.solver.id).field("progress", &self.progress()).finish()
    }
}
