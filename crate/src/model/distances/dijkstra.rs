//! Dijkstra's method, with room that is kept from one start to the next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The node that it leads to, and its length.
pub(super) type Arc = (u32, f64);

pub(super) struct Dijkstra {
    /// By node; infinite until it is reached.
    pub distances: Vec<f64>,
    pub reached: Vec<u32>,
    /// The bits of doubles from 0 up are in the same order as the doubles.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Dijkstra {
    pub(super) fn new(nodes: usize) -> Self {
        Self { distances: vec![f64::INFINITY; nodes], reached: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Goes no farther than `reach`. Returns how many nodes and arcs it passed.
    pub(super) fn run(&mut self, lists: &[Vec<Arc>], start: u32, reach: f64) -> u64 {
        self.reached.drain(..).for_each(|node| self.distances[node as usize] = f64::INFINITY);
        self.lower(start, 0.0);
        let mut work = 0;
        while let Some(Reverse((bits, node))) = self.queue.pop() {
            if bits > self.distances[node as usize].to_bits() {
                continue;
            }
            let arcs = &lists[node as usize];
            work += 1 + arcs.len() as u64;
            for &(next, length) in arcs {
                let distance = f64::from_bits(bits) + length;
                if distance < self.distances[next as usize] && distance <= reach {
                    self.lower(next, distance);
                }
            }
        }
        work
    }

    #[inline]
    fn lower(&mut self, node: u32, distance: f64) {
        if std::mem::replace(&mut self.distances[node as usize], distance) == f64::INFINITY {
            self.reached.push(node);
        }
        self.queue.push(Reverse((distance.to_bits(), node)));
    }
}
