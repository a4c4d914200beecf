//! Where a table's rows come from: the instance, or a larger table.

use super::{Odds, Table};
use crate::model::{Objective, Probability};

/// One item's pairs.
#[derive(Clone, Copy, PartialEq)]
pub(in super::super) enum Row<'a> {
    /// A deficit for every target. One that is not below the target's open amount stands for no pair.
    Full(&'a [f64]),
    /// Targets in rising order. Influence may leave its rates to be worked out.
    Listed { targets: &'a [u32], numbers: &'a [f64], rates: &'a [f64] },
}

impl Row<'_> {
    /// Visits each target with its deficit or probability, if the row has numbers.
    #[inline(always)]
    pub(in super::super) fn for_each(self, mut visit: impl FnMut(usize, f64)) {
        match self {
            Self::Full(deficits) => deficits.iter().enumerate().for_each(|(target, &deficit)| visit(target, deficit)),
            Self::Listed { targets, numbers, .. } => {
                targets.iter().zip(numbers).for_each(|(&target, &number)| visit(target as usize, number));
            }
        }
    }

    pub(in super::super) fn len(self) -> usize {
        match self {
            Self::Full(deficits) => deficits.len(),
            Self::Listed { targets, .. } => targets.len(),
        }
    }
}

pub(in super::super) trait Source {
    fn row(&mut self, item: usize) -> Row<'_>;
    /// About the work of reading a pair.
    fn work_per_pair(&self) -> u64;
}

impl Source for &Table {
    fn row(&mut self, item: usize) -> Row<'_> {
        Table::row(self, item)
    }

    fn work_per_pair(&self) -> u64 {
        1
    }
}

/// The rows of an objective that is a sum over targets.
pub(in super::super) struct InstanceRows<'a> {
    objective: &'a Objective,
    targets: Vec<u32>,
    numbers: Vec<f64>,
    has_sorted: bool,
    /// Each item's probability, if every item has just one.
    chances: Option<Vec<f64>>,
}

impl<'a> InstanceRows<'a> {
    pub(in super::super) fn new(objective: &'a Objective) -> Self {
        let only = |probability: &Probability| match probability {
            Probability::Uniform(chance) => Some(*chance),
            Probability::PerTarget(_) => None,
        };
        let chances = match objective {
            Objective::Influence { probabilities, .. } => probabilities.iter().map(only).collect(),
            _ => None,
        };
        Self { objective, targets: Vec::new(), numbers: Vec::new(), has_sorted: false, chances }
    }

    /// [`Table::odds`] for these items.
    pub(in super::super) fn odds(&self, items: &[usize]) -> Vec<Odds> {
        self.chances.iter().flat_map(|chances| items.iter().map(|&item| Odds::new(chances[item]))).collect()
    }

    /// The item's targets, if they are in rising order and each has a positive number, which is then in `numbers`.
    fn as_written(&mut self, item: usize) -> Option<&'a [u32]> {
        let targets = match self.objective {
            Objective::Coverage { covers, .. } => &covers[item],
            Objective::SparseFacility { serves, benefits, .. } => {
                self.numbers.extend_from_slice(&benefits[item]);
                &serves[item]
            }
            Objective::Influence { reaches, .. } if self.chances.is_some() => &reaches[item],
            Objective::Influence { reaches, probabilities, .. } => {
                match &probabilities[item] {
                    Probability::Uniform(chance) => self.numbers.resize(reaches[item].len(), *chance),
                    Probability::PerTarget(chances) => self.numbers.extend_from_slice(chances),
                }
                &reaches[item]
            }
            _ => return None,
        };
        // Folds, as an early exit would keep them from being vectorised.
        let is_rising = targets.iter().zip(targets.iter().skip(1)).fold(true, |all, (a, b)| all & (a < b));
        (is_rising && self.numbers.iter().fold(true, |all, &number| all & (number > 0.0))).then_some(targets)
    }

    fn sort(&mut self, item: usize) {
        let mut pairs = Vec::new();
        self.objective.for_each_pair(item, |target, number| pairs.extend((number > 0.0).then_some((target, number))));
        pairs.sort_unstable_by_key(|pair| pair.0);
        pairs.dedup_by_key(|pair| pair.0);
        (self.targets, self.numbers) = pairs.into_iter().unzip();
        self.has_sorted = true;
    }
}

impl Source for InstanceRows<'_> {
    fn row(&mut self, item: usize) -> Row<'_> {
        self.numbers.clear();
        if let Objective::Facility { benefits } = self.objective {
            self.numbers.extend(benefits[item].iter().map(|benefit| -benefit));
            return Row::Full(&self.numbers);
        }
        let written = self.as_written(item);
        if written.is_none() {
            self.sort(item);
        }
        match self.objective {
            Objective::Coverage { .. } => self.numbers.clear(),
            Objective::Influence { .. } if self.chances.is_some() => self.numbers.clear(),
            Objective::SparseFacility { .. } => self.numbers.iter_mut().for_each(|benefit| *benefit = -*benefit),
            _ => {}
        }
        Row::Listed { targets: written.unwrap_or(&self.targets), numbers: &self.numbers, rates: &[] }
    }

    fn work_per_pair(&self) -> u64 {
        if self.has_sorted { 15 } else { 2 }
    }
}
