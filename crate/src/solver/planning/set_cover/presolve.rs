//! The classic reductions, which keep a cheapest cover.

use super::matrix::{Lists, Node};
use crate::work::Meter;

/// Takes the columns that alone cover a row, and drops what is dominated. `None` if some row has no column.
pub(super) async fn reduce(meter: &mut dyn Meter, mut node: Node) -> Option<Node> {
    loop {
        let (matrix, size) = (&node.matrix, node.matrix.size());
        meter.spend(6 * size).await;
        if matrix.rows.iter().any(<[u32]>::is_empty) {
            return None;
        }
        let mut needed: Vec<_> = matrix.rows.iter().filter(|row| row.len() == 1).map(|row| row[0] as usize).collect();
        if !needed.is_empty() {
            needed.sort_unstable();
            needed.dedup();
            node = node.child(&needed, |_| true);
            continue;
        }
        let matrix = &mut node.matrix;
        let (mut has_column, columns) =
            (vec![true; matrix.columns.len()], Inclusions::new(&matrix.columns, &matrix.rows));
        for column in 0..has_column.len() {
            let is_rival = |other: usize| has_column[other] && matrix.costs[other] <= matrix.costs[column];
            let (rivals, work) = columns.supersets(column, is_rival, 1);
            if let Some(&better) = rivals.first() {
                has_column[column] = false;
                matrix.fractions[better] = (matrix.fractions[better] + matrix.fractions[column]).min(1.0);
            }
            meter.spend(work).await;
        }
        if has_column.contains(&false) {
            *matrix = matrix.within(|column| has_column[column], |_| true);
        }
        let (mut has_row, rows) = (vec![true; matrix.rows.len()], Inclusions::new(&matrix.rows, &matrix.columns));
        for row in 0..has_row.len() {
            let (implied, work) = rows.supersets(row, |other| has_row[row] && has_row[other], usize::MAX);
            for other in implied {
                has_row[other] = false;
                matrix.prices[row] += matrix.prices[other];
            }
            meter.spend(work).await;
        }
        if has_row.contains(&false) {
            *matrix = matrix.within(|_| true, |row| has_row[row]);
        } else if matrix.rows.iter().all(|row| row.len() > 1) {
            return Some(node);
        }
    }
}

/// Finds the lists that hold all of another.
struct Inclusions<'a> {
    lists: &'a Lists,
    /// For each entry, the lists that have it.
    holders: &'a Lists,
    /// A bit for each of a list's entries, which rules most pairs out at once.
    signatures: Vec<[u64; 4]>,
}

impl<'a> Inclusions<'a> {
    fn new(lists: &'a Lists, holders: &'a Lists) -> Self {
        let signature = |list: &[u32]| {
            let mut bits = [0; 4];
            list.iter().for_each(|&entry| bits[entry as usize / 64 % 4] |= 1 << (entry % 64));
            bits
        };
        Self { signatures: lists.iter().map(signature).collect(), lists, holders }
    }

    /// Up to `most` other lists that are wanted and hold all of this one, and the work. They hold its rarest entry.
    fn supersets(&self, at: usize, is_wanted: impl Fn(usize) -> bool, most: usize) -> (Vec<usize>, u64) {
        let (own, bits) = (self.lists.of(at), self.signatures[at]);
        let rarest = own.iter().map(|&entry| self.holders.of(entry as usize)).min_by_key(|holders| holders.len());
        let holds = |&other: &usize| {
            let mut rest = self.lists.of(other).iter();
            bits.iter().zip(self.signatures[other]).fold(0, |lacking, (own, other)| lacking | own & !other) == 0
                && other != at
                && is_wanted(other)
                && own.iter().all(|entry| rest.find(|&other| other >= entry) == Some(entry))
        };
        let rarest = rarest.unwrap_or_default();
        let found: Vec<_> = rarest.iter().map(|&other| other as usize).filter(holds).take(most).collect();
        let work = 20 + 2 * rarest.len() + 2 * own.len() * (1 + found.len());
        (found, work as u64)
    }
}
