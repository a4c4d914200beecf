//! A set of vertices that grows by breadth-first search and shrinks like a stack.

#[derive(Clone, Default)]
pub(super) struct Marks {
    bits: Vec<u64>,
    /// The marked vertices, in the order found. Its tail is the search's queue.
    found: Vec<u32>,
}

impl Marks {
    pub(super) fn new(vertices: usize) -> Self {
        Self { bits: vec![0; vertices.div_ceil(64)], found: Vec::new() }
    }

    #[inline]
    pub(super) fn found(&self) -> &[u32] {
        &self.found
    }

    #[inline]
    pub(super) fn has(&self, vertex: u32) -> bool {
        self.bits[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn mark(&mut self, vertex: u32) {
        let (word, bit) = (&mut self.bits[vertex as usize / 64], 1 << (vertex % 64));
        if *word & bit == 0 {
            *word |= bit;
            self.found.push(vertex);
        }
    }

    /// Marks the roots and all that they reach, and returns how many vertices that adds. `follow` marks a vertex's
    /// successors. The search stops at marked vertices: what they reach is marked already.
    #[inline]
    pub(super) fn spread(&mut self, roots: impl IntoIterator<Item = u32>, follow: impl Fn(u32, &mut Self)) -> usize {
        let before = self.found.len();
        roots.into_iter().for_each(|root| self.mark(root));
        let mut next = before;
        while let Some(&vertex) = self.found.get(next) {
            follow(vertex, self);
            next += 1;
        }
        next - before
    }

    /// Marks a vertex's successors, where those of vertex v are `heads[starts[v]..starts[v + 1]]`.
    #[inline]
    pub(super) fn mark_successors(&mut self, vertex: u32, starts: &[u32], heads: &[u32]) {
        let vertex = vertex as usize;
        heads[starts[vertex] as usize..starts[vertex + 1] as usize].iter().for_each(|&head| self.mark(head));
    }

    /// Keeps only the first `count` vertices found.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        for vertex in self.found.drain(count..) {
            self.bits[vertex as usize / 64] &= !(1 << (vertex % 64));
        }
    }
}
