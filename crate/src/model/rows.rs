//! Rows of features in an instance file. Few are listed. Many are packed, as their digits would take four times the room.

use std::fmt;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::whole::Count;
use super::{Error, Numbers, Vectors};

const MOST_LISTED: usize = 1_000_000;

pub(super) enum Rows {
    Listed(Vec<Vec<f64>>),
    Packed(Packed<Count>),
}

/// Row after row of little-endian numbers, in base64.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Packed<Width> {
    width: Width,
    #[serde(skip_serializing_if = "Option::is_none")]
    float32: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    float64: Option<String>,
}

impl Rows {
    pub(super) fn into_vectors(self) -> Result<Vectors, Error> {
        match self {
            Self::Listed(rows) => Vectors::from_rows(&rows),
            Self::Packed(Packed { width, float32: Some(text), float64: None }) => {
                Vectors::from_f32(width.size(), unpack(text, f32::from_le_bytes)?)
            }
            Self::Packed(Packed { width, float32: None, float64: Some(text) }) => {
                Vectors::new(width.size(), unpack(text, f64::from_le_bytes)?)
            }
            Self::Packed(_) => Err(Error::input("objective.rows", "needs either `float32` or `float64`")),
        }
    }
}

fn pack<T: Copy, const SIZE: usize>(numbers: &[T], bytes_of: impl Fn(T) -> [u8; SIZE]) -> String {
    BASE64_STANDARD.encode(numbers.iter().map(|&number| bytes_of(number)).collect::<Vec<_>>().as_flattened())
}

fn unpack<T, const SIZE: usize>(text: String, number_of: impl Fn([u8; SIZE]) -> T) -> Result<Vec<T>, Error> {
    let fault = |cause: String| Error::input("objective.rows", cause);
    let bytes = BASE64_STANDARD.decode(text).map_err(|error| fault(format!("is not base64: {error}")))?;
    match bytes.as_chunks() {
        (numbers, []) => Ok(numbers.iter().map(|&bytes| number_of(bytes)).collect()),
        _ => Err(fault(format!("{} bytes do not make numbers of {SIZE}", bytes.len()))),
    }
}

impl Serialize for Vectors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.len() * self.width() <= MOST_LISTED {
            return serializer.collect_seq((0..self.len()).map(|row| self.row(row)));
        }
        let (float32, float64) = match self.numbers() {
            Numbers::Single(numbers) => (Some(pack(numbers, f32::to_le_bytes)), None),
            Numbers::Double(numbers) => (None, Some(pack(numbers, f64::to_le_bytes))),
        };
        Packed { width: self.width(), float32, float64 }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rows {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EitherForm)
    }
}

struct EitherForm;

impl<'de> Visitor<'de> for EitherForm {
    type Value = Rows;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of rows, or an object with their width and packed numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, rows: A) -> Result<Rows, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(rows)).map(Rows::Listed)
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Rows, A::Error> {
        Packed::deserialize(MapAccessDeserializer::new(fields)).map(Rows::Packed)
    }
}
