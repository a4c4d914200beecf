//! The objectives that pairs can have, by name and in words.

use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::model::{Decay, Service};

/// The units of distances that a file gives.
pub const OWN_UNITS: &str = "of the file's units";

pub const COVERAGE: (&str, &str) = ("coverage", "Coverage: the weight of the targets reached");
pub const FACILITY: (&str, &str) = ("facility", "Facility location: each target's best benefit");
pub const INFLUENCE: (&str, &str) = ("influence", "Influence: the expected number activated");
pub const WITHIN: (&str, &str) = ("coverage", "Cover the most within a radius");
pub const DECAY: (&str, &str) = ("decay", "Benefit that decays with distance");
pub const MEDIAN: (&str, &str) = ("p-median", "p-median: the least total distance");
pub const CENTER: (&str, &str) = ("p-center", "p-center: the smallest worst distance");

/// What the numbers mean.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Goal {
    Cover,
    Benefit,
    Influence,
    Distances(Service),
}

/// The objective for data in distances, where `facility` is either of the two that are of that type.
pub fn name_for_distances<'a>(reading: &Reading<'a>) -> &'a str {
    let has_reach = reading.given("radius").is_some();
    let needs_coverage = ["cover", "times", "capacity", "capacity-column"].iter().any(|key| reading.is_set(key));
    match reading.given("objective") {
        None | Some("facility") if reading.given("decay").is_some() => DECAY.0,
        None if has_reach || needs_coverage => WITHIN.0,
        Some("facility") if has_reach => DECAY.0,
        None | Some("facility") => MEDIAN.0,
        Some(name) => name,
    }
}

pub fn is_center(reading: &Reading) -> bool {
    matches!(reading.given("objective"), Some("p-center" | "k-center"))
}

impl Goal {
    pub fn is_in_distances(self) -> bool {
        matches!(self, Self::Distances(_))
    }

    pub fn in_words(self, reading: &Reading) -> String {
        match self {
            Self::Cover => "Maximize the weight of the targets that the chosen items cover.".into(),
            Self::Benefit => "Maximize the sum of each target's best benefit from a chosen item.".into(),
            Self::Influence => "Maximize the expected number of targets that the chosen items activate.".into(),
            Self::Distances(service) => in_words(reading, service, OWN_UNITS),
        }
    }
}

pub fn in_words(reading: &Reading, service: Service, units: &str) -> String {
    let decaying = |formula: &str, radius: f64| {
        format!(
            "Maximize the weighted benefit, which is {formula} at distance d from the nearest chosen item, with r = {radius} {units}."
        )
    };
    let (way, plain) = ("to its nearest chosen item", units.trim_start_matches("of "));
    match service {
        Service::Within { radius } => {
            format!("Maximize the weight of the targets within {radius} {units} of a chosen item.")
        }
        Service::Decay { shape: Decay::Linear, radius } => decaying("1 − d/r and never below 0", radius),
        Service::Decay { shape: Decay::Exponential, radius } => decaying("exp(−d/r)", radius),
        Service::Decay { shape: Decay::Inverse, radius } => decaying("1/(1 + d/r)", radius),
        Service::Median if is_center(reading) => {
            format!("Minimize the longest distance from a target {way}, in {plain}. Weights play no part.")
        }
        Service::Median => format!("Minimize the weighted sum of distances from each target {way}, in {plain}."),
    }
}

/// The objective of this name for data in distances. `radius` is asked only if it has one.
pub fn service(reading: &mut Reading, name: &str, radius: &dyn Fn(&mut Reading) -> Read<f64>) -> Read<Service> {
    if name == MEDIAN.0 || name == CENTER.0 {
        return Ok(Service::Median);
    }
    if name == WITHIN.0 {
        return radius(reading).map(|radius| Service::Within { radius });
    }
    let shapes = [
        (Decay::Linear, ("linear", "Linear: 1 − d/r")),
        (Decay::Exponential, ("exponential", "Exponential: exp(−d/r)")),
        (Decay::Inverse, ("inverse", "Inverse: 1/(1 + d/r)")),
    ];
    let shape = reading.pick("decay", &shapes, Decay::Linear)?;
    match radius(reading)? {
        0.0 => Err(Fault::of_option("radius", "must be above 0 for benefit to decay over it")),
        radius => Ok(Service::Decay { shape, radius }),
    }
}

pub fn no_radius() -> Fault {
    Fault::of_option("radius", "missing; this objective needs to know how far an item reaches")
}

/// A round figure, at half the mean distance.
pub fn suggested_radius(reading: &mut Reading, sample: &[f64]) -> Option<f64> {
    let half_mean = sample.iter().sum::<f64>() / (2 * sample.len()) as f64;
    let round = format!("{half_mean:.0e}").parse().ok().filter(|radius: &f64| (1e-100..1e100).contains(radius));
    reading.suggests().then(|| {
        reading.assume("radius", "The file sets no radius, so this one is only a suggestion.");
        round.unwrap_or(1.0)
    })
}

/// The objective for a table of distances. `sample` has some of them.
pub fn of_distances(reading: &mut Reading, name: &str, sample: impl Iterator<Item = f64>) -> Read<Service> {
    let sample: Vec<_> = sample.take(10_000).collect();
    let radius = |reading: &mut Reading| {
        let suggested = suggested_radius(reading, &sample);
        reading.number("radius", suggested)?.ok_or_else(no_radius)
    };
    service(reading, name, &radius)
}

/// Offers the objectives for data that can only be distances.
pub fn for_distances(reading: &mut Reading) -> Read<&'static str> {
    reading.choose("objective", &[WITHIN, DECAY, MEDIAN, CENTER], name_for_distances(reading))
}
