//! One thread's depth-first search. A node takes an item, and when that child is done goes on without it.

mod bounding;
mod heuristics;
#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
mod sharing;
mod shrinking;
mod tuning;

use std::sync::Arc;

pub(super) use self::heuristics::Heuristics;
#[cfg(any(not(target_arch = "wasm32"), feature = "wasm-threads"))]
pub(super) use self::sharing::Job;
use super::goal::Goal;
use super::ground::Ground;
use super::lazy::Lazy;
use super::levels::{Descent, Levels};
use super::path::Path;
use super::presolve::Twins;
use super::prices::Prices;
use super::tactics::{Tactic, Tactics};
use crate::bound::knapsack::Piece;
use crate::objective::Shape;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};

/// The most bytes of levels kept for nodes to resume with. Past it they resume with their child's.
const MOST_SAVED_BYTES: u64 = 32 << 20;

/// What belongs to one ground.
#[derive(Clone, Default)]
pub(super) struct Stage {
    /// The ground's candidates. Each frame's live ones are a prefix, which its descendants only rearrange.
    pub live: Vec<usize>,
    pub levels: Levels,
    /// The gain of each item when the table was built; empty until the first node on it.
    first_gains: Vec<f64>,
}

/// A ground set aside for a smaller one, and the length of the path at which it waits.
struct Shelved {
    ground: Ground,
    stage: Stage,
    length: usize,
}

struct Frame {
    node: u64,
    /// A bound on the node's sets, other than those below its current child.
    bound: f64,
    live: usize,
    /// The length of the path, and the number of shelved grounds, at this node.
    length: usize,
    shelved: usize,
    saved: Option<Levels>,
    /// Whether a lazy search has just given up here.
    lazy_failed: bool,
    /// The twins of the item last branched on, to be left out with it.
    spent_class: Option<usize>,
}

/// A choice of tactic whose subtree is not finished yet.
struct Trial {
    depth: usize,
    class: usize,
    tactic: Tactic,
    started: u64,
    /// What a lazy search used before it gave up.
    wasted: u64,
}

/// What has happened so far.
#[derive(Clone, Copy, Default)]
struct History {
    /// Whether a node with tuned levels has branched. Until then the node at hand counts as the root.
    has_branched: bool,
    /// Whether any set has been ruled out by the cutoff.
    has_dropped: bool,
    /// Whether other threads hold part of the tree.
    is_shared: bool,
}

enum Decision {
    Prune(Reason),
    /// Pruned, and already recorded as such.
    Done,
    /// The node has changed, so look at it again.
    Again,
    /// Every better set has these items.
    Force(Vec<usize>),
    /// `without` bounds the sets that lack the item.
    Branch {
        item: usize,
        without: f64,
    },
}

pub(super) struct Tree {
    path: Path,
    stage: Stage,
    shelf: Vec<Shelved>,
    frames: Vec<Frame>,
    trials: Vec<Trial>,
    pub goal: Goal,
    prices: Prices,
    shape: Shape,
    twins: Arc<Twins>,
    tactics: Tactics,
    /// The current node's candidates with their gains, in greedy order.
    pieces: Vec<Piece>,
    reducer: crate::solver::depth_first::Reducer,
    lazy: Lazy,
    descent: Descent,
    heuristics: Option<Heuristics>,
    uses_levels: bool,
    uses_lazy_nodes: bool,
    history: History,
    saved_bytes: u64,
}

/// What every thread's tree starts with.
pub(super) struct Setting {
    pub goal: Goal,
    pub prices: Prices,
    pub shape: Shape,
    pub twins: Arc<Twins>,
    pub heuristics: Option<Heuristics>,
    pub uses_levels: bool,
    pub uses_lazy_nodes: bool,
}

impl Stage {
    pub(super) fn new(live: Vec<usize>, levels: Levels) -> Self {
        Self { live, levels, first_gains: Vec::new() }
    }
}

impl Tree {
    /// A tree with no node yet.
    pub(super) fn new(
        path: Path,
        Setting { goal, prices, shape, twins, heuristics, uses_levels, uses_lazy_nodes }: Setting,
    ) -> Self {
        Self {
            path,
            stage: Stage::default(),
            shelf: Vec::new(),
            frames: Vec::new(),
            trials: Vec::new(),
            goal,
            prices,
            shape,
            twins,
            tactics: Tactics::new(),
            pieces: Vec::new(),
            reducer: Default::default(),
            lazy: Lazy::default(),
            descent: Descent::default(),
            heuristics,
            uses_levels,
            uses_lazy_nodes,
            history: History::default(),
            saved_bytes: 0,
        }
    }

    /// Makes the path's set the root, with all of the stage's items as candidates.
    pub(super) fn plant(&mut self, node: u64, stage: Stage, bound: f64) {
        self.shelf.clear();
        self.stage = stage;
        self.push_frame(node, bound, self.stage.live.len());
    }

    pub(super) fn is_done(&self) -> bool {
        self.frames.is_empty()
    }

    /// A bound on the sets that this tree has yet to search.
    pub(super) fn open_bound(&self) -> f64 {
        self.frames.iter().map(|frame| frame.bound).fold(0.0, f64::max)
    }

    pub(super) fn report_size(&self, run: &mut Run) {
        run.open_nodes = self.frames.len() as u64;
        run.memory_bytes = self.bytes();
    }

    fn bytes(&self) -> u64 {
        let grounds = self.shelf.iter().map(|shelved| &shelved.ground).chain([&self.path.ground]);
        let tables = grounds.map(|ground| if let Ground::Table(state) = ground { state.table.bytes() } else { 0 });
        tables.sum::<u64>() + self.saved_bytes
    }

    /// Works on the top node until it is pruned or has a child.
    pub(super) async fn step(&mut self, run: &mut Run) {
        match self.decide(run).await {
            Decision::Again => {}
            Decision::Done => self.leave(run),
            Decision::Prune(reason) => {
                let gain = if reason == Reason::NoCandidates { 0.0 } else { self.frame().bound - self.path.value() };
                run.record(|| self.event(Step::Prune).bounded(gain.max(0.0), 1.0).because(reason));
                self.leave(run);
            }
            Decision::Force(items) => self.enter(run, &items, f64::NEG_INFINITY).await,
            Decision::Branch { item, without } => self.enter(run, &[item], without).await,
        }
    }

    async fn enter(&mut self, run: &mut Run, items: &[usize], without: f64) {
        run.record(|| self.event(Step::Branch).about(items.iter().map(|&item| self.path.ground.id(item))));
        self.history.has_dropped = true;
        let mut taken = items.to_vec();
        taken.sort_unstable();
        self.retain_live(|_, item| taken.binary_search(&item).is_err());
        let Frame { node: parent, bound, live, .. } = *self.frame();
        if without > self.goal.cutoff {
            self.frame_mut().spent_class = self.twins.class(self.path.ground.id(items[0]));
            self.save_levels();
        }
        let work = 3 * self.path.work_per_gain();
        for &item in items {
            let gain = self.path.gain(run, item, work).await;
            self.path.add(item, gain);
        }
        self.frame_mut().bound = bound.min(without);
        let node = run.nodes;
        run.nodes += 1;
        self.push_frame(node, bound, live);
        run.record(|| self.event(Step::Visit).child_of(Some(parent)));
        run.offer(node, &self.path.items, self.path.value());
    }

    fn push_frame(&mut self, node: u64, bound: f64, live: usize) {
        let (length, shelved) = (self.path.items.len(), self.shelf.len());
        self.frames.push(Frame {
            node,
            bound,
            live,
            length,
            shelved,
            saved: None,
            lazy_failed: false,
            spent_class: None,
        });
    }

    fn save_levels(&mut self) {
        let bytes = self.stage.levels.bytes();
        if bytes > 0 && self.saved_bytes + bytes <= MOST_SAVED_BYTES {
            self.saved_bytes += bytes;
            self.frame_mut().saved = Some(self.stage.levels.clone());
        }
    }

    /// Ends the top node and goes back to its parent.
    fn leave(&mut self, run: &mut Run) {
        while let Some(trial) = self.trials.pop_if(|trial| trial.depth == self.frames.len()) {
            let work = run.work_done() - trial.started;
            self.tactics.learn(
                trial.class,
                trial.tactic,
                work,
                if trial.tactic == Tactic::Lazy { trial.wasted } else { work },
            );
        }
        self.frames.pop();
        let Some(&Frame { length, shelved, .. }) = self.frames.last() else { return };
        if let Some(old) = self.shelf.drain(shelved..).next() {
            (self.path.ground, self.stage) = (old.ground, old.stage);
            (old.length..self.path.items.len()).for_each(|_| self.path.forget_last());
        }
        self.path.truncate(length);
        if let Some(levels) = self.frame_mut().saved.take() {
            self.saved_bytes -= levels.bytes();
            self.stage.levels = levels;
        }
        if let Some(class) = self.frame_mut().spent_class.take() {
            self.retain_live(|tree, item| tree.twins.class(tree.path.ground.id(item)) != Some(class));
        }
    }

    fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a tree that is not done has a frame")
    }

    fn live(&self) -> &[usize] {
        &self.stage.live[..self.frame().live]
    }

    /// Moves the items that fail the test out of the top frame's prefix.
    fn retain_live(&mut self, keep: impl Fn(&Self, usize) -> bool) {
        let mut kept = 0;
        for at in 0..self.frame().live {
            if keep(self, self.stage.live[at]) {
                self.stage.live.swap(kept, at);
                kept += 1;
            }
        }
        self.frame_mut().live = kept;
    }

    /// A bound event with the knapsack of these pieces.
    fn drawn_bound(&self, gain: f64, pieces: &[Piece]) -> Event {
        let pieces = pieces.iter().map(|&piece| Piece { item: self.path.ground.id(piece.item), ..piece }).collect();
        self.prices.draw(self.event(Step::Bound).bounded(gain, 1.0), &self.path.room, pieces)
    }

    fn event(&self, step: Step) -> Event {
        self.path.event(step, self.frame().node)
    }
}
