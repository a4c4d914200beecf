//! What the name of a coordinate reference system says of the coordinates.

use std::ops::RangeInclusive;

/// The radius of the sphere that Web Mercator projects, in metres.
const MERCATOR_RADIUS: f64 = 6_378_137.0;
const MERCATOR: [u32; 5] = [3857, 3785, 900_913, 102_100, 102_113];
const DEGREES: [u32; 18] =
    [4148, 4152, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4326, 4490, 4612, 4617, 4674, 4979, 6668, 7844];
/// UTM's zones, and other families of grids in metres.
const METRE_FAMILIES: [RangeInclusive<u32>; 11] = [
    6669..=6687,
    7846..=7859,
    23028..=23038,
    25828..=25838,
    26703..=26722,
    26901..=26923,
    28348..=28358,
    31466..=31469,
    31965..=31985,
    32601..=32660,
    32701..=32760,
];
/// National and continental grids in metres.
const METRES: [u32; 22] = [
    2056, 2100, 2154, 2157, 2180, 2193, 3005, 3006, 3035, 3067, 3310, 3347, 3414, 3577, 3763, 5070, 5514, 21781, 27700,
    28992, 29902, 31370,
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum System {
    Degrees,
    /// Its metres are too short by the cosine of the latitude.
    Mercator,
    Metres,
    Unknown,
}

/// Of "EPSG:27700", "urn:ogc:def:crs:EPSG::27700" and the like.
pub fn code(name: &str) -> Option<u32> {
    let last = name.rsplit([':', '/', '#']).next()?;
    if last.starts_with("CRS8") { Some(4326) } else { last.parse().ok() }
}

impl System {
    pub fn named(name: &str) -> Self {
        match code(name).unwrap_or(0) {
            code if DEGREES.contains(&code) => Self::Degrees,
            code if MERCATOR.contains(&code) => Self::Mercator,
            code if METRES.contains(&code) || METRE_FAMILIES.iter().any(|family| family.contains(&code)) => {
                Self::Metres
            }
            _ => Self::Unknown,
        }
    }
}

/// The longitude and latitude of a point in Web Mercator.
pub fn from_mercator([x, y]: [f64; 2]) -> [f64; 2] {
    [(x / MERCATOR_RADIUS).to_degrees(), (y / MERCATOR_RADIUS).sinh().atan().to_degrees()]
}
