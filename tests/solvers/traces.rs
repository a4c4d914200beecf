//! What the step-through view relies on.

use std::collections::HashMap;

use submax::trace::{Event, Reason, Step, Trace};
use submax::{Edit, Outcome, Problem, Search, Settings, SolverInfo, solvers};

use crate::common::cases::{Case, Form};
use crate::common::truth::set_of;
use crate::common::{at_most, close, solve};

/// Checks a whole trace against brute force and against the result. The matrix calls it for every run.
pub fn check(case: &Case, solver: &SolverInfo, outcome: &Outcome, trace: &Trace) {
    let (last, events) = trace.events.split_last().unwrap();
    assert!(!trace.truncated && last.step == Step::Finish && last.reason.is_some(), "{} ends in {last:?}", solver.id);
    let mut sets = HashMap::new();
    for event in events {
        let context = || format!("{} at alpha {} on {}: {event:?}", solver.id, outcome.alpha, case.name);
        assert!(close(event.g, case.value_of(&event.set)), "{}", context());
        assert!(event.upper_bound.is_none_or(|bound| at_most(case.optimum, bound)), "{}", context());
        assert!(event.step != Step::Finish && at_most(event.incumbent, outcome.value), "{}", context());
        assert!(event.parent.is_none_or(|parent| sets.contains_key(&parent)), "no such parent: {}", context());
        match event.step {
            Step::Restart => {}
            Step::Incumbent => assert!(event.incumbent == event.g && sets.contains_key(&event.node), "{}", context()),
            Step::Visit | Step::Push | Step::Bound if !sets.contains_key(&event.node) => {
                sets.insert(event.node, set_of(&event.set));
            }
            _ => assert_eq!(sets.get(&event.node), Some(&set_of(&event.set)), "{}", context()),
        }
        assert!(is_drawn_rightly(event), "wrong drawing: {}", context());
    }
    let created = events.iter().filter(|event| matches!(event.step, Step::Visit | Step::Push)).count();
    assert_eq!(created as u64, outcome.nodes, "{} on {}", solver.id, case.name);
    assert!(close(last.incumbent, outcome.value), "{} on {}", solver.id, case.name);
}

fn is_drawn_rightly(event: &Event) -> bool {
    event.knapsack.as_ref().is_none_or(|knapsack| {
        let filled: f64 = knapsack.pieces.iter().map(|piece| piece.cost * piece.fraction).sum();
        let has_gain_left = knapsack.pieces.iter().any(|piece| piece.gain > 0.0 && piece.fraction < 1.0);
        knapsack.pieces.iter().all(|piece| (0.0..=1.0).contains(&piece.fraction))
            && if has_gain_left { close(filled, knapsack.capacity) } else { at_most(filled, knapsack.capacity) }
    })
}

fn traced(problem: &Problem, solver: &str, events: usize) -> (Outcome, Trace) {
    let mut settings = Settings::new(solver, 1.0);
    settings.trace = events;
    let mut search = Search::new(problem, settings).unwrap();
    assert!(search.advance(u64::MAX).done);
    (search.outcome(0.0), search.take_trace())
}

#[test]
fn the_drawn_knapsack_adds_up_to_the_bound() {
    for seed in 0..10 {
        let case = Case::generic(Form::DenseFacility, "K", seed);
        for solver in ["bnb", "bnb-le-cr", "fs", "bnb-dca", "bnb-lambda", "modified-greedy", "greedy"] {
            let events = traced(&case.problem, solver, usize::MAX).1.events;
            let mut bounds = events.iter().filter(|event| event.step == Step::Bound).peekable();
            assert!(bounds.peek().is_some());
            for event in bounds {
                let packed: f64 = event.knapsack.iter().flat_map(|it| &it.pieces).map(|it| it.gain * it.fraction).sum();
                let beneath = case.value_of(&[&event.set[..], &event.items].concat());
                assert!(close(beneath + packed, event.g + event.h.unwrap()), "{solver}: {event:?}");
            }
        }
    }
}

#[test]
fn a_capped_trace_says_so_and_changes_nothing() {
    let case = Case::generic(Form::DenseCoverage, "K", 1);
    for solver in solvers() {
        let (outcome, trace) = traced(&case.problem, solver.id, 2);
        assert_eq!((trace.events.len(), trace.truncated), (2, true), "{}", solver.id);
        assert_eq!(outcome, solve(&case.problem, solver.id, 1.0));
        assert_eq!(traced(&case.problem, solver.id, 0).1, Trace::default());
    }
}

/// Four items fit, so sets are reached in several orders and alpha takes some proving.
fn four_deep() -> Problem {
    let mut edit = Edit::default();
    edit.limit = Some(4);
    Case::generic(Form::DenseInfluence, "C", 0).problem.edit(edit).unwrap()
}

#[test]
fn filtered_search_expands_no_set_twice() {
    let events = traced(&four_deep(), "fs", usize::MAX).1.events;
    let mut expanded: Vec<_> = events.iter().filter(|it| it.step == Step::Leave).map(|it| set_of(&it.set)).collect();
    expanded.sort_unstable();
    assert!(expanded.windows(2).all(|pair| pair[0] != pair[1]));
    assert!(events.iter().any(|event| event.reason == Some(Reason::Closed)));
}

#[test]
fn anytime_search_raises_alpha_round_by_round() {
    let mut settings = crate::common::settings("fs", 1.0, &[("anytime", true)]);
    settings.trace = usize::MAX;
    let mut search = Search::new(&four_deep(), settings).unwrap();
    assert!(search.advance(u64::MAX).done);
    let alphas: Vec<_> = search.take_trace().events.iter().filter_map(|event| event.alpha).collect();
    assert!(alphas.len() > 3 && alphas.iter().zip(0..).all(|(&alpha, step)| alpha == f64::from(step) / 10.0));
}
