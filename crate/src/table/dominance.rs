//! Items that others make needless.

use std::collections::HashMap;

use super::layout::Table;
use crate::constraint::Rules;
use crate::objective::structure::{Aggregation, Row};
use crate::work::Meter;

/// The search for dominated items gives up after this much work for each pair of the table, and for each that it drops.
const WORK_PER_PAIR: u64 = 6;
const WORK_PER_PAIR_DROPPED: u64 = 300;
const LEAST_WORK: u64 = 200_000;

/// Whether `rival` can take the place of `id` in any set without breaking a constraint.
fn is_no_dearer(rules: &Rules, rival: usize, id: usize) -> bool {
    rules.knapsacks.iter().all(|knapsack| knapsack.units[rival] <= knapsack.units[id])
        && rules.partitions.iter().all(|partition| partition.groups[rival] == partition.groups[id])
}

/// The table's items without each one that a kept item matches on every target at no greater cost. Where the
/// objective has dominance, such an item adds nothing beside its rival, and is never better in its place.
pub(crate) async fn drop_dominated(meter: &mut dyn Meter, table: &Table, rules: &Rules) -> Vec<usize> {
    let mut is_kept = vec![true; table.ids.len()];
    if !table.is_dense() {
        table.build_columns(meter).await;
    }
    let everyone: Vec<_> = (0..table.ids.len() as u32).collect();
    let mut give_up = meter.work_done() + LEAST_WORK + WORK_PER_PAIR * table.pair_count() as u64;
    for item in (0..table.ids.len()).rev() {
        if meter.work_done() > give_up {
            break;
        }
        // An item with targets of its own has no rival.
        if table.own[item] > 0.0 {
            continue;
        }
        let mut work = 10 + table.row(item).len() as u64;
        let forte = forte(table, item);
        let rivals = if table.is_dense() { forte.map(|_| &everyone[..]) } else { rivals(table, item, forte) };
        is_kept[item] = rivals.is_some_and(|rivals| {
            !rivals.iter().map(|&rival| rival as usize).any(|rival| {
                work += 5;
                rival != item
                    && is_kept[rival]
                    && is_no_dearer(rules, table.ids[rival], table.ids[item])
                    && matches_everywhere(table, (rival, item), forte, &mut work)
            })
        });
        if !is_kept[item] {
            give_up += WORK_PER_PAIR_DROPPED * table.row(item).len() as u64;
        }
        meter.spend(work).await;
    }
    (0..table.ids.len()).filter(|&item| is_kept[item]).collect()
}

/// The target at which a site is nearest to the best, and its deficit there. Few others match it on that one.
#[inline(never)]
fn forte(table: &Table, item: usize) -> Option<(usize, f64)> {
    let (mut forte, mut least) = (None, f64::INFINITY);
    table.row(item).for_each(|target, deficit| {
        if deficit - table.floor[target] < least && deficit < table.open[target] {
            (forte, least) = (Some((target, deficit)), deficit - table.floor[target]);
        }
    });
    forte
}

/// A short list that holds every item that could dominate this one; `None` if it has no target at all.
#[inline(never)]
fn rivals(table: &Table, item: usize, forte: Option<(usize, f64)>) -> Option<&[u32]> {
    let columns = table.columns();
    if table.aggregation == Aggregation::Any {
        let lists = table.rows.indices(item).iter().map(|&target| columns.indices(target as usize));
        return lists.min_by_key(|column| column.len());
    }
    let (target, deficit) = forte?;
    Some(&columns.indices(target)[..columns.numbers(target).partition_point(|&other| other <= deficit)])
}

#[inline(never)]
fn matches_everywhere(
    table: &Table,
    (rival, item): (usize, usize),
    forte: Option<(usize, f64)>,
    work: &mut u64,
) -> bool {
    if let (Row::Full(theirs), Row::Full(ours)) = (table.row(rival), table.row(item)) {
        return forte.is_some_and(|(target, deficit)| theirs[target] <= deficit)
            && theirs.iter().zip(ours).inspect(|_| *work += 1).all(|(theirs, ours)| theirs <= ours);
    }
    let (targets, rival_targets) = (table.rows.indices(item), table.rows.indices(rival));
    targets.len() <= rival_targets.len()
        && targets.iter().enumerate().all(|(at, target)| {
            *work += 10;
            rival_targets.binary_search(target).is_ok_and(|rival_at| {
                table.aggregation == Aggregation::Any
                    || table.rows.numbers(rival)[rival_at] <= table.rows.numbers(item)[at]
            })
        })
}

/// Classes of influence items that are alike in every way. Two of them can both be worth having, but a branch that
/// leaves one out may leave out the rest: the branch that took it has seen their like.
#[derive(Default)]
pub(crate) struct Twins {
    /// For each item that has a twin, by index in the problem, the first of its class.
    first: HashMap<usize, usize>,
}

impl Twins {
    pub(crate) async fn find(meter: &mut dyn Meter, table: &Table, rules: &Rules) -> Self {
        let mut twins = Self::default();
        if table.aggregation != Aggregation::Independent {
            return twins;
        }
        let row = |item: usize| (table.own[item], table.only_chances.get(item), table.row(item));
        let mut by_outline = HashMap::new();
        for (item, &id) in table.ids.iter().enumerate() {
            let mut checksum = table.own[item].to_bits();
            table.for_each_pair(item, |target, chance| {
                checksum = checksum.rotate_left(5) ^ target as u64 ^ chance.to_bits();
            });
            let first = *by_outline.entry((checksum, rules.knapsacks[0].units[id])).or_insert(item);
            let first_id = table.ids[first];
            if first != item
                && row(first) == row(item)
                && is_no_dearer(rules, first_id, id)
                && is_no_dearer(rules, id, first_id)
            {
                twins.first.extend([(first_id, first_id), (id, first_id)]);
            }
            meter.spend(50 + table.row(item).len() as u64).await;
        }
        twins
    }

    /// The class of the item with this index in the problem.
    pub(crate) fn class(&self, id: usize) -> Option<usize> {
        self.first.get(&id).copied()
    }
}
