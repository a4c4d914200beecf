//! GeoJSON: a row for each feature, with its geometry and then its properties. Features and bare geometries may come
//! in a collection, in a list or one after another.

use geojson::{GeometryValue, Position};

use super::json;
use super::part::{Origin, Part};
use super::shape::{self, Centroid, Shape};
use super::tabbed::{Records, Value};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::{is_among, offset, quoted};

const TYPES: &str = "FeatureCollection Feature GeometryCollection Point MultiPoint LineString MultiLineString Polygon \
    MultiPolygon";
/// A list of collections of features of geometry collections.
pub(super) const MOST_NESTED: usize = 4;

pub fn convert(reading: &mut Reading, part: &Part) -> Read<Option<Part<'static>>> {
    let text = part.text();
    if part.origin != Origin::Json || json::is_instance(text) || !names_a_type(text) {
        return Ok(None);
    }
    let mut layer = Layer { reading, part, records: Records::default(), crs: None, is_other: false };
    match json::each_in_sequence(&part.name, text, &mut |object| layer.add(object, 0)) {
        Err(_) if layer.is_other && layer.records.count == 0 => Ok(None),
        outcome => outcome.and_then(|()| layer.records.into_part(&part.name, "feature", layer.crs)).map(Some),
    }
}

fn names_a_type(text: &str) -> bool {
    text.split("\"type\"").skip(1).any(|rest| rest.split('"').nth(1).is_some_and(|kind| is_among(TYPES, kind)))
}

struct Layer<'l, 'r> {
    reading: &'l mut Reading<'r>,
    part: &'l Part<'l>,
    records: Records,
    crs: Option<String>,
    /// Whether an object was of no type that GeoJSON has.
    is_other: bool,
}

impl Layer<'_, '_> {
    fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(format!("{}, feature {}", self.part.name, self.records.count + 1), cause)
    }

    fn add(&mut self, object: &str, depth: usize) -> Read<()> {
        let (name, whole) = (&self.part.name, self.part.text());
        if depth > MOST_NESTED {
            return Err(self.fault(format!("collections are nested more than {MOST_NESTED} deep")));
        }
        if object.starts_with('[') {
            return json::each(name, object, &mut |_, member| self.add(member, depth + 1));
        }
        self.reading.advance(offset(whole, object), whole.len());
        let keys = ["type", "crs", "features", "geometries", "coordinates", "geometry", "properties", "id"];
        let [kind, crs, features, geometries, coordinates, geometry, properties, id] = json::pick(name, object, keys)?;
        crs.map_or(Ok(()), |crs| self.set_crs(crs))?;
        match &*json::text(kind.unwrap_or("null")) {
            "FeatureCollection" | "GeometryCollection" => {
                json::each(name, features.or(geometries).unwrap_or("[]"), &mut |_, member| self.add(member, depth + 1))
            }
            "MultiPoint" => json::each(name, coordinates.unwrap_or("[]"), &mut |_, point| {
                let shape = self.shape(&format!(r#"{{"type":"Point","coordinates":{point}}}"#))?;
                self.records.push_shape(name, shape, Vec::new())
            }),
            kind if kind == "Feature" || (kind.is_empty() && depth > 0 && self.records.count > 0) => {
                // PHP writes no properties as [].
                let mut cells =
                    json::properties(name, properties.filter(|json| json.starts_with('{')).unwrap_or("{}"))?;
                cells.sort_by(|one, other| one.0.cmp(&other.0));
                cells.extend(id.map(|id| ("id".into(), Value::Plain(json::text(id)))));
                match geometry.map_or(Ok(Shape::Other), |geometry| self.shape(geometry))? {
                    // With no properties to share out, each of several points can be a row.
                    Shape::Other if cells.is_empty() && geometry.is_some() => {
                        self.add(geometry.unwrap_or(""), depth + 1)
                    }
                    shape => self.records.push_shape(name, shape, cells),
                }
            }
            kind if is_among(TYPES, kind) => {
                let shape = self.shape(object)?;
                self.records.push_shape(name, shape, Vec::new())
            }
            kind => {
                self.is_other = true;
                Err(self.fault(format!("GeoJSON has no type {}", quoted(kind))))
            }
        }
    }

    fn set_crs(&mut self, crs: &str) -> Read<()> {
        let named = crs_name(&self.part.name, crs)?;
        if *self.crs.get_or_insert_with(|| named.clone()) != named {
            return Err(self.fault("its crs differs from that of the features before it"));
        }
        Ok(())
    }

    fn shape(&mut self, geometry: &str) -> Read<Shape> {
        let [kind, coordinates, crs] = json::pick(&self.part.name, geometry, ["type", "coordinates", "crs"])?;
        crs.map_or(Ok(()), |crs| self.set_crs(crs))?;
        let is_place = |kind: &&str| kind.ends_with("Point\"") || kind.ends_with("Polygon\"");
        let has_numbers = |json: &&str| json.contains(|letter: char| letter.is_ascii_digit());
        let (Some(kind), Some(coordinates)) = (kind.filter(is_place), coordinates.filter(has_numbers)) else {
            return Ok(Shape::Other);
        };
        if coordinates.len() > shape::MOST_BYTES {
            return Err(self.fault(shape::TOO_LONG));
        }
        // Some programs put quotes round the numbers.
        let bare = format!(r#"{{"type":{kind},"coordinates":{}}}"#, coordinates.replace('"', ""));
        let geometry: geojson::Geometry = serde_json::from_str(&bare)
            .map_err(|_| self.fault(format!("its coordinates are not those of a {kind}")))?;
        let shape = match &geometry.value {
            GeometryValue::Point { coordinates } => xy(coordinates).map(Shape::Point),
            GeometryValue::MultiPoint { coordinates } if coordinates.len() == 1 => {
                xy(&coordinates[0]).map(Shape::Point)
            }
            GeometryValue::Polygon { coordinates } => centroid(std::slice::from_ref(coordinates)),
            GeometryValue::MultiPolygon { coordinates } => centroid(coordinates),
            _ => Some(Shape::Other),
        };
        shape.ok_or_else(|| self.fault("a position needs two numbers"))
    }
}

/// Of the member that the standard of 2008 had, and that GDAL still writes.
pub(super) fn crs_name(file: &str, crs: &str) -> Read<String> {
    let [properties] = if crs.starts_with('{') { json::pick(file, crs, ["properties"])? } else { [None] };
    let [title, code] = json::pick(file, properties.unwrap_or("{}"), ["name", "code"])?;
    Ok(code.map_or(json::text(title.unwrap_or(crs)).into(), |code| format!("EPSG:{}", json::text(code))))
}

fn xy(position: &Position) -> Option<[f64; 2]> {
    position.as_slice().first_chunk().copied()
}

fn centroid(polygons: &[Vec<Vec<Position>>]) -> Option<Shape> {
    let mut centroid = Centroid::default();
    for (index, ring) in polygons.iter().flat_map(|rings| rings.iter().enumerate()) {
        centroid.add_ring(&ring.iter().map(xy).collect::<Option<Vec<_>>>()?, index > 0);
    }
    Some(centroid.shape())
}
