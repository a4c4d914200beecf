//! The two columns that name a pair: an item and a target, or the ends of an edge.

use super::evidence::determines;
use crate::import::headers::{Role, has_word, is_id, is_serial, sounds_like_travel};
use crate::import::reading::{Read, Reading};
use crate::import::table::Table;

const COLUMNS_SEARCHED: usize = 12;
/// Words that show the way round only together, as either could name anything.
const SERVED: &str = "home household resident patient pupil student block cell village town scenario incident market";
const SERVING: &str = "school hospital clinic pharmacy hub stop plant supply shop base depot shelter detector";
const AMOUNTS: [Role; 6] = [Role::Weight, Role::Cost, Role::Distance, Role::Probability, Role::Benefit, Role::Rating];

/// As the user or the headers say, or else the first columns that nothing speaks against.
pub fn find(reading: &Reading, table: &Table, roles: [Role; 2]) -> [Option<usize>; 2] {
    let given = roles.map(|role| reading.given(role.option()).map(|wanted| table.find(wanted)));
    let mut ends = given.map(Option::flatten);
    for slot in (0..2).filter(|&slot| given[slot].is_none()) {
        ends[slot] = table.guess(roles[slot]).filter(|&column| Some(column) != ends[1 - slot]);
    }
    for slot in (0..2).filter(|&slot| given[slot].is_none()) {
        ends[slot] = ends[slot].or_else(|| likeliest(table, [roles[slot], roles[1 - slot]], ends[1 - slot]));
    }
    let is_like =
        |end: Option<usize>, list| end.is_some_and(|column| table.is_called(column, |name| has_word(name, list)));
    if given == [None; 2]
        && roles[0] == Role::Item
        && table.guess(Role::Item) != ends[0]
        && is_like(ends[0], SERVED)
        && is_like(ends[1], SERVING)
    {
        ends.reverse();
    }
    ends
}

pub fn claim(reading: &mut Reading, table: &mut Table, roles: [Role; 2]) -> Read<[usize; 2]> {
    let [first, second] = find(reading, table, roles);
    let (first, second) = (table.claim_as(reading, roles[0], first)?, table.claim_as(reading, roles[1], second)?);
    Ok([table.require(roles[0], first)?, table.require(roles[1], second)?])
}

fn likeliest(table: &Table, [role, other_role]: [Role; 2], taken: Option<usize>) -> Option<usize> {
    let is_explained = |column: usize| {
        // R and pandas start each row with its number, under no header.
        let is_index = table.has_header() && table.name(column).is_none() && table.width > 2;
        let is_amount = |name: &str| AMOUNTS.iter().any(|role| role.fit(name).is_some());
        is_index || (table.numeric[column] && table.is_called(column, is_amount))
    };
    let columns = table.free().filter(|&column| Some(column) != taken && !is_explained(column));
    let columns: Vec<_> = columns.take(COLUMNS_SEARCHED).collect();
    if !table.has_header() {
        return columns.first().copied();
    }
    let is_name = |column: usize| !table.numeric[column] || table.is_called(column, is_id);
    let has_other_names = |column: usize| {
        let others = columns.iter().filter(|&&other| other != column && is_name(other) && !table.is_flags(other));
        others.count() + usize::from(taken.is_some()) > 1
    };
    // A region, a capacity or a yes and no says something of a name in another column.
    let is_attribute = |column: usize| {
        let describes = |&other: &usize| {
            let is_lesser =
                Some(other) == taken || !determines(table, column, other) || (is_name(other) && !is_name(column));
            other != column && is_name(other) && determines(table, other, column) && is_lesser
        };
        let is_order = table.is_called(column, |name| is_serial(name) && !is_id(name));
        table.is_flags(column) || table.counts_up(column) || is_order || columns.iter().chain(&taken).any(describes)
    };
    let hints = |role: Role, column| table.is_called(column, |name| role.by_word(name).is_some());
    let unlikeliness = |&column: &usize| {
        let is_measure =
            table.numeric[column] && (!table.is_whole(column) || table.is_called(column, sounds_like_travel));
        (is_measure, has_other_names(column) && is_attribute(column), hints(other_role, column), !hints(role, column))
    };
    columns.iter().copied().min_by_key(unlikeliness)
}

/// Whether a table that is all numbers or has coordinates is a long one all the same.
pub fn lists_pairs(reading: &Reading, table: &Table) -> bool {
    let [Some(item), Some(target)] = find(reading, table, [Role::Item, Role::Target]) else { return false };
    let ends = [item, target];
    let is_named = |&end: &usize| table.is_called(end, is_id);
    let is_measure = |name: &str| Role::Distance.fit(name).is_some() || sounds_like_travel(name);
    let has_measure =
        table.width < 12 && table.free().any(|column| !ends.contains(&column) && table.is_called(column, is_measure));
    ends.iter().all(|&end| !table.numeric[end] || table.is_whole(end))
        && ((ends.iter().all(is_named) && ends.iter().any(|&end| table.repeats(end)))
            || (has_measure && table.repeats(item)))
}
