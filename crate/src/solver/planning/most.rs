//! Searches for the most value, by `auto`.

use super::plan::{Plan, Wanted, rank_of_value, value_of};
use crate::problem::Problem;
use crate::solver::auto;
use crate::solver::nested::Nested;
use crate::solver::partial::Task;
use crate::solver::run::{Run, TIE, Window};

pub(super) async fn best(run: &mut Run, problem: &Problem, wanted: Wanted, start: &[usize]) -> Option<Plan> {
    let window = Window { floor: value_of(wanted.below), enough: value_of(wanted.enough) * (1.0 - TIE) };
    maximize(run, problem.clone(), window, start).await;
    let plan = Plan { set: run.best_items().to_vec(), rank: rank_of_value(run.best_value()) };
    (plan.rank < wanted.below).then_some(plan)
}

/// A feasible set that is worth more than `short`, if there is one.
pub(super) async fn exceed(run: &mut Run, problem: Problem, short: f64, start: Vec<usize>) -> Option<Vec<usize>> {
    let search = Nested::new(run, move |run| {
        Box::pin(async move {
            run.settings.alpha = 1.0;
            maximize(run, problem, Window { floor: short, enough: short }, &start).await;
            (run.best_value() > short).then(|| run.best_items().to_vec())
        })
    });
    search.finish(run).await
}

/// Leaves the best set in the run, which must have had no other search.
pub(super) async fn maximize(run: &mut Run, problem: Problem, window: Window, start: &[usize]) {
    let set = problem.fitting(start);
    run.adopt(&set, problem.value(&set));
    run.window = window;
    if run.best_value() <= window.enough {
        let oracle = run.prepare(&problem).await;
        auto::solve(run, Task::new(problem, oracle)).await;
    }
}
