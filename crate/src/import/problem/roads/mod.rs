//! Sites and demand whose distances are the shortest ways along roads.

mod junctions;
mod segments;

use std::collections::BTreeMap;

use self::segments::{Join, Segments, distinct};
use super::distances;
use super::draft::Draft;
use super::places;
use super::point_rows::Places;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::roles::{crs, degrees};
use crate::import::source::lines::Lines;
use crate::import::text::{counted, listed};
use crate::model::{Demand, Metric, Network, OwnColumn, Picture, Position, Service, Side, Space};

const KEY: &str = "cut-off";
const FAR_METRES: f64 = 500.0;
/// Where the units are not known, far is this share of the roads' extent.
const FAR_SHARE: f64 = 0.02;
const JOIN: (&str, &str) = ("join", "Join them to the nearest road of the main network");
const KEEP: (&str, &str) = ("keep", "Keep them apart, so that only a site on their own piece serves them");

pub fn pose(
    reading: &mut Reading,
    (lines, crs): (Lines, Option<&str>),
    (space, units): (Space, Option<&str>),
    (sites, demand): (Places, Places),
    weights: Option<Vec<f64>>,
) -> Read<Draft> {
    let service = places::service(reading, (space, units), &demand, "along the roads")?;
    let segments = Segments::new(&in_the_system_of(lines, space.metric, crs, &demand)?, space);
    reading.note("Roads meet where they share a vertex, and go both ways. A point walks straight to the nearest.");
    let (points, nodes) = distinct(demand.points.iter().chain(&sites.points));
    let points: Vec<_> = points.iter().map(|point| space.position(point)).collect();
    let mut joins =
        segments.joins(&points, |_| true).ok_or_else(|| Fault::of_option("roads", "no line has a length"))?;
    let names = Names { nodes: &nodes, names: demand.names.iter().chain(&sites.names).collect() };
    let is_cut_off = settle_cut_off(reading, (&segments, &points, &mut joins), &names, service)?;
    let is_far = warn_of_far(reading, (&segments, &joins), &names, units);

    let ((count, edges), (destinations, origins)) =
        (junctions::network(&segments, &joins), nodes.split_at(demand.points.len()));
    let network =
        Network { nodes: count, edges, directed: false, origins: origins.into(), destinations: destinations.into() };
    let all = weights.clone().unwrap_or_else(|| vec![1.0; destinations.len()]);
    let units = units.map(String::from);
    let table = distances::along(reading, network, Demand { units: units.clone(), ..Demand::new(all, service) })?;
    let mut draft = distances::pose(reading, table, (sites.names, demand.names))?;
    let (sites, demand) = (sites.points, demand.points);
    draft.instance.picture = Some(Picture::Map { metric: space.metric, units, radius: None, sites, demand, weights });
    let remark = |&node: &u32| match (is_cut_off[node as usize], is_far[node as usize]) {
        (true, true) => "cut off, and far from a road",
        (true, false) => "cut off",
        (false, true) => "far from a road",
        (false, false) => "",
    };
    for (side, nodes) in [(Side::Items, origins), (Side::Targets, destinations)] {
        if nodes.iter().any(|node| !remark(node).is_empty()) {
            draft.columns.push(OwnColumn::new("roads", side, nodes.iter().map(remark).collect()));
        }
    }
    Ok(draft)
}

/// `crs` is that of the points, if they name one.
fn in_the_system_of(mut lines: Lines, metric: Metric, crs: Option<&str>, demand: &Places) -> Read<Lines> {
    let system = lines.crs.as_deref().map(crs::System::named);
    let are_degrees = |points: &[[f64; 2]]| degrees::look_so(&points[..points.len().min(200)]);
    let codes = [lines.crs.as_deref(), crs].map(|name| name.and_then(crs::code));
    let cause = match metric {
        Metric::GreatCircle => {
            if system == Some(crs::System::Mercator) {
                lines.vertices.iter_mut().for_each(|vertex| *vertex = crs::from_mercator(*vertex));
            }
            (system == Some(crs::System::Metres) || !lines.vertices.iter().all(|&vertex| degrees::is_on_earth(vertex)))
                .then_some("these roads are in a plane, but the demand is in longitude and latitude; give both alike")
        }
        Metric::Euclidean if are_degrees(&lines.vertices) && !are_degrees(&demand.points) && system.is_none() => {
            (!demand.points.iter().any(|&point| degrees::is_on_earth(point)))
                .then_some("these roads are in longitude and latitude, but the demand is in a plane; give both alike")
        }
        Metric::Euclidean => matches!(codes, [Some(one), Some(other)] if one != other)
            .then_some("these roads have another crs than the demand; give both alike"),
        _ => Some("the length of a road is great-circle or euclidean"),
    };
    cause.map_or(Ok(()), |cause| Err(Fault::new(&lines.name, cause).see("metric"))).map(|()| lines)
}

/// Each point of demand and each site, with its place among the distinct points.
struct Names<'a> {
    nodes: &'a [u32],
    names: Vec<&'a String>,
}

impl Names<'_> {
    /// A point that is both demand and a site comes once.
    fn of(&self, is_marked: &[bool]) -> Vec<&String> {
        let mut seen = std::collections::HashSet::new();
        let marked = self.nodes.iter().zip(&self.names).filter(|&(&node, _)| is_marked[node as usize]);
        marked.filter(|&pair| seen.insert(pair)).map(|(_, &name)| name).collect()
    }
}

/// Whether each point stays on another piece of the roads than the one that has the most points.
fn settle_cut_off(
    reading: &mut Reading,
    (segments, points, joins): (&Segments, &[Position], &mut Vec<Join>),
    names: &Names,
    service: Service,
) -> Read<Vec<bool>> {
    let (pieces, mut sizes) = (segments.pieces(), BTreeMap::<u32, usize>::new());
    joins.iter().for_each(|join| *sizes.entry(pieces[join.segment]).or_default() += 1);
    let main = sizes.iter().rev().max_by_key(|piece| piece.1).map(|piece| *piece.0);
    let is_cut_off: Vec<_> = joins.iter().map(|join| Some(pieces[join.segment]) != main).collect();
    let rule = reading.choice(KEY, &[KEEP, JOIN], KEEP.0)?;
    let lost = names.of(&is_cut_off);
    if lost.is_empty() {
        return Ok(is_cut_off);
    }
    let fact = format!("The main network of roads does not reach {}: {}.", counted(lost.len(), "point"), listed(&lost));
    if service == Service::Median && reading.given(KEY).or(reading.given("missing-distance")).is_none() {
        let answers = [JOIN, KEEP].map(|(rule, label)| Answer::new(label, &[(KEY, rule)]));
        return Err(Fault::question("roads", format!("{fact} What is to become of them?"), answers.into()).see("roads"));
    }
    if rule == KEEP.0 {
        reading.caveat(format!("{fact} They are cut off, and only a site on their own piece serves them."));
        return Ok(is_cut_off);
    }
    reading.caveat(format!("{fact} They are cut off, and walk straight to its nearest road."));
    *joins = segments.joins(points, |segment| Some(pieces[segment]) == main).expect("a point has joined that piece");
    Ok(vec![false; joins.len()])
}

/// Whether each point is far from its road.
fn warn_of_far(
    reading: &mut Reading,
    (segments, joins): (&Segments, &[Join]),
    names: &Names,
    units: Option<&str>,
) -> Vec<bool> {
    let extent = || {
        let from_first = |vertex| segments.space.separation(vertex, &segments.vertices[0]);
        segments.space.distance_at(segments.vertices.iter().map(from_first).fold(0.0, f64::max))
    };
    let far = units.map_or_else(|| FAR_SHARE * extent(), |units| FAR_METRES / places::metres(units));
    let is_far: Vec<_> = joins.iter().map(|join| join.away > far).collect();
    let remote = names.of(&is_far);
    if !remote.is_empty() {
        let figure = |length: f64| {
            let rounded: f64 = format!("{length:.2e}").parse().unwrap_or(length);
            format!("{rounded}{}", units.map_or(String::new(), |units| format!(" {units}")))
        };
        let (count, farthest) =
            (counted(remote.len(), "point"), joins.iter().map(|join| join.away).fold(0.0, f64::max));
        let (far, farthest, remote) = (figure(far), figure(farthest), listed(&remote));
        reading.caveat(format!("{count} far from any road, by over {far} and up to {farthest}: {remote}."));
    }
    is_far
}
