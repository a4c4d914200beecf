//! Labels for rows that are each a thing of their own, by which the user can find the row again.

use crate::import::headers::{Role, has_word, is_id, key};
use crate::import::labels::{Labels, distinct, has_repeats, tidy};
use crate::import::reading::{Read, Reading};
use crate::import::table::{Row, Table};
use crate::import::text::is_among;

const COLUMNS_SEARCHED: usize = 100;

/// Gathers the labels row by row.
pub struct Naming {
    name: Option<usize>,
    id: Option<usize>,
    names: Vec<String>,
    ids: Vec<String>,
    lines: Vec<usize>,
}

impl Naming {
    pub fn claim(reading: &mut Reading, table: &mut Table, role: Role) -> Read<Self> {
        let name = table.claim_as(reading, role, name_column(table).or_else(|| id_column(table)))?;
        Ok(Self::new(table, name))
    }

    /// For a table that no option speaks of.
    pub fn guess(reading: &mut Reading, table: &mut Table) -> Self {
        let name = name_column(table).or_else(|| id_column(table));
        name.inspect(|&column| table.assign(reading, column, Role::Name));
        Self::new(table, name)
    }

    fn new(table: &Table, name: Option<usize>) -> Self {
        let id = name.and_then(|_| id_column(table));
        Self { name, id, names: Vec::new(), ids: Vec::new(), lines: Vec::new() }
    }

    /// `ordinal` counts the rows of data from 1.
    pub fn push(&mut self, row: &Row, ordinal: usize) {
        let cell = |column: Option<usize>| column.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        let name = cell(self.name).or(cell(self.id));
        self.names.push(name.map_or_else(|| format!("point {ordinal}"), |name| tidy(name).into()));
        self.ids.extend(self.id.map(|column| row.cell(column).into()));
        self.lines.push(row.line);
    }

    pub fn finish(mut self, reading: &mut Reading, table: &mut Table) -> Vec<String> {
        if let Some(column) = self.id.filter(|_| has_repeats(&self.names)) {
            let joined = self.names.iter_mut().zip(&self.ids).filter(|(name, id)| !id.is_empty() && name != id);
            joined.for_each(|(name, id)| *name += &format!(" ({id})"));
            table.assign(reading, column, Role::Name);
            reading.note(format!(
                "Names repeat in {}, so each has its {} in brackets.",
                table.part.name,
                table.title(column)
            ));
        }
        distinct(reading, self.names, &|at| table.part.line(self.lines[at]))
    }
}

/// How many different cells the first rows have.
fn variety(table: &Table, column: usize) -> usize {
    let mut cells = Labels::default();
    table
        .sample
        .iter()
        .map(|row| row.cell(column))
        .filter(|cell| !cell.is_empty())
        .for_each(|cell| _ = cells.number(cell));
    cells.len()
}

/// "stores" counts stores, and names none.
fn is_count(table: &Table, column: usize) -> bool {
    table.numeric[column] && table.is_called(column, |name| key(name).ends_with('s') && !is_id(name))
}

/// A column that tells most rows apart, by its header and then by its place. Failing that, any column of names.
fn name_column(table: &Table) -> Option<usize> {
    let likelihood = |column: usize| {
        let (name, variety) = (table.name(column).unwrap_or(""), variety(table, column));
        let fit = Role::Name.fit(name).filter(|_| !is_count(table, column));
        let is_text =
            !table.numeric[column] && !table.is_flags(column) && !table.sample[0].cell(column).contains("://");
        let is_plain = fit.is_some_and(|fit| fit < 2) || (is_text && has_word(name, "name label title"));
        let is_varied = is_plain || variety * 2 > table.sample.len();
        let rank = (!is_varied, fit.unwrap_or(usize::MAX), !is_plain, table.repeats(column), column);
        (variety > 0 && (fit.is_some() || (is_text && (is_varied || variety > 1)))).then_some(rank)
    };
    let (is_dull, .., column) = table.free().take(COLUMNS_SEARCHED).filter_map(likelihood).min()?;
    (!is_dull || id_column(table).is_none()).then_some(column)
}

/// One that only counts the rows is the last resort.
fn id_column(table: &Table) -> Option<usize> {
    let names_things =
        |name: &str| is_id(name) || Role::Name.fits_well(name) || is_among("tract zone block number", &key(name));
    let is_key = |&column: &usize| {
        table.is_called(column, names_things)
            && !is_count(table, column)
            && variety(table, column) == table.sample.len()
    };
    table.free().take(COLUMNS_SEARCHED).filter(is_key).min_by_key(|&column| table.counts_up(column))
}
