//! Branching on how many items of an area are chosen.
//!
//! Where several like items are wanted side by side, as under capacities or backup, the LP may give a city 3.8 of them.
//! Fixing any one changes nothing, as the next steps in. "At most 3, or at least 4" lowers both bounds.

use super::node_lp::NodeLp;
use crate::solver::run::Run;

/// An area is linked by items at least so alike. The wider ones are tried first, as less leaks out of them.
const LINKS: [f64; 3] = [0.1, 0.3, 0.5];
/// Smaller fractions link nothing.
const LEAST_FRACTION: f64 = 0.03;
/// An area's fractions must add up to at least so far from a whole number.
const LEAST_DOUBT: f64 = 0.15;
const MOST_AREAS: usize = 2;
/// Each count is a row of every LP below, and one that the steps have not yet met could be chosen again and again.
const MOST_ROWS: usize = 40;

/// The live items of each area that is worth a trial, and the whole number just below their fractions' sum.
pub(super) async fn doubtful_areas(run: &mut Run, lp: &NodeLp<'_>) -> Vec<(Vec<usize>, usize)> {
    let (live, fractions, work) = (&lp.node.live, &lp.point.fractions, lp.relaxation.work_per_gain());
    if lp.node.clusters.len() >= MOST_ROWS {
        return Vec::new();
    }
    let (used, mut likeness): (Vec<_>, _) =
        (live.iter().copied().filter(|&item| fractions[item] > LEAST_FRACTION).collect(), Vec::new());
    for (at, &item) in used.iter().enumerate() {
        likeness.push(lp.relaxation.likeness(&lp.point.duals, item, &used[..=at]));
        run.spend(work * (at as u64 + 10)).await;
        if likeness[at].is_empty() {
            return Vec::new();
        }
    }
    let mass = |items: &[usize]| items.iter().map(|&item| fractions[item]).sum::<f64>();
    let doubt = |items: &[usize]| (mass(items) - mass(items).round()).abs();
    let (mut cores, mut areas) = (Vec::new(), Vec::new());
    for link in LINKS {
        let mut new = linked(&used, |a, b| likeness[a.max(b)][a.min(b)] > link);
        new.retain(|core| {
            doubt(core) > LEAST_DOUBT && mass(core) > 1.0 && cores.iter().all(|(known, _)| known != core)
        });
        new.sort_by(|a, b| doubt(b).total_cmp(&doubt(a)));
        cores.extend(new.into_iter().map(|core| (core, link)));
        run.spend((used.len() * used.len()) as u64).await;
    }
    for (core, link) in cores.into_iter().take(MOST_AREAS) {
        let mut is_in: Vec<_> = live.iter().map(|item| core.contains(item)).collect();
        for &member in &core {
            let likeness = lp.relaxation.likeness(&lp.point.duals, member, live);
            for ((is_in, &item), likeness) in is_in.iter_mut().zip(live).zip(likeness) {
                *is_in |= likeness > link && fractions[item] <= LEAST_FRACTION;
            }
            run.spend(work * live.len() as u64).await;
        }
        let area: Vec<_> = live.iter().zip(is_in).filter(|(_, is_in)| *is_in).map(|(&item, _)| item).collect();
        let most = mass(&area) as usize;
        areas.extend((doubt(&area) > LEAST_DOUBT && most < area.len()).then_some((area, most)));
    }
    areas
}

/// The connected components, given whether the items at two places are linked.
fn linked(items: &[usize], are_linked: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let (mut left, mut areas) = (Vec::from_iter(0..items.len()), Vec::new());
    while let Some(first) = left.pop() {
        let (mut area, mut next) = (vec![first], 0);
        while let Some(&place) = area.get(next) {
            area.extend(left.extract_if(.., |other| are_linked(place, *other)));
            next += 1;
        }
        area.sort_unstable();
        areas.push(area.into_iter().map(|place| items[place]).collect());
    }
    areas
}
