//! Distances between points, and which pairs are close without trying them all.

use super::links::Links;
use super::reading::{Read, Reading};
use crate::model::{Metric, limits};

/// The Earth's mean radius in metres (IUGG).
const EARTH_RADIUS: f64 = 6_371_008.8;
/// 0.4 − 0.1 is a little over 0.3 in doubles, and must still be within it.
const ROUNDING: f64 = 1.0 + 1e-12;
const SITES_SAMPLED: usize = 40;
const CELL_BITS: u32 = 13;
const INDEX_BITS: u32 = 25;

/// A point in space: on the Earth's surface, or in the plane.
type Position = [f64; 3];

pub(super) struct Space {
    pub metric: Metric,
    /// How many metres a unit is, on the Earth.
    pub unit: f64,
}

impl Space {
    fn radius(&self) -> f64 {
        EARTH_RADIUS / self.unit
    }

    fn position(&self, &[x, y]: &[f64; 2]) -> Position {
        if self.metric != Metric::GreatCircle {
            return [x, y, 0.0];
        }
        let ((sin_x, cos_x), (sin_y, cos_y)) = (x.to_radians().sin_cos(), y.to_radians().sin_cos());
        [cos_y * cos_x, cos_y * sin_x, sin_y].map(|part| part * self.radius())
    }

    /// Never less than the straight line, in any metric.
    fn distance(&self, a: &Position, b: &Position) -> f64 {
        match self.metric {
            Metric::GreatCircle => 2.0 * self.radius() * (straight(a, b) / (2.0 * self.radius())).min(1.0).asin(),
            Metric::Euclidean => straight(a, b),
            Metric::Manhattan => (a[0] - b[0]).abs() + (a[1] - b[1]).abs(),
        }
    }

    /// From a few of the points to a few others.
    pub fn some_distances(&self, points: &[[f64; 2]]) -> Vec<f64> {
        let few: Vec<_> = points
            .iter()
            .step_by(points.len().div_ceil(SITES_SAMPLED).max(1))
            .map(|point| self.position(point))
            .collect();
        few.iter().flat_map(|a| few.iter().map(move |b| self.distance(a, b))).collect()
    }

    /// Each site's distance to the demand within `reach`, or to all of it. The pairs are counted before any is kept.
    pub fn links(
        &self,
        reading: &mut Reading,
        sites: &[[f64; 2]],
        demand: &[[f64; 2]],
        reach: Option<f64>,
    ) -> Read<Links> {
        let place = format!("{} sites and {} points", sites.len(), demand.len());
        let option = if reach.is_some() { "radius" } else { "objective" };
        let check = |pairs: u64| {
            limits::check_size(&place, sites.len() as u64, demand.len() as u64, pairs)
                .map_err(|error| super::Fault::from(error).see(option))
        };
        let all_pairs = sites.len() as u64 * demand.len() as u64;
        check(if reach.is_some() { 0 } else { all_pairs })?;
        let [sites, demand] =
            [sites, demand].map(|points| points.iter().map(|point| self.position(point)).collect::<Vec<_>>());
        let reach = reach.unwrap_or(f64::INFINITY);
        let index = Index::new(&demand, reach);
        let each_close = |site: &Position, visit: &mut dyn FnMut(u32, f64)| {
            for target in index.candidates(site).filter(|&target| straight(site, &demand[target]) <= reach * ROUNDING) {
                let distance = self.distance(site, &demand[target]);
                if distance <= reach * ROUNDING {
                    visit(target as u32, distance.min(reach));
                }
            }
        };
        if all_pairs > limits::PAIRS {
            // In a scattered order, so that the sites counted so far tell what all would come to.
            let (mut pairs, stride) = (0, sites.len().div_ceil(SITES_SAMPLED));
            let order = (0..stride).flat_map(|first| sites.iter().skip(first).step_by(stride));
            for (site, counted) in order.zip(1..) {
                each_close(site, &mut |_, _| pairs += 1);
                let estimate = pairs * sites.len() as u64 / counted;
                // The fewer sites an estimate rests on, the further over the limit it must be.
                if pairs > limits::PAIRS || (counted >= 4 && estimate > (2 + 200 / counted) * limits::PAIRS) {
                    check(estimate)?;
                }
                reading.advance(counted as usize, sites.len());
            }
        }
        let mut links = Links::default();
        for (done, site) in sites.iter().enumerate() {
            let mut row = (Vec::new(), Vec::new());
            each_close(site, &mut |target, distance| row.extend([(target, distance)]));
            links.push_item(row.0, row.1);
            reading.advance(done, sites.len());
        }
        Ok(links)
    }
}

fn straight(a: &Position, b: &Position) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
}

/// Points sorted by the cube that holds them. A cube is at least as wide as the reach, so 27 hold all that is close.
struct Index {
    corner: Position,
    width: f64,
    /// A cube's number above a point's index.
    entries: Vec<u64>,
}

impl Index {
    fn new(points: &[Position], reach: f64) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1, 2].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
        };
        let (corner, far) = (extreme(f64::min), extreme(f64::max));
        // Far cubes share numbers, which costs a few more candidates and keeps one outlier from widening them all.
        let width = (reach * 1.001).max(straight(&corner, &far) * 1e-12).max(f64::MIN_POSITIVE);
        let mut index = Self { corner, width, entries: Vec::new() };
        index.entries =
            points.iter().zip(0..).map(|(point, at)| number(index.cube(point)) << INDEX_BITS | at).collect();
        index.entries.sort_unstable();
        index
    }

    fn cube(&self, point: &Position) -> [i64; 3] {
        [0, 1, 2].map(|axis| ((point[axis] - self.corner[axis]) / self.width).floor() as i64)
    }

    fn candidates(&self, point: &Position) -> impl Iterator<Item = usize> {
        let [x, y, z] = self.cube(point);
        (0..27).flat_map(move |step| {
            let cube =
                number([x.wrapping_add(step / 9 - 1), y.wrapping_add(step / 3 % 3 - 1), z.wrapping_add(step % 3 - 1)]);
            let start = self.entries.partition_point(|entry| entry >> INDEX_BITS < cube);
            let inside = self.entries[start..].iter().take_while(move |&entry| entry >> INDEX_BITS == cube);
            inside.map(|entry| (entry & ((1 << INDEX_BITS) - 1)) as usize)
        })
    }
}

fn number(cube: [i64; 3]) -> u64 {
    cube.iter().fold(0, |number, &part| number << CELL_BITS | (part as u64 & ((1 << CELL_BITS) - 1)))
}
