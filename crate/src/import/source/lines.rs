//! The lines of a GeoJSON file, which may be roads.

use super::decode::decode;
use super::part::{Origin, Part};
use super::{geojson, json};
use crate::import::number;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::{counted, offset};
use crate::model::limits;

pub struct Lines {
    pub name: String,
    pub crs: Option<String>,
    /// The vertices of each line, one line after another.
    pub vertices: Vec<[f64; 2]>,
    /// Where each line ends among them.
    pub ends: Vec<usize>,
}

/// Whether it is GeoJSON with lines and nothing that could be a place.
pub fn recognises(reading: &Reading, name: &str, bytes: &[u8]) -> bool {
    let opens = bytes.iter().take(64).any(|byte| b"{[".contains(byte)) && bytes.len() as u64 <= limits::BYTES;
    opens
        && decode(&mut reading.trial(), name, bytes).is_ok_and(|text| {
            let kinds = || text.split("\"type\"").skip(1).filter_map(|rest| rest.split('"').nth(1));
            kinds().any(|kind| kind.ends_with("LineString"))
                && !kinds().any(|kind| kind.ends_with("Point") || kind.ends_with("Polygon"))
        })
}

pub fn read(reading: &mut Reading, name: &str, bytes: &[u8]) -> Read<Lines> {
    limits::check_bytes(name, bytes.len() as u64)?;
    let part = Part::of_text(name, decode(reading, name, bytes)?);
    let no_lines = |cause: &str| Fault::new(name, format!("{cause}; save the roads as GeoJSON lines")).see("roads");
    if part.origin != Origin::Json {
        return Err(no_lines("it is not GeoJSON"));
    }
    let lines = Lines { name: name.into(), crs: None, vertices: Vec::new(), ends: Vec::new() };
    let mut walk = Walk { reading, text: part.text(), lines, features: 0, others: 0 };
    json::each_in_sequence(name, part.text(), &mut |object| walk.add(object, 0))?;
    let Walk { lines, others, .. } = walk;
    if lines.ends.is_empty() {
        return Err(no_lines("it has no LineString"));
    }
    if others > 0 {
        reading.note(format!("What is no line in {name} is no road: {}.", counted(others, "feature")));
    }
    Ok(lines)
}

struct Walk<'w, 'r> {
    reading: &'w mut Reading<'r>,
    text: &'w str,
    lines: Lines,
    features: usize,
    others: usize,
}

impl Walk<'_, '_> {
    fn fault(&self, cause: &str) -> Fault {
        Fault::new(format!("{}, feature {}", self.lines.name, self.features.max(1)), cause)
    }

    fn add(&mut self, object: &str, depth: usize) -> Read<()> {
        let name = &self.lines.name.clone();
        if depth > geojson::MOST_NESTED {
            return Err(self.fault(&format!("collections are nested more than {} deep", geojson::MOST_NESTED)));
        }
        if object.starts_with('[') {
            return json::each(name, object, &mut |_, member| self.add(member, depth + 1));
        }
        self.reading.advance(offset(self.text, object), self.text.len());
        let keys = ["type", "crs", "features", "geometries", "geometry", "coordinates"];
        let [kind, crs, features, geometries, geometry, coordinates] = json::pick(name, object, keys)?;
        if let Some(crs) = crs.map(|crs| geojson::crs_name(name, crs)).transpose()?
            && *self.lines.crs.get_or_insert_with(|| crs.clone()) != crs
        {
            return Err(self.fault("its crs differs from that of the features before it"));
        }
        let kind = json::text(kind.unwrap_or("null"));
        self.features += usize::from(kind == "Feature");
        match (&*kind, features.or(geometries), geometry, coordinates) {
            (_, Some(members), ..) => json::each(name, members, &mut |_, member| self.add(member, depth + 1)),
            (_, _, Some(geometry), _) => self.add(geometry, depth + 1),
            ("LineString", .., Some(line)) => self.line(name, line),
            ("MultiLineString", .., Some(lines)) => json::each(name, lines, &mut |_, line| self.line(name, line)),
            _ => {
                self.others += 1;
                Ok(())
            }
        }
    }

    fn line(&mut self, name: &str, line: &str) -> Read<()> {
        if !line.starts_with('[') {
            return Err(self.fault("its coordinates are not those of a line"));
        }
        json::each(name, line, &mut |_, position| {
            // Some programs put quotes round the numbers.
            let parts = position.strip_prefix('[').unwrap_or("").trim_end_matches(']').split(',');
            let mut numbers = parts.map(|part| part.trim().trim_matches('"').parse().ok());
            let [Some(x), Some(y)] = [(); 2].map(|()| numbers.next()?.filter(|&part| number::is_in_range(part))) else {
                return Err(self.fault("a position needs two numbers"));
            };
            self.lines.vertices.push([x, y]);
            Ok(limits::check_vertices(name, self.lines.vertices.len() as u64)?)
        })?;
        if self.lines.vertices.len() > self.lines.ends.last().map_or(0, |&end| end) {
            self.lines.ends.push(self.lines.vertices.len());
        }
        Ok(())
    }
}
