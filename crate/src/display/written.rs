//! Constraints with their decimals as text. A JavaScript number would round a cost of more than 17 digits.

use std::collections::HashMap;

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

/// What a pasted list of names and costs gives.
#[derive(Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct NamedCosts {
    /// Items with their costs.
    pub costs: Vec<(usize, String)>,
    /// The names that no item has, a header's among them.
    pub unknown: Vec<String>,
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

    /// Reads lines of a name, a tab, semicolon or comma, and a cost. Case counts only between names that need it to.
    pub(crate) fn named_costs(&self, text: &str) -> Result<NamedCosts, Error> {
        let mut items = HashMap::<String, Vec<usize>>::new();
        for item in 0..self.objective.item_count() {
            items.entry(self.label(item).trim().to_lowercase()).or_default().push(item);
        }
        let (mut found, mut given) = (NamedCosts::default(), HashMap::new());
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let place = || format!("line {number}");
            let cells = ['\t', ';', ','].into_iter().find_map(|separator| line.rsplit_once(separator));
            let (name, cost) = cells.ok_or_else(|| Error::input(place(), "expected a name, then a tab and a cost"))?;
            let name = name.trim();
            let Some(alike) = items.get(&name.to_lowercase()) else {
                found.unknown.push(name.into());
                continue;
            };
            let cost = decimal(cost, || format!("{}, the cost", place()))?;
            let exact: Vec<_> = alike.iter().copied().filter(|&item| self.label(item).trim() == name).collect();
            for &item in if exact.is_empty() { alike } else { &exact } {
                match given.insert(item, cost) {
                    None => found.costs.push((item, cost.to_string())),
                    Some(earlier) if earlier == cost => {}
                    Some(earlier) => return Err(Error::input(place(), format!("{name} already costs {earlier}"))),
                }
            }
        }
        Ok(found)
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
    fn costs_are_read_by_name_and_unknown_names_are_reported() {
        let found = instance().named_costs("name\tcost\r\n B \t0.50\r\n\r\na,1,5\na;3\nb,.5").unwrap();
        assert_eq!(found.costs, [(1, "0.5".into()), (0, "3".into())]);
        assert_eq!(found.unknown, ["name", "a,1"]);
    }

    #[test]
    fn a_list_of_costs_that_could_be_misread_is_refused_by_line() {
        let refusal = |text| instance().named_costs(text).unwrap_err().to_string();
        assert_eq!(refusal("a\t1\nb\t1,500"), "line 2, the cost: expected a number, found 1,500");
        assert_eq!(refusal("a\t1\nA\t2"), "line 2: A already costs 1");
        assert_eq!(refusal("a 1"), "line 1: expected a name, then a tab and a cost");
    }

    #[test]
    fn a_bad_cost_is_refused_by_the_name_of_its_item() {
        let written = WrittenConstraint::Knapsack { costs: vec!["1".into(), "-2".into()], budget: "1".into() };
        let error = instance().read_constraints(vec![written]).unwrap_err();
        assert_eq!(error.to_string(), "the cost of b: -2 is negative");
    }
}
