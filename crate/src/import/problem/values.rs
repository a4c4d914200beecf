//! Costs, groups, capacities and whether a site exists: values that an item's rows may repeat but not contradict.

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
    pub capacity: Option<usize>,
    pub existing: Option<usize>,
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
    pub capacities: Option<Vec<Option<f64>>>,
    /// The items that are open already.
    pub existing: Option<Vec<usize>>,
}

/// What one row says of its item.
#[derive(Default)]
pub struct RowFacts {
    cost: Option<Decimal>,
    capacity: Option<f64>,
    is_open: Option<bool>,
}

impl ItemFacts {
    pub fn or(self, other: Self) -> Self {
        Self {
            costs: self.costs.or(other.costs),
            groups: self.groups.or(other.groups),
            capacities: self.capacities.or(other.capacities),
            existing: self.existing.or(other.existing),
        }
    }
}

/// Gathers [`ItemFacts`] row by row.
pub struct Gatherer {
    costs: Option<Values<Decimal>>,
    groups: Option<Values<String>>,
    capacities: Option<Values<f64>>,
    existing: Option<Values<bool>>,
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

    fn into_list(self) -> impl Iterator<Item = Option<T>> {
        self.entries.into_iter().map(|entry| entry.1)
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
    pub fn new(ItemColumns { cost, group, capacity, existing }: ItemColumns) -> Self {
        Self {
            costs: cost.map(|column| Values::new(column, Vec::new())),
            groups: group.map(|column| Values::new(column, Vec::new())),
            capacities: capacity.map(|column| Values::new(column, Vec::new())),
            existing: existing.map(|column| Values::new(column, Vec::new())),
        }
    }

    /// Keeps guesses away from a table's capacities and marks of existing sites, named or not.
    pub fn reserve(reading: &mut Reading, table: &mut Table) {
        table.reserve(reading, &[Role::Capacity, Role::Existing]);
        table.hold_back(reading, &table.unasked(reading));
    }

    /// For the columns that a main table has.
    pub fn claim(reading: &mut Reading, table: &mut Table) -> Read<Self> {
        let mut named = |role: Role| {
            if reading.is_offered(role.option()) { Ok(None) } else { table.claim_as(reading, role, None) }
        };
        let (capacity, existing) = (named(Role::Capacity)?, named(Role::Existing)?);
        let (cost, group) = (table.claim(reading, Role::Cost, None)?, table.claim(reading, Role::Group, None)?);
        Ok(Self::new(ItemColumns { cost, group, capacity, existing }))
    }

    /// Apart from [`Self::keep`], so that a row that cannot be read adds no item.
    pub fn read(&self, cells: &mut Cells, row: &Row) -> Result<RowFacts, Trouble> {
        let is_open = self.existing.as_ref().map_or(Ok(None), |marks| cells.is_open(row, marks.column))?;
        let capacity = self.capacities.as_ref().map_or(Ok(None), |amounts| cells.amount(row, amounts.column))?;
        let cost = self.costs.as_ref().map_or(Ok(None), |costs| cells.cost(row, costs.column))?;
        Ok(RowFacts { cost, capacity, is_open })
    }

    pub fn keep(&mut self, cells: &mut Cells, row: &Row, item: usize, facts: RowFacts) -> Result<(), Trouble> {
        let see = |role: Role| move |fault: Fault| Trouble::Fatal(fault.see(role.option()));
        if let Some(costs) = &mut self.costs {
            costs.set(cells, row, item, facts.cost).map_err(see(Role::Cost))?;
        }
        if let Some(capacities) = &mut self.capacities {
            capacities.set(cells, row, item, facts.capacity).map_err(see(Role::Capacity))?;
        }
        if let Some(marks) = &mut self.existing {
            marks.set(cells, row, item, facts.is_open).map_err(see(Role::Existing))?;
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

    /// An existing site needs no cost. `open` has those that are known from elsewhere.
    pub fn finish_beside(mut self, table: &Table, items: &[String], open: &[usize]) -> Read<ItemFacts> {
        let marks = self.existing.map(|marks| marks.into_list().enumerate().filter(|mark| mark.1 == Some(true)));
        let existing: Option<Vec<_>> = marks.map(|marks| marks.map(|mark| mark.0).collect());
        if let Some(costs) = &mut self.costs {
            costs.entries.resize(items.len(), (0, None));
            let open = existing.iter().flatten().chain(open).filter(|&&item| item < items.len());
            open.for_each(|&item| _ = costs.entries[item].1.get_or_insert_default());
        }
        let costs = self.costs.map(|costs| costs.complete(table, items, Role::Cost)).transpose()?;
        let groups = self.groups.map(|groups| {
            let names = groups.into_list().map(Option::unwrap_or_default);
            names.chain(std::iter::repeat(String::new())).take(items.len()).collect()
        });
        Ok(ItemFacts { costs, groups, capacities: self.capacities.map(|list| list.into_list().collect()), existing })
    }

    pub fn finish(self, table: &Table, items: &[String]) -> Read<ItemFacts> {
        self.finish_beside(table, items, &[])
    }
}
