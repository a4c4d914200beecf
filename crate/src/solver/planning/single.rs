//! The best plan, whichever the question is.

use super::plan::{Plan, Rank, Wanted, rank_of_distance, rank_of_value};
use super::{center, cover, most};
use crate::problem::Problem;
use crate::question::Question;
use crate::solver::run::Run;

/// A plan within alpha of the best of those that are wanted; `None` if there is none.
pub(super) async fn best(
    run: &mut Run,
    (problem, question): (&Problem, &Question),
    wanted: Wanted,
    start: &[usize],
) -> Option<Plan> {
    match question {
        Question::Most => most::best(run, problem, wanted, start).await,
        Question::Cover(goal) => cover::best(run, (problem, goal), wanted, start).await,
        Question::Center => center::best(run, problem, wanted, start).await,
    }
}

pub(super) fn rank((problem, question): (&Problem, &Question), set: &[usize]) -> Rank {
    match question {
        Question::Most => rank_of_value(problem.value(set)),
        Question::Cover(goal) => goal.units(set),
        Question::Center => problem.max_distance(set).map_or(Rank::MAX, rank_of_distance),
    }
}
