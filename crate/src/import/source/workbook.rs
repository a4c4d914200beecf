//! The visible sheets of an Excel or OpenDocument workbook. A formula counts by the value that was saved with it.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::ops::Range;

use calamine::{Data, Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};

use super::archive::{self, Contents};
use super::ods;
use super::part::{Origin, Part};
use super::tabbed::{Tabbed, Value};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::quoted;
use crate::model::limits;

pub const OLD_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
const MOST_COLUMNS: usize = 1 << 14;
const MOST_ROWS: usize = 1 << 20;
const MOST_SHEETS: usize = 200;
/// Stands in for a value, so that it is refused wherever a number is needed.
const UNSAVED: &str = "=unsaved formula";

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

pub fn old(reading: &mut Reading, name: &str, bytes: &[u8]) -> Read<Vec<Part<'static>>> {
    let cause = "this Office file is damaged, has a password or is no workbook; save it as .xlsx or CSV";
    let workbook = Xls::new(Cursor::new(bytes)).map_err(|_| Fault::new(name, cause))?;
    sheets(reading, name, Sheets::Xls(workbook), &Contents::default(), &[])
}

pub fn zipped(reading: &mut Reading, name: &str, bytes: &[u8], contents: &Contents) -> Read<Vec<Part<'static>>> {
    let has = |end: &str| contents.paths.iter().any(|path| path.ends_with(end));
    let (file, mut merged) = (Cursor::new(bytes), Vec::new());
    let workbook = if let Some(content) = &contents.ods {
        merged = ods::survey(reading, name, content)?;
        Ods::new(file).ok().map(Sheets::Ods)
    } else if has("workbook.bin") {
        Xlsb::new(file).ok().map(Sheets::Xlsb)
    } else if contents.paths.iter().any(|path| path.contains("workbook")) {
        Xlsx::new(file).ok().map(Sheets::Xlsx)
    } else {
        let cause = match () {
            () if has(".shp") => "this zip archive holds a shapefile; export the layer as GeoJSON or CSV",
            () if has("word/document.xml") => "this is a Word document; copy its text or table and paste that",
            () => "this zip archive is no workbook; unpack it, and open the files that count",
        };
        return Err(Fault::new(name, cause));
    };
    sheets(reading, name, workbook.ok_or_else(|| archive::damaged(name))?, contents, &merged)
}

/// `merged` has each sheet's merged cells, where the workbook's reader does not tell them.
fn sheets(
    reading: &mut Reading,
    name: &str,
    mut workbook: Workbook,
    contents: &Contents,
    merged: &[Vec<Dimensions>],
) -> Read<Vec<Part<'static>>> {
    let (list, mut parts, mut written) = (workbook.sheets_metadata().to_vec(), Vec::new(), 0);
    if list.len() > MOST_SHEETS {
        return Err(Fault::new(name, format!("the workbook has more than {MOST_SHEETS} sheets")));
    }
    for (index, tab) in list.iter().enumerate().filter(|(_, tab)| tab.typ == SheetType::WorkSheet) {
        let title = format!("{name}: {}", tab.name);
        if tab.visible != SheetVisible::Visible {
            reading.note(format!("The hidden sheet {} is not used.", quoted(&tab.name)));
            continue;
        }
        let merged = match &mut workbook {
            Sheets::Xlsx(book) if contents.has_merged_cells => book.merge_cells_by_sheet_name(&tab.name).ok(),
            Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(&tab.name).ok(),
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(&tab.name).ok(),
            _ => merged.get(index).cloned(),
        };
        let tall = merged.iter().flatten().filter(|cells| cells.end.0 > cells.start.0);
        let last_rows = tall.map(|cells| (place(cells.start), place(cells.end).0)).collect();
        let mut sheet = Sheet { name, written, last_rows, end: (1, 1), ..Sheet::default() };
        sheet.read(reading, &mut workbook, &tab.name, contents.is_uncomputed)?;
        if let Some(row) = sheet.first_unsaved {
            let advice = "open the workbook in a spreadsheet and save it again";
            reading.note(format!("{title}, row {row} has a formula that was never computed; {advice}."));
        }
        written += sheet.table.text.len();
        if !sheet.table.text.trim().is_empty() {
            parts.push(sheet.table.into_part(title, Origin::Sheet));
        }
    }
    if parts.is_empty() { Err(Fault::new(name, "the workbook is empty")) } else { Ok(parts) }
}

/// A row and a column, both from 1.
type Place = (usize, usize);

fn place((row, column): (u32, u32)) -> Place {
    ((row as usize).saturating_add(1), (column as usize).saturating_add(1))
}

#[derive(Default)]
struct Sheet<'a> {
    name: &'a str,
    /// What earlier sheets came to: a short document can repeat a long string without end.
    written: usize,
    /// The last row of each merged cell, by its corner.
    last_rows: BTreeMap<Place, usize>,
    first_unsaved: Option<usize>,
    table: Tabbed,
    /// Where the table's text ends.
    end: Place,
    /// For each column with a cell that is merged downwards: the cell's last row, and where its text is.
    merged: BTreeMap<usize, (usize, Range<usize>)>,
}

impl Sheet<'_> {
    fn read(&mut self, reading: &mut Reading, workbook: &mut Workbook, title: &str, is_uncomputed: bool) -> Read<()> {
        let damaged = archive::damaged(self.name);
        if let Sheets::Xlsx(book) = workbook {
            // Cell by cell, as a range would be built whole between its farthest corners.
            let mut cells = book.worksheet_cells_reader(title).map_err(|_| damaged.clone())?;
            let rows = cells.dimensions().end.0 as usize;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|_| damaged.clone())? {
                let (at, mut value) = (place(cell.pos), Data::from(cell.value));
                if cell.formula.is_some() && (value == Data::Empty || (is_uncomputed && value == Data::Float(0.0))) {
                    self.first_unsaved.get_or_insert(at.0);
                    value = if value == Data::Empty { Data::String(UNSAVED.into()) } else { value };
                }
                self.push(reading, at, &value)?;
                reading.advance(at.0.min(rows), rows);
            }
        } else {
            let range = workbook.worksheet_range(title).map_err(|_| damaged)?;
            let (top, left) = place(range.start().unwrap_or_default());
            range
                .used_cells()
                .try_for_each(|(row, column, value)| self.push(reading, (top + row, left + column), value))?;
        }
        self.repeat_merged(self.end.1 + 1..usize::MAX)
    }

    fn push(&mut self, reading: &mut Reading, at: Place, value: &Data) -> Read<()> {
        let value = match value {
            Data::Empty => return Ok(()),
            Data::String(text) if text.is_empty() => return Ok(()),
            Data::String(text) => Value::Text(text.into()),
            Data::Float(number) => Value::Plain(as_displayed(*number).into()),
            Data::DateTime(date) => Value::Plain(as_displayed(date.as_f64()).into()),
            Data::Bool(yes) => Value::Plain(if *yes { "1" } else { "0" }.into()),
            other => Value::Plain(other.to_string().into()),
        };
        let start = self.move_to(at)?;
        self.table.push(&value);
        if let Some(&last) = self.last_rows.get(&at) {
            reading.note("A cell that is merged over several rows counts in each of them.");
            self.merged.insert(at.1, (last, start..self.table.text.len()));
        }
        Ok(())
    }

    /// Gives the place in the text where the cell starts.
    fn move_to(&mut self, (row, column): Place) -> Read<usize> {
        if (row, column) < self.end || row > MOST_ROWS || column > MOST_COLUMNS {
            return Err(archive::damaged(self.name));
        }
        let mut next = self.end.1 + 1;
        if row > self.end.0 {
            self.repeat_merged(next..usize::MAX)?;
            self.table.text.extend(std::iter::repeat_n('\n', row - self.end.0));
            self.merged.retain(|_, (last, _)| row <= *last);
            (self.end, next) = ((row, 1), 1);
        }
        self.repeat_merged(next.min(column)..column)?;
        self.table.text.extend(std::iter::repeat_n('\t', column - self.end.1));
        self.end.1 = column;
        Ok(self.table.text.len())
    }

    /// A merged cell stands beside each of its rows, though it is saved in the first alone.
    fn repeat_merged(&mut self, columns: Range<usize>) -> Read<()> {
        let text = &mut self.table.text;
        for (&column, (_, cell)) in self.merged.range(columns) {
            limits::check_bytes(self.name, (self.written + text.len()) as u64)?;
            text.extend(std::iter::repeat_n('\t', column - self.end.1));
            text.extend_from_within(cell.clone());
            self.end.1 = column;
        }
        Ok(limits::check_bytes(self.name, (self.written + text.len()) as u64)?)
    }
}

/// Excel saves 0.1 + 0.2 as 0.30000000000000004. A cost must be the 15 digits that its user saw.
fn as_displayed(number: f64) -> String {
    let text = number.to_string();
    let is_long = text.len() > 15 && text.contains('.');
    is_long.then(|| format!("{number:.14e}").parse::<f64>().ok()).flatten().map_or(text, |number| number.to_string())
}
