//! Turns every file into text. A sheet or a GeoJSON layer becomes tab-separated text, so one table reader serves all.

mod decode;
mod geojson;
pub(super) mod unicode;
mod workbook;
mod xml;
mod zip;

use std::borrow::Cow;

pub(super) use decode::decode;

use super::reading::{Read, Reading};
use super::{Fault, number};
use crate::model::limits;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Text,
    Instance,
    Sheet,
    GeoJson,
}

/// A file, or one sheet of it.
pub(super) struct Part<'a> {
    pub name: String,
    pub origin: Origin,
    /// Whether text such as 1.234 occurs. A sheet's or a feature's own numbers leave no doubt.
    pub has_doubtful_text: bool,
    text: Cow<'a, str>,
}

impl Part<'_> {
    pub fn text(&self) -> &str {
        decode::unwrapped(&self.text)
    }

    pub fn place(&self, line: usize) -> String {
        let noun = match self.origin {
            Origin::Sheet => "row",
            Origin::GeoJson => "feature",
            Origin::Text | Origin::Instance => "line",
        };
        format!("{}, {noun} {line}", self.name)
    }
}

pub(super) fn parts<'a>(reading: &mut Reading, name: &str, bytes: &'a [u8]) -> Read<Vec<Part<'a>>> {
    limits::check_bytes(name, bytes.len() as u64)?;
    if bytes.starts_with(b"PK\x03\x04") {
        let part = |(name, table): (String, Tabbed)| table.into_part(name, Origin::Sheet);
        return Ok(workbook::sheets(reading, name, bytes)?.into_iter().map(part).collect());
    }
    let mut part =
        Part { name: name.into(), origin: Origin::Text, has_doubtful_text: true, text: decode(reading, name, bytes)? };
    if part.text().trim().is_empty() {
        return Err(Fault::new(name, "the file is empty"));
    }
    if is_json(name, part.text()) {
        match geojson::as_table(reading, name, part.text())? {
            Some(table) => part = table.into_part(name.into(), Origin::GeoJson),
            None => part.origin = Origin::Instance,
        }
    }
    Ok(vec![part])
}

/// A file named as JSON is held to it, so that a damaged one gets JSON's errors and is never taken for prose.
fn is_json(name: &str, text: &str) -> bool {
    let mut marks = text.chars().filter(|letter| !letter.is_whitespace());
    let opens = matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('{' | '[' | ']')));
    opens || name.to_ascii_lowercase().ends_with("json")
}

/// Tab-separated text in the making.
#[derive(Default)]
struct Tabbed {
    text: String,
    has_doubtful_text: bool,
}

impl Tabbed {
    fn push_text(&mut self, cell: &str) {
        self.has_doubtful_text |= number::parse(cell.trim()).is_some_and(|number| number.is_ambiguous);
        self.push_value(cell);
    }

    fn push_value(&mut self, cell: &str) {
        // Line breaks become spaces, so that lines keep the numbers of the rows.
        if cell.contains(['"', '\t', '\r', '\n']) {
            self.text += &format!("\"{}\"", cell.replace('"', "\"\"").replace(['\r', '\n'], " "));
        } else {
            self.text += cell;
        }
    }

    fn into_part(self, name: String, origin: Origin) -> Part<'static> {
        Part { name, origin, has_doubtful_text: self.has_doubtful_text, text: self.text.into() }
    }
}
