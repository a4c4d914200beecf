//! A file for each format, which recognises and reads it. To add one, write its file and put it in [`FORMATS`].

mod bmcp;
mod dimacs;
mod edges;
mod features;
mod format;
mod gml;
mod graphml;
pub mod instance;
mod json_sets;
mod market;
mod matrix;
mod metis;
mod npy;
mod observations;
mod osrm;
mod p_median;
mod pairs;
mod pajek;
mod points;
mod prose;
mod ratings;
mod recognise;
mod set_covering;
mod set_lines;
mod tsplib;
mod unsupported;

use format::Format;
pub use recognise::recognise;

/// The first that is sure of a file reads it, or else the first that it may fit. Tables are tried last.
pub const FORMATS: &[Format] = &[
    npy::FORMAT,
    market::NETWORK,
    market::MATRIX,
    tsplib::FORMAT,
    dimacs::NETWORK,
    dimacs::HITTING_SET,
    pajek::FORMAT,
    gml::FORMAT,
    graphml::FORMAT,
    osrm::FORMAT,
    json_sets::FORMAT,
    json_sets::ADJACENCY,
    bmcp::FORMAT,
    prose::FORMAT,
    set_lines::FORMAT,
    metis::FORMAT,
    p_median::FORMAT,
    set_covering::BY_ROWS,
    set_covering::BY_COLUMNS,
    set_lines::ADJACENCY,
    observations::FORMAT,
    points::FORMAT,
    features::FORMAT,
    ratings::FORMAT,
    matrix::FORMAT,
    edges::FORMAT,
    pairs::FORMAT,
];
