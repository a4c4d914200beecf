//! A sorted stretch of the assignments, so that a table of a million rows need not cross into JavaScript.

use std::cmp::Ordering;

use serde::Deserialize;

use super::assignments::Assignment;
use crate::model::Instance;

/// Which rows to list.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct RowWindow {
    /// Without it, they are in the order of the file. What has no item or distance comes last.
    pub sort_by: Option<SortBy>,
    pub descending: bool,
    pub unserved_only: bool,
    pub start: usize,
    pub count: Option<usize>,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum SortBy {
    Target,
    Item,
    Weight,
    Distance,
    Region,
}

impl RowWindow {
    /// Returns how many rows there were to take the stretch from.
    pub(crate) fn apply(&self, rows: &mut Vec<Assignment>, instance: &Instance) -> usize {
        rows.retain(|row| !self.unserved_only || row.item.is_none());
        let regions = instance.regions();
        let region = |row: &Assignment| regions.map(|(_, names)| names.get(row.target));
        let distance = |row: &Assignment| row.distance.or(row.nearest_distance).unwrap_or(f64::INFINITY);
        let compare = |one: &Assignment, other: &Assignment| match (self.sort_by, one.item, other.item) {
            (None, ..) => one.target.cmp(&other.target),
            (Some(SortBy::Target), ..) => by_label(&instance.target_labels, one.target, other.target),
            (Some(SortBy::Item), Some(one), Some(other)) => by_label(&instance.items, one, other),
            (Some(SortBy::Item), one, other) => one.is_none().cmp(&other.is_none()),
            (Some(SortBy::Weight), ..) => one.weight.total_cmp(&other.weight),
            (Some(SortBy::Distance), ..) => distance(one).total_cmp(&distance(other)),
            (Some(SortBy::Region), ..) => region(one).cmp(&region(other)),
        };
        rows.sort_by(|one, other| if self.descending { compare(other, one) } else { compare(one, other) });
        let all = rows.len();
        rows.drain(..self.start.min(all));
        rows.truncate(self.count.unwrap_or(all));
        all
    }
}

/// "Site 9" comes before "Site 10".
fn by_label(labels: &Option<Vec<String>>, one: usize, other: usize) -> Ordering {
    let Some(labels) = labels else { return one.cmp(&other) };
    let key = |index: usize| {
        let label = labels[index].as_str();
        (label.trim_end_matches(|letter: char| letter.is_ascii_digit()), label.len(), label)
    };
    key(one).cmp(&key(other))
}
