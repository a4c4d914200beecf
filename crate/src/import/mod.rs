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

// Bytes become text in `source`, a `table`, `roles` for its columns, and a `problem`. Each of `formats` goes its own way
// through these, and imports point only back along the line.
mod formats;
mod headers;
mod labels;
mod number;
mod options;
mod plan;
mod preview;
mod problem;
mod reading;
mod roles;
mod source;
mod table;
mod templates;
mod text;
mod unicode;

pub use options::{OPTIONS, OptionInfo, Options, Section};
pub use plan::read_plan;
pub use preview::{
    Answer, Assumption, Choice, ColumnSample, Fault, Field, Kind, LeftOut, Preview, RowSample, TableSample,
};
pub use templates::{Template, TemplateFile, templates};

use crate::model::{Error, Instance};
use crate::problem::Problem;
use problem::extras::Extras;
use reading::{Read, Reading};
use roles::arrange::Arrangement;
use roles::road_files::RoadFiles;
use text::shortened;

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
            Problem::new(instance).map_err(|error| problem::planning::as_of_option(&reading, error.into()))
        });
        reading.preview.summary = problem.as_ref().ok().and_then(Problem::instance).map(Instance::summary);
        reading.preview.fault = problem.as_ref().err().cloned();
        (reading.finish(), problem.map_err(Error::from))
    }

    fn instance(&self, reading: &mut Reading) -> Read<Instance> {
        let (mut parts, roads) = (Vec::new(), RoadFiles::among(reading, &self.files)?);
        for (name, bytes) in self.files.iter().filter(|file| !roads.aside.contains(&&file.0)) {
            parts.extend(source::parts(reading, name, bytes)?);
        }
        let arrangement = Arrangement::of(reading, &parts)?;
        let data = arrangement.data;
        if formats::instance::recognises(data) {
            return formats::instance::read(reading, &arrangement, roads.lines.is_some());
        }
        let read = formats::recognise(reading, formats::FORMATS, data)?;
        let mut extras = Extras::open(reading, &arrangement, roads.lines)?;
        let draft = read(reading, &mut extras)?;
        arrangement.account_for(reading, &parts)?;
        draft.finish(reading, data, extras)
    }
}

/// Reads an instance file in any encoding.
pub fn read_instance(bytes: &[u8]) -> Result<Instance, Error> {
    crate::limits::check_bytes("instance file", bytes.len() as u64)?;
    Instance::from_json(&source::decode(&mut Reading::new(&Options::default(), None), "instance file", bytes)?)
}

/// The place among `labels` of the one that a user means: "Canal St (17)" is also "17", and "Canal St" if no other is.
pub fn find_label(labels: &[String], written: &str) -> Option<usize> {
    labels::index(labels).get(written).copied()
}
