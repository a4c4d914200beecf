use super::{Kind, Table};

/// A table's rows in full and in single precision: probabilities, or deficits, which for coverage are 0 or all.
pub(in super::super) struct Rounded {
    /// Amounts are counted from the floor and divided by this, so that none is above 1.
    pub unit: f64,
    /// The length of a row, a multiple of 16.
    pub width: usize,
    rows: Vec<f32>,
}

impl Rounded {
    pub(super) fn new(table: &Table) -> Self {
        let unit =
            table.open.iter().zip(&table.floor).map(|(open, floor)| open - floor).fold(f64::MIN_POSITIVE, f64::max);
        let width = table.open.len().next_multiple_of(16);
        let is_scaled = table.kind != Kind::Influence;
        let mut absent: Vec<_> = table.open.iter().map(|_| if is_scaled { 1.0 } else { 0.0 }).collect();
        absent.resize(width, 0.0);
        let mut rows = absent.repeat(table.ids.len());
        let scale = if is_scaled { 1.0 / unit } else { 1.0 };
        for (item, row) in rows.chunks_exact_mut(width).enumerate() {
            match table.kind {
                Kind::Coverage => table.rows.indices(item).iter().for_each(|&target| row[target as usize] = 0.0),
                _ => table
                    .rows
                    .pairs(item)
                    .for_each(|(target, number)| row[target] = ((number - table.floor[target]) * scale) as f32),
            }
        }
        Self { unit, width, rows }
    }

    #[inline]
    pub(in super::super) fn row(&self, item: usize) -> &[f32] {
        &self.rows[item * self.width..][..self.width]
    }
}
