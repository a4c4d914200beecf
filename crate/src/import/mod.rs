//! Reads files as people have them: tables, points, networks, benchmarks, prose, and instance files in any encoding.
//!
//! ```
//! use submax::import::{Importer, Options};
//!
//! let mut importer = Importer::default();
//! importer.add("rooms.csv", "sensor;room;weight\nnorth;hall;2,5\nnorth;lab;1\nroof;yard;3".into());
//! let (preview, problem) = importer.read(Options::default().set("limit", "1")?, &mut |_| {});
//! assert_eq!(preview.items, ["north", "roof"]);
//! assert_eq!(problem?.describe(&[0])?.value, 3.5);
//! # Ok::<(), submax::Error>(())
//! ```

mod arrange;
mod detect;
mod draft;
mod extras;
mod kinds;
mod labels;
mod links;
mod number;
mod options;
mod places;
mod preview;
mod reading;
mod source;
mod table;
mod templates;

pub use options::{OPTIONS, OptionInfo, Options, Section};
pub use preview::{Assumption, Choice, ColumnSample, Fault, Field, Kind, LeftOut, Preview, RowSample, TableSample};
pub use templates::{Template, TemplateFile, templates};

use crate::model::{Constraint, Edit, Error, Instance};
use crate::problem::Problem;
use arrange::Arrangement;
use detect::Content;
use extras::Extras;
use reading::{Read, Reading, quoted, shortened};
use source::{Origin, Part};

const LABELS_SHOWN: usize = 12;

/// The files that make one problem. It can be read again and again, with other options.
#[derive(Debug, Default)]
pub struct Importer {
    files: Vec<(String, Vec<u8>)>,
}

impl Importer {
    /// Adds a file, and returns the name that options and messages know it by. The order does not matter.
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> String {
        let mut name = String::from(name.trim());
        while name.is_empty() || self.files.iter().any(|file| file.0 == name) {
            name.push('+');
        }
        self.files.push((name.clone(), bytes));
        name
    }

    /// What was understood, and the problem if there is one. `progress` hears how far each long step is, from 0 to 1.
    pub fn read(&self, options: &Options, progress: &mut dyn FnMut(f64)) -> (Preview, Result<Problem, Error>) {
        let mut reading = Reading::new(options, Some(progress));
        let problem = self.instance(&mut reading).and_then(|instance| {
            let shown = |labels: &Option<Vec<String>>| {
                labels.iter().flatten().take(LABELS_SHOWN).map(|label| shortened(label, 200)).collect()
            };
            (reading.preview.items, reading.preview.targets) = (shown(&instance.items), shown(&instance.target_labels));
            Ok(Problem::new(instance)?)
        });
        reading.preview.summary = problem.as_ref().ok().and_then(Problem::instance).map(Instance::summary);
        reading.preview.fault = problem.as_ref().err().cloned();
        (reading.finish(), problem.map_err(Error::from))
    }

    fn instance(&self, reading: &mut Reading) -> Read<Instance> {
        let mut parts = Vec::new();
        for (name, bytes) in &self.files {
            parts.extend(source::parts(reading, name, bytes)?);
        }
        let arrangement = Arrangement::of(reading, &parts)?;
        let data = arrangement.data;
        if data.origin == Origin::Instance {
            return saved_instance(reading, data, parts.len());
        }
        let content = detect::content(reading, data)?;
        let mut extras = Extras::open(reading, &arrangement)?;
        let draft = match content {
            Content::Pairs(table) => kinds::pairs::read(reading, table, &mut extras),
            Content::Matrix(table) => kinds::matrix::read(reading, table, &mut extras),
            Content::Ratings(table) => kinds::ratings::read(reading, table, &mut extras),
            Content::Points(table) => kinds::points::read(reading, table, &arrangement, &mut extras),
            Content::Edges(table) => kinds::network::read(reading, table, &mut extras),
            Content::Observations(table) => kinds::regression::read(reading, table),
            Content::Market(kind) => kinds::market::read(reading, data, kind, &mut extras),
            Content::Tsplib => kinds::tsplib::read(reading, data, &mut extras),
            Content::Prose => kinds::summary::read(reading, data, &mut extras),
            Content::Benchmark(kind) => kinds::benchmarks::read(reading, data, kind),
        }?;
        arrangement.account_for(reading, &parts)?;
        draft.finish(reading, data, extras)
    }
}

/// Reads an instance file in any encoding.
pub fn read_instance(bytes: &[u8]) -> Result<Instance, Error> {
    crate::limits::check_bytes("instance file", bytes.len() as u64)?;
    Instance::from_json(&source::decode(&mut Reading::new(&Options::default(), None), "instance file", bytes)?)
}

fn saved_instance(reading: &mut Reading, part: &Part, parts: usize) -> Read<Instance> {
    (reading.preview.kind, reading.preview.title) = (Some(Kind::Instance), "Instance file");
    if parts > 1 {
        return Err(Fault::new(&part.name, "an instance file is complete; open it without other files"));
    }
    let mut instance = Instance::from_json(part.text())?;
    let objective = instance.objective.type_name();
    reading.choice("objective", &[(objective, objective)], objective)?;
    let limit = reading.count("limit", None)?.map(draft::saturated);
    let budget = reading.decimal("budget", None)?;
    instance.constraints.retain(|constraint| match constraint {
        Constraint::Knapsack { .. } => reading.given("budget") != Some("none"),
        Constraint::Cardinality { .. } => reading.given("limit") != Some("none"),
        Constraint::Partition { .. } => true,
    });
    match instance.constraints.iter().filter(|constraint| matches!(constraint, Constraint::Knapsack { .. })).count() {
        0 if budget.is_some() => reading.note(draft::UNIT_COSTS),
        all @ 2.. if budget.is_some() => reading.note(format!("The budget replaces the first of the file's {all}.")),
        _ => {}
    }
    for name in instance.foreign.keys() {
        reading.note(format!("The field {} is not one of ours, and changes nothing.", quoted(name)));
    }
    instance.apply(Edit { budget, limit, ..Edit::default() });
    instance.name = reading.typed("name", instance.name);
    Ok(instance)
}
