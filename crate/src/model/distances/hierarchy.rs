//! A contraction hierarchy (Geisberger et al.), searched from one node to many as in RPHAST (Delling et al.): Dijkstra's
//! method upwards and through the core, then one sweep down. With nothing contracted it is Dijkstra's method alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::dijkstra::{Arc, Dijkstra};

/// A node with more neighbours stays in the core: its shortcuts would cost more than they save.
const MOST_NEIGHBOURS: usize = 16;
/// So does the neighbour of a hub, whose list each contraction would have to search.
const HUB: usize = 100;
/// Arcs tried for a way round a node. One that is missed only costs a shortcut.
const WITNESS_WORK: usize = 200;

pub(super) struct Hierarchy {
    /// Each node's place: first the core, then the `sweep`, then the rest.
    pub places: Vec<u32>,
    /// The contracted nodes that lie above a destination, from the top down.
    sweep: std::ops::Range<usize>,
    /// By place: the arcs that lead up, or that stay in the core.
    arcs: Vec<Arc>,
    starts: Vec<usize>,
}

impl Hierarchy {
    pub(super) fn flat(lists: &[Vec<Arc>]) -> Self {
        Self::of(lists, &[], &[])
    }

    /// Every arc must have its reverse.
    pub(super) fn contracted(mut lists: Vec<Vec<Arc>>, destinations: &[u32]) -> Self {
        let order = contract(&mut lists);
        Self::of(&lists, &order, destinations)
    }

    fn of(lists: &[Vec<Arc>], contracted: &[u32], destinations: &[u32]) -> Self {
        let (mut is_core, mut is_needed) = (vec![true; lists.len()], vec![false; lists.len()]);
        destinations.iter().for_each(|&node| is_needed[node as usize] = true);
        for &node in contracted {
            is_core[node as usize] = false;
            if is_needed[node as usize] {
                lists[node as usize].iter().for_each(|arc| is_needed[arc.0 as usize] = true);
            }
        }
        let (swept, rest): (Vec<u32>, Vec<u32>) = contracted.iter().rev().partition(|&&node| is_needed[node as usize]);
        let core = (0..lists.len() as u32).filter(|&node| is_core[node as usize]);
        let sweep = lists.len() - contracted.len()..lists.len() - rest.len();
        let nodes: Vec<_> = core.chain(swept).chain(rest).collect();
        let (mut places, mut arcs, mut starts) = (vec![0; lists.len()], Vec::new(), vec![0]);
        nodes.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        for node in nodes {
            arcs.extend(lists[node as usize].iter().map(|&(next, length)| (places[next as usize], length)));
            starts.push(arcs.len());
        }
        Self { places, sweep, arcs, starts }
    }

    pub(super) fn is_flat(&self) -> bool {
        self.sweep.is_empty()
    }

    fn arcs_of(&self, place: usize) -> &[Arc] {
        &self.arcs[self.starts[place]..self.starts[place + 1]]
    }

    /// Leaves in `search`, by place, the distance of each destination within reach. Returns the arcs that it took.
    pub(super) fn search(&self, search: &mut Dijkstra, origin: u32, reach: f64) -> usize {
        search.distances[self.sweep.clone()].fill(f64::INFINITY);
        let work = search.run(self.places[origin as usize], (reach, usize::MAX), |place| self.arcs_of(place as usize));
        let distances = &mut search.distances[..];
        for place in self.sweep.clone() {
            let shorter = |least: f64, &(above, length): &Arc| {
                let distance = distances[above as usize] + length;
                if distance < least { distance } else { least }
            };
            distances[place] = self.arcs_of(place).iter().fold(distances[place], shorter);
        }
        work + self.starts[self.sweep.end] - self.starts[self.sweep.start]
    }
}

/// Takes nodes out one by one, and joins their neighbours where that is needed to keep all distances. A node keeps the
/// arcs that it had then. Returns the nodes in that order.
fn contract(lists: &mut [Vec<Arc>]) -> Vec<u32> {
    // Going by depth too spreads the contractions evenly, which keeps upward searches short.
    let (mut depths, mut is_out) = (vec![0; lists.len()], vec![false; lists.len()]);
    let priority = |arcs: &[Arc], depth: usize| 2 * arcs.len() + depth;
    let mut queue: BinaryHeap<_> =
        lists.iter().zip(0..).map(|(arcs, node)| Reverse((priority(arcs, 0), node))).collect();
    let (mut order, mut witness) = (Vec::new(), Dijkstra::new(lists.len()));
    while let Some(Reverse((queued, node))) = queue.pop() {
        let (arcs, depth) = (&lists[node as usize], depths[node as usize]);
        let is_crowded = || arcs.len() > MOST_NEIGHBOURS || arcs.iter().any(|arc| lists[arc.0 as usize].len() > HUB);
        if is_out[node as usize] || queued != priority(arcs, depth) || is_crowded() {
            continue;
        }
        let arcs = arcs.clone();
        arcs.iter().for_each(|arc| lists[arc.0 as usize].retain(|back| back.0 != node));
        join_neighbours(lists, &arcs, &mut witness);
        for &(neighbour, _) in &arcs {
            let deeper = &mut depths[neighbour as usize];
            *deeper = (depth + 1).max(*deeper);
            queue.push(Reverse((priority(&lists[neighbour as usize], *deeper), neighbour)));
        }
        is_out[node as usize] = true;
        order.push(node);
    }
    order
}

fn join_neighbours(lists: &mut [Vec<Arc>], arcs: &[Arc], witness: &mut Dijkstra) {
    for (at, &(from, first)) in arcs.iter().enumerate() {
        let Some(longest) = arcs[at + 1..].iter().map(|arc| arc.1).reduce(f64::max) else { break };
        let arcs_of = |node: u32| Some(&lists[node as usize][..]).filter(|arcs| arcs.len() <= HUB).unwrap_or_default();
        witness.run(from, (first + longest, WITNESS_WORK), arcs_of);
        for &(to, second) in arcs[at + 1..].iter().filter(|arc| first + arc.1 < witness.distances[arc.0 as usize]) {
            for (start, end) in [(from, to), (to, from)] {
                match lists[start as usize].iter_mut().find(|arc| arc.0 == end) {
                    Some(arc) => arc.1 = arc.1.min(first + second),
                    None => lists[start as usize].push((end, first + second)),
                }
            }
        }
    }
}
