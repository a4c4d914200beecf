//! Which chosen row stands for each row of features, and the ranking with what each of its rows brings.

use std::collections::HashMap;

use serde::Serialize;

use super::served::instance_of;
use crate::model::{Criterion, Error, Features, Outcome};
use crate::objective::features::exact::{Exact, Measure};
use crate::problem::Problem;

/// A chosen row, with the figures of the ranking down to it.
#[derive(Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct RankedRow {
    pub item: usize,
    pub label: String,
    pub gain: f64,
    pub value: f64,
    pub total_distance: Option<f64>,
    /// How many rows it represents among all the chosen ones, itself included.
    pub stands_for: usize,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Representative {
    pub item: usize,
    /// How near it is: by the objective's own distance if it has one, and otherwise by [`Features::nearness`].
    pub nearness: f64,
}

impl Features {
    /// For an objective that has no distance. Only feature-based allows rows of zeros, which have no cosine.
    pub(crate) fn nearness(&self) -> Measure {
        if matches!(self.criterion, Criterion::FeatureBased { .. }) { Measure::Euclidean } else { Measure::Cosine }
    }
}

impl Problem {
    pub(crate) fn rows_of_features(&self) -> Result<&Features, Error> {
        instance_of(self)?.objective.features().ok_or_else(|| Error::input("problem", "it has no rows of features"))
    }

    /// For each row, the nearest of these distinct items and the existing ones; nothing if there are none.
    pub(crate) fn representatives(&self, items: &[usize]) -> Result<Vec<Representative>, Error> {
        let (features, mut open) = (self.rows_of_features()?, self.with_existing(items)?);
        open.sort_unstable();
        if let Some(nearest) = self.nearest() {
            // Facility location measures 1 − cos.
            let is_cosine = features.criterion == Criterion::Facility;
            let of_pair = |&(item, distance): &(usize, f64)| Representative {
                item,
                nearness: if is_cosine { 1.0 - distance } else { distance },
            };
            return Ok(nearest.assignment(&open).nearest.iter().map(of_pair).collect());
        }
        let exact = Exact::new(&features.rows, features.nearness());
        let sign = if features.nearness() == Measure::Cosine { -1.0 } else { 1.0 };
        let (listed, mut measured): (Vec<_>, Vec<_>) = open.iter().map(|&item| (item as u32, 0.0)).unzip();
        let of_row = |row: usize| {
            exact.gather(row, &listed, &mut measured);
            let pairs = open.iter().zip(&measured).map(|(&item, &nearness)| Representative { item, nearness });
            pairs.min_by(|one, other| (sign * one.nearness).total_cmp(&(sign * other.nearness)))
        };
        Ok((0..exact.len()).filter_map(of_row).collect())
    }

    /// The outcome must be one of this problem's.
    pub(crate) fn ranked_rows(&self, outcome: &Outcome) -> Result<Vec<RankedRow>, Error> {
        let unranked = || Error::input("outcome", "it has no ranking");
        let (ranking, gains) = outcome.ranking.as_ref().zip(outcome.gains.as_ref()).ok_or_else(unranked)?;
        let mut counts = HashMap::new();
        self.representatives(ranking)?.iter().for_each(|it| *counts.entry(it.item).or_insert(0) += 1);
        let (instance, offset, mut value) = (instance_of(self)?, self.distance_offset(), self.value(self.existing()));
        let row = |(&item, &gain): (&usize, &f64)| {
            value += gain;
            let (label, stands_for) = (instance.label(item), counts.get(&item).copied().unwrap_or(0));
            let total_distance = offset.map(|offset| (offset - value).max(0.0));
            RankedRow { item, label, gain, value, total_distance, stands_for }
        };
        let mut rows: Vec<_> = ranking.iter().zip(gains).map(row).collect();
        if let Some(last) = rows.last_mut() {
            // The offset less the value has lost digits.
            last.total_distance = outcome.total_distance.or(last.total_distance);
        }
        Ok(rows)
    }
}
