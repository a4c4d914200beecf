//! Chooses how to split a node, by pseudo-costs that strong branching starts.
//!
//! Leaving out one site hardly lowers the bound, as its neighbour steps in. So a node is split on a *cluster* of like
//! items: none of them, or at least one. That took a hundredth of the nodes on a city's blocks.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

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

    /// Notes that the estimate fell so far on a branch, where the item had this fraction before.
    pub(super) fn learn(&self, problem: &Subproblem, Origin { item, is_up }: Origin, fraction: f64, fall: f64) {
        if fall.is_finite() {
            let mut costs = lock(&self.0);
            let cost = costs.entry(problem.root.residual.id(item)).or_default();
            cost.falls[usize::from(is_up)] += fall.max(0.0) / distance(fraction, is_up);
            cost.counts[usize::from(is_up)] += 1.0;
        }
    }

    /// The cluster to branch on, the item that it is round first. The node must have a live item.
    pub(super) async fn choose(&self, run: &mut Run, lp: &mut NodeLp<'_>, best: f64) -> Vec<usize> {
        let fractions = lp.point.fractions.clone();
        let doubt = |item: usize| fractions[item].min(1.0 - fractions[item]) + 1e-9 * fractions[item];
        let mut candidates = lp.node.live.clone();
        let most_doubtful = candidates.iter().map(|&item| doubt(item)).fold(0.0, f64::max);
        candidates.retain(|&item| doubt(item) >= (0.5 * most_doubtful).min(0.1));
        candidates.sort_by(|&a, &b| doubt(b).total_cmp(&doubt(a)));
        run.spend((5 * lp.node.live.len() + 50 * candidates.len()) as u64).await;
        if most_doubtful < 1e-3 {
            return vec![candidates[0]];
        }
        let (gap, mut trials) = (
            lp.node.bound - best,
            if !lp.problem.is_shown {
                TRIALS.2
            } else if lp.node.depth == 0 {
                TRIALS.0
            } else {
                TRIALS.1
            },
        );
        let (mut chosen, mut highest, mut known) = (candidates[0], 0.0, Vec::new());
        for &item in &candidates {
            if trials > 0 && self.of(lp, item).counts[0] < RELIABLE && candidates.len() > 1 {
                trials -= 1;
                known.push(cluster(run, lp, item).await);
                self.try_out(run, lp, &known[known.len() - 1], gap).await;
            }
            let PseudoCost { falls, counts } = self.of(lp, item);
            let fall = |side: usize| 1e-3 + falls[side] / counts[side] * distance(fractions[item], side == 1) / gap;
            if fall(0) * fall(1) > highest {
                (chosen, highest) = (item, fall(0) * fall(1));
            }
        }
        match known.into_iter().find(|cluster| cluster[0] == chosen) {
            Some(cluster) => cluster,
            None => cluster(run, lp, chosen).await,
        }
    }

    async fn try_out(&self, run: &mut Run, lp: &mut NodeLp<'_>, cluster: &[usize], gap: f64) {
        let places = lp.places_in(&lp.point.working);
        let members: Vec<_> = cluster.iter().filter_map(|&item| Some(places[item]? as usize)).collect();
        let Some(solver) = lp.solver.as_mut().filter(|_| !members.is_empty()) else { return };
        for (is_up, trial) in [(false, Trial::NoneOf(&members)), (true, Trial::OneOf(&members))] {
            let fall = lp.point.estimate - solver.try_out(run, trial, TRIAL_STEPS).await;
            self.learn(lp.problem, Origin { item: cluster[0], is_up }, lp.point.fractions[cluster[0]], fall.min(gap));
        }
    }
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

/// The child without any item of the cluster, and the one with at least one.
pub(super) fn split(mut node: Node, mut cluster: Vec<usize>) -> [Node; 2] {
    let item = cluster[0];
    cluster.sort_unstable();
    let row = SideRow::at_least_one(&cluster);
    // A cluster that the node already has would come back unchanged.
    if node.clusters.iter().any(|known| known.entries == row.entries) {
        cluster = vec![item];
    }
    node.depth += 1;
    let mut down = Node { origin: Some(Origin { item, is_up: false }), ..node.clone() };
    down.live.retain(|other| cluster.binary_search(other).is_err());
    let mut up = Node { origin: Some(Origin { item, is_up: true }), ..node };
    if cluster.len() == 1 {
        up.live.retain(|&other| other != item);
        up.taken.push(item);
    } else {
        up.clusters.push(Arc::new(row));
    }
    [down, up]
}
