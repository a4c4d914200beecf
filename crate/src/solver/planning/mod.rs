//! The planner's questions, as series of searches for the most value. docs/auto.md explains them.

mod alternatives;
mod bisection;
mod center;
mod cover;
mod judge;
mod most;
mod out_of_reach;
mod plan;
mod set_cover;
mod single;

pub(super) use self::judge::judge_plan;
use self::plan::Wanted;
use super::run::{Ending, Run};
use crate::problem::Problem;
use crate::question::Question;

/// The most alternatives that may be asked for.
pub(super) const MOST_ALTERNATIVES: usize = 1000;

pub(super) async fn solve(run: &mut Run, problem: Problem, question: Question) -> Ending {
    let start = std::mem::take(&mut run.settings.start);
    match single::best(run, (&problem, &question), Wanted::BEST, &start).await {
        None => out_of_reach::explain(run, &problem, &question).await,
        Some(best) if run.settings.alternatives > 0 => alternatives::list(run, (problem, question), best).await,
        Some(_) => {}
    }
    run.open_nodes = 0;
    Ending::Finished
}
