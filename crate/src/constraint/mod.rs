//! Constraints in the form that solvers use: knapsacks in whole units, partition matroids, and their intersection.

mod knapsack;
mod reachable;
mod room;

pub(crate) use knapsack::{Kind, Knapsack};
pub(crate) use reachable::Reachable;
pub(crate) use room::Room;

use crate::model::{Constraint, Error};

/// A partition matroid.
#[derive(Debug, Clone)]
pub(crate) struct Partition {
    pub groups: Vec<usize>,
    pub limits: Vec<usize>,
}

/// All constraints of a problem.
#[derive(Debug, Clone)]
pub(crate) struct Rules {
    /// Knapsacks and cardinality limits, in the instance's order. There is always one: with neither, every item is free.
    pub knapsacks: Vec<Knapsack>,
    pub partitions: Vec<Partition>,
}

impl Rules {
    /// The `existing` items, which are distinct, take no room.
    pub(crate) fn new(constraints: &[Constraint], items: usize, existing: &[usize]) -> Result<Self, Error> {
        let mut rules = Self { knapsacks: Vec::new(), partitions: Vec::new() };
        for (index, constraint) in constraints.iter().enumerate() {
            match constraint {
                Constraint::Knapsack { costs, budget } => rules.knapsacks.push(
                    Knapsack::exact(costs, *budget)
                        .map_err(|cause| Error::input(format!("constraints[{index}].costs"), cause))?
                        .without(existing),
                ),
                Constraint::Cardinality { limit } => {
                    rules.knapsacks.push(Knapsack::counting(items, *limit).without(existing))
                }
                Constraint::Partition { groups, limits } => {
                    let mut limits = limits.clone();
                    existing.iter().for_each(|&item| limits[groups[item]] = limits[groups[item]].saturating_add(1));
                    rules.partitions.push(Partition { groups: groups.clone(), limits });
                }
            }
        }
        if rules.knapsacks.is_empty() {
            rules.knapsacks.push(Knapsack::free(items));
        }
        Ok(rules)
    }

    /// The same rules, with the first budget in front, or else the tightest count of the items that are not `existing`.
    pub(crate) fn with_costs_first(&self, existing: &[usize]) -> Self {
        let (mut knapsacks, items) = (self.knapsacks.clone(), self.knapsacks[0].units.len());
        match knapsacks.iter().position(|knapsack| knapsack.kind == Kind::Budget) {
            Some(budget) => knapsacks[..=budget].rotate_right(1),
            None => {
                let limits = knapsacks.iter().filter(|knapsack| knapsack.kind == Kind::Cardinality);
                let limit = limits.map(|knapsack| knapsack.capacity as usize).min().unwrap_or(items);
                knapsacks = vec![Knapsack::counting(items, limit).without(existing)];
            }
        }
        Self { knapsacks, partitions: self.partitions.clone() }
    }

    /// Whether the first knapsack is the only constraint: one budget, one cardinality limit, or none at all.
    pub(crate) fn is_one_knapsack(&self) -> bool {
        self.knapsacks.len() == 1 && self.partitions.is_empty()
    }
}
