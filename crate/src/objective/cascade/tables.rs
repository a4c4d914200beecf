//! Every sample written out backwards, and each node's reach on its own. Built in slices.

use super::graph::{Graph, WORK_PER_DRAW, group};
use super::marks::{Marks, WORK_PER_VISIT};

#[derive(Default)]
pub(super) struct Tables {
    /// For the pair `sample * nodes + node`, where the tails of the node's live incoming edges start.
    pub starts: Vec<u32>,
    pub tails: Vec<u32>,
    /// For each node, how many pairs it reaches.
    pub reach: Vec<u32>,
    /// What it takes to search from a node in every sample, on average.
    pub work_per_search: u64,
}

/// Works through the samples one by one, so that the one in hand stays in the cache.
pub(super) struct Builder {
    tables: Tables,
    sample: usize,
    /// The sample's live edges, as far as they are drawn.
    starts: Vec<u32>,
    heads: Vec<u32>,
    /// The nodes in the order of counting: the hub's ancestors first.
    order: Vec<u32>,
    ancestors: usize,
    counted: usize,
    /// Holds what the hub reaches while its ancestors are counted, and nothing otherwise.
    marks: Marks,
}

impl Builder {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut starts = Vec::with_capacity(graph.nodes * graph.samples + 1);
        starts.push(0);
        // Room for six standard deviations, since growing would hold two copies at once.
        let live = graph.live_edges * graph.samples as f64;
        let tails = Vec::with_capacity((live + 6.0 * live.sqrt()) as usize);
        Self {
            tables: Tables { starts, tails, reach: vec![0; graph.nodes], work_per_search: 0 },
            sample: 0,
            starts: vec![0],
            heads: Vec::new(),
            order: Vec::new(),
            ancestors: 0,
            counted: 0,
            marks: Marks::new(graph.nodes),
        }
    }

    /// Does about `allowance` nanoseconds of work, and returns the tables once they are whole.
    pub(super) fn advance(&mut self, graph: &Graph, allowance: u64) -> Option<Tables> {
        let mut work = 0;
        while self.sample < graph.samples && graph.nodes > 0 {
            if work > allowance {
                return None;
            }
            work += if self.drawn() < graph.nodes { self.draw_node(graph) } else { self.count_node(graph) };
        }
        let pairs: u64 = self.tables.reach.iter().map(|&pairs| u64::from(pairs)).sum();
        self.tables.work_per_search = (pairs / graph.nodes.max(1) as u64 + 1) * graph.work_per_visit();
        Some(std::mem::take(&mut self.tables))
    }

    /// The share done, below 1.
    pub(super) fn share(&self, graph: &Graph) -> f64 {
        (self.sample as f64 + (self.drawn() + self.counted) as f64 / (2 * graph.nodes) as f64) / graph.samples as f64
    }

    fn drawn(&self) -> usize {
        self.starts.len() - 1
    }

    fn draw_node(&mut self, graph: &Graph) -> u64 {
        let node = self.drawn();
        graph.for_each_live(self.sample, node, |to| self.heads.push(to));
        self.starts.push(self.heads.len() as u32);
        let reversing = if self.drawn() == graph.nodes { self.reverse(graph.nodes) } else { 0 };
        (graph.degree(node) as u64 + 2) * WORK_PER_DRAW + reversing
    }

    fn reverse(&mut self, nodes: usize) -> u64 {
        let edges_of = |node: u32| self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize;
        let reversed = (0..nodes as u32).flat_map(|node| self.heads[edges_of(node)].iter().map(move |&to| (to, node)));
        let (starts, tails) = group(nodes, reversed);
        let earlier = self.tables.tails.len() as u32;
        self.tables.starts.extend(starts[1..].iter().map(|start| earlier + start));
        self.tables.tails.extend_from_slice(&tails);
        self.start_from_hub(&starts, &tails);
        (nodes + tails.len()) as u64 * WORK_PER_VISIT
    }

    /// Whoever reaches the best-connected node reaches all that it does, so that part is searched once. Otherwise a
    /// giant component would cost its size squared.
    fn start_from_hub(&mut self, tail_starts: &[u32], tails: &[u32]) {
        let nodes = 0..self.drawn() as u32;
        let degree = |starts: &[u32], node: u32| u64::from(starts[node as usize + 1] - starts[node as usize]);
        let hub = nodes.clone().max_by_key(|&node| degree(&self.starts, node) * degree(tail_starts, node)).unwrap_or(0);
        self.ancestors = self.marks.spread_along(hub, tail_starts, tails);
        self.order.clear();
        self.order.extend(self.marks.found().iter().copied().chain(nodes.filter(|&node| !self.marks.has(node))));
        self.marks.truncate(0);
        self.marks.spread_along(hub, &self.starts, &self.heads);
    }

    fn count_node(&mut self, graph: &Graph) -> u64 {
        let node = self.order[self.counted];
        let through_hub = self.marks.found().len();
        let own = self.marks.spread_along(node, &self.starts, &self.heads);
        self.tables.reach[node as usize] += (through_hub + own) as u32;
        self.counted += 1;
        self.marks.truncate(if self.counted < self.ancestors { through_hub } else { 0 });
        if self.counted == graph.nodes {
            (self.sample, self.counted) = (self.sample + 1, 0);
            self.starts.truncate(1);
            self.heads.clear();
        }
        (own as u64 + 1) * WORK_PER_VISIT
    }
}
