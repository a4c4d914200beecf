//! Primal-dual steps on the tangents of influence targets. The exact proximal step has no closed form, so each is a
//! gradient step, damped by the curvature.

use super::tangent::Tangents;
use crate::bound::relaxation::{Block, Restricted, WorkingSet, scaled_distance};
use crate::objective::Oracle;
use crate::table::{State, Table};
use crate::team::Team;
use crate::work::Meter;

struct TangentBlock {
    /// Of the working set. A target that one item alone reaches is part of that item's gain there.
    state: State,
    /// Those targets, and the ones that no item reaches, hand out nothing.
    idle: Vec<f64>,
    tangents: Tangents,
    steps: Vec<f64>,
    demand: Vec<f64>,
    slack: Vec<f64>,
}

pub(super) async fn restrict(meter: &mut dyn Meter, state: &State, slack: &[f64], set: &WorkingSet) -> Restricted {
    let table = Table::below(meter, state, &set.items).await;
    let (mut mobility, mut loads) = (vec![0.0; table.open.len()], vec![0.0; set.items.len()]);
    for (place, load) in loads.iter_mut().enumerate() {
        table.for_each_pair(place, |target, _| {
            mobility[target] += set.mobility[place];
            *load += table.open[target];
        });
        meter.spend(5 + 2 * table.row(place).len() as u64).await;
    }
    let step = |(open, &mobility): (&f64, &f64)| if mobility > 0.0 { set.weight * open / mobility } else { 0.0 };
    let (steps, slack) = (table.open.iter().zip(&mobility).map(step).collect(), table.inherit(slack));
    let (idle, tangents) = (state.open.clone(), Tangents::default());
    let state = State::new(table, state.value());
    let block = TangentBlock { state, idle, tangents, steps, demand: mobility, slack: slack.clone() };
    Restricted { block: Box::new(block), state: slack, loads }
}

impl TangentBlock {
    /// A reflected state may be out of range.
    fn choose_tangents(&mut self, state: &[f64]) -> f64 {
        for ((slack, &given), &open) in self.slack.iter_mut().zip(state).zip(&self.state.open) {
            *slack = given.max(0.0).min(open);
        }
        self.tangents.choose(&self.state, &self.slack)
    }
}

impl Block for TangentBlock {
    fn step(&mut self, _: &Team, (state, fractions): (&[f64], &[f64]), next: &mut [f64], gains: &mut [f64]) -> u64 {
        self.choose_tangents(state);
        self.demand.fill(0.0);
        for (place, &fraction) in fractions.iter().enumerate().filter(|(_, fraction)| **fraction != 0.0) {
            self.tangents.add_demand(&self.state.table, place, fraction, &mut self.demand);
        }
        for (target, next) in next.iter_mut().enumerate().take(self.state.table.target_count()) {
            let (open, step, demand) = (self.state.open[target], self.steps[target], self.demand[target]);
            let damping = 1.0 + step / open * demand.max(0.0) * self.tangents.stiffness(target);
            *next = (state[target] + step * (1.0 - demand) / damping).max(0.0).min(open);
        }
        self.gains(next, gains);
        2 * (self.state.table.pair_count() + 4 * self.slack.len()) as u64
    }

    fn gains(&mut self, state: &[f64], gains: &mut [f64]) {
        self.choose_tangents(state);
        let table = &*self.state.table;
        (0..table.ids.len()).for_each(|place| gains[place] = table.own[place] + self.tangents.worth(table, place));
    }

    fn constant(&mut self, state: &[f64]) -> f64 {
        self.state.value() + self.choose_tangents(state)
    }

    fn distance(&self, from: &[f64], to: &[f64]) -> f64 {
        scaled_distance(from, to, &self.steps)
    }

    fn store(&self, state: &[f64], duals: &mut Vec<f64>) {
        duals.copy_from_slice(&self.idle);
        self.state.table.origin.iter().zip(state).for_each(|(&target, &slack)| duals[target as usize] = slack);
    }
}
