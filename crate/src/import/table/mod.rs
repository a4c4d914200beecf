//! A table of text: its layout, its columns and its rows.

mod cells;
mod columns;
mod header;
mod roles;
mod split;

use std::cell::OnceCell;

pub(super) use cells::{Cells, Trouble};
pub(super) use columns::is_serial;
pub(super) use roles::{Role, key};
pub(super) use split::{Row, line_at};
use split::{SEPARATORS, Separator, Splitter};

use super::reading::{Read, Reading, counted, shortened};
use super::source::{Origin, Part};
use super::{Choice, ColumnSample, Fault, OPTIONS, RowSample, TableSample};

const ROWS_SAMPLED: usize = 200;
const ROWS_SHOWN: usize = 8;
const COLUMNS_SHOWN: usize = 24;
pub(super) const MAIN: &str = "main table";

pub(super) struct Table<'a> {
    pub part: &'a Part<'a>,
    /// Empty without a header.
    pub names: Vec<String>,
    pub width: usize,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// For each column, whether the sample mostly has numbers there.
    pub numeric: Vec<bool>,
    /// The comments above the data, in lower case.
    pub comments: String,
    roles: Vec<Option<Role>>,
    separator: Separator,
    /// For each column, whether it shows a decimal point and whether it shows a decimal comma.
    marks: OnceCell<Vec<[bool; 2]>>,
    /// Its place in the preview.
    slot: usize,
}

impl<'a> Table<'a> {
    /// The options for the separator and the header are about the main table alone.
    pub fn open(reading: &mut Reading, part: &'a Part<'a>, role: &'static str) -> Read<Self> {
        let (text, is_main) = (part.text(), role == MAIN);
        let (separator, declared) = separator(reading, part, is_main)?;
        let first_line = usize::from(part.origin != Origin::GeoJson);
        let mut splitter = Splitter::new(text, separator, 0, first_line);
        let mut rows = splitter.clone().sample(ROWS_SAMPLED);
        let mut row = Row::default();
        while rows.len() < 2 && splitter.next(&mut row).map_err(|cause| cut_fault(part, &row, cause))? {}
        rows.drain(..usize::from(declared).min(rows.len()));
        let leading = rows.iter().take_while(|row| row.is_comment() && part.origin != Origin::GeoJson).count();
        let comments: Vec<_> = rows.drain(..leading).collect();
        let (header, start) = if part.origin == Origin::GeoJson {
            (rows.first().cloned(), 1.min(rows.len()))
        } else {
            locate(reading, part, &rows, &comments, is_main)?
        };
        let mut sample = rows.split_off(start);
        for above in rows.iter().filter(|row| header.as_ref().is_none_or(|header| header.line != row.line)) {
            reading.leave_out(&part.name, above.line, "above the table");
        }
        let mut table = Self {
            part,
            names: Vec::new(),
            width: 0,
            sample: Vec::new(),
            numeric: Vec::new(),
            comments: comments.iter().map(|row| row.text.to_lowercase() + "\n").collect(),
            roles: Vec::new(),
            separator,
            marks: OnceCell::new(),
            slot: reading.preview.tables.len(),
        };
        table.measure(header.as_ref(), &sample);
        if header.is_some() && sample.len() > 1 {
            let numeric = header::numeric_columns(&sample[1..], table.width);
            if header::is_units(&sample[0], &numeric) {
                reading.leave_out(&part.name, sample.remove(0).line, "units or a rule under the header");
            }
        }
        table.numeric = header::numeric_columns(&sample, table.width);
        table.sample = sample;
        reading.preview.tables.push(table.shown(role));
        if table.sample.is_empty() {
            return Err(Fault::new(&part.name, "the table has no rows of data"));
        }
        Ok(table)
    }

    fn measure(&mut self, header: Option<&Row>, rows: &[Row]) {
        let usual = split::commonest(rows.iter().map(|row| row.cells.len()));
        // The first row of a bare matrix may hold weights, and be of any length.
        let widest =
            rows.iter().skip(usize::from(header.is_none() && rows.len() > 1)).map(Row::width).max().unwrap_or(0);
        let is_typed = self.part.origin != Origin::Text;
        self.width = if is_typed { widest } else { widest.min(usual) };
        if let Some(header) = header {
            self.names = header.cells.iter().map(|cell| cell.to_string()).collect();
            // R leaves out the name of the column of row names. So would a comma in every row, but not between spaces.
            let is_spaced = matches!(self.separator, Separator::Space | Separator::Byte(b'\t'));
            if !is_typed && is_spaced && self.width == self.names.len() + 1 {
                self.names.insert(0, String::new());
            }
            self.width = header.width().max(if is_typed { self.width } else { self.width.min(self.names.len()) });
            self.names.resize(self.width, String::new());
        }
        self.roles = vec![None; self.width];
    }

    fn shown(&self, role: &'static str) -> TableSample {
        let columns = 0..self.width.min(COLUMNS_SHOWN);
        let row = |row: &Row| RowSample {
            line: row.line,
            cells: columns.clone().map(|column| shortened(row.cell(column), 80)).collect(),
        };
        let rows = self.sample.iter().take(ROWS_SHOWN).map(row).collect();
        let columns = columns.map(|column| ColumnSample { name: self.title(column), role: None }).collect();
        TableSample { name: self.part.name.clone(), role, columns, rows }
    }

    pub fn has_header(&self) -> bool {
        !self.names.is_empty()
    }

    /// Whether a row that is short has lost cells. A sheet just leaves out empty ones.
    pub fn is_ragged(&self, row: &Row) -> bool {
        row.cells.len() < self.width && self.part.origin == Origin::Text
    }

    fn splitter(&self) -> Splitter<'a> {
        let (at, line) = self.sample.first().map_or((self.part.text().len(), 0), |row| (row.offset, row.line));
        Splitter::new(self.part.text(), self.separator, at, line)
    }

    /// Visits every row of data. One that the visitor cannot use is left out, and listed, or stops the reading.
    pub fn each_row(
        &self,
        reading: &mut Reading,
        visit: &mut dyn FnMut(&mut Cells, &Row) -> Result<(), Trouble>,
    ) -> Read<()> {
        let choices = [("stop", "Stop at the first"), ("skip", "Leave them out")];
        let skips = reading.choice("bad-rows", &choices, "stop")? == "skip";
        let (name, length) = (&self.part.name, self.part.text().len());
        let (mut splitter, mut row, mut used) = (self.splitter(), Row::default(), 0);
        let mut cells = Cells::new(self, reading)?;
        while splitter.next(&mut row).map_err(|cause| cut_fault(self.part, &row, cause))? {
            if self.separator == Separator::Byte(b'\t') && self.is_ragged(&row) {
                row.cut_at_spaces(self.width);
            }
            let outcome = match self.aside(&row, &splitter) {
                Some(reason) => Err(Trouble::Unusable(reason.into())),
                None => self.check_width(&row).and_then(|()| visit(&mut cells, &row)),
            };
            match outcome {
                Ok(()) => used += 1,
                Err(Trouble::Unusable(reason)) => cells.reading.leave_out(name, row.line, &reason),
                Err(Trouble::Unreadable(_, reason)) if skips => cells.reading.leave_out(name, row.line, reason),
                Err(Trouble::Unreadable(fault, _)) => return Err(fault.see("bad-rows")),
                Err(Trouble::Fatal(fault)) => return Err(fault),
            }
            cells.reading.advance(splitter.at, length);
        }
        if used > 0 {
            return Ok(());
        }
        let why = reading.preview.left_out.last().map_or(String::new(), |rows| format!(" ({})", rows.reason));
        Err(Fault::new(name, format!("no row can be used{why}")))
    }

    /// Why a row among the data is none.
    fn aside(&self, row: &Row, splitter: &Splitter<'a>) -> Option<&'static str> {
        if row.is_comment() && (row.filled() != self.width || self.separator == Separator::Space) {
            Some("a comment")
        } else if self.has_header() && self.names.iter().enumerate().all(|(column, name)| name == row.cell(column)) {
            Some("the header again")
        } else {
            self.is_total(row, splitter).then_some("a row of totals")
        }
    }

    /// A last row called Total that has a gap or a column's sum. Otherwise Total may be somebody's name.
    fn is_total(&self, row: &Row, rest: &Splitter<'a>) -> bool {
        let words = ["total", "totals", "sum", "grand total", "summe", "gesamt"];
        let first = row.cells.iter().find(|cell| !cell.is_empty()).map_or("", |cell| cell.trim_end_matches(':'));
        if !words.iter().any(|word| word.eq_ignore_ascii_case(first))
            || rest.clone().next(&mut Row::default()) != Ok(false)
        {
            return false;
        }
        let is_sum = |column: usize| {
            [false, true].into_iter().any(|groups| {
                let value = |row: &Row| {
                    super::number::parse(row.cell(column)).map_or(0.0, |n| n.value(groups && n.is_ambiguous))
                };
                let (mut splitter, mut other, mut sum) = (self.splitter(), Row::default(), 0.0);
                while splitter.next(&mut other) == Ok(true) && other.line < row.line {
                    sum += value(&other);
                }
                sum != 0.0 && (sum - value(row)).abs() <= 1e-3 * sum.abs()
            })
        };
        let has_gap =
            (0..self.width).any(|column| row.cell(column).is_empty() && !self.sample[0].cell(column).is_empty());
        has_gap || (0..self.width).filter(|&column| self.numeric[column]).take(4).any(is_sum)
    }

    fn check_width(&self, row: &Row) -> Result<(), Trouble> {
        let is_first_of_matrix = row.line == self.sample[0].line && self.roles.contains(&Some(Role::Values));
        // Between spaces, nothing shows which cell of a short row is missing.
        let is_short = row.cells.len() < self.width && self.separator == Separator::Space;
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

fn cut_fault(part: &Part, row: &Row, cause: &str) -> Fault {
    Fault::new(format!("{}, column {}", part.place(row.line), row.cells.len() + 1), cause)
}

/// The separator, and whether the first line declares it, as Excel allows.
fn separator(reading: &mut Reading, part: &Part, is_main: bool) -> Read<(Separator, bool)> {
    if part.origin != Origin::Text {
        return Ok((Separator::Byte(b'\t'), false));
    }
    let declared = part.text().trim_start().trim_start_matches('"').strip_prefix("sep=");
    let declared = declared.and_then(|rest| rest.bytes().next()).map(Separator::Byte);
    let declared = SEPARATORS.iter().map(|known| known.0).find(|&known| Some(known) == declared);
    let mut separator = declared.unwrap_or_else(|| split::detect(part.text()));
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

/// The header, and the index of the first row of data.
fn locate<'a>(
    reading: &mut Reading,
    part: &Part,
    rows: &[Row<'a>],
    comments: &[Row<'a>],
    is_main: bool,
) -> Read<(Option<Row<'a>>, usize)> {
    let columns = OPTIONS.iter().filter(|option| option.value_name == "COLUMN");
    let named: Vec<_> = columns.filter_map(|option| reading.given(option.key)).map(key).collect();
    let (mut found, is_sure) = header::find(rows, &named);
    let first = rows.iter().position(|row| row.filled() > 1).unwrap_or(0);
    let mut in_comment = comments.last().map(uncommented).filter(|comment| {
        let is_as_wide = rows.first().is_some_and(|row| row.cells.len() == comment.cells.len());
        found.is_none() && is_as_wide && comment.cells.iter().filter(|cell| roles::is_known_header(cell)).count() > 1
    });
    if is_main {
        let lines = rows.iter().take(20).map(|row| row.line);
        let choices = in_comment
            .iter()
            .map(|row| row.line)
            .chain(lines)
            .map(|line| Choice::new(line.to_string(), format!("Line {line}")));
        let line =
            found.map(|index| &rows[index]).or(in_comment.as_ref()).map_or("none".into(), |row| row.line.to_string());
        let wanted = reading.given("header").unwrap_or(&line);
        reading.offer("header", [Choice::new("none", "No header")].into_iter().chain(choices).collect(), wanted);
        if wanted != line {
            in_comment = comments.iter().find(|row| row.line.to_string() == wanted).map(uncommented);
            found = rows.iter().position(|row| row.line.to_string() == wanted);
            if found.is_none() && in_comment.is_none() && wanted != "none" {
                return Err(Fault::of_option("header", "expected none, or a line near the top that is not empty"));
            }
        }
    }
    if let Some(row) = rows.get(found.unwrap_or(first)).filter(|_| !is_sure && in_comment.is_none()) {
        let what = if found.is_some() { "the header" } else { "data, not a header" };
        let text = format!("{} is {what}.", part.place(row.line));
        if is_main { reading.assume("header", text) } else { reading.note(text) }
    }
    Ok(found.map_or((in_comment, first), |index| (Some(rows[index].clone()), index + 1)))
}

/// SNAP names its columns in a comment.
fn uncommented<'a>(comment: &Row<'a>) -> Row<'a> {
    let mut row = comment.clone();
    row.cells[0] = row.cell(0).trim_start_matches(['#', '%', '/', ' ']).to_string().into();
    row.cells.drain(..usize::from(row.cell(0).is_empty()));
    row
}
