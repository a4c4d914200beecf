//! A look at an OpenDocument spreadsheet before it is read. A few bytes can repeat a cell a billion times, and the
//! reader builds every copy.

use calamine::Dimensions;

use super::xml::{self, Attributes, Tag};
use crate::import::reading::{Read, Reading};
use crate::model::limits;

/// Sums over the sheets that have ended, and the state of the one that is open.
#[derive(Default)]
struct Extent {
    cells: u64,
    bytes: u64,
    row: u64,
    column: u64,
    row_repeats: u64,
    cell_repeats: u64,
    /// The corner of the cells with something in them.
    corner: (u64, u64),
}

/// Refuses sheets that come to more than the limits, and gives each sheet's merged cells.
pub fn survey(reading: &mut Reading, name: &str, content: &str) -> Read<Vec<Vec<Dimensions>>> {
    let (mut extent, mut merged) = (Extent::default(), Vec::<Vec<_>>::new());
    xml::each_tag(reading, name, content, &mut |tag| {
        let count =
            |attributes: &Attributes, key| attributes.get(key).and_then(|text| text.parse::<u32>().ok()).unwrap_or(1);
        let mut length = 0;
        match tag {
            Tag::Open("table", _) => {
                let cells = extent.cells + extent.corner.0 * extent.corner.1;
                extent = Extent { cells, bytes: extent.bytes, ..Extent::default() };
                merged.push(Vec::new());
            }
            Tag::Open("table-row", attributes) => {
                extent.row += extent.row_repeats;
                (extent.column, extent.cell_repeats) = (0, 0);
                extent.row_repeats = count(&attributes, "number-rows-repeated").into();
            }
            Tag::Open("table-cell" | "covered-table-cell", attributes) => {
                // Empty cells are built too, unless they end their row.
                extent.cells += extent.cell_repeats;
                extent.column += extent.cell_repeats;
                extent.cell_repeats = count(&attributes, "number-columns-repeated").into();
                let values =
                    ["value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "formula"];
                length = values.iter().filter_map(|key| Some(attributes.get(key)?.len() as u64 + 1)).sum();
                let (start, below) =
                    ((extent.row as u32, extent.column as u32), count(&attributes, "number-rows-spanned"));
                if let Some(list) = merged.last_mut().filter(|_| below > 1) {
                    list.push(Dimensions::new(start, (start.0.saturating_add(below - 1), start.1)));
                }
            }
            Tag::Open("s", attributes) => length = count(&attributes, "c").into(),
            Tag::Close(_, text) => length = text.len() as u64,
            Tag::Open(..) => {}
        }
        if length > 0 {
            let copies = extent.row_repeats.saturating_mul(extent.cell_repeats);
            extent.bytes = extent.bytes.saturating_add(length.saturating_mul(copies));
            extent.corner = (extent.row + extent.row_repeats, extent.corner.1.max(extent.column + extent.cell_repeats));
        }
        limits::check_size(name, 0, 0, extent.cells.saturating_add(extent.corner.0.saturating_mul(extent.corner.1)))?;
        Ok(limits::check_bytes(name, extent.bytes)?)
    })?;
    Ok(merged)
}
