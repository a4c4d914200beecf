use serde::{Deserialize, Serialize};

use super::{EXPERIMENTS, ExperimentInfo};
use crate::Error;

const MOST_INSTANCES: u64 = 1000;
/// Seeds cross to JavaScript as doubles.
const MOST_SEED: u64 = 1 << 52;

/// How large an experiment to make.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Size {
    /// Ends within a minute.
    #[default]
    Quick,
    /// The paper's instances and time limit.
    Full,
}

/// What a [`Size`] means in one experiment.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Scale {
    /// Seeded instances of each family.
    pub instances: u64,
    /// Seconds a run.
    pub time_limit: f64,
    /// How large the instances are.
    pub description: &'static str,
}

/// Which experiment to make. What is `None` comes from its size.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExperimentOptions"))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// An id from [`experiments`](super::experiments).
    pub experiment: String,
    /// How large.
    #[serde(default)]
    pub size: Size,
    /// The one family to run on, of [`ExperimentInfo::families`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    /// Seeded instances of each family.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instances: Option<u64>,
    /// Seconds a run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<f64>,
    /// The first instance's seed, 1 by default. The others follow it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The edge probability of Tang et al.'s coverage instances.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub density: Option<f64>,
}

impl Options {
    /// The experiment at its quick size.
    pub fn new(experiment: &str) -> Self {
        let experiment = experiment.into();
        Self {
            experiment,
            size: Size::Quick,
            family: None,
            instances: None,
            time_limit: None,
            seed: None,
            density: None,
        }
    }
}

/// Options, checked and with the defaults filled in.
#[derive(Debug, Clone)]
pub(super) struct Design {
    pub info: &'static ExperimentInfo,
    pub size: Size,
    pub seeds: std::ops::Range<u64>,
    pub time_limit: f64,
    pub density: Option<f64>,
    family: Option<String>,
    description: &'static str,
}

impl Design {
    pub(super) fn new(options: &Options) -> Result<Self, Error> {
        let info = EXPERIMENTS.iter().find(|info| info.id == options.experiment).ok_or_else(|| {
            let known: Vec<_> = EXPERIMENTS.iter().map(|info| info.id).collect();
            let cause = format!("unknown experiment `{}`; choose from {}", options.experiment, known.join(", "));
            Error::input("experiment", cause)
        })?;
        let scale = if options.size == Size::Full { &info.full } else { &info.quick };
        let instances = within("instances", options.instances.unwrap_or(scale.instances), 1, MOST_INSTANCES)?;
        let seed = within("seed", options.seed.unwrap_or(1), 0, MOST_SEED)?;
        let time_limit = within("time limit", options.time_limit.unwrap_or(scale.time_limit), 0.001, 1e9)?;
        if options.density.is_some() && info.density.is_none() {
            return Err(Error::input("density", format!("the experiment {} has no edge probability to set", info.id)));
        }
        let density =
            options.density.or(info.density).map(|density| within("density", density, 0.0, 1.0)).transpose()?;
        if let Some(family) = options.family.as_deref().filter(|family| !info.families.contains(family)) {
            let known = if info.families.is_empty() { "none".into() } else { info.families.join(", ") };
            return Err(Error::input("family", format!("{} has no family `{family}`; it has {known}", info.id)));
        }
        let (size, family, description) = (options.size, options.family.clone(), scale.description);
        Ok(Self { info, size, seeds: seed..seed + instances, time_limit, density, family, description })
    }

    pub(super) fn includes(&self, family: &str) -> bool {
        self.family.as_deref().is_none_or(|wanted| wanted == family)
    }

    pub(super) fn in_words(&self) -> String {
        let seeds = match (self.seeds.start, self.seeds.end - 1) {
            _ if self.info.needs_problem => String::new(),
            (first, last) if first == last => format!("Seed {first}. "),
            (first, last) => format!("Seeds {first} to {last}. "),
        };
        format!("{} {seeds}At most {} s a run.", self.description, self.time_limit)
    }
}

fn within<Number: PartialOrd + std::fmt::Display>(
    place: &str,
    value: Number,
    least: Number,
    most: Number,
) -> Result<Number, Error> {
    if least <= value && value <= most {
        return Ok(value);
    }
    Err(Error::input(place, format!("{value} is out of range: it must be from {least} to {most}")))
}
