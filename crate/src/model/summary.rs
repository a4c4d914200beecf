use serde::Serialize;

use super::{Constraint, Instance, Nouns, Objective, Picture, Planning, Service};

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
    /// For such a problem: a total distance over this is the mean.
    pub demand_weight: Option<f64>,
    /// The units of a problem's distances, where they are known.
    pub distance_units: Option<String>,
    /// How far a site reaches, in those units.
    pub radius: Option<f64>,
    /// The sum of the targets' weights, if the objective keeps them.
    pub total_demand: Option<f64>,
    /// What the data calls its things.
    pub nouns: Nouns,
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
            demand_weight: self.distance_offset.and_then(|_| self.demand_weight()).filter(|&weight| weight > 0.0),
            distance_units: self.distance_units().map(String::from),
            radius: self.objective.service().and_then(Service::radius),
            total_demand: self.objective.weights().and_then(|_| self.demand_weight()),
            nouns: self.nouns(),
        };
        for constraint in &self.constraints {
            summary.constraints.push(match constraint {
                Constraint::Knapsack { costs, budget } => {
                    summary.budget.get_or_insert(budget.to_f64());
                    summary.total_cost.get_or_insert_with(|| costs.iter().map(|cost| cost.to_f64()).sum());
                    format!("budget {budget}")
                }
                &Constraint::Cardinality { limit } => {
                    summary.limit = Some(summary.limit.map_or(limit, |other| other.min(limit)));
                    format!("at most {limit} {}", if limit == 1 { &summary.nouns.item } else { &summary.nouns.items })
                }
                Constraint::Partition { limits, .. } => format!("a limit on each of {} groups", limits.len()),
            });
        }
        summary
    }

    /// Benefits that were made of distances keep the weights only in their picture.
    fn demand_weight(&self) -> Option<f64> {
        let sum = |weights: &[f64]| weights.iter().fold(0.0, |sum, weight| sum + weight);
        match (self.objective.weights(), &self.picture) {
            (None, Some(Picture::Map { weights, demand, .. })) => {
                Some(weights.as_deref().map_or(demand.len() as f64, sum))
            }
            (weights, _) => weights.map(sum).or(self.objective.features().map(|features| features.rows.len() as f64)),
        }
    }

    pub(crate) fn distance_units(&self) -> Option<&str> {
        match (&self.objective, &self.picture) {
            (Objective::Points(points), _) => points.units(),
            (Objective::Distances(table), _) => table.demand.units.as_deref(),
            (_, Some(Picture::Map { units, .. })) => units.as_deref(),
            _ => None,
        }
    }

    pub(crate) fn nouns(&self) -> Nouns {
        self.nouns.clone().unwrap_or_else(|| self.usual_nouns())
    }

    /// Those of its kind.
    pub(crate) fn usual_nouns(&self) -> Nouns {
        let (item, target) = match (self.objective.type_name(), &self.picture) {
            (_, Some(Picture::Text { .. })) => ("sentence", "term"),
            (_, Some(Picture::Network { .. })) | ("cut" | "cascade", _) => ("node", "node"),
            (_, Some(Picture::Map { .. })) => ("site", "place"),
            _ if self.objective.service().is_some() => ("site", "place"),
            _ if self.objective.features().is_some() => ("row", "row"),
            ("regression", _) => ("feature", "observation"),
            _ => ("item", "target"),
        };
        let is_weighted = self.objective.weights().is_some_and(|weights| weights.iter().any(|&weight| weight != 1.0));
        Nouns::new(item, target, is_weighted.then_some("weight"))
    }
}
