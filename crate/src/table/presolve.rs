//! The first table of a search: equal targets merged, and dominated items dropped.

use super::build::Plan;
use super::dominance::drop_dominated;
use super::layout::{Chance, Table};
use super::merge::merge_equal_targets;
use super::state::State;
use crate::constraint::Rules;
use crate::objective::structure::{Aggregation, Rows, Targets};
use crate::work::Meter;

/// What the objective allows.
#[derive(Clone, Copy)]
pub(crate) struct Presolve<'a> {
    pub targets: &'a dyn Targets,
    pub grid: Option<f64>,
    pub has_dominance: bool,
}

impl Presolve<'_> {
    /// The table of these items, below a set of this value that leaves these open amounts.
    pub(crate) async fn table(
        self,
        meter: &mut dyn Meter,
        (items, rules): (&[usize], &Rules),
        (open, value): (&[f64], f64),
    ) -> State {
        let (rows, mut merged) = (self.targets.rows(open), open.to_vec());
        let (rows, aggregation): (&dyn Rows, _) = (&*rows, self.targets.aggregation());
        if aggregation == Aggregation::Any {
            merge_equal_targets(meter, rows, items, &mut merged).await;
        }
        let only_chances =
            items.iter().filter_map(|&item| self.targets.only_probability(item)).map(Chance::new).collect();
        let (ids, own) = (items.to_vec(), vec![0.0; items.len()]);
        let plan = Plan { aggregation, grid: self.grid, items, ids, own, only_chances, open: &merged };
        let state = State::new(Table::build(meter, plan, rows).await, value);
        if !self.has_dominance {
            return state;
        }
        let kept = drop_dominated(meter, &state.table, rules).await;
        if kept.len() == items.len() { state } else { State::new(Table::below(meter, &state, &kept).await, value) }
    }

    /// How many pairs a table may have in so many bytes.
    pub(crate) fn pairs_in(self, bytes: u64) -> u64 {
        Table::pairs_in(self.targets.aggregation(), bytes)
    }

    /// Whether a target's best few items are all that matter, so that its list can be cut short.
    pub(crate) fn can_truncate(self) -> bool {
        self.targets.aggregation() == Aggregation::Best
    }

    /// Whether a pair gains its target's slack less its number, so that rows can be priced without a table.
    pub(crate) fn can_stream(self) -> bool {
        self.targets.aggregation() != Aggregation::Independent
    }
}
