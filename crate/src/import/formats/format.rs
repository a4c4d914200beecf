//! What a format says of itself.

use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::table::Table;

pub struct Format {
    pub kind: Kind,
    pub title: &'static str,
    pub reader: Reader,
}

/// How to recognise a file, and how to read it.
pub enum Reader {
    Text(fn(&Reading, &Part) -> Fit, fn(&mut Reading, &Part, &mut Extras) -> Read<Draft>),
    Table(fn(&Reading, &Table) -> Fit, fn(&mut Reading, Table, &mut Extras) -> Read<Draft>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    No,
    /// The file is like this format, or like a damaged file of it.
    Maybe,
    /// It has the format's signature, or just the numbers that its first line announces.
    Sure,
}

impl Fit {
    pub fn sure_if(is_so: bool) -> Self {
        if is_so { Self::Sure } else { Self::No }
    }

    pub fn maybe_if(is_so: bool) -> Self {
        if is_so { Self::Maybe } else { Self::No }
    }
}

/// Whether the user named a column in words. A form gives columns as #1, #2…, and picking one there must not change the
/// kind under the user's hands.
pub fn names_any(reading: &Reading, keys: &[&str]) -> bool {
    keys.iter().any(|key| reading.given(key).is_some_and(|value| value != "none" && !value.starts_with('#')))
}
