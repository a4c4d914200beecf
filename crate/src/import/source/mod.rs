//! From bytes to text. Sheets, and formats that list records, become tab-separated text, so one table reader serves all.

mod abbreviations;
mod archive;
mod decode;
mod geojson;
mod gpx;
pub mod json;
mod json_records;
mod kml;
pub mod lines;
pub mod npy;
mod ods;
mod part;
pub mod sentences;
pub mod shape;
mod tabbed;
mod unsupported;
mod words;
mod workbook;
pub mod xml;

pub use decode::decode;
pub use part::{Origin, Part};
pub use words::{Words, leading_numbers};

use super::preview::Fault;
use super::reading::{Read, Reading};
use crate::model::limits;

/// Each gives the file as a table if it knows the file's signature.
type Converter = fn(&mut Reading, &Part) -> Read<Option<Part<'static>>>;
const CONVERTERS: [Converter; 4] = [geojson::convert, json_records::convert, kml::convert, gpx::convert];

/// The file, or each of its sheets.
pub fn parts<'a>(reading: &mut Reading, name: &str, bytes: &'a [u8]) -> Read<Vec<Part<'a>>> {
    limits::check_bytes(name, bytes.len() as u64)?;
    if bytes.starts_with(npy::SIGNATURE) {
        return Ok(vec![Part { origin: Origin::Array, array: bytes, ..Part::of_text(name, "".into()) }]);
    }
    let text = if bytes.starts_with(archive::SIGNATURE) {
        let contents = archive::open(name, bytes)?;
        match contents.kml {
            Some(kml) => decode(reading, name, &kml)?.into_owned().into(),
            None => return workbook::zipped(reading, name, bytes, &contents),
        }
    } else if bytes.starts_with(workbook::OLD_SIGNATURE) {
        return workbook::old(reading, name, bytes);
    } else {
        decode(reading, name, bytes)?
    };
    let part = Part::of_text(name, text);
    if part.text().trim().is_empty() {
        return Err(Fault::new(name, "the file is empty"));
    }
    for convert in CONVERTERS {
        if let Some(table) = convert(reading, &part)? {
            return Ok(vec![table]);
        }
    }
    Ok(vec![part])
}
