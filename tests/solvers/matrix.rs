//! Every solver in the registry × switches × objective × constraints × alpha, and every planner's question, against
//! brute force.
//!
//! `npm run soak` runs more seeds.

use submax::{Error, Outcome, Search, Settings, Shape, SolverInfo, Status, solvers};

use crate::common::cases::{Case, Form, ONE_KNAPSACK, SEVERAL};
use crate::common::{at_most, close, questions, solve_with};
use crate::traces;

const ALPHAS: [f64; 5] = [1.0, 0.95, 0.7, 0.3, 0.0];

/// The solvers that must take every problem. The rest need a monotone objective and one knapsack.
const GENERAL: [&str; 6] = ["auto", "fs", "greedy", "cost-greedy", "enumeration-greedy", "local-search"];

macro_rules! matrix {
    ($($name:ident: $form:ident),*) => {$(
        #[test]
        fn $name() {
            check_form(Form::$form);
        }
    )*};
}

matrix!(
    dense_coverage: DenseCoverage, sparse_coverage: SparseCoverage,
    dense_facility: DenseFacility, sparse_facility: SparseFacility,
    dense_influence: DenseInfluence, sparse_influence: SparseInfluence,
    cascade: Cascade, cut: Cut, sparse_cut: SparseCut, regression: Regression,
    points_within: PointsWithin, points_decay: PointsDecay, points_median: PointsMedian,
    rows_medoids: RowsMedoids, rows_facility: RowsFacility,
    backup: Backup, capacitated: Capacitated, feature_based: FeatureBased, saturated: Saturated, log_det: LogDet,
    table_within: TableWithin, table_decay: TableDecay, table_median: TableMedian
);

fn check_form(form: Form) {
    let seeds = std::env::var("SUBMAX_SEEDS").map_or(16, |seeds| seeds.parse().unwrap());
    let mut runs = 0;
    for constraints in ONE_KNAPSACK.into_iter().chain(SEVERAL) {
        for seed in 0..if constraints == "K" { 3 * seeds } else { seeds } {
            let case = Case::awkward(form, constraints, seed);
            runs += questions::check_all(&case, seed);
            let is_plain = Form::MONOTONE.contains(&form) && ONE_KNAPSACK.contains(&constraints);
            for (index, solver) in solvers().iter().enumerate() {
                if is_plain || GENERAL.contains(&solver.id) {
                    for settings in variants(solver, seed + index as u64) {
                        check(&case, solver, settings);
                        runs += 1;
                    }
                } else {
                    let refusal = Search::new(&case.problem, Settings::new(solver.id, 1.0)).unwrap_err();
                    assert!(matches!(refusal, Error::NotApplicable { .. }), "{refusal}");
                    assert!(solver.refusal(&case.problem).is_some_and(|reason| refusal.to_string().contains(&reason)));
                }
            }
        }
    }
    println!("checked {runs} runs");
}

/// Each alpha with one combination of switches. Sixteen turns in a row give every combination every alpha.
fn variants(solver: &SolverInfo, turn: u64) -> impl Iterator<Item = Settings> {
    assert!(solver.switches.len() <= 4, "{} needs more seeds to try all its switches", solver.id);
    let alphas = if solver.exact { &ALPHAS[..] } else { &ALPHAS[..1] };
    alphas.iter().zip(turn..).map(move |(&alpha, turn)| {
        let mut settings = Settings::new(solver.id, alpha);
        let switches = solver.switches.iter().enumerate();
        settings.switches.extend(switches.map(|(bit, switch)| (switch.id.into(), turn >> bit & 1 == 1)));
        settings
    })
}

fn check(case: &Case, solver: &SolverInfo, settings: Settings) {
    let outcome = solve_with(&case.problem, settings.clone());
    let context = || format!("{settings:?} on {}, optimum {}: {outcome:?}", case.name, case.optimum);
    assert!(close(outcome.value, case.value_of(&outcome.items)), "wrong value: {}", context());
    let bound = outcome.upper_bound.unwrap();
    assert!(at_most(case.optimum, bound) && outcome.value <= bound, "wrong bound: {}", context());
    assert!(outcome.bounds.iter().all(|bound| at_most(case.optimum, bound.value)), "wrong named bound: {}", context());
    if let Some(least) = case.least_distance {
        let lower = outcome.distance_lower_bound.unwrap();
        assert!(lower >= 0.0 && at_most(case.comparable(lower), case.comparable(least)), "{}", context());
    }
    match outcome.status {
        Status::Optimal => assert!(solver.exact && at_most(bound, outcome.value), "{}", context()),
        Status::Guaranteed => assert!(solver.exact && outcome.value >= settings.alpha * bound, "{}", context()),
        _ => assert_eq!(outcome.status, Status::Heuristic, "{}", context()),
    }
    if solver.exact {
        // The paper's filtered search promises only alpha × gamma, and must say so.
        let gamma = match case.problem.shape() {
            Shape::Weak { ratio } if solver.id == "fs" && !settings.switches["divide-by-ratio"] => ratio,
            _ => 1.0,
        };
        assert!(at_most(settings.alpha * gamma * bound, outcome.value), "alpha is not proven: {}", context());
        if solver.id == "auto" && case.least_distance.is_some() {
            assert!(holds_in_distance(case, &outcome), "alpha is not proven in distance: {}", context());
        } else {
            assert!(gamma < 1.0 || outcome.status != Status::Heuristic, "{}", context());
        }
        assert!(gamma == 1.0 || outcome.notes.iter().any(|note| note.contains("α·γ")), "{}", context());
    }
    assert_eq!(in_tiny_slices(case, solver, settings.clone()), outcome, "slices or tracing changed {}", context());
}

/// Whether the set is as near the least distance as its status says, or else doubles cannot show that and it says so.
fn holds_in_distance(case: &Case, outcome: &Outcome) -> bool {
    let distances = outcome.total_distance.zip(outcome.distance_lower_bound).zip(case.least_distance);
    distances.is_none_or(|((total, bound), least)| {
        at_most(case.comparable(least), case.comparable(total))
            && match outcome.status {
                Status::Optimal => at_most(total, bound),
                Status::Guaranteed => outcome.alpha * total <= bound,
                _ => outcome.value > 1e5 * total && outcome.notes.iter().any(|note| note.contains("rounding hides")),
            }
    })
}

/// Runs with a trace, pausing often, and checks what the search would answer if it were stopped at each pause.
fn in_tiny_slices(case: &Case, solver: &SolverInfo, mut settings: Settings) -> Outcome {
    settings.trace = usize::MAX;
    let mut search = Search::new(&case.problem, settings.clone()).unwrap();
    let mut before = search.progress();
    for work in [1, 1, 90, 1, 700].into_iter().cycle() {
        let now = search.advance(work);
        let context = || format!("{settings:?} on {}, optimum {}: {before:?}, then {now:?}", case.name, case.optimum);
        assert!(at_most(case.optimum, now.upper_bound.unwrap()), "wrong bound: {}", context());
        assert!(at_most(now.upper_bound.unwrap(), before.upper_bound.unwrap()), "the bound rose: {}", context());
        assert!(now.value >= before.value && now.nodes >= before.nodes, "{}", context());
        assert!(now.items == before.items || close(now.value, case.value_of(&now.items)), "{}", context());
        if now.done {
            break;
        }
        before = now;
    }
    let outcome = search.outcome(0.0);
    traces::check(case, solver, &outcome, &search.take_trace());
    outcome
}
