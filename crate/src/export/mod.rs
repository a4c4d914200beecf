//! Writes problems and results for other programs.

mod csv;
mod lp;

pub use csv::result_csv;
pub use lp::lp_file;

use crate::model::{Error, Instance};
use crate::problem::Problem;

fn instance_of(problem: &Problem) -> Result<&Instance, Error> {
    problem.instance().ok_or_else(|| Error::input("problem", "one with an oracle of your own has no instance to write"))
}
