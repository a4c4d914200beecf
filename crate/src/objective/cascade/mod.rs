//! The independent cascade, averaged over seeded samples: coverage of (sample, node) pairs.
//!
//! Counts are whole numbers until the last division, so values are the same with and without `prepare`.

mod counts;
mod graph;
mod marks;
mod reachers;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use self::counts::Counts;
use self::graph::Graph;
use self::marks::Marks;
use self::tables::{Builder, Tables};
use super::oracle::Oracle;
use super::structure::{Structure, Terms};
use crate::model::{Error, Objective};
use crate::work::{Meter, Pausable};

/// How much more work goes into catching the counts up than into the searches made while they lag.
const CATCH_UP: u64 = 10;
/// The most in one go, so that a search can still pause every few milliseconds.
const MOST_CATCH_UP: u64 = 5_000_000;

/// A cascade is coverage, once its samples are written out.
pub(super) struct Sampled<'a> {
    pub objective: &'a Objective,
    pub samples: usize,
}

impl Structure for Sampled<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(Box::new(Cascade::new(self.objective)?))
    }

    fn demand(&self) -> Option<f64> {
        Some(self.objective.target_count() as f64)
    }

    fn value_grid(&self) -> Option<f64> {
        Some(1.0 / self.samples as f64)
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn terms<'a: 'm, 'm>(&'a self, meter: &'m mut dyn Meter, most_pairs: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Box::pin(async move {
            let samples = Cascade::new(self.objective).ok()?.samples;
            Terms::over_targets(reachers::as_coverage(meter, &samples.graph, most_pairs).await?).await
        })
    }
}

/// What all forks of an oracle share.
struct Samples {
    graph: Graph,
    builder: Mutex<Option<Builder>>,
    tables: OnceLock<Tables>,
}

#[derive(Clone)]
pub(crate) struct Cascade {
    samples: Arc<Samples>,
    /// The pairs that the current set reaches, each as `sample * nodes + node`.
    reached: Marks,
    /// How many there were before each item was added.
    history: Vec<usize>,
    counts: Counts,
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
        Ok(Self { samples: Arc::new(samples), reached, history: Vec::new(), counts: Counts::default() })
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
        let in_sample = |sample: usize| {
            let first = (sample * graph.nodes) as u32;
            self.reached.spread(first + node as u32, |pair, marks| {
                graph.for_each_live(sample, (pair - first) as usize, |to| marks.mark(first + to));
            })
        };
        samples.map(in_sample).sum()
    }

    fn known_gains(&self) -> Option<&[u32]> {
        self.counts.current(self.samples.tables.get()?, self.reached.found())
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
        if let Some(gains) = self.known_gains() {
            return self.mean(gains[item] as usize);
        }
        let before = self.reached.found().len();
        let pairs = self.spread(item, 0..self.samples.graph.samples);
        self.reached.truncate(before);
        if let Some(tables) = self.samples.tables.get() {
            let searched = (pairs as u64 + 1) * self.samples.graph.work_per_visit();
            self.counts.catch_up(tables, self.reached.found(), MOST_CATCH_UP.min(CATCH_UP * searched));
        }
        self.mean(pairs)
    }

    fn add(&mut self, item: usize) {
        self.history.push(self.reached.found().len());
        self.spread(item, 0..self.samples.graph.samples);
    }

    fn undo(&mut self) {
        let before = self.history.pop().unwrap_or(0);
        self.counts.truncate(self.reached.found(), before);
        self.reached.truncate(before);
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
            Some(_) if self.known_gains().is_some() => 5,
            Some(tables) => (1 + CATCH_UP) * tables.work_per_search,
            None => graph.samples as u64 * graph.work_per_visit(),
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
        tables.get_or_init(|| whole);
        *slot = None;
        1.0
    }
}
