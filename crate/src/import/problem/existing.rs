//! A file of the sites that are open already: points, which become items, or the names of items.

use std::collections::{HashMap, HashSet};

use super::point_rows::{self, Columns, Places};
use super::values::{Gatherer, ItemColumns};
use super::wording;
use crate::import::headers::{Role, has_word, is_known_header};
use crate::import::labels::{self, tidy};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::roles::coordinates::{self, Coordinates};
use crate::import::roles::names::Naming;
use crate::import::source::Part;
use crate::import::table::{Table, Trouble};
use crate::import::text::{counted, numbered_lines, quoted};
use crate::model::{Metric, OwnColumn, Side};

const ROLE: &str = "existing sites";
const KEY: &str = "existing";

/// What a file of existing sites says, row by row.
#[derive(Default)]
pub struct Existing {
    pub items: Vec<usize>,
    /// How many of those come after the candidates.
    pub added: usize,
    pub capacities: Vec<Option<f64>>,
    pub columns: Vec<OwnColumn>,
}

pub fn has_points(reading: &Reading, part: &Part) -> bool {
    let is_bare = |table: &Table| !table.has_header() && table.numeric == [true; 2];
    Table::open(&mut reading.trial(), part, ROLE)
        .is_ok_and(|table| coordinates::has_points(reading, &table) || is_bare(&table))
}

/// Adds the points to the sites. One with a candidate's name and place is that candidate.
pub fn add_points(
    reading: &mut Reading,
    part: &Part,
    (demand, metric): (Option<&Coordinates>, Metric),
    sites: &mut Places,
) -> Read<Existing> {
    let capacity_header =
        wording::header(reading, Role::Capacity).or(reading.given("capacity-column")).map(String::from);
    let mut table = Table::open(reading, part, ROLE)?;
    let coordinates = Coordinates::of_sites(reading, &mut table)?;
    demand.map_or(Ok(()), |demand| coordinates.check_beside(demand, metric, reading, &part.name))?;
    let capacity = capacity_header
        .filter(|_| reading.is_set("capacity-column"))
        .and_then(|header| table.find(&header).filter(|_| !header.starts_with('#')).or(table.guess(Role::Capacity)));
    capacity.inspect(|&column| table.assign(reading, column, Role::Capacity));
    let (naming, gatherer) =
        (Naming::guess(reading, &mut table), Gatherer::new(ItemColumns { capacity, ..ItemColumns::default() }));
    let columns = Columns { side: Side::Items, naming, weight: None, gatherer: Some(gatherer) };
    let rows = point_rows::read(reading, &mut table, (&coordinates, metric), columns)?;

    let (candidates, index) = (sites.names.len(), labels::index(&sites.names));
    let (mut more, mut taken) = (Places::default(), HashSet::new());
    let mut add = |(name, point): (String, [f64; 2])| match index.get(&*name) {
        Some(&item) if sites.points[item] == point && taken.insert(item) => item,
        known => {
            more.names.push(if known.is_some() { format!("{name} (existing)") } else { name });
            more.points.push(point);
            candidates + more.points.len() - 1
        }
    };
    let items: Vec<_> = rows.places.names.into_iter().zip(rows.places.points).map(&mut add).collect();
    let added = more.names.len();
    sites.names.append(&mut more.names);
    sites.points.append(&mut more.points);
    Ok(Existing { items, added, capacities: rows.facts.capacities.unwrap_or_default(), columns: rows.columns })
}

/// The items that the file names: one on each line, or in a column of a table.
pub fn by_name(reading: &mut Reading, part: &Part, labels: &[String]) -> Read<Existing> {
    let index = labels::index(labels);
    let lines = numbered_lines(part.text()).map(|(line, text)| (line, bare(text))).filter(|line| !line.1.is_empty());
    let lines: Vec<_> = lines.collect();
    let find = |name: &str| index.get(&*tidy(name)).copied();
    let is_table =
        Table::open(&mut reading.trial(), part, ROLE).is_ok_and(|table| table.width > 1 && !table.is_spaced());
    let mut items = Vec::new();
    if is_table && !lines.iter().any(|line| find(&line.1).is_some()) {
        return in_a_table(reading, part, &index).map(|items| Existing { items, ..Existing::default() });
    }
    // Below the first line, only a usual header shows that what is above it is a title, and no misspelt site.
    let is_header =
        |place: usize, name: &str| is_known_header(name) || (place == 0 && has_word(name, "existing name id"));
    let unknown_at_top = lines[..lines.len().saturating_sub(1)].iter().take_while(|line| find(&line.1).is_none());
    let header = unknown_at_top.enumerate().filter(|(place, line)| is_header(*place, &line.1)).map(|it| it.0).last();
    for (place, (line, name)) in lines.iter().enumerate() {
        match find(name) {
            Some(item) => items.push(item),
            None if name.starts_with("# ") => reading.leave_out(&part.name, *line, "a comment"),
            None if Some(place) == header => reading.leave_out(&part.name, *line, "a header"),
            None if Some(place) < header => reading.leave_out(&part.name, *line, "above the header"),
            None => return Err(unknown(part.place(*line), name)),
        }
    }
    reading.note(format!("{} names {}.", part.name, counted(items.len(), "existing site")));
    Ok(Existing { items, ..Existing::default() })
}

/// A line as the one cell that a spreadsheet saved.
fn bare(line: &str) -> String {
    let cell = line.trim().trim_end_matches([',', ';']).trim_end();
    let inside = cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(cell.into(), |inside| inside.replace("\"\"", "\"").trim().into())
}

fn in_a_table(reading: &mut Reading, part: &Part, index: &foldhash::HashMap<&str, usize>) -> Read<Vec<usize>> {
    let mut table = Table::open(reading, part, ROLE)?;
    let find = |name: &str| index.get(&*tidy(name)).copied();
    let matches: HashMap<_, _> = (0..table.width.min(100))
        .map(|column| (column, table.sample.iter().filter(|row| find(row.cell(column)).is_some()).count()))
        .collect();
    // A column that only counts the rows would match numbered items by chance.
    let likelihood = |&column: &usize| {
        (
            matches[&column],
            table.is_called(column, |name| Role::Item.fit(name).is_some()),
            !table.counts_up(column),
            !column,
        )
    };
    let column = (0..matches.len()).max_by_key(likelihood).unwrap_or(0);
    table.assign(reading, column, Role::ItemKey);
    reading.note(format!("In {}, {} names the existing sites.", part.name, table.mention(column)));
    // Among words alone, a first row is easily taken for a header.
    let mut items: Vec<_> = table.name(column).and_then(find).into_iter().collect();
    table.each_row(reading, &mut |cells, row| {
        let name = cells.label(row, column)?;
        items.push(find(name).ok_or_else(|| Trouble::Fatal(unknown(table.place(row.line, column), name)))?);
        Ok(())
    })?;
    Ok(items)
}

fn unknown(place: String, name: &str) -> Fault {
    let cause =
        format!("no item is called {}, or several are; a site that is no candidate needs its distances", quoted(name));
    Fault::new(place, cause).see(KEY)
}

impl Existing {
    /// Gives the added items their cells in the columns of the same name, or in new ones.
    pub fn add_columns(&self, columns: &mut Vec<OwnColumn>, candidates: usize) {
        for own in self.columns.iter().filter(|own| own.holds.is_none() && self.added > 0) {
            let known = columns.iter().position(|other| other.name == own.name && other.of != Side::Targets);
            let place = known.unwrap_or_else(|| {
                columns.push(OwnColumn::new(&own.name, Side::Items, Default::default()));
                columns.len() - 1
            });
            let added = self.items.iter().enumerate().filter(|&(_, &item)| item >= candidates);
            added.for_each(|(row, &item)| columns[place].cells.set(item, own.cells.get(row)));
        }
    }
}
