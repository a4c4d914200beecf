//! What a best-first search works on, and its nodes.

use std::sync::Arc;

use super::path::Path;
use crate::bound::levels::LevelRelaxation;
use crate::bound::relaxation::Relaxation;
use crate::bound::side_rows::{MARGIN, SideRow};
use crate::constraint::{Reachable, Room};
use crate::solver::run::Run;
use crate::table::Table;

/// The ratio of dual to primal steps to start with. From 0.015 to 0.1 all converge.
const FIRST_WEIGHT: f64 = 0.03;
const EXACT_IN_DOUBLES: u128 = 1 << 52;

/// The whole problem or a part of it. Items have the numbers of its root.
pub(super) struct Subproblem {
    pub root: Path,
    pub relaxation: Option<Box<dyn Relaxation>>,
    pub rows: Vec<SideRow>,
    pub reachable: Arc<Reachable>,
    /// What a typical item is worth at least, where prices cannot tell.
    pub least_scale: f64,
    /// Whether its nodes are the ones that the user sees counted and traced.
    pub is_shown: bool,
}

impl Subproblem {
    /// On a table, its relaxation is the level bound.
    pub(super) fn new(root: Path, reachable: Arc<Reachable>) -> Self {
        let items = (0..root.residual.oracle().item_count()).map(|item| (item, root.residual.id(item)));
        let (rows, relaxation) = (SideRow::of(&root.room, items), root.residual.state().map(LevelRelaxation::boxed));
        Self { root, relaxation, rows, reachable, least_scale: 0.0, is_shown: false }
    }

    /// Duals to start from, if these items are a good set. There are none without a relaxation.
    pub(super) async fn duals_near(&self, run: &mut Run, set: &[usize]) -> Vec<f64> {
        let Some(relaxation) = &self.relaxation else { return Vec::new() };
        relaxation.duals_near(run, set).await
    }

    pub(super) fn item_count(&self) -> usize {
        self.root.residual.oracle().item_count()
    }

    pub(super) fn table(&self) -> Option<&Arc<Table>> {
        self.root.residual.state().map(|state| &state.table)
    }
}

/// The relaxation below these further items.
pub(super) async fn taking(run: &mut Run, mut relaxation: Box<dyn Relaxation>, items: &[usize]) -> Box<dyn Relaxation> {
    for &item in items {
        relaxation.take(item);
        run.spend(3 * relaxation.work_per_gain()).await;
    }
    relaxation
}

/// The most that the costs of a set can add up to in the first knapsack.
pub(super) fn capacity(room: &Room, reachable: &Reachable) -> f64 {
    let left = room.left(0);
    if left < EXACT_IN_DOUBLES { reachable.at_most(left as u64) as f64 } else { left as f64 * MARGIN }
}

/// Where the tuning of a node resumes.
#[derive(Clone)]
pub(super) struct WarmStart {
    pub duals: Vec<f64>,
    pub fractions: Vec<f64>,
    /// The items that the last steps could use.
    pub working: Vec<usize>,
    /// For the subproblem's side rows, and then the node's own.
    pub multipliers: Vec<f64>,
    /// Of the first knapsack, once it is known.
    pub price: Option<f64>,
    /// Dual steps over primal ones, and a factor on the former that falls if the steps make no headway.
    pub weight: f64,
    pub damping: f64,
    /// About the LP's value.
    pub estimate: f64,
}

impl WarmStart {
    /// At a good set.
    pub(super) fn new(duals: Vec<f64>, items: usize, set: &[usize]) -> Self {
        let mut fractions = vec![0.0; items];
        set.iter().for_each(|&item| fractions[item] = 1.0);
        let (multipliers, estimate) = (Vec::new(), f64::NEG_INFINITY);
        Self {
            duals,
            fractions,
            working: Vec::new(),
            multipliers,
            price: None,
            weight: FIRST_WEIGHT,
            damping: 1.0,
            estimate,
        }
    }

    /// For a table that was built of these items, which are in rising order.
    pub(super) fn on(&self, table: &Table, items: &[usize]) -> Self {
        let (duals, fractions) = (table.inherit(&self.duals), items.iter().map(|&item| self.fractions[item]).collect());
        let working = self.working.iter().filter_map(|item| items.binary_search(item).ok()).collect();
        Self { duals, fractions, working, multipliers: self.multipliers.clone(), estimate: f64::NEG_INFINITY, ..*self }
    }
}

/// A node's name in the trace. It keeps it while it only loses candidates.
#[derive(Clone, Default)]
pub(super) struct Label {
    pub id: u64,
    /// Empty unless the search is traced.
    pub set: Vec<usize>,
    pub value: f64,
}

/// The branching that made a node, for the pseudo-costs.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// The one that the cluster was round. An area has none.
    pub item: Option<usize>,
    pub is_up: bool,
}

#[derive(Clone)]
pub(super) struct Node {
    pub label: Label,
    pub origin: Option<Origin>,
    pub bound: f64,
    pub depth: usize,
    /// It rises with each ancestor whose bound lagged behind its LP, and falls with each other.
    pub staleness: i32,
    pub taken: Vec<usize>,
    pub live: Vec<usize>,
    /// How many items its sets have of some clusters and areas.
    pub clusters: Vec<Arc<SideRow>>,
    pub start: Arc<WarmStart>,
}

impl Node {
    pub(super) fn root(live: Vec<usize>, start: WarmStart, bound: f64) -> Self {
        let (label, taken, clusters) = Default::default();
        Self { label, origin: None, bound, depth: 0, staleness: 0, taken, live, clusters, start: Arc::new(start) }
    }

    /// The warm start counts as its own, though siblings share one.
    pub(super) fn bytes(&self) -> u64 {
        let WarmStart { duals, fractions, working, multipliers, .. } = &*self.start;
        let lists = self.taken.len() + self.live.capacity() + self.clusters.len() + working.len();
        (size_of::<Self>() + 8 * (lists + duals.len() + fractions.len() + multipliers.len())) as u64
    }
}
