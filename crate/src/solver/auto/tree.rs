//! Best-first branch and bound on the LP. Several threads may work on one tree.

use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard};

use super::branching::{PseudoCosts, split};
use super::incumbent::Incumbent;
use super::node::{Label, Node, Origin, Subproblem};
use super::node_lp::NodeLp;
use super::node_queue::NodeQueue;
use super::tuning::{AT_NODE, Effort, Finder};
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};
use crate::team::lock;

/// The fractions of one node in so many are rounded.
const NODES_PER_ROUNDING: u64 = 3;
/// Roughly tuned nodes keep their parent's bound, and the gap that the user sees would stand still. So for each degree
/// of staleness, tuning goes on until this share of the usual residual is left.
const SHARE_WHEN_STALE: f64 = 0.3;
/// A bound is fresh once it has come this share of the way from the parent's to the estimate.
const FRESH: f64 = 0.5;

pub(super) struct Tree {
    pub problem: Subproblem,
    queue: Mutex<NodeQueue>,
    pseudo_costs: PseudoCosts,
    /// How many nodes have been taken up.
    nodes: AtomicU64,
}

/// When a turn at a tree ends at the latest: at a time on the run's clock, or at a count of the tree's nodes.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub work: u64,
    pub nodes: u64,
}

impl Tree {
    pub(super) fn new(
        problem: Subproblem,
        nodes: impl IntoIterator<Item = Node>,
        most_bytes: u64,
        pseudo_costs: PseudoCosts,
    ) -> Self {
        let mut queue = NodeQueue::new(most_bytes);
        nodes.into_iter().for_each(|node| queue.push(node));
        Self { pseudo_costs, problem, queue: Mutex::new(queue), nodes: 0.into() }
    }

    pub(super) fn queue(&self) -> MutexGuard<'_, NodeQueue> {
        lock(&self.queue)
    }

    /// A bound on the sets that are neither searched nor dropped.
    pub(super) fn bound(&self) -> f64 {
        self.queue().bound()
    }

    pub(super) fn nodes(&self) -> u64 {
        self.nodes.load(SeqCst)
    }

    /// Tells the user where the search stands. `own_bytes` are held outside the queue.
    pub(super) fn report(&self, run: &mut Run, incumbent: &mut Incumbent, own_bytes: u64) {
        let queue = self.queue();
        let bound = queue.bound();
        (run.open_nodes, run.memory_bytes) = (queue.len() as u64, queue.bytes() + own_bytes);
        drop(queue);
        incumbent.prove_open(run, bound);
    }

    /// Works on nodes until the limit, or until none is waiting.
    pub(super) async fn search(&self, run: &mut Run, finder: &mut Finder, limit: Limit) {
        while run.work_done() < limit.work && self.nodes() < limit.nodes && !finder.incumbent.is_overrated() {
            finder.incumbent.refresh();
            let Some((node, ticket)) = self.queue().pop(finder.incumbent.cutoff) else { return };
            let children = self.expand(run, finder, node).await;
            self.queue().replace(ticket, children.into_iter().flatten());
            if self.problem.is_shown {
                self.report(run, &mut finder.incumbent, self.problem.table().map_or(0, |table| table.bytes()));
            }
        }
    }

    async fn expand(&self, run: &mut Run, finder: &mut Finder, mut node: Node) -> Option<[Node; 2]> {
        let (number, parent) = (self.nodes.fetch_add(1, SeqCst), node.start.clone());
        if self.problem.is_shown && matches!(node.origin, Some(Origin { is_up: true, .. })) {
            self.visit(run, finder, &mut node);
        }
        let (inherited, share) = (node.bound, AT_NODE.share * SHARE_WHEN_STALE.powi(node.staleness));
        let mut lp = NodeLp::new(run, &self.problem, node).await;
        let mut is_open = finder.tune(run, &mut lp, Effort { share, ..AT_NODE }).await;
        let is_stale = self.problem.is_shown && inherited - lp.node.bound < FRESH * (inherited - lp.point.estimate);
        lp.node.staleness = if is_stale { (lp.node.staleness + 1).min(3) } else { (lp.node.staleness - 1).max(0) };
        let best = finder.incumbent.value;
        if let Some(origin) = lp.node.origin {
            let reached = if is_open { lp.point.estimate.min(lp.node.bound).max(best) } else { best };
            self.pseudo_costs.learn(&self.problem, origin, &parent.fractions, parent.estimate - reached);
        }
        if is_open && number % NODES_PER_ROUNDING == 0 {
            finder.round(run, &lp).await;
            is_open = lp.node.bound > finder.incumbent.cutoff;
        }
        // A node that holds no set above the cutoff may have no bound of its own.
        let bound = if is_open { lp.node.bound } else { lp.node.bound.min(finder.incumbent.cutoff) };
        let bounded = |event: Event| Event::bounded(event.clone(), (bound - event.g).max(0.0), 1.0);
        self.record(run, &lp.node.label, Step::Bound, bounded);
        if !is_open {
            self.record(run, &lp.node.label, Step::Prune, |event| bounded(event).because(Reason::Bound));
            return None;
        }
        let branch = self.pseudo_costs.choose(run, &mut lp, finder.incumbent.value).await;
        let ids = branch.items.iter().map(|&item| self.problem.root.residual.id(item));
        self.record(run, &lp.node.label, Step::Branch, |event| event.about(ids));
        Some(split(lp.into_node(), branch))
    }

    /// Counts a node that has taken something, and names it.
    fn visit(&self, run: &mut Run, finder: &Finder, node: &mut Node) {
        let parent = std::mem::replace(&mut node.label.id, run.nodes);
        run.nodes += 1;
        if run.is_tracing() {
            let mut path = self.problem.root.fork();
            for &item in &node.taken {
                let gain = path.residual.gain(item);
                path.add(item, gain);
            }
            (node.label.value, node.label.set) = (finder.incumbent.exact_value(&path.items, path.value()), path.items);
        }
        self.record(run, &node.label, Step::Visit, |event| event.child_of(Some(parent)));
    }

    fn record(&self, run: &mut Run, label: &Label, step: Step, detail: impl FnOnce(Event) -> Event) {
        if self.problem.is_shown {
            run.record(|| detail(Event::new(step, label.id, &label.set, label.value)));
        }
    }
}
