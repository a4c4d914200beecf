//! Partition crossover. Two large sets differ in several places that share no target, so each place can be had from
//! either. A knapsack over the places picks the best mixture that fits.

use crate::solver::auto::path::Path;
use crate::solver::run::Run;

/// The knapsack keeps this many mixtures, those nearest to spending the budget.
const MOST_MIXTURES: usize = 128;

/// The first set with some places switched to the second.
#[derive(Clone, Copy)]
struct Mixture {
    /// Over the budget.
    excess: f64,
    gain: f64,
    /// The last switch, as an index into the list of all.
    last: Option<usize>,
}

/// The best mixture that is neither of the two sets, which need not be feasible themselves.
pub(in crate::solver::auto) async fn cross(
    run: &mut Run,
    root: &Path,
    first: &[usize],
    second: &[usize],
) -> Option<Path> {
    let mut sides = vec![0u8; root.residual.state()?.table.ids.len()];
    first.iter().for_each(|&item| sides[item] |= 1);
    second.iter().for_each(|&item| sides[item] |= 2);
    let (mut set, differing): (Vec<_>, Vec<_>) =
        (0..sides.len()).filter(|&item| sides[item] > 0).partition(|&item| sides[item] == 3);
    if differing.is_empty() {
        return None;
    }
    let mut common = root.with(run, &set).await;
    let places = common.residual.state()?.independent_groups(&differing);
    let spent: f64 = first.iter().map(|&item| root.cost(item)).sum();
    let mut mixtures = vec![Mixture { excess: spent - root.room.left(0) as f64, gain: 0.0, last: None }];
    let mut switches = Vec::new();
    for (index, place) in places.iter().enumerate() {
        let [(old_gain, old_cost), (new_gain, new_cost)] =
            [1, 2].map(|side| gain_and_cost(&mut common, place.iter().copied().filter(|&item| sides[item] == side)));
        for at in 0..mixtures.len() {
            let Mixture { excess, gain, last } = mixtures[at];
            switches.push((index, last));
            mixtures.push(Mixture {
                excess: excess + new_cost - old_cost,
                gain: gain + new_gain - old_gain,
                last: Some(switches.len() - 1),
            });
        }
        keep_the_best(&mut mixtures);
        run.spend(5 * common.work_per_gain() * place.len() as u64 + 60 * mixtures.len() as u64).await;
    }
    let best = mixtures.iter().rfind(|mixture| mixture.excess <= 0.0)?;
    let mut is_switched = vec![false; places.len()];
    std::iter::successors(best.last, |&at| switches[at].1).for_each(|at| is_switched[switches[at].0] = true);
    if is_switched.iter().all(|&switched| switched == is_switched[0]) {
        return None;
    }
    set.clear();
    for (place, &switched) in places.iter().zip(&is_switched) {
        set.extend(place.iter().filter(|&&item| sides[item] == 1 + u8::from(switched)));
    }
    Some(common.with(run, &set).await)
}

/// Whatever the constraints say.
fn gain_and_cost(path: &mut Path, items: impl Iterator<Item = usize> + Clone) -> (f64, f64) {
    let mut sums = (0.0, 0.0);
    for item in items.clone() {
        let gain = path.residual.gain(item);
        path.residual.add(item, gain);
        sums = (sums.0 + gain, sums.1 + path.cost(item));
    }
    items.for_each(|_| path.residual.undo());
    sums
}

/// Leaves them in rising order of cost and of gain.
fn keep_the_best(mixtures: &mut Vec<Mixture>) {
    mixtures.sort_by(|a, b| a.excess.total_cmp(&b.excess).then(b.gain.total_cmp(&a.gain)));
    mixtures.dedup_by(|dearer, kept| dearer.gain <= kept.gain);
    let start = mixtures.partition_point(|mixture| mixture.excess <= 0.0).saturating_sub(MOST_MIXTURES / 2);
    mixtures.drain(..start);
    mixtures.truncate(MOST_MIXTURES);
}
