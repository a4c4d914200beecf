//! An R-tree over points, laid flat so that a caller can keep a number of its own for each box and each point.

use std::ops::Range;

use rstar::primitives::GeomWithData;
use rstar::{ParentNode, RStarInsertionStrategy, RTree, RTreeNode, RTreeParams};

use crate::model::{Metric, Position, Space};

struct Fanout;

impl RTreeParams for Fanout {
    const MIN_SIZE: usize = 2;
    const MAX_SIZE: usize = 4;
    const REINSERTION_COUNT: usize = 1;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

/// Fewer points than this are quicker to scan than to tell apart by their boxes.
const LEAF_POINTS: usize = 24;

/// A box and the points in it.
pub(crate) struct Node {
    low: Position,
    high: Position,
    /// Places in [`PointTree::positions`].
    pub slots: Range<usize>,
    /// The first node that is not below this one.
    pub next: usize,
}

pub(crate) struct PointTree {
    pub space: Space,
    /// Each node comes just before those below it.
    pub nodes: Vec<Node>,
    /// The points in the tree's order, in which neighbours are mostly close.
    pub positions: Vec<Position>,
    /// For each of those slots, the point's place in the list that the tree was built from.
    pub ids: Vec<u32>,
}

impl PointTree {
    pub fn new(space: Space, points: &[Position]) -> Self {
        let mut tree = Self { space, nodes: Vec::new(), positions: Vec::new(), ids: Vec::new() };
        // Splits along a third axis that never varies would only scatter neighbours.
        if space.metric == Metric::GreatCircle {
            tree.load(points, |&point| point);
        } else {
            tree.load(points, |&[x, y, _]| [x, y]);
        }
        tree
    }

    fn load<P: rstar::Point>(&mut self, points: &[Position], place: impl Fn(&Position) -> P) {
        let entries = points.iter().zip(0..).map(|(point, id)| GeomWithData::new(place(point), id)).collect();
        if !points.is_empty() {
            self.flatten(RTree::<_, Fanout>::bulk_load_with_params(entries).root(), points);
        }
    }

    fn flatten<P: rstar::Point>(&mut self, parent: &ParentNode<GeomWithData<P, u32>>, points: &[Position]) {
        let (index, start) = (self.nodes.len(), self.ids.len());
        self.nodes.push(Node { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3], slots: 0..0, next: 0 });
        for child in parent.children() {
            match child {
                RTreeNode::Parent(child) => self.flatten(child, points),
                RTreeNode::Leaf(entry) => {
                    self.ids.push(entry.data);
                    self.positions.push(points[entry.data as usize]);
                }
            }
        }
        if self.ids.len() - start <= LEAF_POINTS || parent.children().iter().any(RTreeNode::is_leaf) {
            self.nodes.truncate(index + 1);
        }
        let next = self.nodes.len();
        let node = &mut self.nodes[index];
        (node.slots, node.next) = (start..self.ids.len(), next);
        for point in &self.positions[start..] {
            node.low = [0, 1, 2].map(|axis| node.low[axis].min(point[axis]));
            node.high = [0, 1, 2].map(|axis| node.high[axis].max(point[axis]));
        }
    }

    #[inline]
    pub fn is_leaf(&self, node: usize) -> bool {
        self.nodes[node].next == node + 1
    }

    /// Visits nodes from the root, and goes below those for which `visit` is true.
    #[inline]
    pub fn walk(&self, mut visit: impl FnMut(usize) -> bool) {
        let mut node = 0;
        while node < self.nodes.len() {
            node = if visit(node) { node + 1 } else { self.nodes[node].next };
        }
    }

    /// The slots that a node holds itself: all of a leaf's, and none of any other's.
    #[inline]
    pub fn own_slots(&self, node: usize) -> Range<usize> {
        if self.is_leaf(node) { self.nodes[node].slots.clone() } else { 0..0 }
    }

    /// For each node, the largest of these numbers, which are by slot and never negative.
    pub fn largest_in_each_node(&self, numbers: &[f64]) -> Vec<f64> {
        let mut largest = vec![0.0; self.nodes.len()];
        (0..largest.len()).rev().for_each(|node| largest[node] = self.largest_in(node, numbers, &largest));
        largest
    }

    /// The same for one node, given it for those below.
    #[inline]
    pub fn largest_in(&self, node: usize, numbers: &[f64], below: &[f64]) -> f64 {
        let (mut largest, mut child) = (numbers[self.own_slots(node)].iter().copied().fold(0.0, f64::max), node + 1);
        while child < self.nodes[node].next {
            (largest, child) = (largest.max(below[child]), self.nodes[child].next);
        }
        largest
    }

    /// No point of the node has a smaller separation from this one.
    #[inline]
    pub fn least_separation(&self, node: usize, from: &Position) -> f64 {
        let Node { low, high, .. } = &self.nodes[node];
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let gap = |axis: usize| larger(larger(low[axis] - from[axis], from[axis] - high[axis]), 0.0);
        self.space.separation_across([gap(0), gap(1), gap(2)])
    }

    /// No point of the node has a larger one.
    fn most_separation(&self, node: usize, from: &Position) -> f64 {
        let Node { low, high, .. } = &self.nodes[node];
        let corner = [0, 1, 2].map(|axis| (from[axis] - low[axis]).max(high[axis] - from[axis]));
        let by_corner = self.space.separation_across(corner);
        if self.space.metric != Metric::GreatCircle {
            return by_corner;
        }
        // Corners stick out of the sphere, on which what is far from a point is close to its antipode.
        let across = (2.0 * self.space.earth_radius()).powi(2) * (1.0 + 1e-14);
        by_corner.min(across - self.least_separation(node, &from.map(|part| -part)))
    }

    /// Visits the slot and separation of each point whose separation is below `limit`.
    #[inline]
    pub fn for_each_within(&self, from: &Position, limit: f64, mut visit: impl FnMut(usize, f64)) {
        self.walk(|node| {
            let is_close = self.least_separation(node, from) < limit;
            for slot in if is_close { self.own_slots(node) } else { 0..0 } {
                let separation = self.space.separation(from, &self.positions[slot]);
                if separation < limit {
                    visit(slot, separation);
                }
            }
            is_close
        });
    }

    /// The slot and separation of the nearest point. The closer the slot `guess` is, the sooner it is found.
    pub fn nearest(&self, from: &Position, guess: usize) -> (usize, f64) {
        let mut best = (guess, self.space.separation(from, &self.positions[guess]));
        self.walk(|node| {
            let is_close = self.least_separation(node, from) < best.1;
            for slot in if is_close { self.own_slots(node) } else { 0..0 } {
                let separation = self.space.separation(from, &self.positions[slot]);
                if separation < best.1 {
                    best = (slot, separation);
                }
            }
            is_close
        });
        best
    }

    /// The largest separation between one of these points and one of the tree's.
    pub fn widest_separation(&self, points: &[Position]) -> f64 {
        let mut widest = 0.0;
        for from in points {
            self.walk(|node| {
                let is_far = self.most_separation(node, from) > widest;
                for slot in if is_far { self.own_slots(node) } else { 0..0 } {
                    widest = self.space.separation(from, &self.positions[slot]).max(widest);
                }
                is_far
            });
        }
        widest
    }
}
