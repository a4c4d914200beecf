//! Instances, results and the file format. Nothing here knows how to solve.

mod count;
mod decimal;
mod distances;
mod edit;
mod error;
mod features;
mod instance;
pub mod limits;
mod outcome;
mod picture;
mod planning;
mod points;
mod read;
mod rows;
mod summary;
mod validate;
mod whole;
mod wording;
mod write;

pub use decimal::Decimal;
pub use distances::DistanceTable;
pub(crate) use distances::{Demand, Network, Pairs};
pub use edit::Edit;
pub use error::Error;
#[cfg(feature = "files")]
pub(crate) use features::Flaw;
pub(crate) use features::Numbers;
pub use features::{Concave, Criterion, Features, Vectors};
pub use instance::{Constraint, Instance, Objective, Probability};
pub use outcome::{Evaluation, NamedBound, Outcome, Status};
pub use picture::{Metric, Picture};
pub use planning::{Cover, Planning};
pub use points::{Decay, Points, Rounding, Service};
pub(crate) use points::{Position, Space};
pub use summary::Summary;
pub use wording::Nouns;
pub(crate) use wording::{Holds, OwnColumn, Texts};
#[cfg(feature = "files")]
pub(crate) use wording::{Side, plural};

#[cfg(target_arch = "wasm32")]
pub(crate) use read::from_value;
