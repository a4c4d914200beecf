//! The solvers, behind one resumable [`Search`].
//!
//! A solver is an `async fn`, which lets it read like its paper's pseudocode and still pause anywhere: the compiler
//! builds the state machine. There is no executor and no clock. [`Search::advance`] polls it once, and it runs until
//! its [`Run`](run::Run) has spent the allowance.

mod auto;
mod best_first;
mod depth_first;
mod estimate;
mod greedy;
mod judge;
mod lattice;
mod nested;
mod parallel;
mod partial;
mod planning;
mod pruning;
mod registry;
mod run;
mod search;
mod settings;
pub mod trace;
mod walk;

pub use registry::{SolverInfo, SwitchInfo, solvers};
pub use run::Progress;
pub use search::Search;
pub use settings::Settings;
