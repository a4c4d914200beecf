//! Finds the table in a text: its separator, its header and its first rows.

use std::cell::OnceCell;

use super::columns::Table;
use super::split::{self, Row, Separator, Splitter};
use super::{header, layout, notes, separator};
use crate::import::headers::Role;
use crate::import::preview::{ColumnSample, Fault, RowSample, TableSample};
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part};
use crate::import::text::{numbered_lines, shortened};

const ROWS_SAMPLED: usize = 200;
/// Finding the layout cuts the first rows many times over.
const MOST_LINE_BYTES: usize = 32 << 20;
const ROWS_SHOWN: usize = 8;
const COLUMNS_SHOWN: usize = 24;
pub const MAIN: &str = "main table";

impl<'a> Table<'a> {
    /// The options for the separator and the header are about the main table alone.
    pub fn open(reading: &mut Reading, part: &'a Part<'a>, role: &'static str) -> Read<Self> {
        let (text, is_main) = (part.text(), role == MAIN);
        if !part.is_tabular() {
            return Err(Fault::new(&part.name, "it holds no table; save the table as CSV"));
        }
        if let Some((line, _)) = numbered_lines(text).take(ROWS_SAMPLED).find(|(_, line)| line.len() > MOST_LINE_BYTES)
        {
            return Err(Fault::new(part.place(line), "it is over the limit of 32 MiB for a row"));
        }
        let (separator, declared) = separator::settle(reading, part, is_main)?;
        let is_records = matches!(part.origin, Origin::Records(_));
        let mut splitter = Splitter::new(text, separator, 0, usize::from(!is_records));
        if !is_records {
            notes::set_aside(reading, part, &mut splitter);
        }
        let mut rows = splitter.clone().sample(ROWS_SAMPLED);
        let mut row = Row::default();
        while rows.len() < 2 && splitter.next(&mut row).map_err(|cause| row.cut_fault(part, cause))? {}
        rows.drain(..usize::from(declared).min(rows.len()));
        let usual = split::commonest(rows.iter().filter(|row| !row.is_marked()).map(|row| row.cells.len()));
        let is_odd =
            |row: &Row| usual > 1 && part.origin == Origin::Text && ![row.cells.len(), row.width()].contains(&usual);
        let is_comment = |row: &&Row| row.is_comment() || (row.is_marked() && is_odd(row));
        let leading = rows.iter().take_while(is_comment).count() * usize::from(!is_records);
        let comments: Vec<_> = rows.drain(..leading).collect();
        let (header, start) = if is_records {
            (rows.first().cloned(), 1.min(rows.len()))
        } else {
            layout::locate(reading, part, &rows, &comments, is_main)?
        };
        let sample = rows.split_off(start);
        for above in
            comments.iter().chain(&rows).filter(|row| header.as_ref().is_none_or(|header| header.line != row.line))
        {
            reading.leave_out(
                &part.name,
                above.line,
                if above.is_comment() || above.is_marked() { "a comment" } else { "above the table" },
            );
        }
        let mut table = Self {
            part,
            names: Vec::new(),
            width: 0,
            sample,
            numeric: Vec::new(),
            comments: comments.iter().map(|row| row.text.to_lowercase() + "\n").collect(),
            is_matrix: false,
            roles: Vec::new(),
            is_main,
            cutter: splitter,
            marks: OnceCell::new(),
            slot: reading.preview.tables.len(),
        };
        table.measure(reading, header.as_ref());
        if header.is_some() && table.sample.len() > 1 {
            let numeric = header::numeric_columns(&table.sample[1..], table.width);
            if header::is_units(&table.sample[0], &numeric) {
                reading.leave_out(&part.name, table.sample.remove(0).line, "units or a rule under the header");
            }
        }
        if is_main && header.is_none() && reading.given("header").is_none() {
            table.pass_counts(reading);
        }
        table.numeric = header::numeric_columns(&table.sample, table.width);
        reading.preview.tables.push(table.shown(role));
        // Three words, and no row under them, are a header.
        let is_only_names =
            header.is_none() && table.sample.len() == 1 && table.width > 2 && !table.numeric.contains(&true);
        if table.sample.is_empty() || (is_only_names && reading.given("header").is_none()) {
            return Err(Fault::new(&part.name, "the table has no rows of data"));
        }
        if is_main {
            table.ignore_columns(reading)?;
        }
        Ok(table)
    }

    fn ignore_columns(&mut self, reading: &mut Reading) -> Read<()> {
        const KEY: &str = "ignore-columns";
        for wanted in reading.typed(KEY, None).iter().flat_map(|list| list.split(',')) {
            let column = self.find(wanted.trim()).ok_or_else(|| self.no_column(KEY, wanted.trim()))?;
            self.roles[column] = Some(Role::Ignored);
        }
        Ok(())
    }

    fn measure(&mut self, reading: &mut Reading, header: Option<&Row>) {
        let rows = &self.sample;
        let usual = split::commonest(rows.iter().map(|row| row.cells.len()));
        // The first row of a bare matrix may hold weights, and be of any length.
        let widest =
            rows.iter().skip(usize::from(header.is_none() && rows.len() > 1)).map(Row::width).max().unwrap_or(0);
        let is_typed = self.part.origin != Origin::Text;
        self.width = if is_typed { widest } else { widest.min(usual) };
        if let Some(header) = header {
            self.names = header.cells.iter().map(|cell| cell.to_string()).collect();
            // R leaves out the name of the column of row names. Between commas, a stray comma is the likelier cause.
            let is_spaced = matches!(self.separator(), Separator::Space | Separator::Byte(b'\t'));
            if !is_typed && is_spaced && self.width == self.names.len() + 1 && !self.repeats(0) {
                reading
                    .note(format!("The header of {} is one name short, so the first column has none.", self.part.name));
                self.names.insert(0, String::new());
            }
            self.width = header.width().max(if is_typed { self.width } else { self.width.min(self.names.len()) });
            self.names.resize(self.width, String::new());
        }
        self.roles = vec![None; self.width];
    }

    /// Many edge lists start with their numbers of nodes and edges.
    fn pass_counts(&mut self, reading: &mut Reading) {
        let pair = |row: &Row| Some([row.cell(0).parse::<usize>().ok()?, row.cell(1).parse().ok()?]);
        let [first, rest @ ..] = &self.sample[..] else { return };
        let Some([nodes, edges]) = pair(first).filter(|_| first.width() == 2) else { return };
        if rest.is_empty() || !rest.iter().all(|row| pair(row).is_some_and(|[from, to]| from.max(to) <= nodes)) {
            return;
        }
        let (mut splitter, mut row, mut rows) = (self.splitter(), Row::default(), 0);
        while rows <= edges.saturating_add(1) && splitter.next(&mut row) == Ok(true) {
            rows += usize::from(!row.is_comment());
        }
        if rows - 1 != edges {
            return;
        }
        if edges > nodes || (self.width > 2 && self.separator() == Separator::Space) {
            reading.leave_out(&self.part.name, self.sample.remove(0).line, "the numbers of nodes and edges");
        } else {
            let place = self.part.place(first.line);
            reading.assume("header", format!("{place} is data, though it could be the numbers of nodes and edges."));
        }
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
}
