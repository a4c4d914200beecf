//! The planner's options, for a problem of any kind of file. One that does not fit is refused, never passed over.

use super::existing::Existing;
use super::values::ItemFacts;
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::{counted, listed};
use crate::model::{Cover, Decimal, Error, Instance};

/// Offers an option that only coverage takes, and says whether it is offered.
fn offers(reading: &Reading, instance: &Instance, key: &'static str) -> Read<bool> {
    let is_coverage = instance.objective.is_coverage();
    if reading.is_set(key) && !is_coverage {
        let cause = "applies to coverage only; for distances, choose the objective coverage and a radius";
        return Err(Fault::of_option(key, cause));
    }
    Ok(is_coverage || reading.given(key).is_some())
}

/// The instance's own, unless the option says otherwise.
pub fn cover(reading: &mut Reading, instance: &Instance) -> Read<Option<Cover>> {
    let own = instance.planning.cover;
    if !instance.objective.is_coverage() && own.is_none() && reading.given("cover").is_none() {
        return Ok(None);
    }
    let text = reading.typed("cover", own.map(|cover| cover.to_string()));
    if reading.given("cover").is_none() {
        return Ok(own);
    }
    text.map(|text| text.parse().map_err(|error: Error| Fault::from(error).see("cover"))).transpose()
}

/// The budget that lets every item be chosen.
pub fn total(costs: &[Decimal]) -> Read<Decimal> {
    let place = costs.iter().filter_map(|cost| cost.last_place()).min().unwrap_or(0);
    let exact = costs.iter().try_fold(0u128, |sum, cost| sum.checked_add(cost.whole_units(place)?));
    let above = || format!("{:e}", 2.0 * costs.iter().map(|cost| cost.to_f64()).sum::<f64>()).parse();
    Ok(exact.and_then(|units| format!("{units}e{place}").parse().ok()).map_or_else(above, Ok)?)
}

/// Existing sites, backup coverage and capacities, and the question in words.
pub fn apply(reading: &mut Reading, instance: &mut Instance, facts: ItemFacts, existing: &Existing) -> Read<()> {
    let open = &mut instance.planning.existing;
    open.extend(facts.existing.iter().flatten().chain(&existing.items));
    open.sort_unstable();
    open.dedup();
    if open.is_empty() && facts.existing.is_some() {
        reading.warn("The column of existing sites says no for every site.");
    }
    if offers(reading, instance, "times")? {
        let times = reading.count("times", instance.planning.times.map(|times| times as u64))?;
        instance.planning.times = times.filter(|&times| times != 1).map(|times| times.try_into().unwrap_or(usize::MAX));
    }
    if !offers(reading, instance, "capacity-column")? {
        reading.preview.fields.retain(|field| field.key != "capacity-column");
    }
    if offers(reading, instance, "capacity")? {
        capacities(reading, instance, facts.capacities, existing)?;
    }
    for key in ["existing-column", "capacity-column"] {
        if reading.is_set(key) && !reading.is_offered(key) {
            let cause = "this file has no columns for its items; add a second table that has, as the item-table";
            return Err(Fault::of_option(key, cause));
        }
    }
    reading.preview.goal = in_words(instance, std::mem::take(&mut reading.preview.goal));
    Ok(())
}

/// The option `capacity` is that of every site that a column gives none.
fn capacities(
    reading: &mut Reading,
    instance: &mut Instance,
    column: Option<Vec<Option<f64>>>,
    existing: &Existing,
) -> Read<()> {
    let (usual, count) = (reading.number("capacity", None)?, instance.objective.item_count());
    let own = instance.planning.capacities.take().filter(|_| reading.given("capacity").is_none());
    let own = own.map(|own| own.into_iter().map(Some).collect());
    let Some(mut known) = column.or(own).or(usual.map(|_| Vec::new())) else { return Ok(()) };
    known.resize(count, None);
    existing.items.iter().zip(&existing.capacities).for_each(|(&item, &own)| known[item] = own.or(known[item]));
    let lacking = (0..count).filter(|&item| known[item].or(usual).is_none());
    let lacking: Vec<_> = lacking.map(|item| instance.label(item)).collect();
    if !lacking.is_empty() {
        let (count, names) = (counted(lacking.len(), "site"), listed(&lacking));
        let cause = format!("missing; there is no capacity for {count}: {names}. Give one for those");
        return Err(Fault::of_option("capacity", cause));
    }
    instance.planning.capacities = Some(known.into_iter().filter_map(|own| own.or(usual)).collect());
    Ok(())
}

fn in_words(instance: &Instance, most: String) -> String {
    let planning = &instance.planning;
    let mut goal = match (planning.cover, most.strip_prefix("Maximize ")) {
        (Some(cover), Some(measure)) => {
            let share =
                if cover == Cover::All { "all that can be reached".into() } else { format!("{cover} of the total") };
            format!("Reach {share} at the least cost, counting {measure}")
        }
        _ => most,
    };
    if !goal.is_empty() {
        goal.extend(planning.times.map(|times| format!(" A target counts in full with {times} items in reach.")));
        goal.extend(planning.capacities.as_ref().map(|_| " No item serves more than its capacity."));
        let open = Some(planning.existing.len()).filter(|&count| count > 0);
        goal.extend(open.map(|count| format!(" Already open, and free: {}.", counted(count, "site"))));
    }
    goal
}

/// A fault in a field of the instance that an option has set is that option's.
pub fn as_of_option(reading: &Reading, fault: Fault) -> Fault {
    let options = [("cover", "cover"), ("times", "times"), ("capacities", "capacity"), ("center", "objective")];
    let is_it = |&&(field, key): &&(&str, &str)| {
        fault.place.strip_prefix("planning.") == Some(field) && reading.given(key).is_some()
    };
    match options.iter().find(is_it) {
        Some(&(_, key)) => Fault::of_option(key, fault.cause),
        None => fault,
    }
}
