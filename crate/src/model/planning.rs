//! What a planner asks beyond the most value within the constraints.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Error;

/// The planner's question, and what is known of the sites. The default asks for the most value.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Planning {
    /// Items that are already open. They are free, count against no limit, and are in no result's `items`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub existing: Vec<usize>,
    /// Asks for the cheapest set that reaches so much. Costs are the first knapsack's, or else 1 an item.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | \"all\""))]
    pub cover: Option<Cover>,
    /// Asks a problem in distances for the smallest worst distance (p-center). Weights then play no part.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub center: bool,
    /// Backup coverage: a target gives its weight × min(sites in reach, `times`) / `times`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub times: Option<usize>,
    /// For coverage, the most demand that each item can serve. A target's demand may be split.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacities: Option<Vec<f64>>,
}

/// How much of the demand a set must reach.
///
/// ```
/// use submax::Cover;
/// assert_eq!("95%".parse::<Cover>()?, Cover::Share(0.95));
/// assert_eq!("all".parse::<Cover>()?, Cover::All);
/// # Ok::<(), submax::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Cover {
    /// This share of the total demand, reachable or not, from 0 to 1.
    Share(f64),
    /// All that the items that are not excluded reach together.
    All,
}

impl Planning {
    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl FromStr for Cover {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let written = text.trim().replace(',', ".");
        let share = match written.strip_suffix('%') {
            _ if written.eq_ignore_ascii_case("all") => return Ok(Self::All),
            // In decimal, so that 7% is the same number as 0.07.
            Some(percent) => format!("{}e-2", percent.trim()).parse::<f64>(),
            None => written.parse(),
        };
        match share {
            Ok(share) if (0.0..=1.0).contains(&share) => Ok(Self::Share(share)),
            _ => Err(Error::input("cover", format!("\"{text}\" is no share; write it as 95%, 0.95 or all"))),
        }
    }
}

/// As `95%` or `all`.
impl fmt::Display for Cover {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Share(share) => write!(out, "{}%", format!("{share}e2").parse().unwrap_or(100.0 * share)),
            Self::All => out.write_str("all"),
        }
    }
}

impl Serialize for Cover {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Share(share) => serializer.serialize_f64(*share),
            Self::All => serializer.serialize_str("all"),
        }
    }
}

impl<'de> Deserialize<'de> for Cover {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let expected = || de::Error::custom("expected a share from 0 to 1, or \"all\"");
        match serde_json::Value::deserialize(deserializer)? {
            serde_json::Value::String(text) => text.parse().map_err(|_| expected()),
            other => other.as_f64().map(Self::Share).ok_or_else(expected),
        }
    }
}
