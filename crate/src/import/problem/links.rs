//! Item–target pairs with a number each, and the objectives that can be made of them.

use super::draft::Draft;
use super::goal::{self, Goal, OWN_UNITS};
use super::reach;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::counted;
use crate::model::{Error, Objective, Probability, Service, limits};

/// A pair with no distance counts as this many times the longest one. More would cost the proof its precision.
const MISSING_DISTANCE_FACTOR: f64 = 10.0;

#[derive(Default)]
pub struct Links {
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
        // A pair at no finite distance is no pair.
        if number != f64::INFINITY {
            self.targets[item].push(target as u32);
            self.numbers[item].push(number);
        }
        Ok(())
    }

    /// Adds an item with all its pairs. The caller has checked the limits.
    pub fn push_item(&mut self, targets: Vec<u32>, numbers: Vec<f64>) {
        self.targets.push(targets);
        self.numbers.push(numbers);
    }

    /// The caller checks the limits.
    pub fn append(&mut self, other: Self) {
        self.grow(other.targets.len());
        self.targets.iter_mut().zip(other.targets).for_each(|(own, more)| own.extend(more));
        self.numbers.iter_mut().zip(other.numbers).for_each(|(own, more)| own.extend(more));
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

    pub fn pose(
        mut self,
        reading: &mut Reading,
        goal: Goal,
        (items, targets): (Vec<String>, Vec<String>),
        weights: Option<Vec<f64>>,
    ) -> Read<Draft> {
        limits::check_size("objective", items.len() as u64, targets.len() as u64, 0)?;
        reading.preview.goal = goal.in_words(OWN_UNITS);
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
        if let Goal::Distances(Service::Within { .. }) = goal {
            reach::warn(reading, self.targets.iter().map(Vec::len).max().unwrap_or(0), count);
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

    /// Poses distances between these sites and targets.
    pub fn pose_distances(
        self,
        reading: &mut Reading,
        (sites, targets): (Vec<String>, Vec<String>),
        weights: Option<Vec<f64>>,
    ) -> Read<Draft> {
        let name = goal::for_distances(reading)?;
        let goal = goal::of_distances(reading, name, self.numbers())?;
        self.pose(reading, goal, (sites, targets), weights)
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
