//! The open nodes: best bound first, and last in, first out once they fill the memory.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::node::Node;

struct Entry {
    node: Node,
    /// Among equal bounds the newest node comes first.
    number: u64,
}

impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.node.bound.total_cmp(&other.node.bound).then(self.number.cmp(&other.number))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Entry {}

pub(super) struct NodeQueue {
    heap: BinaryHeap<Entry>,
    stack: Vec<Node>,
    /// The bounds of the nodes that are being worked on, by ticket.
    active: Vec<Option<f64>>,
    pushed: u64,
    bytes: u64,
    most_bytes: u64,
}

/// Stands for a node until its children are in.
pub(super) struct Ticket(usize);

impl NodeQueue {
    pub(super) fn new(most_bytes: u64) -> Self {
        Self { heap: BinaryHeap::new(), stack: Vec::new(), active: Vec::new(), pushed: 0, bytes: 0, most_bytes }
    }

    pub(super) fn push(&mut self, node: Node) {
        self.bytes += node.bytes();
        self.pushed += 1;
        if self.is_full() { self.stack.push(node) } else { self.heap.push(Entry { node, number: self.pushed }) }
    }

    /// The next node above the cutoff.
    pub(super) fn pop(&mut self, cutoff: f64) -> Option<(Node, Ticket)> {
        loop {
            let node = self.stack.pop().or_else(|| Some(self.heap.pop()?.node))?;
            self.bytes -= node.bytes();
            if node.bound > cutoff {
                let place = self.active.iter().position(Option::is_none).unwrap_or(self.active.len());
                self.active.resize(self.active.len().max(place + 1), None);
                self.active[place] = Some(node.bound);
                return Some((node, Ticket(place)));
            }
        }
    }

    /// Lowers the bound on what is left of a node that is being worked on.
    pub(super) fn tighten(&mut self, ticket: &Ticket, bound: f64) {
        self.active[ticket.0] = Some(bound);
    }

    pub(super) fn replace(&mut self, ticket: Ticket, children: impl IntoIterator<Item = Node>) {
        self.active[ticket.0] = None;
        children.into_iter().for_each(|child| self.push(child));
    }

    /// No open node has a higher bound.
    pub(super) fn bound(&self) -> f64 {
        let waiting = self.heap.peek().map(|entry| &entry.node).into_iter().chain(&self.stack).map(|node| node.bound);
        waiting.chain(self.active.iter().flatten().copied()).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether new nodes go on the stack.
    pub(super) fn is_full(&self) -> bool {
        self.bytes > self.most_bytes || !self.stack.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len() + self.stack.len()
    }

    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }
}
