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
        let mut has_column = vec![true; matrix.columns.len()];
        for column in 0..has_column.len() {
            let is_rival = |other: usize| has_column[other] && matrix.costs[other] <= matrix.costs[column];
            let mut work = 0;
            let better = supersets((&matrix.columns, &matrix.rows), column, is_rival, &mut work).next();
            if let Some(better) = better {
                has_column[column] = false;
                matrix.fractions[better] = (matrix.fractions[better] + matrix.fractions[column]).min(1.0);
            }
            meter.spend(work).await;
        }
        if has_column.contains(&false) {
            *matrix = matrix.within(|column| has_column[column], |_| true);
        }
        let mut has_row = vec![true; matrix.rows.len()];
        for row in 0..has_row.len() {
            let (is_left, mut work) = (|other: usize| has_row[row] && has_row[other], 0);
            let implied: Vec<_> = supersets((&matrix.rows, &matrix.columns), row, is_left, &mut work).collect();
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

/// The other lists that are wanted and hold all of this one. They are among those that hold its rarest entry.
fn supersets<'a>(
    (lists, holders): (&'a Lists, &'a Lists),
    at: usize,
    is_wanted: impl Fn(usize) -> bool + 'a,
    work: &'a mut u64,
) -> impl Iterator<Item = usize> + 'a {
    let own = lists.of(at);
    let rarest = own.iter().map(|&entry| holders.of(entry as usize)).min_by_key(|holders| holders.len());
    *work += 10 + 2 * own.len() as u64;
    rarest.into_iter().flatten().map(|&other| other as usize).filter(move |&other| {
        let mut rest = lists.of(other).iter();
        let holds = other != at
            && rest.len() >= own.len()
            && is_wanted(other)
            && own.iter().all(|entry| rest.find(|&other| other >= entry) == Some(entry));
        *work += 8 + 2 * (lists.of(other).len() - rest.len()) as u64;
        holds
    })
}
