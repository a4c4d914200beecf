//! Users' ratings of items, as MovieLens has them: user, item, rating and time.

use super::format::{Fit, Format, Reader, names_any};
use crate::import::headers::{Role, key};
use crate::import::labels::Labels;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{COVERAGE, FACILITY, Goal, INFLUENCE};
use crate::import::problem::graph;
use crate::import::problem::links::Links;
use crate::import::problem::values::Gatherer;
use crate::import::reading::{Read, Reading};
use crate::import::roles::ends;
use crate::import::table::{Table, Trouble};
use crate::model::Decimal;

pub const FORMAT: Format = Format { kind: Kind::Ratings, title: "Ratings", reader: Reader::Table(fit, read) };

fn fit(reading: &Reading, table: &Table) -> Fit {
    let (has, columns) = (|role| table.has(reading, role), table.free().collect::<Vec<_>>());
    let is_timed = || columns.len() == 4 && table.all_cells(columns[3], &|cell| (9..=10).contains(&cell.len()));
    let is_stars =
        || table.all_cells(columns[2], &|cell| cell.parse().is_ok_and(|stars: f64| (0.5..=5.0).contains(&stars)));
    let is_movielens = !table.has_header() && table.comments.is_empty() && is_timed() && is_stars();
    // A column of ratings may be one of many, beside the numbers that pose the problem.
    let is_beside = || {
        let has_pairs = names_any(reading, &["target-column"]) || (has(Role::Item) && has(Role::Target));
        let is_wide = columns.len() > 4 || !table.names_outright(Role::Rating);
        let is_by_users = table.guess(Role::Target).is_some_and(|column| key(&table.names[column]).starts_with("user"));
        ([Role::Distance, Role::Probability].into_iter().any(has) && !is_by_users)
            || names_any(reading, &["radius", "distance-column", "probability-column", "benefit-column"])
            || (!has_pairs && is_wide && columns.first().is_none_or(|&first| !table.repeats(first)))
    };
    let has_ratings = has(Role::Rating) && (reading.given("rating-column").is_some() || !is_beside());
    Fit::maybe_if(
        (has_ratings || is_movielens) && !graph::is_wanted(reading) && !names_any(reading, &["weight-column"]),
    )
}

fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    let name = reading.choice("objective", &[INFLUENCE, FACILITY, COVERAGE], INFLUENCE.0)?;
    table.reserve(reading, &[Role::Item, Role::Target, Role::Rating, Role::Cost, Role::Group]);
    let [user, item] = ends::claim(reading, &mut table, [Role::Target, Role::Item])?;
    let rating = table.claim(reading, Role::Rating, table.spare_number())?;
    let rating = table.require(Role::Rating, rating)?;
    let has_second_costs = reading.is_offered("cost-column");
    let mut gatherer = Gatherer::claim(reading, &mut table)?;
    table.note_unused(reading);
    let scale = reading.number("rating-scale", Some(10.0))?.filter(|&scale| scale > 0.0);
    let scale = scale.ok_or_else(|| Fault::of_option("rating-scale", "must be above 0"))?;

    let (mut items, mut users, mut links) = (Labels::default(), Labels::default(), Links::default());
    let mut totals: Vec<(f64, f64)> = Vec::new();
    table.each_row(reading, &mut |cells, row| {
        let names = (cells.label(row, item)?, cells.label(row, user)?);
        let stars = cells.amount(row, rating)?;
        let stars = cells.needed(rating, stars)?;
        if stars > scale {
            return Err(Trouble::Fatal(cells.fault(row, rating, "is above the scale").see("rating-scale")));
        }
        let facts = gatherer.read(cells, row)?;
        let item = items.number(names.0);
        links.push(&table.part.name, item, users.number(names.1), stars)?;
        totals.resize(items.len(), (0.0, 0.0));
        totals[item] = (totals[item].0 + stars, totals[item].1 + 1.0);
        gatherer.keep(cells, row, item, facts)
    })?;
    // One division, so that a mean that is exactly half-way is not nudged to either side.
    let hundredths = |factor: f64, item: usize| (100.0 * factor * totals[item].0 / (scale * totals[item].1)).round();
    let goal = if name == FACILITY.0 {
        Goal::Benefit
    } else if name == COVERAGE.0 {
        links.renumber(&|_| 1.0);
        Goal::Cover
    } else {
        links.renumber(&|item| hundredths(1.0, item) / 100.0);
        let text = format!(
            "An item activates each user who rated it with probability mean rating / {scale}, to two decimals."
        );
        reading.assume("rating-scale", text);
        Goal::Influence
    };
    let (items, users) = (items.into_list(reading), users.into_list(reading));
    let weights = extras.weights(reading, &users, None)?;
    let facts = gatherer.finish(&table, &items)?;
    let mut draft = Draft { facts, ..links.pose(reading, goal, (items, users), weights)? };
    if !has_second_costs && draft.facts.costs.is_none() {
        reading.note(format!("An item costs 2 × mean rating / {scale}, to two decimals."));
        draft.facts.costs =
            Some((0..totals.len()).map(|item| Decimal::new(hundredths(2.0, item) as u128, -2)).collect());
    }
    Ok(draft)
}
