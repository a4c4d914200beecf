use serde::{Deserialize, Serialize};

/// What a result proves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Status {
    /// The upper bound is at most the value × (1 + 1e-9).
    Optimal,
    /// The value is at least alpha × the upper bound.
    Guaranteed,
    /// A limit or the user ended the search. The upper bound still holds.
    Stopped,
    /// A method that promises no alpha has finished. The upper bound, if any, still holds.
    Heuristic,
}

/// An upper bound on the optimum that a method reports beside its own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NamedBound {
    /// What the papers call it.
    pub name: String,
    /// The bound.
    pub value: f64,
}

/// A plan and its figures. Each means what it means in an [`Outcome`].
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Evaluation {
    /// The items, in rising order, without the existing ones.
    pub items: Vec<usize>,
    /// Their labels, if the instance has labels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub labels: Option<Vec<String>>,
    /// Their value, with the existing ones.
    pub value: f64,
    /// Whether they meet every constraint, have every required item and no excluded one, and reach any cover.
    pub feasible: bool,
    /// For coverage, the value over the total demand, reachable or not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// The value of the existing sites alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_before: Option<f64>,
    /// Under p-center, the distance from the worst-off target to its nearest site. The value is the longest distance
    /// less this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_distance: Option<f64>,
    /// For a p-median, the sum of the distances.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub total_distance: Option<f64>,
    /// With a cover, what the items cost, or else how many they are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
}

/// The result of a search, as `--json` prints it and the page downloads it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Outcome {
    /// The solver's id.
    pub solver: String,
    /// What is proven.
    pub status: Status,
    /// The chosen items, in rising order, with the required ones and without the existing ones.
    pub items: Vec<usize>,
    /// Their value, computed afresh from the instance.
    pub value: f64,
    /// No feasible set is worth more, beyond a relative 1e-9.
    pub upper_bound: Option<f64>,
    /// Nodes pushed on the heap by a best-first search, or visited by a depth-first one.
    pub nodes: u64,
    /// Marginal gains computed.
    pub evaluations: u64,
    /// The time spent searching.
    pub seconds: f64,
    /// The alpha that was asked for.
    pub alpha: f64,
    /// For a problem posed in distances, their sum in the file's own units.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub total_distance: Option<f64>,
    /// For such a problem, no feasible set has a smaller total, or under p-center a smaller worst distance. Every
    /// solver with an upper bound gives it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distance_lower_bound: Option<f64>,
    /// For coverage, the value over the total demand, reachable or not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// The value of the existing sites alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_before: Option<f64>,
    /// Under p-center, the distance from the worst-off target to its nearest site. The value is the longest distance
    /// less this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_distance: Option<f64>,
    /// With a cover, what the items cost, or else how many they are; none until a set reaches it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// With a cover, no set that reaches it costs less. The status and alpha speak of these two.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost_lower_bound: Option<f64>,
    /// The chosen items' labels, if the instance has labels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub labels: Option<Vec<String>>,
    /// The best different plans, best first, if the settings ask for them. The first is the answer.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Evaluation>,
    /// For rows of features, the chosen items in greedy order, after any required ones. Each prefix is a good choice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ranking: Option<Vec<usize>>,
    /// What each item of the ranking adds to those before it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gains: Option<Vec<f64>>,
    /// Further bounds that the method computed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bounds: Vec<NamedBound>,
    /// What a reader must know to take the guarantee rightly.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}
