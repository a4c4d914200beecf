//! The chosen rows of features, and every row's representative, with the input's own columns beside ours.

use super::csv::table;
use super::sheet::{Cell, Sheet};
use crate::model::{Criterion, Error, Holds, Outcome, Side};
use crate::objective::features::exact::Measure;
use crate::problem::Problem;

/// In the order of the ranking, with their features last.
pub(crate) fn chosen_rows_csv(problem: &Problem, outcome: &Outcome) -> Result<String, Error> {
    let (instance, vectors) = (super::instance_of(problem)?, &problem.rows_of_features()?.rows);
    let ranked = problem.ranked_rows(outcome)?;
    let rows: Vec<_> = ranked.iter().zip(1_u32..).map(|(row, rank)| (row, rank, vectors.row(row.item))).collect();
    let mut sheet = Sheet::new(&rows, None);
    sheet.add("rank", |row| Cell::Number(row.1.into()));
    sheet.add("row", |row| Cell::Number(row.0.item as f64));
    sheet.add("label", |row| Cell::Text(&row.0.label));
    sheet.add("standsFor", |row| Cell::Number(row.0.stands_for as f64));
    if problem.distance_offset().is_some() {
        sheet.add("totalDistance", |row| row.0.total_distance.map_or(Cell::Empty, Cell::Number));
    } else {
        sheet.add("gain", |row| Cell::Number(row.0.gain));
    }
    let mut sheet = sheet.with_own(instance, Side::Items, |row| row.0.item);
    let mut names = instance.own_columns.iter().filter(|own| own.holds == Some(Holds::Feature));
    for column in 0..vectors.width() {
        let name = names.next().map_or_else(|| format!("feature {column}"), |own| own.name.clone());
        sheet.add(&name, move |row| Cell::Number(row.2[column]));
    }
    Ok(table(&sheet))
}

/// In the order of the rows.
pub(crate) fn representatives_csv(problem: &Problem, items: &[usize]) -> Result<String, Error> {
    let (instance, features) = (super::instance_of(problem)?, problem.rows_of_features()?);
    let is_cosine = !matches!(features.criterion, Criterion::Medoids { .. }) && features.nearness() == Measure::Cosine;
    let labels: Vec<_> = (0..problem.item_count()).map(|row| instance.label(row)).collect();
    let rows: Vec<_> = problem.representatives(items)?.into_iter().enumerate().collect();
    let mut sheet = Sheet::new(&rows, None);
    sheet.add("row", |row| Cell::Number(row.0 as f64));
    sheet.add("label", |row| Cell::Text(&labels[row.0]));
    sheet.add("representativeRow", |row| Cell::Number(row.1.item as f64));
    sheet.add("representative", |row| Cell::Text(&labels[row.1.item]));
    sheet.add(if is_cosine { "cosine" } else { "distance" }, |row| Cell::Number(row.1.nearness));
    Ok(table(&sheet.with_own(instance, Side::Items, |row| row.0)))
}
