//! A plan as GeoJSON points.

use std::fmt::Write;

use serde_json::Value;

use super::sheet::{self, Cell, Sheet};
use crate::model::{Error, Side};
use crate::problem::Problem;

/// A FeatureCollection of these items, the existing ones and the demand, told apart by the property `role`. The other
/// properties are the columns of [`sites_csv`](super::sites_csv) and [`assignments_csv`](super::assignments_csv).
pub fn geojson(problem: &Problem, items: &[usize]) -> Result<String, Error> {
    let instance = super::instance_of(problem)?;
    let [Some((sites, _)), Some((demand, _))] = [Side::Items, Side::Targets].map(|side| sheet::points(instance, side))
    else {
        return Err(Error::input("geojson", "this problem has no coordinates; export its assignments as CSV"));
    };
    let (plan, mut file) = (problem.assignments(items)?, String::from(r#"{"type":"FeatureCollection","features":["#));
    features(&mut file, &sheet::sites(instance, &plan, Some("site")), |site| sites[site.item]);
    features(&mut file, &sheet::demand(instance, &plan, Some("demand")), |row| demand[row.target]);
    file.truncate(file.trim_end_matches(',').len());
    Ok(file + "\n]}\n")
}

fn features<'a, R>(file: &mut String, sheet: &Sheet<'a, R>, place: impl Fn(&R) -> [f64; 2]) {
    let names: Vec<_> = sheet.columns.iter().map(|column| Value::from(&*column.0).to_string()).collect();
    for row in sheet.rows {
        let [x, y] = place(row).map(Value::from);
        *file += "\n";
        _ = write!(file, r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":[{x},{y}]}},"properties":{{"#);
        for (name, (_, cell)) in names.iter().zip(&sheet.columns) {
            _ = match cell(row) {
                Cell::Empty => write!(file, "{name}:null,"),
                Cell::Text(text) => write!(file, "{name}:{},", Value::from(text)),
                Cell::Number(number) => write!(file, "{name}:{number},"),
                Cell::Figures(figures) => write!(file, "{name}:{figures},"),
                Cell::Flag(flag) => write!(file, "{name}:{flag},"),
            };
        }
        file.pop();
        *file += "}},";
    }
}
