//! The heap of a best-first search. A node is 8 bytes for its parent and last item, and 24 more while it is open.

use super::blocks::Blocks;
use crate::solver::partial::Partial;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Step};
use crate::solver::walk;

/// A node on the heap.
#[derive(Debug, Clone, Copy)]
pub(super) struct Open {
    pub f: f64,
    pub h: f64,
    pub index: u32,
    /// How many pops came before its push.
    age: u32,
}

impl Open {
    /// Ties go to the latest expansion, which crosses a plateau depth-first, and there to the lowest item, as in greedy.
    fn comes_before(&self, other: &Self) -> bool {
        self.f > other.f || (self.f == other.f && (self.age, other.index) > (other.age, self.index))
    }
}

/// How a node was made. The root, at index 0, has neither.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Link {
    pub parent: u32,
    pub item: u32,
}

pub(super) struct Frontier {
    alpha: f64,
    heap: Blocks<Open>,
    links: Blocks<Link>,
    pops: u32,
    /// The root's number in the trace, and how many items it has.
    root: (u64, usize),
    path: Vec<usize>,
    /// What the search holds besides, which counts against the limit.
    pub other_bytes: u64,
}

impl Frontier {
    /// An empty heap ordered by g + `alpha` × h, whose root will be `set`.
    pub(super) fn new(run: &Run, set: &Partial, alpha: f64) -> Self {
        let root = (run.nodes, set.items.len());
        Self { alpha, heap: Blocks::new(), links: Blocks::new(), pops: 0, root, path: Vec::new(), other_bytes: 0 }
    }

    pub(super) fn number(&self, index: u32) -> u64 {
        self.root.0 + u64::from(index)
    }

    /// The bytes left under the limit.
    pub(super) fn spare(&self, run: &Run) -> u64 {
        run.settings.memory_limit.saturating_sub(self.bytes())
    }

    fn bytes(&self) -> u64 {
        self.heap.bytes() + self.links.bytes() + self.other_bytes
    }

    /// An event of the node that would be pushed next.
    pub(super) fn event(&self, step: Step, set: &Partial, link: Option<Link>, h: f64) -> Event {
        let parent = link.map(|link| self.number(link.parent));
        Event::at(step, self.root.0 + self.links.len() as u64, set).child_of(parent).bounded(h, self.alpha)
    }

    /// Pushes the set, unless that would pass the memory limit.
    pub(super) fn push(&mut self, run: &mut Run, set: &Partial, link: Option<Link>, h: f64) -> Option<()> {
        let index = u32::try_from(self.links.len()).ok().filter(|&index| index < u32::MAX)?;
        if self.links.growth() + self.heap.growth() > self.spare(run) {
            return None;
        }
        if self.links.reserve().and_then(|()| self.heap.reserve()).is_none() {
            // Emptied first, because even a note needs memory.
            run.settings.memory_limit = self.bytes();
            (self.heap, self.links) = (Blocks::new(), Blocks::new());
            run.note("The system had no more memory to give, which lowered the limit.");
            return None;
        }
        run.record(|| self.event(Step::Push, set, link, h));
        self.links.push(link.unwrap_or_default());
        let f = set.value() + if self.alpha > 0.0 { self.alpha * h } else { 0.0 };
        let open = Open { f, h, index, age: self.pops };
        self.heap.push(open);
        self.sift_up(self.heap.len() - 1, open);
        run.nodes += 1;
        run.open_nodes = self.heap.len() as u64;
        run.memory_bytes = self.bytes();
        Some(())
    }

    /// Takes the best node off the heap, and makes `set` its set.
    pub(super) async fn pop(&mut self, run: &mut Run, set: &mut Partial) -> Option<Open> {
        let mut best = self.heap.pop()?;
        if self.heap.len() > 0 {
            let last = std::mem::replace(&mut best, self.heap[0]);
            let leaf = self.sink_hole();
            self.sift_up(leaf, last);
        }
        self.pops += 1;
        run.open_nodes = self.heap.len() as u64;
        let mut path = std::mem::take(&mut self.path);
        path.clear();
        path.extend(self.items(best.index));
        path.reverse();
        run.spend(300).await;
        walk::move_to(run, set, self.root.1, &path).await;
        self.path = path;
        Some(best)
    }

    /// The items that a node adds to the root, last first.
    pub(super) fn items(&self, mut index: u32) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let link = (index > 0).then(|| self.links[index as usize])?;
            index = link.parent;
            Some(link.item as usize)
        })
    }

    pub(super) fn open_nodes(&self) -> impl Iterator<Item = &[Open]> {
        self.heap.slices()
    }

    fn sift_up(&mut self, mut place: usize, open: Open) {
        while place > 0 && open.comes_before(&self.heap[(place - 1) / 2]) {
            self.heap[place] = self.heap[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        self.heap[place] = open;
    }

    /// Fills the top from below, and returns the leaf that is left empty.
    fn sink_hole(&mut self) -> usize {
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let (left, right) = (2 * hole + 1, 2 * hole + 2);
            let goes_right = right < self.heap.len() && self.heap[right].comes_before(&self.heap[left]);
            let child = if goes_right { right } else { left };
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        hole
    }
}
