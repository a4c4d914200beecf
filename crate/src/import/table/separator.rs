//! What stands between cells, as the user says or as it is found.

use super::split::{Row, SEPARATORS, Separator, Splitter, commonest, is_bare_number};
use crate::import::reading::{Read, Reading};
use crate::import::source::shape::Shape;
use crate::import::source::{Origin, Part};

/// The separator, and whether the first line declares it, as Excel allows.
pub fn settle(reading: &mut Reading, part: &Part, is_main: bool) -> Read<(Separator, bool)> {
    if part.origin != Origin::Text {
        return Ok((Separator::Byte(b'\t'), false));
    }
    let declared = part.text().trim_start().trim_start_matches('"').strip_prefix("sep=");
    let declared = declared.and_then(|rest| rest.bytes().next()).map(Separator::Byte);
    let declared = SEPARATORS.iter().map(|known| known.0).find(|&known| Some(known) == declared);
    let mut separator = declared.unwrap_or_else(|| detect(part.text()));
    if is_main {
        let found = SEPARATORS.iter().find(|known| known.0 == separator).map_or("", |known| known.1.0);
        let name = match reading.given("separator").unwrap_or(found) {
            "," => "comma",
            ";" => "semicolon",
            "|" => "pipe",
            name => name,
        };
        let name = reading.choose("separator", &SEPARATORS.map(|known| known.1), name)?;
        separator = SEPARATORS.iter().find(|known| known.1.0 == name).map_or(separator, |known| known.0);
    }
    Ok((separator, declared.is_some()))
}

/// The separator that cuts the most lines into the same number of cells.
fn detect(text: &str) -> Separator {
    let rows_by = |separator| {
        let mut rows = Splitter::new(text, separator, 0, 1).sample(200);
        rows.retain(|row| !row.is_comment());
        rows
    };
    let regularity = |rows: &[Row]| {
        let width = commonest(rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1));
        // A cut through the middle of a quoted cell leaves an odd quote on each side.
        let is_whole = |row: &&Row| row.cells.iter().filter(|cell| cell.matches('"').count() % 2 == 1).count() < 2;
        let regular = rows.iter().filter(|row| row.cells.len() == width).filter(is_whole).count();
        let cut = rows.iter().filter(|row| row.cells.len() > 1).count();
        (4 * regular + cut) as f64 / (5 * rows.len().max(1)) as f64
    };
    let mut best = (Separator::Space, 0.0);
    for (separator, _) in &SEPARATORS[..SEPARATORS.len() - 1] {
        let score = regularity(&rows_by(*separator));
        if score > best.1 {
            best = (*separator, score);
        }
    }
    let spaced = rows_by(Separator::Space);
    let is_mostly =
        |test: &dyn Fn(&Row) -> bool| 2 * spaced.iter().filter(|row| test(row)).count() >= spaced.len().max(1);
    if is_mostly(&|row| Shape::parse(row.text.trim()).is_some()) {
        // One column of POINT (x y).
        return Separator::Byte(b'\t');
    }
    if is_mostly(&|row| row.cells.len() == 3 && row.cell(2).starts_with("{'")) {
        return Separator::Space;
    }
    let is_numbers = |row: &&Row| row.cells.len() > 1 && row.cells.iter().all(|cell| is_bare_number(cell));
    let numbers = spaced.iter().filter(is_numbers).count() as f64 / spaced.len().max(1) as f64;
    let prefers_spaces = match best.0 {
        // In "1 2 3,5" the comma is a decimal one.
        Separator::Byte(b',') => numbers > 0.6,
        Separator::Byte(b'\t') => numbers > best.1,
        _ => false,
    };
    if prefers_spaces || (best.1 < 0.4 && regularity(&spaced) > best.1) { Separator::Space } else { best.0 }
}
