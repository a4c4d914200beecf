//! Constraints in the form that solvers use: knapsacks in whole units, partition matroids, and their intersection.

mod knapsack;
mod reachable;
mod room;

pub(crate) use knapsack::{Kind, Knapsack};
pub(crate) use reachable::Reachable;
pub(crate) use room::Room;

use crate::model::{Constraint, Error};

/// A partition matroid.
#[derive(Debug)]
pub(crate) struct Partition {
    pub groups: Vec<usize>,
    pub limits: Vec<usize>,
}

/// All constraints of a problem.
#[derive(Debug)]
pub(crate) struct Rules {
    /// Knapsacks and cardinality limits, in the instance's order. There is always one: with neither, every item is free.
    pub knapsacks: Vec<Knapsack>,
    pub partitions: Vec<Partition>,
}

impl Rules {
    pub(crate) fn new(constraints: &[Constraint], items: usize) -> Result<Self, Error> {
        let mut rules = Self { knapsacks: Vec::new(), partitions: Vec::new() };
        for (index, constraint) in constraints.iter().enumerate() {
            match constraint {
                Constraint::Knapsack { costs, budget } => rules.knapsacks.push(
                    Knapsack::exact(costs, *budget)
                        .map_err(|cause| Error::input(format!("constraints[{index}].costs"), cause))?,
                ),
                Constraint::Cardinality { limit } => rules.knapsacks.push(Knapsack::counting(items, *limit)),
                Constraint::Partition { groups, limits } => {
                    rules.partitions.push(Partition { groups: groups.clone(), limits: limits.clone() });
                }
            }
        }
        if rules.knapsacks.is_empty() {
            rules.knapsacks.push(Knapsack::free(items));
        }
        Ok(rules)
    }

    /// Whether the first knapsack is the only constraint: one budget, one cardinality limit, or none at all.
    pub(crate) fn is_one_knapsack(&self) -> bool {
        self.knapsacks.len() == 1 && self.partitions.is_empty()
    }
}
