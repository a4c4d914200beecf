//! Points as a sum over targets, whose rows are worked out when they are read. A target's number is its slot in the
//! index, so that neighbours are close in memory.

use std::sync::Arc;

use super::geometry::Geometry;
use crate::model::{Error, Rounding, Service, limits};
use crate::objective::grid::common_step;
use crate::objective::oracle::Oracle;
use crate::objective::structure::{Aggregation, Covers, Distances, Row, RowBuffer, Rows, Structure, Targets, Terms};
use crate::work::{Meter, Pausable};

const SITES_SAMPLED: usize = 64;

#[derive(Clone, Copy)]
pub(in crate::objective) struct Indexed<'a>(pub &'a Arc<Geometry>);

impl Structure for Indexed<'_> {
    fn oracle(&self) -> Result<Box<dyn Oracle>, Error> {
        Ok(self.0.oracle())
    }

    fn value_grid(&self) -> Option<f64> {
        let has_whole_shares = match self.0.service {
            Service::Within { .. } => true,
            Service::Median => self.0.space.round != Rounding::None,
            Service::Decay { .. } => false,
        };
        common_step([&self.0.weights[..]].into_iter()).filter(|_| has_whole_shares)
    }

    fn has_dominance(&self) -> bool {
        true
    }

    fn covers(&self) -> Option<Covers> {
        let list = |item: usize| {
            let mut targets = Vec::new();
            self.0.for_each_pair(item, |target, _| targets.push(target));
            targets.sort_unstable();
            targets
        };
        (self.aggregation() == Aggregation::Any && self.0.has_at_most(limits::PAIRS))
            .then(|| Covers { weights: self.weights(), lists: (0..self.0.sites.len()).map(list).collect() })
    }

    fn distances(&self) -> Option<&dyn Distances> {
        Some(self)
    }

    fn terms<'a: 'm, 'm>(&'a self, _: &'m mut dyn Meter, _: u64) -> Pausable<'m, Option<Terms<'a>>> {
        Terms::over_targets(*self)
    }
}

impl Distances for Indexed<'_> {
    fn weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.0.weights.len()];
        self.0.demand.ids.iter().zip(&self.0.weights).for_each(|(&target, &weight)| weights[target as usize] = weight);
        weights
    }

    fn longest(&self) -> f64 {
        self.0.far
    }

    fn to_target(&self, target: usize) -> Vec<f64> {
        let Geometry { space, sites, demand, .. } = &**self.0;
        let slot = demand.ids.iter().position(|&id| id as usize == target).expect("every target has a slot");
        sites.iter().map(|site| space.distance_at(space.separation(site, &demand.positions[slot]))).collect()
    }

    fn nearest(&self, items: &[usize]) -> Vec<Option<(usize, f64)>> {
        let mut nearest: Vec<_> = self.0.nearest(items).iter().map(|it| Some((items[it.place], it.distance))).collect();
        nearest.resize(self.0.weights.len(), None);
        nearest
    }
}

impl Targets for Indexed<'_> {
    fn aggregation(&self) -> Aggregation {
        if matches!(self.0.service, Service::Within { .. }) { Aggregation::Any } else { Aggregation::Best }
    }

    fn pair_count(&self) -> u64 {
        let Geometry { sites, demand, reach, .. } = &**self.0;
        if *reach == f64::INFINITY {
            return sites.len() as u64 * demand.ids.len() as u64;
        }
        let (step, mut pairs) = (sites.len().div_ceil(SITES_SAMPLED).max(1), 0);
        sites.iter().step_by(step).for_each(|site| demand.for_each_within(site, *reach, |_, _| pairs += step as u64));
        pairs
    }

    fn open(&self, set: &[usize]) -> Vec<f64> {
        let (values, is_coverage) = (self.0.target_values(set), self.aggregation() == Aggregation::Any);
        let open = |(&target, &weight): (&u32, &f64)| if is_coverage { weight } else { 0.0 } - values[target as usize];
        self.0.demand.ids.iter().zip(&self.0.weights).map(open).collect()
    }

    /// As if a site stood on each target, which needs no search.
    fn least_open(&self, _: &[usize]) -> Vec<f64> {
        let is_coverage = self.aggregation() == Aggregation::Any;
        self.0.weights.iter().map(|&weight| if is_coverage { 0.0 } else { -self.0.benefit(weight, 0.0) }).collect()
    }

    fn rows<'a>(&'a self, open: &'a [f64]) -> Box<dyn Rows + 'a> {
        let (geometry, has_deficits) = (&**self.0, self.aggregation() == Aggregation::Best);
        let limit = |(&open, &weight): (&f64, &f64)| match geometry.service {
            _ if weight == 0.0 => 0.0,
            Service::Within { .. } if open == 0.0 => 0.0,
            service => {
                let distance = service.distance_beyond(if has_deficits { -open / weight } else { 0.0 }, geometry.far);
                geometry.space.separation_beyond(distance).min(geometry.reach)
            }
        };
        let limits: Vec<_> = open.iter().zip(&geometry.weights).map(limit).collect();
        let widest = geometry.demand.largest_in_each_node(&limits);
        Box::new(Discs { geometry, limits, widest, has_deficits })
    }
}

/// Round each target, the sites that can gain from it.
struct Discs<'a> {
    geometry: &'a Geometry,
    /// For each target, a separation that those sites are below.
    limits: Vec<f64>,
    /// For each node of the index, the largest limit in it.
    widest: Vec<f64>,
    has_deficits: bool,
}

impl Rows for Discs<'_> {
    fn row<'a>(&'a self, item: usize, buffer: &'a mut RowBuffer) -> Row<'a> {
        let (geometry, RowBuffer { targets, numbers, .. }) = (self.geometry, buffer);
        let (tree, site, space) = (&geometry.demand, &geometry.sites[item], geometry.space);
        targets.resize(self.limits.len(), 0);
        numbers.resize(self.limits.len(), 0.0);
        let (targets, numbers, mut count) = (&mut targets[..], &mut numbers[..], 0);
        tree.walk(|node| {
            let is_close = tree.least_separation(node, site) < self.widest[node];
            let slots = if is_close { tree.own_slots(node) } else { 0..0 };
            for ((slot, position), &limit) in slots.clone().zip(&tree.positions[slots.clone()]).zip(&self.limits[slots])
            {
                let separation = space.separation(site, position);
                (targets[count], numbers[count]) = (slot as u32, separation);
                count += usize::from(separation < limit);
            }
            is_close
        });
        if self.has_deficits {
            geometry.turn_into_deficits(&targets[..count], &mut numbers[..count]);
            return Row::Listed { targets: &targets[..count], numbers: &numbers[..count], rates: &[] };
        }
        let mut kept = 0;
        for at in 0..count {
            targets[kept] = targets[at];
            let is_within = numbers[at] < geometry.surely_within;
            kept += usize::from(is_within || geometry.benefit_at(targets[at] as usize, numbers[at]) > 0.0);
        }
        Row::Listed { targets: &targets[..kept], numbers: &[], rates: &[] }
    }

    fn work(&self, length: usize) -> u64 {
        300 + 6 * length as u64
    }
}
