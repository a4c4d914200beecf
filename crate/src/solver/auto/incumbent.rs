//! The best set of one search, shared by its threads.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

use super::cutoff::Cutoff;
use crate::problem::Problem;
use crate::solver::run::Run;
use crate::team::lock;

/// A table's value of a set that is within this share of the true one differs by rounding alone.
const ROUNDING: f64 = 1e-14;

/// What a search's sets and bounds mean to the user.
#[derive(Clone)]
pub(super) enum Scope {
    Whole,
    /// The search is on a table that may overrate a set. Its bounds hold, but its sets must be evaluated again.
    Truncated(Problem),
    /// It is on a part, in terms of its own.
    Part,
}

struct Shared {
    best: Mutex<(Vec<usize>, f64)>,
    /// How often `best` has changed.
    version: AtomicU64,
    is_overrated: AtomicBool,
}

/// One thread's view.
#[derive(Clone)]
pub(super) struct Incumbent {
    shared: Arc<Shared>,
    version: u64,
    rule: Cutoff,
    scope: Scope,
    /// Whether sets up to the cutoff were dropped before this search began, so that no bound of its own covers them.
    pub has_dropped: bool,
    pub value: f64,
    /// A node whose bound is at most this can be dropped.
    pub cutoff: f64,
}

impl Incumbent {
    pub(super) fn new((items, value): (Vec<usize>, f64), rule: Cutoff, scope: Scope) -> Self {
        let shared = Shared { best: Mutex::new((items, value)), version: 0.into(), is_overrated: false.into() };
        Self { shared: Arc::new(shared), version: 0, rule, scope, has_dropped: false, value, cutoff: rule.above(value) }
    }

    /// Starts from the run's best set.
    pub(super) fn of(run: &Run, rule: Cutoff, scope: Scope) -> Self {
        Self::new((run.best_items().to_vec(), run.best_value()), rule, scope)
    }

    /// One that starts from another set, keeps what it finds to itself, and takes any improvement whatever α is.
    pub(super) fn apart(&self, start: (Vec<usize>, f64)) -> Self {
        Self::new(start, self.rule.exact(), Scope::Part)
    }

    pub(super) fn items(&self) -> Vec<usize> {
        lock(&self.shared.best).0.clone()
    }

    /// Takes in what other threads have found.
    #[inline]
    pub(super) fn refresh(&mut self) {
        let version = self.shared.version.load(SeqCst);
        if version != self.version {
            (self.version, self.value) = (version, lock(&self.shared.best).1);
            self.cutoff = self.rule.above(self.value);
        }
    }

    /// Keeps a feasible set if it is better. `node` is where it was found.
    #[inline]
    pub(super) fn offer(&mut self, run: &mut Run, node: u64, items: &[usize], value: f64) {
        if value > self.value {
            self.accept(run, node, items, value);
        }
    }

    #[cold]
    fn accept(&mut self, run: &mut Run, node: u64, items: &[usize], mut value: f64) {
        let exact = self.exact_value(items, value);
        if value > exact * (1.0 + ROUNDING) && matches!(self.scope, Scope::Truncated(_)) {
            self.shared.is_overrated.store(true, SeqCst);
        } else {
            value = exact;
        }
        if let Scope::Truncated(problem) = &self.scope {
            run.charge(problem.instance().map_or(0, |instance| 150 * instance.objective.target_count() as u64));
        }
        if !matches!(self.scope, Scope::Part) {
            run.offer(node, items, exact);
        }
        let mut best = lock(&self.shared.best);
        if value > best.1 {
            *best = (items.to_vec(), value);
            self.shared.version.fetch_add(1, SeqCst);
        }
        drop(best);
        self.refresh();
    }

    /// The true value of a set that the search takes to be worth `value`.
    pub(super) fn exact_value(&self, items: &[usize], value: f64) -> f64 {
        if let Scope::Truncated(problem) = &self.scope { problem.value(items) } else { value }
    }

    /// Whether a best set was not worth what the table said. The search then cannot close its gap.
    pub(super) fn is_overrated(&self) -> bool {
        self.shared.is_overrated.load(SeqCst)
    }

    /// Reports a bound on every set of this search, those that it has dropped included.
    pub(super) fn prove(&self, run: &mut Run, bound: f64) {
        if !matches!(self.scope, Scope::Part) {
            run.prove(self.rule.round_down(bound.max(if self.has_dropped { self.cutoff } else { self.value })));
        }
    }

    /// Reports a bound on the sets that are neither searched nor dropped. It must have been read before this call.
    pub(super) fn prove_open(&mut self, run: &mut Run, bound: f64) {
        self.refresh();
        self.prove(run, bound.max(self.cutoff));
    }
}
