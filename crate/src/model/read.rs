//! Reads an instance file. Serde's tagged enums would buffer the whole objective and lose the path to a bad
//! number, so each tagged object is read as a struct of optional fields.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use super::rows::Rows;
use super::whole::{Count, Index};
use super::write::{FORMAT, NEW_FIELDS, VERSIONS};
use super::{
    Concave, Constraint, Criterion, Decay, Decimal, Demand, DistanceTable, Error, Features, Instance, Metric, Network,
    Objective, Pairs, Points, Probability, Rounding, Service, count, limits,
};

const DEFAULT_SAMPLES: usize = 200;
const FIELDS: &[&str] = &[
    "format",
    "version",
    "name",
    "items",
    "targetLabels",
    "objective",
    "constraints",
    "required",
    "excluded",
    "distanceOffset",
    "picture",
    "importWarnings",
];

impl Instance {
    /// Reads an instance file. The error names the field at fault.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        limits::check_bytes("instance file", text.len() as u64)?;
        let text = text.trim_start_matches('\u{feff}');
        count::check(text, |field| FIELDS.contains(&field) || NEW_FIELDS.contains(&field))?;
        match parse::<File>(text, "instance file") {
            Ok(File { header, instance }) => {
                header.check()?;
                let is_first = header.version.and_then(|version| version.as_f64()) == Some(VERSIONS[0].into());
                if is_first { Ok(instance) } else { instance.with_new_fields() }
            }
            // Another format or version explains any other fault.
            Err(fault) => {
                let header = parse::<Header>(text, "instance file").ok().filter(|_| text.trim_start().starts_with('{'));
                Err(header.and_then(|header| header.check().err()).unwrap_or(fault))
            }
        }
    }

    /// Reads what version 2 added. The version may stand last in a file, so until now those fields were kept as text.
    fn with_new_fields(mut self) -> Result<Self, Error> {
        let is_meant = |key: &&String| !NEW_FIELDS.contains(&key.as_str()) && resembled(key, NEW_FIELDS).is_some();
        if let Some(key) = self.foreign.keys().find(is_meant) {
            return Err(Error::input(
                key,
                format!("unknown field; {}", resembled(key, NEW_FIELDS).unwrap_or_default()),
            ));
        }
        self.planning = self.take_field("planning")?.unwrap_or_default();
        self.nouns = self.take_field("nouns")?;
        self.own_columns = self.take_field::<Vec<_>>("ownColumns")?.unwrap_or_default().into();
        Ok(self)
    }

    fn take_field<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>, Error> {
        let Some(text) = self.foreign.remove(name) else { return Ok(None) };
        parse(text.get(), name).map_err(|fault| match fault {
            Error::Input { place, cause } if place != name => Error::input(format!("{name}.{place}"), cause),
            other => other,
        })
    }
}

/// Reads JSON; an error names the path to the fault, or `whole` if there is none.
fn parse<T: DeserializeOwned>(text: &str, whole: &str) -> Result<T, Error> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|fault| located(&fault, whole))?;
    reader.end().map_err(|fault| Error::input(whole, describe(&fault)))?;
    Ok(value)
}

/// As [`parse`], for what never was text.
#[cfg(target_arch = "wasm32")]
pub(crate) fn from_value<T: DeserializeOwned>(value: Value, whole: &str) -> Result<T, Error> {
    serde_path_to_error::deserialize(value).map_err(|fault| located(&fault, whole))
}

fn located(fault: &serde_path_to_error::Error<serde_json::Error>, whole: &str) -> Error {
    let path = fault.path().to_string();
    let path = path.trim_end_matches(['?', '.']);
    let whole_number = "expected a whole number from 0";
    let cause = describe(fault.inner()).replace("expected usize", whole_number).replace("expected u64", whole_number);
    Error::input(if path.is_empty() { whole } else { path }, cause)
}

fn describe(fault: &serde_json::Error) -> String {
    match fault.to_string() {
        message if message.starts_with("number out of range") => format!("not a finite {message}"),
        message if fault.is_data() => message.replace("f64", "a number").replace("u32", "an index from 0"),
        message => format!("malformed JSON: {message}"),
    }
}

#[derive(Default, Deserialize)]
struct Header {
    format: Option<Value>,
    version: Option<Value>,
}

impl Header {
    fn check(&self) -> Result<(), Error> {
        let known = format!("this release reads versions {} and {}", VERSIONS[0], VERSIONS[1]);
        match (&self.format, &self.version) {
            (None, _) => Err(Error::input("format", format!("missing; an instance file has \"format\": \"{FORMAT}\""))),
            (Some(format), _) if format != FORMAT => {
                Err(Error::input("format", format!("expected \"{FORMAT}\", found {format}")))
            }
            (_, None) => Err(Error::input("version", format!("missing; {known}"))),
            (_, Some(version)) if !VERSIONS.iter().any(|&known| version.as_f64() == Some(known.into())) => {
                Err(Error::input("version", format!("unknown version {version}; {known}")))
            }
            _ => Ok(()),
        }
    }
}

struct File {
    header: Header,
    instance: Instance,
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(FileVisitor)
    }
}

struct FileVisitor;

impl<'de> Visitor<'de> for FileVisitor {
    type Value = File;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object with format, version, objective and constraints")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<File, A::Error> {
        let mut header = Header::default();
        let mut instance = Instance::new(Objective::Facility { benefits: Vec::new() }, Vec::new());
        let mut seen = std::collections::BTreeSet::new();
        let mut foreign = BTreeMap::new();
        while let Some(key) = map.next_key::<String>()? {
            if !seen.insert(key.clone()) {
                return Err(de::Error::custom(format!("the field `{key}` appears twice")));
            }
            match key.as_str() {
                "format" => header.format = map.next_value()?,
                "version" => header.version = map.next_value()?,
                "name" => instance.name = map.next_value()?,
                "items" => instance.items = map.next_value()?,
                "targetLabels" => instance.target_labels = map.next_value()?,
                "objective" => instance.objective = map.next_value()?,
                "constraints" => instance.constraints = map.next_value()?,
                "required" => instance.required = Count::sizes(map.next_value::<Option<_>>()?.unwrap_or_default()),
                "excluded" => instance.excluded = Count::sizes(map.next_value::<Option<_>>()?.unwrap_or_default()),
                "distanceOffset" => instance.distance_offset = map.next_value()?,
                "picture" => instance.picture = map.next_value()?,
                "importWarnings" => instance.import_warnings = map.next_value()?,
                _ => match mistaken_for(&key) {
                    Some(hint) => return Err(de::Error::custom(format!("unknown field `{key}`; {hint}"))),
                    None => drop(foreign.insert(key, map.next_value()?)),
                },
            }
        }
        if let Some(missing) = ["objective", "constraints"].into_iter().find(|field| !seen.contains(*field)) {
            return Err(de::Error::missing_field(missing));
        }
        if instance.objective.implies_offset() && instance.distance_offset.is_some() {
            return Err(de::Error::custom(
                "has a field `distanceOffset`, which points, rows and distances do not take: it follows from them",
            ));
        }
        instance.restore_implied();
        instance.foreign = foreign;
        Ok(File { header, instance })
    }
}

/// Users may keep fields of their own, but one that was meant to change the problem must not pass in silence.
fn mistaken_for(key: &str) -> Option<String> {
    if ["budget", "costs", "limit"].contains(&plain(key).as_str()) {
        return Some("it belongs inside an entry of `constraints`".into());
    }
    resembled(key, FIELDS)
}

fn plain(key: &str) -> String {
    key.to_lowercase().replace(['_', '-', ' '], "")
}

fn resembled(key: &str, fields: &[&str]) -> Option<String> {
    let key = plain(key);
    let resembles = |field: &&&str| {
        let field = field.to_lowercase();
        let same_head = field.bytes().zip(key.bytes()).take_while(|(a, b)| a == b).count();
        let same_tail = field.bytes().rev().zip(key.bytes().rev()).take_while(|(a, b)| a == b).count();
        field == key || (field.len() >= 8 && same_head + same_tail + 2 >= field.len().max(key.len()))
    };
    fields.iter().find(resembles).map(|field| format!("did you mean `{field}`?"))
}

/// The fields of all the types of one tagged object.
macro_rules! fields {
    ($object:ident { $($name:ident: $type:ty,)* }) => {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields, expecting = "an object with a type")]
        struct $object {
            r#type: String,
            $($name: Option<$type>,)*
        }

        impl $object {
            fn nothing_left<E: de::Error>(&self) -> Result<(), E> {
                match [$((stringify!($name), self.$name.is_some())),*].iter().find(|field| field.1) {
                    Some((name, _)) => {
                        Err(E::custom(format!("has a field `{name}`, which `{}` does not take", self.r#type)))
                    }
                    None => Ok(()),
                }
            }
        }
    };
}

fields!(ObjectiveFields {
    weights: Vec<f64>,
    covers: Vec<Vec<Index>>,
    benefits: Vec<Vec<f64>>,
    serves: Vec<Vec<Index>>,
    targets: Count,
    reaches: Vec<Vec<Index>>,
    probabilities: Vec<Probability>,
    similarity: Vec<Vec<f64>>,
    nodes: Count,
    edges: Vec<(Index, Index, f64)>,
    samples: Count,
    seed: Count,
    features: Vec<Vec<f64>>,
    response: Vec<f64>,
    sites: Vec<[f64; 2]>,
    demand: Vec<[f64; 2]>,
    metric: Metric,
    unit: f64,
    round: Rounding,
    radius: f64,
    decay: Decay,
    distances: Vec<Vec<f64>>,
    units: String,
    missing: f64,
    directed: bool,
    origins: Vec<Index>,
    destinations: Vec<Index>,
    rows: Rows,
    concave: Concave,
    saturation: f64,
});

fields!(ConstraintFields {
    costs: Vec<Decimal>,
    budget: Decimal,
    limit: Count,
    groups: Vec<Count>,
    limits: Vec<Count>,
});

macro_rules! take {
    ($fields:ident . $name:ident) => {
        $fields.$name.take().ok_or_else(|| de::Error::missing_field(stringify!($name)))?
    };
}

impl ObjectiveFields {
    fn take_features<E: de::Error>(&mut self) -> Result<Features, E> {
        let criterion = match self.r#type.as_str() {
            "p-median" => Criterion::Medoids { metric: self.metric.take().unwrap_or(Metric::Euclidean) },
            "feature-based" => Criterion::FeatureBased { concave: self.concave.take().unwrap_or_default() },
            "saturated" => Criterion::Saturated { saturation: self.saturation.take().unwrap_or(Criterion::SATURATION) },
            "log-det" => Criterion::LogDet,
            _ => Criterion::Facility,
        };
        Ok(Features::new(take!(self.rows).into_vectors().map_err(E::custom)?, criterion))
    }

    fn take_service<E: de::Error>(&mut self) -> Result<Service, E> {
        Ok(if self.r#type == "coverage" {
            Service::Within { radius: take!(self.radius) }
        } else if self.decay.is_some() || self.radius.is_some() {
            Service::Decay { shape: take!(self.decay), radius: take!(self.radius) }
        } else {
            Service::Median
        })
    }

    fn take_table<E: de::Error>(&mut self) -> Result<DistanceTable, E> {
        let (service, units) = (self.take_service()?, self.units.take());
        let missing_distance = self.missing.take_if(|_| service == Service::Median);
        let demand = Demand { weights: take!(self.weights), service, units, missing_distance };
        let table = if let Some(distances) = self.distances.take() {
            let serves = Index::lists(self.serves.take().unwrap_or_default());
            DistanceTable::listed(Pairs { serves, distances }, demand)
        } else {
            let nodes = take!(self.nodes).size();
            // No file may have more, and the table refuses the count.
            let all = || (0..nodes.min(limits::TARGETS as usize + 1) as u32).collect();
            let [origins, destinations] = [self.origins.take(), self.destinations.take()]
                .map(|list| list.map_or_else(all, |list| list.into_iter().map(|node| node.0).collect()));
            let (edges, directed) = (weighted_edges(take!(self.edges)), self.directed.take().unwrap_or(false));
            DistanceTable::along(Network { nodes, edges, directed, origins, destinations }, demand, &mut |_| {})
        };
        table.map_err(|fault| {
            E::custom(fault.to_string().trim_start_matches("objective").trim_start_matches(['.', ':', ' ']))
        })
    }

    fn take_points<E: de::Error>(&mut self) -> Result<Points, E> {
        let (service, demand, metric) = (self.take_service()?, take!(self.demand), take!(self.metric));
        if metric != Metric::GreatCircle && self.unit.is_some() {
            return Err(E::custom("has a field `unit`, which only great-circle distances take"));
        }
        Ok(Points {
            sites: self.sites.take().unwrap_or_else(|| demand.clone()),
            weights: self.weights.take().unwrap_or_else(|| vec![1.0; demand.len()]),
            unit: self.unit.take().unwrap_or(1.0),
            round: self.round.take().unwrap_or_default(),
            demand,
            metric,
            service,
        })
    }
}

fn weighted_edges(edges: Vec<(Index, Index, f64)>) -> Vec<(u32, u32, f64)> {
    edges.into_iter().map(|(from, to, number)| (from.0, to.0, number)).collect()
}

impl<'de> Deserialize<'de> for Objective {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut fields = ObjectiveFields::deserialize(deserializer)?;
        let objective = match fields.r#type.as_str() {
            "p-median" | "facility" if fields.rows.is_some() => Self::Features(fields.take_features()?),
            "feature-based" | "saturated" | "log-det" => Self::Features(fields.take_features()?),
            "coverage" | "facility" if fields.demand.is_some() || fields.sites.is_some() => {
                Self::Points(fields.take_points()?)
            }
            "coverage" | "facility" if fields.distances.is_some() || fields.edges.is_some() => {
                Self::Distances(fields.take_table()?)
            }
            "coverage" => Self::Coverage { weights: take!(fields.weights), covers: Index::lists(take!(fields.covers)) },
            "facility" if fields.serves.is_some() => Self::SparseFacility {
                targets: take!(fields.targets).size(),
                serves: Index::lists(take!(fields.serves)),
                benefits: take!(fields.benefits),
            },
            "facility" => Self::Facility { benefits: take!(fields.benefits) },
            "influence" => Self::Influence {
                targets: take!(fields.targets).size(),
                reaches: Index::lists(take!(fields.reaches)),
                probabilities: take!(fields.probabilities),
            },
            "cut" if fields.edges.is_some() => {
                Self::SparseCut { nodes: take!(fields.nodes).size(), edges: weighted_edges(take!(fields.edges)) }
            }
            "cut" => Self::Cut { similarity: take!(fields.similarity) },
            "cascade" => Self::Cascade {
                nodes: take!(fields.nodes).size(),
                edges: weighted_edges(take!(fields.edges)),
                samples: fields.samples.take().map_or(DEFAULT_SAMPLES, Count::size),
                seed: fields.seed.take().map_or(0, |seed| seed.0),
            },
            "regression" => Self::Regression { features: take!(fields.features), response: take!(fields.response) },
            other => {
                let known = "coverage, facility, influence, cut, cascade or regression, \
                    or with `rows`: p-median, facility, feature-based, saturated or log-det";
                return Err(de::Error::custom(format!("unknown type `{other}`; expected {known}")));
            }
        };
        fields.nothing_left().map(|()| objective)
    }
}

impl<'de> Deserialize<'de> for Constraint {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut fields = ConstraintFields::deserialize(deserializer)?;
        let constraint = match fields.r#type.as_str() {
            "knapsack" => Self::Knapsack { costs: take!(fields.costs), budget: take!(fields.budget) },
            "cardinality" => Self::Cardinality { limit: take!(fields.limit).size() },
            "partition" => Self::Partition {
                groups: Count::sizes(take!(fields.groups)),
                limits: Count::sizes(take!(fields.limits)),
            },
            other => {
                let known = "knapsack, cardinality or partition";
                return Err(de::Error::custom(format!("unknown type `{other}`; expected {known}")));
            }
        };
        fields.nothing_left().map(|()| constraint)
    }
}
