//! Coverage, decay and p-median on coordinates, through a spatial index in place of a table of pairs.

mod geometry;
mod oracle;
mod structure;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use self::geometry::Geometry;
pub(super) use self::structure::Indexed;
