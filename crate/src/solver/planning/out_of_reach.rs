//! Says why no plan answers the question.

use super::most::maximize;
use crate::model::Error;
use crate::problem::Problem;
use crate::question::Question;
use crate::solver::nested::Nested;
use crate::solver::run::{Run, Window};

/// An error is not worth a longer wait, so the most that can be reached may be given as a range.
const MOST_WORK: u64 = 3_000_000_000;

pub(super) async fn explain(run: &mut Run, problem: &Problem, question: &Question) {
    let Question::Cover(goal) = question else {
        let error = Error::input("p-center", "no plan within the constraints reaches every target");
        return run.show(|board| board.refusal = Some(error));
    };
    let refusal = |value: f64, bound: f64| goal.out_of_reach(problem, "a plan within the constraints", [value, bound]);
    run.show(|board| board.refusal = Some(refusal(problem.value(problem.required()), problem.ceiling())));
    let whole = problem.clone();
    let mut search = Nested::new(run, move |run| {
        run.settings.alpha = 1.0;
        Box::pin(maximize(run, whole, Window::default(), &[]))
    });
    let is_proven = search.advance(run, MOST_WORK).await.is_some();
    let (value, bound) = search.read(|board| (board.progress.value, board.progress.upper_bound));
    let bound = if is_proven { value } else { bound.unwrap_or(f64::INFINITY).min(problem.ceiling()) };
    run.show(|board| board.refusal = Some(refusal(value, bound)));
}
