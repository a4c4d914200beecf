//! A solver's side of a search: its allowance, counters, incumbent, bound and trace.

use std::sync::{Arc, Mutex};

use serde::Serialize;

use super::partial::Partial;
use super::settings::Settings;
use super::trace::{Event, Reason, Recorder, Step, Trace};
use crate::model::{Error, NamedBound};
use crate::objective::Oracle;
use crate::problem::Problem;
use crate::team::{Team, lock};
use crate::work::{Meter, hand_back};

/// A bound within this share of the incumbent is a tie. It is above the rounding of a sum and far below the 1e-9 that
/// results promise.
pub(crate) const TIE: f64 = 1e-12;
/// Threads start after this much work, so that a short search never pays for them. Unit tests share at once, to try
/// the sharing on problems small enough for brute force.
const WORK_ALONE: u64 = if cfg!(test) { 1 } else { 10_000_000 };

/// Where a search stands.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Progress {
    /// Whether the search has ended.
    pub done: bool,
    /// The best feasible set so far.
    pub items: Vec<usize>,
    /// Its value.
    pub value: f64,
    /// No feasible set is worth more. Only an oracle of your own can start without one.
    pub upper_bound: Option<f64>,
    /// For a problem posed in distances, that set's total, once it has a site.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total_distance: Option<f64>,
    /// Under p-center, that set's worst distance, once it reaches every target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_distance: Option<f64>,
    /// No feasible set has a smaller total or worst distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance_lower_bound: Option<f64>,
    /// With a cover, that set's cost, once it reaches the share.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// With a cover, no set that reaches the share costs less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost_lower_bound: Option<f64>,
    /// Nodes pushed on the heap by a best-first search, or visited by a depth-first one.
    pub nodes: u64,
    /// Marginal gains computed.
    pub evaluations: u64,
    /// The size of the heap, or the depth of the stack.
    pub open_nodes: u64,
    /// The bytes that those nodes hold.
    pub memory_bytes: u64,
    /// The share done of the objective's set-up, while that lasts.
    pub preparing: Option<f64>,
}

/// Why a solver returned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    MemoryLimit,
}

/// The values that a search is after.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window {
    /// A set that is worth no more is of no use.
    pub floor: f64,
    /// Any set that is worth more ends the search.
    pub enough: f64,
}

impl Default for Window {
    fn default() -> Self {
        Self { floor: f64::NEG_INFINITY, enough: f64::INFINITY }
    }
}

/// What the solver and its [`Search`](super::Search) pass each other between slices.
#[derive(Default)]
pub(super) struct Board {
    pub allowance: u64,
    pub progress: Progress,
    pub bounds: Vec<NamedBound>,
    pub notes: Vec<String>,
    pub trace: Trace,
    pub work_done: u64,
    /// The best plans that are settled so far, best first.
    pub alternatives: Vec<Vec<usize>>,
    /// Why no plan answers the question, once that is proven.
    pub refusal: Option<Error>,
}

pub(crate) struct Run {
    pub settings: Settings,
    pub nodes: u64,
    pub evaluations: u64,
    pub open_nodes: u64,
    pub memory_bytes: u64,
    /// Every set's value is a multiple of this, if there is such a number.
    pub value_grid: Option<f64>,
    /// Only `auto` heeds it.
    pub window: Window,
    team: Option<Team>,
    preparing: Option<f64>,
    best: Vec<usize>,
    best_value: f64,
    /// Infinite until the solver has proven one. The oracle's ceiling is left out, so that each method is as its paper.
    upper_bound: f64,
    work_left: i64,
    work_done: u64,
    bound_is_stale: bool,
    recorder: Option<Recorder>,
    board: Arc<Mutex<Board>>,
}

impl Run {
    pub(super) fn new(settings: Settings, board: Arc<Mutex<Board>>) -> Self {
        let Progress { items, value, .. } = lock(&board).progress.clone();
        let mut run = Self {
            recorder: (settings.trace > 0).then(|| Recorder::new(settings.trace)),
            settings,
            nodes: 0,
            evaluations: 0,
            open_nodes: 0,
            memory_bytes: 0,
            value_grid: None,
            window: Window::default(),
            team: None,
            preparing: None,
            best: items,
            best_value: value,
            upper_bound: f64::INFINITY,
            work_left: 0,
            work_done: 0,
            bound_is_stale: true,
            board,
        };
        run.resume();
        run
    }

    /// The incumbent's value.
    #[inline]
    pub(crate) fn best_value(&self) -> f64 {
        self.best_value
    }

    pub(crate) fn best_items(&self) -> &[usize] {
        &self.best
    }

    /// The most that counts as equal to this value. It never reaches the next value of the grid.
    #[inline]
    pub(crate) fn with_ties(&self, value: f64) -> f64 {
        (value * (1.0 + TIE)).min(self.value_grid.map_or(f64::INFINITY, |grid| value + grid / 2.0))
    }

    /// A branch whose bound is at most this holds nothing that alpha asks for. Infinite at alpha 0.
    #[inline]
    pub(crate) fn cutoff(&self) -> f64 {
        if self.settings.alpha > 0.0 { self.with_ties(self.best_value) / self.settings.alpha } else { f64::INFINITY }
    }

    /// Makes a feasible set the incumbent if it is better. `node` is where it was found.
    #[inline]
    pub(crate) fn offer(&mut self, node: u64, items: &[usize], value: f64) {
        if value > self.best_value {
            self.best_value = value;
            self.best.clear();
            self.best.extend_from_slice(items);
            self.record(|| Event::new(Step::Incumbent, node, items, value));
        }
    }

    /// Makes a feasible set the incumbent, whatever it is worth.
    pub(super) fn adopt(&mut self, items: &[usize], value: f64) {
        (self.best, self.best_value) = (items.to_vec(), value);
    }

    /// Reports what only a planner's question has.
    pub(super) fn show(&mut self, write: impl FnOnce(&mut Board)) {
        write(&mut lock(&self.board));
    }

    /// Reports that no feasible set is worth more than the larger of `bound` and the incumbent.
    #[inline]
    pub(crate) fn prove(&mut self, bound: f64) {
        self.upper_bound = self.upper_bound.min(bound.max(self.best_value));
    }

    /// The best bound proven so far.
    pub(crate) fn upper_bound(&self) -> f64 {
        self.upper_bound.max(self.best_value)
    }

    /// True once a slice, and always while tracing: time to [`prove`](Self::prove) a bound that is dear to compute.
    #[inline]
    pub(crate) fn wants_bound(&mut self) -> bool {
        std::mem::take(&mut self.bound_is_stale) || self.is_tracing()
    }

    pub(crate) fn is_over_memory(&self) -> bool {
        self.memory_bytes > self.settings.memory_limit
    }

    /// Adds a sentence to the result.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        lock(&self.board).notes.push(note.into());
    }

    /// Adds a further bound to the result.
    pub(crate) fn name_bound(&mut self, name: &str, value: f64) {
        lock(&self.board).bounds.push(NamedBound { name: name.into(), value });
    }

    /// Counts about a nanosecond of work for each unit, without pausing.
    #[inline]
    pub(crate) fn charge(&mut self, work: u64) {
        self.work_left = self.work_left.saturating_sub_unsigned(work);
        self.work_done = self.work_done.wrapping_add(work);
    }

    /// The solver's clock: all the work that it has counted. Slicing does not change it.
    pub(crate) fn work_done(&self) -> u64 {
        self.work_done
    }

    pub(crate) fn work_left(&self) -> u64 {
        self.work_left.max(0) as u64
    }

    /// Counts work, and pauses if the allowance is spent. Every unbounded loop must pass through here.
    #[inline]
    pub(crate) async fn spend(&mut self, work: u64) {
        if self.count(work) {
            hand_back().await;
            self.resume();
        }
    }

    /// Replaces `gains` with the items' gains on top of the set, counting them and pausing as needed.
    pub(crate) async fn gains(&mut self, set: &mut Partial, items: &[usize], gains: &mut Vec<f64>) {
        const WORK_PER_BATCH: u64 = 200_000;
        let work = set.oracle.work_per_gain().max(1);
        let batch =
            if work * items.len() as u64 <= WORK_PER_BATCH { items.len() } else { (WORK_PER_BATCH / work) as usize };
        gains.resize(items.len(), 0.0);
        let mut done = 0;
        while done < items.len() {
            let end = items.len().min(done + batch.max(1));
            set.oracle.gains(&items[done..end], &mut gains[done..end]);
            self.evaluations += (end - done) as u64;
            self.spend((end - done) as u64 * work).await;
            done = end;
        }
    }

    /// One gain, counted and charged. The caller's loop must still pause.
    #[inline]
    pub(crate) fn gain(&mut self, set: &mut Partial, item: usize) -> f64 {
        self.evaluations += 1;
        self.charge(set.oracle.work_per_gain());
        set.oracle.gain(item)
    }

    #[inline]
    pub(crate) fn is_tracing(&self) -> bool {
        cfg!(feature = "trace") && self.recorder.is_some()
    }

    /// Records an event. It is built only while tracing, and must change nothing.
    #[inline]
    pub(crate) fn record(&mut self, event: impl FnOnce() -> Event) {
        if self.is_tracing() {
            self.keep(event());
        }
    }

    /// Records the end of a search that belongs to no node.
    pub(crate) fn finish(&mut self, reason: Reason) {
        self.record(|| Event::new(Step::Finish, 0, &[], 0.0).because(reason));
    }

    #[cold]
    fn keep(&mut self, mut event: Event) {
        event.incumbent = self.best_value;
        event.upper_bound = Some(self.upper_bound()).filter(|bound| bound.is_finite());
        let trace = &mut lock(&self.board).trace;
        if self.recorder.as_mut().is_some_and(|recorder| recorder.admits(&event)) {
            trace.events.push(event);
        } else {
            trace.truncated = true;
            self.recorder = None;
        }
    }

    /// The problem's oracle, set up. That work depends on the slices, so it is left off the solver's clock.
    pub(super) async fn prepare(&mut self, problem: &Problem) -> Box<dyn Oracle> {
        let structure = problem.structure();
        self.value_grid = structure.as_ref().and_then(|structure| structure.value_grid());
        let (mut oracle, before) = (problem.oracle(), self.work_done);
        loop {
            let (team, bytes, work) = (self.team(), self.settings.memory_limit, self.work_left().max(1));
            let share = structure.as_ref().map_or(1.0, |structure| structure.prepare(&team, bytes, work));
            let share = if share < 1.0 { share } else { oracle.prepare(work) };
            self.preparing = (share < 1.0).then_some(share);
            if self.preparing.is_none() {
                self.work_done = before;
                return oracle;
            }
            self.spend(self.work_left()).await;
        }
    }

    /// A run for a search of its own, on the same threads, that pauses after every `allowance` of work.
    pub(super) fn nested(&mut self, allowance: u64) -> (Self, Arc<Mutex<Board>>) {
        let board = Arc::new(Mutex::new(Board { allowance, ..Board::default() }));
        // A few may be open at once.
        let settings = Settings { memory_limit: self.settings.memory_limit / 2, ..self.settings.clone() };
        (Self { team: Some(self.team()).filter(|team| team.size() > 1), ..Self::new(settings, board.clone()) }, board)
    }

    /// A run for another thread, with the same incumbent and clock, that pauses after every `allowance` of work.
    pub(super) fn helper(&self, allowance: u64, threads: usize) -> (Self, Arc<Mutex<Board>>) {
        let progress = Progress { items: self.best.clone(), value: self.best_value, ..Progress::default() };
        let board = Arc::new(Mutex::new(Board { allowance, progress, ..Board::default() }));
        let settings =
            Settings { threads: 1, memory_limit: self.settings.memory_limit / threads as u64, ..self.settings.clone() };
        let Self { work_done, value_grid, window, .. } = *self;
        (Self { work_done, value_grid, window, ..Self::new(settings, board.clone()) }, board)
    }

    #[cold]
    pub(super) fn publish(&self) {
        let board = &mut *lock(&self.board);
        board.work_done = self.work_done;
        let progress = &mut board.progress;
        progress.items.clone_from(&self.best);
        progress.value = self.best_value;
        let bound = self.upper_bound.min(progress.upper_bound.unwrap_or(f64::INFINITY));
        progress.upper_bound = bound.is_finite().then_some(bound);
        progress.nodes = self.nodes;
        progress.evaluations = self.evaluations;
        progress.open_nodes = self.open_nodes;
        progress.memory_bytes = self.memory_bytes;
        progress.preparing = self.preparing;
    }
}

impl Meter for Run {
    #[inline]
    fn count(&mut self, work: u64) -> bool {
        self.charge(work);
        if self.work_left <= 0 {
            self.publish();
        }
        self.work_left <= 0
    }

    fn resume(&mut self) {
        self.work_left = i64::try_from(lock(&self.board).allowance).unwrap_or(i64::MAX);
        self.bound_is_stale = true;
    }

    fn work_done(&self) -> u64 {
        self.work_done
    }

    fn team(&mut self) -> Team {
        // A step of preparing may be far longer than the slice that it is charged.
        let is_early = self.work_done + 1 < WORK_ALONE && self.preparing.is_none();
        if self.settings.threads == 1 || self.settings.trace > 0 || is_early {
            return Team::default();
        }
        self.team.get_or_insert_with(|| Team::start(self.settings.threads)).clone()
    }
}
