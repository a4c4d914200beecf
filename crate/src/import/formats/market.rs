//! Matrix Market files: a square one is a network, and any is a matrix.

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph::{self, Direction, Graph};
use crate::import::problem::grid::{self, Grid};
use crate::import::problem::links::Links;
use crate::import::problem::values::ItemFacts;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Part, Words};
use crate::import::text::counted;
use crate::model::limits;

pub const NETWORK: Format = Format {
    kind: Kind::Network,
    title: "Matrix Market network",
    reader: Reader::Text(fit_network, |reading, part, extras| read(reading, part, Kind::Network, extras)),
};

pub const MATRIX: Format = Format {
    kind: Kind::Matrix,
    title: "Matrix Market matrix",
    reader: Reader::Text(
        |_, part| Fit::sure_if(is_market(part)),
        |reading, part, extras| read(reading, part, Kind::Matrix, extras),
    ),
};

fn banner(part: &Part) -> String {
    part.text()
        .trim_start()
        .chars()
        .take_while(|letter| !matches!(letter, '\r' | '\n'))
        .take(200)
        .collect::<String>()
        .to_lowercase()
}

fn is_market(part: &Part) -> bool {
    banner(part).trim_start_matches('%').starts_with("matrixmarket")
}

fn fit_network(reading: &Reading, part: &Part) -> Fit {
    let mut words = Words::new(part);
    let wants_matrix =
        matches!(reading.given("objective"), Some("facility" | "influence")) || grid::wants_distances(reading);
    let mut is_likely = || words.next() == words.next() && banner(part).contains("coordinate") && !wants_matrix;
    Fit::sure_if(is_market(part) && (reading.given("kind").is_some() || is_likely()))
}

fn read(reading: &mut Reading, part: &Part, kind: Kind, extras: &mut Extras) -> Read<Draft> {
    let (banner, name) = (banner(part), &part.name);
    let has = |word: &str| banner.split_whitespace().any(|other| other == word);
    if has("complex") || has("skew-symmetric") || !(has("coordinate") || has("array")) {
        return Err(Fault::new(
            part.place(1),
            "a complex or skew-symmetric Matrix Market file is not read; give a coordinate or array matrix of real numbers",
        ));
    }
    let mut words = Words::new(part);
    let (rows, columns) = (words.count("the number of rows")?, words.count("the number of columns")?);
    let (is_symmetric, has_positions, is_pattern) =
        (has("symmetric") || has("hermitian"), has("coordinate"), has("pattern"));
    if (is_symmetric || kind == Kind::Network) && rows != columns {
        return Err(words
            .fault(format!("a symmetric matrix or a network is square, but this is {rows} × {columns}"))
            .see("kind"));
    }
    let rows_are_items = kind == Kind::Network || grid::choose_axis(reading, graph::is_wanted(reading))?;
    let (items, targets) = if rows_are_items { (rows, columns) } else { (columns, rows) };
    let entries = if has_positions { words.count("the number of entries")? } else { rows.saturating_mul(columns) };
    limits::check_size(name, items, targets, entries)?;
    let ignores_numbers = kind == Kind::Network && graph::objective(reading)? == graph::OBJECTIVES[0].0;
    let is_in_distances = kind == Kind::Matrix && grid::wants_distances(reading);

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
        let direction = if is_symmetric { Direction::Symmetric } else { Direction::Unstated };
        return Graph { nodes: items, edges: links, has_numbers, direction, weights: None }.pose(reading, extras);
    }
    grid::pose(
        reading,
        Grid { links, items, targets, weights: None, facts: ItemFacts::default(), columns: Vec::new() },
        is_in_distances,
        extras,
    )
}
