//! Lee, Mirrokni, Nagarajan and Sviridenko's local search for k matroids.
//!
//! A move drops one item, or adds one and drops up to k. Each of k + 1 rounds climbs to a local optimum among the items
//! that no earlier round ended with. All budgets together count as one more matroid, without the paper's guarantee.

use super::{bound_root, visit};
use crate::bound::matroid;
use crate::constraint::Kind;
use crate::solver::partial::{Partial, Task};
use crate::solver::run::{Ending, Run, TIE};
use crate::solver::trace::{Event, Reason, Step};
use crate::solver::walk;

/// A move must raise the value by the share ε / n⁴.
const EPSILON: f64 = 0.01;

struct Climber {
    set: Partial,
    /// How many required items the set starts with.
    base: usize,
    /// The items that this round may use and has not chosen, in rising order.
    outside: Vec<usize>,
    most_dropped: usize,
    step: f64,
    fitting: Vec<usize>,
    gains: Vec<f64>,
}

pub(in crate::solver) async fn solve(run: &mut Run, mut task: Task) -> Ending {
    bound_root(run, &mut task).await;
    let rules = task.set.room.rules();
    let has_budget = rules.knapsacks.iter().any(|knapsack| knapsack.kind == Kind::Budget);
    let squared = (task.candidates.len().max(1) as f64) * (task.candidates.len().max(1) as f64);
    let mut climber = Climber {
        base: task.set.items.len(),
        most_dropped: (matroid::count(rules) + usize::from(has_budget)).max(1),
        step: 1.0 + (EPSILON / (squared * squared)).max(TIE),
        set: task.set,
        outside: task.candidates,
        fitting: Vec::new(),
        gains: Vec::new(),
    };
    for _ in 0..=climber.most_dropped {
        climber.climb(run).await;
    }
    run.finish(Reason::Exhausted);
    Ending::Finished
}

impl Climber {
    /// One round, from the root and back. Its first move adds the best single item.
    async fn climb(&mut self, run: &mut Run) {
        let (mut node, mut value, mut chosen) = (0, self.set.value(), Vec::new());
        while let Some(changed) = self.improve(run, &chosen, value * self.step).await {
            for &item in &changed {
                match self.outside.binary_search(&item) {
                    Ok(place) => drop(self.outside.remove(place)),
                    Err(place) => self.outside.insert(place, item),
                }
            }
            (value, chosen) = (self.set.value(), self.set.items[self.base..].to_vec());
            node = visit(run, &self.set, Some(node), &changed);
            run.offer(node, &self.set.items, value);
        }
        walk::move_to(run, &mut self.set, self.base, &chosen).await;
        run.record(|| Event::at(Step::Leave, node, &self.set));
        run.record(|| Event::at(Step::Reduce, node, &self.set).about(chosen).because(Reason::Closed));
        walk::back_to(run, &mut self.set, self.base).await;
    }

    /// Makes a move that is worth more than `target`, dropping as few as it can. Returns the items dropped and added.
    async fn improve(&mut self, run: &mut Run, chosen: &[usize], target: f64) -> Option<Vec<usize>> {
        for count in 0..=self.most_dropped.min(chosen.len()) {
            let mut places: Vec<_> = (0..count).collect();
            loop {
                let kept = (0..chosen.len()).filter(|place| !places.contains(place)).map(|place| chosen[place]);
                let kept: Vec<_> = kept.collect();
                walk::move_to(run, &mut self.set, self.base, &kept).await;
                let dropped = places.iter().map(|&place| chosen[place]);
                if count == 1 && self.set.value() > target {
                    return Some(dropped.collect());
                }
                if let Some(item) = self.add_best(run, target).await {
                    return Some(dropped.chain([item]).collect());
                }
                if !next_combination(&mut places, chosen.len()) {
                    break;
                }
            }
        }
        None
    }

    /// Adds the item that gains most, if the set is then worth more than `target`.
    async fn add_best(&mut self, run: &mut Run, target: f64) -> Option<usize> {
        self.fitting.clear();
        self.fitting.extend(self.outside.iter().filter(|&&item| self.set.room.fits(item)));
        run.spend(50 + 6 * self.outside.len() as u64).await;
        run.gains(&mut self.set, &self.fitting, &mut self.gains).await;
        let best = self.fitting.iter().zip(&self.gains).min_by(|a, b| b.1.total_cmp(a.1));
        let (&item, _) = best.filter(|&(_, gain)| self.set.value() + gain > target)?;
        walk::add(run, &mut self.set, item).await;
        // The oracle's own value decides, so that rounding in a gain cannot start a cycle.
        if self.set.value() > target {
            return Some(item);
        }
        self.set.undo();
        None
    }
}

/// Steps rising places below `count` to the next such choice. Returns false after the last.
fn next_combination(places: &mut [usize], count: usize) -> bool {
    let size = places.len();
    let Some(first) = (0..size).rfind(|&at| places[at] + size - at < count) else { return false };
    let start = places[first] + 1;
    places[first..].iter_mut().zip(start..).for_each(|(place, next)| *place = next);
    true
}
