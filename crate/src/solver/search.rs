use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use super::judge::{self, Figures};
use super::partial::Task;
use super::planning::{self, judge_plan};
use super::pruning::without_needless;
use super::registry::{ROOT_BOUNDS, SolverInfo};
use super::run::{Board, Ending, Progress, Run};
use super::settings::{DEFAULT_SOLVER, Settings};
use super::trace::{Event, Reason, Step, Trace};
use crate::check;
use crate::model::{Error, Objective, Outcome, Status};
use crate::problem::Problem;
use crate::question::Question;
use crate::starter;
use crate::team::lock;
use crate::work::Pausable;

/// The least that a search on points keeps for each site and each target, whatever the solver.
const BYTES_PER_POINT: u64 = 100;

/// A solver at work on a problem. Stopping, pausing and time limits are the caller's loop around
/// [`advance`](Self::advance); how the work is sliced changes no result on one thread.
pub struct Search {
    problem: Problem,
    question: Question,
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
        starter::leave_out_if(settings.alternatives > 0);
        let question = Question::of(problem)?;
        if let Question::Cover(goal) = &question {
            goal.check(problem)?;
        }
        Ok(Self::start((problem, question), solver, settings))
    }

    /// A search that only computes every root bound that applies to the problem. Each joins [`Outcome::bounds`] as soon
    /// as it is known.
    pub fn root_bounds(problem: &Problem) -> Self {
        Self::start((problem, Question::Most), &ROOT_BOUNDS, Settings::new(ROOT_BOUNDS.id, 1.0))
    }

    fn start((problem, question): (&Problem, Question), solver: &'static SolverInfo, settings: Settings) -> Self {
        let (value, ceiling) = match question {
            Question::Center => (0.0, problem.longest_distance()),
            _ => (problem.value(problem.required()), problem.ceiling()),
        };
        let progress = Progress {
            items: problem.required().to_vec(),
            value,
            upper_bound: Some(ceiling).filter(|ceiling| ceiling.is_finite()),
            ..Progress::default()
        };
        let board = Arc::new(Mutex::new(Board { progress, ..Board::default() }));
        let alpha = settings.alpha;
        let (own_board, asked) = (board.clone(), (problem.clone(), question.clone()));
        let state = State::Working(Box::pin(async move { work(solver, asked, Run::new(settings, own_board)).await }));
        Self { problem: problem.clone(), question, solver, alpha, board, state }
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
    /// an [`Error::Internal`]: a fault in Submax, or in an oracle of your own. If the search has proven that no plan
    /// within the constraints answers the question, the error is an [`Error::Input`].
    pub fn checked_outcome(&self, seconds: f64) -> Result<Outcome, Error> {
        let (problem, (mut items, mut reported)) = (&self.problem, self.reported());
        let (refusal, plans) = self.read(|board| (board.refusal.clone(), board.alternatives.clone()));
        refusal.map_or(Ok(()), Err)?;
        judge::check_feasible(problem, &items)?;
        if let Some(first) = plans.first() {
            items.clone_from(first);
            reported.value = problem.value(first);
        } else if matches!(self.question, Question::Most) {
            items = without_needless(problem, &items);
        }
        let mut outcome = self.unproven(&items, seconds);
        problem.instance().map_or(Ok(()), |instance| check::confirm(instance, &items, &outcome))?;
        let is_finished = matches!(self.state, State::Ended(Ending::Finished));
        starter::leave_out_if(!matches!(self.question, Question::Most));
        match self.question {
            Question::Most => self.judge_value(&mut outcome, (&items, &reported), is_finished)?,
            _ => judge_plan(problem, &self.question, &mut outcome, (&items, &reported), is_finished)?,
        }
        for set in &plans {
            judge::check_feasible(problem, set)?;
            outcome.alternatives.push(problem.figures_of(&self.question, set));
        }
        if !is_finished && !plans.is_empty() {
            outcome.notes.push(format!("The search was stopped after the best {} of the plans.", plans.len()));
        }
        if let Some(Objective::Cascade { samples, .. }) = problem.instance().map(|instance| &instance.objective) {
            outcome.notes.push(format!(
                "The value and the guarantee are for the {samples} sampled graphs, not the true expectation."
            ));
        }
        outcome.notes.splice(..0, self.read(|board| board.notes.clone()));
        outcome.notes.extend(problem.instance().iter().flat_map(|instance| instance.import_warnings.clone()));
        Ok(Outcome { bounds: self.read(|board| board.bounds.clone()), ..outcome })
    }

    /// As [`checked_outcome`](Self::checked_outcome). After an error it is [`Status::Stopped`] with a feasible set and
    /// no bound, and its note is the error.
    pub fn outcome(&self, seconds: f64) -> Outcome {
        self.checked_outcome(seconds).unwrap_or_else(|error| {
            let (mut items, _) = self.reported();
            if judge::check_feasible(&self.problem, &items).is_err() {
                items = self.problem.required().to_vec();
                items.sort_unstable();
            }
            Outcome { notes: vec![error.to_string()], ..self.unproven(&items, seconds) }
        })
    }

    fn judge_value(&self, outcome: &mut Outcome, claim: (&[usize], &Progress), is_finished: bool) -> Result<(), Error> {
        let (mut figures, in_distance) =
            (Figures::checked(&self.problem, claim.0, claim.1)?, self.solver.id == DEFAULT_SOLVER);
        if is_finished {
            outcome.status = if self.solver.exact { figures.judge(self.alpha, in_distance) } else { Status::Heuristic };
        }
        if figures.distance_lower_bound < figures.total_distance {
            outcome.notes.extend(distance_note(outcome.status, in_distance).map(String::from));
        }
        (outcome.value, outcome.upper_bound) = (figures.value, figures.upper_bound);
        (outcome.total_distance, outcome.distance_lower_bound) = (figures.total_distance, figures.distance_lower_bound);
        Ok(())
    }

    fn read<T>(&self, read: impl FnOnce(&Board) -> T) -> T {
        read(&lock(&self.board))
    }

    /// The solver's set in rising order, and its figures as it left them.
    fn reported(&self) -> (Vec<usize>, Progress) {
        let mut progress = self.read(|board| board.progress.clone());
        progress.items.sort_unstable();
        (std::mem::take(&mut progress.items), progress)
    }

    /// A set's own figures, with nothing claimed for it.
    fn unproven(&self, set: &[usize], seconds: f64) -> Outcome {
        let (nodes, evaluations) = self.read(|board| (board.progress.nodes, board.progress.evaluations));
        let plan = self.problem.figures_of(&self.question, set);
        let (ranking, gains) = self.problem.ranking(set).unzip();
        Outcome {
            solver: self.solver.id.into(),
            status: Status::Stopped,
            items: plan.items,
            value: plan.value,
            upper_bound: None,
            nodes,
            evaluations,
            seconds,
            alpha: self.alpha,
            total_distance: plan.total_distance,
            distance_lower_bound: None,
            share: plan.share,
            value_before: plan.value_before,
            max_distance: plan.max_distance,
            cost: plan.cost.filter(|_| plan.feasible),
            cost_lower_bound: None,
            labels: plan.labels,
            ranking,
            gains,
            alternatives: Vec::new(),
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

async fn work(solver: &'static SolverInfo, (problem, question): (Problem, Question), mut run: Run) -> Ending {
    let oracle = run.prepare(&problem).await;
    let ending = if matches!(question, Question::Most) && run.settings.alternatives == 0 {
        if solver.exact && !run.settings.start.is_empty() {
            let start = problem.fitting(&run.settings.start);
            run.offer(0, &start, problem.value(&start));
        }
        (solver.start)(&mut run, Task::new(problem, oracle)).await
    } else {
        let planned: Pausable<Ending> = {
            starter::leave_out_if(true);
            Box::pin(planning::solve(&mut run, problem, question))
        };
        planned.await
    };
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
