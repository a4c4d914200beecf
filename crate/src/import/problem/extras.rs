//! Second tables, which give items their costs and groups, and targets their weights, by name.

use super::own_columns::Keeper;
use super::values::{Gatherer, ItemColumns, ItemFacts};
use super::weights::Weights;
use crate::import::headers::Role;
use crate::import::labels::{self, tidy};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::roles::arrange::Arrangement;
use crate::import::source::Part;
use crate::import::source::lines::Lines;
use crate::import::table::{Cells, Row, Table, Trouble};
use crate::model::{OwnColumn, Side};

/// A second table takes its roles before the main table looks for them.
pub struct Extras<'a> {
    items: Option<(Table<'a>, ItemColumns)>,
    targets: Option<(Table<'a>, usize)>,
    pub sites: Option<&'a Part<'a>>,
    pub existing: Option<&'a Part<'a>>,
    pub roads: Option<Lines>,
    /// Every part but the main one.
    pub others: Vec<&'a Part<'a>>,
    /// The second tables' own columns, as far as those have been read.
    pub columns: Vec<OwnColumn>,
}

impl<'a> Extras<'a> {
    pub fn open(reading: &mut Reading, arrangement: &Arrangement<'a>, roads: Option<Lines>) -> Read<Self> {
        let (sites, existing, others) = (arrangement.sites, arrangement.existing, arrangement.others.clone());
        let mut extras = Self { items: None, targets: None, sites, existing, roads, others, columns: Vec::new() };
        if let Some(part) = arrangement.items {
            let mut table = Table::open(reading, part, "costs and groups")?;
            let mut columns = ItemColumns::default();
            let unasked = table.unasked(reading);
            for (role, column) in [(Role::Capacity, &mut columns.capacity), (Role::Existing, &mut columns.existing)] {
                // A header that is not here is the main table's.
                let has_header = reading.given(role.option()).is_some_and(|wanted| !wanted.starts_with('#'));
                if table.has_given(reading, role) || (!has_header && table.guess(role).is_some()) {
                    *column = table.claim_as(reading, role, None)?;
                }
            }
            table.hold_back(reading, &unasked);
            if table.has(reading, Role::Group) {
                columns.group = table.claim(reading, Role::Group, None)?;
            }
            if table.has_named(reading, Role::Cost) || columns.group.or(columns.capacity).or(columns.existing).is_none()
            {
                let fallback = last_of_numbers(&table);
                let cost = table.claim(reading, Role::Cost, fallback)?;
                columns.cost = Some(table.require(Role::Cost, cost)?);
            }
            extras.items = Some((table, columns));
        }
        if let Some(part) = arrangement.targets {
            let mut table = Table::open(reading, part, "target weights")?;
            table.hold_back(reading, &table.unasked(reading));
            let fallback = last_of_numbers(&table);
            let column = table.claim(reading, Role::Weight, fallback)?;
            let column = table.require(Role::Weight, column)?;
            extras.targets = Some((table, column));
        }
        Ok(extras)
    }

    /// The second table's weights, if there is one, or else those that the main file has.
    pub fn weights(
        &mut self,
        reading: &mut Reading,
        targets: &[String],
        own: Option<Vec<f64>>,
    ) -> Read<Option<Vec<f64>>> {
        let Some((mut table, column)) = self.targets.take() else { return Ok(own) };
        let mut weights = Weights::default();
        let columns = each_named(reading, &mut table, Role::TargetKey, targets, &mut |cells, row, target| {
            let weight = cells.amount(row, column)?;
            weights.add(cells, row, column, target, weight);
            Ok(())
        })?;
        self.columns.extend(columns);
        if own.is_some() {
            reading.note(format!("The weights in {} replace those of the main file.", table.part.name));
        }
        weights.finish(reading, &table, column, targets, true).map(Some)
    }

    /// `open` has the items that are known to exist already.
    pub fn item_facts(&mut self, reading: &mut Reading, items: &[String], open: &[usize]) -> Read<ItemFacts> {
        if let Some((table, _)) = &self.targets {
            return Err(Fault::new(&table.part.name, "this objective has no weights for targets").see("target-table"));
        }
        let Some((mut table, columns)) = self.items.take() else { return Ok(ItemFacts::default()) };
        let mut gatherer = Gatherer::new(columns);
        let columns = each_named(reading, &mut table, Role::ItemKey, items, &mut |cells, row, item| {
            let facts = gatherer.read(cells, row)?;
            gatherer.keep(cells, row, item, facts)
        })?;
        self.columns.extend(columns);
        gatherer.finish_beside(&table, items, open)
    }
}

fn last_of_numbers(table: &Table) -> Option<usize> {
    table.free().skip(1).filter(|&column| table.numeric[column]).last()
}

/// Visits the rows that name one of `labels`, in the column that does so most often. Returns its own columns.
fn each_named(
    reading: &mut Reading,
    table: &mut Table,
    role: Role,
    labels: &[String],
    visit: &mut dyn FnMut(&mut Cells, &Row, usize) -> Result<(), Trouble>,
) -> Read<Vec<OwnColumn>> {
    let index = labels::index(labels);
    let matches =
        |column: usize| table.sample.iter().filter(|row| index.contains_key(&*tidy(row.cell(column)))).count();
    let best = table.free().take(100).max_by_key(|&column| (matches(column), !column));
    let column = table.claim_as(reading, role, best)?;
    let column = table.require(role, column)?;
    table.note_unused(reading);
    let unknown = format!("the main data has no such {}", role.noun());
    let mut keeper = Keeper::new(table, if role == Role::ItemKey { Side::Items } else { Side::Targets });
    table.each_row(reading, &mut |cells, row| match index.get(&*tidy(cells.label(row, column)?)) {
        Some(&number) => visit(cells, row, number).map(|()| keeper.keep(row, number)),
        None => Err(Trouble::Unusable(unknown.clone())),
    })?;
    Ok(keeper.finish(reading, table))
}
