//! The data's nouns, units and regions, from its headers and the names of its files.

use std::collections::HashSet;
use std::sync::Arc;

use crate::import::headers::{Role, has_word, key, words};
use crate::import::preview::{Choice, Fault, Kind, TableSample};
use crate::import::reading::{Read, Reading};
use crate::import::table::MAIN;
use crate::import::text::quoted;
use crate::model::{Holds, Instance, Nouns, Objective, OwnColumn, Side, plural};

const ITEMS: &str = "store station sensor clinic hospital school depot warehouse camera tower hub pharmacy shelter \
    shop library branch stop plant airport detector charger movie film channel influencer facility site";
const TARGETS: &str = "town city village tract block zone customer client household building room user topic county \
    district municipality neighbourhood neighborhood patient student incident airport station earthquake person";
const PEOPLE: &str = "population pop people inhabitant resident einwohner habitant población person";
const COUNTED: &str = "household customer student pupil patient visit trip call job message passenger case order";
/// The likeliest first.
const REGIONS: &str = "region state province bundesland county district borough canton prefecture department \
    governorate municipality ward country group category";
const UNITS: [(&str, &str); 6] = [
    ("km", "km kilometer kilometre"),
    ("mi", "mi mile"),
    ("m", "m meter metre"),
    ("min", "min minute"),
    ("s", "sec second"),
    ("h", "hour hr"),
];

/// `columns` are the input's own.
pub fn describe(reading: &mut Reading, instance: &mut Instance, mut columns: Vec<OwnColumn>) -> Read<()> {
    if let Objective::Distances(table) = &mut instance.objective
        && let Some(header) = header(reading, Role::Distance).filter(|header| !has_word(header, "per"))
    {
        let named: Vec<_> = UNITS.iter().filter(|unit| has_word(header, unit.1)).collect();
        // "min_distance" is no time.
        let is_least = words(header).len() > 1 && words(header)[0] == "min";
        table.demand.units = named.first().filter(|_| named.len() == 1 && !is_least).map(|unit| unit.0.into());
    }
    let usual = instance.usual_nouns();
    instance.nouns = Some(nouns(reading, &usual)).filter(|nouns| *nouns != usual);
    if let Some(region) = region(reading, &columns)? {
        columns[region].holds = Some(Holds::Region);
    }
    instance.own_columns = Arc::from(columns);
    Ok(())
}

fn header_in(table: &TableSample, role: Role) -> Option<&str> {
    table.columns.iter().find(|column| column.role == Some(role.noun())).map(|column| column.name.as_str())
}

/// That of the column with this role, in whichever table.
pub fn header<'r>(reading: &'r Reading, role: Role) -> Option<&'r str> {
    reading.preview.tables.iter().find_map(|table| header_in(table, role))
}

/// The first of the list that the text has, in the singular or the plural.
fn noun_in(text: &str, list: &'static str) -> Option<&'static str> {
    let words = words(text);
    list.split(' ').find(|&noun| words.iter().any(|word| word == noun || *word == plural(noun)))
}

fn nouns(reading: &Reading, usual: &Nouns) -> Nouns {
    let of_points = |role: &str, list| {
        let table = reading.preview.tables.iter().find(|table| table.role == role)?;
        let first = table.columns.first().filter(|column| column.role.is_none()).map(|column| column.name.as_str());
        [header_in(table, Role::Name), first, Some(&table.name)].into_iter().find_map(|text| noun_in(text?, list))
    };
    let of_pairs = |role, list| noun_in(header(reading, role)?, list);
    let (item, target) = match reading.preview.kind {
        Some(Kind::Points) => (of_points("sites", ITEMS), of_points(MAIN, TARGETS)),
        Some(Kind::Network | Kind::PMedian) => (Some("node"), Some("node")),
        Some(Kind::Ratings) => (of_pairs(Role::Item, ITEMS), Some("user")),
        _ => (of_pairs(Role::Item, ITEMS), of_pairs(Role::Target, TARGETS)),
    };
    let weight = header(reading, Role::Weight).filter(|_| usual.weight.is_some()).and_then(|name| match name {
        _ if has_word(name, PEOPLE) => Some("people".into()),
        _ if has_word(name, "demand") => Some("demand".into()),
        _ => noun_in(name, COUNTED).map(plural),
    });
    Nouns::new(
        item.unwrap_or(&usual.item),
        target.unwrap_or(&usual.target),
        weight.as_ref().or(usual.weight.as_ref()).map(String::as_str),
    )
}

/// The place among `columns` of the targets' regions.
fn region(reading: &mut Reading, columns: &[OwnColumn]) -> Read<Option<usize>> {
    const KEY: &str = "region-column";
    let of_targets = || columns.iter().enumerate().filter(|(_, own)| own.of != Side::Items && own.holds.is_none());
    let found = match reading.given(KEY) {
        Some("none") => None,
        Some(wanted) => {
            let no_such = || Fault::of_option(KEY, format!("the targets have no column of names {}", quoted(wanted)));
            Some(of_targets().find(|(_, own)| key(&own.name) == key(wanted)).ok_or_else(no_such)?)
        }
        None if of_targets().next().is_none() => return Ok(None),
        None => {
            let repeats = |own: &OwnColumn| {
                let mut seen = HashSet::new();
                own.cells.iter().filter(|cell| !cell.is_empty()).take(10_000).any(|cell| !seen.insert(cell))
            };
            let is_named = |name: &str, word: &str| {
                has_word(name, word) && words(name).iter().all(|other| has_word(other, &format!("{word} name id code")))
            };
            REGIONS.split(' ').find_map(|word| of_targets().find(|(_, own)| is_named(&own.name, word) && repeats(own)))
        }
    };
    let choices = of_targets().map(|(_, own)| Choice::new(&own.name, &own.name));
    let choices = [Choice::new("none", "None")].into_iter().chain(choices).collect();
    reading.offer(KEY, choices, found.map_or("none", |(_, own)| &own.name));
    Ok(found.map(|(place, _)| place))
}
