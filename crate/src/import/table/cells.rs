//! Reads cells as names and numbers, and says where and why one cannot be read.

use super::columns::Table;
use super::split::{Row, Separator};
use crate::import::headers::{Role, is_open, key};
use crate::import::number::{self, Mark, Written};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::source::Origin;
use crate::import::text::quoted;
use crate::model::{Decimal, Error};

pub enum Trouble {
    /// The row lacks something, and is left out for this reason.
    Unusable(String),
    /// The row is wrong. If the user agrees, it is left out for the short reason.
    Unreadable(Fault, &'static str),
    Fatal(Fault),
}

impl From<Error> for Trouble {
    fn from(error: Error) -> Self {
        Self::Fatal(error.into())
    }
}

type Cell<T> = Result<T, Trouble>;

pub struct Cells<'t, 'r> {
    table: &'t Table<'t>,
    pub reading: &'t mut Reading<'r>,
    given_mark: Option<Mark>,
    /// For each column, the unit of its first number.
    units: Vec<Option<&'static str>>,
    /// For each column and each mark, whether that mark separates thousands where it might.
    groups: Vec<[Option<bool>; 2]>,
}

impl<'t, 'r> Cells<'t, 'r> {
    pub(super) fn new(table: &'t Table<'t>, reading: &'t mut Reading<'r>) -> Read<Self> {
        let choices = [("auto", "As the numbers show"), ("point", "Point: 1,234.5"), ("comma", "Comma: 1.234,5")];
        let given_mark = match reading.choice("decimal", &choices, "auto")? {
            "point" => Some(Mark::Point),
            "comma" => Some(Mark::Comma),
            _ => None,
        };
        Ok(Self { table, reading, given_mark, units: vec![None; table.width], groups: vec![[None; 2]; table.width] })
    }

    pub fn fault(&self, row: &Row, column: usize, cause: &str) -> Fault {
        Fault::new(self.table.place(row.line, column), format!("{} {cause}", quoted(row.cell(column))))
    }

    pub fn unreadable(&self, row: &Row, column: usize, cause: &str) -> Trouble {
        Trouble::Unreadable(self.fault(row, column, cause), "a value that cannot be used")
    }

    /// Leaves the row out if the cell is empty.
    pub fn needed<T>(&self, column: usize, value: Option<T>) -> Cell<T> {
        value.ok_or_else(|| Trouble::Unusable(format!("nothing in {}", self.table.mention(column))))
    }

    pub fn label<'a>(&self, row: &'a Row, column: usize) -> Cell<&'a str> {
        self.needed(column, Some(row.cell(column)).filter(|cell| !cell.is_empty()))
    }

    pub fn signed(&mut self, row: &Row, column: usize) -> Cell<Option<f64>> {
        let Some((written, groups)) = self.written(row, column)? else { return Ok(None) };
        let value = written.value(groups);
        if number::is_in_range(value) { Ok(Some(value)) } else { Err(self.unreadable(row, column, "is too large")) }
    }

    /// A weight, distance or benefit.
    pub fn amount(&mut self, row: &Row, column: usize) -> Cell<Option<f64>> {
        match self.signed(row, column)? {
            Some(value) if value < 0.0 => Err(self.unreadable(row, column, "is negative")),
            value => Ok(value),
        }
    }

    /// Infinite if the cell says that there is no way.
    pub fn distance(&mut self, row: &Row, column: usize) -> Cell<Option<f64>> {
        if number::is_infinite(row.cell(column)) { Ok(Some(f64::INFINITY)) } else { self.amount(row, column) }
    }

    /// A benefit, or a mark for yes or no.
    pub fn mark(&mut self, row: &Row, column: usize) -> Cell<Option<f64>> {
        number::tick(row.cell(column)).map_or_else(|| self.amount(row, column), |mark| Ok(Some(mark)))
    }

    /// Whether a site is open already.
    pub fn is_open(&self, row: &Row, column: usize) -> Cell<Option<bool>> {
        let cell = row.cell(column);
        let unclear = || self.unreadable(row, column, "says neither yes nor no");
        if number::is_missing(cell) { Ok(None) } else { is_open(cell).map(Some).ok_or_else(unclear) }
    }

    pub fn probability(&mut self, row: &Row, column: usize) -> Cell<Option<f64>> {
        match self.amount(row, column)? {
            Some(value) if value > 1.0 => Err(self.unreadable(row, column, "is no probability: it is above 1")),
            value => Ok(value),
        }
    }

    pub fn cost(&mut self, row: &Row, column: usize) -> Cell<Option<Decimal>> {
        let Some((written, groups)) = self.written(row, column)? else { return Ok(None) };
        written.decimal(groups).map(Some).map_err(|cause| self.unreadable(row, column, &cause))
    }

    /// The number, and whether its one mark separates thousands.
    fn written<'a>(&mut self, row: &'a Row, column: usize) -> Cell<Option<(Written<'a>, bool)>> {
        let cell = row.cell(column);
        let Some(written) = number::parse(cell) else {
            return if number::is_missing(cell) {
                Ok(None)
            } else {
                Err(self.unreadable(row, column, "is not a number"))
            };
        };
        // A row of weights may be longer than the table.
        let slot = column.min(self.table.width - 1);
        self.check_unit(row, column, slot, written.unit)?;
        let groups = match written.mark {
            Some(mark) if written.is_ambiguous => match self.groups[slot][mark as usize] {
                Some(groups) => groups,
                None => {
                    let groups = self.settle(row, column, slot, mark)?;
                    *self.groups[slot][mark as usize].insert(groups)
                }
            },
            Some(mark)
                if self.given_mark.is_some_and(|given| given != mark) && self.table.part.origin == Origin::Text =>
            {
                return Err(Trouble::Fatal(self.fault(row, column, "has the other decimal mark").see("decimal")));
            }
            _ => false,
        };
        Ok(Some((written, groups)))
    }

    /// Units are not converted, so a column must keep to one. A currency may be left off.
    fn check_unit(&mut self, row: &Row, column: usize, slot: usize, unit: &'static str) -> Cell<()> {
        let is_bare = |unit: &str| unit.is_empty() || unit == "%";
        let first = *self.units[slot].get_or_insert(unit);
        if first == unit || (is_bare(first) && is_bare(unit)) {
            return Ok(());
        }
        let is_currency = |unit: &str| !unit.is_empty() && !number::is_measure(unit);
        if (first.is_empty() && is_currency(unit)) || (unit.is_empty() && is_currency(first)) {
            self.units[slot] = Some(first.max(unit));
            return Ok(());
        }
        let above = if first.is_empty() { "have no unit".into() } else { format!("are in {first}") };
        Err(self.unreadable(row, column, &format!("does not match the numbers above it, which {above}")))
    }

    /// Whether the mark in a number such as 1.234 separates thousands. Its own column decides, then the other columns
    /// of numbers, then the kind of file.
    fn settle(&mut self, row: &Row, column: usize, slot: usize, mark: Mark) -> Cell<bool> {
        let table = self.table;
        if !table.part.has_doubtful_text || table.is_below_a_thousand(slot) {
            return Ok(false);
        }
        if let Some(given) = self.given_mark {
            return Ok(given != mark);
        }
        let marks = table.marks.get_or_init(|| table.marks_shown());
        let in_any = |mark: Mark| marks.iter().any(|shown| shown[mark as usize]);
        let shown = if marks[slot] == [false; 2] { [in_any(Mark::Point), in_any(Mark::Comma)] } else { marks[slot] };

        let (groups, is_sure) = match (shown, mark, table.separator()) {
            ([true, false], ..) => (mark == Mark::Comma, true),
            ([false, true], ..) => (mark == Mark::Point, true),
            ([false, false], _, Separator::Byte(b',')) => (mark == Mark::Comma, mark == Mark::Point),
            ([false, false], Mark::Point, separator) if separator != Separator::Byte(b';') => (false, false),
            _ => {
                let cause = "could be a decimal or a number of thousands; say which decimal mark the file has";
                return Err(Trouble::Fatal(self.fault(row, column, cause).see("decimal")));
            }
        };
        if groups || !is_sure {
            let sign = if mark == Mark::Point { "point" } else { "comma" };
            let (example, what) = (
                if mark == Mark::Point { "1.234" } else { "1,234" },
                if groups { "separates thousands" } else { "is the decimal mark" },
            );
            self.reading
                .assume("decimal", format!("In {}, the {sign} in a number like {example} {what}.", table.part.name));
        }
        Ok(groups)
    }
}

impl Table<'_> {
    fn is_below_a_thousand(&self, column: usize) -> bool {
        let is_degrees =
            || self.name(column).is_some_and(|name| ["lat", "lon", "lng"].iter().any(|word| key(name).contains(word)));
        match self.roles[column] {
            Some(Role::X | Role::Y) => is_degrees(),
            role => matches!(role, Some(Role::Probability | Role::Rating)),
        }
    }

    fn marks_shown(&self) -> Vec<[bool; 2]> {
        let mut marks = vec![[false; 2]; self.width];
        let numeric: Vec<_> =
            (0..self.width).filter(|&column| self.roles[column].is_some_and(Role::is_numeric)).collect();
        let (mut splitter, mut row) = (self.splitter(), Row::default());
        while splitter.next(&mut row) == Ok(true) {
            for &column in numeric.iter().take_while(|&&column| column < row.cells.len()) {
                let written = number::parse(row.cell(column)).filter(|written| !written.is_ambiguous);
                if let Some(mark) = written.and_then(|written| written.mark) {
                    marks[column][mark as usize] = true;
                }
            }
        }
        marks
    }
}
