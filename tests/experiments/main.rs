//! The papers' experiments, and the families that they run on.
#![cfg(not(target_arch = "wasm32"))]

mod command;
mod families;
mod reports;

use submax::{Outcome, Search};

fn finish(mut search: Search) -> Outcome {
    while !search.advance(10_000_000).done {}
    search.outcome(0.0)
}
