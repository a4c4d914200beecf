//! The root of a search: a first incumbent, a first dive, the LP, and from what those show, how to go on.

use std::sync::Arc;

use super::dive::{Dive, Toolkit};
use super::diving::{self, dive_from};
use super::heuristics::first_incumbent;
use super::incumbent::Incumbent;
use super::node::{Label, Node, Subproblem, WarmStart};
use super::node_lp::NodeLp;
use super::portfolio;
use super::switches::Switches;
use super::tuning::{AT_ROOT, Effort, Finder};
use crate::bound::surrogate::Surrogate;
use crate::objective::Shape;
use crate::solver::run::Run;
use crate::table::Twins;

/// A table with more pairs is never searched before its LP is known.
pub(super) const SMALL_TABLE: u64 = 400_000;
/// The work of the first dive with up to so many items to choose, and with more. Unit tests go on to the LP.
const FEW_PICKS: usize = 16;
const FIRST_DIVE: (u64, u64) = if cfg!(test) { (20_000, 5_000) } else { (70_000_000, 5_000_000) };
/// Dives win where at most so many items are chosen and the LP's gap is over this share of one's worth.
const MOST_PICKS_FOR_DIVES: usize = 30;
const LOOSE_GAP: f64 = 0.25;
/// Without a table they bound by single gains alone, so the LP must also leave this share of their gap.
const BLACK_BOX_SHARE: f64 = 0.5;
/// The first local search may take this many times the work of greedy. With a relaxation, other heuristics follow.
const FIRST_SEARCH: (u64, u64) = (3, 20);

pub(super) struct Root {
    pub problem: Subproblem,
    /// As it was before any tuning.
    pub node: Node,
    pub finder: Finder,
    switches: Switches,
    shape: Shape,
    /// The LP's node, and the work that it has taken.
    pub tuned: Option<(Node, u64)>,
}

impl Root {
    /// `node.start` need not be set. It is where [`find_incumbent`](Self::find_incumbent) leaves it.
    pub(super) fn new(run: &Run, problem: Subproblem, mut node: Node, (incumbent, shape): (Incumbent, Shape)) -> Self {
        let (switches, root) = (Switches::of(run), &problem.root);
        node.label = Label {
            id: 0,
            set: root.items.clone(),
            value: if run.is_tracing() { incumbent.exact_value(&root.items, root.value()) } else { 0.0 },
        };
        let finder = Finder::new(incumbent, switches.heuristics, 0);
        Self { problem: Subproblem { is_shown: true, ..problem }, node, finder, switches, shape, tuned: None }
    }

    fn surrogate(&self) -> Surrogate {
        Surrogate::new(&self.problem.root.room, self.problem.reachable.clone())
    }

    /// Starts the node at a greedy set.
    pub(super) async fn find_incumbent(&mut self, run: &mut Run) {
        let (root, surrogate) = (&self.problem.root, self.surrogate());
        let effort = match self.problem.table() {
            Some(table) if table.pair_count() as u64 > SMALL_TABLE || !self.switches.dives => 0,
            Some(_) => FIRST_SEARCH.0,
            None if self.problem.relaxation.is_some() => 0,
            None => FIRST_SEARCH.1,
        };
        let greedy =
            first_incumbent(run, &mut self.finder.incumbent, (root, &self.node.live, &surrogate), effort).await;
        let set = root.items_of(&greedy.items);
        let duals = self.problem.duals_near(run, &set).await;
        self.node.start = Arc::new(WarmStart::new(duals, self.problem.item_count(), &set));
    }

    /// Tunes the LP. Returns whether it is still open.
    pub(super) async fn tune(&mut self, run: &mut Run, effort: Effort) -> bool {
        if let Some(table) = self.problem.table() {
            table.measure_spread(&self.problem.root.items_of(&self.finder.incumbent.items()));
        }
        let started = run.work_done();
        let mut lp = NodeLp::new(run, &self.problem, self.node.clone()).await;
        let mut is_open = self.finder.tune(run, &mut lp, effort).await;
        if is_open {
            self.finder.round(run, &lp).await;
            is_open = lp.node.bound > self.finder.incumbent.cutoff;
        }
        self.tuned = Some((lp.into_node(), run.work_done() - started));
        is_open
    }

    /// Searches until the cutoff is proven or the incumbent is overrated.
    pub(super) async fn search(mut self, run: &mut Run) {
        let mut incumbent = self.finder.incumbent.clone();
        let has_lp = self.switches.levels && self.problem.relaxation.is_some();
        let is_small = self.problem.table().is_none_or(|table| table.pair_count() as u64 <= SMALL_TABLE);
        let (mut nodes, mut diver) = (vec![self.node.clone()], None);
        if !has_lp || (self.switches.dives && is_small && self.tuned.is_none()) {
            let until = run.work_done() + if has_lp && self.picks() <= FEW_PICKS { FIRST_DIVE.0 } else { FIRST_DIVE.1 };
            let goes_on = |run: &mut Run, dive: &mut Dive| {
                let bound = dive.open_bound();
                dive.incumbent.prove_open(run, bound);
                if run.wants_bound() {
                    (run.open_nodes, run.memory_bytes) = (dive.depth() as u64, dive.bytes());
                }
                run.work_done() < until
            };
            let (dive, _) = diver.insert(self.diver(run).await);
            nodes = dive_from(run, (dive, &self.problem), self.node.clone(), goes_on).await;
        }
        if nodes.is_empty() || (has_lp && self.tuned.is_none() && !self.tune(run, AT_ROOT).await) {
            return incumbent.prove_open(run, f64::NEG_INFINITY);
        }
        let start = match self.tuned.take() {
            Some((tuned, work)) if !self.is_loose(&tuned, &nodes) => {
                return portfolio::search(run, (self.problem, tuned), self.finder, work).await;
            }
            Some((tuned, _)) => {
                // What the LP has fixed is given up, so its bound counts only down to the cutoff.
                nodes.iter_mut().for_each(|node| node.bound = node.bound.min(tuned.bound));
                tuned.start
            }
            None => self.node.start.clone(),
        };
        let diver = match diver {
            Some(diver) => diver,
            None => self.diver(run).await,
        };
        diving::search(run, self.problem, (nodes, start), diver).await;
        incumbent.prove_open(run, if incumbent.is_overrated() { f64::INFINITY } else { f64::NEG_INFINITY });
    }

    /// How many items the incumbent has beside the required ones.
    fn picks(&self) -> usize {
        self.finder.incumbent.items().len().saturating_sub(self.problem.root.items.len())
    }

    /// Whether the LP leaves so much that many cheap nodes beat few tuned ones. `dived` is what the first dive left.
    fn is_loose(&self, tuned: &Node, dived: &[Node]) -> bool {
        let (best, picks) = (self.finder.incumbent.value, self.picks());
        let worth = (best - self.problem.root.value()) / picks as f64;
        let black_box = dived.iter().map(|node| node.bound).fold(best, f64::max);
        let can_compete = self.problem.table().is_some() || tuned.bound - best > BLACK_BOX_SHARE * (black_box - best);
        can_compete && self.switches.dives && picks <= MOST_PICKS_FOR_DIVES && tuned.bound - best > LOOSE_GAP * worth
    }

    async fn diver(&self, run: &mut Run) -> (Dive, Toolkit) {
        let root = &self.problem.root;
        let twins = match self.problem.table() {
            Some(table) => Twins::find(run, table, root.room.rules()).await,
            None => Twins::default(),
        };
        let toolkit = Toolkit { surrogate: self.surrogate(), shape: self.shape, twins: twins.into() };
        (Dive::new(run, root, self.finder.incumbent.clone(), toolkit.clone()), toolkit)
    }
}
