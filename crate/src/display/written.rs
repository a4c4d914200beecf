//! Constraints with their decimals as text. A JavaScript number would round a cost of more than 17 digits.

use serde::{Deserialize, Serialize};

use crate::model::{Constraint, Decimal, Error, Instance};

/// A constraint whose costs and budget are the decimals that were written.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "camelCase")]
pub(crate) enum WrittenConstraint {
    Knapsack { costs: Vec<String>, budget: String },
    Cardinality { limit: usize },
    Partition { groups: Vec<usize>, limits: Vec<usize> },
}

impl Instance {
    pub(crate) fn written_constraints(&self) -> Vec<WrittenConstraint> {
        let write = |constraint: &Constraint| match constraint {
            Constraint::Knapsack { costs, budget } => WrittenConstraint::Knapsack {
                costs: costs.iter().map(Decimal::to_string).collect(),
                budget: budget.to_string(),
            },
            &Constraint::Cardinality { limit } => WrittenConstraint::Cardinality { limit },
            Constraint::Partition { groups, limits } => {
                WrittenConstraint::Partition { groups: groups.clone(), limits: limits.clone() }
            }
        };
        self.constraints.iter().map(write).collect()
    }

    /// An error names the item whose cost is at fault.
    pub(crate) fn read_constraints(&self, written: Vec<WrittenConstraint>) -> Result<Vec<Constraint>, Error> {
        let cost = |(item, text): (usize, &String)| decimal(text, || format!("the cost of {}", self.label(item)));
        let read = |constraint| {
            Ok(match constraint {
                WrittenConstraint::Knapsack { costs, budget } => Constraint::Knapsack {
                    costs: costs.iter().enumerate().map(cost).collect::<Result<_, _>>()?,
                    budget: decimal(&budget, || "the budget".into())?,
                },
                WrittenConstraint::Cardinality { limit } => Constraint::Cardinality { limit },
                WrittenConstraint::Partition { groups, limits } => Constraint::Partition { groups, limits },
            })
        };
        written.into_iter().map(read).collect()
    }
}

fn decimal(text: &str, place: impl Fn() -> String) -> Result<Decimal, Error> {
    if text.trim().is_empty() {
        return Err(Error::input(place(), "is empty"));
    }
    text.parse().map_err(|error| match error {
        Error::Input { cause, .. } => Error::input(place(), cause),
        other => other,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn instance() -> Instance {
        let text = r#"{ "format": "submax", "version": 1, "items": ["a", "b"],
            "objective": { "type": "coverage", "weights": [1], "covers": [[0], [0]] },
            "constraints": [{ "type": "knapsack", "costs": [0.10000000000000000000001, 2e-50], "budget": 0.3 },
                { "type": "cardinality", "limit": 1 }, { "type": "partition", "groups": [0, 1], "limits": [1, 0] }] }"#;
        Instance::from_json(text).unwrap()
    }

    #[test]
    fn constraints_come_back_to_the_last_digit() {
        let instance = instance();
        assert_eq!(instance.read_constraints(instance.written_constraints()).unwrap(), instance.constraints);
    }

    #[test]
    fn a_bad_cost_is_refused_by_the_name_of_its_item() {
        let written = WrittenConstraint::Knapsack { costs: vec!["1".into(), "-2".into()], budget: "1".into() };
        let error = instance().read_constraints(vec![written]).unwrap_err();
        assert_eq!(error.to_string(), "the cost of b: -2 is negative");
    }
}
