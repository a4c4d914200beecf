//! A feature-based function: Σ over columns of a concave function of the column's sum over the set.

use std::sync::Arc;

use wide::f64x2;

use crate::model::{Concave, Error, Vectors};
use crate::objective::oracle::Oracle;
use crate::objective::rows::SparseRows;
use crate::objective::structure::{Structure, Terms};
use crate::objective::sums::{Amounts, Curve, Sums};
use crate::work::{Meter, Pausable};

#[derive(Clone)]
pub(super) struct FeatureBased(Arc<Table>);

struct Table {
    rows: Vectors,
    /// The rows without their zeros, if those are most.
    sparse: Option<SparseRows>,
    every_column: Vec<u32>,
    curve: Curve,
    ceiling: f64,
    mean_length: u64,
}

impl FeatureBased {
    pub(super) fn new(rows: &Vectors, concave: Concave) -> Self {
        let curve = if concave == Concave::Log { Curve::Log } else { Curve::Sqrt };
        let (mut row, mut totals, mut pairs) = (vec![0.0; rows.width()], vec![0.0; rows.width()], 0);
        for item in 0..rows.len() {
            rows.copy_row(item, &mut row);
            totals.iter_mut().zip(&row).for_each(|(total, number)| *total += number);
            pairs += row.iter().filter(|&&number| number > 0.0).count();
        }
        let sparse = (2 * pairs < rows.len() * rows.width()).then(|| {
            let mut sparse = SparseRows::new(rows.width());
            for item in 0..rows.len() {
                rows.copy_row(item, &mut row);
                (0..).zip(&row).for_each(|(column, &number)| sparse.push(column, number));
                sparse.end_row();
            }
            sparse
        });
        Self(Arc::new(Table {
            rows: rows.clone(),
            mean_length: if sparse.is_some() { pairs / rows.len() } else { rows.width() } as u64,
            sparse,
            every_column: (0..rows.width() as u32).collect(),
            curve,
            ceiling: totals.iter().map(|&total| curve.rise(0.0, total)).sum(),
        }))
    }
}

impl Table {
    #[inline]
    fn row<'a>(&'a self, item: usize, buffer: &'a mut Vec<f64>) -> (&'a [u32], &'a [f64]) {
        if let Some(sparse) = &self.sparse {
            return sparse.row(item);
        }
        buffer.resize(self.rows.width(), 0.0);
        self.rows.copy_row(item, buffer);
        (&self.every_column, buffer)
    }

    /// A column's sum, and what gains need of it: its root, or the slope of the logarithm.
    fn column(&self, sum: f64) -> [f64; 2] {
        [sum, if matches!(self.curve, Curve::Log) { 1.0 / (1.0 + sum) } else { sum.sqrt() }]
    }
}

impl Structure for FeatureBased {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        let (columns, (saved, added, buffer)) = (vec![self.0.column(0.0); self.0.rows.width()], Default::default());
        Ok(Box::new(ColumnSums { table: self.0.clone(), columns, saved, added, buffer }))
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::Concave(self.0.clone()).ready()
    }
}

impl Sums for Table {
    fn curves(&self) -> Vec<Curve> {
        vec![self.curve; self.rows.width()]
    }

    fn amounts<'a>(&'a self, item: usize, buffer: &'a mut Vec<f64>) -> Amounts<'a> {
        let (columns, numbers) = self.row(item, buffer);
        Amounts::Listed(columns, numbers)
    }

    fn work_per_item(&self) -> u64 {
        10 + 3 * self.mean_length / 2
    }
}

#[derive(Clone)]
struct ColumnSums {
    table: Arc<Table>,
    columns: Vec<[f64; 2]>,
    /// The sums that each added row overwrote, in its order.
    saved: Vec<f64>,
    /// Each added item and the value after it.
    added: Vec<(usize, f64)>,
    buffer: Vec<f64>,
}

/// Folds over a row two pairs at a time, given as their sums, what is kept beside those, and their numbers.
#[inline(always)]
fn fold(
    (indices, numbers): (&[u32], &[f64]),
    columns: &[[f64; 2]],
    step: impl Fn(f64x2, [f64x2; 3]) -> f64x2,
) -> [f64; 2] {
    let two = |so_far, indices: [u32; 2], numbers: [f64; 2]| {
        let [first, second] = indices.map(|index| columns[index as usize]);
        step(so_far, [[first[0], second[0]], [first[1], second[1]], numbers].map(f64x2::from_array))
    };
    let ((index_twos, last_index), (number_twos, last_number)) = (indices.as_chunks(), numbers.as_chunks());
    let most = index_twos.iter().zip(number_twos).fold(f64x2::ZERO, |so_far, (&at, &numbers)| two(so_far, at, numbers));
    last_index
        .iter()
        .zip(last_number)
        .fold(most, |so_far, (&at, &number)| two(so_far, [at; 2], [number, 0.0]))
        .to_array()
}

impl Oracle for ColumnSums {
    fn item_count(&self) -> usize {
        self.table.rows.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(_, value)| value)
    }

    fn gain(&mut self, item: usize) -> f64 {
        let row = self.table.row(item, &mut self.buffer);
        if matches!(self.table.curve, Curve::Sqrt) {
            return fold(row, &self.columns, |gain, [sum, root, number]| gain + ((sum + number).sqrt() - root))
                .iter()
                .sum();
        }
        // One logarithm of a product, which is kept less 1 so that small gains are not rounded away.
        let grown = fold(row, &self.columns, |grown, [_, slope, number]| grown + (slope * number) * (grown + 1.0));
        if grown.iter().all(|grown| grown.is_finite()) {
            return grown[0].ln_1p() + grown[1].ln_1p();
        }
        row.0.iter().zip(row.1).map(|(&column, number)| (number * self.columns[column as usize][1]).ln_1p()).sum()
    }

    fn add(&mut self, item: usize) {
        let value = self.value() + self.gain(item);
        self.added.push((item, value));
        let (columns, numbers) = self.table.row(item, &mut self.buffer);
        self.saved.extend(columns.iter().zip(numbers).map(|(&column, number)| {
            let old = self.columns[column as usize][0];
            self.columns[column as usize] = self.table.column(old + number);
            old
        }));
    }

    fn undo(&mut self) {
        let Some((item, _)) = self.added.pop() else { return };
        let columns = self.table.sparse.as_ref().map_or(&self.table.every_column[..], |sparse| sparse.row(item).0);
        let saved = self.saved.drain(self.saved.len() - columns.len()..);
        columns.iter().zip(saved).for_each(|(&column, sum)| self.columns[column as usize] = self.table.column(sum));
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.table.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        self.table.work_per_item()
    }
}
