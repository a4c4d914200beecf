//! Sites and demand by their coordinates, and the objectives that can be made of them.

use super::draft::Draft;
use super::goal::{self, OWN_UNITS};
use super::point_rows::Places;
use super::reach;
use crate::import::number;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading, typed_number};
use crate::import::text::quoted;
use crate::model::{Metric, Objective, Points, Rounding, Service, Space};

const POINTS_SAMPLED: usize = 40;
pub const LENGTHS: [(&str, &str); 4] = [("m", "Metres"), ("km", "Kilometres"), ("mi", "Miles"), ("ft", "Feet")];
const ROUNDINGS: [(Rounding, (&str, &str)); 4] = [
    (Rounding::None, ("none", "Not rounded")),
    (Rounding::Down, ("down", "Down to a whole number")),
    (Rounding::Nearest, ("nearest", "To the nearest whole number")),
    (Rounding::Up, ("up", "Up to a whole number")),
];

pub fn rounding(reading: &mut Reading, default: Rounding) -> Read<Rounding> {
    reading.pick("round", &ROUNDINGS, default)
}

/// `units` names those of distances, where they are known.
pub fn pose(
    reading: &mut Reading,
    (space, units): (Space, Option<&str>),
    (sites, demand): (Places, Places),
    weights: Option<Vec<f64>>,
) -> Read<Draft> {
    let metric = match space.metric {
        Metric::GreatCircle => "great-circle",
        Metric::Manhattan => "along the axes",
        _ => "straight lines",
    };
    let service = service(reading, (space, units), &demand, &format!("{metric}{}", rounding_in_words(space.round)))?;
    if let Some(radius) = service.reach() {
        reach::warn_of_points(reading, space, radius, &sites.points, &demand.points);
    }
    let mut points = Points::new(sites.points, demand.points, space.metric, service);
    (points.unit, points.round) = (space.unit, space.round);
    points.weights = weights.unwrap_or(points.weights);
    Ok(Draft::new(Objective::Points(points), sites.names, Some(demand.names)))
}

/// Settles the objective, and puts it in words. `way` says how distances are measured.
pub fn service(
    reading: &mut Reading,
    (space, units): (Space, Option<&str>),
    demand: &Places,
    way: &str,
) -> Read<Service> {
    let name = goal::for_distances(reading)?;
    let service = goal::service(reading, name, &|reading| radius(reading, space, units, &demand.points))?;
    let goal = goal::in_words(reading, service, units.unwrap_or(OWN_UNITS));
    reading.preview.goal = format!("{goal} Distances are {way}.");
    Ok(service)
}

fn rounding_in_words(round: Rounding) -> &'static str {
    match round {
        Rounding::None => "",
        Rounding::Down => ", rounded down",
        Rounding::Nearest => ", rounded to whole numbers",
        Rounding::Up => ", rounded up",
    }
}

pub fn metres(unit: &str) -> f64 {
    match unit {
        "km" => 1000.0,
        "mi" => 1609.344,
        "ft" => 0.3048,
        _ => 1.0,
    }
}

fn radius(reading: &mut Reading, space: Space, units: Option<&str>, demand: &[[f64; 2]]) -> Read<f64> {
    let suggested = goal::suggested_radius(reading, &some_distances(space, demand));
    let text = reading.typed("radius", suggested.map(|radius| radius.to_string())).ok_or_else(goal::no_radius)?;
    match (typed_number("radius", &text)?, units) {
        ((radius, ""), _) => Ok(radius.to_f64()),
        ((radius, unit), Some(units)) if number::is_length(unit) => {
            Ok(radius.to_f64() * (metres(unit) / metres(units)))
        }
        ((_, unit), _) => {
            let cause = format!("{} has a unit that does not fit these coordinates", quoted(&text));
            if !number::is_length(unit) || !reading.is_offered("coordinate-units") {
                return Err(Fault::of_option("radius", cause));
            }
            let answers = LENGTHS.map(|(unit, name)| Answer::new(name, &[("coordinate-units", unit)]));
            let question = format!("{cause}, which lie in a plane and name no unit of their own. What are they in?");
            Err(Fault::question("radius", question, answers.into()).see("radius"))
        }
    }
}

/// From a few of the points to a few others.
pub fn some_distances(space: Space, points: &[[f64; 2]]) -> Vec<f64> {
    let step = points.len().div_ceil(POINTS_SAMPLED).max(1);
    let few: Vec<_> = points.iter().step_by(step).map(|point| space.position(point)).collect();
    few.iter().flat_map(|a| few.iter().map(move |b| space.distance_at(space.separation(a, b)))).collect()
}
