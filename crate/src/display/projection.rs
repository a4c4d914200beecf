//! Rows of features in a plane: their first two principal components.

use crate::model::{Features, Vectors};
use crate::random::Random;

/// The directions are found on a sample of about this many numbers, as they only serve the eye.
const SAMPLED_NUMBERS: usize = 1_000_000;
const LEAST_SAMPLE: usize = 200;
const ITERATIONS: usize = 30;

pub(crate) struct Projection {
    /// Each row's x and y in turn.
    pub coordinates: Vec<f64>,
    /// The share of the rows' variance that the plane shows.
    pub explained: f64,
}

impl Features {
    /// Where the objective sees only the rows' directions, so does the picture.
    pub(crate) fn projection(&self) -> Projection {
        let (rows, width) = (&self.rows, self.rows.width());
        let read = |row: usize| if self.criterion.uses_cosines() { unit(rows.row(row)) } else { rows.row(row) };
        let mut mean = vec![0.0; width];
        (0..rows.len()).for_each(|row| add(&mut mean, 1.0 / rows.len() as f64, &read(row)));
        let centred = |row: usize| {
            let mut numbers = read(row);
            add(&mut numbers, -1.0, &mean);
            numbers
        };
        let axes = principal_axes(&sample(rows).map(centred).collect::<Vec<_>>(), width);
        let (mut coordinates, mut variance) = (Vec::with_capacity(2 * rows.len()), 0.0);
        for numbers in (0..rows.len()).map(centred) {
            coordinates.extend(axes.iter().map(|axis| dot(axis, &numbers)));
            variance += dot(&numbers, &numbers);
        }
        let explained = if variance > 0.0 { (dot(&coordinates, &coordinates) / variance).min(1.0) } else { 1.0 };
        Projection { coordinates, explained }
    }
}

/// At random, as a stride could fall in step with the order of the classes.
fn sample(rows: &Vectors) -> impl Iterator<Item = usize> {
    let (count, wanted, mut random) = (rows.len(), LEAST_SAMPLE.max(SAMPLED_NUMBERS / rows.width()), Random::new(0));
    (0..count.min(wanted)).map(move |row| if count <= wanted { row } else { random.below(count) })
}

/// By power iteration, the second kept square to the first. Where the rows have no spread left, an axis is 0.
fn principal_axes(sample: &[Vec<f64>], width: usize) -> [Vec<f64>; 2] {
    let mut random = Random::new(0);
    let mut find = |earlier: &[f64]| {
        let mut axis: Vec<_> = (0..width).map(|_| random.unit() - 0.5).collect();
        for _ in 0..ITERATIONS {
            let mut next = vec![0.0; width];
            sample.iter().for_each(|row| add(&mut next, dot(row, &axis), row));
            next = unit(next);
            let along = dot(earlier, &next);
            add(&mut next, -along, earlier);
            axis = if along.abs() < 1.0 - 1e-12 { unit(next) } else { vec![0.0; width] };
        }
        axis
    };
    let first = find(&[]);
    let second = find(&first);
    [first, second]
}

fn unit(mut vector: Vec<f64>) -> Vec<f64> {
    // In two steps, so that no square overflows.
    let largest = vector.iter().fold(f64::MIN_POSITIVE, |largest, number| number.abs().max(largest));
    vector.iter_mut().for_each(|number| *number /= largest);
    let length = dot(&vector, &vector).sqrt().max(f64::MIN_POSITIVE);
    vector.iter_mut().for_each(|number| *number /= length);
    vector
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, number)| *sum += factor * number);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Criterion, Metric};

    fn project(rows: &[Vec<f64>], metric: Metric) -> Projection {
        Features::new(Vectors::from_rows(rows).unwrap(), Criterion::Medoids { metric }).projection()
    }

    #[test]
    fn rows_on_a_tilted_plane_keep_their_distances() {
        let mut random = Random::new(1);
        let spots: Vec<_> = (0..50).map(|_| [9.0 * random.unit(), 2.0 * random.unit()]).collect();
        let rows: Vec<_> = spots.iter().map(|[a, b]| vec![0.6 * a + 7.0, 0.8 * b, 0.8 * a, 5.0, -0.6 * b]).collect();
        let Projection { coordinates, explained } = project(&rows, Metric::Euclidean);
        assert!(explained > 1.0 - 1e-9);
        for (spot, shown) in spots.iter().zip(coordinates.chunks(2)) {
            let apart = (shown[0] - coordinates[0]).hypot(shown[1] - coordinates[1]);
            assert!((apart - (spot[0] - spots[0][0]).hypot(spot[1] - spots[0][1])).abs() < 1e-6);
        }
    }

    #[test]
    fn the_two_widest_directions_are_shown() {
        let on_axis = |(axis, length): (usize, f64)| (0..3).map(|at| if at == axis { length } else { 0.0 }).collect();
        let rows = [(0, 1.0), (0, -1.0), (1, 3.0), (1, -3.0), (2, 2.0), (2, -2.0)].map(on_axis);
        assert!((project(&rows, Metric::Euclidean).explained - 13.0 / 14.0).abs() < 1e-9);
    }

    #[test]
    fn rows_with_little_or_no_spread_get_finite_places() {
        for rows in [vec![vec![3.0]], vec![vec![1e100], vec![-1e100]], vec![vec![1.0, 2.0], vec![2.0, 4.0]]] {
            for metric in [Metric::Euclidean, Metric::Cosine] {
                let Projection { coordinates, explained } = project(&rows, metric);
                assert!(coordinates.chunks(2).all(|spot| spot[0].is_finite() && spot[1] == 0.0) && explained > 0.999);
            }
        }
    }
}
