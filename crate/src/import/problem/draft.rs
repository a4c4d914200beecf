//! What every reader hands back, and how it gets its constraints.

use super::existing::{self, Existing};
use super::extras::Extras;
use super::values::ItemFacts;
use super::{goal, planning, wording};
use crate::import::labels::{Labels, tidy};
use crate::import::preview::{Fault, Kind};
use crate::import::reading::{Read, Reading, typed_number, whole};
use crate::import::source::Part;
use crate::import::text::{counted, quoted};
use crate::model::{Constraint, Decimal, Instance, Objective, OwnColumn};

const SUGGESTED_LIMIT: usize = 5;
pub const UNIT_COSTS: &str = "There are no costs, so every item costs 1.";

pub struct Draft {
    pub instance: Instance,
    pub facts: ItemFacts,
    /// Those of a file of points, which the reader has made items of.
    pub existing: Existing,
    pub columns: Vec<OwnColumn>,
    /// The file's own.
    pub budget: Option<Decimal>,
    pub limit: Option<u64>,
}

/// A limit past what this machine can count is no limit.
pub fn saturated(count: u64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}

impl Draft {
    pub fn new(objective: Objective, items: Vec<String>, targets: Option<Vec<String>>) -> Self {
        let mut instance = Instance::new(objective, Vec::new());
        (instance.items, instance.target_labels) = (Some(items), targets);
        let (facts, existing) = (ItemFacts::default(), Existing::default());
        Self { instance, facts, existing, columns: Vec::new(), budget: None, limit: None }
    }

    pub fn finish(self, reading: &mut Reading, data: &Part, mut extras: Extras) -> Read<Instance> {
        let Self { mut instance, facts, mut existing, mut columns, budget, limit } = self;
        if let Some(roads) = &extras.roads {
            return Err(Fault::new(&roads.name, "roads need a main file of points, with coordinates").see("roads"));
        }
        let labels = instance.items.as_deref().unwrap_or_default();
        if let Some(part) = extras.existing {
            existing = existing::by_name(reading, part, labels)?;
        }
        let candidates = &labels[..labels.len() - existing.added];
        let open = [&existing.items[..], facts.existing.as_deref().unwrap_or_default()].concat();
        let mut facts = extras.item_facts(reading, candidates, &open)?.or(facts);
        columns.append(&mut extras.columns);
        existing.add_columns(&mut columns, candidates.len());
        let stem = data.name.rsplit_once('.').map_or(&*data.name, |(stem, _)| stem);
        instance.name = reading.typed("name", Some(stem.into()));
        (instance.planning.cover, instance.planning.center) =
            (planning::cover(reading, &instance)?, goal::is_center(reading));
        instance.constraints = constraints(reading, (&instance, data), &mut facts, (budget, limit))?;
        planning::apply(reading, &mut instance, facts, &existing)?;
        wording::describe(reading, &mut instance, columns)?;
        instance.import_warnings = std::mem::take(&mut reading.caveats);
        Ok(instance)
    }
}

/// `own` are the file's budget and limit. Sites that were added after the candidates have no cost and no group.
fn constraints(
    reading: &mut Reading,
    (instance, data): (&Instance, &Part),
    facts: &mut ItemFacts,
    mut own: (Option<Decimal>, Option<u64>),
) -> Read<Vec<Constraint>> {
    let (items, is_cover, costs) =
        (instance.objective.item_count(), instance.planning.cover.is_some(), facts.costs.take());
    if is_cover && std::mem::take(&mut own) != (None, None) {
        reading.note("The least cost is asked for, so the file's own budget or limit does not hold.");
    }
    let (mut budget, mut limit) = (reading.decimal("budget", own.0)?, reading.count("limit", own.1)?);
    let partition = facts.groups.as_ref().map(|groups| partition(reading, groups, items)).transpose()?.flatten();
    let is_lifted = reading.given("budget").or(reading.given("limit")).is_some() || reading.allows_unlimited();
    let is_bounded = budget.is_some() || limit.is_some() || partition.is_some();
    // Of the objectives, only a cut can lose by choosing everything.
    if !is_bounded && !is_lifted && !is_cover && instance.objective.type_name() != "cut" {
        let key = if costs.is_some() { "budget" } else { "limit" };
        if !reading.suggests() {
            let cause = "it sets no budget and no limit on the number of items; give one";
            return Err(Fault::new(&data.name, cause).see(key));
        }
        match &costs {
            Some(costs) => budget = reading.decimal(key, Some(suggested_budget(reading, costs)?))?,
            None => limit = reading.count(key, Some(items.div_ceil(3).min(SUGGESTED_LIMIT) as u64))?,
        }
        reading.assume(key, format!("The file sets no {key}, so this one is only a suggestion."));
    }
    if let Some(costs) = costs.as_ref().filter(|_| is_cover && budget.is_none()) {
        budget = Some(planning::total(costs)?);
    }
    let mut constraints = Vec::new();
    match (budget, costs) {
        (Some(budget), Some(mut costs)) => {
            costs.resize(items, Decimal::default());
            constraints.push(Constraint::Knapsack { costs, budget });
        }
        (Some(budget), None) => {
            reading.note(UNIT_COSTS);
            constraints.push(Constraint::Knapsack { costs: vec![1.into(); items], budget });
        }
        (None, Some(_)) => reading.assume("budget", "There is no budget, so costs do not count."),
        (None, None) => {}
    }
    constraints.extend(limit.map(|limit| Constraint::Cardinality { limit: saturated(limit) }));
    constraints.extend(partition);
    Ok(constraints)
}

/// A round figure that buys a few items of the usual cost.
fn suggested_budget(reading: &Reading, costs: &[Decimal]) -> Read<Decimal> {
    let few = if reading.preview.kind == Some(Kind::Text) { 4 } else { costs.len().div_ceil(3).min(SUGGESTED_LIMIT) };
    let mean = costs.iter().map(|cost| cost.to_f64()).sum::<f64>() / costs.len().max(1) as f64;
    Ok(format!("{:.1e}", mean * few as f64).parse()?)
}

/// `group-limit` is one number for all groups, or `name=number` for some, or both, with commas between.
fn partition(reading: &mut Reading, groups: &[String], items: usize) -> Read<Option<Constraint>> {
    const KEY: &str = "group-limit";
    let default = reading.given("group-column").map(|_| "1".to_string());
    let Some(text) = reading.typed(KEY, default) else {
        reading.assume(KEY, "There is no limit for each group, so groups do not count.");
        return Ok(None);
    };
    reading.assume(KEY, "At most one item of each group is chosen.");
    let mut names = Labels::default();
    let mut groups: Vec<_> = groups.iter().map(|group| names.number(group)).collect();
    let names = names.into_list(reading);
    let (mut limits, mut for_others) = (vec![None; names.len()], groups.len());
    for entry in text.split([',', ';']) {
        let (name, number) = entry.rsplit_once('=').map_or((None, entry), |(name, number)| (Some(name.trim()), number));
        let limit = saturated(whole(KEY, typed_number(KEY, number.trim())?.0)?);
        match name.map(|name| (name, names.iter().position(|known| *known == tidy(name)))) {
            Some((_, Some(group))) => limits[group] = Some(limit),
            Some((name, None)) => return Err(Fault::of_option(KEY, format!("there is no group {}", quoted(name)))),
            None => for_others = limit,
        }
    }
    if let Some(blank) = names.iter().position(String::is_empty) {
        let count = groups.iter().filter(|&&group| group == blank).count();
        reading.note(format!("No group's limit holds for the {} without a group.", counted(count, "item")));
        limits[blank] = Some(count);
    }
    groups.resize(items, 0);
    Ok(Some(Constraint::Partition {
        groups,
        limits: limits.into_iter().map(|limit| limit.unwrap_or(for_others)).collect(),
    }))
}
