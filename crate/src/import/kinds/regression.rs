//! A row for each observation: choose the columns that predict one of them best.

use crate::import::Fault;
use crate::import::draft::Draft;
use crate::import::labels::distinct;
use crate::import::reading::{Read, Reading, quoted};
use crate::import::table::{Role, Table, is_serial};
use crate::model::{Objective, limits};

pub(in crate::import) fn read(reading: &mut Reading, mut table: Table) -> Read<Draft> {
    reading.choice("objective", &[("regression", "Regression: the R² of a least-squares fit")], "regression")?;
    let measures = |table: &Table| -> Vec<usize> {
        let is_index = |column: usize| table.name(column).map_or(table.has_header(), is_serial);
        table.free().filter(|&column| table.numeric[column] && !is_index(column)).collect()
    };
    let last = measures(&table).pop();
    let response = table.claim(reading, Role::Response, last)?;
    let response = table.require(Role::Response, response)?;
    let mut columns = measures(&table);
    if columns.is_empty() {
        return Err(
            Fault::new(&table.part.name, "no column of numbers is left to predict the response from").see("kind")
        );
    }
    columns.iter().for_each(|&column| table.assign(reading, column, Role::Values));
    table.note_unused(reading);
    let names =
        columns.iter().map(|&column| table.name(column).map_or_else(|| table.title(column), String::from)).collect();
    columns.push(response);

    let (mut features, mut numbers) = (vec![Vec::new(); columns.len()], Vec::new());
    table.each_row(reading, &mut |cells, row| {
        numbers.clear();
        for &column in &columns {
            let number = cells.signed(row, column)?;
            numbers.push(cells.needed(column, number)?);
        }
        let (count, rows) = (columns.len() as u64 - 1, features[0].len() as u64 + 1);
        limits::check_size(&table.part.name, count, rows, count * rows)?;
        features.iter_mut().zip(&numbers).for_each(|(feature, &number)| feature.push(number));
        Ok(())
    })?;
    reading.preview.goal =
        format!("Choose the columns whose least-squares fit to {} has the highest R².", quoted(&table.title(response)));
    let response = features.pop().unwrap_or_default();
    Ok(Draft::new(Objective::Regression { features, response }, distinct(reading, names), None))
}
