//! A dive's open nodes, and the tables that they live on.

use std::sync::Arc;

use super::lazy::{Lazy, draw};
use super::tactics::{Tactic, Tactics};
use crate::bound::knapsack::Piece;
use crate::bound::levels::{Levels, Subgradient};
use crate::bound::surrogate::Surrogate;
use crate::objective::Shape;
use crate::solver::auto::heuristics::Tabu;
use crate::solver::auto::incumbent::Incumbent;
use crate::solver::auto::path::{Path, Residual};
use crate::solver::auto::switches::Switches;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};
use crate::table::{State, Twins};

/// The most bytes of levels kept for nodes to resume with. Past it they resume with their child's.
const MOST_SAVED_BYTES: u64 = 32 << 20;

/// What belongs to one residual.
#[derive(Clone, Default)]
pub(super) struct Stage {
    /// The residual's candidates. Each frame's live ones are a prefix, which its descendants only rearrange.
    pub live: Vec<usize>,
    pub levels: Levels,
    /// The gain of each item when the table was built; empty until the first node on it.
    pub first_gains: Vec<f64>,
}

/// A residual set aside for a smaller one, and the length of the path at which it waits.
pub(super) struct Shelved {
    pub residual: Residual,
    pub stage: Stage,
    pub length: usize,
}

pub(super) struct Frame {
    pub node: u64,
    /// A bound on the node's sets, other than those below its current child.
    pub bound: f64,
    pub live: usize,
    /// The length of the path, and the number of shelved residuals, at this node.
    pub length: usize,
    pub shelved: usize,
    pub saved: Option<Levels>,
    /// Whether a lazy search has just given up here.
    pub lazy_failed: bool,
    /// The twins of the item last branched on, to be left out with it.
    pub spent_class: Option<usize>,
}

/// A choice of tactic whose subtree is not finished yet.
pub(super) struct Trial {
    pub depth: usize,
    pub class: usize,
    pub tactic: Tactic,
    pub started: u64,
    /// What a lazy search used before it gave up.
    pub wasted: u64,
}

/// What has happened so far.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    /// Whether a node with tuned levels has branched. Until then the node at hand counts as the root.
    pub has_branched: bool,
    /// Whether any set has been ruled out by the cutoff.
    pub has_dropped: bool,
    /// Whether part of the tree lies outside this dive.
    pub is_shared: bool,
}

pub(super) enum Decision {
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

pub(in crate::solver::auto) struct Dive {
    pub(super) path: Path,
    pub(super) stage: Stage,
    pub(super) shelf: Vec<Shelved>,
    pub(super) frames: Vec<Frame>,
    pub(super) trials: Vec<Trial>,
    pub incumbent: Incumbent,
    pub(super) surrogate: Surrogate,
    pub(super) shape: Shape,
    pub(super) twins: Arc<Twins>,
    pub(super) tactics: Tactics,
    /// The current node's candidates with their gains, in greedy order.
    pub(super) pieces: Vec<Piece>,
    pub(super) reducer: crate::solver::depth_first::Reducer,
    pub(super) lazy: Lazy,
    pub(super) subgradient: Subgradient,
    pub(super) heuristics: Option<Heuristics>,
    pub(super) switches: Switches,
    pub(super) history: History,
    saved_bytes: u64,
}

/// What each heuristic has had of the work.
#[derive(Default)]
pub(super) struct Heuristics {
    pub tabu: Option<Tabu>,
    /// Where this thread's work began.
    pub started: u64,
    pub on_rounding: u64,
    pub on_tabu: u64,
}

/// What every thread's dives work with.
#[derive(Clone)]
pub(in crate::solver::auto) struct Toolkit {
    pub surrogate: Surrogate,
    pub shape: Shape,
    pub twins: Arc<Twins>,
}

/// An open node that a dive has handed back. Items have their numbers in the problem.
pub(in crate::solver::auto) struct Unfinished {
    pub node: u64,
    pub bound: f64,
    pub set: Vec<usize>,
    pub live: Vec<usize>,
}

impl Dive {
    /// The first dive of a search. It has no node yet.
    pub(in crate::solver::auto) fn new(run: &Run, root: &Path, incumbent: Incumbent, toolkit: Toolkit) -> Self {
        let (Toolkit { mut surrogate, shape, twins }, switches) = (toolkit, Switches::of(run));
        let has_items = |state: &&State| switches.heuristics && !state.table.ids.is_empty();
        let tabu = root.residual.state().filter(has_items).map(|state| Tabu::new(state, root, &surrogate));
        surrogate.forget_multipliers();
        Self {
            path: root.fork(),
            stage: Stage::default(),
            shelf: Vec::new(),
            frames: Vec::new(),
            trials: Vec::new(),
            incumbent,
            surrogate,
            shape,
            twins,
            tactics: Tactics::new(),
            pieces: Vec::new(),
            reducer: Default::default(),
            lazy: Lazy::default(),
            subgradient: Subgradient::default(),
            heuristics: switches.heuristics.then(|| Heuristics {
                tabu,
                started: run.work_done(),
                ..Heuristics::default()
            }),
            switches,
            history: History::default(),
            saved_bytes: 0,
        }
    }

    /// Takes over what another dive has learnt, to search a part of its tree on another thread.
    pub(in crate::solver::auto) fn assist(mut self, other: &Self) -> Self {
        self.heuristics.iter_mut().for_each(|heuristics| heuristics.tabu = None);
        let history = History { has_branched: true, has_dropped: true, is_shared: true };
        Self { tactics: other.tactics.clone(), history, ..self }
    }

    /// Makes the path's set the top node, with these candidates and slacks.
    pub(in crate::solver::auto) fn begin(
        &mut self,
        path: Path,
        (node, bound): (u64, f64),
        live: Vec<usize>,
        slack: &[f64],
    ) {
        let levels = path.residual.state().map(|state| Levels::new(slack.to_vec(), state.table.ids.len()));
        self.path = path;
        self.stage = Stage { live, levels: levels.unwrap_or_default(), first_gains: Vec::new() };
        self.push_frame(node, bound, self.stage.live.len());
    }

    /// Ends the dive, and returns what it has not searched.
    pub(in crate::solver::auto) fn hand_back(&mut self) -> Vec<Unfinished> {
        let unfinished = |frame: &Frame| {
            let shelved = self.shelf.get(frame.shelved);
            let (residual, stage) = shelved.map_or((&self.path.residual, &self.stage), |it| (&it.residual, &it.stage));
            let live = stage.live[..frame.live].iter().map(|&item| residual.id(item));
            let live = live.filter(|&id| frame.spent_class.is_none() || self.twins.class(id) != frame.spent_class);
            Unfinished {
                node: frame.node,
                bound: frame.bound,
                set: self.path.items[..frame.length].to_vec(),
                live: live.collect(),
            }
        };
        let nodes = self.frames.iter().filter(|frame| frame.bound > self.incumbent.cutoff).map(unfinished).collect();
        (self.history.is_shared, self.history.has_dropped, self.saved_bytes) = (true, true, 0);
        self.frames.clear();
        self.shelf.clear();
        self.trials.clear();
        nodes
    }

    pub(in crate::solver::auto) fn depth(&self) -> usize {
        self.frames.len()
    }

    /// A bound on the sets that this dive has yet to search.
    pub(in crate::solver::auto) fn open_bound(&self) -> f64 {
        self.frames.iter().map(|frame| frame.bound).fold(0.0, f64::max)
    }

    pub(in crate::solver::auto) fn bytes(&self) -> u64 {
        let residuals = self.shelf.iter().map(|shelved| &shelved.residual).chain([&self.path.residual]);
        let tables = residuals.filter_map(Residual::state).map(|state| state.table.bytes());
        tables.sum::<u64>() + self.saved_bytes
    }

    pub(super) fn push_frame(&mut self, node: u64, bound: f64, live: usize) {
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

    pub(super) fn save_levels(&mut self) {
        let bytes = self.stage.levels.bytes();
        if bytes > 0 && self.saved_bytes + bytes <= MOST_SAVED_BYTES {
            self.saved_bytes += bytes;
            self.frame_mut().saved = Some(self.stage.levels.clone());
        }
    }

    /// Ends the top node and goes back to its parent.
    pub(super) fn leave(&mut self, run: &mut Run) {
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
            (self.path.residual, self.stage) = (old.residual, old.stage);
            (old.length..self.path.items.len()).for_each(|_| self.path.forget_last());
        }
        self.path.truncate(length);
        if let Some(levels) = self.frame_mut().saved.take() {
            self.saved_bytes -= levels.bytes();
            self.stage.levels = levels;
        }
        if let Some(class) = self.frame_mut().spent_class.take() {
            self.retain_live(|tree, item| tree.twins.class(tree.path.residual.id(item)) != Some(class));
        }
    }

    pub(super) fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("a tree that is not done has a frame")
    }

    pub(super) fn live(&self) -> &[usize] {
        &self.stage.live[..self.frame().live]
    }

    /// Moves the items that fail the test out of the top frame's prefix.
    pub(super) fn retain_live(&mut self, keep: impl Fn(&Self, usize) -> bool) {
        let mut kept = 0;
        for at in 0..self.frame().live {
            if keep(self, self.stage.live[at]) {
                self.stage.live.swap(kept, at);
                kept += 1;
            }
        }
        self.frame_mut().live = kept;
    }

    pub(super) fn is_beaten(&self) -> bool {
        self.frame().bound <= self.incumbent.cutoff
    }

    pub(super) fn tighten(&mut self, run: &mut Run, bound: f64) {
        let frame = self.frame_mut();
        frame.bound = frame.bound.min(bound);
        if frame.node == 0 && !self.history.is_shared {
            let own = self.frame().bound;
            // Until something is dropped below the cutoff, the root's bound stands for every set.
            self.incumbent.prove(run, if self.history.has_dropped { own.max(self.incumbent.cutoff) } else { own });
        }
    }

    /// Records that the items between the frame's prefix and `before` are gone.
    pub(super) fn record_dropped(&self, run: &mut Run, before: usize) {
        let dropped = &self.stage.live[self.frame().live..before];
        if !dropped.is_empty() {
            let ids = dropped.iter().map(|&item| self.path.residual.id(item));
            run.record(|| self.event(Step::Reduce).about(ids).because(Reason::Bound));
        }
    }

    /// A bound event with the knapsack of these pieces.
    pub(super) fn drawn_bound(&self, gain: f64, pieces: &[Piece]) -> Event {
        let pieces = pieces.iter().map(|&piece| Piece { item: self.path.residual.id(piece.item), ..piece }).collect();
        draw(&self.surrogate, self.event(Step::Bound).bounded(gain, 1.0), &self.path.room, pieces)
    }

    pub(super) fn event(&self, step: Step) -> Event {
        self.path.event(step, self.frame().node)
    }
}
