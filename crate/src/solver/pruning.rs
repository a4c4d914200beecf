//! Finds the items of an answer that add nothing to the others.

use crate::objective::Oracle;
use crate::problem::Problem;

/// The items without those that add nothing, in the same order. Required ones stay, and so does one site of a problem in
/// distances, as no distance is defined without.
pub(super) fn without_needless(problem: &Problem, items: &[usize]) -> Vec<usize> {
    // A site that alone reaches a point adds nothing if it has no capacity.
    let is_limited = problem.instance().is_some_and(|instance| instance.planning.capacities.is_some());
    let mut is_sure = match (problem.geometry(), problem.nearest()) {
        (Some(points), _) if !is_limited => points.surely_needed(items),
        (_, Some(rows)) => rows.surely_needed(items),
        _ => vec![false; items.len()],
    };
    is_sure.iter_mut().zip(items).for_each(|(is_sure, &item)| *is_sure |= !problem.is_open(item));
    let doubtful: Vec<_> =
        items.iter().zip(&is_sure).filter(|(_, is_sure)| !**is_sure).map(|(&item, _)| item).collect();
    if doubtful.is_empty() {
        return items.to_vec();
    }
    let mut oracle = problem.oracle();
    items.iter().zip(&is_sure).filter(|(_, is_sure)| **is_sure).for_each(|(&item, _)| oracle.add(item));
    let mut kept = without(&mut *oracle, &doubtful, &|others, item| others.gain(item) == 0.0);
    if kept.is_empty() && doubtful.len() == items.len() && problem.distance_offset().is_some() {
        kept.push(items[0]);
    }
    kept.sort_unstable();
    let is_kept = |&(item, is_sure): &(&usize, bool)| is_sure || kept.binary_search(item).is_ok();
    items.iter().zip(is_sure).filter(is_kept).map(|(&item, _)| item).collect()
}

/// Goes through the items from the last, and leaves out each that is needless beside the oracle's set and the others
/// that are still there. Halving does that in k log k additions.
pub(super) fn without(
    oracle: &mut dyn Oracle,
    items: &[usize],
    is_needless: &dyn Fn(&mut dyn Oracle, usize) -> bool,
) -> Vec<usize> {
    if items.len() < 2 {
        return items.iter().copied().filter(|&item| !is_needless(oracle, item)).collect();
    }
    let mut beside = |others: &[usize], half: &[usize]| {
        others.iter().for_each(|&item| oracle.add(item));
        let kept = without(oracle, half, is_needless);
        others.iter().for_each(|_| oracle.undo());
        kept
    };
    let (first, second) = items.split_at(items.len() / 2);
    let later = beside(first, second);
    [beside(&later, first), later].concat()
}
