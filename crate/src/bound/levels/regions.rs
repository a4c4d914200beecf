//! Splits the gap of the level bound among regions, so that far-apart fractional spots add their trees and do not
//! multiply them.
//!
//! A region is a set of targets that is treated exactly, while the others keep their levels and the constraints keep
//! their prices. Each item's margin is shared among the regions in which it gains. A region is then a small problem
//! with no constraint, and whatever its optimum falls short of its own level bound comes off the whole bound. That holds
//! for any regions. They grow where their optima disagree with what is round them, until together they form one set.

use crate::objective::Oracle;
use crate::objective::structure::Aggregation;
use crate::table::{Lists, State, Table, UnionFind};
use crate::work::Meter;

const NONE: usize = usize::MAX;
/// An item brings into its region the targets from which it would gain with this share of their spread as extra slack.
const REACH: f64 = 0.3;
/// A fraction this far from whole starts a region.
const FRACTIONAL: f64 = 0.05;
/// Disagreements below this share of the largest wait: most are what the tuning has left undone.
const LEAST_CONFLICT: f64 = 1e-3;

/// A tuned level bound.
#[derive(Clone, Copy)]
pub(crate) struct Duals<'a> {
    pub state: &'a State,
    pub slack: &'a [f64],
    pub live: &'a [usize],
    /// By item: the gain less the price, and the fraction.
    pub margins: &'a [f64],
    pub fractions: &'a [f64],
}

/// One region's problem. Its items and targets point to those of the whole table.
pub(crate) struct Part {
    pub state: State,
    /// What the whole bound credits it with.
    pub level_bound: f64,
}

pub(crate) struct Regions {
    /// For each target, a member of `sets`.
    of_target: Vec<usize>,
    sets: UnionFind,
}

/// A part in the making.
struct Draft {
    ids: Vec<usize>,
    own: Vec<f64>,
    origin: Vec<u32>,
    open: Vec<f64>,
    rows: Lists,
    shares: f64,
}

impl Regions {
    /// `None` where a level bound is not exact at whole fractions, so that regions would never agree.
    pub(crate) fn new(table: &Table) -> Option<Self> {
        let regions = Self { of_target: vec![NONE; table.target_count()], sets: UnionFind::new(0) };
        (table.aggregation != Aggregation::Independent).then_some(regions)
    }

    /// Puts every fractional item in a region.
    pub(crate) fn seed(&mut self, duals: Duals) {
        for &item in duals.live.iter().filter(|&&item| (duals.fractions[item] - 0.5).abs() < 0.5 - FRACTIONAL) {
            self.grow(duals, item, None);
        }
    }

    /// The share of all targets that the largest region has, and its share of those in any.
    pub(crate) fn largest_shares(&mut self) -> (f64, f64) {
        let mut sizes = std::collections::BTreeMap::<_, f64>::new();
        for &member in self.of_target.iter().filter(|&&member| member != NONE) {
            *sizes.entry(self.sets.find(member)).or_default() += 1.0;
        }
        let largest = sizes.values().copied().fold(0.0, f64::max);
        (largest / self.of_target.len().max(1) as f64, largest / sizes.values().sum::<f64>().max(1.0))
    }

    /// Joins the targets near the item, and `also`, in one region. Returns whether that changed anything.
    fn grow(&mut self, duals: Duals, item: usize, also: Option<usize>) -> bool {
        let (mut region, mut has_grown) = (NONE, false);
        let mut join = |target: usize| {
            let member = &mut self.of_target[target];
            if region == NONE {
                region = if *member == NONE { self.sets.add() } else { *member };
            }
            has_grown |= *member == NONE || self.sets.join(*member, region);
            *member = region;
        };
        also.into_iter().for_each(&mut join);
        duals.state.table.for_each_pair(item, |target, deficit| {
            if duals.is_near(target, deficit) {
                join(target);
            }
        });
        has_grown
    }

    /// The regions' problems, and for each item how many of them decide on it.
    pub(crate) async fn split(&mut self, meter: &mut dyn Meter, duals: Duals<'_>) -> (Vec<Part>, Vec<u32>) {
        let (table, mut drafts) = (&*duals.state.table, Vec::<Draft>::new());
        let (mut draft_of, mut places) = (std::collections::HashMap::new(), vec![(NONE, 0); self.of_target.len()]);
        for (target, &member) in self.of_target.iter().enumerate().filter(|(_, member)| **member != NONE) {
            let index = *draft_of.entry(self.sets.find(member)).or_insert_with(|| {
                let (ids, own, origin, open) = Default::default();
                drafts.push(Draft { ids, own, origin, open, rows: Lists::new(), shares: 0.0 });
                drafts.len() - 1
            });
            places[target] = (index, drafts[index].origin.len() as u32);
            drafts[index].origin.push(target as u32);
            drafts[index].open.push(duals.state.open[target]);
        }
        let (mut deciders, mut pairs) = (vec![0; table.ids.len()], Vec::new());
        for &item in duals.live {
            pairs.clear();
            table.row(item).for_each(|target, deficit| {
                if deficit < duals.state.open[target] && places[target].0 != NONE {
                    pairs.push((places[target], deficit, (duals.slack[target] - deficit).max(0.0)));
                }
            });
            pairs.sort_by_key(|pair| pair.0.0);
            deciders[item] = share_out(&mut drafts, (item, duals.margins[item]), &pairs, table.aggregation);
            meter.spend(10 + (table.row(item).len() + 10 * pairs.len()) as u64).await;
        }
        let mut parts = Vec::new();
        for draft in drafts {
            let part = draft.finish(duals);
            meter.spend(500 + 4 * part.state.table.pair_count() as u64).await;
            parts.push(part);
        }
        (parts, deciders)
    }

    /// Grows the regions wherever the bound credits more than `chosen` gets, which is the union of the parts' `optima`
    /// and of the whole items elsewhere. Returns whether any grew.
    pub(crate) async fn reconcile(
        &mut self,
        meter: &mut dyn Meter,
        duals: Duals<'_>,
        (chosen, deciders): (&[usize], &[u32]),
        optima: &[(&Part, Vec<usize>)],
    ) -> bool {
        let table = &*duals.state.table;
        let (mut actual, mut credited) = (duals.state.without_history(), duals.slack.to_vec());
        let (mut votes, mut is_chosen) = (vec![0; deciders.len()], vec![false; deciders.len()]);
        for &item in chosen {
            actual.add(item);
            is_chosen[item] = true;
            table.for_each_pair(item, |target, deficit| credited[target] -= (duals.slack[target] - deficit).max(0.0));
        }
        for (part, optimum) in optima {
            let mut state = part.state.without_history();
            optimum.iter().for_each(|&item| state.add(item));
            optimum.iter().for_each(|&item| votes[state.table.ids[item]] += 1);
            state.table.origin.iter().zip(&state.open).for_each(|(&target, &left)| credited[target as usize] = left);
        }
        let excess: Vec<_> = actual.open.iter().zip(&credited).map(|(actual, credited)| actual - credited).collect();
        let lost = |item: usize| (duals.margins[item] * if is_chosen[item] { -1.0 } else { 1.0 }).max(0.0);
        let undecided = duals.live.iter().copied().filter(|&item| deciders[item] == 0);
        let least = LEAST_CONFLICT * undecided.map(lost).chain(excess.iter().copied()).fold(0.0, f64::max);
        let was_outside: Vec<_> = self.of_target.iter().map(|&member| member == NONE).collect();
        let mut has_grown = false;
        for &item in duals.live {
            let is_disputed = if deciders[item] == 0 { lost(item) > least } else { votes[item] % deciders[item] != 0 };
            has_grown |= is_disputed && self.grow(duals, item, None);
            let is_used = is_chosen[item] || duals.fractions[item] > FRACTIONAL;
            table.for_each_pair(item, |target, deficit| {
                if excess[target] > least {
                    // In a region, the cause is an item that was let in free; outside, any that counts there.
                    let is_cause = match was_outside[target] {
                        true => is_used && deficit <= duals.slack[target].max(actual.open[target]),
                        false => deficit == credited[target] && !is_chosen[item],
                    };
                    has_grown |= is_cause && self.grow(duals, item, Some(target));
                }
            });
            meter.spend(10 + table.row(item).len() as u64).await;
        }
        has_grown
    }
}

impl Part {
    /// Whether it is the same problem, so that what is known of one holds for the other.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let (a, b) = (&self.state.table, &other.state.table);
        a.origin == b.origin && a.ids == b.ids && a.own == b.own && a.open == b.open && a.pair_count() == b.pair_count()
    }
}

impl Duals<'_> {
    fn is_near(&self, target: usize, deficit: f64) -> bool {
        deficit < self.state.open[target] && deficit < self.slack[target] + REACH * self.state.table.spread()[target]
    }
}

/// A pair in a region: the draft and the target's place in it, the deficit, and the gain at the levels.
type Pair = ((usize, u32), f64, f64);

/// Gives an item to the drafts in which it gains, or else to all that it touches, and returns their number. The others
/// have it free, which only raises their optima.
fn share_out(drafts: &mut [Draft], (item, margin): (usize, f64), pairs: &[Pair], aggregation: Aggregation) -> u32 {
    let by_draft = || pairs.chunk_by(|a, b| a.0.0 == b.0.0);
    let gains = |pairs: &[Pair]| pairs.iter().any(|pair| pair.2 > 0.0);
    let is_idle = !gains(pairs) && margin < 0.0;
    let deciders = by_draft().filter(|pairs| is_idle || gains(pairs)).count();
    for pairs in by_draft() {
        let draft = &mut drafts[pairs[0].0.0];
        if !(is_idle || gains(pairs)) {
            pairs
                .iter()
                .for_each(|&((_, at), deficit, _)| draft.open[at as usize] = draft.open[at as usize].min(deficit));
            continue;
        }
        let share = margin / deciders as f64;
        draft.shares += share.max(0.0);
        draft.ids.push(item);
        draft.own.push(share - pairs.iter().map(|pair| pair.2).sum::<f64>());
        pairs.iter().for_each(|&((_, at), deficit, _)| {
            draft.rows.push(at, (aggregation == Aggregation::Best).then_some(deficit))
        });
        draft.rows.end_list();
    }
    deciders as u32
}

impl Draft {
    fn finish(self, duals: Duals) -> Part {
        let (whole, count) = (&*duals.state.table, self.ids.len());
        let mut table = Table::of_lists(whole.aggregation, (self.ids, self.own), (self.origin, self.open), self.rows);
        (0..count).for_each(|item| table.lower_floors(item));
        table.set_spread(table.inherit(whole.spread()));
        let level_bound = self.shares + super::slack::handed_out(&table.open, &table.inherit(duals.slack));
        Part { state: State::new(table, 0.0), level_bound }
    }
}
