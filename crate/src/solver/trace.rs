//! What a solver did, step by step, for those who want to watch it.

use serde::Serialize;

use super::partial::Partial;
use crate::bound::knapsack::{Piece, pack};

/// The most bytes of events that one search records.
const MOST_BYTES: usize = 48 << 20;
/// How many pieces a drawing shows beyond those packed.
const PIECES_LEFT_OUT: usize = 6;

/// Recorded events, oldest first.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Trace {
    /// The events.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "TraceEvent[]"))]
    pub events: Vec<Event>,
    /// Whether recording has ended at its cap, of events or of 48 MiB, while the search went on.
    pub truncated: bool,
}

/// What happened at a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Step {
    /// A depth-first or greedy method enters a new node.
    Visit,
    /// A new node goes on the heap.
    Push,
    /// A node comes off the heap.
    Pop,
    /// The node's bound is computed.
    Bound,
    /// `set` becomes the best so far, found at the node.
    Incumbent,
    /// The node gets no children, or no more of them.
    Prune,
    /// `items` are dropped from the node's candidates.
    Reduce,
    /// The node will have children, adding `items` in this order.
    Branch,
    /// All of the node's children are done.
    Leave,
    /// An anytime search starts again from an empty heap, at `alpha`.
    Restart,
    /// The search ends.
    Finish,
}

/// Why a node was pruned, items were dropped or the search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Reason {
    /// Alpha times the bound does not beat the incumbent.
    Bound,
    /// The same, seen before all gains were computed.
    EarlyBound,
    /// No candidate fits or gains.
    NoCandidates,
    /// The items do not fit.
    Misfit,
    /// The set was expanded before.
    Closed,
    /// The popped node has h = 0.
    Goal,
    /// The incumbent has reached alpha times the upper bound.
    Guarantee,
    /// Nothing is left to try.
    Exhausted,
    /// The memory limit is reached.
    Memory,
    /// The node is the best single item, which modified greedy compares with its sequence.
    BestSingle,
}

/// One step of a search.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "TraceEvent"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Event {
    /// What happened.
    pub step: Step,
    /// The node's number; the root is 0.
    pub node: u64,
    /// The node's parent, on the event that creates it.
    pub parent: Option<u64>,
    /// The node's items, in the order added.
    pub set: Vec<usize>,
    /// Their value.
    pub g: f64,
    /// The bound on what they can still gain.
    pub h: Option<f64>,
    /// What the solver ranks or prunes by: g + αh for best-first, g + h for depth-first.
    pub f: Option<f64>,
    /// The items that the step is about.
    pub items: Vec<usize>,
    /// Why.
    pub reason: Option<Reason>,
    /// The fractional knapsack behind the bound.
    pub knapsack: Option<KnapsackDrawing>,
    /// The best value so far.
    pub incumbent: f64,
    /// The best upper bound that the method has proven so far.
    pub upper_bound: Option<f64>,
    /// On a restart, the alpha of the round that begins.
    pub alpha: Option<f64>,
}

/// A fractional knapsack, in the instance's own units of cost.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct KnapsackDrawing {
    /// The budget left.
    pub capacity: f64,
    /// The packed pieces in greedy order, and the first few left out.
    pub pieces: Vec<DrawnPiece>,
}

/// One item of a [`KnapsackDrawing`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DrawnPiece {
    /// Its index.
    pub item: usize,
    /// The gain that the bound credits it with.
    pub gain: f64,
    /// Its cost.
    pub cost: f64,
    /// The share of it that is packed, from 0 to 1.
    pub fraction: f64,
}

impl Event {
    pub(crate) fn new(step: Step, node: u64, set: &[usize], g: f64) -> Self {
        Self {
            step,
            node,
            parent: None,
            set: set.to_vec(),
            g,
            h: None,
            f: None,
            items: Vec::new(),
            reason: None,
            knapsack: None,
            incumbent: 0.0,
            upper_bound: None,
            alpha: None,
        }
    }

    pub(crate) fn at(step: Step, node: u64, set: &Partial) -> Self {
        Self::new(step, node, &set.items, set.value())
    }

    pub(crate) fn child_of(self, parent: Option<u64>) -> Self {
        Self { parent, ..self }
    }

    /// Sets h, and f = g + `weight` × h.
    pub(crate) fn bounded(self, h: f64, weight: f64) -> Self {
        Self { h: Some(h), f: Some(self.g + weight * h), ..self }
    }

    pub(crate) fn about(self, items: impl IntoIterator<Item = usize>) -> Self {
        Self { items: items.into_iter().collect(), ..self }
    }

    pub(crate) fn because(self, reason: Reason) -> Self {
        Self { reason: Some(reason), ..self }
    }

    /// Draws pieces, in greedy order, in `capacity` units of the knapsack.
    pub(crate) fn drawn(self, pieces: &[Piece], knapsack: &crate::constraint::Knapsack, capacity: f64) -> Self {
        let written = |units: f64| knapsack.amount(units as u128).to_f64();
        let whole = pack(pieces, capacity).whole;
        let mut left = capacity;
        let draw = |(index, piece): (usize, &Piece)| {
            let cut = index == whole && piece.gain > 0.0;
            let fraction = if cut { left / piece.cost } else { f64::from(index < whole) };
            left -= piece.cost;
            DrawnPiece { item: piece.item, gain: piece.gain, cost: written(piece.cost), fraction }
        };
        let pieces = pieces.iter().take(whole + 1 + PIECES_LEFT_OUT).enumerate().map(draw).collect();
        Self { knapsack: Some(KnapsackDrawing { capacity: written(capacity), pieces }), ..self }
    }
}

/// What a trace may still take.
pub(super) struct Recorder {
    events_left: usize,
    bytes_left: usize,
}

impl Recorder {
    pub(super) fn new(events: usize) -> Self {
        Self { events_left: events, bytes_left: MOST_BYTES }
    }

    pub(super) fn admits(&mut self, event: &Event) -> bool {
        let pieces = event.knapsack.as_ref().map_or(0, |knapsack| knapsack.pieces.len());
        let bytes = size_of::<Event>() + 8 * (event.set.len() + event.items.len()) + size_of::<DrawnPiece>() * pieces;
        let admitted = self.events_left > 0 && bytes <= self.bytes_left;
        if admitted {
            self.events_left -= 1;
            self.bytes_left -= bytes;
        }
        admitted
    }
}
