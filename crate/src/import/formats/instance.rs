//! Our own instance files. They are complete, so they take no second tables and only a few options.

use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, json};
use crate::import::text::quoted;
use crate::model::{Constraint, Edit, Instance};

/// Damaged JSON counts too, as the instance's reader says best where the damage is.
pub fn recognises(part: &Part) -> bool {
    let has_our_keys = || {
        let members = json::pick(&part.name, part.text(), ["format", "objective", "constraints"]);
        members.map_or(true, |members| members.iter().any(Option::is_some)) || part.text().trim() == "{}"
    };
    part.origin == Origin::Json && (json::is_instance(part.text()) || has_our_keys())
}

pub fn read(reading: &mut Reading, part: &Part, parts: usize) -> Read<Instance> {
    (reading.preview.kind, reading.preview.title) = (Some(Kind::Instance), "Instance file");
    if parts > 1 {
        return Err(Fault::new(&part.name, "an instance file is complete; open it without other files"));
    }
    let mut instance = Instance::from_json(part.text())?;
    let objective = instance.objective.type_name();
    reading.choice("objective", &[(objective, objective)], objective)?;
    let limit = reading.count("limit", None)?.map(draft::saturated);
    let budget = reading.decimal("budget", None)?;
    instance.constraints.retain(|constraint| match constraint {
        Constraint::Knapsack { .. } => reading.given("budget") != Some("none"),
        Constraint::Cardinality { .. } => reading.given("limit") != Some("none"),
        Constraint::Partition { .. } => true,
    });
    match instance.constraints.iter().filter(|constraint| matches!(constraint, Constraint::Knapsack { .. })).count() {
        0 if budget.is_some() => reading.note(draft::UNIT_COSTS),
        all @ 2.. if budget.is_some() => reading.note(format!("The budget replaces the first of the file's {all}.")),
        _ => {}
    }
    for name in instance.foreign.keys() {
        reading.note(format!("The field {} is not one of ours, and changes nothing.", quoted(name)));
    }
    instance.apply(Edit { budget, limit, ..Edit::default() });
    instance.name = reading.typed("name", instance.name);
    Ok(instance)
}
