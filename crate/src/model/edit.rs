use serde::Deserialize;

use super::{Constraint, Decimal, Instance, Planning};

/// Changes to an instance. What is `None` stays as it was.
#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Edit {
    /// Replaces all constraints, before `budget` and `limit` apply.
    pub constraints: Option<Vec<Constraint>>,
    /// The budget of the first knapsack. Without one, a knapsack is added in which every item costs 1.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
    pub budget: Option<Decimal>,
    /// The most items. It replaces every cardinality constraint, or adds one.
    pub limit: Option<usize>,
    /// Replaces the required items.
    pub required: Option<Vec<usize>>,
    /// Replaces the excluded items.
    pub excluded: Option<Vec<usize>>,
    /// Replaces the existing sites and the question.
    pub planning: Option<Planning>,
}

impl Instance {
    /// Makes the changes. [`Problem::new`](crate::Problem::new) checks the result.
    pub fn apply(&mut self, edit: Edit) {
        if let Some(constraints) = edit.constraints {
            self.constraints = constraints;
        }
        if let Some(budget) = edit.budget {
            self.set_budget(budget);
        }
        if let Some(limit) = edit.limit {
            let is_limit = |constraint: &Constraint| matches!(constraint, Constraint::Cardinality { .. });
            let place = self.constraints.iter().position(is_limit).unwrap_or(self.constraints.len());
            self.constraints.retain(|constraint| !is_limit(constraint));
            self.constraints.insert(place, Constraint::Cardinality { limit });
        }
        if let Some(required) = edit.required {
            self.required = required;
        }
        if let Some(excluded) = edit.excluded {
            self.excluded = excluded;
        }
        if let Some(planning) = edit.planning {
            self.planning = planning;
        }
    }

    fn set_budget(&mut self, new: Decimal) {
        for constraint in &mut self.constraints {
            if let Constraint::Knapsack { budget, .. } = constraint {
                *budget = new;
                return;
            }
        }
        // An unvalidated count may be absurd; validation refuses it next.
        let items = self.objective.item_count().min(super::limits::ITEMS as usize);
        self.constraints.push(Constraint::Knapsack { costs: vec![1.into(); items], budget: new });
    }
}
