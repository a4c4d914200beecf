//! A long table: a row for each item and target, with any of weight, distance, probability, benefit, cost and group.

use super::matrix;
use crate::import::draft::Draft;
use crate::import::extras::{Extras, Gatherer, Values};
use crate::import::labels::Labels;
use crate::import::links::{self, COVERAGE, DECAY, FACILITY, Goal, INFLUENCE, Links, MEDIAN, OWN_UNITS};
use crate::import::reading::{Read, Reading, counted};
use crate::import::table::{Cells, Role, Row, Table, words};
use crate::import::{Fault, number};

const ROLES: [Role; 8] =
    [Role::Item, Role::Target, Role::Distance, Role::Probability, Role::Benefit, Role::Weight, Role::Cost, Role::Group];

pub(in crate::import) fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    table.reserve(reading, &ROLES);
    let [item, target] = table.claim_names(reading, [Role::Item, Role::Target])?;
    if !table.has_header() && table.numeric[item] && table.numeric[target] {
        reading.assume(
            "kind",
            "Items and targets are two kinds of thing, even where numbers match; in a network they are one.",
        );
    }
    // "Leeds, UK" is a name.
    let is_list =
        |cell: &str| cell.contains([';', '|']) || cell.matches(',').count() > usize::from(cell.contains(", "));
    if table.sample.iter().filter(|row| is_list(row.cell(target))).count() * 3 > table.sample.len() {
        reading.note("A target's cell is one name and not a list; give each target a row of its own.");
    }
    let mut gatherer = Gatherer::claim(reading, &mut table)?;
    let (goal, value) = goal(reading, &mut table, target)?;
    let is_weighted = goal != Goal::Influence;
    let spare = table.spare_number().filter(|_| value.is_none());
    let weight = if is_weighted { table.claim(reading, Role::Weight, spare)? } else { None };
    let constant = if goal == Goal::Influence && value.is_none() { probability(reading)? } else { 1.0 };
    table.note_unused(reading);

    let (mut items, mut targets, mut links) = (Labels::default(), Labels::default(), Links::default());
    let mut weights = Weights::default();
    table.each_row(reading, &mut |cells, row| {
        let names = (cells.label(row, item)?, cells.label(row, target)?);
        let number = value.map_or(Ok(constant), |column| {
            let number = match goal {
                Goal::Influence => cells.probability(row, column)?,
                Goal::Cover | Goal::Benefit => matrix::cell(cells, row, column)?,
                _ => cells.amount(row, column)?,
            };
            cells.needed(column, number)
        })?;
        let amount = weight.map(|column| cells.amount(row, column)).transpose()?.flatten();
        let cost = gatherer.read(cells, row)?;
        let (item, target) = (items.number(names.0), targets.number(names.1));
        links.push(&table.part.name, item, target, number)?;
        if let Some(column) = weight {
            weights.add(cells, row, column, target, amount);
        }
        gatherer.keep(cells, row, item, cost)
    })?;
    let (items, targets) = (items.into_list(reading), targets.into_list(reading));
    let facts = gatherer.finish(&table, &items)?;
    let own = weight.map(|column| weights.finish(reading, &table, column, &targets, value.is_some())).transpose()?;
    let weights = extras.weights(reading, &targets, own)?;
    Ok(Draft { facts, ..links.pose(reading, (goal, OWN_UNITS), (items, targets), weights)? })
}

/// The objective, and the column with each pair's number.
fn goal(reading: &mut Reading, table: &mut Table, target: usize) -> Read<(Goal, Option<usize>)> {
    let has = |role| table.has(reading, role);
    let is_given = |key| reading.given(key).is_some_and(|value| value != "none");
    let spare = table.spare_number();
    let is_travel = |word: &String| ["time", "length", "hours", "seconds", "travel", "drive"].contains(&word.as_str());
    let has_travel = spare.and_then(|column| table.name(column)).is_some_and(|name| words(name).iter().any(is_travel));
    let is_in_distances = match reading.given("objective") {
        Some("p-median" | "decay") => true,
        Some("influence") => false,
        _ if is_given("radius") || is_given("distance-column") => true,
        Some("facility") => (has(Role::Distance) || has_travel) && !has(Role::Benefit),
        _ => has(Role::Distance) && !is_given("probability-column") && !is_given("benefit-column"),
    };
    let name = match reading.given("objective") {
        _ if is_in_distances => Goal::name_for_distances(reading),
        Some(name) => name,
        None if has(Role::Probability) || is_given("probability") => INFLUENCE.0,
        None if has(Role::Benefit) => FACILITY.0,
        None => COVERAGE.0,
    };
    let name = reading.choose("objective", &[COVERAGE, FACILITY, INFLUENCE, MEDIAN, DECAY], name)?;
    if is_in_distances {
        let column = table.claim(reading, Role::Distance, spare)?;
        let column = table.require(Role::Distance, column)?;
        let distances = table.sample.iter().filter_map(|row| Some(number::parse(row.cell(column))?.value(false)));
        let sample: Vec<_> = distances.collect();
        return Ok((
            Goal::Distances(links::service(reading, name, &|reading| links::radius(reading, &sample))?),
            Some(column),
        ));
    }
    if name == COVERAGE.0 {
        // Offered, so that an unrecognised column of distances can be named.
        table.claim_as(reading, Role::Distance, None)?;
        let marks = marks(reading, table);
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
    let is_targets_own = |column: usize| {
        let rows = &table.sample;
        let agrees = |row: &Row| {
            rows.iter().all(|other| other.cell(target) != row.cell(target) || other.cell(column) == row.cell(column))
        };
        table.repeats(target) && rows.iter().all(agrees)
    };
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

/// A matrix that was made long has a row for every pair, and a column that says whether the item covers the target.
fn marks(reading: &Reading, table: &Table) -> Option<usize> {
    let mark = |cell: &str| matrix::tick(cell).or_else(|| Some(number::parse(cell)?.value(false)));
    let is_marks = |&column: &usize| table.all_cells(column, &|cell| matches!(mark(cell), Some(0.0 | 1.0)));
    let is_verb =
        |word: &String| ["cover", "reach", "serve", "within", "range"].iter().any(|verb| word.starts_with(verb));
    let says_so = |&column: &usize| table.name(column).is_some_and(|name| words(name).iter().any(is_verb));
    let has_zero = |&column: &usize| table.sample.iter().any(|row| mark(row.cell(column)) == Some(0.0));
    let is_only = |_: &usize| table.width == 3 && reading.given("weight-column").is_none();
    let spare = table.spare_number().filter(is_only).filter(has_zero);
    table.free().filter(says_so).chain(spare).find(is_marks)
}

fn probability(reading: &mut Reading) -> Read<f64> {
    let fault =
        || Fault::of_option("probability", "influence needs a column of probabilities, or one from 0 to 1 for all");
    reading.number("probability", None)?.filter(|&chance| chance <= 1.0).ok_or_else(fault)
}

/// A target's rows may each repeat its weight, or each add to it.
#[derive(Default)]
struct Weights {
    targets: Vec<Tally>,
    first_difference: Option<Fault>,
    blanks: usize,
}

#[derive(Default, Clone, Copy)]
struct Tally {
    sum: f64,
    largest: f64,
    line: usize,
    rows: u32,
    differs: bool,
}

impl Weights {
    fn add(&mut self, cells: &Cells, row: &Row, column: usize, target: usize, weight: Option<f64>) {
        self.targets.resize(self.targets.len().max(target + 1), Tally { line: row.line, ..Tally::default() });
        let Some(weight) = weight else { return self.blanks += 1 };
        let tally = &mut self.targets[target];
        if tally.rows > 0 && weight != tally.largest {
            tally.differs = true;
            let cause =
                "differs from the weight on an earlier row of this target; mend it, or say how repeated weights count";
            self.first_difference.get_or_insert_with(|| cells.fault(row, column, cause).see("weights"));
        }
        (tally.sum, tally.largest, tally.rows) = (tally.sum + weight, tally.largest.max(weight), tally.rows + 1);
    }

    /// Beside a distance or a benefit, a weight can only be the target's own.
    fn finish(
        self,
        reading: &mut Reading,
        table: &Table,
        column: usize,
        targets: &[String],
        must_repeat: bool,
    ) -> Read<Vec<f64>> {
        let repeated = self.targets.iter().filter(|tally| tally.rows > 1).count();
        let differing = self.targets.iter().filter(|tally| tally.differs).count();
        // If nearly all targets repeat their weight, the few that do not are slips.
        let default = if must_repeat || differing * 5 <= repeated { "once" } else { "sum" };
        let choices =
            [("once", "Each row repeats the weight"), ("sum", "Add them up"), ("largest", "Take the largest")];
        let rule = reading.choice("weights", &choices, default)?;
        match (rule, self.first_difference) {
            ("once", Some(fault)) => return Err(fault),
            ("once", None) if repeated > 0 => {
                reading.assume("weights", "A target's rows all give one weight, which counts once.")
            }
            ("sum", _) => reading.assume("weights", "A target's rows give different weights, so it weighs their sum."),
            _ => {}
        }
        if self.blanks > 0 {
            reading.note(format!(
                "There is no weight on {}, so it must come from the target's other rows.",
                counted(self.blanks, "row")
            ));
        }
        let weight = |tally: &Tally| (tally.rows > 0).then_some(if rule == "sum" { tally.sum } else { tally.largest });
        let entries = self.targets.iter().map(|tally| (tally.line, weight(tally))).collect();
        Values::new(column, entries).complete(table, targets, Role::Weight)
    }
}
