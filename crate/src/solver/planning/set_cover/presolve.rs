//! The classic reductions, which keep a cheapest cover.

use super::matrix::{Lists, Matrix, Node};
use crate::work::Meter;

/// Takes the columns that a row cannot do without, and drops what is dominated. `None` if there is no cover.
pub(super) async fn reduce(meter: &mut dyn Meter, mut node: Node) -> Option<Node> {
    let mut is_settled = false;
    loop {
        let matrix = Some(&node.matrix).filter(|matrix| matrix.can_be_covered())?;
        let tight = matrix.rows.iter().zip(&matrix.needs).filter(|&(row, &need)| row.len() == need as usize);
        let mut needed: Vec<_> = tight.flat_map(|(row, _)| row).map(|&column| column as usize).collect();
        meter.spend(6 * matrix.size()).await;
        if !needed.is_empty() {
            needed.sort_unstable();
            needed.dedup();
            (node, is_settled) = (node.child(&needed, |_| true), false);
        } else if is_settled {
            return Some(node);
        } else {
            drop_dominated_columns(meter, &mut node.matrix).await;
            is_settled = !drop_implied_rows(meter, &mut node.matrix).await;
        }
    }
}

/// A column whose rows need more than one may be wanted beside the one that dominates it.
async fn drop_dominated_columns(meter: &mut dyn Meter, matrix: &mut Matrix) {
    let (mut has_column, columns) = (vec![true; matrix.columns.len()], Inclusions::new(&matrix.columns, &matrix.rows));
    for column in 0..has_column.len() {
        let is_single = matrix.columns.of(column).iter().all(|&row| matrix.needs[row as usize] == 1);
        let is_rival = |other: usize| has_column[other] && matrix.costs[other] <= matrix.costs[column];
        let (rivals, work) = columns.supersets(column, is_rival, usize::from(is_single));
        if let Some(&better) = rivals.first() {
            has_column[column] = false;
            matrix.fractions[better] = (matrix.fractions[better] + matrix.fractions[column]).min(1.0);
        }
        meter.spend(work).await;
    }
    if has_column.contains(&false) {
        *matrix = matrix.within(|column| has_column[column], &matrix.needs);
    }
}

/// Returns whether there were any.
async fn drop_implied_rows(meter: &mut dyn Meter, matrix: &mut Matrix) -> bool {
    let (mut needs, rows) = (matrix.needs.clone(), Inclusions::new(&matrix.rows, &matrix.columns));
    for row in 0..needs.len() {
        let (implied, work) = rows.supersets(row, |other| (1..=needs[row]).contains(&needs[other]), usize::MAX);
        for other in implied {
            needs[other] = 0;
            matrix.prices[row] += matrix.prices[other];
        }
        meter.spend(work).await;
    }
    let has_dropped = needs != matrix.needs;
    if has_dropped {
        *matrix = matrix.within(|_| true, &needs);
    }
    has_dropped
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
