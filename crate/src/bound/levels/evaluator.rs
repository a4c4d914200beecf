//! What the items are worth at given levels, and what a knapsack of them asks of each target.

use super::rounded::RoundedLevels;
use super::slack::handed_out;
use super::tangent::Tangents;
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::table::{Rounded, State};

/// Rounding may cost a bound this share of the gap that the whole search has to close.
const TOLERABLE: f64 = 0.2;

/// How levels are evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    Rounded,
    ByItem,
    /// For facility location, where a target's few nearest sites are all that count. It reads the table's columns.
    ByTarget,
}

impl Method {
    /// The quickest for this many live items that is precise enough for `gap`.
    pub(crate) fn choose(state: &State, live: usize, gap: f64) -> Self {
        let exact = if state.table.aggregation == Aggregation::Best { Self::ByTarget } else { Self::ByItem };
        let is_precise = |rounded: &Rounded| {
            let units = state.table.target_count() as f64 * if rounded.is_exact { 0.05 } else { 0.5 };
            units * rounded.unit <= TOLERABLE * gap
        };
        let is_quicker = state.table.aggregation != Aggregation::Independent
            && state.table.is_worth_rounding()
            && Self::Rounded.work(state, live) < exact.work(state, live);
        if is_quicker && state.table.rounded().is_some_and(is_precise) { Self::Rounded } else { exact }
    }

    /// About the work of an evaluation.
    pub(crate) fn work(self, state: &State, live: usize) -> u64 {
        let (live, targets) = (live as u64, state.open.len() as u64);
        match (self, state.table.aggregation) {
            (Self::Rounded, _) => live * Rounded::work_per_row(state.open.len()) + targets / 2,
            (Self::ByTarget, _) => 25 * targets,
            (Self::ByItem, Aggregation::Independent) => live * state.work_per_gain() * 3 / 2 + 2 * targets,
            (Self::ByItem, _) => live * state.work_per_gain(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Evaluator {
    /// Each item's gain from the slack.
    pub worth: Vec<f64>,
    /// How many times over the knapsack takes each target's slack.
    pub demand: Vec<f64>,
    /// For facility location, each item's share in the knapsack.
    shares: Vec<f64>,
    rounded: RoundedLevels,
    tangents: Tangents,
    pub work: u64,
}

fn rounded(state: &State, method: Method) -> Option<&Rounded> {
    (method == Method::Rounded).then(|| state.table.rounded()).flatten()
}

impl Evaluator {
    /// Fills in the worth of at least the live items, and returns the amount handed out.
    #[inline(never)]
    pub(crate) fn evaluate(&mut self, state: &State, method: Method, slack: &[f64], live: &[usize]) -> f64 {
        let table = &*state.table;
        self.worth.clear();
        self.worth.extend_from_slice(&table.own);
        let worth = &mut self.worth[..];
        if method == Method::ByTarget {
            let (columns, mut visited) = (table.columns(), 0);
            for (target, &slack) in slack[..table.target_count()].iter().enumerate() {
                for (item, deficit) in columns.pairs(target).take_while(|&(_, deficit)| deficit < slack) {
                    worth[item] += slack - deficit;
                    visited += 1;
                }
            }
            self.work += 2 * visited + 10 * slack.len() as u64;
        } else {
            self.work += method.work(state, live.len());
            if let Some(rounded) = rounded(state, method) {
                return self.rounded.evaluate((state, rounded), slack, live, worth);
            }
            if table.aggregation == Aggregation::Independent {
                let handed_out = self.tangents.choose(state, slack);
                live.iter().for_each(|&item| worth[item] += self.tangents.worth(table, item));
                return handed_out;
            }
            live.iter().for_each(|&item| worth[item] = state.gain_at(item, slack));
        }
        handed_out(&state.open, slack)
    }

    /// Fills in the demand, at the levels last evaluated, of a knapsack that holds these shares of items.
    #[inline(never)]
    pub(crate) fn measure_demand(
        &mut self,
        state: &State,
        method: Method,
        slack: &[f64],
        packed: impl ExactSizeIterator<Item = (usize, f64)>,
    ) {
        let table = &*state.table;
        self.demand.clear();
        self.demand.resize(slack.len(), 0.0);
        let demand = &mut self.demand[..];
        if method == Method::ByTarget {
            self.shares.clear();
            self.shares.resize(table.ids.len(), 0.0);
            packed.for_each(|(item, share)| self.shares[item] = share);
            let columns = table.columns();
            for (target, (demand, &slack)) in demand.iter_mut().zip(slack).take(table.target_count()).enumerate() {
                let takers = columns.pairs(target).take_while(|&(_, deficit)| deficit <= slack);
                *demand = takers.map(|(item, _)| self.shares[item]).sum();
            }
            return;
        }
        self.work += method.work(state, packed.len());
        if let Some(rounded) = rounded(state, method) {
            self.rounded.measure_demand(rounded, packed, demand);
        } else if table.aggregation == Aggregation::Independent {
            packed.for_each(|(item, share)| self.tangents.add_demand(table, item, share, demand));
        } else {
            for (item, share) in packed {
                table.rows.indices(item).iter().for_each(|&target| demand[target as usize] += share);
            }
        }
    }
}
