//! The cells of an .xlsx workbook. A formula counts by the value that was saved with it.

use super::Tabbed;
use super::xml::{Tag, tags};
use super::zip::{Archive, damaged};
use crate::import::Fault;
use crate::import::reading::{Read, Reading, quoted};
use crate::model::limits;

const MOST_COLUMNS: usize = 1 << 14;
const MOST_ROWS: usize = 1 << 20;
const MOST_SHEETS: usize = 200;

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
        let table = cells(reading, name, &archive.text(&path)?.ok_or_else(|| damaged(name))?, &strings, written)?;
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

/// `written` is what earlier sheets came to: a short document can repeat a long string without end.
fn cells(reading: &mut Reading, name: &str, document: &str, strings: &[String], written: usize) -> Read<Tabbed> {
    let (mut table, mut runs, mut kind) = (Tabbed::default(), Runs::default(), None);
    // Both count from 1: where the document is, and where the table's text ends.
    let ((mut row, mut column), mut end) = ((0, 0), (1, 1));
    for tag in tags(document) {
        match tag.name {
            "row" if tag.opens => {
                row = tag.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(row + 1);
                column = 0;
                reading.advance(tag.end, document.len());
            }
            "c" if tag.opens => {
                column = tag.attribute("r").map_or(column + 1, |reference| column_number(&reference));
                kind = tag.attribute("t");
                runs.text.clear();
            }
            "c" if !runs.text.is_empty() => {
                if (row, column) < end || column == 0 {
                    return Err(damaged(name));
                }
                if row > end.0 {
                    table.text.extend(std::iter::repeat_n('\n', row - end.0));
                    end.1 = 1;
                }
                table.text.extend(std::iter::repeat_n('\t', column - end.1));
                end = (row, column);
                match kind.as_deref() {
                    Some("s") => {
                        let shared = runs.text.trim().parse().ok().and_then(|index: usize| strings.get(index));
                        table.push_text(shared.ok_or_else(|| damaged(name))?);
                    }
                    None | Some("n") => table.push_value(&as_displayed(&runs.text)),
                    _ => table.push_text(&runs.text),
                }
                limits::check_bytes(name, (written + table.text.len()) as u64)?;
            }
            _ => runs.take_in(&tag),
        }
        if row > MOST_ROWS || column > MOST_COLUMNS {
            return Err(damaged(name));
        }
    }
    Ok(table)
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
