//! Walks a table's rows, and sets aside those that are not data.

use super::cells::{Cells, Trouble};
use super::columns::Table;
use super::notes;
use super::split::{Row, Separator, Splitter};
use crate::import::headers::{Role, is_known_header};
use crate::import::number;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::source::Origin;
use crate::import::text::{counted, quoted};
use crate::model::limits;

/// A row of totals may have a row of weights or a footnote under it.
const ROWS_UNDER_TOTALS: usize = 3;

/// Rows that are read after an unreadable one, to tell a slip from a layout that was not understood.
const ROWS_AFTER_A_FAULT: usize = 200;

/// What became of the rows of data.
#[derive(Default)]
struct Tally {
    rows: usize,
    used: usize,
    unreadable: usize,
    /// The first unreadable row's fault, and how many rows there were up to it.
    first_fault: Option<(Fault, usize)>,
}

impl Tally {
    fn reads_on(&self) -> bool {
        self.first_fault.as_ref().is_none_or(|&(_, rows)| self.rows < rows + ROWS_AFTER_A_FAULT)
    }

    fn conclude(self, reading: &mut Reading, table: &Table) -> Read<()> {
        let (name, Self { rows, used, unreadable, first_fault }) = (&table.part.name, self);
        if let Some((mut fault, _)) = first_fault {
            // Headers that we know, or even rows, vouch for the layout. Without them, nearly all rows must.
            let is_even = table.sample.iter().all(|row| row.cells.len() == table.sample[0].cells.len());
            let is_known = is_even || table.names.iter().filter(|name| is_known_header(name)).count() > 1;
            if used > 0 && (unreadable * 20 <= rows || (is_known && (unreadable == 1 || unreadable * 5 <= rows))) {
                return Err(fault.see("bad-rows"));
            }
            if rows > 1 {
                fault.cause +=
                    &format!(". {unreadable} of {rows} rows cannot be read, so the layout may not be understood");
            }
            return Err(fault.see("kind"));
        }
        if used == 0 {
            let why = reading.preview.left_out.last().map_or(String::new(), |rows| format!(" ({})", rows.reason));
            return Err(Fault::new(name, format!("no row can be used{why}")));
        }
        // A second table may well list more than the main one needs.
        let dropped = if table.is_main { rows - used } else { unreadable };
        if dropped * 10 > rows {
            let text =
                format!("{dropped} of the {rows} rows of {name} are left out, so the answer is for the rest only.");
            reading.caveat(text);
        }
        Ok(())
    }
}

impl<'a> Table<'a> {
    /// Visits every row of data. One that the visitor cannot use is left out, and listed, or stops the reading.
    pub fn each_row(
        &self,
        reading: &mut Reading,
        visit: &mut dyn FnMut(&mut Cells, &Row) -> Result<(), Trouble>,
    ) -> Read<()> {
        let choices = [("stop", "Stop at the first"), ("skip", "Leave them out")];
        let skips = reading.choice("bad-rows", &choices, "stop")? == "skip";
        let (name, length) = (&self.part.name, self.part.text().len());
        let (mut splitter, mut row, mut tally) = (self.splitter(), Row::default(), Tally::default());
        self.check_length()?;
        let (mut cells, mut has_doubted) = (Cells::new(self, reading)?, false);
        let (mut next_line, mut is_below) = (self.sample[0].line, false);
        while tally.reads_on() {
            match splitter.next(&mut row) {
                Ok(true) => {}
                Err(cause) if tally.first_fault.is_none() => return Err(row.cut_fault(self.part, cause)),
                _ => break,
            }
            if self.separator() == Separator::Byte(b'\t') && self.is_ragged(&row) {
                row.cut_at_spaces(self.width);
            }
            is_below = is_below || (row.line > next_line && notes::start_here(self, &row, &splitter));
            next_line = splitter.line;
            let is_called_total = is_called_total(&row);
            let aside = (is_below.then_some("a note under the table").or_else(|| self.aside(&row)))
                .or_else(|| (is_called_total && self.is_total(&row, &splitter)).then_some("a row of totals"));
            if let Some(reason) = aside {
                cells.reading.leave_out(name, row.line, reason);
                continue;
            }
            let outcome = self.check_width(&row).and_then(|()| visit(&mut cells, &row));
            if !has_doubted && outcome.is_ok() && (is_called_total || row.is_marked()) {
                has_doubted = true;
                let (place, start) = (self.part.place(row.line), quoted(first_cell(&row)));
                cells.reading.note(format!("{place} starts with {start}, and counts as data."));
            }
            tally.rows += 1;
            match outcome {
                Ok(()) => tally.used += 1,
                Err(Trouble::Unusable(reason)) => cells.reading.leave_out(name, row.line, &reason),
                Err(Trouble::Unreadable(fault, reason)) => {
                    tally.unreadable += 1;
                    if skips {
                        cells.reading.leave_out(name, row.line, reason);
                    } else {
                        tally.first_fault.get_or_insert((fault, tally.rows));
                    }
                }
                Err(Trouble::Fatal(_)) if tally.first_fault.is_some() => break,
                Err(Trouble::Fatal(fault)) => return Err(fault),
            }
            cells.reading.advance(splitter.at, length);
        }
        tally.conclude(reading, self)
    }

    /// Refuses at once a table with more rows, or cells of a matrix, than reading it could keep.
    fn check_length(&self) -> Read<()> {
        let text = self.part.text().as_bytes();
        if text.len() as u64 <= limits::PAIRS {
            return Ok(());
        }
        let is_break = |byte: u8| byte == b'\n' || byte == b'\r';
        let rows = text.iter().zip(&text[1..]).filter(|&(&byte, &next)| is_break(byte) & !is_break(next)).count();
        let cells = self.roles.iter().filter(|&&role| role == Some(Role::Values)).count().max(1);
        Ok(limits::check_size(&self.part.name, 0, 0, rows as u64 * cells as u64)?)
    }

    /// Why a row among the data is none.
    fn aside(&self, row: &Row) -> Option<&'static str> {
        let is_text = self.part.origin == Origin::Text;
        let is_odd = || self.numeric[0] || row.filled() > self.width || (self.is_spaced() && self.is_ragged(row));
        if self.has_header() && self.names.iter().enumerate().all(|(column, name)| name == row.cell(column)) {
            Some("the header again")
        } else if row.is_comment() && (is_text || row.filled() != self.width) {
            Some("a comment")
        } else {
            (is_text && row.is_marked() && is_odd()).then_some("a comment")
        }
    }

    /// Total may be somebody's name, unless the row has a column's sum near the end, or a gap at the very end.
    fn is_total(&self, row: &Row, rest: &Splitter<'a>) -> bool {
        let (mut rest, mut other) = (rest.clone(), Row::default());
        let under = (0..=ROWS_UNDER_TOTALS).take_while(|_| rest.next(&mut other) != Ok(false)).count();
        if under > ROWS_UNDER_TOTALS {
            return false;
        }
        let is_sum = |column: usize| {
            [false, true].into_iter().any(|groups| {
                let value =
                    |row: &Row| number::parse(row.cell(column)).map_or(0.0, |n| n.value(groups && n.is_ambiguous));
                let (mut splitter, mut other, mut sum) = (self.splitter(), Row::default(), 0.0);
                while splitter.next(&mut other) == Ok(true) && other.line < row.line {
                    sum += value(&other);
                }
                sum != 0.0 && (sum - value(row)).abs() <= 1e-3 * sum.abs()
            })
        };
        let has_gap =
            (0..self.width).any(|column| row.cell(column).is_empty() && !self.sample[0].cell(column).is_empty());
        (has_gap && under == 0)
            || (0..self.width).filter(|&column| self.roles[column].is_some_and(Role::is_numeric)).take(4).any(is_sum)
    }

    fn check_width(&self, row: &Row) -> Result<(), Trouble> {
        let is_first_of_matrix = row.line == self.sample[0].line && self.roles.contains(&Some(Role::Values));
        // Between spaces, nothing shows which cell of a short row is missing.
        let is_short = row.cells.len() < self.width && self.separator() == Separator::Space;
        if (row.width() <= self.width && !is_short) || (is_first_of_matrix && !self.has_header()) {
            return Ok(());
        }
        Err(self.ragged(row))
    }

    pub fn ragged(&self, row: &Row) -> Trouble {
        let hint = if row.width() > self.width { "; put quotes round a cell that holds the separator" } else { "" };
        let cause =
            format!("the row has {} where the table has {}{hint}", counted(row.cells.len(), "cell"), self.width);
        let place = format!("{}, column {}", self.part.place(row.line), row.cells.len().min(self.width) + 1);
        Trouble::Unreadable(Fault::new(place, cause), "too many or too few cells")
    }
}

fn first_cell<'a>(row: &'a Row) -> &'a str {
    row.cells.iter().find(|cell| !cell.is_empty()).map_or("", |cell| cell.trim_end_matches(':'))
}

fn is_called_total(row: &Row) -> bool {
    let first = first_cell(row);
    ["total", "totals", "sum", "grand total", "summe", "gesamt"].iter().any(|word| word.eq_ignore_ascii_case(first))
}
