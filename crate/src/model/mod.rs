//! Instances, results and the file format. Nothing here knows how to solve.

mod decimal;
mod edit;
mod error;
mod instance;
pub mod limits;
mod outcome;
mod read;
mod summary;
mod validate;

pub use decimal::Decimal;
pub use edit::Edit;
pub use error::Error;
pub use instance::{Constraint, Instance, Objective, Probability};
pub use outcome::{NamedBound, Outcome, Status};
pub use summary::Summary;

#[cfg(target_arch = "wasm32")]
pub(crate) use read::parse;
