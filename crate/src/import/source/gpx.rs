//! GPX: a row for each waypoint. A file that has none gives the points of its routes, or else of its tracks.

use super::part::Part;
use super::shape::{LONGITUDE_LATITUDE, Shape};
use super::tabbed::{Records, Value};
use super::xml::{self, Tag};
use crate::import::reading::{Read, Reading};
use crate::model::limits;

pub fn convert(reading: &mut Reading, part: &Part) -> Read<Option<Part<'static>>> {
    if xml::root(part).is_none_or(|root| root != "gpx") {
        return Ok(None);
    }
    let kinds = [("wpt", "waypoint"), ("rtept", "route point"), ("trkpt", "track point")];
    let mut present = kinds
        .into_iter()
        .filter(|kind| part.text().contains(&format!("{} ", kind.0)) || part.text().contains(&format!("{}>", kind.0)));
    let (element, noun) = present.next().unwrap_or(kinds[0]);
    if let Some((_, other)) = present.next() {
        reading.note(format!("The {noun}s of {} count, and its {other}s do not.", part.name));
    }
    let (mut records, mut open, mut properties) = (Records::default(), None, Vec::new());
    xml::each_tag(reading, &part.name, part.text(), &mut |tag| {
        match (tag, open) {
            (Tag::Open(name, attributes), _) if name == element => {
                let degrees = |key| attributes.get(key)?.trim().parse().ok();
                let point = degrees("lon").zip(degrees("lat")).map(<[f64; 2]>::from);
                open = Some(point.ok_or_else(|| xml::here(format!("a {noun} needs numbers for lat and lon")))?);
            }
            (Tag::Close(name, _), Some(point)) if name == element => {
                open = None;
                records.push_shape(&part.name, Shape::Point(point), std::mem::take(&mut properties))?;
            }
            (Tag::Close(name, text), Some(_)) if !text.is_empty() => {
                properties.push((name.to_owned().into(), Value::Plain(text.to_owned().into())));
                limits::check_size("", properties.len() as u64, 0, 0)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    records.into_part(&part.name, noun, Some(LONGITUDE_LATITUDE.into())).map(Some)
}
