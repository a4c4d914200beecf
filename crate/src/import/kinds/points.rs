//! Demand points, served from sites: a second file, the points themselves, or a grid.

use crate::import::arrange::{self, Arrangement};
use crate::import::draft::{Draft, saturated};
use crate::import::extras::{Extras, Gatherer, ItemFacts};
use crate::import::labels::distinct;
use crate::import::places::{self, Places};
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part};
use crate::import::table::{Cells, Role, Row, Table, Trouble, key};
use crate::import::{Choice, Fault, number};
use crate::model::{Metric, Rounding, Space, limits};

const UNITS: [(&str, &str); 3] = [("m", "Metres"), ("km", "Kilometres"), ("mi", "Miles")];
const METRICS: [(Metric, (&str, &str)); 3] = [
    (Metric::GreatCircle, ("great-circle", "Great-circle, from longitude and latitude")),
    (Metric::Euclidean, ("euclidean", "Straight line")),
    (Metric::Manhattan, ("manhattan", "Along the axes")),
];

#[derive(Clone, Copy)]
enum Coordinates {
    Columns(usize, usize),
    Text(usize),
}

/// The column with points as well-known text.
pub(in crate::import) fn text_column(table: &Table) -> Option<usize> {
    written_points(table).or_else(|| table.guess(Role::Point))
}

fn written_points(table: &Table) -> Option<usize> {
    let is_point =
        |row: &Row, column| shape(row.cell(column)).is_some_and(|(shape, _)| shape.eq_ignore_ascii_case("point"));
    table.free().take(200).find(|&column| table.sample.iter().any(|row| is_point(row, column)))
}

/// A geometry outranks a feature's properties, and an x and y, which GIS programs often leave in another projection.
fn leading_geometry(reading: &Reading, table: &Table) -> Option<usize> {
    let has_latitude = table.guess(Role::Y).is_some_and(|y| is_latitude(table, y));
    let is_given =
        [Role::X, Role::Y].iter().any(|role| reading.given(role.option()).is_some() && table.has(reading, *role));
    written_points(table).filter(|_| !is_given && (table.part.origin == Origin::GeoJson || !has_latitude))
}

fn is_latitude(table: &Table, column: usize) -> bool {
    table.name(column).is_some_and(|name| key(name).contains("lat"))
}

pub(in crate::import) fn read(
    reading: &mut Reading,
    mut table: Table,
    arrangement: &Arrangement,
    extras: &mut Extras,
) -> Read<Draft> {
    places::objective(reading)?;
    let choices = [Choice::new("points", "The points themselves"), Choice::new("grid", "A grid over the points")];
    let choices = choices.into_iter().chain(arrangement.others.iter().copied().map(arrange::choice)).collect();
    let is_grid = reading.given("sites").map_or(reading.given("grid").is_some(), |source| source == "grid");
    let site_part = arrangement.sites.filter(|_| !is_grid);
    reading.offer("sites", choices, site_part.map_or(if is_grid { "grid" } else { "points" }, |part| &part.name));

    table.reserve(reading, &[Role::X, Role::Y, Role::Point, Role::Weight]);
    let coordinates = claim_coordinates(reading, &mut table)?;
    let metric = metric(reading, &table, coordinates)?;
    let weight = table.claim(reading, Role::Weight, table.spare_number().filter(|_| !table.has_header()))?;
    let mut sites = site_part.map(|part| second_file(reading, part, metric)).transpose()?;
    let gatherer = if sites.is_none() && !is_grid { Some(Gatherer::claim(reading, &mut table)?) } else { None };
    let name =
        table.claim_as(reading, if sites.is_some() { Role::DemandName } else { Role::Name }, name_column(&table))?;
    let (demand, own, facts) = places(reading, &table, (coordinates, metric), (name, weight), gatherer)?;
    let weights = extras.weights(reading, &demand.names, weight.map(|_| own))?;
    if is_grid {
        sites = Some((grid(reading, &demand.points)?, ItemFacts::default()));
    } else if sites.is_none() {
        reading.assume("sites", "Any of the points may be a site.");
    }
    let (sites, facts) = sites.unwrap_or_else(|| (demand.clone(), facts));

    let units = if metric == Metric::GreatCircle { Some(units(reading)?) } else { None };
    let round = places::rounding(reading, Rounding::None)?;
    let space = Space { metric, unit: units.map_or(1.0, places::metres), round };
    Ok(Draft { facts, ..places::pose(reading, (space, units), (sites, demand), weights)? })
}

fn claim_coordinates(reading: &mut Reading, table: &mut Table) -> Read<Coordinates> {
    let has_columns = table.has(reading, Role::X) && table.has(reading, Role::Y);
    let as_text = text_column(table).filter(|_| !has_columns && reading.given("x-column").is_none());
    if let Some(column) = table.claim_as(reading, Role::Point, leading_geometry(reading, table).or(as_text))? {
        return Ok(Coordinates::Text(column));
    }
    let first_number =
        |table: &Table| table.free().find(|&column| table.numeric[column]).filter(|_| !table.has_header());
    let x = table.claim(reading, Role::X, first_number(table))?;
    let y = table.claim(reading, Role::Y, first_number(table))?;
    Ok(Coordinates::Columns(table.require(Role::X, x)?, table.require(Role::Y, y)?))
}

fn name_column(table: &Table) -> Option<usize> {
    table.guess(Role::Name).or_else(|| table.free().find(|&column| !table.numeric[column] && !table.repeats(column)))
}

/// Sites have their coordinates under the usual headers, or under the same ones as the demand.
fn second_file(reading: &mut Reading, part: &Part, metric: Metric) -> Read<(Places, ItemFacts)> {
    let mut table = Table::open(reading, part, "sites")?;
    let geometry = leading_geometry(reading, &table);
    let mut find = |role: Role| {
        let first_number = || table.free().find(|&column| table.numeric[column]).filter(|_| !table.has_header());
        let column = table.guess(role).or_else(|| table.find(reading.given(role.option())?)).or_else(first_number);
        column.filter(|_| geometry.is_none()).inspect(|&column| table.assign(reading, column, role))
    };
    let coordinates = match (find(Role::X), find(Role::Y), text_column(&table)) {
        (Some(x), Some(y), _) => Coordinates::Columns(x, y),
        (.., Some(column)) => Coordinates::Text(column),
        _ => {
            return Err(Fault::new(&part.name, "there are no columns longitude and latitude, x and y, or POINT (x y)")
                .see("sites"));
        }
    };
    if let Coordinates::Text(column) = coordinates {
        table.assign(reading, column, Role::Point);
    }
    if is_geographic(&table, coordinates) && metric != Metric::GreatCircle && reading.given("metric").is_none() {
        let cause = "these sites are in longitude and latitude, but the demand is in a plane; give both alike";
        return Err(Fault::new(&part.name, cause).see("metric"));
    }
    let gatherer = Gatherer::claim(reading, &mut table)?;
    let name = table.claim_as(reading, Role::Name, name_column(&table))?;
    let (sites, _, facts) = places(reading, &table, (coordinates, metric), (name, None), Some(gatherer))?;
    Ok((sites, facts))
}

fn places(
    reading: &mut Reading,
    table: &Table,
    (coordinates, metric): (Coordinates, Metric),
    (name, weight): (Option<usize>, Option<usize>),
    mut gatherer: Option<Gatherer>,
) -> Read<(Places, Vec<f64>, ItemFacts)> {
    table.note_unused(reading);
    let (mut places, mut weights) = (Places::default(), Vec::new());
    table.each_row(reading, &mut |cells, row| {
        let point = point(cells, row, coordinates)?;
        if metric == Metric::GreatCircle && !is_on_earth(point) {
            let column = match coordinates {
                Coordinates::Columns(_, y) if point[1].abs() > 90.0 => y,
                Coordinates::Columns(column, _) | Coordinates::Text(column) => column,
            };
            let cause = "is off the Earth, where latitude is from -90 to 90 and longitude from -180 to 360";
            return Err(cells.unreadable(row, column, cause));
        }
        let amount = weight
            .map(|column| cells.amount(row, column).and_then(|amount| cells.needed(column, amount)))
            .transpose()?;
        let cost = gatherer.as_ref().map(|gatherer| gatherer.read(cells, row)).transpose()?.flatten();
        let at = places.points.len();
        limits::check_size(&table.part.name, 0, at as u64 + 1, 0)?;
        let label = name.map(|column| row.cell(column)).filter(|label| !label.is_empty());
        places.names.push(label.map_or_else(|| (at + 1).to_string(), String::from));
        places.points.push(point);
        weights.extend(amount);
        gatherer.as_mut().map_or(Ok(()), |gatherer| gatherer.keep(cells, row, at, cost))
    })?;
    places.names = distinct(reading, places.names);
    let facts = gatherer.map(|gatherer| gatherer.finish(table, &places.names)).transpose()?.unwrap_or_default();
    Ok((places, weights, facts))
}

fn point(cells: &mut Cells, row: &Row, coordinates: Coordinates) -> Result<[f64; 2], Trouble> {
    match coordinates {
        Coordinates::Columns(x, y) => {
            let numbers = (cells.signed(row, x)?, cells.signed(row, y)?);
            Ok([cells.needed(x, numbers.0)?, cells.needed(y, numbers.1)?])
        }
        Coordinates::Text(column) => {
            let text = cells.label(row, column)?;
            let is_other = |shape: &str| {
                ["string", "polygon", "collection"].iter().any(|end| shape.to_ascii_lowercase().ends_with(end))
            };
            match (text_point(text), shape(text)) {
                (Some(point), _) => Ok(point),
                (None, Some((shape, rest)))
                    if is_other(shape) || rest == "EMPTY" || shape.eq_ignore_ascii_case("multipoint") =>
                {
                    Err(Trouble::Unusable("not a single point".into()))
                }
                _ if number::is_missing(text) => cells.needed(column, None),
                _ => Err(cells.unreadable(row, column, "is not written as POINT (x y)")),
            }
        }
    }
}

/// The name of a shape in well-known text, and what follows.
fn shape(text: &str) -> Option<(&str, &str)> {
    let text = text.split_once(';').filter(|_| text.starts_with("SRID=")).map_or(text, |(_, rest)| rest);
    let (shape, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_alphabetic())?);
    let rest = rest.trim_start().trim_start_matches(['Z', 'M', 'z', 'm']).trim_start();
    (rest.starts_with('(') || rest == "EMPTY").then_some((shape, rest))
}

fn text_point(text: &str) -> Option<[f64; 2]> {
    let (shape, rest) =
        shape(text).filter(|(shape, rest)| shape.to_ascii_lowercase().ends_with("point") && !rest.contains(','))?;
    let inside = rest.strip_suffix(')')?.trim_matches(|letter: char| "()".contains(letter) || letter.is_whitespace());
    let numbers: Vec<f64> = inside
        .split_whitespace()
        .take(5)
        .map(|word| word.parse().ok().filter(|&value| number::is_in_range(value)))
        .collect::<Option<_>>()?;
    let most = if shape.len() > "point".len() { 3 } else { 4 };
    (2..=most).contains(&numbers.len()).then(|| [numbers[0], numbers[1]])
}

fn is_on_earth([x, y]: [f64; 2]) -> bool {
    (-180.0..=360.0).contains(&x) && y.abs() <= 90.0
}

fn is_geographic(table: &Table, coordinates: Coordinates) -> bool {
    match coordinates {
        Coordinates::Columns(_, y) => is_latitude(table, y),
        Coordinates::Text(column) => {
            let points = || table.sample.iter().filter_map(|row| text_point(row.cell(column)));
            2 * points().filter(|&point| is_on_earth(point)).count() >= points().count()
        }
    }
}

fn metric(reading: &mut Reading, table: &Table, coordinates: Coordinates) -> Read<Metric> {
    let is_geographic = is_geographic(table, coordinates);
    let name = reading.choice("metric", &METRICS.map(|known| known.1), METRICS[usize::from(!is_geographic)].1.0)?;
    let meaning =
        if is_geographic { "longitude and latitude, in degrees" } else { "in a plane, not longitude and latitude" };
    reading.assume("metric", format!("The coordinates are {meaning}."));
    Ok(METRICS.iter().find(|known| known.1.0 == name).map_or(Metric::Euclidean, |known| known.0))
}

/// Those of the radius, as in "2 km", or else metres.
fn units(reading: &mut Reading) -> Read<&'static str> {
    let of_radius = reading.given("radius").and_then(number::parse).map(|radius| radius.unit);
    let of_radius = of_radius.filter(|&unit| UNITS.iter().any(|known| known.0 == unit));
    if of_radius.is_none() {
        reading.assume("units", "Distances and the radius are in metres.");
    }
    reading.choice("units", &UNITS, of_radius.unwrap_or("m"))
}

/// The centres of equal cells over the box round the points, from the south-west corner.
fn grid(reading: &mut Reading, points: &[[f64; 2]]) -> Read<Places> {
    let side = reading
        .count("grid", Some(10))?
        .filter(|&side| side > 0)
        .ok_or_else(|| Fault::of_option("grid", "must be at least 1"))?;
    limits::check_size("grid", side.saturating_mul(side), 0, 0).map_err(|error| Fault::from(error).see("grid"))?;
    reading.assume("grid", "Sites are the centres of 10 × 10 cells over the points.");
    let centres = [0, 1].map(|axis| {
        let along = || points.iter().map(|point| point[axis]);
        let (low, high) = (along().fold(f64::INFINITY, f64::min), along().fold(f64::NEG_INFINITY, f64::max));
        move |cell: usize| low + (high - low) * (cell as f64 + 0.5) / side as f64
    });
    let (side, mut places) = (saturated(side), Places::default());
    for (row, column) in (0..side * side).map(|cell| (cell / side, cell % side)) {
        places.names.push(format!("row {}, column {}", row + 1, column + 1));
        places.points.push([centres[0](column), centres[1](row)]);
    }
    Ok(places)
}
