//! What the numbers of a long table are. A header suggests a role, and the values must bear it out: a weight is the
//! same on all of a target's rows, a cost on all of an item's, and a distance on neither.

use super::evidence::{Pairing, Spread};
use crate::import::headers::{Role, has_word, key, sounds_like_travel, words};
use crate::import::number;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::table::Table;
use crate::import::text::{either, quoted};

const COLUMNS_CHECKED: usize = 8;
const COUNTS: &str = "count cnt n num number freq frequency quantity qty message visit trip click play view hit time \
    order purchase sale unit anzahl menge";

/// A long table's item and target.
#[derive(Clone, Copy)]
pub struct Pair<'t> {
    pub table: &'t Table<'t>,
    pub item: usize,
    pub target: usize,
}

impl Pair<'_> {
    fn by_item(self, column: usize) -> Spread {
        Spread::of(self.table, self.item, column)
    }

    fn by_target(self, column: usize) -> Spread {
        Spread::of(self.table, self.target, column)
    }

    fn is_items_own(self, column: usize) -> bool {
        self.by_item(column) == Spread::Constant && self.by_target(column) != Spread::Constant
    }

    /// The column of distances, if there is evidence for one.
    pub fn distance(self, reading: &mut Reading) -> Read<Option<usize>> {
        let table = self.table;
        if let Some(wanted) = reading.given("distance-column") {
            return Ok(table.find(wanted));
        }
        let mut columns = self.like_distances(reading);
        let mut prefer = |test: &dyn Fn(&str) -> bool| {
            if columns.iter().any(|&column| table.is_called(column, test)) {
                columns.retain(|&column| table.is_called(column, test));
            }
            columns.clone()
        };
        // A GIS adds the length of the line that it draws.
        let all = prefer(&|name| !has_word(name, "shape"));
        let plain = prefer(&|name| key(name) == Role::Distance.noun());
        if let ([one], Some(other)) = (&plain[..], all.iter().find(|other| !plain.contains(other))) {
            let (one, other) = (quoted(&table.title(*one)), quoted(&table.title(*other)));
            reading.warn(format!("{one} is the distance, though {other} could be too."));
        }
        // The sum of its parts, as in network_cost and total_cost.
        let last_word = |&column: &usize| table.name(column).and_then(|name| words(name).pop());
        if plain.iter().all(|column| last_word(column) == last_word(&plain[0])) {
            prefer(&|name| has_word(name, "total"));
        }
        if columns.len() > 1 { Err(table.which(Role::Distance, &columns)) } else { Ok(columns.pop()) }
    }

    fn like_distances(self, reading: &Reading) -> Vec<usize> {
        let table = self.table;
        let plain: Vec<_> = table.fits(Role::Distance).into_iter().map(|fit| fit.1).collect();
        let wants_distances = reading.is_set("radius") || reading.names_distances();
        let has_other = [Role::Benefit, Role::Probability].iter().any(|&role| table.has(reading, role))
            || self.marks(reading).is_some();
        // A budget needs the costs, unless a second table has them.
        let needs_costs = reading.is_set("budget") && !reading.is_offered("cost-column");
        let is_likely = |&column: &usize| {
            let name = table.name(column).unwrap_or("");
            let is_cost = Role::Cost.fit(name).is_some();
            if plain.contains(&column) && !is_cost {
                let is_own = || [self.by_item(column), self.by_target(column)].contains(&Spread::Constant);
                return plain.len() == 1 || key(name) == Role::Distance.noun() || !is_own();
            }
            let is_named = if is_cost {
                has_word(name, "cost") && !(needs_costs && key(name) == "cost")
            } else {
                sounds_like_travel(name)
            };
            // Users spend time on things, and do not travel to them.
            let is_log = table.is_called(self.target, |name| has_word(name, "user viewer player")) && !is_cost;
            is_named
                && table.numeric[column]
                && (wants_distances || !(has_other || is_log))
                && !table.is_moments(column)
                && if is_cost {
                    self.by_item(column) == Spread::Varies
                } else {
                    self.by_item(column) != Spread::Constant
                }
                && self.by_target(column) != Spread::Constant
        };
        table.free().take(100).filter(is_likely).collect()
    }

    /// Whether the rows of one item differ in the column.
    pub fn varies_by_item(self, column: usize) -> bool {
        self.by_item(column) == Spread::Varies
    }

    /// The columns that sound like an item's cost, and are a pair's or a part of its distance.
    pub fn false_costs(self, reading: &Reading, distance: Option<usize>) -> Vec<usize> {
        let table = self.table;
        let Some(distance) = distance.filter(|_| reading.given("cost-column").is_none()) else { return Vec::new() };
        let is_leg = |name: &str| has_word(name, "entry exit access egress network");
        let is_false = |&column: &usize| {
            column == distance || table.is_called(column, is_leg) || self.by_item(column) == Spread::Varies
        };
        table.fits(Role::Cost).into_iter().map(|fit| fit.1).take(COLUMNS_CHECKED).filter(is_false).collect()
    }

    /// A matrix that was made long has a row for every pair, and a column that says whether the item covers the target.
    pub fn marks(self, reading: &Reading) -> Option<usize> {
        let table = self.table;
        let is_verb =
            |word: &String| ["cover", "reach", "serve", "within", "range"].iter().any(|verb| word.starts_with(verb));
        let says_so = |&column: &usize| table.is_called(column, |name| words(name).iter().any(is_verb));
        let has_zero = |&column: &usize| table.sample.iter().any(|row| number::rough(row.cell(column)) == Some(0.0));
        let is_only = |_: &usize| table.width == 3 && reading.given("weight-column").is_none();
        let spare = table.spare_number().filter(is_only).filter(has_zero);
        let spare = spare.filter(|&column| table.is_flags(column) && !self.is_items_own(column));
        table.free().filter(says_so).chain(spare).find(|&column| table.is_flags(column))
    }

    /// Asks about an unexplained number for each pair, if the column that would pose the problem only describes targets.
    pub fn check_value(self, reading: &Reading, value: usize) -> Read<()> {
        let is_settled =
            ["objective", "probability-column", "benefit-column"].iter().any(|key| reading.given(key).is_some());
        let varies = |&column: &usize| [self.by_item(column), self.by_target(column)] == [Spread::Varies; 2];
        let other = self.table.unexplained().take(if is_settled { 0 } else { COLUMNS_CHECKED }).find(varies);
        other
            .filter(|_| self.by_target(value) == Spread::Constant)
            .map_or(Ok(()), |other| Err(self.ask(reading, other)))
    }

    /// The column to take for weights if no header names one. `has_number` says whether pairs have a number already.
    pub fn weight(self, reading: &mut Reading, has_number: bool) -> Read<Option<usize>> {
        let table = self.table;
        let is_settled = reading.given("weight-column").is_some() || reading.given("weights").is_some();
        let is_elsewhere = reading.is_offered("weight-column");
        if is_settled && !is_elsewhere {
            return Ok(table.spare_number().filter(|_| !has_number));
        }
        let named = table.guess(Role::Weight).filter(|_| !is_elsewhere);
        if let Some(column) = named.filter(|&column| self.by_target(column) == Spread::Varies) {
            if self.is_items_own(column) {
                return Err(self.ask_whose(reading, column));
            }
            if !has_number && !self.adds_up(reading, column) {
                return Err(self.ask(reading, column));
            }
        }
        let is_open = named.is_none() && !is_elsewhere;
        let columns: Vec<_> = table.unexplained().take(if table.has_header() { COLUMNS_CHECKED } else { 1 }).collect();
        let (mut weights, chances) = (Vec::new(), table.guess(Role::Probability).filter(|_| has_number));
        for &column in columns.iter().chain(&chances).filter(|_| is_open || !has_number) {
            let by_target = self.by_target(column);
            if has_number {
                if by_target == Spread::Constant && table.is_called(column, |name| Role::Cost.fit(name).is_none()) {
                    let title = quoted(&table.title(column));
                    reading.warn(format!("Every target weighs 1, though {title} has one number for each target."));
                }
            } else if table.has_header() && by_target != Spread::Constant && self.by_item(column) == Spread::Constant {
                if reading.counts_costs() && !reading.is_offered("cost-column") && !table.is_flags(column) {
                    return Err(self.ask(reading, column));
                }
            } else if by_target != Spread::Varies || (is_open && self.adds_up(reading, column)) {
                weights.extend(is_open.then_some(column));
            } else {
                return Err(self.ask(reading, column));
            }
        }
        if weights.len() > 1 { Err(table.which(Role::Weight, &weights)) } else { Ok(weights.pop()) }
    }

    /// Whether a number that differs between a target's rows is a count, of which the target weighs the sum.
    fn adds_up(self, reading: &Reading, column: usize) -> bool {
        let table = self.table;
        let is_coverage = reading.given("objective") == Some("coverage");
        let ones = table.sample.iter().filter(|row| row.cell(column) == "1").count();
        let is_count = match table.name(column) {
            Some(name) if Role::Weight.fit(name).is_some() => is_coverage,
            Some(name) => has_word(name, COUNTS) && !sounds_like_travel(name) && table.is_whole(column),
            // Of counts, the commonest is 1.
            None => is_coverage || (table.is_whole(column) && ones * 5 >= table.sample.len()),
        };
        is_count && (is_coverage || !Pairing::of(table, [self.item, self.target]).is_complete())
    }

    /// Asks what a column of numbers is, with the answers that its values allow.
    fn ask(self, reading: &Reading, column: usize) -> Fault {
        let (table, reference) = (self.table, &*self.table.reference(column));
        let is_chance = table.all_cells(column, &|cell| number::rough(cell).is_some_and(|number| number <= 1.0));
        let role = |option, objective| [(option, reference), ("objective", objective)];
        // An objective that was given must give way.
        let length = 1 + usize::from(reading.given("objective").is_some());
        let mut answers = vec![
            Answer::new("A distance to keep small", &role("distance-column", "p-median")[..length]),
            Answer::new("A benefit", &role("benefit-column", "facility")[..length]),
        ];
        answers.extend(
            is_chance.then(|| Answer::new("A probability", &role("probability-column", "influence")[..length])),
        );
        if !reading.is_offered("weight-column") {
            answers.push(Answer::new("A weight to add up", &[("weight-column", reference), ("weights", "sum")]));
        }
        if self.is_items_own(column) && table.has_header() {
            answers = vec![Answer::new("The item's cost", &[("cost-column", reference)])];
        }
        let readings: Vec<_> = answers.iter().map(|answer| answer.label.to_lowercase()).collect();
        let title = table.name(column).map_or(table.title(column), quoted);
        answers.push(table.not_used(reading, column));
        Fault::question(&table.part.name, format!("Is {title} {}?", either(&readings)), answers)
    }

    /// Asks about a weight that goes with the items: the table may start with the targets.
    fn ask_whose(self, reading: &Reading, column: usize) -> Fault {
        let table = self.table;
        let [weight, item, target] = [column, self.item, self.target].map(|column| quoted(&table.title(column)));
        let swapped =
            [("item-column", &*table.reference(self.target)), ("target-column", &*table.reference(self.item))];
        let answers = vec![
            Answer::new(format!("Choose among {target}, to serve {item}"), &swapped),
            Answer::new("It is the item's cost", &[("cost-column", &table.reference(column))]),
            table.not_used(reading, column),
        ];
        let question =
            format!("{weight} has one number for each {item}, but weights belong to targets. What is meant?");
        Fault::question(&table.part.name, question, answers)
    }
}
