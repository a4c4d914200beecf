//! A cascade as coverage. Each (sample, node) pair is a target, covered by the nodes that reach it, and targets that the
//! same nodes reach are one.

use std::collections::HashMap;

use super::graph::{Graph, WORK_PER_DRAW, group, mix};
use super::marks::{Marks, WORK_PER_VISIT};
use crate::objective::coverage::Coverage;
use crate::work::Meter;

/// Equal lists are found one at a time, so a giant component costs its size squared. This many visits for each pair
/// that may be kept take some seconds.
const MOST_VISITS_PER_PAIR: u64 = 8;

/// The distinct lists of reachers. The first are those of each node alone.
struct Lists {
    starts: Vec<u32>,
    nodes: Vec<u32>,
    /// How many pairs have each list.
    counts: Vec<u32>,
    by_checksum: HashMap<u64, u32>,
}

impl Lists {
    fn list(&self, index: usize) -> &[u32] {
        &self.nodes[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    fn count(&mut self, marks: &Marks) {
        let found = marks.found();
        if let [node] = found {
            self.counts[*node as usize] += 1;
            return;
        }
        let checksum = found.iter().fold(0u64, |sum, &node| sum.wrapping_add(mix(u64::from(node) + 1)));
        let next = self.counts.len();
        let known = *self.by_checksum.entry(checksum).or_insert(next as u32) as usize;
        if known < next && self.list(known).len() == found.len() && self.list(known).iter().all(|&it| marks.has(it)) {
            self.counts[known] += 1;
            return;
        }
        self.nodes.extend_from_slice(found);
        self.starts.push(self.nodes.len() as u32);
        self.counts.push(1);
    }
}

/// `None` as soon as the samples so far show that all would have more than `most_pairs`.
pub(super) async fn as_coverage(meter: &mut dyn Meter, graph: &Graph, most_pairs: u64) -> Option<Coverage<'static>> {
    let nodes = graph.nodes as u32;
    let (starts, counts) = ((0..=nodes).collect(), vec![0; graph.nodes]);
    let mut lists = Lists { starts, nodes: (0..nodes).collect(), counts, by_checksum: HashMap::new() };
    let (mut marks, mut reversed, mut visits) = (Marks::new(graph.nodes), Vec::new(), 0);
    for sample in 0..graph.samples {
        reversed.clear();
        for node in 0..nodes {
            graph.for_each_live(sample, node as usize, |to| reversed.push((to, node)));
            meter.spend((graph.degree(node as usize) as u64 + 2) * WORK_PER_DRAW).await;
        }
        let (starts, tails) = group(graph.nodes, reversed.iter().copied());
        // Later samples repeat more lists than the first, so early estimates are too high.
        let share = (2.0 * (sample + 1) as f64 / graph.samples as f64).min(1.0);
        let allowed = graph.nodes as u64 + (share * most_pairs as f64) as u64;
        for node in 0..nodes {
            let reachers = marks.spread_along(node, &starts, &tails) as u64;
            lists.count(&marks);
            marks.truncate(0);
            visits += reachers;
            if lists.nodes.len() as u64 > allowed || visits > MOST_VISITS_PER_PAIR * allowed {
                return None;
            }
            meter.spend((reachers + 3) * WORK_PER_VISIT).await;
        }
    }
    let mut covers = vec![Vec::new(); graph.nodes];
    for target in 0..lists.counts.len() {
        lists.list(target).iter().for_each(|&node| covers[node as usize].push(target as u32));
        meter.spend(5 * lists.list(target).len() as u64).await;
    }
    let weights = lists.counts.iter().map(|&count| f64::from(count) / graph.samples as f64).collect();
    Some(Coverage { weights, covers: covers.into() })
}
