//! The shortest paths from the nodes of the items to those of the targets.

use super::dijkstra::{Arc, Dijkstra};
use super::hierarchy::Hierarchy;
use crate::model::{Error, limits};

const ORIGINS_SAMPLED: usize = 8;
/// Contracting a grid of streets takes about as long as this many searches of all of it.
const SEARCHES_PER_CONTRACTION: usize = 200;
/// In a denser network few nodes can be contracted.
const MOST_EDGES_PER_NODE: usize = 4;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Network {
    pub nodes: usize,
    /// Two ends and a length.
    pub edges: Vec<(u32, u32, f64)>,
    pub directed: bool,
    /// Each item's node.
    pub origins: Vec<u32>,
    /// Each target's.
    pub destinations: Vec<u32>,
}

impl Network {
    /// Of which each node is an item and a target.
    pub(crate) fn new(nodes: usize, edges: Vec<(u32, u32, f64)>, directed: bool) -> Self {
        let all: Vec<_> = (0..nodes as u32).collect();
        Self { nodes, edges, directed, origins: all.clone(), destinations: all }
    }

    /// Visits, item by item, the targets within reach in rising order, and their distances.
    pub(super) fn for_each_row(
        &self,
        reach: f64,
        visit: &mut dyn FnMut(&[u32], &[f64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut search = Dijkstra::new(self.nodes);
        let hierarchy = self.hierarchy(&mut search, reach)?;
        let places: Vec<_> = self.destinations.iter().map(|&node| hierarchy.places[node as usize]).collect();
        let mut by_place: Vec<(u32, u32)> = places.iter().copied().zip(0..).collect();
        by_place.sort_unstable();
        let (mut targets, mut distances) = (Vec::new(), Vec::new());
        for &origin in &self.origins {
            hierarchy.search(&mut search, origin, reach);
            let distance_of = |&target: &u32| search.distances[places[target as usize] as usize];
            targets.clear();
            if hierarchy.is_flat() && search.reached.len() * 16 < places.len() {
                for &place in &search.reached {
                    let there = by_place[by_place.partition_point(|entry| entry.0 < place)..].iter();
                    targets.extend(there.take_while(|entry| entry.0 == place).map(|entry| entry.1));
                }
                targets.sort_unstable();
            } else {
                targets.extend((0..places.len() as u32).filter(|target| distance_of(target) <= reach.min(f64::MAX)));
            }
            distances.clear();
            distances.extend(targets.iter().map(distance_of));
            visit(&targets, &distances)?;
        }
        Ok(())
    }

    /// Contracted if a few searches show that to pay.
    fn hierarchy(&self, search: &mut Dijkstra, reach: f64) -> Result<Hierarchy, Error> {
        let (lists, origins) = (self.lists(), self.origins.len() as u64);
        let sample = self.origins.iter().step_by(self.origins.len().div_ceil(ORIGINS_SAMPLED).max(1));
        let work_each = |hierarchy: &Hierarchy, search: &mut Dijkstra| {
            let work: u64 = sample.clone().map(|&origin| hierarchy.search(search, origin, reach) as u64).sum();
            work / sample.len().max(1) as u64
        };
        let mut hierarchy = Hierarchy::flat(&lists);
        let (mut work, whole) = (work_each(&hierarchy, search), (self.nodes + 2 * self.edges.len()) as u64);
        let is_sparse = !self.directed && self.edges.len() <= MOST_EDGES_PER_NODE * self.nodes;
        // An arc of a sweep, which needs no queue, takes about a tenth of the time.
        if is_sparse && work * 10 > whole && work * origins > SEARCHES_PER_CONTRACTION as u64 * whole {
            hierarchy = Hierarchy::contracted(lists, &self.destinations);
            work = work_each(&hierarchy, search);
        }
        limits::check_paths(0, work * origins).map(|()| hierarchy)
    }

    /// Each node's arcs, without loops, and with only the shortest to each neighbour.
    fn lists(&self) -> Vec<Vec<Arc>> {
        let mut lists = vec![Vec::<Arc>::new(); self.nodes];
        for &(from, to, length) in self.edges.iter().filter(|edge| edge.0 != edge.1) {
            lists[from as usize].push((to, length));
            lists[to as usize].extend((!self.directed).then_some((from, length)));
        }
        for arcs in &mut lists {
            arcs.sort_unstable_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
            arcs.dedup_by_key(|arc| arc.0);
        }
        lists
    }
}
