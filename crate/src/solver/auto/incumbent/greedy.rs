//! Greedy completion, with lazy evaluation.

use std::collections::BinaryHeap;

use super::super::path::Path;
use crate::bound::knapsack::Piece;
use crate::solver::run::Run;

/// Adds the items of `first` that fit and gain, then others of `candidates` by gain per price, and offers the set.
/// The candidates' gains must be upper bounds. The path is left at that set, and the added items are returned.
pub(in super::super) async fn complete(
    run: &mut Run,
    path: &mut Path,
    node: u64,
    first: &[usize],
    candidates: &[Piece],
) -> Vec<usize> {
    let work = path.work_per_gain() + 30;
    let mut added = Vec::new();
    for &item in first {
        if path.fits(item) {
            let gain = path.gain(run, item, 2 * work).await;
            if gain > 0.0 {
                path.add(item, gain);
                added.push(item);
            }
        }
    }
    let mut taken = added.clone();
    taken.sort_unstable();
    let is_open = |piece: &Piece| path.fits(piece.item) && taken.binary_search(&piece.item).is_err();
    let rank = |piece: Piece, at: usize| (piece.ratio.to_bits(), piece.gain.to_bits(), std::cmp::Reverse(at));
    let open = candidates.iter().enumerate().filter(|(_, piece)| is_open(piece));
    let mut heap: BinaryHeap<_> = open.map(|(at, &piece)| rank(piece, at)).collect();
    run.charge(10 * candidates.len() as u64);
    let mut misfits = 0;
    while let Some((.., std::cmp::Reverse(at))) = heap.pop() {
        let Piece { item, cost, .. } = candidates[at];
        if !path.fits(item) {
            run.spend(50).await;
            misfits += 1;
            // Once room is short, one pass is cheaper than popping every item that no longer fits.
            if misfits > heap.len() / 32 {
                misfits = 0;
                run.charge(5 * heap.len() as u64);
                heap.retain(|(.., at)| path.fits(candidates[at.0].item));
            }
            continue;
        }
        let piece = Piece::new(item, path.gain(run, item, work).await, cost);
        if piece.gain <= 0.0 {
            continue;
        }
        if heap.peek().is_some_and(|next| *next > rank(piece, at)) {
            heap.push(rank(piece, at));
        } else {
            path.add(item, piece.gain);
            added.push(item);
        }
    }
    run.offer(node, &path.items, path.value());
    added
}

/// Local search for any oracle: drops each item of `set` in turn and refills greedily, while that helps and within
/// about `work`.
pub(in super::super) async fn improve_by_refilling(
    run: &mut Run,
    path: &mut Path,
    mut set: Vec<usize>,
    candidates: &[Piece],
    work: u64,
) {
    let (root, give_up) = (path.items.len(), run.work_done() + work);
    let mut tried = 0;
    while tried < set.len() && run.work_done() < give_up {
        set.rotate_left(1);
        let others: Vec<_> = candidates.iter().copied().filter(|piece| piece.item != set[0]).collect();
        let before = run.best_value();
        let refilled = complete(run, path, 0, &set[1..], &others).await;
        path.truncate(root);
        tried += 1;
        if run.best_value() > before * (1.0 + 1e-9) {
            (set, tried) = (refilled, 0);
        }
    }
}
