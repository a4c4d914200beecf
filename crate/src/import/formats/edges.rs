//! A table with a row for each edge.

use super::format::{Fit, Format, Reader, names_any};
use crate::import::headers::{Role, has_word, is_default_header, shared_stem, sounds_like_travel};
use crate::import::labels::Labels;
use crate::import::number;
use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph::{self, Direction, Graph};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::roles::ends;
use crate::import::roles::evidence::Pairing;
use crate::import::table::Table;
use crate::import::text::is_among;
use crate::model::limits;

pub const FORMAT: Format = Format { kind: Kind::Network, title: "Network", reader: Reader::Table(fit, read) };

/// Whether the two columns name one kind of node. Bare numbers show nothing: user 1 need not be topic 1.
fn fit(reading: &Reading, table: &Table) -> Fit {
    if graph::is_wanted(reading) || lists_lengths(reading, table) {
        return Fit::Maybe;
    }
    let names_amounts = [Role::Weight, Role::Cost, Role::Benefit].iter().any(|&role| table.has_given(reading, role));
    let has_travel = table.free().any(|column| {
        table.numeric[column] && table.is_called(column, sounds_like_travel) && !table.is_moments(column)
    });
    let is_bipartite =
        table.has(reading, Role::Distance) || has_travel || names_amounts || table.comments.contains("bip");
    let is_long = is_bipartite
        || names_any(reading, &["radius", "target-column"])
        || reading.given("objective").is_some_and(|name| name != "coverage");
    let (false, [Some(from), Some(to)]) = (is_long, ends::find(reading, table, [Role::From, Role::To])) else {
        return Fit::No;
    };
    let mut words = table.comments.split(|letter: char| !letter.is_alphabetic());
    if words.any(|word| is_among("graph digraph subgraph nodes sym asym", word)) {
        return Fit::Maybe;
    }
    let (pairing, are_numbers) = (Pairing::of(table, [from, to]), table.numeric[from] && table.numeric[to]);
    let has_ends = table.guess(Role::From).is_some() && table.guess(Role::To).is_some();
    let stem = table.name(from).zip(table.name(to)).and_then(|(from, to)| shared_stem(from, to));
    let are_twins = stem.is_some() && !(are_numbers && table.is_called(from, is_default_header));
    // A number for every pair makes a table of distances or benefits.
    let has_numbers = (0..table.width).any(|column| column != from && column != to && table.numeric[column]);
    let is_measured = has_numbers && (pairing.is_complete() || pairing.overlap == 0.0);
    let is_bare = !table.has_header() && !table.numeric[from];
    Fit::maybe_if(
        !is_measured && ((pairing.overlap > 0.0 && (has_ends || are_twins || is_bare)) || (has_ends && are_numbers)),
    )
}

/// An edge has a length, where a pair of places has a distance.
fn lists_lengths(reading: &Reading, table: &Table) -> bool {
    let (Some(from), Some(to)) = (table.guess(Role::From), table.guess(Role::To)) else { return false };
    let is_length = |column| table.numeric[column] && table.is_called(column, |name| has_word(name, "length"));
    let is_sparse = |pairing: Pairing| pairing.could_be_a_graph() && !pairing.is_complete();
    graph::has_lengths(reading)
        && table.free().any(is_length)
        && !table.names_outright(Role::Distance)
        && is_sparse(Pairing::of(table, [from, to]))
}

/// The column of the edges' lengths, if they have any.
fn length_column(reading: &mut Reading, table: &mut Table) -> Read<Option<usize>> {
    let fitting = |test: &dyn Fn(&str) -> bool| -> Vec<_> {
        table.free().filter(|&column| table.numeric[column] && table.is_called(column, test)).collect()
    };
    let named = fitting(&|name| Role::Distance.fit(name).is_some() || sounds_like_travel(name));
    let amounts = fitting(&|name| Role::Weight.fits_well(name) || Role::Cost.fits_well(name));
    let spare = table.unexplained().take(if table.has_header() { usize::MAX } else { 1 }).collect();
    let columns = [named, amounts, spare].into_iter().find(|columns| !columns.is_empty()).unwrap_or_default();
    if columns.len() > 1 && reading.given(Role::Distance.option()).is_none() {
        table.offer_rest(reading, &[Role::Distance]);
        return Err(table.which(Role::Distance, &columns));
    }
    table.claim_as(reading, Role::Distance, columns.first().copied())
}

fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    let objective = graph::objective(reading)?;
    reading
        .assume("kind", "Both ends of an edge are nodes of one network; in a long table they are two kinds of thing.");
    table.reserve(reading, &[Role::From, Role::To, Role::Probability, Role::Weight, Role::Distance]);
    let [from, to] = ends::claim(reading, &mut table, [Role::From, Role::To])?;
    let number = match objective {
        _ if graph::has_lengths(reading) => length_column(reading, &mut table)?,
        "cascade" if reading.given("probability").is_none() => {
            let is_chance = |cell: &str| number::rough(cell).is_some_and(|number| number <= 1.0);
            let spare = table.spare_number().or(table.guess(Role::Weight));
            let spare = spare.filter(|&column| table.all_cells(column, &is_chance) && !table.is_whole(column));
            table.claim(reading, Role::Probability, spare)?
        }
        "cut" => table.claim(reading, Role::Weight, table.spare_number().or(table.guess(Role::Benefit)))?,
        _ => None,
    };
    table.note_unused(reading);
    let (mut nodes, mut edges) = (Labels::default(), Links::default());
    table.each_row(reading, &mut |cells, row| {
        let names = (cells.label(row, from)?, cells.label(row, to)?);
        let number = number.map_or(Ok(1.0), |column| {
            let number = match objective {
                "cascade" => cells.probability(row, column)?,
                "cut" => cells.amount(row, column)?,
                _ => cells.distance(row, column)?,
            };
            cells.needed(column, number)
        })?;
        edges.push(&table.part.name, nodes.number(names.0), nodes.number(names.1), number)?;
        Ok(limits::check_size(&table.part.name, nodes.len() as u64, 0, 0)?)
    })?;
    let is_undirected = table.comments.contains("undirected") || table.comments.contains("% sym");
    let direction = if is_undirected { Direction::Undirected } else { Direction::Unstated };
    Graph { nodes: nodes.into_list(reading), edges, has_numbers: number.is_some(), direction, weights: None }
        .pose(reading, extras)
}
