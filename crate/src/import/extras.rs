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
pub(super) struct Values<T> {
    column: usize,
    /// The line of the first row that names each, or 0, and the value.
    entries: Vec<(usize, Option<T>)>,
}

/// What a table says of its items.
#[derive(Default)]
pub(super) struct ItemFacts {
    pub costs: Option<Vec<Decimal>>,
    pub groups: Option<Vec<String>>,
}

/// Gathers [`ItemFacts`] row by row.
pub(super) struct Gatherer {
    costs: Option<Values<Decimal>>,
    groups: Option<Values<String>>,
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
            if table.has_named(reading, Role::Cost) || columns.group.is_none() {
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
        let mut weights = Values::new(column, Vec::new());
        each_named(reading, &mut table, Role::TargetKey, targets, &mut |cells, row, target| {
            let weight = cells.amount(row, column)?;
            weights.set(cells, row, target, weight).map_err(Trouble::Fatal)
        })?;
        if own.is_some() {
            reading.note(format!("The weights in {} replace those of the main file.", table.part.name));
        }
        weights.complete(&table, targets, Role::Weight).map(Some)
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
    pub fn new(column: usize, entries: Vec<(usize, Option<T>)>) -> Self {
        Self { column, entries }
    }

    fn set(&mut self, cells: &Cells, row: &Row, index: usize, value: Option<T>) -> Read<()> {
        self.entries.resize_with(self.entries.len().max(index + 1), || (0, None));
        match (&self.entries[index], value) {
            ((line, Some(known)), Some(value)) if *known != value => {
                return Err(cells.fault(
                    row,
                    self.column,
                    &format!("differs from what line {line} gives the same name"),
                ));
            }
            ((_, None), value) => self.entries[index] = (row.line, value),
            _ => {}
        }
        Ok(())
    }

    pub fn complete(mut self, table: &Table, labels: &[String], role: Role) -> Read<Vec<T>> {
        self.entries.resize_with(labels.len(), || (0, None));
        let mut lacking = self.entries.iter().zip(labels).filter(|(entry, _)| entry.1.is_none());
        let Some((&(line, _), label)) = lacking.next() else {
            return Ok(self.entries.into_iter().filter_map(|entry| entry.1).collect());
        };
        let more = match lacking.count() {
            0 => String::new(),
            others => format!(", nor for {}", counted(others, "other")),
        };
        let place = if line == 0 { table.part.name.clone() } else { table.place(line, self.column) };
        Err(Fault::new(place, format!("there is no {} for {}{more}", role.noun(), quoted(label))).see(role.option()))
    }
}

impl Gatherer {
    fn new(ItemColumns { cost, group }: ItemColumns) -> Self {
        Self {
            costs: cost.map(|column| Values::new(column, Vec::new())),
            groups: group.map(|column| Values::new(column, Vec::new())),
        }
    }

    /// For the columns of costs and groups that a main table has.
    pub fn claim(reading: &mut Reading, table: &mut Table) -> Read<Self> {
        let (cost, group) = (table.claim(reading, Role::Cost, None)?, table.claim(reading, Role::Group, None)?);
        Ok(Self::new(ItemColumns { cost, group }))
    }

    /// Apart from [`Self::keep`], so that a row that cannot be read adds no item.
    pub fn read(&self, cells: &mut Cells, row: &Row) -> Result<Option<Decimal>, Trouble> {
        self.costs.as_ref().map_or(Ok(None), |costs| cells.cost(row, costs.column))
    }

    pub fn keep(&mut self, cells: &mut Cells, row: &Row, item: usize, cost: Option<Decimal>) -> Result<(), Trouble> {
        if let Some(costs) = &mut self.costs {
            costs.set(cells, row, item, cost).map_err(|fault| Trouble::Fatal(fault.see("cost-column")))?;
        }
        let Some(groups) = &mut self.groups else { return Ok(()) };
        let group = Some(tidy(row.cell(groups.column)).into_owned()).filter(|group| !group.is_empty());
        let Err(fault) = groups.set(cells, row, item, group) else { return Ok(()) };
        if ["group-column", "group-limit"].iter().any(|key| cells.reading.given(key).is_some()) {
            return Err(Trouble::Fatal(fault.see("group-column")));
        }
        // A column that only sounds like groups may describe the targets, and must not stop the reading.
        cells.reading.note("An item's rows give different groups, so there are no groups.");
        self.groups = None;
        Ok(())
    }

    pub fn finish(self, table: &Table, items: &[String]) -> Read<ItemFacts> {
        let costs = self.costs.map(|costs| costs.complete(table, items, Role::Cost)).transpose()?;
        let groups = self.groups.map(|groups| {
            let names = groups.entries.into_iter().map(|entry| entry.1.unwrap_or_default());
            names.chain(std::iter::repeat(String::new())).take(items.len()).collect()
        });
        Ok(ItemFacts { costs, groups })
    }
}
