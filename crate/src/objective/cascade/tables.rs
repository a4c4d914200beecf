//! Every sample written out, and each node's reach on its own. Built in slices.

use super::graph::{Graph, group};
use super::marks::Marks;

const WORK_PER_DRAW: u64 = 3;
pub(super) const WORK_PER_VISIT: u64 = 12;

/// All samples as one graph, whose vertex `sample * nodes + node` is a (sample, node) pair.
#[derive(Default)]
pub(super) struct Tables {
    pub starts: Vec<u32>,
    pub heads: Vec<u32>,
    /// For each node, how many pairs it reaches.
    pub reach: Vec<u32>,
}

/// Works through the samples one by one, so that the one in hand stays in the cache.
pub(super) struct Builder {
    tables: Tables,
    sample: usize,
    /// How many of the sample's nodes have had their edges drawn, and how many their reach counted.
    drawn: usize,
    counted: usize,
    /// Holds what the sample's hub reaches while its ancestors are counted, and nothing otherwise.
    marks: Marks,
    /// The nodes in the order of counting: the hub's ancestors first.
    order: Vec<u32>,
    ancestors: usize,
}

impl Builder {
    pub(super) fn new(graph: &Graph) -> Self {
        let pairs = graph.nodes * graph.samples;
        let mut starts = Vec::with_capacity(pairs + 1);
        starts.push(0);
        // Room for six standard deviations, since growing would hold two copies at once.
        let live = graph.live_edges * graph.samples as f64;
        let heads = Vec::with_capacity((live + 6.0 * live.sqrt()) as usize);
        let tables = Tables { starts, heads, reach: vec![0; graph.nodes] };
        Self { tables, sample: 0, drawn: 0, counted: 0, marks: Marks::new(pairs), order: Vec::new(), ancestors: 0 }
    }

    /// Does about `allowance` nanoseconds of work, and returns the tables once they are whole.
    pub(super) fn advance(&mut self, graph: &Graph, allowance: u64) -> Option<Tables> {
        let mut work = 0;
        while self.sample < graph.samples && graph.nodes > 0 {
            if work > allowance {
                return None;
            }
            work += if self.drawn < graph.nodes { self.draw_node(graph) } else { self.count_node(graph) };
        }
        Some(std::mem::take(&mut self.tables))
    }

    /// The share done, below 1.
    pub(super) fn share(&self, graph: &Graph) -> f64 {
        (self.sample as f64 + (self.drawn + self.counted) as f64 / (2 * graph.nodes) as f64) / graph.samples as f64
    }

    fn draw_node(&mut self, graph: &Graph) -> u64 {
        let (node, first) = (self.drawn, (self.sample * graph.nodes) as u32);
        let Tables { starts, heads, .. } = &mut self.tables;
        graph.for_each_live(self.sample, node, |to| heads.push(first + to));
        starts.push(heads.len() as u32);
        self.drawn += 1;
        let hub_work = if self.drawn == graph.nodes { self.start_from_hub(first, graph.nodes) } else { 0 };
        (graph.degree(node) as u64 + 2) * WORK_PER_DRAW + hub_work
    }

    /// Whoever reaches the best-connected node reaches all that it does, so that part is searched once (Ohsaka, Akiba,
    /// Yoshida and Kawarabayashi's pruning). Without it a giant component would cost its size squared.
    fn start_from_hub(&mut self, first: u32, nodes: usize) -> u64 {
        let Tables { starts, heads, .. } = &self.tables;
        let successors = |node: u32| {
            let pair = (first + node) as usize;
            &heads[starts[pair] as usize..starts[pair + 1] as usize]
        };
        let all = 0..nodes as u32;
        let reversed = all.clone().flat_map(|node| successors(node).iter().map(move |&head| (head - first, node)));
        let (tail_starts, tails) = group(nodes, reversed);
        let links = |&node: &u32| {
            successors(node).len() as u64 * u64::from(tail_starts[node as usize + 1] - tail_starts[node as usize])
        };
        let hub = all.clone().max_by_key(links).unwrap_or(0);
        let mut upstream = Marks::new(nodes);
        self.ancestors = upstream.spread([hub], |node, marks| marks.mark_successors(node, &tail_starts, &tails));
        self.order.clear();
        self.order.extend(upstream.found().iter().copied().chain(all.filter(|&node| !upstream.has(node))));
        self.marks.spread([first + hub], |pair, marks| marks.mark_successors(pair, starts, heads));
        (nodes + tails.len()) as u64 * WORK_PER_VISIT
    }

    fn count_node(&mut self, graph: &Graph) -> u64 {
        let Tables { starts, heads, reach } = &mut self.tables;
        let node = self.order[self.counted];
        let through_hub = self.marks.found().len();
        let root = (self.sample * graph.nodes) as u32 + node;
        let own = self.marks.spread([root], |pair, marks| marks.mark_successors(pair, starts, heads));
        reach[node as usize] += (through_hub + own) as u32;
        self.counted += 1;
        self.marks.truncate(if self.counted < self.ancestors { through_hub } else { 0 });
        if self.counted == graph.nodes {
            (self.sample, self.drawn, self.counted) = (self.sample + 1, 0, 0);
        }
        (own as u64 + 1) * WORK_PER_VISIT
    }
}
