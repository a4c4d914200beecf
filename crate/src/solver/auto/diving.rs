//! Hybrid best-first search (Allouche et al., 2015): dive from the open node with the best bound for a while, and hand
//! back what is left. The nodes stay as cheap as depth-first ones, the bound keeps falling, and threads share the queue.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::dive::{Dive, Toolkit};
use super::node::{Label, Node, Subproblem, WarmStart};
use super::tree::Tree;
use crate::solver::parallel::{Worker, side_by_side, wait};
use crate::solver::run::Run;
use crate::work::{Meter, Pausable};

/// A dive lasts for this much work, or for this share of all so far. Unit tests hand back on the smallest problems.
const LEAST_DIVE: u64 = if cfg!(test) { 5_000 } else { 20_000_000 };
const DIVES_PER_DOUBLING: u64 = 32;
/// It is cut short after this share of that, if another thread has nothing to do.
const SHORTEST_SHARE: u64 = 64;

/// Dives from the node while `goes_on`, which is asked after each step. Returns the nodes that are left.
pub(super) async fn dive_from(
    run: &mut Run,
    (dive, problem): (&mut Dive, &Subproblem),
    node: Node,
    mut goes_on: impl FnMut(&mut Run, &mut Dive) -> bool,
) -> Vec<Node> {
    let root = &problem.root;
    dive.begin(root.with(run, &node.taken).await, (node.label.id, node.bound), node.live, &node.start.duals);
    loop {
        dive.step(run).await;
        if dive.depth() == 0 || !goes_on(run, dive) {
            break;
        }
    }
    let nodes = dive.hand_back().into_iter().map(|open| Node {
        label: Label { id: open.node, ..Label::default() },
        bound: open.bound,
        taken: root.items_of(&open.set),
        live: root.items_of(&open.live),
        origin: None,
        depth: 0,
        staleness: 0,
        clusters: Vec::new(),
        start: node.start.clone(),
    });
    let nodes: Vec<_> = nodes.collect();
    run.spend(nodes.iter().map(|node| 20 * (node.live.len() + node.taken.len()) as u64).sum()).await;
    nodes
}

struct Shared {
    tree: Tree,
    is_anyone_idle: AtomicBool,
}

impl Worker<(&Shared, u64)> for Dive {
    fn work<'a>(
        &'a mut self,
        run: &'a mut Run,
        &(Shared { tree, is_anyone_idle }, until): &'a (&Shared, u64),
    ) -> Pausable<'a, ()> {
        Box::pin(async move {
            while run.work_done() < until && tree.bound() > self.incumbent.cutoff && !self.incumbent.is_overrated() {
                let Some((node, ticket)) = tree.queue().pop(self.incumbent.cutoff) else {
                    is_anyone_idle.store(true, Relaxed);
                    wait(run).await;
                    self.incumbent.refresh();
                    continue;
                };
                let (started, is_full) = (run.work_done(), tree.queue().is_full());
                let length = LEAST_DIVE.max(started / DIVES_PER_DOUBLING);
                let goes_on = |run: &mut Run, dive: &mut Dive| {
                    if run.wants_bound() {
                        tree.queue().tighten(&ticket, dive.open_bound());
                        let bytes = dive.bytes();
                        tree.report(run, &mut dive.incumbent, bytes);
                    }
                    let work = run.work_done() - started;
                    let is_wanted = work > length / SHORTEST_SHARE && is_anyone_idle.load(Relaxed);
                    dive.depth() == 1 || !(is_wanted || (work > length && !is_full))
                };
                let left = dive_from(run, (self, &tree.problem), node, goes_on).await;
                tree.queue().replace(ticket, left);
                is_anyone_idle.store(false, Relaxed);
                tree.report(run, &mut self.incumbent, 0);
            }
        })
    }
}

/// Searches these nodes to the end, each from the same duals.
pub(super) async fn search(
    run: &mut Run,
    problem: Subproblem,
    (nodes, start): (Vec<Node>, Arc<WarmStart>),
    (mut dive, toolkit): (Dive, Toolkit),
) {
    let nodes = nodes.into_iter().map(|node| Node { start: start.clone(), ..node });
    let shared = Shared {
        tree: Tree::new(problem, nodes, run.settings.memory_limit / 2, Default::default()),
        is_anyone_idle: false.into(),
    };
    // From here on no one dive has the whole tree.
    dive.hand_back();
    let mut dives = vec![dive];
    while shared.tree.bound() > dives[0].incumbent.cutoff && !dives[0].incumbent.is_overrated() {
        for _ in dives.len()..run.team().size() {
            let (root, first) = (&shared.tree.problem.root, &dives[0]);
            dives.push(Dive::new(run, root, first.incumbent.clone(), toolkit.clone()).assist(first));
        }
        // Threads may yet join a search that has only just begun.
        let until = if dives.len() == 1 { run.work_done() + 1 } else { u64::MAX };
        side_by_side(run, &mut dives, &(&shared, until)).await;
        shared.tree.report(run, &mut dives[0].incumbent, 0);
    }
}
