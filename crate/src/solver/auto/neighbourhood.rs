//! Large-neighbourhood search: free a patch of the incumbent, keep the rest, and search the patch with a small tree.

use std::collections::BTreeMap;

use super::branching::PseudoCosts;
use super::heuristics::{Rounding, cross};
use super::incumbent::Incumbent;
use super::node::{Node, Subproblem, WarmStart, taking};
use super::path::{Path, Residual};
use super::tree::{Limit, Tree};
use super::tuning::Finder;
use crate::random::Random;
use crate::solver::run::Run;
use crate::table::{State, Table};

/// How many items are freed at first, and at the least.
const SIZES: (f64, f64) = (10.0, 4.0);
/// A larger share of the incumbent is the tree's own work.
const LARGEST_SHARE: f64 = 0.5;
/// Many shallow searches found better sets than a few deep ones.
const MOST_NODES: u64 = 3;
/// A patch that the tree finishes makes the next larger, and one that it does not makes it smaller.
const GROWTH: (f64, f64) = (1.03, 0.91);
/// Two patches at once let an item move from one to the other.
const CHANCE_OF_TWO: f64 = 0.3;
/// An item that would not earn this share of its price, even with the patch empty, is no candidate.
const LEAST_EARNING: f64 = 0.7;
/// A walk ends once each of its items has been freed about so often, and so many more patches tried, without a better set.
const STALL: (f64, f64) = (3.0, 8.0);
/// Without a table, nearness goes by way of so many of the LP's items.
const BRIDGES: usize = 4;

pub(super) struct Neighbourhoods {
    size: f64,
    random: Random,
    pseudo_costs: PseudoCosts,
    rounding: Rounding,
    /// The set that is being improved: the incumbent, or a fresh one that may come to differ from it usefully.
    walk: Option<Incumbent>,
    failures: usize,
    /// The last incumbent that a walk started from or became.
    last_best: f64,
    /// The walk's value, its items, and which of them serves each target.
    known: (f64, Vec<usize>, Vec<usize>),
}

impl Neighbourhoods {
    pub(super) fn new(seed: u64) -> Self {
        Self {
            size: SIZES.0,
            random: Random::new(seed),
            pseudo_costs: PseudoCosts::default(),
            rounding: Rounding::new(!seed),
            walk: None,
            failures: 0,
            last_best: f64::NAN,
            known: (f64::NAN, Vec::new(), Vec::new()),
        }
    }

    /// Searches until the run's clock shows `until`. `root` is the tuned root, whose fractions and duals guide it.
    pub(super) async fn search(
        &mut self,
        run: &mut Run,
        incumbent: &mut Incumbent,
        (problem, root): (&Subproblem, &Node),
        until: u64,
    ) {
        while run.work_done() < until && !incumbent.is_overrated() && root.bound > incumbent.cutoff {
            let mut walk = match self.walk.take().filter(|_| self.last_best == incumbent.value) {
                Some(walk) => walk,
                None => self.start_walk(run, incumbent, (problem, root)).await,
            };
            let before = walk.value;
            self.try_patch(run, &mut walk, (problem, root)).await;
            self.failures = if walk.value > before { 0 } else { self.failures + 1 };
            incumbent.refresh();
            let has_stalled = self.failures as f64 > STALL.0 * self.known.1.len() as f64 / self.size + STALL.1;
            if walk.value > incumbent.value {
                incumbent.offer(run, 0, &walk.items(), walk.value);
                self.last_best = walk.value;
            } else if has_stalled || self.last_best != incumbent.value {
                let [best, own] = [&*incumbent, &walk].map(|set| problem.root.items_of(&set.items()));
                cross(run, &problem.root, &best, &own).await.iter().for_each(|path| path.offer(run, incumbent, 0));
            }
            self.walk = Some(walk).filter(|_| !has_stalled);
        }
    }

    /// From the incumbent if that is new, and else from a rounding of the root.
    async fn start_walk(
        &mut self,
        run: &mut Run,
        incumbent: &Incumbent,
        (problem, root): (&Subproblem, &Node),
    ) -> Incumbent {
        let is_new = std::mem::replace(&mut self.last_best, incumbent.value) != incumbent.value;
        let start = if is_new {
            (incumbent.items(), incumbent.value)
        } else {
            (problem.root.items.clone(), problem.root.value())
        };
        let mut walk = incumbent.apart(start);
        if !is_new {
            self.rounding
                .round(run, &mut walk, (&problem.root, root), (&root.start.fractions, &root.start.working))
                .await;
        }
        self.failures = 0;
        walk
    }

    async fn try_patch(&mut self, run: &mut Run, walk: &mut Incumbent, (problem, root): (&Subproblem, &Node)) {
        if self.known.0 != walk.value {
            let chosen = problem.root.items_of(&walk.items());
            run.spend(3 * problem.root.work_per_gain() * chosen.len() as u64).await;
            self.known =
                (walk.value, chosen.clone(), problem.table().map_or(Vec::new(), |table| table.owners(&chosen)));
        }
        if self.known.1.is_empty() {
            return run.spend(1000).await;
        }
        self.size = self.size.min(LARGEST_SHARE * self.known.1.len() as f64).max(2.0);
        let is_freed = self.choose_patch(run, (problem, root)).await;
        let kept: Vec<_> = self.known.1.iter().copied().filter(|&item| !is_freed[item]).collect();
        let mut path = problem.root.with(run, &kept).await;
        let candidates = self.candidates(run, &mut path, &is_freed, (problem, root)).await;
        let (patch, node) = below(run, (problem, &root.start), (path, &kept), candidates).await;
        let tree = Tree::new(patch, [node], u64::MAX, self.pseudo_costs.clone());
        let mut finder = Finder::new(walk.clone(), true, self.random.below(1 << 30) as u64);
        tree.search(run, &mut finder, Limit { work: u64::MAX, nodes: MOST_NODES }).await;
        walk.refresh();
        self.size = (self.size * if tree.bound() <= walk.cutoff { GROWTH.0 } else { GROWTH.1 }).max(SIZES.1);
    }

    /// Starts from an item that the LP does not back, and adds the chosen items nearest to those so far.
    async fn choose_patch(&mut self, run: &mut Run, (problem, root): (&Subproblem, &Node)) -> Vec<bool> {
        let ((_, chosen, owners), random, fractions) = (&self.known, &mut self.random, &root.start.fractions);
        let (mut is_freed, patches) =
            (vec![false; problem.item_count()], if random.chance(CHANCE_OF_TWO) { 2 } else { 1 });
        for _ in 0..patches {
            let mut draws = std::iter::repeat_with(|| (chosen[random.below(chosen.len())], random.unit())).take(200);
            let seed = draws.find(|&(item, draw)| !is_freed[item] && draw < 1.02 - fractions[item]);
            let mut nearness = BTreeMap::from([(seed.map_or(chosen[0], |seed| seed.0), 1.0)]);
            for rank in 1..=self.size as usize / patches {
                let open = nearness.iter().filter(|&(&item, _)| !is_freed[item]);
                let scores = open.map(|(&item, nearness)| (item, nearness * (0.5 + random.unit())));
                let Some((next, _)) = scores.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
                is_freed[next] = true;
                let mut count = |item, near: f64| *nearness.entry(item).or_insert(0.0) += near / rank as f64;
                if let Some(table) = problem.table() {
                    let reachers = table.reachers(run).await;
                    table.sample_neighbours(next, (owners, reachers), random, |item| count(item, 1.0));
                } else {
                    let near = nearness_by_likeness(run, (problem, &root.start), next, chosen).await;
                    chosen.iter().zip(near).for_each(|(&item, near)| count(item, near));
                }
            }
        }
        is_freed
    }

    /// The freed items, and those of the root that could earn their price. On a table, these must reach a freed target.
    async fn candidates(
        &self,
        run: &mut Run,
        path: &mut Path,
        is_freed: &[bool],
        (problem, root): (&Subproblem, &Node),
    ) -> Vec<usize> {
        let (mut is_near, work) = (vec![problem.table().is_none(); is_freed.len()], path.work_per_gain());
        if let Some(table) = problem.table() {
            let reachers = table.reachers(run).await;
            for (target, _) in self.known.2.iter().enumerate().filter(|&(_, &owner)| is_freed.get(owner) == Some(&true))
            {
                reachers.indices(target).iter().for_each(|&item| is_near[item as usize] = true);
                run.spend(5 + reachers.indices(target).len() as u64 / 2).await;
            }
        }
        self.known.1.iter().for_each(|&item| is_near[item] = false);
        let mut candidates: Vec<_> = self.known.1.iter().copied().filter(|&item| is_freed[item]).collect();
        let price = LEAST_EARNING * root.start.price.unwrap_or(0.0);
        for &item in root.live.iter().chain(&root.taken).filter(|&&item| is_near[item]) {
            if path.fits(item) && path.gain(run, item, work).await > price * path.cost(item) {
                candidates.push(item);
            }
        }
        run.spend(2000 * self.size as u64 + 2 * (is_freed.len() + self.known.2.len()) as u64).await;
        candidates.sort_unstable();
        candidates
    }
}

/// How near each chosen item is to this one. Chosen items seldom overlap, but the LP's items between them overlap both.
/// None is at 0, so that a patch always grows.
async fn nearness_by_likeness(
    run: &mut Run,
    (problem, start): (&Subproblem, &WarmStart),
    item: usize,
    chosen: &[usize],
) -> Vec<f64> {
    let mut nearness = vec![1e-9; chosen.len()];
    let Some(relaxation) = &problem.relaxation else { return nearness };
    let mut bridges: Vec<_> =
        relaxation.likeness(&start.duals, item, &start.working).into_iter().zip(&start.working).collect();
    run.spend(relaxation.work_per_gain() * bridges.len() as u64).await;
    bridges.retain(|&(likeness, _)| likeness > 0.0);
    bridges.sort_by(|a, b| b.0.total_cmp(&a.0));
    for &(_, &bridge) in bridges.iter().step_by(bridges.len().div_ceil(BRIDGES).max(1)) {
        nearness
            .iter_mut()
            .zip(relaxation.likeness(&start.duals, bridge, chosen))
            .for_each(|(near, more)| *near += more);
        run.spend(relaxation.work_per_gain() * chosen.len() as u64).await;
    }
    nearness
}

/// The subproblem of these candidates, on a path that has the kept items, and its root.
async fn below(
    run: &mut Run,
    (problem, start): (&Subproblem, &WarmStart),
    (path, kept): (Path, &[usize]),
    candidates: Vec<usize>,
) -> (Subproblem, Node) {
    if let Some(state) = path.residual.state() {
        let small = Table::below(run, state, &candidates).await;
        let node = Node::root((0..candidates.len()).collect(), start.on(&small, &candidates), f64::INFINITY);
        let path = Path { residual: Residual::Table(State::new(small, path.value())), ..path };
        return (Subproblem::new(path, problem.reachable.clone()), node);
    }
    let mut patch = Subproblem::new(path, problem.reachable.clone());
    if let Some(relaxation) = &problem.relaxation {
        patch.relaxation = Some(taking(run, relaxation.fork(), kept).await);
    }
    let mut start = WarmStart { estimate: f64::NEG_INFINITY, ..start.clone() };
    start.working.retain(|item| candidates.binary_search(item).is_ok());
    (patch, Node::root(candidates, start, f64::INFINITY))
}
