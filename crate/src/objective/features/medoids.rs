//! k-medoids, which is p-median on the rows. The longest distance would take a pass over all pairs, so benefits count
//! from a bound on it: twice the way from the rows' mean to the farthest of them.

use super::exact::{Exact, Measure};
use super::nearest::Nearest;
use crate::model::{Error, Metric, Vectors, limits};
use crate::objective::kernels::dot;

/// Up to here, sums of whole numbers are exact.
const EXACT_WHOLE: f64 = (1u64 << 50) as f64;

pub(super) fn new(rows: &Vectors, metric: Metric) -> Result<Nearest, Error> {
    let measure = match metric {
        Metric::Euclidean | Metric::GreatCircle => Measure::Euclidean,
        Metric::SquaredEuclidean => Measure::SquaredEuclidean,
        Metric::Manhattan => Measure::Manhattan,
        Metric::Cosine => Measure::CosineDistance,
    };
    let (exact, mut centre, mut row) = (Exact::new(rows, measure), vec![0.0; rows.width()], vec![0.0; rows.width()]);
    if measure.is_angular() {
        return Ok(Nearest::new(exact, &centre, 2.0).in_distances(None));
    }
    let mut is_whole = measure != Measure::Euclidean;
    for index in 0..rows.len() {
        rows.copy_row(index, &mut row);
        centre.iter_mut().zip(&row).for_each(|(sum, number)| *sum += number);
        is_whole = is_whole && row.iter().all(|&number| number as i64 as f64 == number);
    }
    centre.iter_mut().for_each(|sum| *sum /= rows.len().max(1) as f64);
    let from_centre = |index| {
        rows.copy_row(index, &mut row);
        row.iter_mut().zip(&centre).for_each(|(number, centre)| *number -= centre);
        if measure == Measure::Manhattan { row.iter().map(|gap| gap.abs()).sum() } else { dot(&row, &row).sqrt() }
    };
    // A hair more, for rounding, which also keeps the farthest row's benefit above 0.
    let across = 2.0 * (1.0 + 1e-9) * (0..rows.len()).map(from_centre).fold(0.0, f64::max);
    let far = if measure == Measure::SquaredEuclidean { across * across } else { across };
    limits::check_scale(far)?;
    let is_whole = is_whole && far.ceil() * (rows.len() as f64) < EXACT_WHOLE;
    // Where all rows are equal, any one of them must still be worth more than none.
    let far = if far == 0.0 { 1.0 } else { far };
    Ok(Nearest::new(exact, &centre, if is_whole { far.ceil() } else { far }).in_distances(is_whole.then_some(1.0)))
}
