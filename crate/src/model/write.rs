//! Writes an instance file, in the oldest version that can hold it and without what its points imply.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Constraint, Criterion, Features, Instance, Nouns, Objective, OwnColumn, Picture, Planning, Points};

pub(super) const FORMAT: &str = "submax";
/// Version 2 added points, rows of features, tables of distances, the sparse cut, planning and the input's own words.
pub(super) const VERSIONS: [u32; 2] = [1, 2];
/// The top-level fields that version 2 added. In a version 1 file they are the user's own.
pub(super) const NEW_FIELDS: &[&str] = &["planning", "nouns", "ownColumns"];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct File<'a> {
    format: &'static str,
    version: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    items: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target_labels: Option<&'a [String]>,
    objective: &'a Objective,
    constraints: &'a [Constraint],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    required: &'a [usize],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    excluded: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    planning: Option<&'a Planning>,
    #[serde(skip_serializing_if = "Option::is_none")]
    distance_offset: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    picture: Option<&'a Picture>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    import_warnings: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    nouns: Option<&'a Nouns>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    own_columns: &'a [OwnColumn],
    #[serde(flatten)]
    foreign: BTreeMap<String, &'a RawValue>,
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.objective.points();
        let planning = Some(&self.planning).filter(|planning| !planning.is_default());
        let is_new = planning.is_some()
            || self.nouns.is_some()
            || !self.own_columns.is_empty()
            || matches!(
                self.objective,
                Objective::Points(_) | Objective::Distances(_) | Objective::Features(_) | Objective::SparseCut { .. }
            );
        let renamed = |key: &String| {
            if is_new && NEW_FIELDS.contains(&key.as_str()) { format!("{key} (version 1)") } else { key.clone() }
        };
        let labels_are_implied = self.targets_are_sites() && self.target_labels == self.items;
        let file = File {
            format: FORMAT,
            version: VERSIONS[usize::from(is_new)],
            name: self.name.as_deref(),
            items: self.items.as_deref(),
            target_labels: self.target_labels.as_deref().filter(|_| !labels_are_implied),
            objective: &self.objective,
            constraints: &self.constraints,
            required: &self.required,
            excluded: &self.excluded,
            planning,
            distance_offset: self.distance_offset.filter(|_| !self.objective.implies_offset()),
            picture: self.picture.as_ref().filter(|&picture| points.is_none_or(|points| points.picture() != *picture)),
            import_warnings: &self.import_warnings,
            nouns: self.nouns.as_ref(),
            own_columns: &self.own_columns,
            foreign: self.foreign.iter().map(|(key, value)| (renamed(key), &**value)).collect(),
        };
        file.serialize(serializer)
    }
}

impl Instance {
    /// The instance file.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("an instance has only string keys")
    }

    /// Fills in what a file leaves out: the map of its points, and the labels of targets that are the sites.
    pub(crate) fn restore_implied(&mut self) {
        if self.picture.is_none() {
            self.picture = self.objective.points().map(Points::picture);
        }
        if self.target_labels.is_none() && self.targets_are_sites() {
            self.target_labels.clone_from(&self.items);
        }
    }

    fn targets_are_sites(&self) -> bool {
        let has_rows = |features: &Features| !matches!(features.criterion, Criterion::FeatureBased { .. });
        self.objective.points().is_some_and(|points| points.sites == points.demand)
            || self.objective.features().is_some_and(has_rows)
    }
}
