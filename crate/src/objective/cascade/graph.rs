//! The network, and which of its edges are live in each sample.

use crate::model::{Error, limits};

pub(super) const WORK_PER_DRAW: u64 = 3;

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// Draws have 53 bits, so a probability of 1 is always live and one of 0 never.
const DRAWS: f64 = (1u64 << 53) as f64;

struct Edge {
    to: u32,
    /// Its place in the instance's list.
    index: u32,
    threshold: u64,
}

/// A sample is never stored here: an edge is live if a hash of seed, sample and edge falls below its probability.
/// Stored seeds depend on that hash, so it must never change.
pub(super) struct Graph {
    pub nodes: usize,
    pub samples: usize,
    /// The expected number of live edges in one sample.
    pub live_edges: f64,
    seed: u64,
    starts: Vec<u32>,
    edges: Vec<Edge>,
}

/// SplitMix64's output function (Steele, Lea and Flood, 2014).
#[inline]
pub(super) fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

impl Graph {
    pub(super) fn new(nodes: usize, list: &[(u32, u32, f64)], samples: usize, seed: u64) -> Result<Self, Error> {
        let live_edges = list.iter().fold(0.0, |sum, edge| sum + edge.2);
        limits::check_samples("objective.samples", samples as u64, nodes as u64, list.len() as u64, live_edges)?;
        let (starts, order) = group(nodes, list.iter().zip(0..).map(|(edge, index)| (edge.0, index)));
        let edge = |&index: &u32| {
            let (_, to, probability) = list[index as usize];
            Edge { to, index, threshold: (probability * DRAWS) as u64 }
        };
        Ok(Self { nodes, samples, live_edges, seed, starts, edges: order.iter().map(edge).collect() })
    }

    /// What it takes to find the live edges of an average node that is not in the cache.
    pub(super) fn work_per_visit(&self) -> u64 {
        (20 + self.edges.len() / self.nodes.max(1)) as u64 * WORK_PER_DRAW
    }

    pub(super) fn degree(&self, node: usize) -> usize {
        (self.starts[node + 1] - self.starts[node]) as usize
    }

    /// Visits the heads of the node's edges that are live in the sample.
    #[inline]
    pub(super) fn for_each_live(&self, sample: usize, node: usize, mut visit: impl FnMut(u32)) {
        let stream = mix(mix(self.seed).wrapping_add((sample as u64 + 1).wrapping_mul(GOLDEN)));
        for edge in &self.edges[self.starts[node] as usize..self.starts[node + 1] as usize] {
            if mix(stream.wrapping_add(u64::from(edge.index).wrapping_mul(GOLDEN))) >> 11 < edge.threshold {
                visit(edge.to);
            }
        }
    }
}

/// Sorts values by key, keeping their order. Returns where each key's values start, and the values.
pub(super) fn group(keys: usize, entries: impl Iterator<Item = (u32, u32)> + Clone) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0u32; keys + 2];
    entries.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
    (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    let mut values = vec![0; starts[keys + 1] as usize];
    entries.for_each(|(key, value)| {
        let next = &mut starts[key as usize + 1];
        values[*next as usize] = value;
        *next += 1;
    });
    starts.pop();
    (starts, values)
}
