//! A set of vertices that grows by breadth-first search and shrinks like a stack.

pub(super) const WORK_PER_VISIT: u64 = 10;

#[derive(Clone, Default)]
pub(super) struct Marks {
    bits: Vec<u64>,
    /// The marked vertices, in the order found.
    found: Vec<u32>,
    /// Scratch space.
    queue: Vec<u32>,
}

impl Marks {
    pub(super) fn new(vertices: usize) -> Self {
        Self { bits: vec![0; vertices.div_ceil(64)], ..Self::default() }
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

    /// Marks the root and all that it reaches, and returns how many vertices that adds. `follow` marks a vertex's
    /// successors. The search stops at marked vertices: what they reach is marked already.
    #[inline]
    pub(super) fn spread(&mut self, root: u32, mut follow: impl FnMut(u32, &mut Self)) -> usize {
        let before = self.found.len();
        self.mark(root);
        let mut next = before;
        while let Some(&vertex) = self.found.get(next) {
            follow(vertex, self);
            next += 1;
        }
        next - before
    }

    /// Spreads where the successors of vertex v are `successors[starts[v]..starts[v + 1]]`.
    #[inline]
    pub(super) fn spread_along(&mut self, root: u32, starts: &[u32], successors: &[u32]) -> usize {
        // Most vertices have a few successors. Copying a fixed number spares a branch that cannot be predicted.
        const FEW: usize = 4;
        let before = self.found.len();
        let mut queue = std::mem::take(&mut self.queue);
        let (mut vertex, mut next, mut end) = (root, 0, 0);
        loop {
            if !self.has(vertex) {
                self.mark(vertex);
                let start = starts[vertex as usize] as usize;
                let count = starts[vertex as usize + 1] as usize - start;
                if queue.len() < end + count + FEW {
                    queue.resize(end + count + FEW, 0);
                }
                let few = successors[start..].first_chunk::<FEW>();
                if let Some(few) = few {
                    queue[end..end + FEW].copy_from_slice(few);
                }
                if few.is_none() || count > FEW {
                    queue[end..end + count].copy_from_slice(&successors[start..start + count]);
                }
                end += count;
            }
            if next == end {
                self.queue = queue;
                return self.found.len() - before;
            }
            vertex = queue[next];
            next += 1;
        }
    }

    /// Keeps only the first `count` vertices found.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        for vertex in self.found.drain(count..) {
            self.bits[vertex as usize / 64] &= !(1 << (vertex % 64));
        }
    }
}
