//! Walks JSON one level at a time, so that nothing is built before it is counted.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::tabbed::Value;
use crate::import::preview::Fault;
use crate::import::reading::Read;
use crate::import::text::head;
use crate::model::limits;

type Visit<'v, 'a> = &'v mut dyn FnMut(String, &'a str) -> Read<()>;

/// Visits the key and the JSON of each member of an object. The elements of a list have empty keys.
pub fn each<'a>(name: &str, text: &'a str, visit: Visit<'_, 'a>) -> Read<()> {
    let (mut fault, mut reader) = (None, serde_json::Deserializer::from_str(text));
    let outcome = reader.deserialize_any(Members { visit, fault: &mut fault }).and_then(|()| reader.end());
    outcome.map_err(|error| fault.unwrap_or_else(|| malformed(name, &error)))
}

/// Visits each of the values that follow one another, as in a GeoJSON sequence.
pub fn each_in_sequence<'a>(name: &str, text: &'a str, visit: &mut dyn FnMut(&'a str) -> Read<()>) -> Read<()> {
    let mut values = text.split('\u{1e}').flat_map(|text| serde_json::Deserializer::from_str(text).into_iter());
    values.try_for_each(|value: Result<&RawValue, _>| visit(value.map_err(|error| malformed(name, &error))?.get()))
}

/// The JSON of these members of an object.
pub fn pick<'a, const N: usize>(name: &str, text: &'a str, keys: [&str; N]) -> Read<[Option<&'a str>; N]> {
    let mut found = [None; N];
    if text.trim_start().starts_with('[') {
        return Ok(found);
    }
    each(name, text, &mut |key, json| {
        if let Some(slot) = keys.iter().position(|wanted| *wanted == key) {
            found[slot] = Some(json).filter(|&json| json != "null");
        }
        Ok(())
    })?;
    Ok(found)
}

/// A string's content, nothing for null, and anything else as it is written.
pub fn text(json: &str) -> Cow<'_, str> {
    match json.strip_prefix('"').and_then(|json| json.strip_suffix('"')) {
        Some(inside) if !inside.contains('\\') => inside.into(),
        Some(inside) => serde_json::from_str::<String>(json).map_or(inside.into(), Cow::from),
        None => if json == "null" { "" } else { json }.into(),
    }
}

/// An object's members as cells.
pub(super) fn properties<'a>(name: &str, object: &'a str) -> Read<Vec<(Cow<'a, str>, Value<'a>)>> {
    let mut cells = Vec::new();
    each(name, object, &mut |key, json| {
        cells
            .push((key.into(), if json.starts_with('"') { Value::Text(text(json)) } else { Value::Plain(text(json)) }));
        Ok(limits::check_size(name, cells.len() as u64, 0, 0)?)
    })?;
    Ok(cells)
}

/// Whether the text says at its start that it is one of our instance files.
pub fn is_instance(text: &str) -> bool {
    head(text).split("\"format\"").skip(1).any(|rest| rest.trim_start_matches([':', ' ']).starts_with("\"submax\""))
}

fn malformed(name: &str, error: &serde_json::Error) -> Fault {
    Fault::new(name, if error.is_data() { error.to_string() } else { format!("malformed JSON: {error}") })
}

struct Members<'v, 'a> {
    visit: Visit<'v, 'a>,
    fault: &'v mut Option<Fault>,
}

impl<'a> Members<'_, 'a> {
    fn visit<E: de::Error>(&mut self, key: String, value: &'a RawValue) -> Result<(), E> {
        *self.fault = (self.visit)(key, value.get()).err();
        if self.fault.is_some() { Err(E::custom("refused")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for Members<'_, 'a> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<(), A::Error> {
        while let Some((key, value)) = map.next_entry()? {
            self.visit(key, value)?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while let Some(value) = list.next_element()? {
            self.visit(String::new(), value)?;
        }
        Ok(())
    }
}
