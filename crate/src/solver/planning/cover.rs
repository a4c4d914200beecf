//! The cheapest set that reaches a goal: the least budget at which the most value is enough.

use std::collections::BinaryHeap;
use std::sync::Arc;

use super::bisection::{self, Bracket, Levels};
use super::most;
use super::plan::{Plan, Rank, Wanted};
use super::set_cover::SetCover;
use crate::bound::knapsack::Piece;
use crate::model::Objective;
use crate::problem::Problem;
use crate::question::Goal;
use crate::solver::nested::Nested;
use crate::solver::partial::Task;
use crate::solver::pruning::without;
use crate::solver::run::Run;

struct Budgets<'a> {
    problem: &'a Problem,
    goal: &'a Goal,
    /// Where the goal is to cover every target that can be. `auto` is asked only if its cover breaks another constraint.
    set_cover: Option<Arc<SetCover>>,
}

pub(super) async fn best(
    run: &mut Run,
    (problem, goal): (&Problem, &Goal),
    wanted: Wanted,
    start: &[usize],
) -> Option<Plan> {
    let (measure, mut budgets) = (&goal.measure, Budgets { problem, goal, set_cover: None });
    let mut known = Bracket { best: None, least: goal.units(measure.required()) };
    for start in [&[], start].into_iter().take(if start.is_empty() { 1 } else { 2 }) {
        if let Some(set) = greedy(run, goal, start).await {
            known.offer(Some(minimal(run, goal, set).await));
            budgets.show(run, &known);
        }
    }
    let available = measure.available();
    let most = goal.units(&available).min(measure.rules().knapsacks[0].capacity);
    if known.best.is_none() && !goal.is_reached(&available) {
        return None;
    }
    if let Some(needs) = &goal.needs
        && let Some(Objective::Coverage { covers, .. }) = measure.instance().map(|instance| &instance.objective)
        && let Some(whole) = SetCover::new(run, measure, covers, needs).await
    {
        let mut set_cover = whole.reduced(run).await;
        known.least = set_cover.least(run, known.best.as_ref().map_or(most, |plan| plan.rank)).await;
        budgets.set_cover = Some(Arc::new(set_cover));
    }
    bisection::lowest(run, &budgets, known, Wanted { below: wanted.below.min(most + 1), ..wanted }).await
}

impl Levels for Budgets<'_> {
    fn probe(&self, run: &mut Run, level: Rank, start: Vec<usize>) -> Nested<Bracket> {
        let (goal, set_cover) = (self.goal.clone(), self.set_cover.clone());
        Nested::new(run, move |run| {
            Box::pin(async move {
                let problem = goal.measure.with_capacity(level);
                let set = match &set_cover {
                    Some(set_cover) => set_cover.find(run, level, &start).await,
                    None => Some(start),
                };
                let set = match set {
                    Some(set) if set_cover.is_none() || !problem.is_feasible(&set) => {
                        most::exceed(run, problem, goal.short, set).await
                    }
                    settled => settled,
                };
                match set {
                    Some(set) => Bracket { best: Some(minimal(run, &goal, set).await), least: 0 },
                    None => Bracket { best: None, least: level + 1 },
                }
            })
        })
    }

    fn needed(&self, alpha: f64, found: Rank) -> Rank {
        // A hair more, so that alpha also holds between the costs as doubles.
        ((alpha * found as f64 * (1.0 + 8.0 * f64::EPSILON)).ceil() as Rank).min(found)
    }

    fn show(&self, run: &mut Run, known: &Bracket) {
        if let Some(plan) = known.best.as_ref().filter(|plan| plan.set != run.best_items()) {
            run.adopt(&plan.set, self.problem.value(&plan.set));
        }
        run.show(|board| {
            board.progress.cost = known.best.as_ref().map(|plan| self.goal.cost(plan.rank));
            board.progress.cost_lower_bound = Some(self.goal.cost(known.least));
        });
    }
}

/// Adds items to `start` by gain per cost until the goal is reached, if the constraints let it get that far.
async fn greedy(run: &mut Run, goal: &Goal, start: &[usize]) -> Option<Vec<usize>> {
    let oracle = run.prepare(&goal.measure).await;
    let Task { mut set, mut candidates, problem } = Task::new(goal.measure.clone(), oracle);
    let mut start = problem.fitting(start).split_off(set.items.len());
    start.iter().for_each(|&item| set.add(item));
    start.sort_unstable();
    candidates.retain(|item| start.binary_search(item).is_err());
    let (costs, mut gains) = (&problem.rules().knapsacks[0].costs, Vec::new());
    run.gains(&mut set, &candidates, &mut gains).await;
    let key = |item: usize, gain: f64| (Piece::new(item, gain.max(0.0), costs[item]).ratio.to_bits(), item);
    let mut heap: BinaryHeap<_> = candidates.iter().zip(gains).map(|(&item, gain)| key(item, gain)).collect();
    while set.value() <= goal.short {
        let (_, item) = heap.pop()?;
        let gain = if set.room.fits(item) { run.gain(&mut set, item) } else { 0.0 };
        if gain > 0.0 && heap.peek().is_some_and(|next| *next > key(item, gain)) {
            heap.push(key(item, gain));
        } else if gain > 0.0 {
            set.add(item);
        }
        run.spend(50).await;
    }
    Some(set.items)
}

/// The set without the items that the goal can do without, of which the dearest go first.
async fn minimal(run: &mut Run, goal: &Goal, mut set: Vec<usize>) -> Plan {
    let (measure, mut oracle) = (&goal.measure, goal.measure.oracle());
    set.retain(|&item| measure.is_open(item));
    set.sort_by_key(|&item| measure.rules().knapsacks[0].units[item]);
    measure.required().iter().for_each(|&item| oracle.add(item));
    let kept = without(&mut *oracle, &set, &|others, _| others.value() > goal.short);
    run.spend(2 * oracle.work_per_gain() * (set.len() * (1 + set.len().max(1).ilog2() as usize)) as u64).await;
    let set = [measure.required(), &kept].concat();
    Plan { rank: goal.units(&set), set }
}
