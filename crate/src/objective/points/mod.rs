//! Coverage, decay and p-median on coordinates, through a spatial index in place of a table of pairs.

mod oracle;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use self::tree::PointTree;
use crate::model::{Error, Points, Position, Service, Space, limits};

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
    /// The value of all sites together.
    pub ceiling: f64,
}

/// A target's nearest site in a set.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Nearest {
    /// The site's place in the set.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), allow(dead_code, reason = "only pictures ask which site"))]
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
        geometry.ceiling = most.iter().fold(0.0, |sum, value| sum + value);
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

/// Neumaier's compensated sum, whose error does not grow with the number of terms.
fn accurate_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, lost) = terms.into_iter().fold((0.0, 0.0), |(sum, lost): (f64, f64), term| {
        let next = sum + term;
        (next, lost + if sum >= term { (sum - next) + term } else { (term - next) + sum })
    });
    sum + lost
}
