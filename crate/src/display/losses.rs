//! What losing each site of a plan would cost.

use crate::objective::Oracle;
use crate::objective::structure::Distances;
use crate::problem::Problem;

impl Problem {
    /// For each of these distinct items, in the terms of the problem's question.
    pub(super) fn losses(&self, open: &[usize]) -> Vec<Option<f64>> {
        if self.distance_offset().is_some() && open.len() == 1 {
            return vec![None];
        }
        let structure = self.structure().filter(|_| self.instance().is_some_and(|instance| instance.planning.center));
        if let Some(distances) = structure.as_ref().and_then(|structure| structure.distances()) {
            return worst_added(distances, open);
        }
        let mut gains = Vec::new();
        gains_beside_the_rest(&mut *self.oracle(), open, &mut gains);
        gains.into_iter().map(Some).collect()
    }
}

/// By halves, which takes k log k additions and not k².
fn gains_beside_the_rest(oracle: &mut dyn Oracle, items: &[usize], gains: &mut Vec<f64>) {
    if items.len() < 2 {
        return gains.extend(items.iter().map(|&item| oracle.gain(item)));
    }
    let (first, second) = items.split_at(items.len() / 2);
    for (asked, others) in [(first, second), (second, first)] {
        others.iter().for_each(|&item| oracle.add(item));
        gains_beside_the_rest(oracle, asked, gains);
        others.iter().for_each(|_| oracle.undo());
    }
}

/// A target's second nearest site differs from its nearest in some bit of its place in `open`.
fn worst_added(distances: &dyn Distances, open: &[usize]) -> Vec<Option<f64>> {
    let places: std::collections::HashMap<_, _> = open.iter().zip(0usize..).collect();
    let far = |nearest: &Option<(usize, f64)>| nearest.map_or(f64::INFINITY, |(_, distance)| distance);
    let nearest = distances.nearest(open);
    let mut second = vec![f64::INFINITY; nearest.len()];
    for (bit, side) in (0..open.len().next_power_of_two().ilog2()).flat_map(|bit| [(bit, 0), (bit, 1)]) {
        let is_on_side = |item: &usize| places[item] >> bit & 1 == side;
        let others = distances.nearest(&open.iter().copied().filter(is_on_side).collect::<Vec<_>>());
        for ((second, own), other) in second.iter_mut().zip(&nearest).zip(&others) {
            if own.is_some_and(|(item, _)| !is_on_side(&item)) {
                *second = second.min(far(other));
            }
        }
    }
    let worst = nearest.iter().map(far).fold(0.0, f64::max);
    let mut without = vec![worst; open.len()];
    for (place, second) in nearest.iter().zip(second).filter_map(|(own, second)| Some((places[&(*own)?.0], second))) {
        without[place] = without[place].max(second);
    }
    without.into_iter().map(|after| Some(after - worst).filter(|added| added.is_finite())).collect()
}
