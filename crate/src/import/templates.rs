//! A small file of each kind, to fill in or to copy the form of. The data is made up.

use std::collections::BTreeMap;

use serde::Serialize;

/// Files that load as they are, with the options that go with them.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Template {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// What its files hold.
    pub description: &'static str,
    /// The main file first.
    pub files: Vec<TemplateFile>,
    /// Options that pose a problem on it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub options: BTreeMap<&'static str, &'static str>,
}

/// A file of a [`Template`].
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TemplateFile {
    /// Its name.
    pub name: &'static str,
    /// Its content.
    pub text: &'static str,
}

macro_rules! template {
    ($id:literal, $title:literal, $description:literal, [$($file:literal),+] $(, $key:literal = $value:literal)*) => {
        Template {
            id: $id,
            title: $title,
            description: $description,
            files: vec![$(TemplateFile { name: $file, text: include_str!(concat!("templates/", $file)) }),+],
            options: options(&[$(($key, $value)),*]),
        }
    };
}

fn options(list: &[(&'static str, &'static str)]) -> BTreeMap<&'static str, &'static str> {
    let mut options = BTreeMap::new();
    options.extend(list.iter().copied());
    options
}

/// A template for each kind of file.
pub fn templates() -> Vec<Template> {
    vec![
        template!(
            "pairs",
            "Long table",
            "A row for each item and a target that it covers, with the target's weight and the item's cost.",
            ["sensors.csv"],
            "budget" = "5"
        ),
        template!(
            "distances",
            "Table of distances",
            "A row for each site and target, with second tables of costs and groups, and of weights.",
            ["distances.csv", "site-costs.csv", "town-weights.csv"],
            "radius" = "12",
            "budget" = "200"
        ),
        template!(
            "matrix",
            "Matrix",
            "A row for each item and a column for each target, with the benefit in the cell.",
            ["benefits.csv"],
            "budget" = "7"
        ),
        template!(
            "ratings",
            "Ratings",
            "A row for each rating, as MovieLens has them.",
            ["ratings.csv"],
            "budget" = "1.6"
        ),
        template!(
            "points",
            "Points",
            "Demand points with weights, and candidate sites in a second file.",
            ["demand.csv", "sites.csv"],
            "radius" = "1500",
            "limit" = "2"
        ),
        template!(
            "geojson",
            "GeoJSON points",
            "Point features, with names and weights as properties.",
            ["places.geojson"],
            "limit" = "2"
        ),
        template!(
            "existing",
            "Existing sites",
            "Points with weights and districts, and a column that says which have a site already.",
            ["clinics.csv"],
            "existing-column" = "existing",
            "radius" = "1500",
            "limit" = "1"
        ),
        template!(
            "roads",
            "Points and roads",
            "Demand points, and GeoJSON lines along which distances are measured.",
            ["demand.csv", "roads.geojson"],
            "radius" = "2000",
            "limit" = "2"
        ),
        template!("network", "Network", "A row for each edge.", ["friends.csv"], "limit" = "2"),
        template!(
            "market",
            "Matrix Market network",
            "A banner, the size, and a line for each edge.",
            ["network.mtx"],
            "limit" = "2"
        ),
        template!(
            "regression",
            "Observations",
            "A row for each observation, with features and the response.",
            ["harvests.csv"],
            "objective" = "regression",
            "limit" = "2"
        ),
        template!(
            "text",
            "Plain text",
            "Sentences to choose from, within a budget of words.",
            ["notice.txt"],
            "budget" = "25"
        ),
        template!(
            "p-median",
            "OR-Library p-median",
            "Nodes, edges and p; then each edge's ends and length.",
            ["p-median.txt"]
        ),
        template!(
            "set-covering",
            "OR-Library set covering",
            "Rows and columns; the columns' costs; then each row's count and columns.",
            ["set-covering.txt"],
            "budget" = "4"
        ),
        template!(
            "bmcp",
            "BMCP benchmark",
            "Sizes and budget; costs; profits; then a 0–1 matrix of items by elements.",
            ["bmcp.txt"]
        ),
    ]
}
