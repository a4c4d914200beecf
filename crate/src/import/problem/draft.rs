//! What every reader hands back, and how it gets its constraints.

use super::extras::Extras;
use super::values::ItemFacts;
use crate::import::labels::{Labels, tidy};
use crate::import::preview::{Fault, Kind};
use crate::import::reading::{Read, Reading, typed_number, whole};
use crate::import::source::Part;
use crate::import::text::{counted, quoted};
use crate::model::{Constraint, Decimal, Instance, Objective};

const SUGGESTED_LIMIT: usize = 5;
pub const UNIT_COSTS: &str = "There are no costs, so every item costs 1.";

pub struct Draft {
    pub instance: Instance,
    pub facts: ItemFacts,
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
        Self { instance, facts: ItemFacts::default(), budget: None, limit: None }
    }

    pub fn finish(self, reading: &mut Reading, data: &Part, extras: Extras) -> Read<Instance> {
        let Self { mut instance, facts, budget, limit } = self;
        let second = extras.item_facts(reading, instance.items.as_deref().unwrap_or_default())?;
        let (costs, groups) = (second.costs.or(facts.costs), second.groups.or(facts.groups));
        let items = instance.objective.item_count();
        let stem = data.name.rsplit_once('.').map_or(&*data.name, |(stem, _)| stem);
        instance.name = reading.typed("name", Some(stem.into()));
        let (mut budget, mut limit) = (reading.decimal("budget", budget)?, reading.count("limit", limit)?);
        let partition = groups.map(|groups| partition(reading, &groups)).transpose()?.flatten();
        let is_lifted = reading.given("budget").or(reading.given("limit")).is_some();
        // Of the objectives, only a cut can lose by choosing everything.
        if budget.is_none()
            && limit.is_none()
            && partition.is_none()
            && !is_lifted
            && instance.objective.type_name() != "cut"
        {
            let key = if costs.is_some() { "budget" } else { "limit" };
            if !reading.suggests() {
                return Err(
                    Fault::new(&data.name, "it sets no budget and no limit on the number of items; give one").see(key)
                );
            }
            match &costs {
                Some(costs) => budget = reading.decimal(key, Some(suggested_budget(reading, costs)?))?,
                None => limit = reading.count(key, Some(items.div_ceil(3).min(SUGGESTED_LIMIT) as u64))?,
            }
            reading.assume(key, format!("The file sets no {key}, so this one is only a suggestion."));
        }
        match (budget, costs) {
            (Some(budget), Some(costs)) => instance.constraints.push(Constraint::Knapsack { costs, budget }),
            (Some(budget), None) => {
                reading.note(UNIT_COSTS);
                instance.constraints.push(Constraint::Knapsack { costs: vec![1.into(); items], budget });
            }
            (None, Some(_)) => reading.assume("budget", "There is no budget, so costs do not count."),
            (None, None) => {}
        }
        instance.constraints.extend(limit.map(|limit| Constraint::Cardinality { limit: saturated(limit) }));
        instance.constraints.extend(partition);
        instance.import_warnings = std::mem::take(&mut reading.caveats);
        Ok(instance)
    }
}

/// A round figure that buys a few items of the usual cost.
fn suggested_budget(reading: &Reading, costs: &[Decimal]) -> Read<Decimal> {
    let few = if reading.preview.kind == Some(Kind::Text) { 4 } else { costs.len().div_ceil(3).min(SUGGESTED_LIMIT) };
    let mean = costs.iter().map(|cost| cost.to_f64()).sum::<f64>() / costs.len().max(1) as f64;
    Ok(format!("{:.1e}", mean * few as f64).parse()?)
}

/// `group-limit` is one number for all groups, or `name=number` for some, or both, with commas between.
fn partition(reading: &mut Reading, groups: &[String]) -> Read<Option<Constraint>> {
    const KEY: &str = "group-limit";
    let default = reading.given("group-column").map(|_| "1".to_string());
    let Some(text) = reading.typed(KEY, default) else {
        reading.assume(KEY, "There is no limit for each group, so groups do not count.");
        return Ok(None);
    };
    reading.assume(KEY, "At most one item of each group is chosen.");
    let mut names = Labels::default();
    let groups: Vec<_> = groups.iter().map(|group| names.number(group)).collect();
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
    Ok(Some(Constraint::Partition {
        groups,
        limits: limits.into_iter().map(|limit| limit.unwrap_or(for_others)).collect(),
    }))
}
