//! Rows, comments and numbers as solvers' readers take them.

use std::fmt::Write;
use std::ops::RangeInclusive;

const TERMS_A_LINE: usize = 8;
/// Solvers take 1e20 for infinite, HiGHS refuses 1e15 in a row, and their tolerances swallow what is far below 1.
pub(super) const MODEST: RangeInclusive<f64> = 1e-4..=1e13;

/// The power of ten to divide by, so that this number is one that solvers compute with. It is 1 for most.
pub(super) fn modest_unit(largest: f64) -> f64 {
    if largest == 0.0 || MODEST.contains(&largest) { 1.0 } else { 10f64.powi(largest.log10().floor() as i32 - 3) }
}

pub(super) fn row(file: &mut String, name: &str, terms: impl Iterator<Item = String>, end: &str) {
    _ = write!(file, " {name}:");
    for (index, term) in terms.enumerate() {
        *file += if index > 0 && index % TERMS_A_LINE == 0 { "\n  " } else { " " };
        *file += &term;
    }
    _ = writeln!(file, "{end}");
}

/// One short line, without the backslash that some readers take to start or end a comment.
pub(super) fn comment(text: &str) -> String {
    let is_unsafe = |letter: char| letter.is_control() || matches!(letter, '\\' | '\u{2028}' | '\u{2029}');
    text.chars().take(60).map(|letter| if is_unsafe(letter) { ' ' } else { letter }).collect()
}
