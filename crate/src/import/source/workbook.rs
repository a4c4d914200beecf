//! The cells of an .xlsx workbook. A formula counts by the value that was saved with it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Tabbed;
use super::xml::{Tag, tags};
use super::zip::{Archive, damaged};
use crate::import::Fault;
use crate::import::reading::{Read, Reading, quoted};
use crate::model::limits;

const MOST_COLUMNS: usize = 1 << 14;
const MOST_ROWS: usize = 1 << 20;
const MOST_SHEETS: usize = 200;
/// Stands in for a value, so that it is refused wherever a number is needed.
const UNSAVED: &str = "=unsaved formula";

/// Each visible sheet with something on it: its name, and its cells as tab-separated text.
pub(super) fn sheets(reading: &mut Reading, name: &str, bytes: &[u8]) -> Read<Vec<(String, Tabbed)>> {
    let mut archive = Archive::open(name, bytes)?;
    let not_xlsx = || Fault::new(name, "this zip archive is no .xlsx workbook; unpack it, or save it as .xlsx or CSV");
    let workbook = archive.text("xl/workbook.xml")?.ok_or_else(not_xlsx)?;
    let relations = archive.text("xl/_rels/workbook.xml.rels")?.ok_or_else(|| damaged(name))?;
    let path_where = |attribute: &str, matches: &dyn Fn(&str) -> bool| {
        let relation = tags(&relations).find(|tag| tag.attribute(attribute).is_some_and(|value| matches(&value)))?;
        let target = relation.attribute("Target")?;
        Some(target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from))
    };
    let strings_path = path_where("Type", &|kind| kind.ends_with("/sharedStrings"));
    let strings = archive.text(strings_path.as_deref().unwrap_or("xl/sharedStrings.xml"))?;
    let strings = shared_strings(&strings.unwrap_or_default());
    let (mut sheets, mut written) = (Vec::new(), 0);
    // Scripts save a formula with no value or with 0, and leave the computing to whoever opens the file.
    let is_uncomputed = tags(&workbook).any(|tag| tag.name == "calcPr" && tag.attribute("fullCalcOnLoad").is_some());
    for (index, tag) in tags(&workbook).filter(|tag| tag.name == "sheet" && tag.opens).enumerate() {
        if index == MOST_SHEETS {
            return Err(Fault::new(name, format!("the workbook has more than {MOST_SHEETS} sheets")));
        }
        let title = tag.attribute("name").unwrap_or_default();
        if tag.attribute("state").is_some_and(|state| state != "visible") {
            reading.note(format!("The hidden sheet {} is not used.", quoted(&title)));
            continue;
        }
        let id = tag.attribute("id").unwrap_or_default();
        let path = path_where("Id", &|other| other == id).ok_or_else(|| damaged(name))?;
        let document = archive.text(&path)?.ok_or_else(|| damaged(name))?;
        let mut sheet = Sheet { name, written, is_uncomputed, end: (1, 1), ..Sheet::default() };
        sheet.read(reading, &document, &strings)?;
        if let Some(row) = sheet.first_unsaved {
            let advice = "open the workbook in a spreadsheet and save it again";
            reading.note(format!("{name}: {title}, row {row} has a formula that was never computed; {advice}."));
        }
        let table = sheet.table;
        written += table.text.len();
        if !table.text.trim().is_empty() {
            sheets.push((format!("{name}: {title}"), table));
        }
    }
    if sheets.is_empty() { Err(Fault::new(name, "the workbook is empty")) } else { Ok(sheets) }
}

/// Gathers a cell's runs of text, without the phonetic guides that Japanese workbooks add.
#[derive(Default)]
struct Runs {
    text: String,
    in_guide: bool,
}

impl Runs {
    fn take_in(&mut self, tag: &Tag) {
        match tag.name {
            "rPh" => self.in_guide = !tag.closes,
            "t" | "v" if !self.in_guide => self.text += &tag.text(),
            _ => {}
        }
    }
}

fn shared_strings(document: &str) -> Vec<String> {
    let (mut strings, mut runs) = (Vec::new(), Runs::default());
    for tag in tags(document) {
        runs.take_in(&tag);
        if tag.name == "si" && tag.closes {
            strings.push(std::mem::take(&mut runs.text).replace("_x000D_", ""));
        }
    }
    strings
}

/// A row and a column, both from 1.
type Place = (usize, usize);

#[derive(Default)]
struct Sheet<'a> {
    name: &'a str,
    /// What earlier sheets came to: a short document can repeat a long string without end.
    written: usize,
    is_uncomputed: bool,
    first_unsaved: Option<usize>,
    table: Tabbed,
    /// Where the table's text ends.
    end: Place,
    /// For each column with a cell that is merged downwards: the cell's last row, and where its text is.
    merged: BTreeMap<usize, (usize, Range<usize>)>,
}

impl Sheet<'_> {
    fn read(&mut self, reading: &mut Reading, document: &str, strings: &[String]) -> Read<()> {
        let last_rows = merged_cells(document);
        let (mut runs, mut kind, mut is_formula, (mut row, mut column)) = (Runs::default(), None, false, (0, 0));
        for tag in tags(document) {
            match tag.name {
                "row" if tag.opens => {
                    row = tag.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(row + 1);
                    column = 0;
                    reading.advance(tag.end, document.len());
                }
                "c" if tag.opens => {
                    column = tag.attribute("r").map_or(column + 1, |reference| column_number(&reference));
                    (kind, is_formula) = (tag.attribute("t"), false);
                    runs.text.clear();
                }
                "f" => is_formula = true,
                "c" if !runs.text.is_empty() || (is_formula && kind.as_deref() != Some("str")) => {
                    if is_formula && (runs.text.is_empty() || (self.is_uncomputed && runs.text == "0")) {
                        self.first_unsaved.get_or_insert(row);
                    }
                    let start = self.move_to((row, column))?;
                    match kind.as_deref() {
                        _ if runs.text.is_empty() => self.table.push_value(UNSAVED),
                        Some("s") => {
                            let shared = runs.text.trim().parse().ok().and_then(|index: usize| strings.get(index));
                            self.table.push_text(shared.ok_or_else(|| damaged(self.name))?);
                        }
                        None | Some("n") => self.table.push_value(&as_displayed(&runs.text)),
                        _ => self.table.push_text(&runs.text),
                    }
                    if let Some(&last) = last_rows.get(&(row, column)).filter(|&&last| last > row) {
                        reading.note("A cell that is merged over several rows counts in each of them.");
                        self.merged.insert(column, (last, start..self.table.text.len()));
                    }
                }
                _ => runs.take_in(&tag),
            }
            if row > MOST_ROWS || column > MOST_COLUMNS {
                return Err(damaged(self.name));
            }
        }
        self.repeat_merged(self.end.1 + 1..usize::MAX)
    }

    /// Gives the place in the text where the cell starts.
    fn move_to(&mut self, (row, column): Place) -> Read<usize> {
        if (row, column) < self.end || column == 0 {
            return Err(damaged(self.name));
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

/// The last row of each merged cell, by its corner.
fn merged_cells(document: &str) -> BTreeMap<Place, usize> {
    let row_number = |reference: &str| reference.trim_start_matches(char::is_alphabetic).parse().ok();
    let after_cells = &document[document.rfind("sheetData").unwrap_or(0)..];
    let mut last_rows = BTreeMap::new();
    last_rows.extend(tags(after_cells).filter(|tag| tag.name == "mergeCell").filter_map(|tag| {
        let range = tag.attribute("ref")?;
        let (first, last) = range.split_once(':')?;
        Some(((row_number(first)?, column_number(first)), row_number(last)?))
    }));
    last_rows
}

/// "AB12" is in column 28.
fn column_number(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |number, letter| number * 26 + usize::from(letter - b'A') + 1)
}

/// Excel saves 0.1 as 0.10000000000000001. A cost must be the 15 digits that its user saw.
fn as_displayed(saved: &str) -> std::borrow::Cow<'_, str> {
    let is_long = saved.len() > 15 && saved.contains('.');
    let rounded = is_long.then(|| format!("{:.14e}", saved.parse::<f64>().ok()?).parse::<f64>().ok()).flatten();
    rounded.map_or(saved.into(), |number| number.to_string().into())
}
