//! The level bound as a [`Relaxation`]. Its duals are the slacks.

use super::slack::{handed_out, slack_near};
use super::tangent::Tangents;
use super::{block, tangent_block};
use crate::bound::relaxation::{Relaxation, Restricted, WorkingSet};
use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::table::State;
use crate::work::{Meter, Pausable};

pub(crate) struct LevelRelaxation {
    state: State,
    tangents: Option<Tangents>,
}

impl LevelRelaxation {
    pub(crate) fn boxed(state: &State) -> Box<dyn Relaxation> {
        let tangents = (state.table.aggregation == Aggregation::Independent).then(Tangents::default);
        Box::new(Self { state: state.without_history(), tangents })
    }
}

impl Relaxation for LevelRelaxation {
    fn fork(&self) -> Box<dyn Relaxation> {
        Self::boxed(&self.state)
    }

    fn take(&mut self, item: usize) {
        self.state.add(item);
    }

    fn duals_near<'a>(&'a self, meter: &'a mut dyn Meter, set: &'a [usize]) -> Pausable<'a, Vec<f64>> {
        Box::pin(async move {
            let mut state = self.state.without_history();
            for &item in set {
                state.add(item);
                meter.spend(2 * state.work_per_gain()).await;
            }
            slack_near(&state)
        })
    }

    fn constant(&mut self, slack: &mut [f64]) -> f64 {
        for ((slack, &floor), &open) in slack.iter_mut().zip(&self.state.table.floor).zip(&self.state.open) {
            // In this order, so that a slack that is not a number becomes the floor.
            let raised = if *slack > floor { *slack } else { floor };
            *slack = if raised < open { raised } else { open };
        }
        self.state.value()
            + match &mut self.tangents {
                Some(tangents) => tangents.choose(&self.state, slack),
                None => handed_out(&self.state.open, slack),
            }
    }

    #[inline(never)]
    fn gains(&self, slack: &[f64], items: &[usize], gains: &mut [f64]) {
        let table = &*self.state.table;
        for (&item, gain) in items.iter().zip(gains) {
            *gain = match &self.tangents {
                Some(tangents) => table.own[item] + tangents.worth(table, item),
                None => self.state.gain_at(item, slack),
            };
        }
    }

    fn work_per_gain(&self) -> u64 {
        self.state.work_per_gain() * if self.tangents.is_some() { 2 } else { 1 }
    }

    fn restrict<'a>(
        &'a self,
        meter: &'a mut dyn Meter,
        slack: &'a [f64],
        set: &'a WorkingSet,
    ) -> Pausable<'a, Restricted> {
        match self.tangents {
            Some(_) => Box::pin(tangent_block::restrict(meter, &self.state, slack, set)),
            None => Box::pin(block::restrict(meter, &self.state, slack, set)),
        }
    }

    fn likeness(&self, slack: &[f64], item: usize, others: &[usize]) -> Vec<f64> {
        let (state, table) = (&self.state, &*self.state.table);
        // A facility's open amounts reach to far-off sites, and would make all alike.
        let amounts = if table.aggregation == Aggregation::Best { slack } else { &state.open };
        let mut shared = table.floor.clone();
        table.for_each_pair(item, |target, number| {
            if self.tangents.is_some() || number < amounts[target] {
                shared[target] = amounts[target];
            }
        });
        let gain = |item: usize, amounts: &[f64]| state.gain_at(item, amounts) - table.own[item];
        let whole = gain(item, amounts);
        let likeness = |&other: &usize| match gain(other, &shared) {
            common if 2.0 * common > whole => common / gain(other, amounts).max(whole),
            _ => 0.0,
        };
        others.iter().map(likeness).collect()
    }
}
