//! Distances and benefits between indexed points.

use super::tree::PointTree;
use crate::model::{Error, Points, Position, Service, Space, limits};
use crate::objective::kernels::accurate_sum;

/// Valid points, indexed.
pub(crate) struct Geometry {
    pub space: Space,
    pub service: Service,
    /// By item.
    pub sites: Vec<Position>,
    /// The targets.
    pub demand: PointTree,
    /// By slot of `demand`.
    pub weights: Vec<f64>,
    /// For a median, the longest distance from a site to a target.
    pub far: f64,
    /// A target gets nothing from a site of this separation or more.
    pub reach: f64,
    /// With a radius, a site below this separation is within it.
    pub surely_within: f64,
    /// The value of all sites together.
    pub ceiling: f64,
}

/// A target's nearest site in a set.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Nearest {
    /// The site's place in the set.
    pub place: usize,
    pub distance: f64,
    pub weight: f64,
}

impl Geometry {
    pub fn new(points: &Points) -> Result<Self, Error> {
        let (space, service) = (points.space(), points.service);
        let [sites, demand]: [Vec<_>; 2] =
            [&points.sites, &points.demand].map(|list| list.iter().map(|point| space.position(point)).collect());
        let demand = PointTree::new(space, &demand);
        let mut geometry = Self {
            weights: demand.ids.iter().map(|&target| points.weights[target as usize]).collect(),
            far: if service == Service::Median { space.distance_at(demand.widest_separation(&sites)) } else { 0.0 },
            reach: service.reach().map_or(f64::INFINITY, |reach| space.separation_beyond(reach)),
            surely_within: service.radius().map_or(0.0, |radius| space.separation_within(radius)),
            ceiling: 0.0,
            space,
            service,
            sites,
            demand,
        };
        let most = if points.sites == points.demand {
            points.weights.iter().map(|&weight| geometry.benefit(weight, 0.0)).collect()
        } else {
            geometry.target_values(&(0..points.sites.len()).collect::<Vec<_>>())
        };
        limits::check_scale(most.iter().copied().fold(0.0, f64::max))?;
        geometry.ceiling = accurate_sum(most);
        Ok(geometry)
    }

    /// What a target of this weight gets from a site at this distance.
    #[inline]
    pub fn benefit(&self, weight: f64, distance: f64) -> f64 {
        self.service.benefit(weight, distance, self.far)
    }

    /// What the target in this slot gets from a site with this separation.
    #[inline]
    pub fn benefit_at(&self, slot: usize, separation: f64) -> f64 {
        self.benefit(self.weights[slot], self.space.distance_at(separation))
    }

    /// Replaces the separations of the targets in these slots with their benefits, negated.
    #[inline(never)]
    pub fn turn_into_deficits(&self, slots: &[u32], numbers: &mut [f64]) {
        self.space.turn_into_distances(numbers);
        for (number, &slot) in numbers.iter_mut().zip(slots) {
            *number = -self.benefit(self.weights[slot as usize], *number);
        }
    }

    /// For a median: a set's value and its total distance add up to this.
    pub fn distance_offset(&self) -> Option<f64> {
        let offset = || accurate_sum(self.weights.iter().map(|weight| weight * self.far));
        (self.service == Service::Median).then(offset)
    }

    /// Visits the targets that get something from a site, in no set order, with what they get.
    pub fn for_each_pair(&self, item: usize, mut visit: impl FnMut(u32, f64)) {
        self.demand.for_each_within(&self.sites[item], self.reach, |slot, separation| {
            let benefit = self.benefit_at(slot, separation);
            if benefit > 0.0 {
                visit(self.demand.ids[slot], benefit);
            }
        });
    }

    /// Whether at most so many pairs are close enough to matter. Counting stops there.
    pub fn has_at_most(&self, pairs: u64) -> bool {
        if self.reach == f64::INFINITY {
            return self.sites.len() as u64 * self.weights.len() as u64 <= pairs;
        }
        let mut count = 0;
        self.sites.iter().all(|site| {
            self.demand.for_each_within(site, self.reach, |_, _| count += 1);
            count <= pairs
        })
    }

    /// For each target, the nearest of these sites; nothing if there are none.
    pub fn nearest(&self, items: &[usize]) -> Vec<Nearest> {
        if items.is_empty() {
            return Vec::new();
        }
        let chosen = PointTree::new(self.space, &items.iter().map(|&item| self.sites[item]).collect::<Vec<_>>());
        let mut nearest = vec![Nearest { place: 0, distance: 0.0, weight: 0.0 }; self.weights.len()];
        let mut last = 0;
        for ((position, &target), &weight) in self.demand.positions.iter().zip(&self.demand.ids).zip(&self.weights) {
            let separation;
            (last, separation) = chosen.nearest(position, last);
            let (place, distance) = (chosen.ids[last] as usize, self.space.distance_at(separation));
            nearest[target as usize] = Nearest { place, distance, weight };
        }
        nearest
    }

    /// For each of these sites, whether it plainly does more for some target than any other of them. Only the target
    /// nearest to it of those that it serves is asked.
    pub fn surely_needed(&self, items: &[usize]) -> Vec<bool> {
        let mut witnesses = vec![None::<(f64, usize)>; items.len()];
        let nearest = self.nearest(items);
        for (slot, &target) in self.demand.ids.iter().enumerate().filter(|_| !items.is_empty()) {
            let Nearest { place, distance, weight } = nearest[target as usize];
            if weight > 0.0 && witnesses[place].is_none_or(|(least, _)| distance < least) {
                witnesses[place] = Some((distance, slot));
            }
        }
        let chosen = PointTree::new(self.space, &items.iter().map(|&item| self.sites[item]).collect::<Vec<_>>());
        let is_alone = |(distance, slot): (f64, usize)| {
            let (benefit, mut as_good) = (self.benefit(self.weights[slot], distance), 0);
            let reach = self.service.distance_beyond(benefit / self.weights[slot], self.far);
            let limit = self.space.separation_beyond(reach).min(self.reach);
            let count = |_, separation| as_good += usize::from(self.benefit_at(slot, separation) >= benefit);
            chosen.for_each_within(&self.demand.positions[slot], limit, count);
            benefit > 0.0 && as_good == 1
        };
        witnesses.into_iter().map(|witness| witness.is_some_and(is_alone)).collect()
    }

    /// What each target gets from these sites.
    pub fn target_values(&self, items: &[usize]) -> Vec<f64> {
        let mut values: Vec<_> = self.nearest(items).iter().map(|it| self.benefit(it.weight, it.distance)).collect();
        values.resize(self.weights.len(), 0.0);
        values
    }

    pub fn value(&self, items: &[usize]) -> f64 {
        accurate_sum(self.target_values(items))
    }

    /// The weighted sum of the distances to the nearest of these sites. The offset minus the value would lose digits.
    pub fn total_distance(&self, items: &[usize]) -> f64 {
        accurate_sum(self.nearest(items).iter().map(|nearest| nearest.weight * nearest.distance))
    }
}
