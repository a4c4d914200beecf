//! The cut between a set and the other items. An item is never on both sides, so loops play no part.

use std::sync::Arc;

use super::grid::common_step;
use super::oracle::{Oracle, Shape};
use super::rows::SparseRows;
use super::structure::{Structure, Terms};
use crate::model::{Error, Objective};
use crate::work::{Meter, Pausable};

struct Graph {
    /// Each edge is listed at both its ends.
    neighbours: SparseRows,
    degrees: Vec<f64>,
    total: f64,
}

#[derive(Clone)]
struct Cut {
    graph: Arc<Graph>,
    /// Each item's similarity to the set.
    inside: Vec<f64>,
    /// The numbers that each added item overwrote there, in the order of its neighbours.
    saved: Vec<f64>,
    /// The items with some similarity to the set.
    touched: Vec<u32>,
    is_chosen: Vec<bool>,
    /// Each added item, how many were touched before it, and the value after it.
    added: Vec<(usize, usize, f64)>,
}

impl Objective {
    /// Visits each edge of a cut once, apart from loops and those that weigh nothing.
    pub(crate) fn for_each_edge(&self, mut visit: impl FnMut(u32, u32, f64)) {
        let mut offer = |from: u32, to: u32, weight: f64| {
            if from != to && weight > 0.0 {
                visit(from, to, weight);
            }
        };
        match self {
            Self::SparseCut { edges, .. } => edges.iter().for_each(|&(from, to, weight)| offer(from, to, weight)),
            Self::Cut { similarity } => {
                for (from, row) in (0..).zip(similarity) {
                    (0..from).zip(row).for_each(|(to, &weight)| offer(from, to, weight));
                }
            }
            _ => {}
        }
    }
}

/// A cut, as a matrix or as a list.
pub(super) struct Edges<'a>(pub &'a Objective);

impl Structure for Edges<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(oracle(self.0))
    }

    fn value_grid(&self) -> Option<f64> {
        let mut weights = Vec::new();
        self.0.for_each_edge(|_, _, weight| weights.push(weight));
        common_step([&weights[..]].into_iter())
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        let mut edges = Vec::new();
        self.0.for_each_edge(|from, to, weight| edges.push(([from, to], weight)));
        Terms::Edges(edges).ready()
    }
}

fn oracle(objective: &Objective) -> Box<dyn Oracle> {
    let (nodes, neighbours) = (objective.item_count(), SparseRows::of_edges(objective));
    let degree = |node| neighbours.pairs(node).fold(0.0, |sum, (_, weight)| sum + weight);
    let degrees: Vec<_> = (0..nodes).map(degree).collect();
    let total = degrees.iter().fold(0.0, |sum, degree| sum + degree) / 2.0;
    Box::new(Cut {
        graph: Arc::new(Graph { neighbours, degrees, total }),
        inside: vec![0.0; nodes],
        saved: Vec::new(),
        touched: Vec::new(),
        is_chosen: vec![false; nodes],
        added: Vec::new(),
    })
}

impl Oracle for Cut {
    fn item_count(&self) -> usize {
        self.is_chosen.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(.., value)| value)
    }

    #[inline]
    fn gain(&mut self, item: usize) -> f64 {
        self.graph.degrees[item] - 2.0 * self.inside[item]
    }

    fn add(&mut self, item: usize) {
        let (gain, touched) = (self.gain(item), self.touched.len());
        self.is_chosen[item] = true;
        self.saved.extend(self.graph.neighbours.pairs(item).map(|(other, weight)| {
            let old = self.inside[other];
            self.inside[other] += weight;
            if old == 0.0 {
                self.touched.push(other as u32);
            }
            old
        }));
        // After a loss it is summed afresh: gains of both signs would lose a small cut among large weights.
        let value = if gain >= 0.0 {
            self.value() + gain
        } else {
            let outside = self.touched.iter().filter(|&&other| !self.is_chosen[other as usize]);
            outside.fold(0.0, |sum, &other| sum + self.inside[other as usize])
        };
        self.added.push((item, touched, value));
    }

    fn undo(&mut self) {
        let Some((item, touched, _)) = self.added.pop() else { return };
        self.is_chosen[item] = false;
        self.touched.truncate(touched);
        let (others, _) = self.graph.neighbours.row(item);
        let saved = self.saved.drain(self.saved.len() - others.len()..);
        others.iter().zip(saved).for_each(|(&other, old)| self.inside[other as usize] = old);
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn shape(&self) -> Shape {
        Shape::NonMonotone
    }

    fn ceiling(&self) -> f64 {
        self.graph.total
    }

    /// A gain takes constant time. The rest stands for additions, which solvers charge as a few gains.
    fn work_per_gain(&self) -> u64 {
        3 + (self.graph.neighbours.pair_count() / self.item_count().max(1) / 8) as u64
    }
}
