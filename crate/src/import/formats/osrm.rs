//! The table that OSRM answers with, as do Mapbox and openrouteservice: a row for each source, with null for no route.

use super::format::{Fit, Format, Reader};
use crate::import::labels::distinct;
use crate::import::number;
use crate::import::preview::{Answer, Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::grid;
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, json};
use crate::import::text::quoted;
use crate::model::limits;

pub const FORMAT: Format = Format { kind: Kind::Matrix, title: "OSRM routing table", reader: Reader::Text(fit, read) };
const MEASURES: [(&str, &str); 2] = [("durations", "Durations, in seconds"), ("distances", "Distances")];

fn members<'a>(part: &'a Part) -> Read<[Option<&'a str>; 4]> {
    json::pick(&part.name, part.text(), [MEASURES[0].0, MEASURES[1].0, "sources", "destinations"])
}

fn fit(_: &Reading, part: &Part) -> Fit {
    let is_matrix = |json: &&str| json.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['));
    Fit::sure_if(
        part.origin == Origin::Json && members(part).is_ok_and(|members| members[..2].iter().flatten().any(is_matrix)),
    )
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    const KEY: &str = "distance-column";
    let (name, [durations, distances, sources, destinations]) = (&part.name, members(part)?);
    let choices: Vec<_> =
        MEASURES.into_iter().zip([durations, distances]).filter_map(|(choice, json)| json.and(Some(choice))).collect();
    let measure = reading.choice(KEY, &choices, choices[0].0)?;
    if choices.len() > 1 && reading.given(KEY).is_none() {
        let answers = choices.iter().map(|&(value, label)| Answer::new(label, &[(KEY, value)])).collect();
        return Err(Fault::question(
            name,
            "The OSRM table has durations and distances. Which should be kept small?",
            answers,
        ));
    }
    reading.assume(KEY, format!("The {measure} count; rows are sources, and columns destinations."));
    let rows_are_items = grid::choose_axis(reading, true)?;
    let (mut links, mut rows, mut columns) = (Links::default(), 0, None);
    json::each(name, if measure == MEASURES[0].0 { durations } else { distances }.unwrap_or("[]"), &mut |_, row| {
        let (place, mut column) = (format!("{name}, {measure}[{rows}]"), 0);
        json::each(&place, row, &mut |_, cell| {
            let (item, target) = if rows_are_items { (rows, column) } else { (column, rows) };
            column += 1;
            match json::text(cell).parse() {
                Ok(number) if number >= 0.0 && number::is_in_range(number) => {
                    Ok(links.push(name, item, target, number)?)
                }
                _ if cell == "null" => Ok(limits::check_size(name, item as u64 + 1, target as u64 + 1, 0)?),
                _ => Err(Fault::new(&place, format!("{} is no number from 0", quoted(&json::text(cell))))),
            }
        })?;
        rows += 1;
        if *columns.get_or_insert(column) == column && column > 0 {
            Ok(())
        } else {
            Err(Fault::new(place, "it is empty, or not as long as the rows above"))
        }
    })?;
    let sources = waypoints(reading, name, sources, ("source", rows))?;
    let destinations = waypoints(reading, name, destinations, ("destination", columns.unwrap_or(0)))?;
    let names = if rows_are_items { (sources, destinations) } else { (destinations, sources) };
    let weights = extras.weights(reading, &names.1, None)?;
    links.pose_distances(reading, names, weights)
}

/// A waypoint is named after its street, if at all.
fn waypoints(reading: &mut Reading, file: &str, list: Option<&str>, (noun, count): (&str, usize)) -> Read<Vec<String>> {
    let (place, mut names) = (|at: usize| format!("{noun} {}", at + 1), Vec::new());
    json::each(file, list.unwrap_or("[]"), &mut |_, waypoint| {
        let [name] = if waypoint.starts_with('{') { json::pick(file, waypoint, ["name"])? } else { [None] };
        names.push(
            name.map(json::text).filter(|name| !name.is_empty()).map_or_else(|| place(names.len()), String::from),
        );
        if names.len() > count {
            Err(Fault::new(file, format!("it lists more {noun}s than its table has")))
        } else {
            Ok(())
        }
    })?;
    names.extend((names.len()..count).map(place));
    Ok(distinct(reading, names, &place))
}
