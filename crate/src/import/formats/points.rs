//! Demand points, served from sites: a second file, the points themselves, or a grid.

use super::format::{Fit, Format, Reader, names_any};
use crate::import::headers::{Role, sounds_like_travel};
use crate::import::number;
use crate::import::preview::{Choice, Fault, Kind};
use crate::import::problem::draft::{Draft, saturated};
use crate::import::problem::extras::Extras;
use crate::import::problem::places::{self, LENGTHS};
use crate::import::problem::point_rows::{self, Columns, Places, PointRows};
use crate::import::problem::values::Gatherer;
use crate::import::problem::{existing, goal, graph, roads};
use crate::import::reading::{Read, Reading};
use crate::import::roles::coordinates::{self, Coordinates};
use crate::import::roles::names::Naming;
use crate::import::roles::{arrange, ends};
use crate::import::source::{Origin, Part};
use crate::import::table::Table;
use crate::model::{Metric, Rounding, Side, Space, limits};

const WIDE_METRES: f64 = 20_000.0;

pub const FORMAT: Format = Format { kind: Kind::Points, title: "Points", reader: Reader::Table(fit, read) };

fn fit(reading: &Reading, table: &Table) -> Fit {
    if names_any(reading, &["x-column", "point-column", "sites"]) {
        return Fit::Sure;
    }
    if names_any(reading, &["target-column"]) || graph::is_wanted(reading) {
        return Fit::No;
    }
    let columns: Vec<_> = table.free().collect();
    if !coordinates::has_points(reading, table) {
        let is_fractions = |&column: &usize| table.numeric[column] && !table.is_whole(column);
        let names_long =
            names_any(reading, &["item-column", "distance-column", "probability-column", "benefit-column"]);
        return Fit::maybe_if(
            columns.len() == 2 && !table.has_header() && !names_long && columns.iter().all(is_fractions),
        );
    }
    let is_layer = table.part.origin != Origin::Records("record") && matches!(table.part.origin, Origin::Records(_));
    let has_pairs = table.has(reading, Role::Item) && table.has(reading, Role::Target);
    let has_travel =
        || columns.iter().any(|&column| table.numeric[column] && table.is_called(column, sounds_like_travel));
    let has_distances = (has_pairs && table.has(reading, Role::Distance))
        || ((has_travel() || table.has(reading, Role::Distance)) && has_pairs && ends::lists_pairs(reading, table));
    // A matrix may call its targets x, y and z, or by any other letters.
    let is_ticked = || {
        table.find("z").is_some_and(|z| table.is_flags(z))
            && [Role::X, Role::Y].iter().all(|&role| table.guess(role).is_some_and(|column| table.is_flags(column)))
    };
    let is_lettered = || {
        let headers = columns.iter().skip(1).filter_map(|&column| table.name(column));
        headers.clone().count() > if table.name(0).is_none() && !table.numeric[0] { 3 } else { 4 }
            && headers.clone().all(|name| name.len() == 1)
    };
    Fit::maybe_if(is_layer || !(has_distances || is_ticked() || is_lettered()))
}

fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    goal::for_distances(reading)?;
    let choices = [Choice::new("points", "The points themselves"), Choice::new("grid", "A grid over the points")];
    let choices = choices.into_iter().chain(extras.others.iter().copied().map(arrange::choice)).collect();
    let is_grid = reading.given("sites").map_or(reading.given("grid").is_some(), |source| source == "grid");
    let site_part = extras.sites.filter(|_| !is_grid);
    reading.offer("sites", choices, site_part.map_or(if is_grid { "grid" } else { "points" }, |part| &part.name));

    let are_sites = site_part.is_none() && !is_grid;
    table.reserve(reading, &[Role::X, Role::Y, Role::Point, Role::Weight]);
    if are_sites {
        Gatherer::reserve(reading, &mut table);
    }
    let coordinates = Coordinates::claim(reading, &mut table)?;
    let metric = coordinates.metric(reading, &table)?;
    let spare = table.spare_number().filter(|_| !table.has_header());
    let weight = table.claim(reading, Role::Weight, spare)?;
    let second = site_part.map(|part| second_file(reading, part, &coordinates, metric)).transpose()?;
    let gatherer = if are_sites { Some(Gatherer::claim(reading, &mut table)?) } else { None };
    let naming = Naming::claim(reading, &mut table, if second.is_some() { Role::DemandName } else { Role::Name })?;
    let columns = Columns { side: if are_sites { Side::Both } else { Side::Targets }, naming, weight, gatherer };
    let PointRows { places: demand, weights, facts, mut columns } =
        point_rows::read(reading, &mut table, (&coordinates, metric), columns)?;
    let weights = extras.weights(reading, &demand.names, weights)?;
    let (mut sites, facts) = match second {
        Some(second) => {
            columns.extend(second.columns);
            (second.places, second.facts)
        }
        None if is_grid => (grid(reading, &demand.points)?, facts),
        None => {
            reading.assume("sites", "Any of the points may be a site.");
            (demand.clone(), facts)
        }
    };
    let existing = extras.existing.take_if(|part| existing::has_points(reading, part));
    let existing = existing.map(|part| existing::add_points(reading, part, (Some(&coordinates), metric), &mut sites));
    let existing = existing.transpose()?.unwrap_or_default();

    let is_on_earth = metric == Metric::GreatCircle;
    let units = if is_on_earth {
        Some(earth_units(reading, &demand)?)
    } else {
        plane_units(reading, coordinates.are_metres())?
    };
    let unit = units.filter(|_| is_on_earth).map_or(1.0, places::metres);
    let round = if extras.roads.is_some() { Rounding::None } else { places::rounding(reading, Rounding::None)? };
    let measure = (Space { metric, unit, round }, units);
    let mut draft = match extras.roads.take() {
        Some(lines) => roads::pose(reading, (lines, coordinates.crs()), measure, (sites, demand), weights)?,
        None => places::pose(reading, measure, (sites, demand), weights)?,
    };
    columns.append(&mut draft.columns);
    Ok(Draft { facts, existing, columns, ..draft })
}

fn second_file(reading: &mut Reading, part: &Part, demand: &Coordinates, metric: Metric) -> Read<PointRows> {
    let mut table = Table::open(reading, part, "sites")?;
    let coordinates = Coordinates::of_sites(reading, &mut table)?;
    coordinates.check_beside(demand, metric, reading, &part.name)?;
    Gatherer::reserve(reading, &mut table);
    let gatherer = Some(Gatherer::claim(reading, &mut table)?);
    let naming = Naming::claim(reading, &mut table, Role::Name)?;
    point_rows::read(
        reading,
        &mut table,
        (&coordinates, metric),
        Columns { side: Side::Items, naming, weight: None, gatherer },
    )
}

/// Those of the radius, as in "2 km", or else metres. With `auto`, a wide map is in kilometres.
fn earth_units(reading: &mut Reading, demand: &Places) -> Read<&'static str> {
    let choices = &LENGTHS[..3];
    let of_radius = reading.given("radius").and_then(number::parse).map(|radius| radius.unit);
    let of_radius = of_radius.filter(|&unit| choices.iter().any(|known| known.0 == unit));
    if reading.given("units") == Some("auto") {
        let space = Space { metric: Metric::GreatCircle, unit: 1.0, round: Rounding::None };
        let is_wide = places::some_distances(space, &demand.points).iter().any(|&distance| distance > WIDE_METRES);
        return reading.choose("units", choices, of_radius.unwrap_or(if is_wide { "km" } else { "m" }));
    }
    if of_radius.is_none() {
        reading.assume("units", "Distances and the radius are in metres.");
    }
    reading.choice("units", choices, of_radius.unwrap_or("m"))
}

/// Distances in a plane are in the units of its coordinates, if anything names those.
fn plane_units(reading: &mut Reading, are_metres: bool) -> Read<Option<&'static str>> {
    let choices = [&[("none", "No unit")], &LENGTHS[..]].concat();
    let units = reading.choice("coordinate-units", &choices, if are_metres { "m" } else { "none" })?;
    Ok(Some(units).filter(|&units| units != "none"))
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
