//! Second tables, which give items their costs and groups, and targets their weights, by name.

use std::collections::HashMap;

use super::Fault;
use super::arrange::Arrangement;
use super::labels::tidy;
use super::reading::{Read, Reading, counted, quoted};
use super::table::{Cells, Role, Row, Table, Trouble};
use crate::model::Decimal;

/// A second table takes its roles before the main table looks for them.
pub(super) struct Extras<'a> {
    items: Option<(Table<'a>, ItemColumns)>,
    targets: Option<(Table<'a>, usize)>,
}

/// Where a table has what it knows of items.
#[derive(Clone, Copy, Default)]
pub(super) struct ItemColumns {
    cost: Option<usize>,
    group: Option<usize>,
}

/// One value for each item or target, which its rows may repeat but not contradict.
pub(super) struct Values<T>(pub Vec<Option<T>>);

/// What a table says of its items.
#[derive(Default)]
pub(super) struct ItemFacts {
    pub costs: Option<Vec<Decimal>>,
    pub groups: Option<Vec<String>>,
}

/// Gathers [`ItemFacts`] row by row.
pub(super) struct Gatherer {
    columns: ItemColumns,
    costs: Values<Decimal>,
    groups: Values<String>,
}

impl<'a> Extras<'a> {
    pub fn open(reading: &mut Reading, arrangement: &Arrangement<'a>) -> Read<Self> {
        let mut extras = Self { items: None, targets: None };
        if let Some(part) = arrangement.items {
            let mut table = Table::open(reading, part, "costs and groups")?;
            let mut columns = ItemColumns::default();
            if table.has(reading, Role::Group) {
                columns.group = table.claim(reading, Role::Group, None)?;
            }
            if table.has(reading, Role::Cost) || columns.group.is_none() {
                let fallback = last_of_numbers(&table);
                let cost = table.claim(reading, Role::Cost, fallback)?;
                columns.cost = Some(table.require(Role::Cost, cost)?);
            }
            extras.items = Some((table, columns));
        }
        if let Some(part) = arrangement.targets {
            let mut table = Table::open(reading, part, "target weights")?;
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
        let mut weights = Values(Vec::new());
        each_named(reading, &mut table, Role::TargetKey, targets, &mut |cells, row, target| {
            let weight = cells.amount(row, column)?;
            weights.set(cells, row, column, target, weight)
        })?;
        if own.is_some() {
            reading.note(format!("The weights in {} replace those of the main file.", table.part.name));
        }
        weights.complete(&table, targets, "weight").map(Some)
    }

    pub fn item_facts(self, reading: &mut Reading, items: &[String]) -> Read<ItemFacts> {
        if let Some((table, _)) = self.targets {
            return Err(Fault::new(&table.part.name, "this objective has no weights for targets").see("target-table"));
        }
        let Some((mut table, columns)) = self.items else { return Ok(ItemFacts::default()) };
        let mut gatherer = Gatherer::new(columns);
        each_named(reading, &mut table, Role::ItemKey, items, &mut |cells, row, item| {
            let facts = gatherer.read(cells, row)?;
            gatherer.keep(cells, row, item, facts)
        })?;
        gatherer.finish(&table, items)
    }
}

fn last_of_numbers(table: &Table) -> Option<usize> {
    table.free().skip(1).filter(|&column| table.numeric[column]).last()
}

/// Visits the rows that name one of `labels`, in the column that does so most often.
fn each_named(
    reading: &mut Reading,
    table: &mut Table,
    role: Role,
    labels: &[String],
    visit: &mut dyn FnMut(&mut Cells, &Row, usize) -> Result<(), Trouble>,
) -> Read<()> {
    let index: HashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
    let matches =
        |column: usize| table.sample.iter().filter(|row| index.contains_key(&*tidy(row.cell(column)))).count();
    let best = table.free().take(100).max_by_key(|&column| (matches(column), !column));
    let column = table.claim_as(reading, role, best)?;
    let column = table.require(role, column)?;
    table.note_unused(reading);
    let unknown = format!("the main data has no such {}", role.noun());
    table.each_row(reading, &mut |cells, row| match index.get(&*tidy(cells.label(row, column)?)) {
        Some(&number) => visit(cells, row, number),
        None => Err(Trouble::Unusable(unknown.clone())),
    })
}

impl<T: PartialEq> Values<T> {
    pub fn set(
        &mut self,
        cells: &Cells,
        row: &Row,
        column: usize,
        index: usize,
        value: Option<T>,
    ) -> Result<(), Trouble> {
        self.0.resize_with(self.0.len().max(index + 1), || None);
        match (&self.0[index], value) {
            (Some(known), Some(value)) if *known != value => {
                Err(Trouble::Fatal(cells.fault(row, column, "differs from what an earlier row gives the same name")))
            }
            (None, value) => {
                self.0[index] = value;
                Ok(())
            }
            _ => Ok(()),
        }
    }

    pub fn complete(mut self, table: &Table, labels: &[String], noun: &str) -> Read<Vec<T>> {
        self.0.resize_with(labels.len(), || None);
        let Some(first) = self.0.iter().position(Option::is_none) else {
            return Ok(self.0.into_iter().flatten().collect());
        };
        let others = self.0.iter().filter(|value| value.is_none()).count() - 1;
        let more = if others > 0 { format!(", nor for {}", counted(others, "other")) } else { String::new() };
        Err(Fault::new(&table.part.name, format!("there is no {noun} for {}{more}", quoted(&labels[first]))))
    }
}

impl Gatherer {
    fn new(columns: ItemColumns) -> Self {
        Self { columns, costs: Values(Vec::new()), groups: Values(Vec::new()) }
    }

    /// For the columns of costs and groups that a main table has.
    pub fn claim(reading: &mut Reading, table: &mut Table) -> Read<Self> {
        let (cost, group) = (table.claim(reading, Role::Cost, None)?, table.claim(reading, Role::Group, None)?);
        Ok(Self::new(ItemColumns { cost, group }))
    }

    /// Apart from [`Self::keep`], so that a row that cannot be read adds no item.
    pub fn read(&self, cells: &mut Cells, row: &Row) -> Result<Option<Decimal>, Trouble> {
        self.columns.cost.map_or(Ok(None), |column| cells.cost(row, column))
    }

    pub fn keep(&mut self, cells: &Cells, row: &Row, item: usize, cost: Option<Decimal>) -> Result<(), Trouble> {
        if let Some(column) = self.columns.cost {
            self.costs.set(cells, row, column, item, cost)?;
        }
        let Some(column) = self.columns.group else { return Ok(()) };
        let group = Some(tidy(row.cell(column)).into_owned()).filter(|group| !group.is_empty());
        self.groups.set(cells, row, column, item, group).or_else(|trouble| {
            // A column that only sounds like groups, and may describe targets, must not stop the reading.
            let is_meant = ["group-column", "group-limit"].iter().any(|key| cells.reading.given(key).is_some());
            self.columns.group = None;
            if is_meant { Err(trouble) } else { Ok(()) }
        })
    }

    pub fn finish(mut self, table: &Table, items: &[String]) -> Read<ItemFacts> {
        let costs = self
            .columns
            .cost
            .map(|_| self.costs.complete(table, items, "cost").map_err(|fault| fault.see("cost-column")));
        self.groups.0.resize(items.len(), None);
        let groups = self.columns.group.map(|_| self.groups.0.into_iter().map(Option::unwrap_or_default).collect());
        Ok(ItemFacts { costs: costs.transpose()?, groups })
    }
}
