//! p-center: the least radius within which a feasible set covers every target.
//!
//! Few targets decide it. So each probe covers only the *critical* ones, and those that its set leaves farthest out
//! become critical too (Chen and Chen, 2009).

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::bisection::{self, Bracket, Levels};
use super::most;
use super::plan::{Plan, Rank, Wanted, distance_of, rank_of_distance};
use super::set_cover::SetCover;
use crate::constraint::Room;
use crate::problem::Problem;
use crate::solver::nested::Nested;
use crate::solver::run::Run;
use crate::team::lock;

/// About the work of one distance, and of finding one target's nearest site.
const WORK: (u64, u64) = (25, 150);

/// Each with its distance from one target.
type Sites = Vec<(f64, u32)>;

#[derive(Clone)]
struct Radii {
    problem: Problem,
    /// Only a radius below this is ever asked for.
    widest: f64,
    /// For each critical target, the sites within that of it, nearest first.
    critical: Arc<Mutex<BTreeMap<usize, Sites>>>,
}

pub(super) async fn best(run: &mut Run, problem: &Problem, wanted: Wanted, start: &[usize]) -> Option<Plan> {
    let mut radii = Radii { problem: problem.clone(), widest: f64::INFINITY, critical: Arc::default() };
    let mut known = Bracket { best: None, least: 0 };
    for start in [&[], start].into_iter().take(if start.is_empty() { 1 } else { 2 }) {
        known.offer(radii.spread(run, problem.fitting(start)).await);
        radii.show(run, &known);
    }
    let below = wanted.below.min(rank_of_distance(problem.longest_distance()) + 1);
    radii.widest = distance_of(known.best.as_ref().map_or(below, |plan| plan.rank.min(below)));
    bisection::lowest(run, &radii, known, Wanted { below, ..wanted }).await
}

impl Levels for Radii {
    fn probe(&self, run: &mut Run, level: Rank, start: Vec<usize>) -> Nested<Bracket> {
        let radii = self.clone();
        Nested::new(run, move |run| Box::pin(async move { radii.cover_within(run, distance_of(level), start).await }))
    }

    fn needed(&self, alpha: f64, found: Rank) -> Rank {
        let (radius, longest) = (distance_of(found), self.problem.longest_distance());
        // Alpha also holds for the value, which is the longest distance less the radius.
        let least = (alpha * radius).max(longest - (longest - radius) / alpha);
        if alpha == 0.0 { 0 } else { rank_of_distance(least + 4.0 * f64::EPSILON * longest).min(found) }
    }

    fn show(&self, run: &mut Run, known: &Bracket) {
        let (longest, least) = (self.problem.longest_distance(), distance_of(known.least));
        let worst = known.best.as_ref().map(|plan| distance_of(plan.rank));
        if let Some((plan, worst)) = known.best.as_ref().zip(worst) {
            run.adopt(&plan.set, longest - worst);
        }
        run.prove(longest - least);
        run.show(|board| (board.progress.max_distance, board.progress.distance_lower_bound) = (worst, Some(least)));
    }
}

impl Radii {
    async fn cover_within(&self, run: &mut Run, radius: f64, mut set: Vec<usize>) -> Bracket {
        let mut known = Bracket { best: None, least: 0 };
        loop {
            let (lists, targets, next) = self.in_reach(radius);
            run.spend(20 * (lists.len() + lists.iter().map(Vec::len).sum::<usize>()) as u64).await;
            let Some(found) = self.cover(run, (lists, targets), set).await else {
                return Bracket { least: rank_of_distance(next), ..known };
            };
            let outliers = self.outliers(run, &found).await;
            known.offer(self.spread(run, found.clone()).await);
            if known.best.as_ref().is_some_and(|plan| distance_of(plan.rank) <= radius) {
                return known;
            }
            for (_, target) in outliers.into_iter().filter(|outlier| outlier.0 > radius) {
                let mut sites = self.sites_near(run, target, self.widest).await;
                sites.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                lock(&self.critical).insert(target, sites);
            }
            set = found;
        }
    }

    /// For each site the critical targets within the radius, how many there are, and the next radius that has more.
    fn in_reach(&self, radius: f64) -> (Vec<Vec<u32>>, usize, f64) {
        let (critical, mut next) = (lock(&self.critical), self.widest);
        let mut lists = vec![Vec::new(); self.problem.item_count()];
        for (row, sites) in (0..).zip(critical.values()) {
            let (within, beyond) = sites.split_at(sites.partition_point(|site| site.0 <= radius));
            within.iter().for_each(|site| lists[site.1 as usize].push(row));
            next = beyond.first().map_or(next, |site| next.min(site.0));
        }
        (lists, critical.len(), next)
    }

    /// A feasible set that covers so many targets, if there is one.
    async fn cover(
        &self,
        run: &mut Run,
        (covers, targets): (Vec<Vec<u32>>, usize),
        mut start: Vec<usize>,
    ) -> Option<Vec<usize>> {
        if let Some(set_cover) = SetCover::new(run, &self.problem, &covers, &vec![1; targets]).await {
            let budget = self.problem.rules().knapsacks[0].capacity;
            start = match set_cover.mend(run, budget, &start).await {
                Some(mended) => mended,
                None => set_cover.reduced(run).await.find(run, budget, &start).await?,
            };
            if self.problem.is_feasible(&start) {
                return Some(start);
            }
        }
        most::exceed(run, self.problem.with_coverage(covers, targets), targets as f64 - 0.5, start).await
    }

    /// Uses up the room that a set leaves on the sites nearest to its outliers. `None` if it then misses a target.
    async fn spread(&self, run: &mut Run, mut set: Vec<usize>) -> Option<Plan> {
        let mut room = Room::new(self.problem.rules().clone());
        set.iter().for_each(|&item| room.take(item));
        loop {
            let (outliers, before) = (self.outliers(run, &set).await, set.len());
            let has_room = (0..self.problem.item_count()).any(|item| self.problem.is_open(item) && room.fits(item));
            // Several at a time, as each round measures every target.
            for &(distance, target) in outliers.iter().take(if has_room { 1 + before / 8 } else { 0 }) {
                let sites = self.sites_near(run, target, distance).await.into_iter();
                let is_new = |&(_, site): &(f64, u32)| !set[before..].contains(&(site as usize));
                let fitting = sites.filter(|site| room.fits(site.1 as usize)).filter(is_new);
                let Some((_, site)) = fitting.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
                room.take(site as usize);
                set.push(site as usize);
            }
            if set.len() == before {
                let worst = outliers.first().map_or(0.0, |outlier| outlier.0);
                return worst.is_finite().then(|| Plan { set, rank: rank_of_distance(worst) });
            }
        }
    }

    /// For each site of the set the farthest target that it serves, and one that none serves; the farthest first.
    async fn outliers(&self, run: &mut Run, set: &[usize]) -> Vec<(f64, usize)> {
        let nearest = self.problem.with_distances(|distances| distances.nearest(set));
        run.spend(WORK.1 * nearest.len() as u64).await;
        let mut farthest = BTreeMap::new();
        for (target, nearest) in nearest.into_iter().enumerate() {
            let distance = nearest.map_or(f64::INFINITY, |nearest| nearest.1);
            let known = farthest.entry(nearest.map(|nearest| nearest.0)).or_insert((distance, target));
            if distance > known.0 {
                *known = (distance, target);
            }
        }
        let mut outliers: Vec<_> = farthest.into_values().collect();
        outliers.sort_by(|a, b| b.0.total_cmp(&a.0));
        outliers
    }

    /// The sites that are not excluded and nearer to the target than `beyond`.
    async fn sites_near(&self, run: &mut Run, target: usize, beyond: f64) -> Sites {
        let distances = self.problem.with_distances(|distances| distances.to_target(target));
        run.spend(WORK.0 * distances.len() as u64).await;
        let is_near = |&(distance, site): &(f64, u32)| distance < beyond && !self.problem.is_excluded(site as usize);
        distances.into_iter().zip(0..).filter(is_near).collect()
    }
}
