//! Each bound, reduction and dominance rule of `auto` against brute force, and the whole against `bnb`.

mod parts;
mod samples;
mod whole;
