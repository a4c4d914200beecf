//! Turns every file into text. A sheet or a GeoJSON layer becomes tab-separated text, so one table reader serves all.

mod decode;
mod geojson;
pub(super) mod unicode;
mod workbook;
mod xml;
mod zip;

use std::borrow::Cow;

pub(super) use decode::decode;

use super::Fault;
use super::reading::{Read, Reading};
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
        let part = |(name, text): (String, String)| Part { name, origin: Origin::Sheet, text: text.into() };
        return Ok(workbook::sheets(reading, name, bytes)?.into_iter().map(part).collect());
    }
    let mut part = Part { name: name.into(), origin: Origin::Text, text: decode(reading, name, bytes)? };
    if part.text().trim().is_empty() {
        return Err(Fault::new(name, "the file is empty"));
    }
    if is_json(name, part.text()) {
        match geojson::as_table(reading, name, part.text())? {
            Some(table) => (part.origin, part.text) = (Origin::GeoJson, table.into()),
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

/// Adds a cell to tab-separated text.
fn push_cell(table: &mut String, cell: &str) {
    // Line breaks become spaces, so that lines keep the numbers of the rows.
    if cell.contains(['"', '\t', '\r', '\n']) {
        *table += &format!("\"{}\"", cell.replace('"', "\"\"").replace(['\r', '\n'], " "));
    } else {
        *table += cell;
    }
}
