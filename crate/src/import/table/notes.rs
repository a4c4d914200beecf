//! What people write beside a table, under it, and at the end of its rows.

use std::ops::Range;

use super::columns::Table;
use super::split::{Row, Splitter, is_bare_number};
use crate::import::number;
use crate::import::reading::Reading;
use crate::import::source::{Origin, Part};
use crate::import::text::quoted;

const ROWS_SEARCHED: usize = 200;
const COLUMNS_SEARCHED: usize = 2000;
const MOST_NOTES_BELOW: usize = 10;

/// Makes the splitter pass over remarks, and over notes beside the table.
pub fn set_aside(reading: &mut Reading, part: &Part, splitter: &mut Splitter) {
    let mut rows = splitter.clone().sample(ROWS_SEARCHED);
    rows.retain(|row| !row.is_comment() && !row.is_marked());
    // Among names, "12 # 16-82" is an address.
    let plain = rows.iter().filter(|row| row.cells.iter().all(|cell| is_bare_number(cell))).count();
    splitter.has_remarks = plain * 2 >= rows.len();
    if let Some((columns, note)) = beside_notes(&rows, part.origin == Origin::Sheet) {
        splitter.columns = columns;
        reading.note(format!("What stands beside the table in {}, such as {}, is not data.", part.name, quoted(note)));
    }
}

/// The table's columns and the first note, if there are notes.
fn beside_notes<'a>(rows: &'a [Row], is_sheet: bool) -> Option<(Range<usize>, &'a str)> {
    let width = rows.iter().map(Row::width).max().filter(|&width| width <= COLUMNS_SEARCHED)?;
    let filled: Vec<_> =
        (0..width).map(|column| rows.iter().filter(|row| !row.cell(column).is_empty()).count()).collect();
    let mut blocks: Vec<Range<usize>> = Vec::new();
    for column in (0..width).filter(|&column| filled[column] > 0) {
        match blocks.last_mut().filter(|block| block.end == column) {
            Some(block) => block.end += 1,
            None => blocks.push(column..column + 1),
        }
    }
    let cells_in =
        |row: &Row, block: &Range<usize>| block.clone().filter(|&column| !row.cell(column).is_empty()).count();
    let main = blocks.iter().rev().max_by_key(|&block| filled[block.clone()].iter().sum::<usize>())?;
    let body: Vec<_> =
        rows.iter().skip_while(|row| cells_in(row, main) < 2).filter(|row| cells_in(row, main) > 0).collect();
    let (top, data) = body.split_first()?;
    let is_word = |column: usize| !top.cell(column).is_empty() && number::parse(top.cell(column)).is_none();
    let has_header = main.clone().filter(|&column| is_word(column)).count() > 1;
    // A column of data has a header if the others do, and goes on about as far as they do.
    let is_data = |block: &&Range<usize>| {
        let reach = data.iter().rposition(|row| cells_in(row, block) > 0).map_or(0, |last| last + 1);
        let is_headed = !has_header || (block.start..block.end).all(is_word);
        let is_full = data.iter().all(|row| cells_in(row, block) == block.len());
        *block == main || is_full || (is_headed && (reach + 1 >= data.len() || reach * 10 >= data.len() * 9))
    };
    let mut columns = blocks.iter().find(is_data)?.start..blocks.iter().rfind(is_data)?.end;
    // In text, a stray cell at the end of a row is more likely a stray separator.
    let is_stray = |column: usize| top.cell(column).is_empty() && filled[column] * 2 < data.len();
    while is_sheet && has_header && is_stray(columns.end - 1) {
        columns.end -= 1;
    }
    let outside = (0..width).filter(|column| !columns.contains(column));
    let note = outside.flat_map(|column| rows.iter().map(move |row| row.cell(column))).find(|cell| !cell.is_empty())?;
    // A bare matrix may have an empty column, and few numbers past it.
    (has_header || number::parse(note).is_none()).then_some((columns, note))
}

/// Whether this row, which follows an empty one, and the few after it are too short to belong to a sheet's table.
pub fn start_here(table: &Table, row: &Row, rest: &Splitter) -> bool {
    let filled_above =
        table.sample.iter().take_while(|above| above.line < row.line).map(Row::filled).min().unwrap_or(0);
    let is_short = |row: &Row| row.filled() <= 2 && row.filled() < filled_above;
    table.part.origin == Origin::Sheet && is_short(row) && {
        let below = rest.clone().sample(MOST_NOTES_BELOW);
        below.len() < MOST_NOTES_BELOW && below.iter().all(is_short)
    }
}
