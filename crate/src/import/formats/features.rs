//! A table with a row of features for each item, and perhaps its name, class and cost.

use super::format::{Fit, Format, Reader};
use crate::import::headers::Role;
use crate::import::labels::distinct;
use crate::import::number;
use crate::import::preview::{Answer, Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::features;
use crate::import::problem::own_columns::Keeper;
use crate::import::problem::values::{Gatherer, ItemColumns};
use crate::import::reading::{Read, Reading};
use crate::import::table::Table;
use crate::import::text::counted;
use crate::model::{Criterion, Holds, OwnColumn, Side, Texts, Vectors, limits};

pub const FORMAT: Format = Format { kind: Kind::Features, title: "Rows of features", reader: Reader::Table(fit, read) };

fn fit(reading: &Reading, _: &Table) -> Fit {
    Fit::sure_if(features::is_wanted(reading))
}

fn read(reading: &mut Reading, mut table: Table, _: &mut Extras) -> Read<Draft> {
    doubt_first_row(reading, &table)?;
    table.reserve(reading, &[Role::RowLabel, Role::Group, Role::Cost]);
    let label = table.claim_as(reading, Role::RowLabel, table.row_names())?;
    // A second table may have taken these roles.
    let mut claim = |table: &mut Table, role: Role, default: Option<usize>| {
        if reading.is_offered(role.option()) { Ok(None) } else { table.claim_as(reading, role, default) }
    };
    let classes = table.classes();
    let group = claim(&mut table, Role::Group, classes)?;
    let costs = table.guess(Role::Cost).filter(|_| table.names_outright(Role::Cost));
    let cost = claim(&mut table, Role::Cost, costs)?;
    let columns = feature_columns(reading, &mut table)?;
    let (table, name) = (&table, &table.part.name);

    let (mut numbers, mut row_numbers, mut names, mut lines) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut gatherer = Gatherer::new(ItemColumns { cost, group, ..ItemColumns::default() });
    let mut keeper = Keeper::new(table, Side::Both);
    table.each_row(reading, &mut |cells, row| {
        if table.is_ragged(row) || row.width() > table.width {
            return Err(table.ragged(row));
        }
        row_numbers.clear();
        for &column in &columns {
            let truth = if table.numeric[column] { None } else { number::tick(row.cell(column)) };
            let number = truth.map_or_else(|| cells.signed(row, column), |truth| Ok(Some(truth)))?;
            row_numbers.push(
                number
                    .ok_or_else(|| cells.unreadable(row, column, "is no number, and a row needs all its features"))?,
            );
        }
        limits::check_features(name, lines.len() as u64 + 1, columns.len() as u64)?;
        let cost = gatherer.read(cells, row)?;
        gatherer.keep(cells, row, lines.len(), cost)?;
        keeper.keep(row, lines.len());
        numbers.extend_from_slice(&row_numbers);
        names.push(label.map_or("", |column| row.cell(column)).to_string());
        lines.push(row.line);
        Ok(())
    })?;
    let line = |row: usize| table.part.line(lines[row]);
    let has_gaps = lines.iter().zip(table.sample[0].line..).any(|(&line, expected)| line != expected);
    if label.is_none() && has_gaps {
        let text = format!(
            "{name} has lines among its rows that are not used, so rows are labelled by line. Indices count only the rows used."
        );
        reading.caveats.push(text.clone());
        reading.warn(text);
    }
    let labels = if label.is_none() && !has_gaps {
        features::indices(reading, lines.len())
    } else {
        names.iter_mut().enumerate().filter(|(_, name)| name.is_empty()).for_each(|(row, name)| *name = line(row));
        distinct(reading, names, &line)
    };
    let facts = gatherer.finish(table, &labels)?;
    let place = |row: usize, column: Option<usize>| {
        column.map_or_else(|| table.part.place(lines[row]), |column| table.place(lines[row], columns[column]))
    };
    let draft = features::pose(reading, Vectors::new(columns.len(), numbers)?, labels, &place)?;
    let mut own = keeper.finish(reading, table);
    if draft.instance.objective.features().is_some_and(|it| matches!(it.criterion, Criterion::FeatureBased { .. })) {
        // Its targets are the features.
        own.iter_mut().for_each(|column| column.of = Side::Items);
    }
    let named = |name| OwnColumn { holds: Some(Holds::Feature), ..OwnColumn::new(name, Side::Items, Texts::default()) };
    own.extend(columns.iter().map_while(|&column| table.name(column)).map(named));
    Ok(Draft { facts, columns: own, ..draft })
}

/// pandas names bare columns 0, 1, 2 and so on.
fn doubt_first_row(reading: &Reading, table: &Table) -> Read<()> {
    let first = &table.sample[0];
    let counts_up = (0..table.width).all(|column| first.cell(column) == column.to_string());
    if table.has_header() || table.width < 2 || !counts_up || reading.given("header").is_some() {
        return Ok(());
    }
    let answers = vec![
        Answer::new("The header", &[("header", &first.line.to_string())]),
        Answer::new("A row", &[("header", "none")]),
    ];
    Err(Fault::question(table.part.place(first.line), "It counts up from 0. Is it the header or a row?", answers))
}

/// A class among the features would change every distance, so a column that looks like one is asked about.
fn feature_columns(reading: &mut Reading, table: &mut Table) -> Read<Vec<usize>> {
    let is_feature =
        |&column: &usize| table.could_be_feature(column) && !table.is_class(column) && !table.is_index(column);
    let columns: Vec<_> = table.free().filter(is_feature).collect();
    let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else {
        return Err(Fault::new(&table.part.name, "no column holds numbers to use as features").see("kind"));
    };
    for column in table.odd_features(&columns) {
        let mention = table.mention(column);
        if reading.given("group-column").is_none() && !table.roles.contains(&Some(Role::Group)) {
            let answers = vec![
                Answer::new(
                    "The rows' classes",
                    &[("group-column", &table.reference(column)), ("group-limit", "none")],
                ),
                Answer::new("A feature", &[("group-column", "none")]),
                table.not_used(reading, column),
            ];
            let question = format!("Unlike the others, {mention} may be no feature. What does it hold?");
            return Err(Fault::question(&table.part.name, question, answers));
        }
        if reading.given("group-column") != Some("none") {
            reading.warn(format!("{mention} is unlike the others, and counts as a feature."));
        }
    }
    columns.iter().for_each(|&column| table.assign(reading, column, Role::Values));
    let (count, first, last) = (counted(columns.len(), "column"), table.title(first), table.title(last));
    reading.note(format!("The features are {count}, from {first} to {last}. They are not scaled."));
    table.note_unused(reading);
    Ok(columns)
}
