//! The objectives on a table of distances, by their definitions, from what an instance file says of it.

use serde_json::Value;
use submax::DistanceTable;

use super::truth::{Set, members};

pub struct Table {
    pub weights: Vec<f64>,
    /// By item and target; infinite for a pair that is not listed.
    distances: Vec<Vec<f64>>,
    radius: Option<f64>,
    decay: Option<String>,
}

impl Table {
    pub fn of(table: &DistanceTable) -> Self {
        let file = serde_json::to_value(table).unwrap();
        let numbers = |list: &Value| -> Vec<_> { list.as_array().unwrap().iter().filter_map(Value::as_f64).collect() };
        let weights = numbers(&file["weights"]);
        let row = |(item, listed): (usize, &Value)| {
            let mut row = vec![f64::INFINITY; weights.len()];
            for (place, distance) in numbers(listed).into_iter().enumerate() {
                row[file["serves"][item][place].as_u64().map_or(place, |target| target as usize)] = distance;
            }
            row
        };
        let distances = file["distances"].as_array().unwrap().iter().enumerate().map(row).collect();
        Self { distances, weights, radius: file["radius"].as_f64(), decay: file["decay"].as_str().map(String::from) }
    }

    pub fn is_median(&self) -> bool {
        self.radius.is_none()
    }

    /// Each target's distance from the set.
    pub fn nearest(&self, set: Set) -> impl Iterator<Item = f64> {
        let nearest =
            move |target: usize| members(set).map(|item| self.distances[item][target]).fold(f64::INFINITY, f64::min);
        (0..self.weights.len()).map(nearest)
    }

    /// What a target counts as in a median if no chosen item reaches it.
    fn far(&self) -> f64 {
        let all = || self.distances.iter().flatten().copied();
        match all().filter(|distance| distance.is_finite()).fold(0.0, f64::max) {
            longest if all().all(f64::is_finite) => longest,
            0.0 => 1.0,
            longest => 10.0 * longest,
        }
    }

    pub fn total_distance(&self, set: Set) -> f64 {
        self.nearest(set).zip(&self.weights).map(|(distance, weight)| weight * distance.min(self.far())).sum()
    }

    pub fn value(&self, set: Set) -> f64 {
        let share = |distance: f64| match (self.radius, self.decay.as_deref()) {
            (None, _) => self.far() - distance,
            (Some(radius), None) => f64::from(distance <= radius),
            (Some(radius), Some("linear")) => 1.0 - distance / radius,
            (Some(radius), Some("exponential")) => (-distance / radius).exp(),
            (Some(radius), _) => radius / (radius + distance),
        };
        self.nearest(set).zip(&self.weights).map(|(distance, weight)| weight * share(distance).max(0.0)).sum()
    }
}
