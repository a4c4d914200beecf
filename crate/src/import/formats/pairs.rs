//! A long table: a row for each item and target, with any of weight, distance, probability, benefit, cost and group.

use super::format::{Fit, Format, Reader};
use crate::import::headers::{Role, has_word, is_default_header};
use crate::import::labels::Labels;
use crate::import::number;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{self, CENTER, COVERAGE, DECAY, FACILITY, Goal, INFLUENCE, MEDIAN};
use crate::import::problem::graph;
use crate::import::problem::links::Links;
use crate::import::problem::own_columns::Keeper;
use crate::import::problem::values::Gatherer;
use crate::import::problem::weights::Weights;
use crate::import::reading::{Read, Reading};
use crate::import::roles::ends;
use crate::import::roles::evidence::{Pairing, Spread};
use crate::import::roles::measures::Pair;
use crate::import::table::Table;
use crate::model::Side;

pub const FORMAT: Format =
    Format { kind: Kind::Pairs, title: "Long table", reader: Reader::Table(|_, _| Fit::Maybe, read) };

const ROLES: [Role; 8] =
    [Role::Item, Role::Target, Role::Distance, Role::Probability, Role::Benefit, Role::Weight, Role::Cost, Role::Group];

/// What the columns are for.
struct Columns {
    ends: [usize; 2],
    has_lists: bool,
    goal: Goal,
    /// Each pair's number.
    value: Option<usize>,
    weight: Option<usize>,
    gatherer: Gatherer,
}

fn columns(reading: &mut Reading, table: &mut Table) -> Read<Columns> {
    let has_usual_names = table.guess(Role::Item).is_some() && table.guess(Role::Target).is_some();
    let has_ends = table.guess(Role::From).is_some() && table.guess(Role::To).is_some();
    table.reserve(reading, &ROLES);
    table.reserve(reading, &[Role::Capacity, Role::Existing]);
    let [item, target] = ends::claim(reading, table, [Role::Item, Role::Target])?;
    if has_ends || !has_usual_names {
        doubt_two_kinds(reading, table, [item, target])?;
    }
    let has_lists = has_lists(reading, table, [item, target])?;
    let mut unasked = table.unasked(reading);
    unasked.retain(|&(_, column)| !Pair { table, item, target }.varies_by_item(column));
    table.hold_back(reading, &unasked);
    let pair = Pair { table, item, target };
    let distance = pair.distance(reading)?;
    let (marks, false_costs) = (pair.marks(reading), pair.false_costs(reading, distance));
    let (goal, value) = goal(reading, table, target, (distance, marks))?;
    if let Some(value) = value.filter(|_| matches!(goal, Goal::Influence | Goal::Benefit)) {
        Pair { table, item, target }.check_value(reading, value)?;
    }
    table.set_aside(reading, &false_costs);
    let gatherer = Gatherer::claim(reading, table)?;
    let mut weight = None;
    if goal != Goal::Influence {
        let spare = Pair { table, item, target }.weight(reading, value.is_some())?;
        weight = table.claim(reading, Role::Weight, spare)?;
    }
    Ok(Columns { ends: [item, target], has_lists, goal, value, weight, gatherer })
}

fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    let Columns { ends: [item, target], has_lists, goal, value, weight, mut gatherer } =
        columns(reading, &mut table).inspect_err(|_| table.offer_rest(reading, &ROLES))?;
    let constant = if goal == Goal::Influence && value.is_none() { probability(reading)? } else { 1.0 };
    table.note_unused(reading);

    let (mut items, mut targets, mut links) = (Labels::default(), Labels::default(), Links::default());
    let mut weights = Weights::default();
    let [mut of_items, mut of_targets] = [Side::Items, Side::Targets].map(|side| Keeper::new(&table, side));
    table.each_row(reading, &mut |cells, row| {
        let names = (cells.label(row, item)?, cells.label(row, target)?);
        let number = value.map_or(Ok(constant), |column| {
            let number = match goal {
                Goal::Influence => cells.probability(row, column)?,
                Goal::Cover | Goal::Benefit => cells.mark(row, column)?,
                Goal::Distances(_) => cells.distance(row, column)?,
            };
            cells.needed(column, number)
        })?;
        let amount = weight.map(|column| cells.amount(row, column)).transpose()?.flatten();
        let facts = gatherer.read(cells, row)?;
        let item = items.number(names.0);
        of_items.keep(row, item);
        let mut add = |name: &str| {
            let target = targets.number(name);
            of_targets.keep(row, target);
            weight.inspect(|&column| weights.add(cells, row, column, target, amount));
            links.push(&table.part.name, item, target, number)
        };
        if has_lists { members(names.1).try_for_each(add) } else { add(names.1) }?;
        gatherer.keep(cells, row, item, facts)
    })?;
    let (items, targets) = (items.into_list(reading), targets.into_list(reading));
    let facts = gatherer.finish(&table, &items)?;
    let own = weight.map(|column| weights.finish(reading, &table, column, &targets, value.is_some())).transpose()?;
    let weights = extras.weights(reading, &targets, own)?;
    let mut columns = of_items.finish(reading, &table);
    columns.extend(of_targets.finish(reading, &table));
    Ok(Draft { facts, columns, ..links.pose(reading, goal, (items, targets), weights)? })
}

/// Asks where both columns could name the nodes of one network, and no option says which is meant.
fn doubt_two_kinds(reading: &mut Reading, table: &Table, ends: [usize; 2]) -> Read<()> {
    let are_numbers = ends.iter().all(|&end| table.numeric[end]);
    let deciding = ["kind", "objective", "radius", "probability"].into_iter().chain(ROLES.map(Role::option));
    let is_decided = deciding.into_iter().any(|key| reading.given(key).is_some());
    let may_want_paths = graph::has_lengths(reading) && reading.given("kind").is_none();
    if (!is_decided || may_want_paths) && !table.comments.contains("bip") {
        let pairing = Pairing::of(table, ends);
        let has_numbers = table.free().any(|column| table.numeric[column]);
        // Ids under headers of their own meet by chance, and distances between places list most pairs.
        let are_two_ids = are_numbers
            && !ends.iter().all(|&end| table.name(end).is_none_or(is_default_header))
            && !has_word(&table.title(ends[0]), "from source src start u");
        let is_graph = if are_numbers || has_numbers { pairing.could_be_a_graph() } else { pairing.overlap > 0.25 };
        if is_graph && !are_two_ids && !(has_numbers && pairing.density > 0.5) {
            if !is_decided {
                return Err(graph::ask_if_network(&table.part.name, "pairs"));
            }
            let text = "The same names stand on both sides, and only the pairs that are listed count. For shortest \
                paths along them, read the file as the kind network.";
            reading.caveat(text.into());
        }
    }
    if are_numbers && !table.has_header() {
        reading.assume(
            "kind",
            "Items and targets are two kinds of thing, even where numbers match; in a network they are one.",
        );
    }
    Ok(())
}

/// The names in a cell such as "a; b", "['a', 'b']" or "3 7 12".
fn members(cell: &str) -> impl Iterator<Item = &str> {
    let separator = [';', '|', ','].into_iter().find(|&mark| cell.contains(mark));
    let is_id = |word: &str| word.ends_with(|letter: char| letter.is_ascii_digit());
    let separator = separator.unwrap_or(if cell.split(' ').all(is_id) { ' ' } else { ',' });
    let names =
        cell.trim_matches(['[', ']', '{', '}']).split(separator).map(|name| name.trim().trim_matches(['\'', '"']));
    names.filter(|name| !name.is_empty())
}

/// Whether a target's cell lists several.
fn has_lists(reading: &mut Reading, table: &Table, [item, target]: [usize; 2]) -> Read<bool> {
    const KEY: &str = "target-cells";
    let is_place =
        |cell: &str| members(cell).filter(|name| name.contains('.') && name.parse::<f64>().is_ok()).count() == 2;
    if reading.given(KEY).is_none() && table.all_cells(target, &is_place) {
        let place = format!("{}, {}", table.part.name, table.mention(target));
        return Err(Fault::new(
            place,
            "its cells look like coordinates; give them as two columns, or as POINT (lon lat)",
        ));
    }
    // "Leeds, UK" is a name.
    let is_list =
        |cell: &str| members(cell).count() > if cell.contains(", ") && !cell.starts_with(['[', '{']) { 2 } else { 1 };
    let looks_so = table.sample.iter().filter(|row| is_list(row.cell(target))).count() * 3 > table.sample.len();
    if !looks_so && reading.given(KEY).is_none() {
        return Ok(false);
    }
    let choices = [(false, ("name", "One name")), (true, ("list", "A list of names"))];
    // An address has its commas too, but then an item needs a row for each.
    let has_lists = reading.pick(KEY, &choices, !table.repeats(item))?;
    reading.assume(
        KEY,
        if has_lists { "A target's cell is a list of names." } else { "A target's cell is one name and not a list." },
    );
    Ok(has_lists)
}

/// The objective, and the column with each pair's number.
fn goal(
    reading: &mut Reading,
    table: &mut Table,
    target: usize,
    (distance, marks): (Option<usize>, Option<usize>),
) -> Read<(Goal, Option<usize>)> {
    let has = |role| table.has(reading, role);
    let spare = table.spare_number();
    let is_in_distances = match reading.given("objective") {
        _ if reading.names_distances() => true,
        Some("influence") => false,
        _ if reading.is_set("radius") || reading.is_set("distance-column") => true,
        Some("facility") => distance.is_some() && !has(Role::Benefit),
        _ => distance.is_some() && !["probability-column", "benefit-column"].iter().any(|key| reading.is_set(key)),
    };
    let name = match reading.given("objective") {
        _ if is_in_distances => goal::name_for_distances(reading),
        Some(name) => name,
        None if has(Role::Probability) || reading.is_set("probability") => INFLUENCE.0,
        None if has(Role::Benefit) => FACILITY.0,
        None => COVERAGE.0,
    };
    let name = reading.choose("objective", &[COVERAGE, FACILITY, INFLUENCE, MEDIAN, CENTER, DECAY], name)?;
    if is_in_distances {
        let column = table.claim_as(reading, Role::Distance, distance.or(spare))?;
        let column = table.require(Role::Distance, column)?;
        let sample = table.sample.iter().filter_map(|row| number::rough(row.cell(column)));
        return Ok((Goal::Distances(goal::of_distances(reading, name, sample)?), Some(column)));
    }
    if name == COVERAGE.0 {
        // Offered, so that an unrecognised column of distances can be named.
        table.claim_as(reading, Role::Distance, None)?;
        if marks.is_none() && reading.given("benefit-column").is_none() {
            return Ok((Goal::Cover, None));
        }
        let column = table.claim_as(reading, Role::Benefit, marks)?;
        if let Some(column) = column {
            reading
                .note(format!("An item covers a target only where {} is above 0 or says yes.", table.mention(column)));
        }
        return Ok((Goal::Cover, column));
    }
    // With nothing else for a pair's number, a column of weights is that.
    let role = if name == INFLUENCE.0 { Role::Probability } else { Role::Benefit };
    let weights = reading.given("weight-column").map_or(table.guess(Role::Weight), |wanted| table.find(wanted));
    let is_targets_own = |column: usize| Spread::of(table, target, column) == Spread::Constant;
    let has_both = role == Role::Benefit && spare.is_some() && weights.is_some_and(is_targets_own);
    let is_wanted = !has_both
        && !table.has(reading, role)
        && reading.given("probability").is_none()
        && !reading.is_offered("weight-column");
    let weight = if is_wanted && reading.given("weight-column").is_some() {
        table.claim(reading, Role::Weight, None)?
    } else {
        None
    };
    let fallback = weight.or(table.guess(Role::Weight)).filter(|_| !has_both).or(spare);
    let fallback = fallback.filter(|_| reading.given("probability").is_none());
    let column = table.claim(reading, role, fallback)?;
    Ok(if name == INFLUENCE.0 {
        (Goal::Influence, column)
    } else {
        (Goal::Benefit, Some(table.require(role, column)?))
    })
}

fn probability(reading: &mut Reading) -> Read<f64> {
    let fault =
        || Fault::of_option("probability", "influence needs a column of probabilities, or one from 0 to 1 for all");
    reading.number("probability", None)?.filter(|&chance| chance <= 1.0).ok_or_else(fault)
}
