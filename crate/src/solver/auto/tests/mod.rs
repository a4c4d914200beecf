//! Each bound, reduction and dominance rule of `auto` against brute force, and the whole against `bnb`.

mod lp;
mod nodes;
mod parts;
mod relaxations;
mod rounding;
mod samples;
mod whole;
