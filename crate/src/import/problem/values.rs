//! Costs and groups: values that an item's rows may repeat but not contradict.

use crate::import::headers::Role;
use crate::import::labels::tidy;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::table::{Cells, Row, Table, Trouble};
use crate::import::text::{counted, quoted};
use crate::model::Decimal;

/// Where a table has what it knows of items.
#[derive(Clone, Copy, Default)]
pub struct ItemColumns {
    pub cost: Option<usize>,
    pub group: Option<usize>,
}

/// One value for each item or target, which its rows may repeat but not contradict.
pub struct Values<T> {
    column: usize,
    /// The line of the first row that names each, or 0, and the value.
    entries: Vec<(usize, Option<T>)>,
}

/// What a table says of its items.
#[derive(Default)]
pub struct ItemFacts {
    pub costs: Option<Vec<Decimal>>,
    pub groups: Option<Vec<String>>,
}

/// Gathers [`ItemFacts`] row by row.
pub struct Gatherer {
    costs: Option<Values<Decimal>>,
    groups: Option<Values<String>>,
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
    pub fn new(ItemColumns { cost, group }: ItemColumns) -> Self {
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
