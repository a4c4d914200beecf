//! What a user can say about a file. The command line's flags and the page's form both come from this one list.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::model::Error;

/// Where an option stands in a form.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Section {
    /// What to maximize, and within which limits.
    Problem,
    /// What each column holds.
    Columns,
    /// How the file is written.
    File,
}

/// One option of the importer.
#[derive(Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Its key in [`Options`], and its flag without the dashes.
    pub key: &'static str,
    /// Its name in a form.
    pub label: &'static str,
    /// What its value is, in one word.
    pub value_name: &'static str,
    /// What it does.
    pub help: &'static str,
    /// Where it stands in a form.
    pub section: Section,
}

macro_rules! options {
    ($($section:ident { $($key:literal $value_name:literal $label:literal $help:literal,)* })*) => {
        /// Every option, in the order of a form.
        pub const OPTIONS: &[OptionInfo] = &[$($(
            OptionInfo { key: $key, label: $label, value_name: $value_name, help: $help, section: Section::$section },
        )*)*];
    };
}

options! {
    Problem {
        "kind" "KIND" "Read as" "What the file holds: pairs, sets, matrix, ratings, points, features, network, regression, text, \
            p-median, set-covering, bmcp or tsplib",
        "objective" "TYPE" "Objective" "What to maximize. By kind of file: coverage, facility, influence, p-median, \
            p-center, decay, dominating-set, cascade, cut or regression; for features also k-medoids, feature-based, \
            saturated or log-det",
        "budget" "B" "Budget" "The most that the chosen items may cost together",
        "limit" "K" "Most items" "The most items to choose",
        "group-limit" "K" "Most of each group" "One number, or a list such as north=2,south=1",
        "cover" "SHARE" "Share to reach" "Find the cheapest set that reaches this much of the demand: 95%, 0.95 or all",
        "existing" "FILE" "Existing sites" "A file of the sites that are open already: points, or names",
        "times" "N" "Sites in reach" "How many sites a target needs in reach to count in full",
        "capacity" "C" "Capacity" "The most demand that a site can serve",
        "radius" "R" "Radius" "How far a site reaches",
        "units" "UNITS" "Units" "Of the radius and of distances on the Earth: m, km, mi or auto",
        "coordinate-units" "UNITS" "Coordinates are in" "Of coordinates in a plane: m, km, mi or ft",
        "metric" "METRIC" "Distance" "Between points: great-circle, euclidean or manhattan; between rows of \
            features also squared-euclidean or cosine",
        "concave" "SHAPE" "Concave function" "Of a feature's total, for feature-based: sqrt or log",
        "saturation" "C" "Saturation" "For saturated: the share of a row's total similarity at which it has enough",
        "roads" "FILE" "Roads" "GeoJSON lines, along which the distances between points are measured",
        "cut-off" "WHAT" "Points that are cut off" "Whether to keep them on their own piece of road, or join them to \
            the main network",
        "round" "HOW" "Rounding" "Of each distance between points: none, down, nearest or up",
        "decay" "SHAPE" "Decay" "How benefit falls with distance: linear, exponential or inverse",
        "missing-distance" "D" "Missing distance" "What a pair with no distance counts as in a p-median problem",
        "sites" "SOURCE" "Sites" "Where sites may go: points, grid, or a second file or sheet of points",
        "grid" "N" "Grid size" "Sites along each side of the grid",
        "direction" "HOW" "Edges" "Whether edges are directed or undirected",
        "probability" "P" "Probability" "One probability for every pair or edge",
        "costs" "RULE" "Costs" "What a node costs: degree or unit",
        "samples" "N" "Sampled graphs" "How many graphs a cascade is averaged over",
        "seed" "N" "Seed" "Fixes the sampled graphs",
        "rating-scale" "S" "Rating scale" "An item's probability is its mean rating divided by this",
        "name" "TEXT" "Title" "A title for the instance",
    }
    Columns {
        "items-are" "AXIS" "Items are" "Whether a matrix has its items in rows or columns",
        "values" "WHAT" "Cells are" "Whether a matrix holds benefits or distances",
        "first-row" "WHAT" "First row" "Whether a bare matrix starts with target weights or with cells",
        "first-cell" "WHAT" "A line starts with" "Whether a line of a set starts with its name or with a member",
        "item-column" "COLUMN" "Item" "The things to choose from, or where edges start",
        "target-column" "COLUMN" "Target" "The things to cover or serve, or where edges end",
        "target-cells" "WHAT" "A target's cell holds" "Whether it holds one name or a list",
        "label-column" "COLUMN" "Row labels" "The names of the rows of a matrix or of features",
        "x-column" "COLUMN" "Longitude or x" "The first coordinate",
        "y-column" "COLUMN" "Latitude or y" "The second coordinate",
        "point-column" "COLUMN" "Point" "Points written as POINT (lon lat)",
        "polygons" "WHAT" "Polygons" "Whether to take polygons by their centroids, or skip them",
        "distance-column" "COLUMN" "Distance" "How far the item is from the target",
        "probability-column" "COLUMN" "Probability" "How likely the item activates the target",
        "benefit-column" "COLUMN" "Benefit" "What the target gets from the item",
        "rating-column" "COLUMN" "Rating" "How the user rates the item",
        "response-column" "COLUMN" "Response" "What a regression predicts",
        "weight-column" "COLUMN" "Weight" "What a target, or an edge of a cut, is worth",
        "weights" "RULE" "Repeated weights" "How the weights on a target's rows count: once, sum or largest",
        "cost-column" "COLUMN" "Cost" "What an item costs",
        "group-column" "COLUMN" "Group" "The group that an item belongs to",
        "existing-column" "COLUMN" "Existing" "Whether a site is open already: yes or no",
        "capacity-column" "COLUMN" "Capacity" "The most demand that each site can serve",
        "region-column" "HEADER" "Region" "What the targets are summed up by",
        "ignore-columns" "COLUMNS" "Columns not to use" "Headers or numbers, with commas between",
        "item-key" "COLUMN" "Item in second table" "The names in the table of costs or groups",
        "target-key" "COLUMN" "Target in second table" "The names in the table of weights",
    }
    File {
        "data" "SHEET" "Main table" "The sheet or file with the main data",
        "item-table" "FILE" "Costs and groups" "A second file or sheet with each item's cost or group",
        "target-table" "FILE" "Target weights" "A second file or sheet with each target's weight",
        "header" "LINE" "Header" "The line that names the columns, or none",
        "separator" "NAME" "Separator" "Between cells: comma, semicolon, tab, space, pipe or colons",
        "decimal" "MARK" "Decimal mark" "Whether numbers have a decimal point or comma",
        "encoding" "NAME" "Encoding" "Such as windows-1251 or shift_jis",
        "bad-rows" "WHAT" "Unreadable rows" "Whether to stop at a row that cannot be read, or skip it",
    }
}

/// Corrections to what the importer would assume. The keys are those of [`OPTIONS`].
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(super) values: BTreeMap<&'static str, String>,
    pub(super) suggests: bool,
    pub(super) is_unlimited: bool,
}

impl Options {
    /// Sets an option. An empty value leaves the choice to the importer again.
    pub fn set(&mut self, key: &str, value: &str) -> Result<&mut Self, Error> {
        let known = OPTIONS.iter().find(|option| option.key == key);
        let key = known.ok_or_else(|| Error::input(key, "there is no such option"))?.key;
        let value = match (key, value) {
            ("separator", "\t" | "\\t") => "tab",
            ("separator", " ") => "space",
            _ => value.trim(),
        };
        match value {
            "" => self.values.remove(key),
            // Readers compare this one before they know which choices to offer.
            value if key == "objective" => self.values.insert(key, spelled(value)),
            value => self.values.insert(key, value.into()),
        };
        Ok(self)
    }

    /// Lets the importer pick a missing budget, limit or radius, for a user who will see it before solving.
    pub fn suggest(&mut self) -> &mut Self {
        self.suggests = true;
        self
    }

    /// Lets a problem have no budget and no limit, as where a plan is only evaluated.
    pub fn allow_unlimited(&mut self) -> &mut Self {
        self.is_unlimited = true;
        self
    }
}

/// A choice as the lists spell it.
pub(super) fn spelled(choice: &str) -> String {
    choice.to_ascii_lowercase().replace([' ', '_'], "-")
}
