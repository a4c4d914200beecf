//! Cuts prose into sentences, by Unicode's rules (UAX #29) less the points that belong to abbreviations and ordinals.

use unicode_segmentation::UnicodeSegmentation;

use super::abbreviations;
use crate::import::text::line_at;

/// A longer sentence is handed over unfinished, to be refused.
pub const MOST_BYTES: usize = 1 << 20;
const CLOSERS: [char; 12] = ['"', '\'', ')', ']', '”', '’', '»', '“', '«', '」', '』', '*'];
const FULL_WIDTH_ENDS: [char; 3] = ['。', '！', '？'];

pub struct Sentence {
    /// With single spaces.
    pub text: String,
    pub starts_paragraph: bool,
}

/// Stops early if `visit` returns false.
pub fn each_sentence(text: &str, visit: &mut dyn FnMut(Sentence) -> bool) {
    let (mut sentence, mut starts_paragraph) = (String::new(), true);
    let mut words = words(text).peekable();
    let has_dandas = text.contains('।');
    while let Some((word, _)) = words.next() {
        if !sentence.is_empty() {
            sentence.push(' ');
        }
        let start = sentence.len().saturating_sub(1);
        sentence += word;
        let next = words.peek().copied();
        let ends_paragraph = next.is_none_or(|(_, breaks)| breaks > 1);
        if ends_paragraph
            || sentence.len() > MOST_BYTES
            || next.is_some_and(|(next, _)| ends_sentence([&sentence[..start], word, next], has_dandas))
        {
            if !visit(Sentence { text: std::mem::take(&mut sentence), starts_paragraph }) {
                return;
            }
            starts_paragraph = ends_paragraph;
        }
    }
}

/// Each word, and how many line breaks come before it.
fn words(text: &str) -> impl Iterator<Item = (&str, usize)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (gap, after) = rest.split_at(rest.len() - rest.trim_start().len());
        let mut has_ended = false;
        let end = after.find(|letter: char| {
            let is_past_end = has_ended && !CLOSERS.contains(&letter);
            has_ended |= FULL_WIDTH_ENDS.contains(&letter);
            letter.is_whitespace() || is_past_end
        });
        let word;
        (word, rest) = after.split_at(end.unwrap_or(after.len()));
        (!word.is_empty()).then(|| (word, line_at(gap, gap.len()) - 1))
    })
}

/// `earlier` is the sentence before this word.
fn ends_sentence([earlier, word, next]: [&str; 3], has_dandas: bool) -> bool {
    let bare = word.trim_end_matches(CLOSERS);
    if bare.ends_with(FULL_WIDTH_ENDS) {
        return true;
    }
    let opener = next.chars().find(|letter| letter.is_alphanumeric());
    let is_dash = next.chars().all(|letter| "-–—".contains(letter)) && bare.len() == word.len();
    if word.ends_with(char::is_alphanumeric) || opener.map_or(!is_dash, char::is_lowercase) || !breaks_after(word) {
        return false;
    }
    let Some(stem) = word.strip_suffix('.').filter(|stem| !stem.ends_with('.')) else { return true };
    let stem = stem.trim_start_matches(|letter: char| !letter.is_alphanumeric());
    // Where a danda ends sentences, a point only shortens words.
    let is_hindi = has_dandas && stem.contains(|letter| matches!(letter, '\u{900}'..='\u{97f}'));
    !is_hindi && !abbreviations::continues(earlier, stem, next)
}

/// Whether Unicode's rules end a sentence between this word and a capital. They leave out the ellipsis.
fn breaks_after(word: &str) -> bool {
    let start = word.char_indices().rev().nth(8).map_or(0, |(at, _)| at);
    let pair = format!("{} A", word[start..].replace('…', "."));
    pair.split_sentence_bounds().last() == Some("A")
}
