//! One reader for each kind of file.

pub(super) mod benchmarks;
pub(super) mod market;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod pairs;
pub(super) mod points;
pub(super) mod ratings;
pub(super) mod regression;
mod sentences;
pub(super) mod summary;
pub(super) mod tsplib;
mod words;
