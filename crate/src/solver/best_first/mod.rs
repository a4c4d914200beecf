//! Best-first searches: Sakaue and Ishihata's on a tree, and Chen, Chen and Weinberger's on the graph of all sets.

mod blocks;
mod closed;
pub(super) mod filtered;
mod frontier;
pub(super) mod tree;
