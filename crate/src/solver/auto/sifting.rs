//! For a sum over targets whose table would be large: work on a sample of the items with short columns, price the others
//! straight from the objective, and list them all only once reduced costs have thinned them out.

use std::sync::Arc;

use super::cutoff::Cutoff;
use super::incumbent::{Incumbent, Scope};
use super::node::{Node, Subproblem, WarmStart, capacity};
use super::path::{Path, Residual};
use super::root::Root;
use super::truncation::Truncation;
use super::tuning::{AT_ROOT, Effort};
use super::working_set::Applicants;
use crate::bound::knapsack::Piece;
use crate::bound::selection::fill;
use crate::bound::side_rows::SideRow;
use crate::constraint::Reachable;
use crate::objective::kernels::accurate_sum;
use crate::random::Random;
use crate::solver::partial::Task;
use crate::solver::run::Run;
use crate::table::{Presolve, State, Table};

/// A sample has so many items for each one to choose, and at least the second. Unit tests sift the smallest problems.
const SAMPLE: (usize, usize) = if cfg!(test) { (2, 4) } else { (12, 100) };
/// All live items are listed once they have no more pairs than this, or than so many samples.
const CHEAP_TABLE: u64 = if cfg!(test) { 40 } else { 1_500_000 };
const SAMPLES_PER_TABLE: u64 = if cfg!(test) { 1 } else { 4 };
/// They are listed anyway after so many samples, if they fit. After the second number, sifting gives up.
const MOST_SAMPLES: (usize, usize) = (6, 24);
/// An item outside the sample is likely to join if its margin is above minus this share of its worth.
const CLOSE: f64 = 0.1;
/// A sample's LP is only tuned roughly, as the next one changes it.
const ON_SAMPLE: Effort = Effort { rounds: 6, share: 0.1, rounds_per_rounding: None, is_everything: false, ..AT_ROOT };

pub(super) struct Sifting<'a> {
    task: &'a Task,
    presolve: Presolve<'a>,
    rule: Cutoff,
    reachable: Arc<Reachable>,
    /// By their index in the problem, as are `start.fractions`.
    live: Vec<usize>,
    truncation: Truncation,
    start: Option<WarmStart>,
    sample_size: usize,
    most_pairs: u64,
    random: Random,
}

/// Searches to the end, or else returns the items that are still live. Those need no short columns or fit in no table.
pub(super) async fn search(
    run: &mut Run,
    task: &Task,
    (presolve, rule): (Presolve<'_>, Cutoff),
    reachable: Arc<Reachable>,
) -> Option<Vec<usize>> {
    let (mut random, mut sample, mut room) = (Random::new(0), task.candidates.clone(), task.set.room.clone());
    (1..sample.len()).for_each(|at| sample.swap(at, random.below(at + 1)));
    let fitting: Vec<_> = sample.iter().copied().filter(|&item| room.try_take(item)).collect();
    let truncation = Truncation::new(run, presolve, (&task.set.items, &task.candidates), &fitting).await;
    let (sample_size, most_pairs) =
        ((SAMPLE.0 * fitting.len()).max(SAMPLE.1), presolve.pairs_in(run.settings.memory_limit) * 3 / 2);
    sample.truncate(sample_size);
    let live = task.candidates.clone();
    Sifting { task, presolve, rule, reachable, live, truncation, start: None, sample_size, most_pairs, random }
        .run(run, sample)
        .await
}

impl Sifting<'_> {
    async fn run(mut self, run: &mut Run, mut items: Vec<usize>) -> Option<Vec<usize>> {
        for round in 0..MOST_SAMPLES.1 {
            let Some(mut root) = self.root(run, &mut items).await else { break };
            let pairs = root.problem.table().map_or(0, |table| table.pair_count() as u64);
            let is_everything =
                items.len() >= self.live.len() && self.live.iter().all(|id| items.binary_search(id).is_ok());
            root.tune(run, Effort { is_everything, ..ON_SAMPLE }).await;
            self.remember(&root);
            if let Some(table) = root.problem.table().filter(|_| self.presolve.can_truncate()) {
                self.fit_columns(run, table, &root.finder.incumbent.items(), true).await;
            }
            drop(root);
            let most = if round + 1 < MOST_SAMPLES.0 { CHEAP_TABLE.max(SAMPLES_PER_TABLE * pairs) } else { u64::MAX };
            let most = most.min(self.most_pairs);
            if self.count_pairs(run, &self.live).await > most {
                items = self.price(run, &items).await;
            }
            if self.is_done(run) {
                return None;
            }
            if self.count_pairs(run, &self.live).await <= most {
                return if self.presolve.can_truncate() { self.finish(run).await } else { Some(self.live) };
            }
        }
        Some(self.live)
    }

    /// Searches the table of all live items, again with longer columns whenever they prove too short.
    async fn finish(mut self, run: &mut Run) -> Option<Vec<usize>> {
        while !self.is_done(run) {
            let mut items = self.live.clone();
            if self.count_pairs(run, &items).await > self.most_pairs {
                return Some(self.live);
            }
            let Some(mut root) = self.root(run, &mut items).await else { return Some(self.live) };
            let (is_open, mut incumbent) = (root.tune(run, AT_ROOT).await, root.finder.incumbent.clone());
            let (tuned, table) =
                (root.tuned.as_ref().map(|tuned| tuned.0.start.clone()), root.problem.table().cloned());
            let binds = is_open && tuned.is_some_and(|start| self.truncation.binds(&start.duals));
            self.remember(&root);
            if !is_open {
                incumbent.prove_open(run, f64::NEG_INFINITY);
            } else if !binds && !incumbent.is_overrated() {
                root.search(run).await;
            }
            if !binds && !incumbent.is_overrated() {
                return None;
            }
            self.fit_columns(run, &*table?, &incumbent.items(), false).await;
        }
        None
    }

    fn is_done(&self, run: &Run) -> bool {
        run.upper_bound().min(self.task.problem.ceiling()) <= self.rule.above(run.best_value())
    }

    async fn count_pairs(&self, run: &mut Run, items: &[usize]) -> u64 {
        self.presolve.count_pairs(run, items, &self.truncation.open).await
    }

    /// The root on a table of these items and the incumbent's, less the last of them if memory is short.
    async fn root(&mut self, run: &mut Run, items: &mut Vec<usize>) -> Option<Root> {
        let pairs = self.count_pairs(run, items).await;
        if pairs > self.most_pairs {
            items.truncate((items.len() as f64 * self.most_pairs as f64 / pairs as f64) as usize);
        }
        if items.is_empty() {
            return None;
        }
        let Task { problem, set, .. } = self.task;
        items.extend(run.best_items().iter().filter(|&&id| problem.is_open(id)));
        items.sort_unstable();
        items.dedup();
        let table = self.presolve.list(run, items, &self.truncation.open, pairs.min(self.most_pairs)).await;
        let known = self.start.as_ref().map(|start| start.on(&table, items));
        let start = known.clone().unwrap_or_else(|| WarmStart::new(table.open.clone(), items.len(), &[]));
        let residual = Residual::Table(State::new(table, problem.value(&set.items) + self.truncation.credit()));
        let path = Path { residual, room: set.room.clone(), items: set.items.clone() };
        let mut incumbent = Incumbent::of(run, self.rule, Scope::Truncated(problem.clone()));
        incumbent.has_dropped = self.live.len() < self.task.candidates.len();
        let node = Node::root((0..items.len()).collect(), start, f64::INFINITY);
        let mut root =
            Root::new(run, Subproblem::new(path, self.reachable.clone()), node, (incumbent, problem.shape()));
        root.problem.root.offer(run, &mut root.finder.incumbent, 0);
        if known.is_none() {
            root.find_incumbent(run).await;
        }
        Some(root)
    }

    /// Keeps the tuned point for the next table.
    fn remember(&mut self, root: &Root) {
        let (Some((tuned, _)), Some(table)) = (&root.tuned, root.problem.table()) else { return };
        let mut fractions = vec![0.0; self.task.problem.item_count()];
        table.ids.iter().zip(&tuned.start.fractions).for_each(|(&id, &fraction)| fractions[id] = fraction);
        let working = tuned.start.working.iter().map(|&item| table.ids[item]).collect();
        self.start = Some(WarmStart { fractions, working, ..WarmStart::clone(&tuned.start) });
    }

    async fn fit_columns(&mut self, run: &mut Run, table: &Table, best: &[usize], may_shorten: bool) {
        let Some(start) = &self.start else { return };
        let set: Vec<_> = best.iter().filter_map(|id| table.ids.binary_search(id).ok()).collect();
        let left = self.presolve.targets.open(best);
        run.spend(200 * left.len() as u64).await;
        self.truncation.fit((table, &set), (&left, &start.duals), may_shorten);
    }

    /// Bounds the whole problem at the sample's duals, and drops items by reduced cost. Returns the next sample.
    async fn price(&mut self, run: &mut Run, sample: &[usize]) -> Vec<usize> {
        let (Some(start), Task { problem, set, .. }) = (&self.start, self.task) else { return Vec::new() };
        let slack: Vec<_> =
            start.duals.iter().zip(&self.truncation.open).map(|(&slack, &open)| slack.min(open)).collect();
        let mut gains = self.presolve.gains(run, &self.live, &slack).await;
        run.evaluations += gains.len() as u64;
        let handed_out = accurate_sum(self.truncation.open.iter().zip(&slack).map(|(open, slack)| open - slack));
        let mut bound = problem.value(&set.items) + self.truncation.credit() + handed_out;
        for (row, &multiplier) in
            SideRow::of(&set.room, self.live.iter().copied().enumerate()).iter().zip(&start.multipliers)
        {
            bound += multiplier * row.limit * (1.0 + 1e-14);
            row.charge(multiplier, &mut gains);
        }
        let costs = &set.room.budget().costs;
        let mut pieces: Vec<_> =
            self.live.iter().zip(&gains).map(|(&id, &gain)| Piece::new(id, gain, costs[id])).collect();
        let filling = fill(&mut pieces, capacity(&set.room, &self.reachable), 0.0);
        bound += filling.gain;
        let cutoff = self.rule.above(run.best_value());
        let has_dropped = self.live.len() < self.task.candidates.len();
        run.prove(self.rule.round_down(if has_dropped { bound.max(cutoff) } else { bound }));
        pieces.retain(|piece| bound + (piece.gain - filling.ratio * piece.cost).min(0.0) > cutoff);
        if pieces.is_empty() {
            run.prove(self.rule.round_down(cutoff));
        }
        self.live = pieces.iter().map(|piece| piece.item).collect();
        self.live.sort_unstable();
        let price = start.price.unwrap_or(0.0);
        let (mut next, mut applicants) = (Vec::new(), Applicants::default());
        let least_worth = 0.02 * filling.gain / self.sample_size as f64 + f64::MIN_POSITIVE;
        for &Piece { item, gain, cost, .. } in &pieces {
            if start.fractions[item] > 0.0 {
                next.push(item);
            } else {
                let closeness = CLOSE + (gain - price * cost) / (price * cost).max(least_worth);
                applicants.add(item, closeness, sample.binary_search(&item).is_ok(), &mut self.random);
            }
        }
        run.spend(100 * pieces.len() as u64).await;
        next.extend(applicants.admit(self.sample_size / 2, self.sample_size / 2));
        next
    }
}
