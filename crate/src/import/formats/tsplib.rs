//! TSPLIB: keywords, and then the nodes' coordinates or a matrix of their distances. Every node is a site and a target.

use super::format::{Fit, Format, Reader};
use crate::import::labels::{distinct, numbered};
use crate::import::number::whole_word;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal;
use crate::import::problem::links::Links;
use crate::import::problem::places;
use crate::import::problem::point_rows::Places;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Part, Words};
use crate::import::text::{filled_lines, quoted};
use crate::model::{Metric, Rounding, Space, limits};

pub const FORMAT: Format = Format { kind: Kind::Tsplib, title: "TSPLIB", reader: Reader::Text(fit, read) };

const KEYWORDS_SEARCHED: usize = 100;

/// The distance between two nodes, before rounding.
type Formula = fn([f64; 2], [f64; 2]) -> f64;

/// The value of a line such as `DIMENSION : 52`.
fn keyword<'a>(text: &'a str, wanted: &str) -> Option<&'a str> {
    let lines = filled_lines(text).take(KEYWORDS_SEARCHED);
    let mut values = lines.filter_map(|line| line.strip_prefix(wanted)?.strip_prefix([':', ' ', '\t']));
    values.next()?.trim_start_matches([':', ' ', '\t']).split_whitespace().next()
}

fn fit(_: &Reading, part: &Part) -> Fit {
    let has_type = ["EDGE_WEIGHT_TYPE", "TYPE"].iter().any(|word| keyword(part.text(), word).is_some());
    Fit::sure_if(has_type && keyword(part.text(), "DIMENSION").and_then(whole_word).is_some())
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let value_of = |word: &str| {
        keyword(part.text(), word).ok_or_else(|| Fault::new(&part.name, format!("it has no {word}")).see("kind"))
    };
    if let Some(kind) = keyword(part.text(), "TYPE").filter(|kind| !["TSP", "ATSP"].contains(kind)) {
        let way = "save the nodes as a table of x, y and weight";
        return Err(Fault::new(&part.name, format!("TSPLIB's TYPE {} is not read; {way}", quoted(kind))));
    }
    let nodes = whole_word(value_of("DIMENSION")?).filter(|&nodes| nodes > 0);
    let nodes = nodes.ok_or_else(|| Fault::new(&part.name, "its DIMENSION is no whole number from 1"))?;
    limits::check_size(&part.name, nodes, nodes, 0)?;
    goal::for_distances(reading)?;
    let (metric, formula, rule): (_, Option<Formula>, _) = match value_of("EDGE_WEIGHT_TYPE")? {
        "EUC_2D" => (Metric::Euclidean, None, Rounding::Nearest),
        "CEIL_2D" => (Metric::Euclidean, None, Rounding::Up),
        "MAN_2D" => (Metric::Manhattan, None, Rounding::Nearest),
        "MAX_2D" => (Metric::Euclidean, Some(|a, b| (a[0] - b[0]).abs().max((a[1] - b[1]).abs())), Rounding::Nearest),
        "ATT" => (Metric::Euclidean, Some(pseudo_euclidean), Rounding::Up),
        "GEO" => (Metric::Euclidean, Some(geographical), Rounding::Up),
        "EXPLICIT" => {
            let links = matrix(reading, part, nodes, value_of("EDGE_WEIGHT_FORMAT")?)?;
            return pose_listed(reading, links, numbered(nodes as usize), extras);
        }
        other => {
            let cause =
                format!("TSPLIB's EDGE_WEIGHT_TYPE {} is not read; give the distances as a matrix", quoted(other));
            return Err(Fault::new(&part.name, cause));
        }
    };
    let space = Space { metric, unit: 1.0, round: places::rounding(reading, rule)? };
    reading.assume("round", "Distances are rounded by TSPLIB's rule; the p-median literature rounds them down.");
    let nodes = coordinates(reading, part, nodes)?;
    let Some(formula) = formula else {
        let weights = extras.weights(reading, &nodes.names, None)?;
        return places::pose(reading, (space, None), (nodes.clone(), nodes), weights);
    };
    limits::check_size(&part.name, 0, 0, (nodes.points.len() as u64).pow(2))?;
    let mut links = Links::default();
    for &from in &nodes.points {
        let distances = nodes.points.iter().map(|&to| space.round.apply(formula(from, to)));
        let (targets, distances) = (0..).zip(distances).unzip();
        links.push_item(targets, distances);
    }
    pose_listed(reading, links, nodes.names, extras)
}

fn pose_listed(reading: &mut Reading, links: Links, names: Vec<String>, extras: &mut Extras) -> Read<Draft> {
    let weights = extras.weights(reading, &names, None)?;
    links.pose_distances(reading, (names.clone(), names), weights)
}

fn pseudo_euclidean(a: [f64; 2], b: [f64; 2]) -> f64 {
    (((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)) / 10.0).sqrt()
}

/// In kilometres, between latitudes and longitudes that are written as degrees.minutes.
#[expect(clippy::approx_constant, reason = "the format defines its distances with this π")]
fn geographical(a: [f64; 2], b: [f64; 2]) -> f64 {
    let radians = |angle: f64| 3.141_592 * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0;
    let (a, b) = (a.map(radians), b.map(radians));
    let (across, apart, together) = ((a[1] - b[1]).cos(), (a[0] - b[0]).cos(), (a[0] + b[0]).cos());
    6378.388 * (0.5 * ((1.0 + across) * apart - (1.0 - across) * together)).clamp(-1.0, 1.0).acos()
}

fn section<'a>(part: &'a Part<'a>, title: &str) -> Read<Words<'a>> {
    let mut words = Words::new(part);
    while let Some(word) = words.next() {
        if word.trim_end_matches(':') == title {
            if words.clone().next() == Some(":") {
                words.next();
            }
            return Ok(words);
        }
    }
    Err(Fault::new(&part.name, format!("it has no {title}")))
}

/// Another section may follow, but no more numbers.
fn end_section(words: &mut Words) -> Read<()> {
    if words.clone().next().is_some_and(|word| word.starts_with(char::is_alphabetic)) { Ok(()) } else { words.end() }
}

fn coordinates(reading: &mut Reading, part: &Part, count: u64) -> Read<Places> {
    let (mut words, mut nodes) = (section(part, "NODE_COORD_SECTION")?, Places::default());
    for _ in 0..count {
        nodes.names.push(words.count("a node's number")?.to_string());
        nodes.points.push([words.signed("a coordinate")?, words.signed("a coordinate")?]);
        reading.advance(words.at, words.length());
    }
    end_section(&mut words)?;
    Ok(Places { names: distinct(reading, nodes.names, &|at| format!("node {}", at + 1)), ..nodes })
}

fn matrix(reading: &mut Reading, part: &Part, nodes: u64, layout: &str) -> Read<Links> {
    limits::check_size(&part.name, 0, 0, nodes * nodes)?;
    // One triangle by columns is the other by rows.
    let is_listed: fn(usize, usize) -> bool = match layout {
        "FULL_MATRIX" => |_, _| true,
        "UPPER_ROW" | "LOWER_COL" => |row, column| column > row,
        "LOWER_ROW" | "UPPER_COL" => |row, column| column < row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, column| column >= row,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, column| column <= row,
        other => return Err(Fault::new(&part.name, format!("there is no EDGE_WEIGHT_FORMAT {}", quoted(other)))),
    };
    let (mut words, mut links) = (section(part, "EDGE_WEIGHT_SECTION")?, Links::default());
    for row in 0..nodes as usize {
        // A tour never stays, so files put any number on the diagonal.
        links.push(&part.name, row, row, 0.0)?;
        for column in (0..nodes as usize).filter(|&column| is_listed(row, column)) {
            let distance = words.amount("a distance")?;
            if column != row {
                links.push(&part.name, row, column, distance)?;
            }
            if !is_listed(column, row) {
                links.push(&part.name, column, row, distance)?;
            }
        }
        reading.advance(words.at, words.length());
    }
    end_section(&mut words)?;
    Ok(links)
}
