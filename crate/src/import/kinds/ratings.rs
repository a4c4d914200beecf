//! Users' ratings of items, as MovieLens has them: user, item, rating and time.

use crate::import::Fault;
use crate::import::draft::Draft;
use crate::import::extras::{Extras, Gatherer};
use crate::import::labels::Labels;
use crate::import::links::{COVERAGE, FACILITY, Goal, INFLUENCE, Links};
use crate::import::reading::{Read, Reading};
use crate::import::table::{Role, Table, Trouble};
use crate::model::Decimal;

pub(in crate::import) fn read(reading: &mut Reading, mut table: Table, extras: &mut Extras) -> Read<Draft> {
    let name = reading.choice("objective", &[INFLUENCE, FACILITY, COVERAGE], INFLUENCE.0)?;
    table.reserve(reading, &[Role::Item, Role::Target, Role::Rating, Role::Cost, Role::Group]);
    let [user, item] = table.claim_names(reading, [Role::Target, Role::Item])?;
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
        let cost = gatherer.read(cells, row)?;
        let item = items.number(names.0);
        links.push(&table.part.name, item, users.number(names.1), stars)?;
        totals.resize(items.len(), (0.0, 0.0));
        totals[item] = (totals[item].0 + stars, totals[item].1 + 1.0);
        gatherer.keep(cells, row, item, cost)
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
    let mut draft = Draft { facts, ..links.pose(reading, (goal, ""), (items, users), weights)? };
    if !has_second_costs && draft.facts.costs.is_none() {
        reading.note(format!("An item costs 2 × mean rating / {scale}, to two decimals."));
        draft.facts.costs =
            Some((0..totals.len()).map(|item| Decimal::new(hundredths(2.0, item) as u128, -2)).collect());
    }
    Ok(draft)
}
