//! GeoJSON as a table: a row for each feature, with its geometry and then its properties.

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::Tabbed;
use crate::import::Fault;
use crate::import::labels::Labels;
use crate::import::reading::{Read, Reading, quoted};
use crate::model::{limits, parse};

const COLLECTION: &str = "FeatureCollection";

/// Any GeoJSON object.
#[derive(Default, Deserialize)]
struct Object {
    r#type: Option<String>,
    features: Option<Vec<Box<RawValue>>>,
    geometry: Option<Box<Object>>,
    coordinates: Option<Box<RawValue>>,
    properties: Option<Value>,
    id: Option<Value>,
}

/// `None` if this JSON is something else.
pub(super) fn as_table(reading: &mut Reading, name: &str, text: &str) -> Read<Option<Tabbed>> {
    if !text.contains("\"Feature") && !text.contains("\"coordinates\"") {
        return Ok(None);
    }
    let is_feature = |text: &str| parse::<Object>(text, name).is_ok_and(|one| one.r#type.as_deref() == Some("Feature"));
    let top = match text.trim_start().starts_with('[') {
        true => {
            parse(text, name).map(|features| Object { r#type: Some(COLLECTION.into()), features, ..Object::default() })
        }
        false => parse::<Object>(text, name),
    };
    let features: Vec<&str> = match &top {
        Ok(top) => match top.r#type.as_deref() {
            Some(COLLECTION) => top.features.iter().flatten().map(|feature| feature.get()).collect(),
            Some("Feature") => vec![text],
            Some(shape) if !text.contains("\"submax\"") => {
                let cause = format!("it holds a bare {}; points must be the features of a {COLLECTION}", quoted(shape));
                return Err(Fault::new(name, cause));
            }
            _ => return Ok(None),
        },
        Err(_) if text.contains("\"submax\"") => return Ok(None),
        // A feature a line, as GeoJSONSeq has them.
        Err(_) if text.trim_start().lines().next().is_some_and(is_feature) => {
            text.lines().filter(|line| !line.trim().is_empty()).collect()
        }
        Err(error) => return Err(error.clone().into()),
    };
    let (mut columns, mut header, mut body) = (Labels::default(), Tabbed::default(), Tabbed::default());
    header.push_value("geometry");
    for (index, feature) in features.iter().enumerate() {
        let place = || format!("{name}, feature {}", index + 1);
        let feature = parse::<Object>(feature, "feature").map_err(|error| Fault::new(place(), error.to_string()))?;
        // PHP writes no properties as [].
        let mut properties = if let Some(Value::Object(map)) = feature.properties { map } else { Default::default() };
        if let Some(id) = feature.id {
            properties.entry("id").or_insert(id);
        }
        let mut cells = Vec::new();
        for (key, value) in properties {
            let known = columns.len();
            let column = columns.number(&key);
            if column == known {
                header.text.push('\t');
                header.push_value(&key);
            }
            cells.resize(cells.len().max(column + 1), Value::Null);
            cells[column] = value;
        }
        body.text.push('\n');
        body.push_value(&feature.geometry.map_or("POINT EMPTY".into(), |geometry| well_known_text(&geometry)));
        for cell in cells {
            body.text.push('\t');
            match cell {
                Value::Null => {}
                Value::String(text) => body.push_text(&text),
                other => body.push_value(&other.to_string()),
            }
        }
        limits::check_bytes(name, body.text.len() as u64)?;
        reading.advance(index, features.len());
    }
    body.text.insert_str(0, &header.text);
    Ok(Some(body))
}

/// Of any other shape than a point, only the name matters.
fn well_known_text(geometry: &Object) -> String {
    let shape = geometry.r#type.as_deref().unwrap_or("").to_ascii_uppercase();
    let written = geometry.coordinates.as_ref().filter(|_| shape.ends_with("POINT")).map_or("", |raw| raw.get());
    let spaced = written.replace(',', " ").replace('[', "(").replace(']', ")").replace('"', "");
    let spaced = spaced.split_whitespace().collect::<Vec<_>>().join(" ");
    format!("{shape} {}", if spaced.is_empty() { "EMPTY" } else { &spaced })
}
