//! What a search for the least cost or the smallest worst distance has proven. The status follows from the figures.

use crate::model::{Error, Outcome, Status};
use crate::problem::Problem;
use crate::question::Question;
use crate::solver::run::Progress;

/// Adds the bound and the status to an outcome that has its set's own figures.
pub(in crate::solver) fn judge_plan(
    problem: &Problem,
    question: &Question,
    outcome: &mut Outcome,
    (set, reported): (&[usize], &Progress),
    is_finished: bool,
) -> Result<(), Error> {
    let (found, claimed, least) = match question {
        Question::Cover(_) => (outcome.cost, reported.cost, reported.cost_lower_bound.unwrap_or(0.0)),
        _ => (outcome.max_distance, reported.max_distance, reported.distance_lower_bound.unwrap_or(0.0)),
    };
    let is_as_claimed = claimed.map_or(!is_finished, |claimed| found.is_some_and(|found| found <= claimed));
    if !is_as_claimed || found.is_some_and(|found| found < least) {
        let cause = format!("the search gave {claimed:?} and at least {least} for {set:?}, which comes to {found:?}");
        return Err(Error::Internal { cause });
    }
    if let Question::Cover(_) = question {
        (outcome.cost_lower_bound, outcome.upper_bound) = (Some(least), Some(problem.ceiling().max(outcome.value)));
    } else {
        (outcome.distance_lower_bound, outcome.upper_bound) = (Some(least), Some(problem.longest_distance() - least));
    }
    match found {
        None => outcome.notes.push("The search was stopped before it found a plan that answers the question.".into()),
        Some(_) if !is_finished => {}
        Some(found) if least >= found => outcome.status = Status::Optimal,
        Some(found) if least >= outcome.alpha * found => outcome.status = Status::Guaranteed,
        Some(_) => outcome.status = Status::Heuristic,
    }
    Ok(())
}
