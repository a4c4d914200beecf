//! Submodular maximization with a proven guarantee.
//!
//! An [`Instance`] is what a file holds, a [`Problem`] is an instance that passed validation, and a [`Search`] is a
//! solver at work on one. A search advances in slices and always knows its best set and a valid upper bound.
//!
//! ```
//! use submax::{Problem, Search, Settings, Status};
//!
//! let problem = Problem::from_json(
//!     r#"{ "format": "submax", "version": 1,
//!          "objective": { "type": "coverage", "weights": [2, 1, 4], "covers": [[0, 1], [1], [2]] },
//!          "constraints": [{ "type": "knapsack", "costs": [0.1, 0.2, 0.2], "budget": 0.3 }] }"#,
//! )?;
//! let mut search = Search::new(&problem, Settings::default())?;
//! while !search.advance(1_000_000).done {}
//! let outcome = search.outcome(0.0);
//! assert_eq!((outcome.status, outcome.items, outcome.value), (Status::Optimal, vec![0, 2], 7.0));
//! # Ok::<(), submax::Error>(())
//! ```

#![cfg_attr(starter, allow(dead_code, unused_imports, reason = "it has few of the bindings"))]

mod bound;
mod check;
mod constraint;
mod display;
mod evaluation;
pub mod experiment;
#[cfg(feature = "files")]
pub mod export;
mod generate;
#[cfg(feature = "files")]
pub mod import;
mod model;
mod objective;
mod problem;
mod question;
mod random;
mod selection;
mod solver;
#[cfg(target_arch = "wasm32")]
mod spot_check;
mod starter;
mod table;
mod team;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod work;

pub use display::{Assignment, Assignments, OpenSite, Region};
pub use generate::{FamilyInfo, Recipe, SizeLabels, families, generate};
pub use model::{Concave, Criterion, Features, Vectors};
pub use model::{
    Constraint, Decimal, Edit, Error, Instance, NamedBound, Objective, Outcome, Probability, Status, Summary, limits,
};
pub use model::{Cover, Evaluation, Planning};
pub use model::{Decay, DistanceTable, Metric, Nouns, Picture, Points, Rounding, Service};
pub use objective::{Oracle, Shape};
pub use problem::Problem;
pub use selection::{ChosenItem, Offer, Selection};
pub use solver::trace;
pub use solver::{Progress, Search, Settings, SolverInfo, SwitchInfo, solvers};

#[cfg(all(test, target_arch = "wasm32"))]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
