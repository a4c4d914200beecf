//! Sites and demand as coordinates, and the rules that turn a pair of them into a distance and a benefit.

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::{Metric, Picture};

/// The Earth's mean radius in metres (IUGG).
const EARTH_RADIUS: f64 = 6_371_008.8;
/// 0.4 − 0.1 is a little over 0.3 in doubles, and must still be within it.
const RADIUS_TOLERANCE: f64 = 1.0 + 1e-12;
const NAMED_UNITS: [(&str, f64); 4] = [("m", 1.0), ("km", 1000.0), ("mi", 1609.344), ("ft", 0.3048)];

/// Demand that is served by the nearest chosen site. It needs no table of pairs.
///
/// ```
/// use submax::{Instance, Metric, Objective, Points, Problem, Service};
///
/// let towns = vec![[0.0, 0.0], [3.0, 4.0], [6.0, 8.0]];
/// let points = Points::new(towns.clone(), towns, Metric::Euclidean, Service::Within { radius: 5.0 });
/// let problem = Problem::new(Instance::new(Objective::Points(points), Vec::new()))?;
/// assert_eq!(problem.describe(&[0])?.value, 2.0);
/// # Ok::<(), submax::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Points {
    /// Each item's x and y, or longitude and latitude.
    pub sites: Vec<[f64; 2]>,
    /// Each target's.
    pub demand: Vec<[f64; 2]>,
    /// One weight a target.
    pub weights: Vec<f64>,
    /// How distances are measured.
    pub metric: Metric,
    /// The metres in a unit of great-circle distance. In a plane it plays no part.
    pub unit: f64,
    /// How each distance is rounded, before anything else is made of it.
    pub round: Rounding,
    /// What a target gets at a distance.
    pub service: Service,
}

/// How a distance is rounded to a whole number of units.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Rounding {
    /// It is left as it is.
    #[default]
    None,
    /// As in the p-median literature.
    Down,
    /// Halves go up, as in TSPLIB's `EUC_2D`.
    Nearest,
    /// As in TSPLIB's `CEIL_2D`.
    Up,
}

/// What a target of weight w gets from a site at distance d.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Service {
    /// w, if d is at most the radius.
    Within {
        /// How far a site reaches.
        radius: f64,
    },
    /// w times a share that falls with d.
    Decay {
        /// How it falls.
        shape: Decay,
        /// The r of the shape's formula.
        radius: f64,
    },
    /// w · (D − d), where D is the longest distance from a site to a target. The best set has the least total distance.
    Median,
}

/// How a benefit falls with the distance d, over a radius r.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Decay {
    /// 1 − d/r, and never below 0.
    Linear,
    /// exp(−d/r).
    Exponential,
    /// 1 / (1 + d/r).
    Inverse,
}

impl Points {
    /// Every weight is 1, distances are not rounded, and on the Earth they are in metres.
    pub fn new(sites: Vec<[f64; 2]>, demand: Vec<[f64; 2]>, metric: Metric, service: Service) -> Self {
        Self { weights: vec![1.0; demand.len()], sites, demand, metric, unit: 1.0, round: Rounding::None, service }
    }

    pub(crate) fn space(&self) -> Space {
        Space { metric: self.metric, unit: self.unit, round: self.round }
    }

    pub(crate) fn type_name(&self) -> &'static str {
        if matches!(self.service, Service::Within { .. }) { "coverage" } else { "facility" }
    }

    /// The map of these points. An instance file leaves it out, as it says nothing new.
    pub(crate) fn picture(&self) -> Picture {
        Picture::Map {
            metric: self.metric,
            units: self.units().map(String::from),
            radius: self.service.radius(),
            sites: self.sites.clone(),
            demand: self.demand.clone(),
            weights: self.is_weighted().then(|| self.weights.clone()),
        }
    }

    /// The name of the unit, on the Earth.
    pub(crate) fn units(&self) -> Option<&'static str> {
        NAMED_UNITS.iter().find(|named| self.metric == Metric::GreatCircle && named.1 == self.unit).map(|named| named.0)
    }

    fn is_weighted(&self) -> bool {
        self.weights.len() != self.demand.len() || self.weights.iter().any(|&weight| weight != 1.0)
    }
}

/// Fields that have their default are left out.
impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("type", self.type_name())?;
        map.serialize_entry("metric", &self.metric)?;
        if self.metric == Metric::GreatCircle && self.unit != 1.0 {
            map.serialize_entry("unit", &self.unit)?;
        }
        if self.round != Rounding::None {
            map.serialize_entry("round", &self.round)?;
        }
        if let Service::Decay { shape, .. } = self.service {
            map.serialize_entry("decay", &shape)?;
        }
        if let Some(radius) = self.service.radius() {
            map.serialize_entry("radius", &radius)?;
        }
        if self.sites != self.demand {
            map.serialize_entry("sites", &self.sites)?;
        }
        map.serialize_entry("demand", &self.demand)?;
        if self.is_weighted() {
            map.serialize_entry("weights", &self.weights)?;
        }
        map.end()
    }
}

impl Service {
    pub(crate) fn radius(self) -> Option<f64> {
        match self {
            Self::Within { radius } | Self::Decay { radius, .. } => Some(radius),
            Self::Median => None,
        }
    }

    /// The distance past which a target gets nothing.
    pub(crate) fn reach(self) -> Option<f64> {
        match self {
            Self::Within { radius } | Self::Decay { shape: Decay::Linear, radius } => Some(radius * RADIUS_TOLERANCE),
            _ => None,
        }
    }

    /// Past this distance a target of weight 1 gets at most `benefit`.
    pub(crate) fn distance_beyond(self, benefit: f64, far: f64) -> f64 {
        // A hair less, for the rounding here and in `benefit`. Not by `max`, which in wasm may keep a −0 to divide by.
        let benefit = if benefit > 0.0 { benefit * (1.0 - 1e-14) } else { 0.0 };
        match self {
            Self::Within { .. } => f64::INFINITY,
            Self::Decay { shape: Decay::Linear, radius } => radius * (1.0 + 1e-14 - benefit),
            Self::Decay { shape: Decay::Exponential, radius } => -radius * benefit.ln(),
            Self::Decay { shape: Decay::Inverse, radius } => radius * (1.0 / benefit - 1.0),
            Self::Median => far * (1.0 + 1e-14) - benefit,
        }
        .max(0.0)
    }

    /// It never rises with the distance. `far` is the longest distance, which only a median needs.
    #[inline]
    pub(crate) fn benefit(self, weight: f64, distance: f64, far: f64) -> f64 {
        weight
            * match self {
                Self::Within { radius } => f64::from(distance <= radius * RADIUS_TOLERANCE),
                Self::Decay { shape, radius } => shape.at(distance / radius),
                Self::Median => (far - distance).max(0.0),
            }
    }
}

impl Rounding {
    #[inline]
    pub(crate) fn apply(self, distance: f64) -> f64 {
        match self {
            Self::None => distance,
            Self::Down => floor(distance),
            Self::Nearest => floor(distance + 0.5),
            Self::Up => distance.ceil(),
        }
    }
}

/// Of a number from 0. Without SSE4, `f64::floor` is a call.
#[inline]
fn floor(number: f64) -> f64 {
    const ALL_WHOLE: f64 = (1u64 << 52) as f64;
    if number < ALL_WHOLE { number as i64 as f64 } else { number }
}

impl Decay {
    /// The share left at a distance of so many radii.
    #[inline]
    pub(crate) fn at(self, radii: f64) -> f64 {
        match self {
            Self::Linear => (1.0 - radii).max(0.0),
            Self::Exponential => (-radii).exp(),
            Self::Inverse => 1.0 / (1.0 + radii),
        }
    }
}

/// A point in space: on the Earth's surface, or in the plane.
pub(crate) type Position = [f64; 3];

/// How far apart points are. Comparisons use the *separation*, which is cheap and with which the distance never
/// falls: the square of the straight chord, or under Manhattan the distance itself before rounding.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Space {
    pub metric: Metric,
    /// How many metres a unit is, on the Earth.
    pub unit: f64,
    pub round: Rounding,
}

impl Space {
    #[inline]
    pub fn earth_radius(&self) -> f64 {
        EARTH_RADIUS / self.unit
    }

    pub fn position(&self, &[x, y]: &[f64; 2]) -> Position {
        if self.metric != Metric::GreatCircle {
            return [x, y, 0.0];
        }
        let ((sin_x, cos_x), (sin_y, cos_y)) = (x.to_radians().sin_cos(), y.to_radians().sin_cos());
        [cos_y * cos_x, cos_y * sin_x, sin_y].map(|part| part * self.earth_radius())
    }

    #[inline]
    pub fn separation(&self, a: &Position, b: &Position) -> f64 {
        self.separation_across([a[0] - b[0], a[1] - b[1], a[2] - b[2]])
    }

    /// Of points that differ by so much along each axis. Even in doubles, it never falls as a difference grows.
    #[inline]
    pub fn separation_across(&self, [x, y, z]: [f64; 3]) -> f64 {
        if self.metric == Metric::Manhattan { x.abs() + y.abs() } else { x * x + y * y + z * z }
    }

    /// The true distance, rounded, of points with this separation.
    #[inline]
    pub fn distance_at(&self, separation: f64) -> f64 {
        let distance = match self.metric {
            Metric::GreatCircle => {
                let diameter = 2.0 * self.earth_radius();
                diameter * (separation.sqrt() / diameter).min(1.0).asin()
            }
            Metric::Manhattan => separation,
            _ => separation.sqrt(),
        };
        self.round.apply(distance)
    }

    /// As [`distance_at`](Self::distance_at) for many, in loops that vectorise.
    #[inline]
    pub fn turn_into_distances(&self, separations: &mut [f64]) {
        let unrounded = Self { round: Rounding::None, ..*self };
        separations.iter_mut().for_each(|number| *number = unrounded.distance_at(*number));
        if self.round != Rounding::None {
            separations.iter_mut().for_each(|number| *number = self.round.apply(*number));
        }
    }

    /// Points below this separation are at most `distance` apart. Some that are not below it are too.
    pub fn separation_within(&self, distance: f64) -> f64 {
        let unrounded = if self.round == Rounding::None { distance } else { distance.floor() };
        let diameter = 2.0 * self.earth_radius();
        let is_arc = self.metric == Metric::GreatCircle;
        let chord = if is_arc { diameter * (unrounded / diameter).min(1.0).sin() } else { unrounded };
        self.separation_across([chord, 0.0, 0.0]) * (1.0 - 1e-12)
    }

    /// Points at most `distance` apart have a smaller separation than this. Some that are farther apart do too.
    pub fn separation_beyond(&self, distance: f64) -> f64 {
        let unrounded = match self.round {
            Rounding::None | Rounding::Up => distance,
            Rounding::Down => distance.floor() + 1.0,
            Rounding::Nearest => distance.floor() + 0.5,
        };
        // No chord is longer than its arc.
        (self.separation_across([unrounded, 0.0, 0.0]) * (1.0 + 1e-12)).next_up()
    }
}
