//! The solvers and bounds against brute force, against the papers' definitions and against known optima.
#![cfg(all(feature = "trace", not(target_arch = "wasm32")))]

mod auto;
mod bounds;
#[path = "../common/mod.rs"]
mod common;
mod definitions;
mod facts;
mod features;
mod heuristics;
mod matrix;
mod memory;
mod optima;
mod oracles;
mod traces;
