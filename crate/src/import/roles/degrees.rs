//! Numbers that look like longitudes and latitudes, whatever their headers say.

use crate::import::number;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::Read;
use crate::import::table::{Row, Table};

pub fn is_on_earth([x, y]: [f64; 2]) -> bool {
    (-180.0..=360.0).contains(&x) && y.abs() <= 90.0
}

/// Places on the Earth have many decimals and lie well away from 0, 0, or all round the globe. Made-up points in a
/// plane start near the origin.
pub fn look_so(points: &[[f64; 2]]) -> bool {
    let has_decimals = |number: f64, scale: f64| ((number * scale).round() - number * scale).abs() > 1e-6;
    let are_finer = |scale| {
        2 * points.iter().filter(|point| point.iter().any(|&part| has_decimals(part, scale))).count() > points.len()
    };
    let [x, y] = [0, 1].map(|axis| {
        let along = || points.iter().map(|point| point[axis]);
        let (low, high) = (along().fold(f64::INFINITY, f64::min), along().fold(f64::NEG_INFINITY, f64::max));
        (low.max(-high), high - low)
    });
    let is_away = |extents: f64| [x, y].iter().any(|&(gap, extent)| gap > 1.0 && gap > extents * extent);
    points.iter().all(|&point| is_on_earth(point))
        && ((are_finer(100.0) && (is_away(0.5) || x.1 > 1.5 * y.1.max(100.0))) || (are_finer(10.0) && is_away(10.0)))
}

/// Asks about two neighbouring columns that would pass for a matrix's, and hold places that lie close together.
pub fn doubt_cells(table: &Table) -> Read<()> {
    let columns: Vec<_> = table.free().filter(|&column| table.numeric[column]).take(7).collect();
    for pair in columns.windows(2).filter(|_| columns.len() < 7 && table.sample.len() > 3) {
        let answer = |label, [x, y]: [usize; 2]| {
            let point = |row: &Row| Some([number::rough(row.cell(x))?, number::rough(row.cell(y))?]);
            let points: Vec<_> = table.sample.iter().map(point).collect::<Option<_>>()?;
            let is_close = |point: &[f64; 2]| {
                (0..2).all(|axis| (point[axis] - points[0][axis]).abs() * 8.0 < (points[0][0] - points[0][1]).abs())
            };
            let options = [
                ("kind", "points"),
                ("metric", "great-circle"),
                ("x-column", &table.reference(x)),
                ("y-column", &table.reference(y)),
            ];
            (look_so(&points) && points.iter().all(is_close)).then(|| Answer::new(label, &options))
        };
        let answers = [
            answer("Latitude and longitude", [pair[1], pair[0]]),
            answer("Longitude and latitude", [pair[0], pair[1]]),
        ];
        if answers.iter().any(Option::is_some) {
            let answers =
                answers.into_iter().flatten().chain([Answer::new("Cells of a matrix", &[("kind", "matrix")])]);
            let question = format!(
                "The numbers in {} and {} look like degrees. What are they?",
                table.mention(pair[0]),
                table.mention(pair[1])
            );
            return Err(Fault::question(&table.part.name, question, answers.collect()));
        }
    }
    Ok(())
}
