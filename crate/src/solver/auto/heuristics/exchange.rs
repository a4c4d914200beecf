//! Local search through the oracle of a submodular objective: each chosen item in turn gives way to a better candidate.
//!
//! An oracle can only undo its last addition. Halving the set leaves out each item in k log k additions, and a candidate
//! that gains too little with a half left out is never tried against the items of that half.

use std::ops::Range;

use crate::constraint::Room;
use crate::solver::auto::path::Path;
use crate::solver::run::Run;

/// A swap must gain this share of the set's value, or rounding could keep the search going.
const LEAST_GAIN: f64 = 1e-12;
const MOST_PASSES: usize = 10;

/// Places in the set that are left out, and those that are added to the enclosing half's oracle for that.
struct Half {
    out: Range<usize>,
    beside: Range<usize>,
    depth: usize,
}

struct Exchange<'a> {
    path: Path,
    /// What the whole set leaves.
    room: &'a mut Room,
    /// Each chosen item, and what it added to the others when it was last left out.
    chosen: Vec<(usize, f64)>,
    is_chosen: Vec<bool>,
    least: f64,
}

/// Improves the items that `full` has beyond `root`. Returns whether they changed. Only the room of `full` follows.
pub(super) async fn exchange(
    run: &mut Run,
    (root, full): (&Path, &mut Path),
    set: &mut Vec<usize>,
    candidates: &[usize],
) -> bool {
    let (mut is_chosen, least) = (vec![false; root.residual.oracle().item_count()], LEAST_GAIN * full.value());
    set.iter().for_each(|&item| is_chosen[item] = true);
    let chosen = set.iter().map(|&item| (item, 0.0)).collect();
    let mut search = Exchange { path: root.fork(), room: &mut full.room, chosen, is_chosen, least };
    search.pass(run, &[]).await;
    let mut passes = 0;
    while passes < MOST_PASSES && search.pass(run, candidates).await {
        passes += 1;
    }
    *set = search.chosen.iter().map(|&(item, _)| item).collect();
    passes > 0
}

impl Exchange<'_> {
    /// Returns whether anything was swapped.
    async fn pass(&mut self, run: &mut Run, candidates: &[usize]) -> bool {
        // The weak items share a half, so that the other halves keep few candidates.
        self.chosen.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (count, mut held, mut has_moved) = (self.chosen.len(), 0, false);
        let mut halves = Vec::from_iter((count > 0).then_some(Half { out: 0..count, beside: 0..0, depth: 0 }));
        // For each depth, the candidates with a bound on their gain.
        let mut lists = vec![candidates.iter().map(|&item| (item, f64::INFINITY)).collect::<Vec<_>>()];
        while let Some(Half { out, beside, depth }) = halves.pop() {
            (count - out.len() - beside.len()..held).for_each(|_| self.path.residual.undo());
            for place in beside {
                self.path.residual.add(self.chosen[place].0, 0.0);
                run.spend(3 * self.path.work_per_gain()).await;
            }
            held = count - out.len();
            lists.truncate(depth + 1);
            if out.len() == 1 {
                has_moved |= self.replace(run, out.start, &lists[depth]).await;
                continue;
            }
            let weakest = self.chosen[out.clone()].iter().map(|chosen| chosen.1).fold(f64::INFINITY, f64::min);
            let (work, mut kept) = (self.path.work_per_gain(), Vec::new());
            for &(item, _) in lists[depth].iter().filter(|&&(item, bound)| bound > weakest && !self.is_chosen[item]) {
                let gain = self.path.gain(run, item, work).await;
                kept.extend((gain > weakest).then_some((item, gain)));
            }
            lists.push(kept);
            let (first, second) = (out.start..out.start + out.len() / 2, out.start + out.len() / 2..out.end);
            halves.push(Half { out: second.clone(), beside: first.clone(), depth: depth + 1 });
            halves.push(Half { out: first, beside: second, depth: depth + 1 });
        }
        (0..held).for_each(|_| self.path.residual.undo());
        has_moved
    }

    /// Gives the place, which alone is left out, to the best item that fits. Returns whether that is another.
    async fn replace(&mut self, run: &mut Run, place: usize, candidates: &[(usize, f64)]) -> bool {
        let (old, work) = (self.chosen[place].0, self.path.work_per_gain());
        let mut best = (old, self.path.gain(run, old, work).await);
        self.room.give_back(old);
        run.charge(2 * candidates.len() as u64);
        for &(item, bound) in candidates {
            if bound > best.1 + self.least && !self.is_chosen[item] && self.room.fits(item) {
                let gain = self.path.gain(run, item, work).await;
                best = if gain > best.1 + self.least { (item, gain) } else { best };
            }
        }
        self.room.take(best.0);
        (self.is_chosen[old], self.chosen[place]) = (false, best);
        self.is_chosen[best.0] = true;
        best.0 != old
    }
}
