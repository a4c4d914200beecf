//! Sites and demand by their coordinates, and the objectives that can be made of them.

use super::draft::Draft;
use super::links::{self, DECAY, Goal, MEDIAN, WITHIN};
use super::reading::{Read, Reading, quoted, typed_number};
use super::{Fault, number};
use crate::model::{Objective, Points, Rounding, Service, Space};

const POINTS_SAMPLED: usize = 40;
const ROUNDINGS: [(Rounding, (&str, &str)); 4] = [
    (Rounding::None, ("none", "Not rounded")),
    (Rounding::Down, ("down", "Down to a whole number")),
    (Rounding::Nearest, ("nearest", "To the nearest whole number")),
    (Rounding::Up, ("up", "Up to a whole number")),
];

#[derive(Default, Clone)]
pub(super) struct Places {
    pub names: Vec<String>,
    pub points: Vec<[f64; 2]>,
}

pub(super) fn objective(reading: &mut Reading) -> Read<&'static str> {
    reading.choose("objective", &[WITHIN, DECAY, MEDIAN], Goal::name_for_distances(reading))
}

pub(super) fn rounding(reading: &mut Reading, default: Rounding) -> Read<Rounding> {
    reading.pick("round", &ROUNDINGS, default)
}

/// `units` names those of distances, where they are known.
pub(super) fn pose(
    reading: &mut Reading,
    (space, units): (Space, Option<&str>),
    (sites, demand): (Places, Places),
    weights: Option<Vec<f64>>,
) -> Read<Draft> {
    let name = objective(reading)?;
    let service = links::service(reading, name, &|reading| radius(reading, space, units, &demand.points))?;
    reading.preview.goal = in_words(service, space, units);
    let mut points = Points::new(sites.points, demand.points, space.metric, service);
    (points.unit, points.round) = (space.unit, space.round);
    points.weights = weights.unwrap_or(points.weights);
    Ok(Draft::new(Objective::Points(points), sites.names, Some(demand.names)))
}

fn in_words(service: Service, space: Space, units: Option<&str>) -> String {
    use crate::model::Metric;
    let metric = match space.metric {
        Metric::GreatCircle => "great-circle",
        Metric::Euclidean => "straight lines",
        Metric::Manhattan => "along the axes",
    };
    let goal = Goal::Distances(service).in_words(units.unwrap_or(links::OWN_UNITS));
    format!("{goal} Distances are {metric}{}.", rounding_in_words(space.round))
}

pub(super) fn rounding_in_words(round: Rounding) -> &'static str {
    match round {
        Rounding::None => "",
        Rounding::Down => ", rounded down",
        Rounding::Nearest => ", rounded to whole numbers",
        Rounding::Up => ", rounded up",
    }
}

pub(super) fn metres(unit: &str) -> f64 {
    match unit {
        "km" => 1000.0,
        "mi" => 1609.344,
        "ft" => 0.3048,
        _ => 1.0,
    }
}

fn radius(reading: &mut Reading, space: Space, units: Option<&str>, demand: &[[f64; 2]]) -> Read<f64> {
    let suggested = links::suggested_radius(reading, &some_distances(space, demand));
    let text = reading.typed("radius", suggested.map(|radius| radius.to_string())).ok_or_else(links::no_radius)?;
    match (typed_number("radius", &text)?, units) {
        ((radius, ""), _) => Ok(radius.to_f64()),
        ((radius, unit), Some(units)) if number::is_length(unit) => {
            Ok(radius.to_f64() * (metres(unit) / metres(units)))
        }
        _ => {
            Err(Fault::of_option("radius", format!("{} has a unit that does not fit these coordinates", quoted(&text))))
        }
    }
}

/// From a few of the points to a few others.
fn some_distances(space: Space, points: &[[f64; 2]]) -> Vec<f64> {
    let step = points.len().div_ceil(POINTS_SAMPLED).max(1);
    let few: Vec<_> = points.iter().step_by(step).map(|point| space.position(point)).collect();
    few.iter().flat_map(|a| few.iter().map(move |b| space.distance_at(space.separation(a, b)))).collect()
}
