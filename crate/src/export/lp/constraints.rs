//! The constraints, which leave the existing sites out, and the items that are fixed.

use std::fmt::Write;

use super::text::{MODEST, modest_unit, row};
use crate::model::{Constraint, Decimal, Instance};

pub(super) fn write(file: &mut String, instance: &Instance, is_new: &[bool]) {
    let items = instance.objective.item_count();
    let one = |item: usize| format!("+ {}x{item}", if is_new[item] { "" } else { "0 " });
    for (index, constraint) in instance.constraints.iter().enumerate() {
        match constraint {
            Constraint::Knapsack { costs, budget } => {
                let (costs, budget) = in_whole_units(costs, *budget).unwrap_or_else(|| in_modest_units(costs, *budget));
                let terms = costs
                    .iter()
                    .enumerate()
                    .map(|(item, cost)| format!("+ {} x{item}", if is_new[item] { cost } else { "0" }));
                row(file, &format!("budget{index}"), terms, &format!(" <= {budget}"));
            }
            Constraint::Cardinality { limit } => {
                row(file, &format!("limit{index}"), (0..items).map(one), &format!(" <= {}", items.min(*limit)));
            }
            Constraint::Partition { groups, limits } => {
                let mut members = vec![Vec::new(); limits.len()];
                groups.iter().enumerate().for_each(|(item, &group)| members[group].push(item));
                for (group, members) in members.into_iter().enumerate().filter(|(_, members)| !members.is_empty()) {
                    let end = format!(" <= {}", items.min(limits[group]));
                    row(file, &format!("group{index}_{group}"), members.into_iter().map(one), &end);
                }
            }
        }
    }
    let mut fixed = vec![None; items];
    instance.required.iter().for_each(|&item| fixed[item] = Some(("require", 1)));
    instance.planning.existing.iter().for_each(|&item| fixed[item] = Some(("exists", 1)));
    instance.excluded.iter().for_each(|&item| fixed[item] = Some(("omit", 0)));
    for (item, (name, value)) in fixed.into_iter().enumerate().filter_map(|(item, fixed)| Some((item, fixed?))) {
        _ = writeln!(file, " {name}{item}: x{item} = {value}");
    }
}

/// Whole numbers where they stay modest, so that a solver's tolerance cannot let a set slip over the budget.
fn in_whole_units(costs: &[Decimal], budget: Decimal) -> Option<(Vec<String>, String)> {
    let place = costs.iter().filter_map(|cost| cost.last_place()).min().unwrap_or(0);
    let scaled = |number: &Decimal| {
        number.whole_units(place).filter(|&units| units < 1_000_000_000).map(|units| units.to_string())
    };
    costs.iter().map(scaled).collect::<Option<_>>().zip(scaled(&budget))
}

/// As they were written, unless the budget is extreme. A cost that is far over it is cut to one that is still over.
fn in_modest_units(costs: &[Decimal], budget: Decimal) -> (Vec<String>, String) {
    let unit = modest_unit(budget.to_f64());
    let scaled = |number: &Decimal| match number.to_f64() / unit {
        amount if amount > 10.0 * MODEST.end() => format!("{:?}", 10.0 * MODEST.end()),
        amount if amount > 0.0 && budget.to_f64() == 0.0 => "1".into(),
        _ if unit == 1.0 => number.to_string(),
        amount => format!("{amount:?}"),
    };
    (costs.iter().map(scaled).collect(), scaled(&budget))
}
