use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Decimal, DistanceTable, Features, Nouns, OwnColumn, Picture, Planning, Points, Service};

/// What an instance file holds. [`Problem::new`](crate::Problem::new) validates it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Instance {
    /// A title for people.
    pub name: Option<String>,
    /// One label an item.
    pub items: Option<Vec<String>>,
    /// One label a target.
    pub target_labels: Option<Vec<String>>,
    /// The function to maximize.
    pub objective: Objective,
    /// All hold at once.
    pub constraints: Vec<Constraint>,
    /// Items that every answer contains. They count against the constraints.
    pub required: Vec<usize>,
    /// Items that no answer contains.
    pub excluded: Vec<usize>,
    /// Existing sites, and questions other than the most value.
    pub planning: Planning,
    /// For a problem posed in distances: the total distance is this minus the value. For points and tables of
    /// distances, [`Problem::new`](crate::Problem::new) works it out.
    pub distance_offset: Option<f64>,
    /// What it takes to draw an answer in the problem's own terms.
    pub picture: Option<Picture>,
    /// What must be said beside every result, such as that much of a file was left out.
    pub import_warnings: Vec<String>,
    /// What the data calls its things, if not what is usual for its kind.
    pub nouns: Option<Nouns>,
    pub(crate) own_columns: Arc<[OwnColumn]>,
    /// The user's own top-level fields, written back as they came.
    pub(crate) foreign: BTreeMap<String, Box<RawValue>>,
}

/// A set function, as data. Indices start at 0.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Objective {
    /// The weight of the targets covered.
    Coverage {
        /// One weight a target.
        weights: Vec<f64>,
        /// For each item, the targets that it covers.
        covers: Vec<Vec<u32>>,
    },
    /// The sum over targets of the best benefit among the chosen items.
    Facility {
        /// `benefits[item][target]`.
        benefits: Vec<Vec<f64>>,
    },
    /// Facility location that lists only the pairs with a benefit.
    #[serde(rename = "facility")]
    SparseFacility {
        /// How many targets there are.
        targets: usize,
        /// For each item, the targets that it serves.
        serves: Vec<Vec<u32>>,
        /// For each item, one benefit a served target.
        benefits: Vec<Vec<f64>>,
    },
    /// The expected number of targets activated.
    Influence {
        /// How many targets there are.
        targets: usize,
        /// For each item, the targets that it may activate.
        reaches: Vec<Vec<u32>>,
        /// For each item, how likely it does.
        probabilities: Vec<Probability>,
    },
    /// The similarity between the chosen items and the rest. Not monotone.
    Cut {
        /// A symmetric matrix.
        similarity: Vec<Vec<f64>>,
    },
    /// A cut that lists only the pairs with a similarity.
    #[serde(rename = "cut")]
    SparseCut {
        /// How many nodes there are; each is an item.
        nodes: usize,
        /// Two ends and a weight. An edge has no direction, and is listed once.
        edges: Vec<(u32, u32, f64)>,
    },
    /// The mean reach over sampled independent-cascade graphs.
    Cascade {
        /// How many nodes there are; each is an item.
        nodes: usize,
        /// From, to and probability.
        edges: Vec<(u32, u32, f64)>,
        /// How many graphs to sample.
        samples: usize,
        /// Fixes the sampled graphs.
        seed: u64,
    },
    /// R² of the least-squares fit with intercept. Not submodular.
    Regression {
        /// `features[item][observation]`.
        features: Vec<Vec<f64>>,
        /// One value an observation.
        response: Vec<f64>,
    },
    /// Coverage or facility location by the distances between coordinates.
    #[serde(untagged)]
    Points(Points),
    /// Coverage or facility location by distances that are listed, or that are the shortest paths of a network.
    #[serde(untagged)]
    Distances(DistanceTable),
    /// A choice of rows that stand for all.
    #[serde(untagged)]
    Features(Features),
}

/// How likely an item activates the targets that it reaches.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number, or a list with one number per reached target")]
pub enum Probability {
    /// The same for all.
    Uniform(f64),
    /// One for each.
    PerTarget(Vec<f64>),
}

/// A limit on which sets may be chosen.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "camelCase")]
#[non_exhaustive]
pub enum Constraint {
    /// The costs add up to at most the budget.
    Knapsack {
        /// One cost an item.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number[]"))]
        costs: Vec<Decimal>,
        /// The most to spend.
        #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
        budget: Decimal,
    },
    /// At most `limit` items.
    Cardinality {
        /// The most items.
        limit: usize,
    },
    /// At most so many items of each group.
    Partition {
        /// One group an item.
        groups: Vec<usize>,
        /// One limit a group.
        limits: Vec<usize>,
    },
}

impl Instance {
    /// An instance with no labels, and no item required or excluded.
    pub fn new(objective: Objective, constraints: Vec<Constraint>) -> Self {
        Self {
            name: None,
            items: None,
            target_labels: None,
            objective,
            constraints,
            required: Vec::new(),
            excluded: Vec::new(),
            planning: Planning::default(),
            distance_offset: None,
            picture: None,
            import_warnings: Vec::new(),
            nouns: None,
            own_columns: Arc::default(),
            foreign: BTreeMap::new(),
        }
    }

    /// The item's label, or else its index.
    pub fn label(&self, item: usize) -> String {
        self.items.as_ref().and_then(|labels| labels.get(item)).cloned().unwrap_or_else(|| item.to_string())
    }

    /// The target's label, or else its index.
    pub fn target_label(&self, target: usize) -> String {
        self.target_labels.as_ref().and_then(|labels| labels.get(target)).cloned().unwrap_or_else(|| target.to_string())
    }
}

impl Objective {
    /// Its `type` in an instance file.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Coverage { .. } => "coverage",
            Self::Facility { .. } | Self::SparseFacility { .. } => "facility",
            Self::Influence { .. } => "influence",
            Self::Cut { .. } | Self::SparseCut { .. } => "cut",
            Self::Points(points) => points.type_name(),
            Self::Distances(table) => table.type_name(),
            Self::Features(features) => features.criterion.type_name(),
            Self::Cascade { .. } => "cascade",
            Self::Regression { .. } => "regression",
        }
    }

    pub(crate) fn is_coverage(&self) -> bool {
        self.type_name() == "coverage"
    }

    pub(crate) fn points(&self) -> Option<&Points> {
        if let Self::Points(points) = self { Some(points) } else { None }
    }

    /// Whether it has distances of its own, from which a distance offset follows.
    pub(super) fn implies_offset(&self) -> bool {
        matches!(self, Self::Points(_) | Self::Distances(_) | Self::Features(_))
    }

    pub(crate) fn features(&self) -> Option<&Features> {
        if let Self::Features(features) = self { Some(features) } else { None }
    }

    pub(crate) fn table(&self) -> Option<&DistanceTable> {
        if let Self::Distances(table) = self { Some(table) } else { None }
    }

    /// What a target gets at a distance, if the objective says.
    pub(crate) fn service(&self) -> Option<Service> {
        self.points().map(|points| points.service).or(self.table().map(|table| table.demand.service))
    }

    /// The targets' weights, if the objective keeps them.
    pub(crate) fn weights(&self) -> Option<&[f64]> {
        match self {
            Self::Coverage { weights, .. } | Self::Points(Points { weights, .. }) => Some(weights),
            _ => self.table().map(|table| &table.demand.weights[..]),
        }
    }

    /// How many items there are to choose from.
    pub fn item_count(&self) -> usize {
        match self {
            Self::Coverage { covers: lists, .. }
            | Self::SparseFacility { serves: lists, .. }
            | Self::Influence { reaches: lists, .. } => lists.len(),
            Self::Facility { benefits: rows }
            | Self::Cut { similarity: rows }
            | Self::Regression { features: rows, .. } => rows.len(),
            Self::Cascade { nodes, .. } | Self::SparseCut { nodes, .. } => *nodes,
            Self::Points(points) => points.sites.len(),
            Self::Distances(table) => table.item_count(),
            Self::Features(features) => features.rows.len(),
        }
    }

    /// How many targets, nodes or observations the value is summed over.
    pub fn target_count(&self) -> usize {
        match self {
            Self::Coverage { weights: row, .. } | Self::Regression { response: row, .. } => row.len(),
            Self::Facility { benefits } => benefits.first().map_or(0, Vec::len),
            Self::SparseFacility { targets, .. } | Self::Influence { targets, .. } => *targets,
            Self::Cut { .. } | Self::SparseCut { .. } | Self::Cascade { .. } => self.item_count(),
            Self::Points(points) => points.demand.len(),
            Self::Distances(table) => table.demand.weights.len(),
            Self::Features(features) => features.target_count(),
        }
    }

    /// How many item–target pairs, matrix cells or edges it lists. Points and rows of features list none.
    pub fn pair_count(&self) -> usize {
        match self {
            Self::Coverage { covers: lists, .. }
            | Self::SparseFacility { serves: lists, .. }
            | Self::Influence { reaches: lists, .. } => lists.iter().map(Vec::len).sum(),
            Self::Facility { benefits: rows }
            | Self::Cut { similarity: rows }
            | Self::Regression { features: rows, .. } => rows.iter().map(Vec::len).sum(),
            Self::Cascade { edges, .. } | Self::SparseCut { edges, .. } => edges.len(),
            Self::Distances(table) => table.pair_count(),
            Self::Points(_) | Self::Features(_) => 0,
        }
    }
}

impl Probability {
    /// The probability for the target at `position` in the item's list.
    pub(crate) fn at(&self, position: usize) -> f64 {
        match self {
            Self::Uniform(probability) => *probability,
            Self::PerTarget(probabilities) => probabilities[position],
        }
    }
}
