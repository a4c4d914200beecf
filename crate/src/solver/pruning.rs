//! Finds the items of an answer that add nothing to the others.

use crate::objective::Oracle;
use crate::problem::Problem;

/// The items without those that add nothing, in the same order. Required ones stay, and so does one site of a problem in
/// distances, as no distance is defined without.
pub(super) fn without_needless(problem: &Problem, items: &[usize]) -> Vec<usize> {
    let mut is_sure = problem.geometry().map_or_else(|| vec![false; items.len()], |points| points.surely_needed(items));
    is_sure.iter_mut().zip(items).for_each(|(is_sure, &item)| *is_sure |= !problem.is_open(item));
    let doubtful: Vec<_> =
        items.iter().zip(&is_sure).filter(|(_, is_sure)| !**is_sure).map(|(&item, _)| item).collect();
    if doubtful.is_empty() {
        return items.to_vec();
    }
    let (mut oracle, mut needless) = (problem.oracle(), Vec::new());
    items.iter().zip(&is_sure).filter(|(_, is_sure)| **is_sure).for_each(|(&item, _)| oracle.add(item));
    keep_needed(&mut *oracle, &doubtful, &mut needless);
    if needless.len() == items.len() && problem.distance_offset().is_some() {
        needless.pop();
    }
    needless.sort_unstable();
    items.iter().copied().filter(|item| needless.binary_search(item).is_err()).collect()
}

/// Returns those of the items that add something to the oracle's set and the other kept ones. Halving tries each beside
/// all the others in k log k additions.
fn keep_needed(oracle: &mut dyn Oracle, items: &[usize], needless: &mut Vec<usize>) -> Vec<usize> {
    if let &[item] = items {
        let is_needed = oracle.gain(item) != 0.0;
        needless.extend((!is_needed).then_some(item));
        return if is_needed { vec![item] } else { Vec::new() };
    }
    let mut beside = |others: &[usize], half: &[usize]| {
        others.iter().for_each(|&item| oracle.add(item));
        let kept = keep_needed(oracle, half, needless);
        others.iter().for_each(|_| oracle.undo());
        kept
    };
    let (first, second) = items.split_at(items.len() / 2);
    let later = beside(first, second);
    [beside(&later, first), later].concat()
}
