//! Numbers as people and spreadsheets write them.

use std::borrow::Cow;

use crate::model::{Decimal, Error, limits};

const CURRENCIES: &[&str] = &["$", "€", "£", "¥", "₹", "USD", "EUR", "GBP", "CHF"];
const MEASURES: &[&str] = &["%", "°", "km", "mi", "ft", "m", "min", "ms", "s", "h", "kg"];
const MISSING: &[&str] =
    &["", "-", "–", "—", "?", ".", "na", "n/a", "#n/a", "nan", "null", "none", "#div/0!", "#value!"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Debug)]
pub struct Written<'a> {
    /// In the form that Rust parses.
    plain: Cow<'a, str>,
    /// The decimal mark that it has, or that its grouping implies.
    pub mark: Option<Mark>,
    /// Its one mark might as well separate thousands, as in 1.234.
    pub is_ambiguous: bool,
    pub unit: &'static str,
}

impl Written<'_> {
    fn digits(&self, mark_groups: bool) -> Cow<'_, str> {
        if mark_groups { self.plain.replace('.', "").into() } else { Cow::Borrowed(&self.plain) }
    }

    /// `mark_groups` settles an ambiguous mark.
    pub fn value(&self, mark_groups: bool) -> f64 {
        let value = self.digits(mark_groups).parse().unwrap_or(f64::NAN);
        // Adding zero turns -0 into 0.
        0.0 + if self.unit == "%" { value / 100.0 } else { value }
    }

    pub fn decimal(&self, mark_groups: bool) -> Result<Decimal, String> {
        let text = format!("{}{}", self.digits(mark_groups), if self.unit == "%" { "e-2" } else { "" });
        text.parse().map_err(|_: Error| match self.value(mark_groups) {
            value if value < 0.0 => "is negative".into(),
            _ => "is out of range or has too many digits".into(),
        })
    }
}

/// Whether a cell says that it has no value.
pub fn is_missing(cell: &str) -> bool {
    cell.len() <= 7 && MISSING.iter().any(|marker| marker.eq_ignore_ascii_case(cell))
}

/// Whether a cell says that a distance has no end. Some programs write the largest double for that.
pub fn is_infinite(cell: &str) -> bool {
    if cell.starts_with(|first: char| first.is_ascii_digit()) {
        return cell.starts_with("1.79") && cell.ends_with("308") && cell.contains(['e', 'E']);
    }
    let unsigned = cell.strip_prefix('+').unwrap_or(cell);
    ["inf", "infinity", "∞", "unreachable"].iter().any(|word| word.eq_ignore_ascii_case(unsigned))
}

/// What people put in a cell for yes and no.
pub fn tick(cell: &str) -> Option<f64> {
    let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_any(&["x", "y", "yes", "true", "✓", "✔"]) {
        Some(1.0)
    } else {
        is_any(&["n", "no", "false"]).then_some(0.0)
    }
}

/// For a look at a column, before its decimal mark is known.
pub fn rough(cell: &str) -> Option<f64> {
    parse(cell).map(|number| number.value(false))
}

pub fn whole_word(word: &str) -> Option<u64> {
    // numpy writes 3 as 3.000e+00.
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..1e15).contains(number);
    word.parse().ok().or_else(|| word.parse().ok().filter(is_whole).map(|number| number as u64))
}

pub fn is_length(unit: &str) -> bool {
    matches!(unit, "km" | "mi" | "ft" | "m")
}

pub fn is_measure(unit: &str) -> bool {
    MEASURES.contains(&unit)
}

pub fn is_in_range(value: f64) -> bool {
    value.abs() <= limits::MAGNITUDE
}

pub fn parse(cell: &str) -> Option<Written<'_>> {
    plain(cell).or_else(|| dressed(cell))
}

/// The usual case, without allocating: a sign, digits and at most one point.
fn plain(cell: &str) -> Option<Written<'_>> {
    let unsigned = cell.strip_prefix('-').unwrap_or(cell);
    let (whole, fraction) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
    let fraction = if fraction.is_empty() { None } else { Some(fraction.strip_prefix('.').filter(|f| all_digits(f))?) };
    (!whole.is_empty()).then(|| Written {
        plain: cell.into(),
        mark: fraction.map(|_| Mark::Point),
        is_ambiguous: fraction.is_some_and(|fraction| is_grouped(&[whole, fraction])),
        unit: "",
    })
}

fn dressed(cell: &str) -> Option<Written<'static>> {
    if cell.len() > 400 || !cell.chars().any(char::is_numeric) {
        return None;
    }
    let text: String = cell.chars().map(ascii_form).collect();
    let (negative, text) = unsigned(text.trim());
    let (unit, text) = without_unit(text);
    let (negative_inside, text) = if unit.is_empty() { (false, text) } else { unsigned(text) };
    let (mantissa, exponent) = text.split_once(['e', 'E']).map_or((text, None), |(left, right)| (left, Some(right)));
    let power = |exponent: &str| all_digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent)) && unit != "%";
    if !exponent.is_none_or(power) || exponent.is_some_and(|exponent| exponent.trim_matches(['-', '+']).is_empty()) {
        return None;
    }
    let (digits, mark, is_ambiguous) = ungrouped(mantissa)?;
    let sign = if negative || negative_inside { "-" } else { "" };
    let plain = format!("{sign}{digits}{}", exponent.map_or(String::new(), |exponent| format!("e{exponent}")));
    Some(Written { plain: plain.into(), mark, is_ambiguous: is_ambiguous && exponent.is_none(), unit })
}

pub fn ascii_form(letter: char) -> char {
    match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from((letter as u32 - 0xfee0) as u8),
        '\u{2212}' | '–' => '-',
        '\'' | '’' => ' ',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    }
}

/// Takes off a minus before or after, or an accountant's brackets.
fn unsigned(text: &str) -> (bool, &str) {
    let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    match bracketed.or(text.strip_prefix('-')).or(text.strip_suffix('-')) {
        Some(rest) => (true, rest.trim()),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn without_unit(text: &str) -> (&'static str, &str) {
    let before = CURRENCIES.iter().find_map(|&unit| Some((unit, text.strip_prefix(unit)?)));
    let after = || CURRENCIES.iter().chain(MEASURES).find_map(|&unit| Some((unit, text.strip_suffix(unit)?)));
    before.or_else(after).map_or(("", text), |(unit, rest)| (unit, rest.trim()))
}

/// The digits with a decimal point and no grouping, the mark that they show, and whether it is in doubt.
fn ungrouped(text: &str) -> Option<(String, Option<Mark>, bool)> {
    let mark_of = |letter| if letter == '.' { Mark::Point } else { Mark::Comma };
    let last = text.chars().rev().find(|letter| matches!(letter, '.' | ','));
    let (whole, fraction, mark) = match last {
        Some(letter) if text.matches(letter).count() == 1 => {
            let (whole, fraction) = text.split_once(letter)?;
            (whole, Some(fraction), Some(mark_of(letter)))
        }
        Some(letter) => (text, None, Some(mark_of(if letter == '.' { ',' } else { '.' }))),
        None => (text, None, None),
    };
    let groups: Vec<_> = match whole.chars().find(|letter| matches!(letter, '.' | ',' | ' ')) {
        Some(separator) => whole.split(separator).collect(),
        None => vec![whole],
    };
    let has_digits = !whole.is_empty() || fraction.is_some_and(|fraction| !fraction.is_empty());
    let is_valid = groups.iter().chain(&fraction).all(|part| all_digits(part)) && has_digits;
    if !is_valid || (groups.len() > 1 && !is_grouped(&groups)) {
        return None;
    }
    let is_ambiguous = groups.len() == 1 && fraction.is_some_and(|fraction| is_grouped(&[whole, fraction]));
    Some((groups.concat() + &fraction.map_or(String::new(), |fraction| format!(".{fraction}")), mark, is_ambiguous))
}

/// Whether these could be the groups of a whole number: in threes, or in India's twos before a last three.
fn is_grouped(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else { return false };
    let all_of = |length| middle.iter().all(|group| group.len() == length);
    (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3 && (all_of(3) || all_of(2))
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
