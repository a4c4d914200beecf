//! Each row's nearest item of a set.

use super::bounds::Bounds;
use crate::objective::features::exact::Exact;

/// The rows whose bounds are worked out at once.
const ROWS_AT_ONCE: usize = 128;
const NONE: (usize, f64) = (usize::MAX, f64::INFINITY);

#[derive(Default)]
pub(crate) struct Assignment {
    /// In rising order.
    items: Vec<u32>,
    /// For each row, its item and the distance. Empty if the set is.
    pub nearest: Vec<(usize, f64)>,
}

impl Assignment {
    /// That of another set, which is not empty. A row whose item stays need only try the new ones.
    pub(super) fn moved_to(&self, items: &[usize], exact: &Exact, bounds: &Bounds) -> Self {
        let mut items: Vec<_> = items.iter().map(|&item| item as u32).collect();
        items.sort_unstable();
        let new: Vec<_> = items.iter().copied().filter(|item| self.items.binary_search(item).is_err()).collect();
        let (mut nearest, mut is_chosen) = (self.nearest.clone(), vec![false; exact.len()]);
        items.iter().for_each(|&item| is_chosen[item as usize] = true);
        nearest.resize(exact.len(), NONE);
        let (kept, orphans): (Vec<_>, Vec<_>) =
            bounds.all.iter().partition(|&&row| is_chosen.get(nearest[row as usize].0) == Some(&true));
        orphans.iter().for_each(|&row| nearest[row as usize] = NONE);
        try_items(&mut nearest, (&kept, &new), exact, bounds);
        try_items(&mut nearest, (&orphans, &items), exact, bounds);
        Self { items, nearest }
    }
}

/// The item with the least bound is measured first, and mostly rules the others out.
fn try_items(nearest: &mut [(usize, f64)], (rows, items): (&[u32], &[u32]), exact: &Exact, bounds: &Bounds) {
    let mut block = Vec::new();
    for rows in rows.chunks(ROWS_AT_ONCE).filter(|_| !items.is_empty()) {
        bounds.fill(rows, items, &mut block);
        for (&row, lower) in rows.iter().zip(block.chunks(items.len())) {
            let best = &mut nearest[row as usize];
            let mut limit = bounds.rough.limit(best.1);
            // Floats that are not negative sort as their bits do.
            let likeliest = (0..items.len()).min_by_key(|&place| lower[place].to_bits()).unwrap_or(0);
            for place in [likeliest].into_iter().chain(0..likeliest).chain(likeliest + 1..items.len()) {
                if lower[place] < limit {
                    let item = items[place] as usize;
                    let distance = exact.between(item, row as usize);
                    if (distance, item) < (best.1, best.0) {
                        (*best, limit) = ((item, distance), bounds.rough.limit(distance));
                    }
                }
            }
        }
    }
}
