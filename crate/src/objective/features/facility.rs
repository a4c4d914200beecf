//! Facility location on cosines. A similarity of max(0, cos) is what the distance 1 − cos falls short of 1.

use super::exact::{Exact, Measure};
use super::nearest::Nearest;
use crate::model::Vectors;

pub(super) fn new(rows: &Vectors) -> Nearest {
    Nearest::new(Exact::new(rows, Measure::CosineDistance), &vec![0.0; rows.width()], 1.0)
}
