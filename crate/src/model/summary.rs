use serde::Serialize;

use super::{Constraint, Instance, Picture, Planning};

/// An instance in a few figures.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    /// The instance's title.
    pub name: Option<String>,
    /// The objective's `type`.
    pub objective: &'static str,
    /// How many items there are.
    pub items: usize,
    /// How many targets there are.
    pub targets: usize,
    /// How many item–target pairs it lists. Points list none.
    pub pairs: usize,
    /// For rows of features, how many numbers each has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub features: Option<usize>,
    /// Each constraint in words.
    pub constraints: Vec<String>,
    /// The budget of the first knapsack.
    pub budget: Option<f64>,
    /// The sum of that knapsack's costs.
    pub total_cost: Option<f64>,
    /// The tightest cardinality limit.
    pub limit: Option<usize>,
    /// The required items.
    pub required: Vec<usize>,
    /// The excluded items.
    pub excluded: Vec<usize>,
    /// Existing sites, and any question other than the most value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planning: Option<Planning>,
    /// For a problem posed in distances: the total distance is this minus the value.
    pub distance_offset: Option<f64>,
    /// For such a problem on a map: a total distance over this is the mean.
    pub demand_weight: Option<f64>,
    /// For such a problem, the units of its distances, where they are known.
    pub distance_units: Option<String>,
}

impl Instance {
    /// The instance in a few figures.
    pub fn summary(&self) -> Summary {
        let mut summary = Summary {
            name: self.name.clone(),
            objective: self.objective.type_name(),
            items: self.objective.item_count(),
            targets: self.objective.target_count(),
            pairs: self.objective.pair_count(),
            features: self.objective.features().map(|features| features.rows.width()),
            constraints: Vec::new(),
            budget: None,
            total_cost: None,
            limit: None,
            required: self.required.clone(),
            excluded: self.excluded.clone(),
            planning: Some(&self.planning).filter(|planning| !planning.is_default()).cloned(),
            distance_offset: self.distance_offset,
            demand_weight: None,
            distance_units: None,
        };
        if self.distance_offset.is_some() {
            let (weight, units) = self.demand_weight_and_units();
            (summary.demand_weight, summary.distance_units) =
                (weight.filter(|&weight| weight > 0.0), units.map(String::from));
        }
        for constraint in &self.constraints {
            summary.constraints.push(match constraint {
                Constraint::Knapsack { costs, budget } => {
                    summary.budget.get_or_insert(budget.to_f64());
                    summary.total_cost.get_or_insert_with(|| costs.iter().map(|cost| cost.to_f64()).sum());
                    format!("budget {budget}")
                }
                &Constraint::Cardinality { limit } => {
                    summary.limit = Some(summary.limit.map_or(limit, |other| other.min(limit)));
                    format!("at most {limit} {}", if limit == 1 { "item" } else { "items" })
                }
                Constraint::Partition { limits, .. } => format!("a limit on each of {} groups", limits.len()),
            });
        }
        summary
    }

    /// A table of distances keeps them only in its picture.
    fn demand_weight_and_units(&self) -> (Option<f64>, Option<&str>) {
        match (self.objective.points(), &self.picture) {
            (Some(points), _) => (Some(points.weights.iter().sum()), points.units()),
            (_, Some(Picture::Map { weights, demand, units, .. })) => {
                (Some(weights.as_ref().map_or(demand.len() as f64, |weights| weights.iter().sum())), units.as_deref())
            }
            _ => (self.objective.features().map(|features| features.rows.len() as f64), None),
        }
    }
}
