//! The shortest paths from the nodes of the items to those of the targets.

use super::dijkstra::{Arc, Dijkstra};
use super::elimination::{Elimination, LANES};
use crate::model::{Error, limits};

const ORIGINS_SAMPLED: usize = 8;
/// Eliminating a grid of streets takes about as long as this many searches of all of it.
const SEARCHES_PER_ELIMINATION: u64 = 200;
/// A denser network has no small separators.
const MOST_EDGES_PER_NODE: usize = 4;
/// The work of elimination that is tried before it is given up: a few seconds.
const MOST_ELIMINATION_WORK: u64 = 4_000_000_000;

type Visit<'a> = dyn FnMut(&[u32], &[f64]) -> Result<(), Error> + 'a;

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
    pub(super) fn for_each_row(&self, reach: f64, visit: &mut Visit) -> Result<(), Error> {
        let (lists, mut search) = (self.lists(), Dijkstra::new(self.nodes));
        let sample = self.origins.iter().step_by(self.origins.len().div_ceil(ORIGINS_SAMPLED).max(1));
        let steps: u64 = sample.clone().map(|&origin| search.run(&lists, origin, reach)).sum();
        let (steps_each, whole) = (steps / sample.len().max(1) as u64, (self.nodes + 2 * self.edges.len()) as u64);
        let steps = steps_each * self.origins.len() as u64;
        let is_sparse = !self.directed && self.edges.len() <= MOST_EDGES_PER_NODE * self.nodes;
        // A sweep passes over everything, however short the reach, in about an eighth of the time.
        let is_worth = is_sparse && steps_each * 8 > whole && steps > SEARCHES_PER_ELIMINATION * whole;
        let eliminated = || Elimination::new(lists.clone(), &self.destinations, MOST_ELIMINATION_WORK.min(4 * steps));
        match is_worth.then(eliminated).flatten() {
            Some(elimination) => {
                limits::check_paths(0, whole * self.origins.len() as u64 / 8)?;
                self.by_sweeps(elimination, reach.min(f64::MAX), visit)
            }
            None => limits::check_paths(0, steps).and_then(|()| self.one_by_one(&lists, search, reach, visit)),
        }
    }

    fn by_sweeps(&self, mut elimination: Elimination, reach: f64, visit: &mut Visit) -> Result<(), Error> {
        for origins in self.origins.chunks(LANES) {
            elimination.search(origins);
            let mut rows = vec![(Vec::new(), Vec::new()); origins.len()];
            for (&node, target) in self.destinations.iter().zip(0..) {
                let ways = rows.iter_mut().zip(elimination.distances(node)).filter(|way| way.1 <= reach);
                for ((targets, distances), distance) in ways {
                    targets.push(target);
                    distances.push(distance);
                }
            }
            rows.iter().try_for_each(|(targets, distances)| visit(targets, distances))?;
        }
        Ok(())
    }

    fn one_by_one(&self, lists: &[Vec<Arc>], mut search: Dijkstra, reach: f64, visit: &mut Visit) -> Result<(), Error> {
        let mut targets_at = vec![Vec::new(); self.nodes];
        self.destinations.iter().zip(0..).for_each(|(&node, target)| targets_at[node as usize].push(target));
        for &origin in &self.origins {
            search.run(lists, origin, reach);
            let mut targets: Vec<u32> =
                search.reached.iter().flat_map(|&node| &targets_at[node as usize]).copied().collect();
            targets.sort_unstable();
            let distance = |&target: &u32| search.distances[self.destinations[target as usize] as usize];
            visit(&targets, &targets.iter().map(distance).collect::<Vec<_>>())?;
        }
        Ok(())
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
