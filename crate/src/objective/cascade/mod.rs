//! The independent cascade, averaged over seeded samples: coverage of (sample, node) pairs.
//!
//! Counts are whole numbers until the last division, so values are the same with and without `prepare`.

mod graph;
mod marks;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use self::graph::Graph;
use self::marks::Marks;
use self::tables::{Builder, Tables, WORK_PER_VISIT};
use super::Oracle;
use crate::model::{Error, Objective};

/// What all forks of an oracle share.
struct Samples {
    graph: Graph,
    builder: Mutex<Option<Builder>>,
    /// With the mean number of pairs that a node reaches.
    tables: OnceLock<(Tables, u64)>,
}

#[derive(Clone)]
pub(crate) struct Cascade {
    samples: Arc<Samples>,
    /// The pairs that the current set reaches.
    reached: Marks,
    /// How many there were before each item was added.
    history: Vec<usize>,
}

impl Cascade {
    /// The objective must be a valid cascade. Too many samples are refused before anything is allocated.
    pub(crate) fn new(objective: &Objective) -> Result<Self, Error> {
        let Objective::Cascade { nodes, edges, samples, seed } = objective else {
            return Err(Error::input("objective.type", "is not a cascade"));
        };
        let graph = Graph::new(*nodes, edges, *samples, *seed)?;
        let reached = Marks::new(nodes * samples);
        let samples = Samples { graph, builder: Mutex::new(None), tables: OnceLock::new() };
        Ok(Self { samples: Arc::new(samples), reached, history: Vec::new() })
    }

    /// Visits the nodes that `node` reaches in one sample and the current set does not, itself among them. Each such
    /// (sample, node) pair is worth 1 / samples. It needs no `prepare`.
    pub(crate) fn for_each_reached(&mut self, node: usize, sample: usize, mut visit: impl FnMut(u32)) {
        let (before, first) = (self.reached.found().len(), (sample * self.item_count()) as u32);
        self.spread(node, sample..sample + 1);
        self.reached.found()[before..].iter().for_each(|pair| visit(pair - first));
        self.reached.truncate(before);
    }

    fn spread(&mut self, node: usize, samples: std::ops::Range<usize>) -> usize {
        let graph = &self.samples.graph;
        let roots = samples.map(|sample| (sample * graph.nodes + node) as u32);
        match self.samples.tables.get() {
            // One queue for all samples lets their cache misses overlap.
            Some((Tables { starts, heads, .. }, _)) => {
                self.reached.spread(roots, |pair, marks| marks.mark_successors(pair, starts, heads))
            }
            None => self.reached.spread(roots, |pair, marks| {
                let (sample, node) = (pair as usize / graph.nodes, pair as usize % graph.nodes);
                graph.for_each_live(sample, node, |to| marks.mark(pair - node as u32 + to));
            }),
        }
    }

    fn mean(&self, pairs: usize) -> f64 {
        pairs as f64 / self.samples.graph.samples as f64
    }
}

impl Oracle for Cascade {
    fn item_count(&self) -> usize {
        self.samples.graph.nodes
    }

    fn value(&self) -> f64 {
        self.mean(self.reached.found().len())
    }

    fn gain(&mut self, item: usize) -> f64 {
        if let Some((tables, _)) = self.samples.tables.get().filter(|_| self.history.is_empty()) {
            return self.mean(tables.reach[item] as usize);
        }
        let before = self.reached.found().len();
        let pairs = self.spread(item, 0..self.samples.graph.samples);
        self.reached.truncate(before);
        self.mean(pairs)
    }

    fn add(&mut self, item: usize) {
        self.history.push(self.reached.found().len());
        self.spread(item, 0..self.samples.graph.samples);
    }

    fn undo(&mut self) {
        self.reached.truncate(self.history.pop().unwrap_or(0));
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.item_count() as f64
    }

    fn work_per_gain(&self) -> u64 {
        let graph = &self.samples.graph;
        match self.samples.tables.get() {
            Some(_) if self.history.is_empty() => 5,
            Some((_, mean_reach)) => (mean_reach + 1) * WORK_PER_VISIT,
            None => graph.samples as u64 * (graph.edge_count() as u64 + 1),
        }
    }

    fn prepare(&mut self, work: u64) -> f64 {
        let Samples { graph, builder, tables } = &*self.samples;
        let mut slot = builder.lock().unwrap_or_else(PoisonError::into_inner);
        if tables.get().is_some() {
            return 1.0;
        }
        let builder = slot.get_or_insert_with(|| Builder::new(graph));
        let Some(whole) = builder.advance(graph, work) else { return builder.share(graph) };
        let total: u64 = whole.reach.iter().map(|&pairs| u64::from(pairs)).sum();
        tables.get_or_init(|| (whole, total / graph.nodes.max(1) as u64));
        *slot = None;
        1.0
    }
}
