//! A row for each observation: choose the columns that predict one of them best.

use super::format::{Fit, Format, Reader, names_any};
use crate::import::headers::{Role, is_serial};
use crate::import::labels::{Labels, distinct};
use crate::import::number;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::reading::{Read, Reading};
use crate::import::table::{Table, Trouble};
use crate::import::text::{counted, quoted};
use crate::model::{Objective, limits};

pub const FORMAT: Format =
    Format { kind: Kind::Regression, title: "Observations for a regression", reader: Reader::Table(fit, read) };
const MOST_CATEGORIES: usize = 50;

fn fit(reading: &Reading, _: &Table) -> Fit {
    Fit::sure_if(reading.given("objective") == Some("regression") || names_any(reading, &["response-column"]))
}

/// A column of words, by the number of each row's word.
#[derive(Default)]
struct Categories {
    names: Labels,
    rows: Vec<u8>,
}

fn read(reading: &mut Reading, mut table: Table, _: &mut Extras) -> Read<Draft> {
    reading.choice("objective", &[("regression", "Regression: the R² of a least-squares fit")], "regression")?;
    let predictors = |table: &Table, is_numeric: bool| -> Vec<usize> {
        let is_index = |column: usize| table.name(column).map_or(table.has_header(), is_serial);
        // Words that never repeat are names or notes.
        let is_usable = |column: usize| is_numeric || table.repeats(column);
        table
            .free()
            .filter(|&column| table.numeric[column] == is_numeric && !is_index(column) && is_usable(column))
            .collect()
    };
    let last = predictors(&table, true).pop();
    let response = table.claim(reading, Role::Response, last)?;
    let response = table.require(Role::Response, response)?;
    let (mut columns, categorical) = (predictors(&table, true), predictors(&table, false));
    if columns.is_empty() && categorical.is_empty() {
        return Err(Fault::new(&table.part.name, "no column is left to predict the response from").see("kind"));
    }
    columns.iter().chain(&categorical).for_each(|&column| table.assign(reading, column, Role::Values));
    table.note_unused(reading);
    let title = |column: usize| table.name(column).map_or_else(|| table.title(column), String::from);
    let mut names: Vec<_> = columns.iter().map(|&column| (title(column), column)).collect();
    columns.push(response);

    let (mut features, mut numbers) = (vec![Vec::new(); columns.len()], Vec::new());
    let mut words: Vec<_> = categorical.iter().map(|&column| (column, Categories::default())).collect();
    table.each_row(reading, &mut |cells, row| {
        numbers.clear();
        for &column in &columns {
            let number = cells.signed(row, column)?;
            numbers.push(cells.needed(column, number)?);
        }
        // "None" may well be a category.
        let is_gap = |cell: &str| number::is_missing(cell) && !cell.eq_ignore_ascii_case("none");
        categorical
            .iter()
            .try_for_each(|&column| cells.needed(column, Some(()).filter(|()| !is_gap(row.cell(column)))))?;
        let mut count = columns.len() as u64 - 1;
        for (column, categories) in &mut words {
            categories.rows.push(categories.names.number(row.cell(*column)) as u8);
            if categories.names.len() > MOST_CATEGORIES {
                let question = format!(
                    "{} has over {MOST_CATEGORIES} categories, too many for an indicator each. Leave it out?",
                    quoted(&title(*column))
                );
                return Err(Trouble::Fatal(Fault::question(
                    &table.part.name,
                    question,
                    vec![table.not_used(cells.reading, *column)],
                )));
            }
            count += categories.names.len() as u64;
        }
        let rows = features[0].len() as u64 + 1;
        limits::check_size(&table.part.name, count, rows, count * rows)?;
        features.iter_mut().zip(&numbers).for_each(|(feature, &number)| feature.push(number));
        Ok(())
    })?;
    reading.preview.goal =
        format!("Choose the columns whose least-squares fit to {} has the highest R².", quoted(&table.title(response)));
    let response = features.pop().unwrap_or_default();
    for (column, Categories { names: categories, rows }) in words {
        let categories = categories.into_list(reading);
        // Of two categories, one indicator says all; and one category says nothing.
        let needed = if categories.len() > 2 { categories.len() } else { categories.len() - 1 };
        for (number, category) in categories.iter().enumerate().take(needed) {
            names.push((format!("{} = {category}", title(column)), column));
            features.push(rows.iter().map(|&row| f64::from(usize::from(row) == number)).collect());
        }
        let (title, count) = (quoted(&title(column)), counted(needed, "indicator"));
        reading.note(format!(
            "{title} holds categories, and becomes {count} of 0 and 1. An indicator is an item of its own."
        ));
    }
    let (names, places): (_, Vec<_>) = names.into_iter().unzip();
    let names = distinct(reading, names, &|at| format!("column {}", places[at] + 1));
    Ok(Draft::new(Objective::Regression { features, response }, names, None))
}
