//! A matrix with a cell for each item and target, in either orientation, with or without names, weights and costs.

use super::format::{Fit, Format, Reader, names_any};
use crate::import::headers::{Role, is_known_header, is_serial, key, sounds_like_travel, words};
use crate::import::labels::{distinct, numbered};
use crate::import::number;
use crate::import::preview::{Answer, Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph;
use crate::import::problem::grid::{self, Grid};
use crate::import::problem::links::Links;
use crate::import::problem::own_columns::Keeper;
use crate::import::problem::values::Gatherer;
use crate::import::reading::{Read, Reading};
use crate::import::roles::{degrees, ends};
use crate::import::table::{Cells, Row, Table, Trouble};
use crate::import::text::{counted, is_among, quoted};
use crate::model::{Side, limits};

pub const FORMAT: Format = Format { kind: Kind::Matrix, title: "Matrix", reader: Reader::Table(fit, read) };

fn fit(reading: &Reading, table: &Table) -> Fit {
    let names_long = names_any(
        reading,
        &["item-column", "target-column", "distance-column", "probability-column", "benefit-column"],
    );
    let columns: Vec<_> = table.free().collect();
    if names_long || columns.len() < 3 {
        return Fit::No;
    }
    if has_same_names_both_ways(table, &columns) {
        return Fit::Sure;
    }
    let has_both = |one, other| table.has(reading, one) && table.has(reading, other);
    let has_ends = table.guess(Role::From).is_some() && table.guess(Role::To).is_some();
    if has_both(Role::Item, Role::Target) || has_ends || ends::lists_pairs(reading, table) {
        return Fit::No;
    }
    let is_timed = columns.len() == 4 && table.all_cells(columns[3], &|cell| (9..=10).contains(&cell.len()));
    let columns = &columns[usize::from(numbers_named_rows(table, &columns))..];
    let is_id = |column: usize| !table.numeric[column] || table.is_whole(column);
    let is_bits = |column: usize| {
        // The first row may be weights.
        table.sample.len() > 1
            && table.sample[1..].iter().all(|row| matches!(row.cell(column), "0" | "1" | "0.0" | "1.0"))
    };
    let is_cells = |column: usize| {
        table.numeric[column]
            || !table.all_cells(column, &|_| true)
            || table.all_cells(column, &|cell| number::tick(cell).is_some())
    };
    let cells = columns[1..].iter().filter(|&&column| is_cells(column)).count();
    let has_row_names = (table.has_header() || !table.numeric[columns[0]]) && !table.repeats(columns[0]);
    let starts_with_ids = is_id(columns[0]) && is_id(columns[1]) && !columns[..3].iter().all(|&column| is_bits(column));
    let is_bare = !table.has_header() && table.comments.is_empty() && table.numeric[columns[0]] && !is_timed;
    let is_narrow = columns.len() <= if is_bare { 3 } else { 4 } && starts_with_ids && !has_row_names;
    Fit::maybe_if(
        names_any(reading, &["items-are", "values", "first-row", "label-column"])
            || (graph::is_wanted(reading) && is_symmetric(table))
            || (cells + 2 >= columns.len() && is_cells(columns[1]) && !is_narrow),
    )
}

/// Whether the headers are the rows' names, whatever else they may sound like.
fn has_same_names_both_ways(table: &Table, columns: &[usize]) -> bool {
    let is_row = |column: &&usize| table.sample.iter().any(|row| Some(row.cell(columns[0])) == table.name(**column));
    let headers = &columns[1..columns.len().min(20)];
    headers.iter().filter(is_row).count() * 5 >= headers.len() * 4
        && headers.iter().all(|&column| table.numeric[column])
        && !table.repeats(columns[0])
}

/// Whether the rows are numbered and then named, with cells under headers that we do not know.
fn numbers_named_rows(table: &Table, columns: &[usize]) -> bool {
    let is_cells =
        |&&column: &&usize| table.numeric[column] && table.name(column).is_some_and(|name| !is_known_header(name));
    table.has_header()
        && table.name(columns[0]).is_none_or(is_serial)
        && table.numeric[columns[0]]
        && !table.numeric[columns[1]]
        && !table.repeats(columns[0])
        && !table.repeats(columns[1])
        && columns[2..].iter().filter(is_cells).count() > 1
}

/// A network's matrix of three or four nodes could pass for a list of edges.
fn is_symmetric(table: &Table) -> bool {
    let (rows, size) = (&table.sample, table.width);
    let is_mirrored = |row: usize| (0..row).all(|column| rows[row].cell(column) == rows[column].cell(row));
    rows.len() == size && (0..size).all(|row| rows[row].cell(row).parse() == Ok(0.0) && is_mirrored(row))
}

fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    if reading.given("kind").is_none() {
        degrees::doubt_cells(&table)?;
        if !says_distances(&table, table.free().next().filter(|&column| !table.numeric[column])) {
            table.doubt_matrix(reading)?;
        }
    }
    table.is_matrix = true;
    let label = label_column(reading, &mut table)?;
    let values = [(false, ("benefits", "Benefits, probabilities or marks")), (true, ("distances", "Distances"))];
    let is_open = reading.given("objective") != Some("influence") && !graph::is_wanted(reading);
    let is_in_distances = grid::wants_distances(reading) || (is_open && says_distances(&table, label));
    let is_in_distances = reading.pick("values", &values, is_in_distances)?;
    if is_in_distances {
        reading.assume("values", "The cells are distances.");
    }
    let grid = cells(reading, &mut table, label, is_in_distances)?;
    let is_settled = is_in_distances || !is_open || reading.given("objective").or(reading.given("values")).is_some();
    if !is_settled && is_hollow(&grid) {
        let answers = vec![
            Answer::new("Distances to keep small", &[("values", "distances")]),
            Answer::new("Benefits", &[("values", "benefits")]),
            Answer::new("The edges of a network", &[("objective", "dominating-set")]),
        ];
        let question =
            "The matrix is square, with zeros along its diagonal. Are its cells distances, benefits or edges?";
        return Err(Fault::question(&table.part.name, question, answers));
    }
    grid::pose(reading, grid, is_in_distances, extras)
}

/// By the corner, the headers or the file's name, or by a cell that is out of reach.
fn says_distances(table: &Table, label: Option<usize>) -> bool {
    let says_so = |name: &str| Role::Distance.fit(name).is_some() || sounds_like_travel(name);
    let file = words(&table.part.name);
    let is_distance = |word: &String| {
        is_among("dist travel traveltime traveltimes drivetime durations", word)
            || ["dists", "distan", "distmat"].iter().any(|start| word.starts_with(start))
    };
    let mut headers = table.free().filter(|&column| table.numeric[column]).take(20).peekable();
    label.is_some_and(|column| table.is_called(column, says_so))
        || file.iter().any(is_distance)
        || table.sample.iter().any(|row| row.cells.iter().any(|cell| number::is_infinite(cell)))
        || headers.peek().is_some()
            && headers.all(|column| table.is_called(column, |name| Role::Distance.fit(name).is_some()))
}

/// Whether nothing gains from itself, though the same things are on both sides.
fn is_hollow(grid: &Grid) -> bool {
    let (size, cells) = (grid.items.len(), grid.links.numbers().count());
    let is_full = cells * 10 >= size * size.saturating_sub(1) * 9 && grid.links.numbers().any(|number| number != 1.0);
    size > 2
        && size == grid.targets.len()
        && grid.links.pairs().all(|(item, target, _)| item != target)
        && (is_full || (grid.items == grid.targets && grid.items != numbered(size)))
}

fn label_column(reading: &mut Reading, table: &mut Table) -> Read<Option<usize>> {
    let is_names = |column: usize| {
        let is_words = !table.numeric[column]
            && table.all_cells(column, &|_| true)
            && !table.all_cells(column, &|cell| number::tick(cell).is_some());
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
        graph::is_wanted(reading) || (label.is_some() && !has_items_across)
    };
    let rows_are_items = grid::choose_axis(reading, default)?;
    let says_items = ["item", "items", "set", "candidate", "facility"].contains(&key(corner).as_str());
    if let Some(column) =
        table.guess(Role::Weight).filter(|_| says_items && !default && reading.given("items-are").is_none())
    {
        let cause = "the rows are items, but weights belong to targets; name this column as the cost, or say which way round the matrix is";
        return Err(Fault::new(format!("{}, {}", table.part.name, table.mention(column)), cause).see("items-are"));
    }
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
fn cells(reading: &mut Reading, table: &mut Table, label: Option<usize>, keeps_zeros: bool) -> Read<Grid> {
    let rows_are_items = are_rows_items(reading, table, label)?;
    let has_weight_row = !table.has_header() && label.is_none() && starts_with_weights(reading, table)?;
    if rows_are_items {
        Gatherer::reserve(reading, table);
    }
    let mut gatherer = if rows_are_items && table.has_header() { Some(Gatherer::claim(reading, table)?) } else { None };
    let weight = if !rows_are_items && table.has_header() { table.claim(reading, Role::Weight, None)? } else { None };
    let is_cells = |&column: &usize| {
        let is_words = table.all_cells(column, &|cell| {
            number::parse(cell).is_none() && !number::is_infinite(cell) && number::tick(cell).is_none()
        });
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

    let (mut links, mut row_names, mut lines, mut blanks) = (Links::default(), Vec::new(), Vec::new(), 0);
    let (mut weights, mut costs, mut numbers) = (None::<Vec<_>>, None, Vec::new());
    let mut keeper = Keeper::new(table, if rows_are_items { Side::Items } else { Side::Targets });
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
        if !rows_are_items && row_name.is_some_and(|name| ["capacity", "existing"].contains(&key(name).as_str())) {
            return Err(Trouble::Unusable("it describes the items; give it as a column of a second table".into()));
        }
        numbers.clear();
        for &column in &columns {
            numbers.push(if keeps_zeros { cells.distance(row, column)? } else { cells.mark(row, column)? });
        }
        let facts = gatherer.as_ref().map(|gatherer| gatherer.read(cells, row)).transpose()?.unwrap_or_default();
        if let Some(column) = weight {
            let amount = margin_cell(cells, row, column, Cells::amount)?;
            weights.get_or_insert_default().push(amount);
        }
        let at = row_names.len();
        limits::check_size(name, if rows_are_items { at as u64 + 1 } else { 0 }, at as u64 + 1, 0)?;
        row_names.push(row_name.map_or_else(
            || if table.has_header() { table.part.line(row.line) } else { (at + 1).to_string() },
            String::from,
        ));
        lines.push(row.line);
        keeper.keep(row, at);
        blanks += numbers.iter().filter(|number| number.is_none()).count();
        for (other, number) in numbers.iter().enumerate().filter_map(|(other, number)| Some((other, (*number)?))) {
            if number > 0.0 || keeps_zeros {
                let (item, target) = if rows_are_items { (at, other) } else { (other, at) };
                links.push(name, item, target, number)?;
            }
        }
        gatherer.as_mut().map_or(Ok(()), |gatherer| gatherer.keep(cells, row, at, facts))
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
    let row_names = distinct(reading, row_names, &|at| table.part.line(lines[at]));
    let column_names = distinct(reading, column_names, &|at| format!("column {}", columns[at] + 1));
    let (items, targets) = if rows_are_items { (row_names, column_names) } else { (column_names, row_names) };
    if let Some(count) = weights.as_ref().map(Vec::len).filter(|&count| count != targets.len()) {
        let cause = format!("the row has {} for {}", counted(count, "weight"), counted(targets.len(), "target"));
        return Err(Fault::new(table.part.place(table.sample[0].line), cause).see("first-row"));
    }
    let mut facts = gatherer.map(|gatherer| gatherer.finish(table, &items)).transpose()?.unwrap_or_default();
    facts.costs = facts.costs.or(costs);
    Ok(Grid { links, items, targets, weights, facts, columns: keeper.finish(reading, table) })
}

type CellReader<'t, 'r, T> = fn(&mut Cells<'t, 'r>, &Row, usize) -> Result<Option<T>, Trouble>;

fn margin_row<'t, 'r, T>(
    cells: &mut Cells<'t, 'r>,
    row: &Row,
    columns: impl Iterator<Item = usize>,
    read: CellReader<'t, 'r, T>,
) -> Result<Vec<T>, Trouble> {
    columns.map(|column| margin_cell(cells, row, column, read)).collect()
}

/// A weight or a cost, which cannot be left empty as a cell of the matrix can.
fn margin_cell<'t, 'r, T>(
    cells: &mut Cells<'t, 'r>,
    row: &Row,
    column: usize,
    read: CellReader<'t, 'r, T>,
) -> Result<T, Trouble> {
    read(cells, row, column)?.ok_or_else(|| Trouble::Fatal(cells.fault(row, column, "is no weight or cost")))
}
