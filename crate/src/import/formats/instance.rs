//! Our own instance files. They are complete, so they take only limits and the planner's options.

use crate::import::preview::{Fault, Kind};
use crate::import::problem::existing::{self, Existing};
use crate::import::problem::goal::{CENTER, MEDIAN};
use crate::import::problem::point_rows::Places;
use crate::import::problem::values::ItemFacts;
use crate::import::problem::{draft, planning};
use crate::import::reading::{Read, Reading};
use crate::import::roles::arrange::Arrangement;
use crate::import::source::{Origin, Part, json};
use crate::import::text::quoted;
use crate::model::{Constraint, Decimal, Edit, Instance, Objective, Service};

/// Damaged JSON counts too, as the instance's reader says best where the damage is.
pub fn recognises(part: &Part) -> bool {
    let has_our_keys = || {
        let members = json::pick(&part.name, part.text(), ["format", "objective", "constraints"]);
        members.map_or(true, |members| members.iter().any(Option::is_some)) || part.text().trim() == "{}"
    };
    part.origin == Origin::Json && (json::is_instance(part.text()) || has_our_keys())
}

pub fn read(reading: &mut Reading, arrangement: &Arrangement, has_roads: bool) -> Read<Instance> {
    let part = arrangement.data;
    (reading.preview.kind, reading.preview.title) = (Some(Kind::Instance), "Instance file");
    if has_roads || arrangement.others.len() > usize::from(arrangement.existing.is_some()) {
        return Err(Fault::new(&part.name, "an instance file is complete; open it without other files"));
    }
    let mut instance = Instance::from_json(part.text())?;
    objective(reading, &mut instance)?;
    let existing = arrangement.existing.map(|part| existing(reading, part, &mut instance)).transpose()?;
    if reading.given("existing") == Some("none") {
        reading.typed("existing", None);
        instance.planning.existing.clear();
    }
    instance.planning.cover = planning::cover(reading, &instance)?;
    limits(reading, &mut instance)?;
    planning::apply(reading, &mut instance, ItemFacts::default(), &existing.unwrap_or_default())?;
    for name in instance.foreign.keys() {
        reading.note(format!("The field {} is not one of ours, and changes nothing.", quoted(name)));
    }
    instance.name = reading.typed("name", instance.name);
    Ok(instance)
}

/// A median may be asked as a p-center, and the reverse.
fn objective(reading: &mut Reading, instance: &mut Instance) -> Read<()> {
    let name = instance.objective.type_name();
    let mut choices = vec![(name, name)];
    if instance.objective.service() == Some(Service::Median) || name == MEDIAN.0 {
        choices.extend([MEDIAN, CENTER].into_iter().filter(|choice| choice.0 != name));
    }
    let chosen = reading.choice("objective", &choices, if instance.planning.center { CENTER.0 } else { name })?;
    instance.planning.center = chosen == CENTER.0;
    Ok(())
}

fn limits(reading: &mut Reading, instance: &mut Instance) -> Read<()> {
    let is_knapsack = |constraint: &Constraint| matches!(constraint, Constraint::Knapsack { .. });
    let limit = reading.count("limit", None)?.map(draft::saturated);
    let mut budget = reading.decimal("budget", None)?;
    // A cover keeps the costs of a budget that is lifted.
    let mut keeps_costs = instance.planning.cover.is_some();
    if let Some(Constraint::Knapsack { costs, .. }) = instance.constraints.iter().find(|it| is_knapsack(it))
        && keeps_costs
        && reading.given("budget") == Some("none")
    {
        budget = Some(planning::total(costs)?);
    }
    instance.constraints.retain(|constraint| match constraint {
        Constraint::Knapsack { .. } => reading.given("budget") != Some("none") || std::mem::take(&mut keeps_costs),
        Constraint::Cardinality { .. } => reading.given("limit") != Some("none"),
        Constraint::Partition { .. } => true,
    });
    match instance.constraints.iter().filter(|it| is_knapsack(it)).count() {
        0 if budget.is_some() => reading.note(draft::UNIT_COSTS),
        all @ 2.. if budget.is_some() => reading.note(format!("The budget replaces the first of the file's {all}.")),
        _ => {}
    }
    instance.apply(Edit { budget, limit, ..Edit::default() });
    Ok(())
}

/// Points can be added only to a problem on points.
fn existing(reading: &mut Reading, part: &Part, instance: &mut Instance) -> Read<Existing> {
    instance.validate()?;
    let names: Vec<_> = (0..instance.objective.item_count()).map(|item| instance.label(item)).collect();
    let (Objective::Points(points), true) = (&mut instance.objective, existing::has_points(reading, part)) else {
        return existing::by_name(reading, part, &names);
    };
    let (candidates, mut sites) = (names.len(), Places { names, points: points.sites.clone() });
    let existing = existing::add_points(reading, part, (None, points.metric), &mut sites)?;
    let items = sites.names.len();
    (points.sites, instance.items, instance.picture) = (sites.points, Some(sites.names), None);
    for constraint in &mut instance.constraints {
        match constraint {
            Constraint::Knapsack { costs, .. } => costs.resize(items, Decimal::default()),
            Constraint::Partition { groups, .. } => groups.resize(items, 0),
            Constraint::Cardinality { .. } => {}
        }
    }
    let mut columns = instance.own_columns.to_vec();
    existing.add_columns(&mut columns, candidates);
    instance.own_columns = columns.into();
    Ok(existing)
}
