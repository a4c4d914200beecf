//! Item–target pairs with a number each, and the objectives that can be made of them.

use super::distances;
use super::draft::Draft;
use super::goal::{self, Goal};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::counted;
use crate::model::{Demand, DistanceTable, Error, Objective, Pairs, Probability, limits};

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
    fn mapped(mut self, new: &dyn Fn(usize, f64) -> f64) -> Self {
        for (targets, numbers) in self.targets.iter_mut().zip(&mut self.numbers) {
            numbers.iter_mut().zip(&*targets).for_each(|(number, &target)| *number = new(target as usize, *number));
            let mut kept = numbers.iter().map(|&number| number > 0.0);
            targets.retain(|_| kept.next() == Some(true));
            numbers.retain(|&number| number > 0.0);
        }
        self
    }

    pub fn pose(
        mut self,
        reading: &mut Reading,
        goal: Goal,
        (items, targets): (Vec<String>, Vec<String>),
        weights: Option<Vec<f64>>,
    ) -> Read<Draft> {
        limits::check_size("objective", items.len() as u64, targets.len() as u64, 0)?;
        reading.preview.goal = goal.in_words(reading);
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
        let count = targets.len();
        let weights = weights.unwrap_or_else(|| vec![1.0; count]);
        let objective = match goal {
            Goal::Distances(service) => {
                let pairs = Pairs { serves: self.targets, distances: self.numbers };
                let table = DistanceTable::listed(pairs, Demand::new(weights, service))?;
                return distances::pose(reading, table, (items, targets));
            }
            Goal::Cover => Objective::Coverage { weights, covers: self.mapped(&|_, number| number).targets },
            Goal::Influence => {
                let Self { targets: reaches, numbers, .. } = self.mapped(&|_, number| number);
                Objective::Influence {
                    targets: count,
                    reaches,
                    probabilities: numbers.into_iter().map(probability).collect(),
                }
            }
            Goal::Benefit => self.mapped(&|target, benefit| weights[target] * benefit).facility(count),
        };
        Ok(Draft::new(objective, items, Some(targets)))
    }

    /// Poses distances between these sites and targets.
    pub fn pose_distances(
        self,
        reading: &mut Reading,
        (sites, targets): (Vec<String>, Vec<String>),
        weights: Option<Vec<f64>>,
    ) -> Read<Draft> {
        let name = goal::for_distances(reading)?;
        let goal = Goal::Distances(goal::of_distances(reading, name, self.numbers())?);
        self.pose(reading, goal, (sites, targets), weights)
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
