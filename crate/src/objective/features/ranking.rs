//! Puts a chosen set in greedy order, so that each prefix of it is a good smaller choice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::objective::oracle::Oracle;

/// Adds `first` as they are, and then the best of `items` each time, the earliest among equals. A gain is computed only
/// where neither the item's last one nor `bound` rules it out.
pub(super) fn rank<O: Oracle + ?Sized>(
    oracle: &mut O,
    (first, items): (&[usize], &[usize]),
    bound: impl Fn(&mut O, usize) -> f64,
) -> Vec<(usize, f64)> {
    let mut ranking = Vec::new();
    for &item in first {
        ranking.push((item, oracle.gain(item)));
        oracle.add(item);
    }
    // Doubles that are not negative sort as their bits do.
    let key = |gain: f64| if gain > 0.0 { gain.to_bits() } else { 0 };
    // The last is how much is known: twice the set's size for a bound at that set, and one more for the gain itself.
    let mut heap: BinaryHeap<_> = items.iter().map(|&item| (key(f64::INFINITY), Reverse(item), None)).collect();
    while let Some((most, Reverse(item), known)) = heap.pop() {
        let now = 2 * ranking.len();
        if known < Some(now) {
            heap.push((most.min(key(bound(oracle, item))), Reverse(item), Some(now)));
        } else if known == Some(now) {
            heap.push((key(oracle.gain(item)), Reverse(item), Some(now + 1)));
        } else {
            ranking.push((item, f64::from_bits(most)));
            oracle.add(item);
        }
    }
    ranking
}
