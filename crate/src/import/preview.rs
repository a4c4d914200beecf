//! What the importer understood.

use std::collections::BTreeMap;

use serde::Serialize;

use super::options::Section;
use crate::model::{Error, Summary};

/// What a file holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Our own JSON.
    Instance,
    /// A long table, with a row for each item and target.
    Pairs,
    /// A cell for each item and target.
    Matrix,
    /// Users' ratings of items.
    Ratings,
    /// Places, by their coordinates.
    Points,
    /// Edges between nodes of one kind.
    Network,
    /// Observations of features and a response.
    Regression,
    /// Prose.
    Text,
    /// OR-Library's p-median format.
    PMedian,
    /// OR-Library's set-covering format.
    SetCovering,
    /// The budgeted maximum coverage benchmark's format.
    Bmcp,
    /// TSPLIB's format.
    Tsplib,
    /// A list of targets for each item.
    Sets,
    /// A row of numbers for each item.
    Features,
}

/// How the files were read, as far as reading got.
#[derive(Debug, Clone, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Preview {
    /// What the main file holds.
    pub kind: Option<Kind>,
    /// That kind's name.
    pub title: &'static str,
    /// The problem in a sentence.
    pub goal: String,
    /// The first rows of each table.
    pub tables: Vec<TableSample>,
    /// The instance in a few figures.
    pub summary: Option<Summary>,
    /// The first items' labels.
    pub items: Vec<String>,
    /// The first targets' labels.
    pub targets: Vec<String>,
    /// What was decided without the user's word.
    pub assumptions: Vec<Assumption>,
    /// Signs that the problem is not the one that the user means.
    pub warnings: Vec<String>,
    /// The rows that do not count.
    pub left_out: Vec<LeftOut>,
    /// The options that apply to these files.
    pub fields: Vec<Field>,
    /// Options that were given and do not apply.
    pub unused: Vec<&'static str>,
    /// Why there is no instance.
    pub fault: Option<Fault>,
}

/// The top left corner of a table.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TableSample {
    /// The file or sheet.
    pub name: String,
    /// What it is used for.
    pub role: &'static str,
    /// Its first columns.
    pub columns: Vec<ColumnSample>,
    /// Its first rows.
    pub rows: Vec<RowSample>,
}

/// A column of a [`TableSample`].
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ColumnSample {
    /// Its header, or else its number.
    pub name: String,
    /// What it is used for, if anything.
    pub role: Option<&'static str>,
}

/// A row of a [`TableSample`].
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RowSample {
    /// Where it is in the file.
    pub line: usize,
    /// Its cells.
    pub cells: Vec<String>,
}

/// Something decided without the user's word.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Assumption {
    /// What, as a sentence.
    pub text: String,
    /// The option that decides otherwise.
    pub option: Option<&'static str>,
}

/// Rows left out for one reason.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LeftOut {
    /// The file or sheet.
    pub table: String,
    /// Why.
    pub reason: String,
    /// How many.
    pub count: usize,
    /// Where the first few are.
    pub lines: Vec<usize>,
}

/// An option, as a form shows it for these files.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Field {
    /// The option's key.
    pub key: &'static str,
    /// Its name.
    pub label: &'static str,
    /// What it does, if its choices do not say.
    pub hint: &'static str,
    /// Where it stands.
    pub section: Section,
    /// The values that it takes; none if it is typed.
    pub choices: Vec<Choice>,
    /// The value in force, or nothing.
    pub value: String,
    /// Whether the user gave that value.
    pub given: bool,
}

/// A value that a [`Field`] takes.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// The value.
    pub value: String,
    /// The value in words.
    pub label: String,
}

/// Why the files and options make no instance.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fault {
    /// The file, line and column, or the option.
    pub place: String,
    /// What is wrong there.
    pub cause: String,
    /// The option that may mend it.
    pub option: Option<&'static str>,
    /// Where the file can be read in several ways, the cause is a question and these are its answers.
    pub answers: Vec<Answer>,
}

/// One way to read a file that leaves a doubt.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    /// The answer in words.
    pub label: String,
    /// The options that say so, in addition to those already given.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, string>"))]
    pub options: BTreeMap<&'static str, String>,
}

impl Answer {
    pub(super) fn new(label: impl Into<String>, options: &[(&'static str, &str)]) -> Self {
        Self { label: label.into(), options: options.iter().map(|&(key, value)| (key, value.into())).collect() }
    }
}

impl Fault {
    pub(super) fn new(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self { place: place.into(), cause: cause.into(), option: None, answers: Vec::new() }
    }

    pub(super) fn question(place: impl Into<String>, question: impl Into<String>, answers: Vec<Answer>) -> Self {
        Self { answers, ..Self::new(place, question) }
    }

    /// A fault in an option's own value.
    pub(super) fn of_option(key: &'static str, cause: impl Into<String>) -> Self {
        Self::new(key, cause).see(key)
    }

    pub(super) fn see(self, option: &'static str) -> Self {
        Self { option: Some(option), ..self }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Input { place, cause } => Self::new(place, cause),
            other => Self::new("instance", other.to_string()),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let answer = |answer: &Answer| {
            let options: Vec<_> = answer.options.iter().map(|(key, value)| format!("{key}={value}")).collect();
            format!(" {}: {}.", answer.label, options.join(", "))
        };
        Self::input(fault.place, fault.cause + &fault.answers.iter().map(answer).collect::<String>())
    }
}

impl Choice {
    pub(super) fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self { value: value.into(), label: label.into() }
    }
}
