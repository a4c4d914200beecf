//! A JSON list of objects, or an object on each line: a row for each.

use super::json;
use super::part::{Origin, Part};
use super::tabbed::Records;
use crate::import::reading::{Read, Reading};
use crate::import::text::{filled_lines, offset};

pub fn convert(reading: &mut Reading, part: &Part) -> Read<Option<Part<'static>>> {
    let (name, text) = (&part.name, part.text().trim_start());
    let is_list = text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'));
    let is_line = |line: &str| line.starts_with('{') && line.ends_with('}');
    let is_lines = || filled_lines(text).take(2).filter(|line| is_line(line)).count() == 2;
    if part.origin != Origin::Json || json::is_instance(text) || !(is_list || is_lines()) {
        return Ok(None);
    }
    let mut records = Records::default();
    let mut add = |object: &str| {
        reading.advance(offset(text, object), text.len());
        records.push(name, json::properties(name, object)?.into_iter())
    };
    if is_list {
        json::each(name, text, &mut |_, object| add(object))
    } else {
        json::each_in_sequence(name, text, &mut add)
    }?;
    records.into_part(name, "record", None).map(Some)
}
