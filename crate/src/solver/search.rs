use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use super::judge::{self, Figures};
use super::partial::Task;
use super::pruning::without_needless;
use super::registry::{ROOT_BOUNDS, SolverInfo};
use super::run::{Board, Ending, Progress, Run};
use super::settings::{DEFAULT_SOLVER, Settings};
use super::trace::{Event, Reason, Step, Trace};
use crate::model::{Error, Objective, Outcome, Status};
use crate::problem::Problem;
use crate::team::lock;
use crate::work::Pausable;

/// The least that a search on points keeps for each site and each target, whatever the solver.
const BYTES_PER_POINT: u64 = 100;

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
    Working(Pausable<'static, Ending>),
    Ended(Ending),
}

impl Search {
    /// Sets a search up, without starting it.
    pub fn new(problem: &Problem, mut settings: Settings) -> Result<Self, Error> {
        let solver = settings.check(problem)?;
        check_memory(problem, settings.memory_limit)?;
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
        let mut progress = lock(&self.board).progress.clone();
        judge::settle(&self.problem, &mut progress);
        progress
    }

    /// The events recorded since the last call.
    pub fn take_trace(&mut self) -> Trace {
        let trace = &mut lock(&self.board).trace;
        Trace { events: std::mem::take(&mut trace.events), truncated: trace.truncated }
    }

    /// The result so far, which is [`Status::Stopped`] until the search is done. The caller keeps the time.
    ///
    /// Its set is checked against the constraints and evaluated afresh. If that contradicts the solver, the error is
    /// an [`Error::Internal`]: a fault in Submax, or in an oracle of your own.
    pub fn checked_outcome(&self, seconds: f64) -> Result<Outcome, Error> {
        let (items, reported) = self.reported();
        judge::check_feasible(&self.problem, &items)?;
        let items = without_needless(&self.problem, &items);
        let mut figures = Figures::checked(&self.problem, &items, &reported)?;
        let (in_distance, mut notes) = (self.solver.id == DEFAULT_SOLVER, lock(&self.board).notes.clone());
        let status = match self.state {
            State::Working(_) | State::Ended(Ending::MemoryLimit) => Status::Stopped,
            State::Ended(_) if self.solver.exact => figures.judge(self.alpha, in_distance),
            State::Ended(_) => Status::Heuristic,
        };
        if figures.distance_lower_bound < figures.total_distance {
            notes.extend(distance_note(status, in_distance).map(String::from));
        }
        if let Some(Objective::Cascade { samples, .. }) = self.problem.instance().map(|instance| &instance.objective) {
            notes.push(format!(
                "The value and the guarantee are for the {samples} sampled graphs, not the true expectation."
            ));
        }
        let bounds = lock(&self.board).bounds.clone();
        notes.extend(self.problem.instance().iter().flat_map(|instance| instance.import_warnings.clone()));
        Ok(Outcome { status, bounds, notes, ..self.stopped(items, figures, seconds) })
    }

    /// As [`checked_outcome`](Self::checked_outcome). After an internal error it is [`Status::Stopped`] with a feasible
    /// set and no bound, and its note is the error.
    pub fn outcome(&self, seconds: f64) -> Outcome {
        self.checked_outcome(seconds).unwrap_or_else(|error| {
            let (mut items, _) = self.reported();
            if judge::check_feasible(&self.problem, &items).is_err() {
                items = self.problem.required().to_vec();
                items.sort_unstable();
            }
            let figures = Figures::unproven(&self.problem, &items);
            Outcome { notes: vec![error.to_string()], ..self.stopped(items, figures, seconds) }
        })
    }

    /// The solver's set in rising order, and its figures as it left them.
    fn reported(&self) -> (Vec<usize>, Progress) {
        let mut progress = lock(&self.board).progress.clone();
        progress.items.sort_unstable();
        (std::mem::take(&mut progress.items), progress)
    }

    fn stopped(&self, items: Vec<usize>, figures: Figures, seconds: f64) -> Outcome {
        let Progress { nodes, evaluations, .. } = lock(&self.board).progress;
        let labels = self.problem.instance().and_then(|instance| instance.items.as_ref());
        Outcome {
            solver: self.solver.id.into(),
            status: Status::Stopped,
            value: figures.value,
            upper_bound: figures.upper_bound,
            nodes,
            evaluations,
            seconds,
            alpha: self.alpha,
            total_distance: figures.total_distance,
            distance_lower_bound: figures.distance_lower_bound,
            labels: labels.map(|labels| items.iter().map(|&item| labels[item].clone()).collect()),
            items,
            bounds: Vec::new(),
            notes: Vec::new(),
        }
    }
}

/// What a reader must know of a search that has ended with a gap in distance.
fn distance_note(status: Status, in_distance: bool) -> Option<&'static str> {
    match (status, in_distance) {
        (Status::Heuristic, true) => Some(
            "The total distance is so small beside the longest one that rounding hides the rest of the proof. \
             Its lower bound holds.",
        ),
        (Status::Optimal | Status::Guaranteed, false) => Some(
            "This method's guarantee is on the distance saved against the longest one. Of the distance itself, only \
             the lower bound is proven. With auto, α holds in distance.",
        ),
        _ => None,
    }
}

/// Points are small to store, so they can be read where a search on them would not fit.
fn check_memory(problem: &Problem, limit: u64) -> Result<(), Error> {
    let Some(points) = problem.instance().and_then(|instance| instance.objective.points()) else { return Ok(()) };
    let (sites, demand) = (points.sites.len(), points.demand.len());
    let needed = BYTES_PER_POINT * (sites + demand) as u64;
    if needed <= limit {
        return Ok(());
    }
    let (needed, limit) = (needed.div_ceil(1 << 20), limit >> 20);
    let cause = format!(
        "a search on {sites} sites and {demand} points needs at least {needed} MiB, and may use {limit} MiB; \
         raise the limit, or use fewer points"
    );
    Err(Error::input("memory limit", cause))
}

async fn work(solver: &'static SolverInfo, problem: Problem, settings: Settings, board: Arc<Mutex<Board>>) -> Ending {
    let mut run = Run::new(settings, board);
    run.value_grid = problem.structure().and_then(|structure| structure.value_grid());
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
