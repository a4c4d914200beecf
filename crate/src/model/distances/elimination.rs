//! Shortest paths by Gaussian elimination in (min, +), in the order of least degree: a customizable contraction hierarchy
//! (Dibbelt, Strasser and Wagner). Roads have small separators, so little fills in, and a search is one sweep up and one
//! down, with no queue and for several origins at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use wide::f64x2;

use super::dijkstra::Arc;

/// How many origins a sweep has.
pub(super) const LANES: usize = 16;
/// With more, the arcs would take over 300 MB.
const MOST_ARCS: usize = 10_000_000;

type Lanes = [f64x2; LANES / 2];
const UNREACHED: Lanes = [f64x2::splat(f64::INFINITY); LANES / 2];

pub(super) struct Elimination {
    /// Each node's place in the order.
    places: Vec<u32>,
    /// By place, the arcs to later places.
    upward: Vec<Vec<Arc>>,
    /// The places at or above a destination, from the top down.
    downward: Vec<usize>,
    distances: Vec<Lanes>,
}

impl Elimination {
    /// Every arc must have its reverse. `None` if it would take more than `most_work` steps.
    pub(super) fn new(mut lists: Vec<Vec<Arc>>, destinations: &[u32], most_work: u64) -> Option<Self> {
        let (order, mut places) = (eliminate(&mut lists, most_work)?, vec![0; lists.len()]);
        order.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        let renumbered = |&node: &u32| {
            let arcs = std::mem::take(&mut lists[node as usize]);
            let mut arcs: Vec<_> = arcs.iter().map(|&(next, length)| (places[next as usize], length)).collect();
            arcs.sort_unstable_by_key(|arc| arc.0);
            arcs
        };
        let mut upward: Vec<_> = order.iter().map(renumbered).collect();
        drop_detours(&mut upward);
        let mut downward = above(&upward, destinations.iter().map(|&node| places[node as usize]));
        downward.reverse();
        Some(Self { distances: vec![UNREACHED; places.len()], places, upward, downward })
    }

    /// From up to [`LANES`] origins.
    pub(super) fn search(&mut self, origins: &[u32]) {
        let (starts, distances) = (origins.iter().map(|&node| self.places[node as usize]), &mut self.distances[..]);
        distances.fill(UNREACHED);
        for (lane, start) in starts.clone().enumerate() {
            distances[start as usize][lane / 2].as_mut_array()[lane % 2] = 0.0;
        }
        for place in above(&self.upward, starts) {
            let from = distances[place];
            self.upward[place].iter().for_each(|&(next, length)| lower(&mut distances[next as usize], &from, length));
        }
        for &place in &self.downward {
            let mut least = distances[place];
            self.upward[place].iter().for_each(|&(next, length)| lower(&mut least, &distances[next as usize], length));
            distances[place] = least;
        }
    }

    /// A destination's distance from each origin of the last search.
    pub(super) fn distances(&self, node: u32) -> impl Iterator<Item = f64> {
        self.distances[self.places[node as usize] as usize].iter().flat_map(|pair| pair.to_array())
    }
}

#[inline(always)]
fn lower(known: &mut Lanes, from: &Lanes, length: f64) {
    known.iter_mut().zip(from).for_each(|(known, &start)| *known = known.fast_min(start + f64x2::splat(length)));
}

/// The places that upward arcs lead to from these, in rising order.
fn above(upward: &[Vec<Arc>], starts: impl Iterator<Item = u32>) -> Vec<usize> {
    let (mut is_above, mut places) = (vec![false; upward.len()], Vec::new());
    starts.for_each(|start| is_above[start as usize] = true);
    for (place, arcs) in upward.iter().enumerate() {
        if is_above[place] {
            arcs.iter().for_each(|arc| is_above[arc.0 as usize] = true);
            places.push(place);
        }
    }
    places
}

/// From the top down, gives each arc its true distance, and drops it if a shorter arc of the same place starts a way
/// that is as good. That is most of them.
fn drop_detours(upward: &mut [Vec<Arc>]) {
    let mut needed = vec![Vec::new(); upward.len()];
    for place in (0..upward.len()).rev() {
        let mut arcs = std::mem::take(&mut upward[place]);
        // For each arc, the shortest way to its end that starts with a shorter arc.
        let (direct, mut round) = (arcs.clone(), vec![f64::INFINITY; arcs.len()]);
        for (at, &(lower, first)) in direct.iter().enumerate() {
            let mut between = upward[lower as usize].iter();
            for (other, &(higher, second)) in direct.iter().enumerate().skip(at + 1) {
                let across = between.find(|arc| arc.0 == higher).map_or(f64::INFINITY, |arc| arc.1);
                let (longer, way) = if first < second { (other, first + across) } else { (at, second + across) };
                if way < round[longer] && first != second {
                    round[longer] = way;
                }
            }
        }
        needed[place] = direct.iter().zip(&round).filter(|&(arc, &way)| arc.1 < way).map(|(&arc, _)| arc).collect();
        arcs.iter_mut().zip(round).for_each(|(arc, way)| arc.1 = arc.1.min(way));
        upward[place] = arcs;
    }
    upward.swap_with_slice(&mut needed);
}

/// Takes the nodes out one by one, and joins each two of a node's neighbours by the way through it. A node keeps the arcs
/// that it had then. Returns the nodes in that order.
fn eliminate(lists: &mut [Vec<Arc>], most_work: u64) -> Option<Vec<u32>> {
    let mut queue: BinaryHeap<_> = lists.iter().zip(0..).map(|(arcs, node)| Reverse((arcs.len(), node))).collect();
    let (mut order, mut is_out, mut work, mut kept) = (Vec::new(), vec![false; lists.len()], 0, 0);
    // For each neighbour, its length from the node, and the last turn in which it was found in another's list.
    let (mut marks, mut turn) = (vec![(f64::INFINITY, 0u64); lists.len()], 0);
    while let Some(Reverse((degree, node))) = queue.pop() {
        if degree != lists[node as usize].len() || std::mem::replace(&mut is_out[node as usize], true) {
            continue;
        }
        let arcs = std::mem::take(&mut lists[node as usize]);
        arcs.iter().for_each(|&(next, length)| marks[next as usize].0 = length);
        for &(neighbour, first) in &arcs {
            let (list, mut back) = (&mut lists[neighbour as usize], 0);
            turn += 1;
            for (at, (next, length)) in list.iter_mut().enumerate() {
                let mark = &mut marks[*next as usize];
                *length = if first + mark.0 < *length { first + mark.0 } else { *length };
                (mark.1, back) = (turn, if *next == node { at } else { back });
            }
            list.swap_remove(back);
            let new = arcs.iter().filter(|arc| marks[arc.0 as usize].1 != turn && arc.0 != neighbour);
            list.extend(new.map(|&(next, second)| (next, first + second)));
            work += list.len() as u64;
            queue.push(Reverse((list.len(), neighbour)));
        }
        arcs.iter().for_each(|arc| marks[arc.0 as usize].0 = f64::INFINITY);
        kept += degree;
        if work > most_work || kept > MOST_ARCS {
            return None;
        }
        lists[node as usize] = arcs;
        order.push(node);
    }
    Some(order)
}
