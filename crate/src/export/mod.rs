//! Writes problems and results for other programs.

mod csv;
mod geojson;
mod lp;
#[cfg(target_arch = "wasm32")]
mod rows;
mod sheet;

pub use csv::{assignments_csv, result_csv, sites_csv};
pub use geojson::geojson;
pub use lp::lp_file;
#[cfg(target_arch = "wasm32")]
pub(crate) use rows::{chosen_rows_csv, representatives_csv};

use crate::model::{Error, Instance};
use crate::problem::Problem;

fn instance_of(problem: &Problem) -> Result<&Instance, Error> {
    problem.instance().ok_or_else(|| Error::input("problem", "one with an oracle of your own has no instance to write"))
}
