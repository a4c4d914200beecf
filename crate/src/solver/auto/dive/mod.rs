//! Depth-first search with cheap nodes, for small problems and for objectives with no tight relaxation. A node takes an
//! item, and when that child is done goes on without it. Large subtrees get a few subgradient steps on the levels, and
//! small ones are finished lazily; the choice follows the work that each has taken.

mod bounding;
mod heuristics;
pub(super) mod lazy;
mod shrinking;
mod stack;
mod stepping;
mod tactics;
mod tuning;

pub(super) use self::stack::{Dive, Toolkit};
