//! Matrix Market files: a square one is a network, and any is a matrix.

use super::matrix::{self, Grid};
use super::network::{self, Graph};
use super::words::Words;
use crate::import::draft::Draft;
use crate::import::extras::{Extras, ItemFacts};
use crate::import::labels::numbered;
use crate::import::links::Links;
use crate::import::reading::{Read, Reading, counted};
use crate::import::source::Part;
use crate::import::{Fault, Kind, detect};
use crate::model::limits;

fn banner(part: &Part) -> String {
    part.text()
        .trim_start()
        .chars()
        .take_while(|letter| !matches!(letter, '\r' | '\n'))
        .take(200)
        .collect::<String>()
        .to_lowercase()
}

pub(in crate::import) fn is_market(part: &Part) -> bool {
    banner(part).trim_start_matches('%').starts_with("matrixmarket")
}

pub(in crate::import) fn kind(reading: &Reading, part: &Part) -> Kind {
    let mut words = Words::new(part);
    let is_square = words.next() == words.next();
    let wants_matrix = matches!(reading.given("objective"), Some("facility" | "influence" | "p-median" | "decay"))
        || reading.given("radius").is_some();
    if is_square && banner(part).contains("coordinate") && !wants_matrix { Kind::Network } else { Kind::Matrix }
}

pub(in crate::import) fn read(reading: &mut Reading, part: &Part, kind: Kind, extras: &mut Extras) -> Read<Draft> {
    let (banner, name) = (banner(part), &part.name);
    let has = |word: &str| banner.split_whitespace().any(|other| other == word);
    if has("complex") || has("skew-symmetric") || !(has("coordinate") || has("array")) {
        return Err(Fault::new(
            part.place(1),
            "expected a coordinate or array matrix that is real, integer or pattern, and general or symmetric",
        ));
    }
    let mut words = Words::new(part);
    let (rows, columns) = (words.count("the number of rows")?, words.count("the number of columns")?);
    let (is_symmetric, has_positions, is_pattern) = (has("symmetric"), has("coordinate"), has("pattern"));
    if (is_symmetric || kind == Kind::Network) && rows != columns {
        return Err(words
            .fault(format!("a symmetric matrix or a network is square, but this is {rows} × {columns}"))
            .see("kind"));
    }
    let rows_are_items = match kind {
        Kind::Network => true,
        Kind::Matrix => matrix::choose_axis(reading, detect::wants_network(reading))?,
        _ => return Err(Fault::of_option("kind", "a Matrix Market file is a network or a matrix")),
    };
    let (items, targets) = if rows_are_items { (rows, columns) } else { (columns, rows) };
    let entries = if has_positions { words.count("the number of entries")? } else { rows.saturating_mul(columns) };
    limits::check_size(name, items, targets, entries)?;
    let ignores_numbers = kind == Kind::Network && network::objective(reading)? == network::OBJECTIVES[0].0;
    let is_in_distances = kind == Kind::Matrix
        && (reading.given("radius").is_some() || matches!(reading.given("objective"), Some("p-median" | "decay")));

    let (mut links, mut zeros) = (Links::default(), 0);
    for entry in 0..entries {
        let (row, column) = if has_positions {
            (words.index("a row", rows)?, words.index("a column", columns)?)
        } else {
            ((entry % rows) as usize, (entry / rows) as usize)
        };
        if !has_positions && is_symmetric && row < column {
            continue;
        }
        let number = if is_pattern {
            1.0
        } else if ignores_numbers {
            words.signed("a value")?.abs()
        } else {
            words.amount("a value")?
        };
        reading.advance(words.at, words.length());
        if number == 0.0 && !is_in_distances {
            zeros += 1;
            continue;
        }
        let (item, target) = if rows_are_items { (row, column) } else { (column, row) };
        links.push(name, item, target, number)?;
        if is_symmetric && kind == Kind::Matrix && item != target {
            links.push(name, target, item, number)?;
        }
    }
    words.end()?;
    let (items, targets) = (numbered(items as usize), numbered(targets as usize));
    if kind == Kind::Network {
        if zeros > 0 && has_positions {
            reading.note(format!("An entry of 0 is no edge: {}.", counted(zeros, "zero")));
        }
        // Programs write a plain graph with a 1 on every edge, which is no probability.
        let has_numbers = links.numbers().any(|number| number != 1.0);
        return Graph { nodes: items, edges: links, has_numbers, is_symmetric, weights: None }.pose(reading, extras);
    }
    matrix::pose(
        reading,
        Grid { links, items, targets, weights: None, facts: ItemFacts::default() },
        is_in_distances,
        extras,
    )
}
