//! A matrix with a cell for each item and target, in either orientation, with or without names, weights and costs.

use super::network;
use crate::import::draft::Draft;
use crate::import::extras::{Extras, Gatherer, ItemFacts};
use crate::import::labels::{distinct, numbered};
use crate::import::links::{self, COVERAGE, DECAY, FACILITY, Goal, INFLUENCE, Links, MEDIAN, OWN_UNITS};
use crate::import::reading::{Read, Reading, counted, quoted};
use crate::import::table::{Cells, Role, Row, Table, Trouble, is_serial, key, words};
use crate::import::{Fault, detect, number};
use crate::model::limits;

/// What people put in a cell for yes and no.
pub(in crate::import) fn tick(cell: &str) -> Option<f64> {
    let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_any(&["x", "y", "yes", "true", "✓", "✔"]) {
        Some(1.0)
    } else {
        is_any(&["n", "no", "false"]).then_some(0.0)
    }
}

/// The cells, by item and target, and what stands in the margins.
pub(super) struct Grid {
    pub links: Links,
    pub items: Vec<String>,
    pub targets: Vec<String>,
    pub weights: Option<Vec<f64>>,
    pub facts: ItemFacts,
}

pub(in crate::import) fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    table.is_matrix = true;
    let label = label_column(reading, &mut table)?;
    let corner = label.and_then(|column| table.name(column)).unwrap_or("");
    let is_distance =
        |word: &String| word == "dist" || ["dists", "distan", "distmat"].iter().any(|start| word.starts_with(start));
    let says_distance = Role::Distance.fit(corner).is_some() || words(&table.part.name).iter().any(is_distance);
    let is_in_distances = match reading.given("objective") {
        Some("p-median" | "decay") => true,
        Some("influence") => false,
        _ => !detect::wants_network(reading) && (says_distance || reading.given("radius").is_some()),
    };
    let values = [("benefits", "Benefits, probabilities or marks"), ("distances", "Distances")];
    let is_in_distances = reading.choice("values", &values, values[usize::from(is_in_distances)].0)? == "distances";
    if is_in_distances {
        reading.assume("values", "The cells are distances.");
    }
    let grid = grid(reading, &mut table, label, is_in_distances)?;
    pose(reading, grid, is_in_distances, extras)
}

pub(super) fn pose(reading: &mut Reading, grid: Grid, is_in_distances: bool, extras: &mut Extras) -> Read<Draft> {
    if detect::wants_network(reading) {
        return network::of_matrix(reading, grid, extras);
    }
    let goal = if is_in_distances {
        let name = reading.choose("objective", &[links::WITHIN, DECAY, MEDIAN], Goal::name_for_distances(reading))?;
        let sample: Vec<_> = grid.links.numbers().take(10_000).collect();
        Goal::Distances(links::service(reading, name, &|reading| links::radius(reading, &sample))?)
    } else {
        goal_of_cells(reading, &grid)?
    };
    let weights = extras.weights(reading, &grid.targets, grid.weights)?;
    Ok(Draft { facts: grid.facts, ..grid.links.pose(reading, (goal, OWN_UNITS), (grid.items, grid.targets), weights)? })
}

fn goal_of_cells(reading: &mut Reading, grid: &Grid) -> Read<Goal> {
    let is_bits = grid.links.numbers().all(|number| number == 1.0);
    let largest = grid.links.numbers().fold(0.0, f64::max);
    let is_sparse = 2 * (grid.links.numbers().count() as u64) < grid.items.len() as u64 * grid.targets.len() as u64;
    let (default, why) = if is_bits {
        (COVERAGE.0, "Every cell is 0 or 1, so this is coverage.")
    } else if largest <= 1.0 && is_sparse && grid.weights.is_none() {
        (INFLUENCE.0, "Most cells are 0 and none is above 1, so they are probabilities of influence.")
    } else {
        (FACILITY.0, "The cells are benefits, of which each target gets the best.")
    };
    let mut choices = vec![COVERAGE, FACILITY, INFLUENCE];
    if grid.items.len() == grid.targets.len() {
        choices.extend(network::OBJECTIVES);
    }
    let name = reading.choice("objective", &choices, default)?;
    reading.assume("objective", why);
    if name == COVERAGE.0 && !is_bits {
        reading.note("An item covers a target wherever their cell is above 0.");
    }
    if name == INFLUENCE.0 && largest > 1.0 {
        return Err(Fault::of_option(
            "objective",
            format!("influence needs probabilities, but a cell holds {largest}"),
        ));
    }
    Ok(if name == COVERAGE.0 {
        Goal::Cover
    } else if name == INFLUENCE.0 {
        Goal::Influence
    } else {
        Goal::Benefit
    })
}

fn label_column(reading: &mut Reading, table: &mut Table) -> Read<Option<usize>> {
    let is_names = |column: usize| {
        let is_words = !table.numeric[column]
            && table.all_cells(column, &|_| true)
            && !table.all_cells(column, &|cell| tick(cell).is_some());
        let fits = |name: &str| {
            is_serial(name)
                || [Role::Name, Role::Item, Role::Target, Role::Distance].iter().any(|role| role.fit(name).is_some())
        };
        is_words
            || (table.has_header() && table.name(column).is_none_or(|name| fits(name) || name.contains(['/', '\\'])))
    };
    let first = table.free().next().filter(|&column| is_names(column));
    let is_words = |&column: &usize| {
        !table.numeric[column] && table.name(column).is_none_or(|name| Role::Group.fit(name).is_none())
    };
    let elsewhere = table.free().filter(is_words).find(|&column| is_names(column) && !table.repeats(column));
    // R and pandas number the rows under no header, beside their names.
    let is_index = |column: usize| elsewhere.is_some() && table.numeric[column] && table.name(column).is_none();
    table.claim_as(reading, Role::RowLabel, first.filter(|&column| !is_index(column)).or(elsewhere))
}

/// A row that holds the columns' weights or costs, by its name.
fn margin(label: &str) -> Option<Role> {
    [Role::Weight, Role::Cost].into_iter().find(|role| role.fits_well(label))
}

fn are_rows_items(reading: &mut Reading, table: &Table, label: Option<usize>) -> Read<bool> {
    let corner = label.and_then(|column| table.name(column)?.split(['/', '\\']).next()).unwrap_or("");
    let has_margin =
        |role| label.is_some_and(|column| table.sample.iter().any(|row| margin(row.cell(column)) == Some(role)));
    let has_column = |role: Role| !reading.is_offered(role.option()) && table.has(reading, role);
    let default = if has_column(Role::Cost) || has_margin(Role::Weight) {
        true
    } else if has_column(Role::Weight) || has_margin(Role::Cost) || Role::Target.fit(corner).is_some() {
        false
    } else {
        // As in a table of "Customer 1" and "Customer 2" by "Site 1" and "Site 2".
        let hint =
            |name: &str| i8::from(Role::Item.by_word(name).is_some()) - i8::from(Role::Target.by_word(name).is_some());
        let across = table.free().filter(|&column| table.numeric[column]).filter_map(|column| table.name(column));
        let down = label.iter().flat_map(|&column| table.sample.iter().map(move |row| row.cell(column)));
        let (across, down) = (across.take(2).map(hint).sum::<i8>() / 2, down.take(2).map(hint).sum::<i8>() / 2);
        let has_items_across = across > down + hint(corner);
        // An edge goes from its row to its column.
        detect::wants_network(reading) || (label.is_some() && !has_items_across)
    };
    let rows_are_items = choose_axis(reading, default)?;
    let says_items = ["item", "items", "set", "candidate", "facility"].contains(&key(corner).as_str());
    if let Some(column) =
        table.guess(Role::Weight).filter(|_| says_items && !default && reading.given("items-are").is_none())
    {
        let cause = "the rows are items, but weights belong to targets; name this column as the cost, or say which way round the matrix is";
        return Err(Fault::new(format!("{}, {}", table.part.name, table.mention(column)), cause).see("items-are"));
    }
    Ok(rows_are_items)
}

/// Whether the rows are the items.
pub(super) fn choose_axis(reading: &mut Reading, default: bool) -> Read<bool> {
    let axes = [("columns", "Columns"), ("rows", "Rows")];
    let rows_are_items = reading.choice("items-are", &axes, axes[usize::from(default)].0)? == "rows";
    let (items, targets) = if rows_are_items { ("row", "column") } else { ("column", "row") };
    reading.assume("items-are", format!("Each {items} is an item, and each {targets} a target."));
    Ok(rows_are_items)
}

/// A bare matrix starts with weights if its first row has another length than the rest, or is alone in not being 0 or 1.
fn starts_with_weights(reading: &mut Reading, table: &Table) -> Read<bool> {
    let is_bits = |row: &Row| {
        row.cells.iter().all(|cell| number::parse(cell).is_none_or(|number| matches!(number.value(false), 0.0 | 1.0)))
    };
    let (first, rest) = (&table.sample[0], &table.sample[1..]);
    let is_other = first.width() != table.width && rest.iter().all(|row| row.width() == table.width);
    let default = rest.len() > 1 && rest.iter().all(is_bits) && (is_other || !is_bits(first));
    let choices = [("cells", "Cells, like the others"), ("weights", "The targets' weights")];
    let is_weights = reading.choice("first-row", &choices, choices[usize::from(default)].0)? == "weights";
    if is_weights {
        reading.assume("first-row", "The first row holds the targets' weights.");
    }
    Ok(is_weights)
}

/// Zeros are kept only among distances, where an empty cell is no pair.
fn grid(reading: &mut Reading, table: &mut Table, label: Option<usize>, keeps_zeros: bool) -> Read<Grid> {
    let rows_are_items = are_rows_items(reading, table, label)?;
    let has_weight_row = !table.has_header() && label.is_none() && starts_with_weights(reading, table)?;
    let mut gatherer = if rows_are_items && table.has_header() { Some(Gatherer::claim(reading, table)?) } else { None };
    let weight = if !rows_are_items && table.has_header() { table.claim(reading, Role::Weight, None)? } else { None };
    let is_cells = |&column: &usize| {
        let is_words = table.all_cells(column, &|cell| number::parse(cell).is_none() && tick(cell).is_none());
        let is_margin = |name: &str| {
            is_serial(name) || ["total", "sum", "cost", "costs", "weight", "weights"].contains(&key(name).as_str())
        };
        !is_words && !table.name(column).map_or(column == 0 && table.has_header() && label.is_some(), is_margin)
    };
    // Without a header, a column that is blank as far as the sample goes still has its place.
    let unnamed = table.free().next().unwrap_or(table.width)..table.width;
    let columns: Vec<_> = match table.has_header() {
        true => table.free().filter(is_cells).collect(),
        false => unnamed.filter(|&column| Some(column) != label).filter(is_cells).collect(),
    };
    if columns.is_empty() {
        return Err(Fault::new(&table.part.name, "no column holds numbers").see("kind"));
    }
    columns.iter().for_each(|&column| table.assign(reading, column, Role::Values));
    table.note_unused(reading);
    let (table, name) = (&*table, &table.part.name);

    let (mut links, mut row_names, mut blanks) = (Links::default(), Vec::new(), 0);
    let (mut weights, mut costs, mut numbers) = (None::<Vec<_>>, None, Vec::new());
    table.each_row(reading, &mut |cells, row| {
        if has_weight_row && row.line == table.sample[0].line {
            weights = Some(margin_row(cells, row, columns[0]..row.width(), Cells::amount)?);
            return Ok(());
        }
        if table.is_ragged(row) || row.width() > table.width {
            return Err(table.ragged(row));
        }
        let row_name = label.map(|column| cells.label(row, column)).transpose()?;
        if let Some((role, column)) = row_name.and_then(margin).zip(label) {
            let fault = |cause| Trouble::Fatal(cells.fault(row, column, cause).see("items-are"));
            if rows_are_items == (role == Role::Weight) {
                if if rows_are_items { weights.is_some() } else { costs.is_some() } {
                    return Err(fault("starts a second row of weights or costs; rename it, or leave one out"));
                }
                let what = if rows_are_items { "the targets' weights" } else { "the items' costs" };
                cells.reading.note(format!("The row {} holds {what}.", quoted(row.cell(column))));
                if rows_are_items {
                    weights = Some(margin_row(cells, row, columns.iter().copied(), Cells::amount)?);
                } else {
                    costs = Some(margin_row(cells, row, columns.iter().copied(), Cells::cost)?);
                }
                return Ok(());
            }
            // Costs and weights lie across each other. A name such as Price or Pop may be just a name.
            if key(row.cell(column)).trim_end_matches('s') == role.noun() {
                return Err(fault("lies the wrong way: costs go with the items, and weights with the targets"));
            }
        }
        numbers.clear();
        for &column in &columns {
            numbers.push(cell(cells, row, column)?);
        }
        let cost = gatherer.as_ref().map(|gatherer| gatherer.read(cells, row)).transpose()?.flatten();
        if let Some(column) = weight {
            let amount = margin_cell(cells, row, column, Cells::amount)?;
            weights.get_or_insert_default().push(amount);
        }
        let at = row_names.len();
        limits::check_size(name, if rows_are_items { at as u64 + 1 } else { 0 }, at as u64 + 1, 0)?;
        row_names.push(row_name.map_or_else(|| (at + 1).to_string(), String::from));
        blanks += numbers.iter().filter(|number| number.is_none()).count();
        for (other, number) in numbers.iter().enumerate().filter_map(|(other, number)| Some((other, (*number)?))) {
            if number > 0.0 || keeps_zeros {
                let (item, target) = if rows_are_items { (at, other) } else { (other, at) };
                links.push(name, item, target, number)?;
            }
        }
        gatherer.as_mut().map_or(Ok(()), |gatherer| gatherer.keep(cells, row, at, cost))
    })?;
    if blanks > 0 {
        let meaning = if keeps_zeros { "out of reach" } else { "0" };
        reading.note(format!("A cell with no number counts as {meaning}: {}.", counted(blanks, "cell")));
    }
    let column_names = match table.has_header() {
        true => {
            columns.iter().map(|&column| table.name(column).map_or_else(|| table.title(column), String::from)).collect()
        }
        false => numbered(columns.len()),
    };
    let (row_names, column_names) = (distinct(reading, row_names), distinct(reading, column_names));
    let (items, targets) = if rows_are_items { (row_names, column_names) } else { (column_names, row_names) };
    if let Some(count) = weights.as_ref().map(Vec::len).filter(|&count| count != targets.len()) {
        let cause = format!("the row has {} for {}", counted(count, "weight"), counted(targets.len(), "target"));
        return Err(Fault::new(table.part.place(table.sample[0].line), cause).see("first-row"));
    }
    let mut facts = gatherer.map(|gatherer| gatherer.finish(table, &items)).transpose()?.unwrap_or_default();
    facts.costs = facts.costs.or(costs);
    Ok(Grid { links, items, targets, weights, facts })
}

pub(super) fn cell(cells: &mut Cells, row: &Row, column: usize) -> Result<Option<f64>, Trouble> {
    tick(row.cell(column)).map_or_else(|| cells.amount(row, column), |mark| Ok(Some(mark)))
}

type Reader<'t, 'r, T> = fn(&mut Cells<'t, 'r>, &Row, usize) -> Result<Option<T>, Trouble>;

fn margin_row<'t, 'r, T>(
    cells: &mut Cells<'t, 'r>,
    row: &Row,
    columns: impl Iterator<Item = usize>,
    read: Reader<'t, 'r, T>,
) -> Result<Vec<T>, Trouble> {
    columns.map(|column| margin_cell(cells, row, column, read)).collect()
}

/// A weight or a cost, which cannot be left empty as a cell of the matrix can.
fn margin_cell<'t, 'r, T>(
    cells: &mut Cells<'t, 'r>,
    row: &Row,
    column: usize,
    read: Reader<'t, 'r, T>,
) -> Result<T, Trouble> {
    read(cells, row, column)?.ok_or_else(|| Trouble::Fatal(cells.fault(row, column, "is no weight or cost")))
}
