//! Item–target pairs with a number each, and the objectives that can be made of them.

use super::Fault;
use super::draft::Draft;
use super::reading::{Read, Reading, counted};
use crate::model::{Decay, Error, Objective, Probability, Service, limits};

/// A pair with no distance counts as this many times the longest one. More would cost the proof its precision.
const MISSING_DISTANCE_FACTOR: f64 = 10.0;

/// The units of distances that a file gives.
pub(super) const OWN_UNITS: &str = "of the file's units";

pub(super) const COVERAGE: (&str, &str) = ("coverage", "Coverage: the weight of the targets reached");
pub(super) const FACILITY: (&str, &str) = ("facility", "Facility location: each target's best benefit");
pub(super) const INFLUENCE: (&str, &str) = ("influence", "Influence: the expected number activated");
pub(super) const WITHIN: (&str, &str) = ("coverage", "Cover the most within a radius");
pub(super) const DECAY: (&str, &str) = ("decay", "Benefit that decays with distance");
pub(super) const MEDIAN: (&str, &str) = ("p-median", "p-median: the least total distance");

/// What the numbers mean.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Cover,
    Benefit,
    Influence,
    Distances(Service),
}

impl Goal {
    /// The objective for data in distances, where `facility` is either of the two that are of that type.
    pub fn name_for_distances<'a>(reading: &Reading<'a>) -> &'a str {
        let has_reach = reading.given("radius").is_some();
        match reading.given("objective") {
            None | Some("facility") if reading.given("decay").is_some() => DECAY.0,
            None if has_reach => WITHIN.0,
            Some("facility") if has_reach => DECAY.0,
            None | Some("facility") => MEDIAN.0,
            Some(name) => name,
        }
    }

    pub fn is_in_distances(self) -> bool {
        matches!(self, Self::Distances(_))
    }

    pub fn in_words(self, units: &str) -> String {
        let decaying = |formula: &str, radius: f64| {
            format!(
                "Maximize the weighted benefit, which is {formula} at distance d from the nearest chosen item, with r = {radius} {units}."
            )
        };
        match self {
            Self::Cover => "Maximize the weight of the targets that the chosen items cover.".into(),
            Self::Benefit => "Maximize the sum of each target's best benefit from a chosen item.".into(),
            Self::Influence => "Maximize the expected number of targets that the chosen items activate.".into(),
            Self::Distances(Service::Within { radius }) => {
                format!("Maximize the weight of the targets within {radius} {units} of a chosen item.")
            }
            Self::Distances(Service::Decay { shape: Decay::Linear, radius }) => {
                decaying("1 − d/r and never below 0", radius)
            }
            Self::Distances(Service::Decay { shape: Decay::Exponential, radius }) => decaying("exp(−d/r)", radius),
            Self::Distances(Service::Decay { shape: Decay::Inverse, radius }) => decaying("1/(1 + d/r)", radius),
            Self::Distances(Service::Median) => format!(
                "Minimize the weighted sum of distances from each target to its nearest chosen item, in {}.",
                units.trim_start_matches("of ")
            ),
        }
    }
}

/// The objective of this name for data in distances. `radius` is asked only if it has one.
pub(super) fn service(reading: &mut Reading, name: &str, radius: &dyn Fn(&mut Reading) -> Read<f64>) -> Read<Service> {
    if name == MEDIAN.0 {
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

/// The radius for a table of distances. `sample` has some of them, to suggest one from.
pub(super) fn radius(reading: &mut Reading, sample: &[f64]) -> Read<f64> {
    let suggested = suggested_radius(reading, sample);
    reading.number("radius", suggested)?.ok_or_else(no_radius)
}

pub(super) fn no_radius() -> Fault {
    Fault::of_option("radius", "missing; this objective needs to know how far an item reaches")
}

/// A round figure, at half the mean distance.
pub(super) fn suggested_radius(reading: &mut Reading, sample: &[f64]) -> Option<f64> {
    let half_mean = sample.iter().sum::<f64>() / (2 * sample.len()) as f64;
    let round = format!("{half_mean:.0e}").parse().ok().filter(|radius: &f64| (1e-100..1e100).contains(radius));
    reading.suggests().then(|| {
        reading.assume("radius", "The file sets no radius, so this one is only a suggestion.");
        round.unwrap_or(1.0)
    })
}

#[derive(Default)]
pub(super) struct Links {
    targets: Vec<Vec<u32>>,
    numbers: Vec<Vec<f64>>,
    count: u64,
}

impl Links {
    /// Checks the limits as it grows, for files that do not say their size.
    pub fn push(&mut self, place: &str, item: usize, target: usize, number: f64) -> Result<(), Error> {
        self.count += 1;
        limits::check_size(place, item as u64 + 1, target as u64 + 1, self.count)?;
        self.grow(item + 1);
        self.targets[item].push(target as u32);
        self.numbers[item].push(number);
        Ok(())
    }

    /// Adds an item with all its pairs. The caller has checked the limits.
    pub fn push_item(&mut self, targets: Vec<u32>, numbers: Vec<f64>) {
        self.targets.push(targets);
        self.numbers.push(numbers);
    }

    fn grow(&mut self, items: usize) {
        if self.targets.len() < items {
            self.targets.resize(items, Vec::new());
            self.numbers.resize(items, Vec::new());
        }
    }

    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.numbers.iter().flatten().copied()
    }

    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let rows = self.targets.iter().zip(&self.numbers).enumerate();
        rows.flat_map(|(item, (targets, numbers))| {
            targets.iter().zip(numbers).map(move |(&target, &number)| (item, target as usize, number))
        })
    }

    /// Sorts each item's targets and keeps one of each, with the number that `better` picks. Returns how many went.
    pub fn merge_repeats(&mut self, better: fn(f64, f64) -> f64) -> usize {
        let mut repeats = 0;
        for (targets, numbers) in self.targets.iter_mut().zip(&mut self.numbers) {
            if targets.is_sorted_by(|a, b| a < b) {
                continue;
            }
            let mut order: Vec<u64> =
                targets.iter().zip(0..).map(|(&target, at)| u64::from(target) << 32 | at).collect();
            order.sort_unstable();
            let old = std::mem::replace(numbers, Vec::with_capacity(order.len()));
            targets.clear();
            for entry in order {
                let (target, number) = ((entry >> 32) as u32, old[entry as u32 as usize]);
                if let Some(kept) = numbers.last_mut().filter(|_| targets.last() == Some(&target)) {
                    *kept = better(*kept, number);
                    repeats += 1;
                } else {
                    targets.push(target);
                    numbers.push(number);
                }
            }
        }
        repeats
    }

    /// Gives all of an item's pairs one number.
    pub fn renumber(&mut self, of_item: &dyn Fn(usize) -> f64) {
        self.numbers.iter_mut().enumerate().for_each(|(item, numbers)| numbers.fill(of_item(item)));
    }

    /// Gives each pair a new number, and drops those that come to 0.
    fn map(&mut self, new: &dyn Fn(usize, f64) -> f64) {
        for (targets, numbers) in self.targets.iter_mut().zip(&mut self.numbers) {
            numbers.iter_mut().zip(&*targets).for_each(|(number, &target)| *number = new(target as usize, *number));
            let mut kept = numbers.iter().map(|&number| number > 0.0);
            targets.retain(|_| kept.next() == Some(true));
            numbers.retain(|&number| number > 0.0);
        }
    }

    /// `units` names those of distances.
    pub fn pose(
        mut self,
        reading: &mut Reading,
        (goal, units): (Goal, &str),
        (items, targets): (Vec<String>, Vec<String>),
        weights: Option<Vec<f64>>,
    ) -> Read<Draft> {
        limits::check_size("objective", items.len() as u64, targets.len() as u64, 0)?;
        reading.preview.goal = goal.in_words(units);
        self.grow(items.len());
        let repeats = self.merge_repeats(if goal.is_in_distances() { f64::min } else { f64::max });
        if repeats > 0 {
            let rule = if goal == Goal::Cover {
                ""
            } else if goal.is_in_distances() {
                ", at its shortest"
            } else {
                ", at its largest"
            };
            reading.note(format!("A pair that is listed again counts once{rule}: {}.", counted(repeats, "repeat")));
        }
        if goal == Goal::Influence && weights.is_some() {
            return Err(Fault::of_option("objective", "influence counts targets, and has no weights for them"));
        }
        let (count, mut offset) = (targets.len(), None);
        let weights = weights.unwrap_or_else(|| vec![1.0; count]);
        match goal {
            Goal::Cover | Goal::Influence => self.map(&|_, number| number),
            Goal::Benefit => self.map(&|target, benefit| weights[target] * benefit),
            Goal::Distances(Service::Median) => {
                let far = self.far_distance(reading, items.len() as u64 * count as u64)?;
                self.map(&|target, distance| weights[target] * (far - distance));
                offset = Some(weights.iter().map(|weight| weight * far).sum());
            }
            Goal::Distances(within @ Service::Within { .. }) => {
                self.map(&|_, distance| within.benefit(1.0, distance, 0.0))
            }
            Goal::Distances(decay) => self.map(&|target, distance| decay.benefit(weights[target], distance, 0.0)),
        }
        let objective = match goal {
            Goal::Cover | Goal::Distances(Service::Within { .. }) => {
                Objective::Coverage { weights, covers: self.targets }
            }
            Goal::Influence => {
                let probabilities = self.numbers.into_iter().map(probability).collect();
                Objective::Influence { targets: count, reaches: self.targets, probabilities }
            }
            Goal::Benefit | Goal::Distances(_) => self.facility(count),
        };
        let mut draft = Draft::new(objective, items, Some(targets));
        draft.instance.distance_offset = offset;
        Ok(draft)
    }

    /// What a target that nothing serves is charged. Benefits are measured from it.
    fn far_distance(&self, reading: &mut Reading, all_pairs: u64) -> Read<f64> {
        const KEY: &str = "missing-distance";
        let longest = self.numbers().fold(0.0, f64::max);
        let missing = all_pairs - self.numbers().count() as u64;
        if missing == 0 {
            return Ok(longest);
        }
        let default = if longest > 0.0 { MISSING_DISTANCE_FACTOR * longest } else { 1.0 };
        let far = reading.number(KEY, Some(default))?.filter(|&far| far >= longest);
        let far =
            far.ok_or_else(|| Fault::of_option(KEY, format!("must be at least the longest distance, {longest}")))?;
        let text = format!(
            "{missing} of {all_pairs} pairs have no distance; a target that no chosen item reaches counts as {far} away."
        );
        reading.assume(KEY, text);
        Ok(far)
    }

    /// Dense where that is the shorter to write.
    fn facility(self, count: usize) -> Objective {
        let cells = self.targets.len() as u64 * count as u64;
        if cells > limits::PAIRS || 2 * (self.numbers().count() as u64) < cells {
            return Objective::SparseFacility { targets: count, serves: self.targets, benefits: self.numbers };
        }
        let spread = |(targets, numbers): (Vec<u32>, Vec<f64>)| {
            let mut row = vec![0.0; count];
            targets.into_iter().zip(numbers).for_each(|(target, number)| row[target as usize] = number);
            row
        };
        Objective::Facility { benefits: self.targets.into_iter().zip(self.numbers).map(spread).collect() }
    }
}

fn probability(row: Vec<f64>) -> Probability {
    match row.first() {
        Some(&first) if row.iter().all(|&other| other == first) => Probability::Uniform(first),
        _ => Probability::PerTarget(row),
    }
}
