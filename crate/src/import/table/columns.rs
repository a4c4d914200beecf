//! A table of text, and what its first rows show of each column.

use std::cell::OnceCell;

use super::split::{Row, Separator, Splitter};
use crate::import::headers::{Role, key};
use crate::import::number::{self, whole_word};
use crate::import::preview::Fault;
use crate::import::reading::Reading;
use crate::import::source::{Origin, Part};
use crate::import::text::{quoted, shortened};

pub struct Table<'a> {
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
    /// Whether most headers name items or targets, and say nothing of roles.
    pub is_matrix: bool,
    pub roles: Vec<Option<Role>>,
    pub(super) is_main: bool,
    /// It cuts rows as this table has them.
    pub(super) cutter: Splitter<'a>,
    /// For each column, whether it shows a decimal point and whether it shows a decimal comma.
    pub(super) marks: OnceCell<Vec<[bool; 2]>>,
    /// Its place in the preview.
    pub(super) slot: usize,
}

impl<'a> Table<'a> {
    pub fn has_header(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn is_spaced(&self) -> bool {
        self.separator() == Separator::Space
    }

    /// Whether a row that is short has lost cells. A sheet just leaves out empty ones.
    pub fn is_ragged(&self, row: &Row) -> bool {
        row.cells.len() < self.width && self.part.origin == Origin::Text
    }

    pub(super) fn separator(&self) -> Separator {
        self.cutter.separator
    }

    /// At the first row of data.
    pub fn splitter(&self) -> Splitter<'a> {
        let (at, line) = self.sample.first().map_or((self.part.text().len(), 0), |row| (row.offset, row.line));
        let mut splitter = self.cutter.clone();
        (splitter.at, splitter.line) = (at, line);
        splitter
    }

    /// The header, or else the number.
    pub fn title(&self, column: usize) -> String {
        self.name(column).map_or_else(|| format!("column {}", column + 1), |name| shortened(name, 60))
    }

    pub fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// For a sentence: `column 2 ("demand")`.
    pub fn mention(&self, column: usize) -> String {
        format!(
            "column {}{}",
            column + 1,
            self.name(column).map_or(String::new(), |name| format!(" ({})", quoted(name)))
        )
    }

    pub fn place(&self, line: usize, column: usize) -> String {
        format!("{}, {}", self.part.place(line), self.mention(column))
    }

    /// The columns that have no role yet and are not blank.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        let is_used =
            |&column: &usize| self.name(column).is_some() || self.sample.iter().any(|row| !row.cell(column).is_empty());
        (0..self.width).filter(|&column| self.roles[column].is_none()).filter(is_used)
    }

    /// Whether the sample has something there, and all of it passes the test.
    pub fn all_cells(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        let mut cells =
            self.sample.iter().map(|row| row.cell(column)).filter(|cell| !number::is_missing(cell)).peekable();
        cells.peek().is_some() && cells.all(test)
    }

    pub fn repeats(&self, column: usize) -> bool {
        let cell = |index: usize| self.sample[index].cell(column);
        (1..self.sample.len())
            .any(|index| !cell(index).is_empty() && (0..index).any(|before| cell(before) == cell(index)))
    }

    /// The column that the user means by a header or by a number from 1.
    pub fn find(&self, wanted: &str) -> Option<usize> {
        let by = |same: &dyn Fn(&String) -> bool| self.names.iter().position(same);
        let by_number =
            || wanted.trim_start_matches('#').parse().ok().filter(|number| (1..=self.width).contains(number));
        let loose = Some(key(wanted)).filter(|loose| !loose.is_empty() && !wanted.starts_with('#'));
        let by_key = || by(&|name| Some(key(name)) == loose);
        by(&|name| name == wanted).or_else(by_key).or_else(|| Some(by_number()? - 1))
    }

    /// What to give an option to mean the column.
    pub fn reference(&self, column: usize) -> String {
        let is_alone = |name: &&str| self.names.iter().filter(|other| other == name).count() == 1;
        let name = self.name(column).filter(is_alone).filter(|name| !name.contains(',') && *name != "none");
        let number = (column + 1).to_string();
        name.map_or(if self.find(&number) == Some(column) { number } else { format!("#{number}") }, String::from)
    }

    /// Whether the column has a header, and it passes the test.
    pub fn is_called(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.name(column).is_some_and(test)
    }

    /// Whether it holds only yes and no, or 0 and 1.
    pub fn is_flags(&self, column: usize) -> bool {
        self.all_cells(column, &|cell| matches!(number::tick(cell).or_else(|| number::rough(cell)), Some(0.0 | 1.0)))
    }

    /// Whether it only counts the rows.
    pub fn counts_up(&self, column: usize) -> bool {
        let first = u64::from(whole_word(self.sample[0].cell(column)) != Some(0));
        self.sample.iter().zip(first..).all(|(row, number)| whole_word(row.cell(column)) == Some(number))
    }

    pub fn is_whole(&self, column: usize) -> bool {
        self.all_cells(column, &|cell| {
            cell.strip_suffix(".0").unwrap_or(cell).bytes().all(|byte| byte.is_ascii_digit())
        })
    }

    pub fn assign(&mut self, reading: &mut Reading, column: usize, role: Role) {
        self.roles[column] = Some(role);
        if let Some(shown) = reading.preview.tables[self.slot].columns.get_mut(column) {
            shown.role = Some(role.noun());
        }
    }

    pub fn note_unused(&self, reading: &mut Reading) {
        if self.free().next().is_some() {
            reading.note(format!("No part of the problem, from {}: {}.", self.part.name, self.list(self.free())));
        }
    }

    pub fn no_column(&self, option: &'static str, wanted: &str) -> Fault {
        let cause = format!("{} has no column {}; it has {}", self.part.name, quoted(wanted), self.list(0..self.width));
        Fault::of_option(option, cause)
    }

    pub fn list(&self, mut columns: impl Iterator<Item = usize>) -> String {
        let titles: Vec<_> = columns.by_ref().take(12).map(|column| self.title(column)).collect();
        titles.join(", ") + if columns.next().is_some() { " and more" } else { "" }
    }
}
