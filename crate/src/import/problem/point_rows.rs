//! Reads a table of points, row by row.

use super::own_columns::Keeper;
use super::values::{Gatherer, ItemFacts};
use crate::import::reading::{Read, Reading};
use crate::import::roles::coordinates::Coordinates;
use crate::import::roles::names::Naming;
use crate::import::table::Table;
use crate::model::{Metric, OwnColumn, Side, limits};

#[derive(Default, Clone)]
pub struct Places {
    pub names: Vec<String>,
    pub points: Vec<[f64; 2]>,
}

#[derive(Default)]
pub struct PointRows {
    pub places: Places,
    pub weights: Option<Vec<f64>>,
    pub facts: ItemFacts,
    pub columns: Vec<OwnColumn>,
}

/// What a table of points has beside its coordinates.
pub struct Columns {
    pub side: Side,
    pub naming: Naming,
    pub weight: Option<usize>,
    /// Of sites only.
    pub gatherer: Option<Gatherer>,
}

pub fn read(
    reading: &mut Reading,
    table: &mut Table,
    (coordinates, metric): (&Coordinates, Metric),
    Columns { side, mut naming, weight, mut gatherer }: Columns,
) -> Read<PointRows> {
    let (mut points, mut weights, mut rows, mut keeper) = (Vec::new(), Vec::new(), 0, Keeper::new(table, side));
    table.each_row(reading, &mut |cells, row| {
        rows += 1;
        let point = coordinates.point(cells, row, metric)?;
        let amount = weight
            .map(|column| cells.amount(row, column).and_then(|amount| cells.needed(column, amount)))
            .transpose()?;
        let facts = gatherer.as_ref().map(|gatherer| gatherer.read(cells, row)).transpose()?.unwrap_or_default();
        let at = points.len();
        limits::check_size(&table.part.name, if gatherer.is_some() { at as u64 + 1 } else { 0 }, at as u64 + 1, 0)?;
        naming.push(row, rows);
        points.push(point);
        weights.extend(amount);
        keeper.keep(row, at);
        gatherer.as_mut().map_or(Ok(()), |gatherer| gatherer.keep(cells, row, at, facts))
    })?;
    let names = naming.finish(reading, table);
    table.note_unused(reading);
    let facts = gatherer.map(|gatherer| gatherer.finish(table, &names)).transpose()?.unwrap_or_default();
    let columns = keeper.finish(reading, table);
    Ok(PointRows { places: Places { names, points }, weights: weight.map(|_| weights), facts, columns })
}
