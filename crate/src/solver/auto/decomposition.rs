//! Bounds the root by solving its [regions](crate::bound::levels::Regions) apart, and joins their optima into sets.

use std::sync::Arc;

use super::branching::PseudoCosts;
use super::cutoff::Cutoff;
use super::heuristics::cross;
use super::incumbent::{Incumbent, Scope};
use super::node::{Node, Subproblem, WarmStart};
use super::node_lp::NodeLp;
use super::path::{Path, Residual};
use super::price_search::{PriceSearch, Sample};
use super::tree::{Limit, Tree};
use super::tuning::{AT_ROOT, Effort, Finder};
use crate::bound::levels::{Duals, Part, Regions};
use crate::constraint::{Room, Rules};
use crate::objective::Oracle;
use crate::solver::parallel::{Worker, side_by_side, wait};
use crate::solver::run::Run;
use crate::work::{Meter, Pausable};

/// Whatever the tuning leaves outside the regions stays in the bound.
const AT_A_PRICE: Effort = Effort { rounds: 25, share: 0.003, rounds_per_rounding: Some(1), ..AT_ROOT };
/// How many nodes a region gets before its set is first used. It doubles whenever nothing else helps.
const FIRST_NODES: u64 = 32;
/// With more of all targets in one region, the plain tree does the same work without a search for the price.
const LARGEST_REGION: f64 = 0.7;
/// With less than this, a region's nodes are much cheaper than the tree's.
const SMALL_REGION: f64 = 0.25;

struct Region {
    part: Part,
    tree: Tree,
    incumbent: Incumbent,
}

/// The regions at one set of duals.
struct Split {
    path: Path,
    margins: Vec<f64>,
    regions: Vec<Region>,
    deciders: Vec<u32>,
}

enum Next {
    Tune,
    Split,
    Solve,
    /// Nothing helps while the incumbent has this value.
    Rest(f64),
}

pub(super) struct Decomposition<'a> {
    lp: NodeLp<'a>,
    regions: Regions,
    split: Option<Split>,
    prices: PriceSearch,
    pseudo_costs: PseudoCosts,
    /// A region has no constraint.
    free_room: Room,
    most_nodes: u64,
    next: Next,
    /// The lowest bound so far.
    pub bound: f64,
    /// Whether the regions are small, or many.
    pub is_scattered: bool,
    /// Whether one has since grown past `LARGEST_REGION`.
    is_overgrown: bool,
}

impl<'a> Decomposition<'a> {
    /// `None` unless the tuned root falls into regions.
    pub(super) async fn new(run: &mut Run, problem: &'a Subproblem, root: &Node) -> Option<Self> {
        let (state, mut regions) = (problem.root.residual.state()?, Regions::new(problem.table()?)?);
        let WarmStart { duals: slack, fractions, .. } = &*root.start;
        regions.seed(Duals { state, slack, live: &root.live, margins: &[], fractions });
        let (of_all, of_regions) = regions.largest_shares();
        run.spend(30 * slack.len() as u64).await;
        if of_all > LARGEST_REGION && !cfg!(test) {
            return None;
        }
        let mut lp = NodeLp::new(run, problem, root.clone()).await;
        lp.has_fixed_price = true;
        let free_room = Room::new(Arc::new(Rules::new(&[], problem.item_count(), &[]).ok()?));
        let (prices, is_scattered) = (PriceSearch::default(), of_all < SMALL_REGION || of_regions < 0.5);
        Some(Self {
            lp,
            regions,
            split: None,
            prices,
            pseudo_costs: PseudoCosts::default(),
            free_room,
            most_nodes: FIRST_NODES,
            next: Next::Tune,
            bound: root.bound,
            is_scattered,
            is_overgrown: false,
        })
    }

    /// Whether the regions deserve more work than a tree that has this bound.
    pub(super) fn leads(&self, incumbent: &Incumbent, tree_bound: f64) -> bool {
        !self.is_resting(incumbent) && (self.is_scattered || (self.bound < tree_bound && !self.is_overgrown))
    }

    fn is_resting(&self, incumbent: &Incumbent) -> bool {
        matches!(self.next, Next::Rest(value) if value == incumbent.value)
    }

    /// Works until the run's clock shows `until`, or until the bound has reached the cutoff.
    pub(super) async fn advance(&mut self, run: &mut Run, finder: &mut Finder, until: u64) {
        while run.work_done() < until && self.bound > finder.incumbent.cutoff && !finder.incumbent.is_overrated() {
            self.next = match self.next {
                Next::Rest(_) if self.is_resting(&finder.incumbent) => return,
                Next::Tune => {
                    let is_open = finder.tune(run, &mut self.lp, AT_A_PRICE).await;
                    self.bound = self.bound.min(if is_open { self.lp.node.bound } else { f64::NEG_INFINITY });
                    Next::Split
                }
                Next::Split => self.split(run, finder).await,
                Next::Solve | Next::Rest(_) => self.solve(run, finder, until).await,
            };
            finder.incumbent.prove_open(run, self.bound);
        }
    }

    async fn split(&mut self, run: &mut Run, finder: &Finder) -> Next {
        let lp = &mut self.lp;
        lp.price(run).await;
        let path = lp.problem.root.with(run, &lp.node.taken).await;
        let margins: Vec<_> = (0..lp.problem.item_count()).map(|item| lp.margin(item)).collect();
        let duals = duals(lp, &path, &margins);
        self.regions.seed(duals);
        self.is_overgrown = self.regions.largest_shares().0 > LARGEST_REGION;
        let (parts, deciders) = self.regions.split(run, duals).await;
        // Together the regions may use a tenth of what the cutoff allows.
        let tolerance = (finder.incumbent.cutoff - finder.incumbent.value) / (10 * parts.len().max(1)) as f64;
        let mut known = self.split.take().map_or(Vec::new(), |split| split.regions);
        let (mut regions, bytes) = (Vec::new(), run.settings.memory_limit / (4 * parts.len().max(1) as u64));
        for part in parts {
            regions.push(match known.iter().position(|region| region.part.is_same_as(&part)) {
                Some(at) => Region { part, ..known.swap_remove(at) },
                None => self.region(run, part, (tolerance, bytes), finder).await,
            });
        }
        regions.sort_by_key(|region| std::cmp::Reverse(region.part.state.table.pair_count()));
        self.split = Some(Split { path, margins, regions, deciders });
        Next::Solve
    }

    async fn region(&self, run: &mut Run, part: Part, (tolerance, bytes): (f64, u64), finder: &Finder) -> Region {
        let table = &part.state.table;
        let start = WarmStart { multipliers: Vec::new(), price: Some(0.0), ..self.lp.point.on(table, &table.ids) };
        let node = Node::root((0..table.ids.len()).collect(), start, part.level_bound);
        let root =
            Path { residual: Residual::Table(part.state.clone()), room: self.free_room.clone(), items: Vec::new() };
        let mut incumbent = Incumbent::new((Vec::new(), 0.0), Cutoff::Tolerance(tolerance), Scope::Part);
        let best = self.lp.problem.root.items_of(&finder.incumbent.items());
        for set in self.prices.samples.last().map(|last| &last.items).into_iter().chain([&best]) {
            root.with(run, &root.items_of(set)).await.offer(run, &mut incumbent, 0);
            run.spend(20 * set.len() as u64).await;
        }
        let problem = Subproblem { least_scale: self.lp.scale, ..Subproblem::new(root, Arc::default()) };
        Region { part, tree: Tree::new(problem, [node], bytes, self.pseudo_costs.clone()), incumbent }
    }

    async fn solve(&mut self, run: &mut Run, finder: &mut Finder, until: u64) -> Next {
        let Some(split) = &mut self.split else { return Next::Split };
        let mut workers: Vec<_> = (0..run.team().size()).map(|_| Solver).collect();
        side_by_side(run, &mut workers, &(&split.regions[..], Limit { work: until, nodes: self.most_nodes })).await;
        let (mut bound, mut unproven, mut is_solved, mut is_due) = (self.lp.priced, 0.0, true, true);
        for Region { part, tree, incumbent } in &mut split.regions {
            incumbent.refresh();
            bound -= (part.level_bound - tree.bound().max(incumbent.cutoff)).max(0.0);
            unproven += (tree.bound() - incumbent.cutoff).max(0.0);
            is_solved &= tree.bound() <= incumbent.cutoff;
            is_due &= tree.bound() <= incumbent.cutoff || tree.nodes() >= self.most_nodes;
        }
        self.bound = self.bound.min(bound);
        if !is_due {
            return Next::Solve;
        }
        // Larger regions are harder, so they grow only once their own trees cannot close the gap.
        let may_grow = is_solved || bound - unproven > finder.incumbent.cutoff;
        let has_grown = self.join(run, finder, may_grow).await;
        let (price, cutoff) = (self.lp.point.price.unwrap_or(0.0), finder.incumbent.cutoff);
        let least = self.prices.least_bound(price);
        // Some known set keeps the bound at this price above the cutoff.
        let is_blocked = least > cutoff;
        if is_blocked && (bound - least < least - cutoff || (is_solved && !has_grown)) {
            let capacity = self.lp.problem.root.room.left(0) as f64;
            let unit = self.lp.scale * finder.incumbent.items().len() as f64 / capacity.max(1.0);
            if let Some(next) = self.prices.next((price, bound), cutoff, (capacity, unit)) {
                self.lp.point.price = Some(next);
                return Next::Tune;
            }
        }
        if has_grown {
            return Next::Split;
        }
        self.most_nodes *= if is_solved { 1 } else { 2 };
        if is_solved { Next::Rest(finder.incumbent.value) } else { Next::Solve }
    }

    /// Makes sets of the regions' optima, and grows the regions where those disagree. Returns whether any grew.
    async fn join(&mut self, run: &mut Run, finder: &mut Finder, may_grow: bool) -> bool {
        let (Some(Split { path, margins, regions, deciders }), lp) = (&self.split, &self.lp) else { return false };
        let optimum = |region: &Region| region.tree.problem.root.items_of(&region.incumbent.items());
        let optima: Vec<_> = regions.iter().map(|region| (&region.part, optimum(region))).collect();
        let mut chosen: Vec<_> = regions.iter().flat_map(|region| region.incumbent.items()).collect();
        chosen.extend(lp.node.live.iter().filter(|&&item| deciders[item] == 0 && lp.point.fractions[item] > 0.5));
        chosen.sort_unstable();
        chosen.dedup();
        let has_grown =
            may_grow && self.regions.reconcile(run, duals(lp, path, margins), (&chosen, deciders), &optima).await;
        let sample = sample_of(lp, path, &chosen);
        let root = &lp.problem.root;
        let across = self.prices.samples.iter().filter(|other| other.excess * sample.excess < 0.0);
        let mut partners = vec![root.items_of(&finder.incumbent.items())];
        partners
            .extend(across.min_by(|a, b| a.excess.abs().total_cmp(&b.excess.abs())).map(|other| other.items.clone()));
        for partner in &partners {
            if let Some(path) = cross(run, root, partner, &sample.items).await {
                path.offer(run, &mut finder.incumbent, 0);
            }
        }
        // Rounding repairs a set that is over the budget or under it.
        let mut fractions: Vec<_> = lp.point.fractions.iter().map(|fraction| 0.2 * fraction).collect();
        chosen.iter().for_each(|&item| fractions[item] += 0.8);
        match &mut finder.rounding {
            Some(rounding) => rounding.round(run, &mut finder.incumbent, (root, &lp.node), (&fractions, &[])).await,
            None => root.with(run, &sample.items).await.offer(run, &mut finder.incumbent, 0),
        }
        self.prices.add(sample);
        has_grown
    }
}

fn duals<'a>(lp: &'a NodeLp, path: &'a Path, margins: &'a [f64]) -> Duals<'a> {
    let state = path.residual.state().expect("regions are on a table");
    Duals { state, slack: &lp.point.duals, live: &lp.node.live, margins, fractions: &lp.point.fractions }
}

/// The taken items and these, with the side rows at their prices.
fn sample_of(lp: &NodeLp, path: &Path, chosen: &[usize]) -> Sample {
    let mut state = path.residual.state().expect("regions are on a table").without_history();
    chosen.iter().for_each(|&item| state.add(item));
    let (items, mut fractions) = ([&lp.node.taken, chosen].concat(), vec![0.0; lp.problem.item_count()]);
    items.iter().for_each(|&item| fractions[item] = 1.0);
    let rows = lp.problem.rows.iter().zip(&lp.point.multipliers);
    let unused: f64 = rows.map(|(row, multiplier)| multiplier * (row.limit - row.activity(&fractions))).sum();
    let excess = chosen.iter().map(|&item| path.cost(item)).sum::<f64>() - lp.capacity();
    Sample { items, excess, value: state.value() + unused }
}

/// Takes nodes from any region that has one.
struct Solver;

impl Worker<(&[Region], Limit)> for Solver {
    fn work<'a>(&'a mut self, run: &'a mut Run, &(regions, limit): &'a (&[Region], Limit)) -> Pausable<'a, ()> {
        Box::pin(async move {
            let mut open: Vec<_> = regions.iter().map(|region| (region, None)).collect();
            while !open.is_empty() && run.work_done() < limit.work {
                let before = run.work_done();
                for (Region { tree, incumbent, .. }, finder) in &mut open {
                    let finder = finder.get_or_insert_with(|| Finder::new(incumbent.clone(), true, tree.nodes()));
                    tree.search(run, finder, limit).await;
                }
                let is_open =
                    |tree: &Tree, finder: &Finder| tree.bound() > finder.incumbent.cutoff && tree.nodes() < limit.nodes;
                open.retain(|(region, finder)| finder.as_ref().is_some_and(|finder| is_open(&region.tree, finder)));
                if run.work_done() == before && !open.is_empty() {
                    wait(run).await;
                }
            }
        })
    }
}
