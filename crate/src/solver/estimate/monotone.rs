//! The heuristics for a monotone objective under one knapsack, each with the feasible set that it finds on the way.

use super::Ranking;
use super::curvature::curvature;
use crate::bound::approximation::{curvature_ratio, knapsack_ratio};
use crate::bound::greedy_path::GreedyPath;
use crate::bound::knapsack::{Piece, pack};
use crate::solver::partial::{Partial, Task};
use crate::solver::run::Run;
use crate::solver::trace::Event;
use crate::solver::walk;

/// Which bound to compute.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::solver) enum Rule {
    /// Δ, the fractional knapsack alone. It completes nothing.
    Delta,
    /// u_mod.
    Modular,
    /// u_dom.
    Dominant,
    /// u_dom on a greedy sequence that ends at the first item that does not fit.
    DominantToMisfit,
    /// u_app.
    Approximate,
    /// Λ.
    Lambda,
}

pub(in crate::solver) struct Estimator {
    rule: Rule,
    has_equal_costs: bool,
    /// The candidates on top of the node's set.
    own: Ranking,
    /// The same on top of the greedy sequence so far.
    later: Ranking,
    /// The node's set and then its completion, with their value.
    completed: (Vec<usize>, f64),
    /// While tracing: the greedy prefix at which Λ is reached, and the pieces there.
    tightest: (Vec<usize>, Vec<Piece>),
    pub(super) path: GreedyPath,
}

impl Estimator {
    pub(in crate::solver) fn new(rule: Rule, task: &Task) -> Self {
        let units = &task.set.room.budget().units;
        Self {
            rule,
            has_equal_costs: task.candidates.windows(2).all(|pair| units[pair[0]] == units[pair[1]]),
            own: Ranking::default(),
            later: Ranking::default(),
            completed: (Vec::new(), 0.0),
            tightest: Default::default(),
            path: GreedyPath::new(0.0),
        }
    }

    /// A bound on what those candidates that fit can add to the set. It is 0 exactly when none of them gains.
    pub(in crate::solver) async fn estimate(&mut self, run: &mut Run, set: &mut Partial, candidates: &[usize]) -> f64 {
        run.charge(4 * candidates.len() as u64);
        self.own.keep_fitting(set, candidates);
        self.own.rank(run, set).await;
        let delta = pack(&self.own.pieces, set.capacity()).gain;
        match self.rule {
            Rule::Delta => {
                self.keep_completion(run, set, set.items.len()).await;
                delta
            }
            Rule::Modular => self.complete_by_packing(run, set).await.unwrap_or(delta),
            Rule::Dominant | Rule::DominantToMisfit => {
                self.complete_greedily(run, set, delta).await;
                self.path.dominant()
            }
            Rule::Lambda => {
                self.complete_greedily(run, set, delta).await;
                self.path.lambda
            }
            Rule::Approximate => {
                let gain = self.complete_greedily(run, set, delta).await;
                if self.has_equal_costs {
                    gain / curvature_ratio(self.path.length, curvature(run, set, &self.own.pieces).await)
                } else {
                    gain / knapsack_ratio(self.path.length)
                }
            }
        }
    }

    /// The candidates of the last estimate, in greedy order.
    pub(in crate::solver) fn pieces(&self) -> &[Piece] {
        &self.own.pieces
    }

    /// Offers the last estimate's feasible set.
    pub(in crate::solver) fn offer(&self, run: &mut Run, node: u64) {
        run.offer(node, &self.completed.0, self.completed.1);
    }

    /// Adds to an event what the last estimate rests on.
    pub(in crate::solver) fn explain(&self, event: Event, set: &Partial) -> Event {
        let (items, pieces) = match self.rule {
            Rule::Lambda => (&self.tightest.0[..], &self.tightest.1),
            _ => (&self.completed.0[set.items.len()..], &self.own.pieces),
        };
        event.about(items.iter().copied()).drawn(pieces, set.room.budget(), set.capacity())
    }

    /// Keeps the set as the completion, and shortens it to the node's own `length` again.
    async fn keep_completion(&mut self, run: &mut Run, set: &mut Partial, length: usize) {
        self.completed.0.clone_from(&set.items);
        self.completed.1 = set.value();
        walk::back_to(run, set, length).await;
    }

    /// Completes the set with the pieces that the knapsack holds whole. If it holds them all, returns their joint gain.
    async fn complete_by_packing(&mut self, run: &mut Run, set: &mut Partial) -> Option<f64> {
        let units = &set.room.budget().units;
        let mut left = Some(set.room.left(0));
        let fits = |piece: &&Piece| {
            left = left.and_then(|left| left.checked_sub(units[piece.item]));
            left.is_some()
        };
        let whole = self.own.pieces.iter().take_while(fits).count();
        let length = set.items.len();
        for piece in self.own.pieces[..whole].iter().take_while(|piece| piece.gain > 0.0) {
            walk::add(run, set, piece.item).await;
        }
        self.keep_completion(run, set, length).await;
        // The difference may round to 0, which would pass for a node without gains.
        let first = self.own.pieces.first().map_or(0.0, |piece| piece.gain);
        (whole == self.own.pieces.len()).then(|| (self.completed.1 - set.value()).max(first))
    }

    /// GreedyAdd. Items that no longer fit stay among the pieces, because Δ needs their gains.
    async fn add_greedily(&mut self, run: &mut Run, set: &mut Partial, delta: f64) {
        let (length, capacity) = (set.items.len(), set.capacity());
        self.path = GreedyPath::new(delta);
        self.later.pieces.clone_from(&self.own.pieces);
        if run.is_tracing() {
            self.tightest = (Vec::new(), self.own.pieces.clone());
        }
        loop {
            let considered = if self.rule == Rule::DominantToMisfit { 1 } else { usize::MAX };
            let mut gaining = self.later.pieces.iter().take(considered).take_while(|piece| piece.gain > 0.0);
            let Some(&best) = gaining.find(|piece| set.room.fits(piece.item)) else { return };
            walk::add(run, set, best.item).await;
            let is_needed =
                |&item: &usize| item != best.item && (self.rule != Rule::Approximate || set.room.fits(item));
            self.later.items.clear();
            self.later.items.extend(self.later.pieces.iter().map(|piece| piece.item).filter(is_needed));
            self.later.rank(run, set).await;
            let lambda = self.path.lambda;
            self.path.push(best.gain, pack(&self.later.pieces, capacity).gain);
            if run.is_tracing() && self.path.lambda < lambda {
                self.tightest = (set.items[length..].to_vec(), self.later.pieces.clone());
            }
        }
    }

    /// GreedySK: completes the set with the greedy sequence or the best single candidate. Returns the larger gain.
    async fn complete_greedily(&mut self, run: &mut Run, set: &mut Partial, delta: f64) -> f64 {
        let length = set.items.len();
        self.add_greedily(run, set, delta).await;
        self.keep_completion(run, set, length).await;
        let better = self.own.pieces.iter().filter(|piece| piece.gain > self.path.gain);
        let Some(&best) = better.min_by(|a, b| b.gain.total_cmp(&a.gain).then(a.item.cmp(&b.item))) else {
            return self.path.gain;
        };
        walk::add(run, set, best.item).await;
        self.keep_completion(run, set, length).await;
        best.gain
    }
}
