//! The lazy search itself.

use std::ops::Range;

use super::fresh::{Entry, Fresh, MOST_FRESH};
use super::gains::Gains;
use crate::bound::knapsack::Piece;
use crate::bound::surrogate::Surrogate;
use crate::constraint::Room;
use crate::solver::auto::incumbent::Incumbent;
use crate::solver::run::Run;
use crate::solver::trace::{Event, Reason, Step};
use crate::table::MOST_DEPTH;

/// Moving this many entries is part of the work counted for a gain. Longer moves are counted on top.
const SHORT_MOVE: usize = 256;

/// What a lazy search works with.
pub(in crate::solver::auto) struct Context<'a> {
    pub run: &'a mut Run,
    pub surrogate: &'a Surrogate,
    pub incumbent: &'a mut Incumbent,
    /// The node to search below.
    pub node: u64,
    /// The search gives up after this much work.
    pub allowance: u64,
}

pub(super) struct Frame {
    pub node: u64,
    /// Where the node's candidates begin among the entries. They are in greedy order.
    pub start: usize,
    /// The set's value, or an upper bound on it.
    pub value: f64,
    pub capacity: f64,
}

/// A packed knapsack.
struct Promise {
    gain: f64,
    /// The place of the first candidate that is not packed whole, and its ratio.
    cut: usize,
    ratio: f64,
    /// The room that the whole ones leave.
    left: f64,
}

struct OutOfWork;

pub(super) struct Walk<'a, 'context, G> {
    pub context: Context<'context>,
    pub gains: &'a mut G,
    pub entries: &'a mut Vec<Entry>,
    pub frames: &'a mut Vec<Frame>,
    pub fresh: &'a mut Fresh,
    pub room: &'a mut Room,
    pub items: &'a mut Vec<usize>,
    pub work: u64,
}

impl Entry {
    pub(super) fn exact(piece: &Piece) -> Self {
        Self { gain: piece.gain, cost: piece.cost, ratio: piece.ratio, item: piece.item as u32, depth: 0 }
    }

    pub(super) fn item(&self) -> usize {
        self.item as usize
    }
}

impl<G: Gains> Walk<'_, '_, G> {
    #[inline(never)]
    pub(super) fn search(mut self) -> bool {
        let work_per_gain = self.gains.work_per_gain();
        // The candidate on which the root is branching, which is open until its subtree is done.
        let mut root_child = None;
        let finished = loop {
            match self.bound(work_per_gain) {
                Err(OutOfWork) => break false,
                Ok(Some(promise)) => {
                    let child = self.branch(&promise, work_per_gain);
                    root_child = if self.frames.len() == 2 { Some(child) } else { root_child };
                    if !self.inherit(work_per_gain) {
                        self.leave();
                    }
                }
                Ok(None) if self.frames.len() == 1 => break true,
                Ok(None) => self.leave(),
            }
        };
        if self.frames.len() > 1 {
            while self.frames.len() > 1 {
                self.record(Step::Leave, |event| event);
                self.leave();
            }
            self.entries.extend(root_child);
        }
        self.context.run.charge(self.work);
        finished
    }

    #[inline]
    fn leave(&mut self) {
        if let (Some(frame), Some(id)) = (self.frames.pop(), self.items.pop()) {
            self.entries.truncate(frame.start);
            self.gains.undo();
            self.room.give_back(id);
        }
    }

    /// Packs the top node's knapsack, recomputing gains as they come up. `None` as soon as it cannot beat the cutoff.
    #[inline]
    fn bound(&mut self, work_per_gain: u64) -> Result<Option<Promise>, OutOfWork> {
        let depth = self.frames.len() - 1;
        let &Frame { start, value, capacity, .. } = &self.frames[depth];
        let (mut at, mut gain, mut left) = (start, 0.0, capacity);
        let promise = loop {
            if self.work > self.context.allowance || depth > MOST_DEPTH {
                return Err(OutOfWork);
            }
            let Some(&entry) = self.entries.get(at) else { break Promise { gain, cut: at, ratio: 0.0, left } };
            let (at_best, is_fresh) = (gain + left * entry.ratio, entry.depth as usize == depth);
            if value + at_best <= self.context.incumbent.cutoff || (is_fresh && entry.cost > left) {
                break Promise { gain: at_best, cut: at, ratio: entry.ratio, left };
            }
            if is_fresh {
                (at, gain, left) = (at + 1, gain + entry.gain, left - entry.cost);
            } else {
                self.refresh(at, value, work_per_gain);
            }
        };
        // Without candidates only the set itself is left, and it has been offered.
        let is_empty = start == self.entries.len();
        let is_pruned = is_empty || value + promise.gain <= self.context.incumbent.cutoff;
        if self.context.run.is_tracing() {
            self.record_bound(if is_empty { 0.0 } else { promise.gain }, is_pruned);
        }
        Ok((!is_pruned).then_some(promise))
    }

    /// Recomputes the parent's best candidates for a new node. Unless that prunes it, gives it its list and returns true.
    #[inline]
    fn inherit(&mut self, work_per_gain: u64) -> bool {
        let Frame { start: end, value, capacity, .. } = self.frames[self.frames.len() - 1];
        let mut at = self.frames[self.frames.len() - 2].start;
        self.fresh.clear();
        let mut tries = 0;
        let bound = loop {
            while at < end && !self.fits(&self.entries[at], capacity) {
                at += 1;
            }
            // No candidate left has a better ratio, so the knapsack gains at most that on all its room, and the surplus.
            let ratio = self.entries.get(at).map_or(0.0, |entry| entry.ratio);
            if value + ratio * capacity <= self.context.incumbent.cutoff || self.fresh.cost > capacity {
                let (surplus, spent) = self.fresh.above(ratio);
                if value + ratio * capacity + surplus <= self.context.incumbent.cutoff {
                    break Some(ratio * capacity + surplus);
                } else if spent > capacity {
                    break None;
                }
            }
            if at == end || tries == MOST_FRESH {
                break None;
            }
            if let Some(entry) = self.recompute(self.entries[at], value, work_per_gain) {
                self.fresh.push(entry);
            }
            (at, tries) = (at + 1, tries + 1);
        };
        match bound {
            None => {
                self.work += (10 * self.fresh.len() + 3 * (end - at)) as u64;
                self.list_candidates(at..end, capacity);
            }
            Some(gain) if self.context.run.is_tracing() => {
                self.list_candidates(at..end, capacity);
                self.record_bound(gain, true);
            }
            Some(_) => {}
        }
        bound.is_none()
    }

    /// Gives a new node its list: the fresh candidates, and those at the `rest` of its parent's list that fit.
    fn list_candidates(&mut self, rest: Range<usize>, capacity: f64) {
        let end = rest.end;
        self.entries.extend_from_slice(self.fresh.entries());
        self.entries.extend_from_within(rest);
        if self.context.surrogate.is_exact {
            retain_from(self.entries, end + self.fresh.len(), |entry| entry.cost <= capacity);
        } else {
            retain_from(self.entries, end + self.fresh.len(), |entry| self.room.fits(self.gains.id(entry.item())));
        }
        self.fresh.merge_into(&mut self.entries[end..]);
    }

    #[inline]
    fn fits(&self, entry: &Entry, capacity: f64) -> bool {
        if self.context.surrogate.is_exact {
            entry.cost <= capacity
        } else {
            self.room.fits(self.gains.id(entry.item()))
        }
    }

    /// The candidate with its gain at the top node, if it has one.
    #[inline]
    fn recompute(&mut self, entry: Entry, value: f64, work_per_gain: u64) -> Option<Entry> {
        let gain = self.gains.gain(entry.item()).min(entry.gain);
        self.context.run.evaluations += 1;
        self.work += work_per_gain + 15;
        if value + gain > self.context.incumbent.value {
            self.offer(entry.item(), value + gain, work_per_gain);
        }
        (gain > 0.0).then(|| Entry { gain, ratio: gain / entry.cost, depth: self.frames.len() as u32 - 1, ..entry })
    }

    /// Recomputes a candidate's gain and lets it sink to its place.
    #[inline]
    fn refresh(&mut self, at: usize, value: f64, work_per_gain: u64) {
        let Some(entry) = self.recompute(self.entries[at], value, work_per_gain) else {
            self.entries.remove(at);
            self.work += (self.entries.len() - at).saturating_sub(SHORT_MOVE) as u64 / 3;
            return;
        };
        let rest = &mut self.entries[at..];
        let place = rest[1..].partition_point(|other| other.ratio > entry.ratio);
        rest.copy_within(1..=place, 0);
        rest[place] = entry;
        self.work += 20 + place as u64 / 3;
    }

    #[cold]
    fn offer(&mut self, item: usize, estimate: f64, work_per_gain: u64) {
        let value = self.gains.exact_value(Some(item), estimate);
        self.items.push(self.gains.id(item));
        self.context.incumbent.offer(self.context.run, self.frames[self.frames.len() - 1].node, self.items, value);
        self.items.pop();
        self.work += 5 * work_per_gain * self.frames.len() as u64;
    }

    /// Drops the candidates that cannot help, takes one of the packed ones out of the node, and enters the child with it.
    #[inline]
    fn branch(&mut self, promise: &Promise, work_per_gain: u64) -> Entry {
        let &Frame { node, start, value, capacity } = &self.frames[self.frames.len() - 1];
        let cut = promise.cut.max(start + 1);
        let end = self.entries.len();
        // Leaving out the item with the largest margin lowers the bound most. The discount leans toward large items.
        let price = 0.85 * promise.ratio;
        let margin = |at: usize| self.entries[at].gain - price * self.entries[at].cost;
        let chosen = (start + 1..cut).fold(start, |best, at| if margin(at) > margin(best) { at } else { best });
        let child = self.entries[chosen];
        let id = self.gains.id(child.item());
        self.record(Step::Branch, |event| event.about([id]));
        self.gains.add(child.item(), child.gain);
        self.room.take(id);
        self.items.push(id);
        let left = self.context.surrogate.after(self.room, capacity, child.cost);

        // With a candidate forced in, the knapsack loses its cost at the marginal ratio, and more once it displaces a
        // whole item.
        let spare = value + promise.gain - self.context.incumbent.cutoff;
        let steeper =
            if promise.cut > start { (self.entries[cut - 1].ratio - promise.ratio).min(f64::MAX) } else { 0.0 };
        let can_help = |entry: &Entry| {
            spare + entry.gain - promise.ratio * entry.cost - steeper * (entry.cost - promise.left).max(0.0) > 0.0
        };
        self.entries.copy_within(chosen + 1..end, chosen);
        self.entries.pop();
        retain_from(self.entries, cut - 1, can_help);
        let child_start = self.entries.len();
        let work_per_entry = if self.context.surrogate.is_exact { 2 } else { 7 };
        self.work += 60 + 2 * work_per_gain + work_per_entry * (end - start) as u64;

        self.frames.push(Frame {
            node: self.context.run.nodes,
            start: child_start,
            value: value + child.gain,
            capacity: left,
        });
        self.context.run.nodes += 1;
        self.record(Step::Visit, |event| event.child_of(Some(node)));
        child
    }

    /// Records an event at the top node.
    #[inline]
    fn record(&mut self, step: Step, detail: impl FnOnce(Event) -> Event) {
        let frame = &self.frames[self.frames.len() - 1];
        self.context
            .run
            .record(|| detail(Event::new(step, frame.node, self.items, self.gains.exact_value(None, frame.value))));
    }

    #[cold]
    fn record_bound(&mut self, gain: f64, is_pruned: bool) {
        let piece = |entry: &Entry| Piece::new(self.gains.id(entry.item()), entry.gain, entry.cost);
        let pieces: Vec<_> = self.entries[self.frames[self.frames.len() - 1].start..].iter().map(piece).collect();
        let (surrogate, room) = (self.context.surrogate, self.room.clone());
        let reason = if pieces.is_empty() { Reason::NoCandidates } else { Reason::Bound };
        self.record(Step::Bound, |event| draw(surrogate, event.bounded(gain, 1.0), &room, pieces));
        if is_pruned {
            self.record(Step::Prune, |event| event.bounded(gain, 1.0).because(reason));
        }
    }
}

/// Keeps the entries from `start` on that pass the test, without a branch to mispredict.
#[inline(always)]
fn retain_from(entries: &mut Vec<Entry>, start: usize, keep: impl Fn(&Entry) -> bool) {
    let tail = &mut entries[start..];
    let mut kept = 0;
    for at in 0..tail.len() {
        let entry = tail[at];
        tail[kept] = entry;
        kept += usize::from(keep(&entry));
    }
    entries.truncate(start + kept);
}

/// Adds the knapsack of these pieces to an event, if it is one that the user would recognise.
pub(in crate::solver::auto) fn draw(surrogate: &Surrogate, event: Event, room: &Room, mut pieces: Vec<Piece>) -> Event {
    pieces.sort_unstable_by(Piece::greedy_order);
    if surrogate.is_single { event.drawn(&pieces, room.budget(), surrogate.capacity(room)) } else { event }
}
