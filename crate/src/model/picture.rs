//! What it takes to draw an answer in the problem's own terms. Solvers never look at it.

use serde::{Deserialize, Serialize};

use super::Error;
use super::whole::{Count, Index};

/// Where an instance came from, as far as drawing it needs.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Picture {
    /// Sites and the demand that they serve.
    #[non_exhaustive]
    Map {
        /// How distances were measured.
        metric: Metric,
        /// Of distances and the radius, where they are known.
        #[serde(skip_serializing_if = "Option::is_none")]
        units: Option<String>,
        /// How far a site reaches.
        #[serde(skip_serializing_if = "Option::is_none")]
        radius: Option<f64>,
        /// Each item's x and y, or longitude and latitude.
        sites: Vec<[f64; 2]>,
        /// Each target's.
        demand: Vec<[f64; 2]>,
        /// Each target's weight.
        #[serde(skip_serializing_if = "Option::is_none")]
        weights: Option<Vec<f64>>,
    },
    /// Node i is item i and target i.
    #[non_exhaustive]
    Network {
        /// Whether edges go one way.
        directed: bool,
        /// From and to.
        edges: Vec<(u32, u32)>,
    },
    /// Item i is sentence i, and its label is its text.
    #[non_exhaustive]
    Text {
        /// The items that start a paragraph.
        paragraphs: Vec<usize>,
    },
}

/// How far apart two points are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Metric {
    /// Over a sphere the size of the Earth.
    GreatCircle,
    /// In a straight line.
    Euclidean,
    /// Along the axes.
    Manhattan,
    /// The square of the straight line. Only for rows of features.
    SquaredEuclidean,
    /// 1 − cos. Only for rows of features.
    Cosine,
}

impl Metric {
    pub(super) fn is_for_points(self) -> bool {
        matches!(self, Self::GreatCircle | Self::Euclidean | Self::Manhattan)
    }
}

/// Read flat, like the objective, so that an error keeps its path. Later releases may add fields.
#[derive(Deserialize)]
#[serde(expecting = "an object with a type")]
struct Fields {
    r#type: String,
    metric: Option<Metric>,
    units: Option<String>,
    radius: Option<f64>,
    sites: Option<Vec<[f64; 2]>>,
    demand: Option<Vec<[f64; 2]>>,
    weights: Option<Vec<f64>>,
    directed: Option<bool>,
    edges: Option<Vec<(Index, Index)>>,
    paragraphs: Option<Vec<Count>>,
}

impl<'de> Deserialize<'de> for Picture {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        use serde::de::Error;
        let fields = Fields::deserialize(deserializer)?;
        Ok(match fields.r#type.as_str() {
            "map" => Self::Map {
                metric: fields.metric.unwrap_or(Metric::Euclidean),
                units: fields.units,
                radius: fields.radius,
                sites: fields.sites.ok_or_else(|| Error::missing_field("sites"))?,
                demand: fields.demand.ok_or_else(|| Error::missing_field("demand"))?,
                weights: fields.weights,
            },
            "network" => {
                let edges = fields.edges.ok_or_else(|| Error::missing_field("edges"))?;
                let edges = edges.into_iter().map(|(from, to)| (from.0, to.0)).collect();
                Self::Network { directed: fields.directed.unwrap_or(false), edges }
            }
            "text" => Self::Text { paragraphs: Count::sizes(fields.paragraphs.unwrap_or_default()) },
            other => return Err(Error::custom(format!("unknown type `{other}`; expected map, network or text"))),
        })
    }
}

impl Picture {
    pub(super) fn validate(&self, items: usize, targets: usize) -> Result<(), Error> {
        let require = |field: &str, holds: bool, cause: &str| {
            if holds { Ok(()) } else { Err(Error::input(format!("picture.{field}"), cause)) }
        };
        let is_amount = |number: &f64| number.is_finite() && *number >= 0.0;
        let are_points =
            |points: &[[f64; 2]], count| points.len() == count && points.iter().flatten().all(|part| part.is_finite());
        match self {
            Self::Map { metric, radius, sites, demand, weights, .. } => {
                require("metric", metric.is_for_points(), "must be great-circle, euclidean or manhattan")?;
                require("sites", are_points(sites, items), "must have one finite point for each item")?;
                require("demand", are_points(demand, targets), "must have one finite point for each target")?;
                require("radius", radius.iter().all(is_amount), "must be a finite number from 0")?;
                let fits = weights.iter().all(|weights| weights.len() == targets && weights.iter().all(is_amount));
                require("weights", fits, "must have one finite number from 0 for each target")
            }
            Self::Network { edges, .. } => {
                require("type", items == targets, "a network needs as many targets as items")?;
                require(
                    "edges",
                    edges.iter().all(|&(from, to)| (from.max(to) as usize) < items),
                    "has an index out of range",
                )
            }
            Self::Text { paragraphs } => {
                require("paragraphs", paragraphs.iter().all(|&item| item < items), "has an index out of range")
            }
        }
    }
}
