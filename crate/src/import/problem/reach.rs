//! Warns of a radius that makes the choice trivial, which is mostly one in the wrong units.

use crate::import::reading::Reading;
use crate::model::{Position, Rounding, Space};

const SITES_TRIED: usize = 50;
/// Past this many comparisons, the look for a second point in reach gives up.
const MOST_COMPARED: usize = 20_000_000;

/// `most` is how many of the targets the best site reaches.
pub fn warn(reading: &mut Reading, most: usize, targets: usize) {
    let sign = match most {
        _ if targets < 3 => return,
        0 => "no site reaches anything",
        1 => "each site reaches only itself, or one target",
        _ if most == targets => "one site reaches everything",
        _ => return,
    };
    reading.warn(format!("Within this radius, {sign}. Check the radius and its units."));
}

/// Without listing the pairs.
pub fn warn_of_points(reading: &mut Reading, space: Space, radius: f64, sites: &[[f64; 2]], demand: &[[f64; 2]]) {
    let [mut sites, mut demand] =
        [sites, demand].map(|points| points.iter().map(|point| space.position(point)).collect::<Vec<_>>());
    let reaches = |site: &Position, point: &Position| space.distance_at(space.separation(site, point)) <= radius;
    let ranges = [0, 1, 2].map(|axis| {
        demand.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), point| {
            (low.min(point[axis]), high.max(point[axis]))
        })
    });
    let centre = ranges.map(|(low, high)| (low + high) / 2.0);
    sites.sort_by_cached_key(|site| space.separation(site, &centre).to_bits());
    if sites.iter().take(SITES_TRIED).any(|site| demand.iter().all(|point| reaches(site, point))) {
        return warn(reading, demand.len(), demand.len());
    }
    let extent = |axis: usize| ranges[axis].1 - ranges[axis].0;
    let axis = (0..3).max_by(|&one, &other| extent(one).total_cmp(&extent(other))).unwrap_or(0);
    demand.sort_unstable_by(|one, other| one[axis].total_cmp(&other[axis]));
    let band = if space.round == Rounding::None { radius } else { radius + 1.0 };
    let (mut most, mut compared) = (0, 0);
    for site in &sites {
        let [start, end] = [-band, band].map(|side| {
            demand.partition_point(|point| {
                point[axis] < site[axis] + side * 1.001 || (side >= 0.0 && point[axis] == site[axis])
            })
        });
        let mut reached = demand[start..end].iter().filter(|point| reaches(site, point));
        let first = reached.next();
        compared += end - start;
        // Points at one place count as one.
        if reached.any(|point| Some(point) != first) || compared > MOST_COMPARED {
            return;
        }
        most = most.max(usize::from(first.is_some()));
    }
    warn(reading, most, demand.len());
}
