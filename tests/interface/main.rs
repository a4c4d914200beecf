//! What users depend on from release to release: the file formats, the generators, the messages and the command line.
#![cfg(not(target_arch = "wasm32"))]

mod bad_input;
mod command_line;
mod decimals;
mod distances;
mod formats;
mod generators;
mod planning;

use submax::{Outcome, Problem, Search, Settings};

/// An instance file with these fields after its header.
fn file(fields: &str) -> String {
    format!(r#"{{"format": "submax", "version": 1, {fields}}}"#)
}

fn solve(text: &str, solver: &str) -> Outcome {
    let mut search = Search::new(&Problem::from_json(text).unwrap(), Settings::new(solver, 1.0)).unwrap();
    assert!(search.advance(u64::MAX).done);
    search.outcome(0.0)
}
