//! Recognises what a file holds by its content.

use super::kinds::{benchmarks, market, points, summary, tsplib};
use super::reading::{Read, Reading};
use super::source::{Origin, Part};
use super::table::{MAIN, Role, Table, is_known_header, is_serial, key};
use super::{Fault, Kind, Options};

const KINDS: [(Kind, (&str, &str)); 11] = [
    (Kind::Pairs, ("pairs", "Long table")),
    (Kind::Matrix, ("matrix", "Matrix")),
    (Kind::Ratings, ("ratings", "Ratings")),
    (Kind::Points, ("points", "Points")),
    (Kind::Network, ("network", "Network")),
    (Kind::Regression, ("regression", "Observations for a regression")),
    (Kind::Text, ("text", "Plain text")),
    (Kind::PMedian, ("p-median", "OR-Library p-median")),
    (Kind::SetCovering, ("set-covering", "OR-Library set covering")),
    (Kind::Bmcp, ("bmcp", "BMCP benchmark")),
    (Kind::Tsplib, ("tsplib", "TSPLIB")),
];

pub(super) enum Content<'a> {
    Pairs(Table<'a>),
    Matrix(Table<'a>),
    Ratings(Table<'a>),
    Points(Table<'a>),
    Edges(Table<'a>),
    Observations(Table<'a>),
    Market(Kind),
    Prose,
    Tsplib,
    Benchmark(Kind),
}

pub(super) fn content<'a>(reading: &mut Reading, part: &'a Part<'a>) -> Read<Content<'a>> {
    let is_market = market::is_market(part);
    let given = reading.given("kind").map(|name| settle(reading, name)).transpose()?;
    let names_columns = ["item-column", "target-column", "separator"].iter().any(|key| reading.given(key).is_some());
    let by_text = || {
        let prose = || is_prose(part).then_some(Kind::Text);
        let is_open = part.origin == Origin::Text && !names_columns;
        if is_market {
            Some(market::kind(reading, part))
        } else if is_open && tsplib::recognise(part.text()) {
            Some(Kind::Tsplib)
        } else {
            is_open.then(|| benchmarks::recognise(part.text()).or_else(prose))?
        }
    };
    let known = given.or_else(by_text);
    // Offered now, so that a table that cannot be opened can still be read as something else.
    settle(reading, name_of(known.unwrap_or(Kind::Pairs)).0)?;
    match known {
        Some(Kind::Tsplib) => return Ok(Content::Tsplib),
        Some(Kind::Text) => return Ok(Content::Prose),
        Some(kind @ (Kind::PMedian | Kind::SetCovering | Kind::Bmcp)) => return Ok(Content::Benchmark(kind)),
        Some(kind) if is_market => return Ok(Content::Market(kind)),
        _ => {}
    }
    let table = Table::open(reading, part, MAIN)?;
    let kind = known.unwrap_or_else(|| of_table(reading, &table));
    settle(reading, name_of(kind).0)?;
    if table.width < 2 && kind != Kind::Points {
        return Err(Fault::new(&part.name, "it has one column, where a table needs two or more").see("separator"));
    }
    Ok(match kind {
        Kind::Matrix => Content::Matrix(table),
        Kind::Ratings => Content::Ratings(table),
        Kind::Points => Content::Points(table),
        Kind::Network => Content::Edges(table),
        Kind::Regression => Content::Observations(table),
        _ => Content::Pairs(table),
    })
}

fn name_of(kind: Kind) -> (&'static str, &'static str) {
    KINDS.iter().find(|known| known.0 == kind).map_or(KINDS[0].1, |known| known.1)
}

fn settle(reading: &mut Reading, name: &str) -> Read<Kind> {
    let name = reading.choose("kind", &KINDS.map(|known| known.1), name)?;
    let (kind, (_, title)) = KINDS.into_iter().find(|known| known.1.0 == name).unwrap_or(KINDS[0]);
    (reading.preview.kind, reading.preview.title) = (Some(kind), title);
    Ok(kind)
}

/// Sentences, unless they are one column of a table with a header that we know.
fn is_prose(part: &Part) -> bool {
    let options = Options::default();
    // Cut at its spaces, any sentence may have a "to" or a "store".
    let has_roles = |table: Table| {
        !table.is_spaced()
            && [Role::Item, Role::Target, Role::X, Role::Point].iter().any(|&role| table.names_outright(role))
    };
    summary::is_prose(part.text()) && !Table::open(&mut Reading::new(&options, None), part, "").is_ok_and(has_roles)
}

pub(super) fn wants_network(reading: &Reading) -> bool {
    matches!(reading.given("objective"), Some("dominating-set" | "cascade" | "cut"))
        || reading.given("direction").is_some()
}

pub(super) fn has_points(reading: &Reading, table: &Table) -> bool {
    (table.has(reading, Role::X) && table.has(reading, Role::Y)) || points::text_column(table).is_some()
}

fn of_table(reading: &Reading, table: &Table) -> Kind {
    // A form gives columns as #1, #2…, and picking one there must not change the kind under the user's hands.
    let is_given = |key| reading.given(key).is_some_and(|value| value != "none" && !value.starts_with('#'));
    let has = |role| table.has(reading, role);
    let columns: Vec<_> = table.free().collect();
    if reading.given("objective") == Some("regression") || is_given("response-column") {
        return Kind::Regression;
    }
    let has_pairs = is_given("target-column") || (has(Role::Item) && has(Role::Target));
    let names_points = ["x-column", "point-column", "sites"].into_iter().any(is_given);
    let has_distances = has_pairs && has(Role::Distance) && table.part.origin != Origin::GeoJson;
    let is_long = is_given("target-column") || has_distances || wants_network(reading);
    // A small matrix may call its targets x, y and z.
    let is_ticked = || {
        let is_bits = |column: usize| table.all_cells(column, &|cell| matches!(cell, "0" | "1"));
        table.find("z").is_some_and(is_bits)
            && [Role::X, Role::Y].iter().all(|&role| table.guess(role).is_some_and(is_bits))
    };
    if names_points || (has_points(reading, table) && !is_long && !is_ticked()) {
        return Kind::Points;
    }
    let is_timed = || columns.len() == 4 && table.all_cells(columns[3], &|cell| (9..=10).contains(&cell.len()));
    let is_stars =
        || table.all_cells(columns[2], &|cell| cell.parse().is_ok_and(|stars: f64| (0.5..=5.0).contains(&stars)));
    let is_movielens = !table.has_header() && table.comments.is_empty() && is_timed() && is_stars();
    // A column of ratings may be one of many, beside the numbers that pose the problem.
    let is_beside = || {
        let is_wide = columns.len() > 4 || !table.names_outright(Role::Rating);
        let is_by_users = table.guess(Role::Target).is_some_and(|column| key(&table.names[column]).starts_with("user"));
        ([Role::Distance, Role::Probability].into_iter().any(has) && !is_by_users)
            || ["radius", "distance-column", "probability-column", "benefit-column"].into_iter().any(is_given)
            || (!has_pairs && is_wide && !table.repeats(columns[0]))
    };
    let has_ratings = has(Role::Rating) && (reading.given("rating-column").is_some() || !is_beside());
    if (has_ratings || is_movielens) && !wants_network(reading) && !is_given("weight-column") {
        return Kind::Ratings;
    }
    let has_ends = table.guess(Role::From).is_some() && table.guess(Role::To).is_some();
    let is_fractions = |&column: &usize| table.numeric[column] && !table.is_whole(column);
    let names_long =
        ["item-column", "distance-column", "probability-column", "benefit-column"].into_iter().any(is_given);
    if columns.len() == 2 && !table.has_header() && !names_long && !is_long && columns.iter().all(is_fractions) {
        return Kind::Points;
    }
    if columns.len() >= 3 && !has_pairs && !has_ends && !names_long {
        let columns = &columns[usize::from(numbers_named_rows(table, &columns))..];
        let is_id = |column: usize| !table.numeric[column] || table.is_whole(column);
        let is_bits = |column: usize| {
            // The first row may be weights.
            table.sample.len() > 1
                && table.sample[1..].iter().all(|row| matches!(row.cell(column), "0" | "1" | "0.0" | "1.0"))
        };
        let is_blank = |column: usize| !table.all_cells(column, &|_| true);
        let is_marks = |column: usize| table.all_cells(column, &|cell| super::kinds::matrix::tick(cell).is_some());
        let cells = columns[1..]
            .iter()
            .filter(|&&column| table.numeric[column] || is_marks(column) || is_blank(column))
            .count();
        let has_row_names = (table.has_header() || !table.numeric[columns[0]]) && !table.repeats(columns[0]);
        let starts_with_ids =
            is_id(columns[0]) && is_id(columns[1]) && !columns[..3].iter().all(|&column| is_bits(column));
        let is_bare = !table.has_header() && table.comments.is_empty() && table.numeric[columns[0]] && !is_timed();
        let is_narrow = columns.len() <= if is_bare { 3 } else { 4 } && starts_with_ids && !has_row_names;
        let is_said = ["items-are", "values", "first-row", "label-column"].into_iter().any(is_given);
        let is_names = !table.numeric[columns[1]] && !is_marks(columns[1]) && !is_blank(columns[1]);
        if is_said
            || (wants_network(reading) && is_symmetric(table))
            || (cells + 2 >= columns.len() && !is_names && !is_narrow)
        {
            return Kind::Matrix;
        }
    }
    let names_amounts = [Role::Weight, Role::Cost, Role::Benefit].iter().any(|&role| table.has_given(reading, role));
    let is_bipartite = has(Role::Distance) || is_given("radius") || names_amounts || table.comments.contains("bip");
    let fits_network = reading.given("objective").is_none_or(|name| name == "coverage") && !is_given("target-column");
    if wants_network(reading)
        || (fits_network && !is_bipartite && columns.len() >= 2 && is_graph(table, has_ends, &columns))
    {
        return Kind::Network;
    }
    Kind::Pairs
}

/// Whether the rows are numbered and then named, with cells under headers that we do not know.
fn numbers_named_rows(table: &Table, columns: &[usize]) -> bool {
    let is_cells =
        |&&column: &&usize| table.numeric[column] && table.name(column).is_some_and(|name| !is_known_header(name));
    table.has_header()
        && table.name(columns[0]).is_none_or(is_serial)
        && table.numeric[columns[0]]
        && !table.numeric[columns[1]]
        && !table.repeats(columns[0])
        && !table.repeats(columns[1])
        && columns[2..].iter().filter(is_cells).count() > 1
}

/// A network's matrix of three or four nodes could pass for a list of edges.
fn is_symmetric(table: &Table) -> bool {
    let (rows, size) = (&table.sample, table.width);
    let is_mirrored = |row: usize| (0..row).all(|column| rows[row].cell(column) == rows[column].cell(row));
    rows.len() == size && (0..size).all(|row| rows[row].cell(row).parse() == Ok(0.0) && is_mirrored(row))
}

/// Whether the first two columns name one kind of node. Bare numbers show nothing: user 1 need not be topic 1.
fn is_graph(table: &Table, has_ends: bool, columns: &[usize]) -> bool {
    let mut words = table.comments.split(|letter: char| !letter.is_alphabetic());
    let says_so = words.any(|word| ["graph", "digraph", "subgraph", "nodes", "sym", "asym"].contains(&word));
    let (from, to) = (table.guess(Role::From).unwrap_or(columns[0]), table.guess(Role::To).unwrap_or(columns[1]));
    let is_a_start = |name: &str| !name.is_empty() && table.sample.iter().any(|row| row.cell(from) == name);
    let overlaps = table.sample.iter().any(|row| is_a_start(row.cell(to)));
    let is_named = !table.numeric[from] && !table.has_header();
    says_so || (overlaps && (has_ends || is_named)) || (has_ends && table.numeric[from] && table.numeric[to])
}
