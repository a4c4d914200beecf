//! Where a table has its coordinates, and whether they are degrees or lie in a plane.

use super::crs::{self, System};
use super::degrees;
use crate::import::headers::{Role, key};
use crate::import::number;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::source::Origin;
use crate::import::source::shape::{self, Shape};
use crate::import::table::{Cells, Row, Table, Trouble};
use crate::import::text::quoted;
use crate::model::Metric;

const METRICS: [(Metric, (&str, &str)); 3] = [
    (Metric::GreatCircle, ("great-circle", "Great-circle, from longitude and latitude")),
    (Metric::Euclidean, ("euclidean", "Straight line")),
    (Metric::Manhattan, ("manhattan", "Along the axes")),
];
/// Up to this latitude, Web Mercator stretches distances by under 1%.
const TRUE_TO_SCALE: f64 = 8.0;

#[derive(Clone, Copy)]
enum Columns {
    Numbers(usize, usize),
    Shapes(usize),
}

/// How to get a point out of a row.
pub struct Coordinates {
    columns: Columns,
    crs: Option<String>,
    /// Those of the first rows.
    sample: Vec<[f64; 2]>,
    /// Whether the file says that they are longitude and latitude.
    says_degrees: bool,
    takes_polygons: bool,
}

pub fn has_points(reading: &Reading, table: &Table) -> bool {
    (table.has(reading, Role::X) && table.has(reading, Role::Y)) || shape_column(table).is_some()
}

fn shape_column(table: &Table) -> Option<usize> {
    written_shapes(table).or_else(|| table.guess(Role::Point))
}

fn written_shapes(table: &Table) -> Option<usize> {
    let is_place = |row: &Row, column| Shape::parse(row.cell(column)).is_some_and(|shape| shape != Shape::Other);
    table.free().take(200).find(|&column| table.sample.iter().any(|row| is_place(row, column)))
}

/// A geometry outranks a feature's properties, and an x and y, which GIS programs often leave in another projection.
fn leading_shapes(reading: &Reading, table: &Table) -> Option<usize> {
    let has_latitude = table.guess(Role::Y).is_some_and(|y| is_latitude(table, y));
    let is_given =
        [Role::X, Role::Y].iter().any(|role| reading.given(role.option()).is_some() && table.has(reading, *role));
    written_shapes(table).filter(|_| !is_given && (matches!(table.part.origin, Origin::Records(_)) || !has_latitude))
}

fn is_latitude(table: &Table, column: usize) -> bool {
    table.is_called(column, |name| key(name).contains("lat"))
}

fn first_number(table: &Table) -> Option<usize> {
    table.free().find(|&column| table.numeric[column]).filter(|_| !table.has_header())
}

impl Coordinates {
    pub fn claim(reading: &mut Reading, table: &mut Table) -> Read<Self> {
        let has_columns = table.has(reading, Role::X) && table.has(reading, Role::Y);
        let shapes = shape_column(table).filter(|_| !has_columns && reading.given("x-column").is_none());
        if let Some(column) = table.claim_as(reading, Role::Point, leading_shapes(reading, table).or(shapes))? {
            return Self::new(reading, table, Columns::Shapes(column));
        }
        let x = table.claim(reading, Role::X, first_number(table))?;
        let y = table.claim(reading, Role::Y, first_number(table))?;
        Self::new(reading, table, Columns::Numbers(table.require(Role::X, x)?, table.require(Role::Y, y)?))
    }

    /// Sites have their coordinates under the usual headers, or under the same ones as the demand.
    pub fn of_sites(reading: &mut Reading, table: &mut Table) -> Read<Self> {
        let has_shapes = leading_shapes(reading, table).is_some();
        let mut find = |role: Role| {
            let given = reading.given(role.option()).and_then(|wanted| table.find(wanted));
            // Of two usual headers, the user may have swapped the meaning.
            let usual =
                given.filter(|&column| [Role::X, Role::Y].iter().any(|&role| table.guess(role) == Some(column)));
            let column = usual.filter(|_| table.has_given(reading, role)).or(table.guess(role)).or(given);
            column
                .or_else(|| first_number(table))
                .filter(|_| !has_shapes)
                .inspect(|&column| table.assign(reading, column, role))
        };
        let columns = match (find(Role::X), find(Role::Y), shape_column(table)) {
            (Some(x), Some(y), _) => Columns::Numbers(x, y),
            (.., Some(column)) => {
                table.assign(reading, column, Role::Point);
                Columns::Shapes(column)
            }
            _ => {
                let cause = "there are no columns longitude and latitude, x and y, or POINT (x y)";
                return Err(Fault::new(&table.part.name, cause).see("sites"));
            }
        };
        Self::new(reading, table, columns)
    }

    fn new(reading: &mut Reading, table: &Table, columns: Columns) -> Read<Self> {
        let shape = |row: &Row| match columns {
            Columns::Numbers(x, y) => Some(Shape::Point([number::rough(row.cell(x))?, number::rough(row.cell(y))?])),
            Columns::Shapes(column) => Shape::parse(row.cell(column)),
        };
        let shapes: Vec<_> = table.sample.iter().filter_map(shape).collect();
        let sample: Vec<_> = shapes.iter().filter_map(|shape| shape.place()).collect();
        let (crs, says_degrees) = match columns {
            Columns::Numbers(_, y) => (None, is_latitude(table, y)),
            Columns::Shapes(column) => {
                let crs = table.part.crs.clone().or_else(|| shape::crs_of(table.sample[0].cell(column)));
                let fit = 2 * sample.iter().filter(|&&point| degrees::is_on_earth(point)).count() >= sample.len();
                let says_degrees = crs.as_deref().map_or(fit, |name| System::named(name) == System::Degrees);
                (crs, says_degrees)
            }
        };
        let areas = shapes.iter().filter(|shape| matches!(shape, Shape::Area(_))).count();
        let mut takes_polygons = reading.given("polygons") != Some("skip");
        if areas > 0 || reading.given("polygons").is_some() {
            // One polygon among points is their outline.
            let choices = [(true, ("centroids", "Count at their centroids")), (false, ("skip", "Leave them out"))];
            takes_polygons = reading.pick("polygons", &choices, areas > 1 || sample.len() == 1)?;
            let what = if takes_polygons { "counts as a point at its centroid" } else { "is left out" };
            reading.assume("polygons", format!("A polygon in {} {what}.", table.part.name));
        }
        Ok(Self { columns, crs, sample, says_degrees, takes_polygons })
    }

    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    fn system(&self) -> Option<System> {
        self.crs.as_deref().map(System::named)
    }

    /// Whether the file says that they are metres in a plane.
    pub fn are_metres(&self) -> bool {
        matches!(self.system(), Some(System::Metres | System::Mercator))
    }

    pub fn metric(&self, reading: &mut Reading, table: &Table) -> Read<Metric> {
        let is_settled = reading.given("metric").is_some();
        let verdict = if is_settled { Ok(self.says_degrees) } else { self.are_degrees(reading, table) };
        let are_degrees = *verdict.as_ref().unwrap_or(&false);
        let metric =
            reading.pick("metric", &METRICS, if are_degrees { Metric::GreatCircle } else { Metric::Euclidean })?;
        verdict?;
        let meaning = match (are_degrees, self.system()) {
            (true, Some(System::Mercator)) => "in Web Mercator, and distances are those on the Earth",
            (true, _) => "longitude and latitude, in degrees",
            (false, _) if self.are_metres() => "metres in a plane, as the crs says",
            (false, _) => "in a plane, not longitude and latitude",
        };
        reading.assume("metric", format!("The coordinates are {meaning}."));
        Ok(metric)
    }

    fn are_degrees(&self, reading: &Reading, table: &Table) -> Read<bool> {
        let radius = reading.given("radius").and_then(number::parse);
        let has_length = reading.given("units").is_some_and(|units| units != "auto")
            || radius.is_some_and(|radius| number::is_length(radius.unit));
        let (earth, plane) = (("metric", "great-circle"), Answer::new("Points in a plane", &[("metric", "euclidean")]));
        let ask = |question: &str, answers| Err(Fault::question(&table.part.name, question, answers));
        let crs = quoted(self.crs.as_deref().unwrap_or(""));
        if self.system() == Some(System::Mercator) {
            if self.sample.iter().all(|&point| crs::from_mercator(point)[1].abs() < TRUE_TO_SCALE) || has_length {
                return Ok(has_length);
            }
            let question = format!("The crs {crs} is Web Mercator, which stretches distances. Which are meant?");
            let on_map = Answer::new("Those on the map", &[("metric", "euclidean")]);
            return ask(&question, vec![Answer::new("Those on the Earth", &[earth]), on_map]);
        }
        let swapped: Vec<_> = self.sample.iter().map(|&[x, y]| [y, x]).collect();
        let mut answers = Vec::new();
        if self.says_degrees {
            if self.sample.is_empty() || self.sample.iter().any(|&point| degrees::is_on_earth(point)) {
                return Ok(true);
            }
        } else if self.are_metres() || reading.given("coordinate-units").is_some() {
            return Ok(false);
        } else if degrees::look_so(&self.sample) {
            if has_length && (table.has_header() || !degrees::look_so(&swapped)) {
                return Ok(true);
            }
            answers.push(Answer::new("Longitude and latitude, in degrees", &[earth]));
        }
        if let Columns::Numbers(x, y) = self.columns
            && (answers.is_empty() || !table.has_header())
            && degrees::look_so(&swapped)
        {
            let options = [earth, ("x-column", &table.reference(y)), ("y-column", &table.reference(x))];
            answers.push(Answer::new("Latitude and longitude, in degrees", &options));
        }
        let question = match (self.says_degrees, answers.is_empty()) {
            (true, _) => "The coordinates are off the Earth as longitude and latitude in degrees. What are they?",
            (false, false) => "The coordinates look like degrees. Are they places on the Earth, or points in a plane?",
            (false, true) => return Ok(false),
        };
        answers.push(plane);
        ask(question, answers)
    }

    /// Refuses sites that are not in the system of the demand.
    pub fn check_beside(&self, demand: &Self, metric: Metric, reading: &Reading, name: &str) -> Read<()> {
        let are_degrees = |one: &Self| one.says_degrees || (!one.are_metres() && degrees::look_so(&one.sample));
        let codes = [self, demand].map(|one| one.crs.as_deref().and_then(crs::code));
        let is_stated = reading.given("metric").is_some();
        let cause = if metric == Metric::GreatCircle {
            let is_projected =
                self.system() == Some(System::Metres) || !self.sample.iter().any(|&point| degrees::is_on_earth(point));
            (is_projected && self.system() != Some(System::Mercator) && !self.sample.is_empty())
                .then_some("these sites are in a plane, but the demand is in longitude and latitude")
        } else if are_degrees(self) && !are_degrees(demand) && !is_stated {
            Some("these sites are in longitude and latitude, but the demand is in a plane")
        } else {
            matches!(codes, [Some(one), Some(other)] if one != other)
                .then_some("these sites have another crs than the demand")
        };
        cause.map_or(Ok(()), |cause| Err(Fault::new(name, format!("{cause}; give both alike")).see("metric")))
    }

    pub fn point(&self, cells: &mut Cells, row: &Row, metric: Metric) -> Result<[f64; 2], Trouble> {
        let point = match self.columns {
            Columns::Numbers(x, y) => {
                let numbers = (cells.signed(row, x)?, cells.signed(row, y)?);
                [cells.needed(x, numbers.0)?, cells.needed(y, numbers.1)?]
            }
            Columns::Shapes(column) => match Shape::parse(cells.label(row, column)?) {
                Some(Shape::Area(_)) if !self.takes_polygons => return Err(Trouble::Unusable("a polygon".into())),
                Some(shape) => shape.place().ok_or_else(|| Trouble::Unusable("not a point or a polygon".into()))?,
                None if number::is_missing(row.cell(column)) => return cells.needed(column, None),
                None if row.cell(column).len() > shape::MOST_BYTES => {
                    return Err(Trouble::Fatal(Fault::new(cells.fault(row, column, "").place, shape::TOO_LONG)));
                }
                None => return Err(cells.unreadable(row, column, "is not written as POINT (x y)")),
            },
        };
        if metric != Metric::GreatCircle {
            return Ok(point);
        }
        let point = if self.system() == Some(System::Mercator) { crs::from_mercator(point) } else { point };
        let column = match self.columns {
            _ if degrees::is_on_earth(point) => return Ok(point),
            Columns::Numbers(_, y) if point[1].abs() > 90.0 => y,
            Columns::Numbers(column, _) | Columns::Shapes(column) => column,
        };
        let cause = "is off the Earth, where latitude is from -90 to 90 and longitude from -180 to 360";
        Err(cells.unreadable(row, column, cause))
    }
}
