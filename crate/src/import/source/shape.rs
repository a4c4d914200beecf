//! Geometries, as far as they give a place, and their well-known text.

use std::fmt;

use crate::import::number;

/// What KML and GPX are always in.
pub const LONGITUDE_LATITUDE: &str = "EPSG:4326";

/// A shape is built before its corners are counted, and takes many times its text.
pub const MOST_BYTES: usize = 16 << 20;
pub const TOO_LONG: &str = "the shape is over the limit of 16 MiB; simplify it, or export its centroid";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Point([f64; 2]),
    /// Polygons, by their centroid.
    Area([f64; 2]),
    /// A line, several points, or nothing.
    Other,
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point([x, y]) => write!(out, "POINT ({x:?} {y:?})"),
            Self::Area([x, y]) => write!(out, "CENTROID ({x:?} {y:?})"),
            Self::Other => out.write_str("POINT EMPTY"),
        }
    }
}

impl Shape {
    pub fn place(self) -> Option<[f64; 2]> {
        if let Self::Point(point) | Self::Area(point) = self { Some(point) } else { None }
    }

    /// `None` if the text is no well-known text, or is damaged or too long.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.split_once(';').filter(|_| text.starts_with("SRID=")).map_or(text, |(_, rest)| rest);
        let (name, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_alphabetic())?);
        let rest = rest.trim_start().trim_start_matches(['Z', 'M', 'z', 'm']).trim_start();
        if rest != "EMPTY" && !(rest.starts_with('(') && rest.ends_with(')')) {
            return None;
        }
        let only = || position(rest.trim_matches(|letter: char| "()".contains(letter) || letter.is_whitespace()));
        let name = name.to_ascii_lowercase();
        match name.strip_prefix("multi").unwrap_or(&name) {
            "point" | "polygon" if rest == "EMPTY" => Some(Self::Other),
            "point" if name == "multipoint" && rest.contains(',') => Some(Self::Other),
            "point" => only().map(Self::Point),
            "centroid" => only().map(Self::Area),
            "polygon" if rest.len() <= MOST_BYTES => polygons(rest),
            "linestring" | "geometrycollection" => Some(Self::Other),
            _ => None,
        }
    }
}

/// The coordinate reference system that PostGIS puts before a shape.
pub fn crs_of(text: &str) -> Option<String> {
    Some(format!("EPSG:{}", text.strip_prefix("SRID=")?.split_once(';')?.0))
}

fn position(text: &str) -> Option<[f64; 2]> {
    let mut numbers = text.split_whitespace().map(|word| word.parse().ok().filter(|&value| number::is_in_range(value)));
    let point = [numbers.next()??, numbers.next()??];
    (numbers.by_ref().take(2).all(|number| number.is_some()) && numbers.next().is_none()).then_some(point)
}

fn polygons(text: &str) -> Option<Shape> {
    let mut centroid = Centroid::default();
    for (brackets, ring) in text.split(')').filter_map(|piece| piece.rsplit_once('(')) {
        // A polygon's first ring opens with a second bracket.
        centroid.add_ring(&ring.split(',').map(position).collect::<Option<Vec<_>>>()?, !brackets.contains('('));
    }
    Some(centroid.shape())
}

/// The centre of area of some polygons, in the plane of their coordinates.
#[derive(Default)]
pub struct Centroid {
    /// Sums are taken from the first corner, as large coordinates would lose digits.
    origin: Option<[f64; 2]>,
    area: f64,
    moments: [f64; 2],
}

impl Centroid {
    pub fn add_ring(&mut self, ring: &[[f64; 2]], is_hole: bool) {
        let Some(&first) = ring.first() else { return };
        let origin = *self.origin.get_or_insert(first);
        let corners = ring.iter().map(|corner| [corner[0] - origin[0], corner[1] - origin[1]]);
        let (mut area, mut moments) = (0.0, [0.0; 2]);
        for (a, b) in corners.clone().zip(corners.cycle().skip(1)) {
            let cross = a[0] * b[1] - b[0] * a[1];
            area += cross;
            moments = [0, 1].map(|axis| moments[axis] + (a[axis] + b[axis]) * cross);
        }
        // Files wind their rings either way.
        let sign = if (area < 0.0) == is_hole { 1.0 } else { -1.0 };
        self.area += sign * area;
        self.moments = [0, 1].map(|axis| self.moments[axis] + sign * moments[axis]);
    }

    pub fn shape(&self) -> Shape {
        let centre = |origin: [f64; 2]| [0, 1].map(|axis| origin[axis] + self.moments[axis] / (3.0 * self.area));
        self.origin.filter(|_| self.area > 0.0).map_or(Shape::Other, |origin| Shape::Area(centre(origin)))
    }
}
