//! Linear constraints that are priced by a multiplier each: all but the first knapsack, and those that branching adds.

use crate::constraint::Room;

/// Covers the rounding of large costs, so that a set that fits is never priced out.
pub(crate) const MARGIN: f64 = 1.0 + 1e-12;

/// Σ coefficient × fraction ≤ limit. No coefficient is larger than 1 in size.
#[derive(Clone, PartialEq)]
pub(crate) struct SideRow {
    pub entries: Vec<(u32, f64)>,
    pub limit: f64,
}

impl SideRow {
    /// At least so many of these items are chosen.
    pub(crate) fn at_least(count: usize, items: &[usize]) -> Self {
        Self { entries: items.iter().map(|&item| (item as u32, -1.0)).collect(), limit: -(count as f64) }
    }

    pub(crate) fn at_most(count: usize, items: &[usize]) -> Self {
        Self { entries: items.iter().map(|&item| (item as u32, 1.0)).collect(), limit: count as f64 }
    }

    /// The rows of what is left of the constraints, in an order that depends on the rules alone. `items` pairs each
    /// number to use with the item's index in the problem.
    pub(crate) fn of(room: &Room, items: impl Iterator<Item = (usize, usize)> + Clone) -> Vec<Self> {
        let (rules, mut rows) = (room.rules(), Vec::new());
        for (index, knapsack) in rules.knapsacks.iter().enumerate().skip(1) {
            let largest = knapsack.costs.iter().copied().fold(1.0, f64::max);
            let entries = items.clone().map(|(item, id)| (item as u32, knapsack.costs[id] / largest));
            let entries: Vec<_> = entries.filter(|entry| entry.1 > 0.0).collect();
            // The taken items' costs are subtracted in doubles.
            let margin = if largest > 1.0 { MARGIN + entries.len() as f64 * f64::EPSILON } else { 1.0 };
            rows.push(Self { entries, limit: room.left(index) as f64 / largest * margin });
        }
        for (index, partition) in rules.partitions.iter().enumerate() {
            let first = rows.len();
            rows.extend(room.places(index).iter().map(|&places| Self { entries: Vec::new(), limit: places as f64 }));
            items.clone().for_each(|(item, id)| rows[first + partition.groups[id]].entries.push((item as u32, 1.0)));
        }
        rows
    }

    pub(crate) fn activity(&self, fractions: &[f64]) -> f64 {
        self.entries.iter().map(|&(item, coefficient)| coefficient * fractions[item as usize]).sum()
    }

    /// Takes the row's price off the gains.
    pub(crate) fn charge(&self, multiplier: f64, gains: &mut [f64]) {
        if multiplier != 0.0 {
            self.entries.iter().for_each(|&(item, coefficient)| gains[item as usize] -= multiplier * coefficient);
        }
    }
}
