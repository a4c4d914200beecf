//! KML: a row for each placemark, with its name and its extended data.

use std::borrow::Cow;

use super::part::Part;
use super::shape::{self, Centroid, LONGITUDE_LATITUDE, Shape};
use super::tabbed::{Records, Value};
use super::xml::{self, Tag};
use crate::import::reading::{Read, Reading};
use crate::import::text::quoted;
use crate::model::limits;

#[derive(Default)]
struct Placemark {
    properties: Vec<(Cow<'static, str>, Value<'static>)>,
    points: Vec<[f64; 2]>,
    area: Centroid,
    /// The name of the datum that is open.
    key: String,
    /// What the next coordinates belong to.
    within: Option<Geometry>,
}

#[derive(Clone, Copy, PartialEq)]
enum Geometry {
    Point,
    Outline,
    Hole,
}

pub fn convert(reading: &mut Reading, part: &Part) -> Read<Option<Part<'static>>> {
    if xml::root(part).is_none_or(|root| root != "kml") {
        return Ok(None);
    }
    let (mut records, mut open) = (Records::default(), None::<Placemark>);
    xml::each_tag(reading, &part.name, part.text(), &mut |tag| match tag {
        Tag::Open("Placemark", _) => {
            open = Some(Placemark::default());
            Ok(())
        }
        Tag::Close("Placemark", _) => {
            let Placemark { properties, points, area, .. } = open.take().unwrap_or_default();
            // Beside a polygon, a point says where to show its name.
            let shape = if let [point] = points[..] { Shape::Point(point) } else { area.shape() };
            records.push_shape(&part.name, shape, properties)
        }
        tag => open.as_mut().map_or(Ok(()), |placemark| placemark.take_in(&tag)),
    })?;
    records.into_part(&part.name, "placemark", Some(LONGITUDE_LATITUDE.into())).map(Some)
}

impl Placemark {
    fn take_in(&mut self, tag: &Tag) -> Read<()> {
        match *tag {
            Tag::Open("Data" | "SimpleData", ref attributes) => {
                self.key = attributes.get("name").unwrap_or_default().into()
            }
            Tag::Open("Point", _) => self.within = Some(Geometry::Point),
            Tag::Open("outerBoundaryIs", _) => self.within = Some(Geometry::Outline),
            Tag::Open("innerBoundaryIs", _) => self.within = Some(Geometry::Hole),
            Tag::Close("Point" | "outerBoundaryIs" | "innerBoundaryIs", _) => self.within = None,
            Tag::Close("name", text) => self.properties.push(("name".into(), Value::Plain(text.to_owned().into()))),
            Tag::Close("value" | "SimpleData", text) => {
                self.properties.push((self.key.clone().into(), Value::Text(text.to_owned().into())));
            }
            Tag::Close("coordinates", text) if self.within.is_some() && text.len() > shape::MOST_BYTES => {
                return Err(xml::here(shape::TOO_LONG));
            }
            Tag::Close("coordinates", text) if self.within.is_some() => {
                let corners =
                    corners(text).ok_or_else(|| xml::here(format!("{} is not longitude,latitude", quoted(text))))?;
                match self.within {
                    Some(Geometry::Point) => self.points.extend(corners),
                    within => self.area.add_ring(&corners, within == Some(Geometry::Hole)),
                }
            }
            _ => {}
        }
        Ok(limits::check_size("", self.properties.len() as u64, self.points.len() as u64, 0)?)
    }
}

/// People put spaces after the commas, where the standard has none.
fn corners(text: &str) -> Option<Vec<[f64; 2]>> {
    let corner = |corner: &str| {
        let mut numbers = corner.split(',').map(|number| number.parse().ok());
        Some([numbers.next()??, numbers.next()??])
    };
    text.replace(", ", ",").split_whitespace().map(corner).collect()
}
