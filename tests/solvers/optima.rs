//! The papers' solvers on benchmark instances whose optima other programs proved.

use std::collections::HashMap;
use std::path::Path;

use submax::{Problem, Status};

use crate::common::solve;

/// Each case with the solvers that prove it quickly.
const QUICK: [(&str, &[&str]); 6] = [
    ("easy-inf-1", &["bnb", "bnb-kv", "bnb-le", "bnb-ep", "bnb-cr", "bnb-le-cr", "bnb-lambda", "bnb-dca", "bfs-dom"]),
    ("easy-loc-1", &["bnb-le-cr"]),
    ("easy-cov-1", &["bnb-le-cr"]),
    ("subway", &["bnb-le-cr"]),
    ("pmed1", &["bnb-le-cr", "bnb-lambda", "bnb-dca"]),
    ("small-cov", &["bnb-lambda", "bfs-dom"]),
];

/// Each benchmark case with its name and optimum.
pub fn known_optima() -> Vec<(String, Problem, f64)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let optima = std::fs::read_to_string(folder.join("optima.json")).unwrap();
    let load = |(name, optimum): (String, f64)| {
        let text = std::fs::read_to_string(folder.join(format!("{name}.json"))).unwrap();
        (name, Problem::from_json(&text).unwrap(), optimum)
    };
    serde_json::from_str::<HashMap<String, f64>>(&optima).unwrap().into_iter().map(load).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn known_optima_are_proven_or_bounded() {
    for (name, problem, optimum) in known_optima() {
        for solver in QUICK.iter().filter(|(case, _)| *case == name).flat_map(|(_, solvers)| *solvers) {
            let outcome = solve(&problem, solver, 1.0);
            assert!(outcome.status == Status::Optimal && (outcome.value - optimum).abs() < 1e-4, "{name}: {outcome:?}");
        }
        for (solver, alpha) in
            [("modified-greedy", 0.357), ("bfs-dom", 0.6), ("bnb-lambda", 0.6), ("bfs-app", 0.3), ("bfs-mod", 0.0)]
        {
            let outcome = solve(&problem, solver, alpha);
            let bound = outcome.upper_bound.unwrap();
            assert!(outcome.value < optimum + 1e-4 && optimum - 1e-4 < bound && alpha * bound <= outcome.value);
        }
    }
}
