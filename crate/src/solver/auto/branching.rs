//! Chooses how to split a node, by pseudo-costs that strong branching starts.
//!
//! Leaving out one site hardly lowers the bound, as its neighbour steps in. So a node is split on a *cluster* of like
//! items: none of them, or at least one. That took a hundredth of the nodes on a city's blocks.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::counting::doubtful_areas;
use super::node::{Node, Origin, Subproblem};
use super::node_lp::NodeLp;
use crate::bound::primal_dual::Trial;
use crate::bound::side_rows::SideRow;
use crate::solver::run::Run;
use crate::team::lock;

/// A cluster takes items at least this alike, until their fractions would add up to more than the second.
const LIKENESS: f64 = 0.65;
const MASS: f64 = 0.65;
/// An item is tried out until it has this many measurements. A second cost more than it saved.
const RELIABLE: f64 = 1.0;
/// How many items are tried out at the root, at other nodes and in the small trees of regions and patches, and for how many steps.
const TRIALS: (usize, usize, usize) = (10, 4, 3);
const TRIAL_STEPS: usize = 40;

/// A node's sets have at most so many of these live items, or more. `most` is less than their number.
pub(super) struct Branch {
    pub items: Vec<usize>,
    pub most: usize,
    /// The item that a cluster is round.
    pub centre: Option<usize>,
}

/// By how much the estimate has fallen for each unit that an item's fraction had to move.
#[derive(Clone, Copy, Default)]
struct PseudoCost {
    /// Down, and up.
    falls: [f64; 2],
    counts: [f64; 2],
}

/// By the items' ids, so that trees on like subproblems can share them.
#[derive(Clone, Default)]
pub(super) struct PseudoCosts(Arc<Mutex<HashMap<usize, PseudoCost>>>);

fn distance(fraction: f64, is_up: bool) -> f64 {
    if is_up { 1.0 - fraction } else { fraction }.max(0.05)
}

impl PseudoCosts {
    fn of(&self, lp: &NodeLp, item: usize) -> PseudoCost {
        lock(&self.0).get(&lp.problem.root.residual.id(item)).copied().unwrap_or_default()
    }

    /// Notes that the estimate fell so far on a branch, from these fractions.
    pub(super) fn learn(&self, problem: &Subproblem, Origin { item, is_up }: Origin, fractions: &[f64], fall: f64) {
        if let Some(item) = item.filter(|_| fall.is_finite()) {
            let mut costs = lock(&self.0);
            let cost = costs.entry(problem.root.residual.id(item)).or_default();
            cost.falls[usize::from(is_up)] += fall.max(0.0) / distance(fractions[item], is_up);
            cost.counts[usize::from(is_up)] += 1.0;
        }
    }

    /// The node must have a live item.
    pub(super) async fn choose(&self, run: &mut Run, lp: &mut NodeLp<'_>, best: f64) -> Branch {
        let gap = lp.node.bound - best;
        let (items, mut highest) = self.choose_cluster(run, lp, gap).await;
        let mut chosen = Branch { centre: Some(items[0]), items, most: 0 };
        // On a table one item of an area mostly serves it.
        let areas = if lp.problem.table().is_none() { doubtful_areas(run, lp).await } else { Vec::new() };
        for (items, most) in areas {
            let falls = try_out(run, lp, (&items, most), gap).await.unwrap_or_default();
            if score(falls, gap) > highest {
                (chosen, highest) = (Branch { items, most, centre: None }, score(falls, gap));
            }
        }
        chosen
    }

    /// The best cluster, with the item that it is round first, and its score.
    async fn choose_cluster(&self, run: &mut Run, lp: &mut NodeLp<'_>, gap: f64) -> (Vec<usize>, f64) {
        let fractions = lp.point.fractions.clone();
        let doubt = |item: usize| fractions[item].min(1.0 - fractions[item]) + 1e-9 * fractions[item];
        let mut candidates = lp.node.live.clone();
        let most_doubtful = candidates.iter().map(|&item| doubt(item)).fold(0.0, f64::max);
        candidates.retain(|&item| doubt(item) >= (0.5 * most_doubtful).min(0.1));
        candidates.sort_by(|&a, &b| doubt(b).total_cmp(&doubt(a)));
        run.spend((5 * lp.node.live.len() + 50 * candidates.len()) as u64).await;
        if most_doubtful < 1e-3 {
            return (vec![candidates[0]], 0.0);
        }
        let mut trials = match (lp.problem.is_shown, lp.node.depth) {
            (true, 0) => TRIALS.0,
            (true, _) => TRIALS.1,
            (false, _) => TRIALS.2,
        };
        let (mut chosen, mut highest, mut known) = (candidates[0], 0.0, Vec::new());
        for &item in &candidates {
            if trials > 0 && self.of(lp, item).counts[0] < RELIABLE && candidates.len() > 1 {
                trials -= 1;
                known.push(cluster(run, lp, item).await);
                let falls = try_out(run, lp, (&known[known.len() - 1], 0), gap).await;
                for (is_up, fall) in [false, true].into_iter().zip(falls.into_iter().flatten()) {
                    self.learn(lp.problem, Origin { item: Some(item), is_up }, &fractions, fall);
                }
            }
            let PseudoCost { falls, counts } = self.of(lp, item);
            let score =
                score([0, 1].map(|side| falls[side] / counts[side] * distance(fractions[item], side == 1)), gap);
            if score > highest {
                (chosen, highest) = (item, score);
            }
        }
        match known.into_iter().find(|cluster| cluster[0] == chosen) {
            Some(cluster) => (cluster, highest),
            None => (cluster(run, lp, chosen).await, highest),
        }
    }
}

fn score(falls: [f64; 2], gap: f64) -> f64 {
    (1e-3 + falls[0] / gap) * (1e-3 + falls[1] / gap)
}

/// How far the estimate falls with at most so many of the items, and with more.
async fn try_out(run: &mut Run, lp: &mut NodeLp<'_>, (items, most): (&[usize], usize), gap: f64) -> Option<[f64; 2]> {
    let places = lp.places_in(&lp.point.working);
    let members: Vec<_> = items.iter().filter_map(|&item| Some(places[item]? as usize)).collect();
    let solver = lp.solver.as_mut().filter(|_| members.len() > most)?;
    let down = solver.try_out(run, Trial::AtMost(most, &members), TRIAL_STEPS).await;
    let up = solver.try_out(run, Trial::AtLeast(most + 1, &members), TRIAL_STEPS).await;
    Some([down, up].map(|estimate| (lp.point.estimate - estimate).min(gap).max(0.0)))
}

async fn cluster(run: &mut Run, lp: &NodeLp<'_>, item: usize) -> Vec<usize> {
    let (live, fractions) = (&lp.node.live, &lp.point.fractions);
    let batch = (2_000_000 / lp.relaxation.work_per_gain()).max(1) as usize;
    let mut alike = Vec::new();
    for others in live.chunks(batch) {
        let likeness = lp.relaxation.likeness(&lp.point.duals, item, others);
        alike.extend(
            others.iter().copied().zip(likeness).filter(|&(other, likeness)| likeness > LIKENESS && other != item),
        );
        run.spend(lp.relaxation.work_per_gain() * others.len() as u64).await;
    }
    alike.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut mass = fractions[item];
    let fits = |&(other, _): &(usize, f64)| {
        mass += fractions[other];
        mass <= MASS || (fractions[other] <= 0.01 && mass < 0.95)
    };
    std::iter::once(item).chain(alike.into_iter().take_while(fits).map(|(other, _)| other)).collect()
}

/// The child with at most so many of the items, and the one with more.
pub(super) fn split(mut node: Node, Branch { mut items, mut most, centre }: Branch) -> [Node; 2] {
    let first = items[0];
    items.sort_unstable();
    let rows = [SideRow::at_most(most, &items), SideRow::at_least(most + 1, &items)];
    // A row that the node already has would come back unchanged.
    if node.clusters.iter().any(|known| rows.contains(known)) {
        (items, most) = (vec![first], 0);
    }
    node.depth += 1;
    let [at_most, at_least] = rows.map(Arc::new);
    let mut down = Node { origin: Some(Origin { item: centre, is_up: false }), ..node.clone() };
    if most == 0 {
        down.live.retain(|other| items.binary_search(other).is_err());
    } else {
        down.clusters.push(at_most);
    }
    let mut up = Node { origin: Some(Origin { item: centre, is_up: true }), ..node };
    if items.len() == 1 {
        up.live.retain(|&other| other != first);
        up.taken.push(first);
    } else {
        up.clusters.push(at_least);
    }
    [down, up]
}
