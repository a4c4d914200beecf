//! The objectives that are sums over targets, read straight from the instance. Points list no pairs: their `Geometry`
//! answers for them.

use crate::model::Objective;

impl Objective {
    /// Visits an item's targets with the weight, benefit or probability of each. Coverage may repeat a target.
    pub(crate) fn for_each_pair(&self, item: usize, mut visit: impl FnMut(u32, f64)) {
        match self {
            Self::Coverage { weights, covers } => {
                covers[item].iter().for_each(|&target| visit(target, weights[target as usize]));
            }
            Self::Facility { benefits } => {
                benefits[item].iter().enumerate().for_each(|(target, &benefit)| visit(target as u32, benefit));
            }
            Self::SparseFacility { serves, benefits, .. } => {
                serves[item].iter().zip(&benefits[item]).for_each(|(&target, &benefit)| visit(target, benefit));
            }
            Self::Influence { reaches, probabilities, .. } => {
                reaches[item].iter().enumerate().for_each(|(at, &target)| visit(target, probabilities[item].at(at)));
            }
            Self::Distances(table) => {
                table.for_each_distance(item, |target, distance| visit(target as u32, table.benefit(target, distance)));
            }
            Self::Points(_)
            | Self::Features(_)
            | Self::Cut { .. }
            | Self::SparseCut { .. }
            | Self::Cascade { .. }
            | Self::Regression { .. } => {}
        }
    }

    /// What each target gets from these distinct items; `None` unless the objective is such a sum.
    pub(crate) fn target_values(&self, items: impl IntoIterator<Item = usize>) -> Option<Vec<f64>> {
        let combine: fn(f64, f64) -> f64 = match self {
            Self::Coverage { .. } | Self::Facility { .. } | Self::SparseFacility { .. } | Self::Distances(_) => {
                f64::max
            }
            // Not 1 − ∏(1 − p), which would round tiny probabilities away.
            Self::Influence { .. } => |active, chance| active + (1.0 - active) * chance,
            Self::Points(_)
            | Self::Features(_)
            | Self::Cut { .. }
            | Self::SparseCut { .. }
            | Self::Cascade { .. }
            | Self::Regression { .. } => return None,
        };
        let mut values = vec![0.0; self.target_count()];
        for item in items {
            self.for_each_pair(item, |target, number| {
                values[target as usize] = combine(values[target as usize], number);
            });
        }
        Some(values)
    }
}

/// The value of these distinct items; `None` unless the objective is a sum over targets.
pub(crate) fn direct_value(objective: &Objective, items: impl IntoIterator<Item = usize>) -> Option<f64> {
    Some(objective.target_values(items)?.iter().fold(0.0, |sum, value| sum + value))
}
