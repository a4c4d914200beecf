//! A NumPy array, with a row of features for each item.

use super::format::{Fit, Format, Reader};
use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::features;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, npy};

pub const FORMAT: Format = Format { kind: Kind::Features, title: "NumPy array", reader: Reader::Text(fit, read) };

fn fit(_: &Reading, part: &Part) -> Fit {
    Fit::sure_if(part.origin == Origin::Array)
}

fn read(reading: &mut Reading, part: &Part, _: &mut Extras) -> Read<Draft> {
    let array = npy::Array::open(&part.name, part.array)?;
    let rows = array.rows(&part.name)?;
    if array.shape.len() > 2 {
        reading.note(format!("The array has {} axes. All but the first make one row.", array.shape.len()));
    }
    let labels = features::indices(reading, rows.len());
    features::pose(reading, rows, labels, &|row, column| npy::place(&part.name, row, column))
}
