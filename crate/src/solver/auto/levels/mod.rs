//! The Lagrangian bound from per-target levels.
//!
//! Hand each target part of its open amount for nothing, and leave it only the *slack*. Items then gain only from the
//! slack, and overlap less. What was handed out plus the knapsack of those gains is an upper bound, whatever the slacks
//! are: all of the open amount gives the papers' u_mod, and the best choice gives the LP bound.

mod descent;
mod tangent;

use wide::f64x4;

pub(super) use self::descent::{Descent, Patience};
use super::table::{Kind, State};

/// The slacks of one table, and what the steps that tune them remember.
#[derive(Clone, Default)]
pub(super) struct Levels {
    pub slack: Vec<f64>,
    /// Each item's share in the recent knapsacks, which approaches the LP solution.
    pub usage: Vec<f64>,
    /// The length of a step, as a share of Polyak's.
    stride: f64,
}

impl Levels {
    pub(super) fn new(slack: Vec<f64>, items: usize) -> Self {
        Self { slack, usage: vec![0.0; items], stride: 1.0 }
    }

    /// Levels to start from, given the state at a good set.
    pub(super) fn near(state: &State) -> Self {
        let slack = |(&left, &full): (&f64, &f64)| match state.table.kind {
            Kind::Facility => left,
            // The LP spreads its items, so they overlap less than those of any one set.
            Kind::Coverage => left + 0.6 * (full - left),
            // The tangent at the set's own point.
            Kind::Influence => {
                let inactive = (left / full).max(1e-3);
                full * inactive * (1.0 - inactive.ln())
            }
        };
        Self::new(state.open.iter().zip(&state.table.open).map(slack).collect(), state.table.ids.len())
    }

    /// About the work of one step on this table.
    pub(super) fn work_per_step(state: &State) -> u64 {
        let (pairs, targets) = (state.table.pair_count() as u64, state.open.len() as u64);
        match state.table.kind {
            Kind::Coverage => pairs / 2 + 2 * targets,
            Kind::Facility => 20 * targets,
            Kind::Influence => 2 * pairs + 12 * targets,
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        8 * (self.slack.len() + self.usage.len()) as u64
    }
}

/// Buffers for evaluating levels.
#[derive(Default)]
struct Evaluator {
    /// Each item's gain from the slack.
    worth: Vec<f64>,
    /// How many times over the knapsack takes each target's slack.
    demand: Vec<f64>,
    /// For facility location, each item's share in the knapsack.
    shares: Vec<f64>,
    /// For influence, the inverse of each target's tangent point.
    inverse_points: Vec<f64>,
    work: u64,
}

fn vectors(numbers: &[f64]) -> impl Iterator<Item = f64x4> {
    numbers.as_chunks::<4>().0.iter().map(|&lanes| f64x4::from_array(lanes))
}

impl Evaluator {
    /// Fills in the worth of at least the live items, and returns the amount handed out.
    fn evaluate(&mut self, state: &State, slack: &[f64], live: &[usize]) -> f64 {
        let table = &*state.table;
        self.worth.clear();
        self.worth.extend_from_slice(&table.own);
        let worth = &mut self.worth[..];
        match table.kind {
            Kind::Coverage => {
                live.iter().for_each(|&item| worth[item] = state.gain_at(item, slack));
                self.work += live.len() as u64 * crate::objective::Oracle::work_per_gain(state);
            }
            Kind::Facility => {
                let mut visited = 0;
                for (target, &slack) in slack[..table.target_count()].iter().enumerate() {
                    for (item, deficit) in table.columns.pairs(target).take_while(|&(_, deficit)| deficit < slack) {
                        worth[item] += slack - deficit;
                        visited += 1;
                    }
                }
                self.work += 2 * visited + 10 * slack.len() as u64;
            }
            Kind::Influence => return self.evaluate_influence(state, slack),
        }
        vectors(&state.open)
            .zip(vectors(slack))
            .fold(f64x4::ZERO, |sum, (open, slack)| sum + (open - slack))
            .reduce_add()
    }

    fn evaluate_influence(&mut self, state: &State, slack: &[f64]) -> f64 {
        let (table, tangent_near) = (&*state.table, tangent::tangents());
        let worth = &mut self.worth[..];
        self.inverse_points.clear();
        let mut handed_out = 0.0;
        for (target, (&open, &slack)) in state.open.iter().zip(slack).take(table.target_count()).enumerate() {
            let tangent = tangent_near(if open > 0.0 { 1.0 - slack / open } else { 0.0 });
            handed_out += open * tangent.intercept;
            self.inverse_points.push(1.0 / (tangent.point + 1e-30));
            let at_point = tangent.slope * tangent.point;
            for ((item, chance), &rate) in table.columns.pairs(target).zip(table.columns.rates(target)) {
                let (on_tangent, on_curve) = (tangent.slope * rate, chance - tangent.intercept);
                let past_point = if on_curve > at_point { on_curve } else { at_point };
                worth[item] += open * if on_tangent < past_point { on_tangent } else { past_point };
            }
        }
        self.work += 3 * table.pair_count() as u64 / 2 + 10 * slack.len() as u64;
        handed_out
    }

    /// Fills in the demand of a knapsack that holds these shares of items.
    fn measure_demand(&mut self, state: &State, slack: &[f64], packed: impl Iterator<Item = (usize, f64)>) {
        let table = &*state.table;
        self.demand.clear();
        self.demand.resize(slack.len(), 0.0);
        let demand = &mut self.demand[..];
        match table.kind {
            Kind::Coverage => {
                for (item, share) in packed {
                    table.rows.indices(item).iter().for_each(|&target| demand[target as usize] += share);
                    self.work += table.rows.indices(item).len() as u64 / 2;
                }
            }
            Kind::Facility => {
                self.shares.clear();
                self.shares.resize(table.ids.len(), 0.0);
                packed.for_each(|(item, share)| self.shares[item] = share);
                for (target, (demand, &slack)) in demand.iter_mut().zip(slack).take(table.target_count()).enumerate() {
                    let takers = table.columns.pairs(target).take_while(|&(_, deficit)| deficit <= slack);
                    *demand = takers.map(|(item, _)| self.shares[item]).sum();
                }
            }
            Kind::Influence => {
                for (item, share) in packed {
                    for (&target, &rate) in table.rows.indices(item).iter().zip(table.rows.rates(item)) {
                        let part = rate * self.inverse_points[target as usize];
                        demand[target as usize] += share * if part < 1.0 { part } else { 1.0 };
                    }
                    self.work += table.rows.indices(item).len() as u64;
                }
            }
        }
    }
}
