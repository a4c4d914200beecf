//! Greedy completion, with lazy evaluation.

use std::collections::BinaryHeap;

use crate::bound::knapsack::Piece;
use crate::bound::surrogate::Surrogate;
use crate::solver::auto::incumbent::Incumbent;
use crate::solver::auto::path::Path;
use crate::solver::run::Run;

/// Adds the items of `first` that fit and gain, then others of `candidates` by gain per price.
/// The candidates' gains must be upper bounds. The path is left at that set, and the added items are returned.
pub(in super::super) async fn complete(
    run: &mut Run,
    path: &mut Path,
    first: &[usize],
    candidates: &[Piece],
) -> Vec<usize> {
    complete_and_show(run, path, (first, candidates), |_, _| {}).await
}

/// The same, with a call after each greedy choice.
async fn complete_and_show(
    run: &mut Run,
    path: &mut Path,
    (first, candidates): (&[usize], &[Piece]),
    mut show: impl FnMut(&mut Run, &Path),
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
            show(run, path);
        }
    }
    added
}

/// Offers the greedy set, and then searches near it for `effort` times the work. Returns the path at the greedy set.
pub(in super::super) async fn first_incumbent(
    run: &mut Run,
    incumbent: &mut Incumbent,
    (root, live, surrogate): (&Path, &[usize], &Surrogate),
    effort: u64,
) -> Path {
    let (mut path, work) = (root.fork(), root.work_per_gain() + 20);
    let mut pieces = Vec::with_capacity(live.len());
    for &item in live {
        let gain = path.gain(run, item, work).await;
        pieces.push(Piece::new(item, gain.max(0.0), surrogate.of(&path.room, path.residual.id(item))));
    }
    let started = run.work_done();
    // Greedy through an oracle can take long, and a search that is stopped keeps what there is.
    let show = |run: &mut Run, path: &Path| {
        if path.residual.state().is_none() {
            path.offer(run, incumbent, 0);
        }
    };
    let greedy = complete_and_show(run, &mut path, (&[], &pieces), show).await;
    path.offer(run, incumbent, 0);
    let work = effort * (run.work_done() - started);
    improve_by_refilling(run, incumbent, &mut root.fork(), greedy, &pieces, work).await;
    path
}

/// Local search for any oracle: drops each item of `set` in turn and refills greedily, while that helps and within
/// about `work`.
async fn improve_by_refilling(
    run: &mut Run,
    incumbent: &mut Incumbent,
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
        let before = incumbent.value;
        let refilled = complete(run, path, &set[1..], &others).await;
        path.offer(run, incumbent, 0);
        path.truncate(root);
        tried += 1;
        if incumbent.value > before * (1.0 + 1e-9) {
            (set, tried) = (refilled, 0);
        }
    }
}
