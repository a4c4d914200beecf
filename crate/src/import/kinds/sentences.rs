//! Cuts prose into sentences.

/// A point after these ends no sentence.
const TITLES: &str =
    "mr mrs ms dr prof st mt gen col lt capt sgt rev hon sen rep gov messrs vs cf fig eq e.g i.e viz approx";
/// A point after these ends no sentence if a number follows.
const BEFORE_NUMBERS: &str = "no nos vol p pp ch sec art jan feb mar apr jun jul aug sep sept oct nov dec ca";
const CLOSERS: [char; 10] = ['"', '\'', ')', ']', '”', '’', '»', '」', '』', '*'];
const FULL_WIDTH_ENDS: [char; 3] = ['。', '！', '？'];

pub(super) struct Sentence {
    /// With single spaces.
    pub text: String,
    pub starts_paragraph: bool,
}

/// Stops early if `visit` returns false.
pub(super) fn each_sentence(text: &str, visit: &mut dyn FnMut(Sentence) -> bool) {
    let (mut sentence, mut starts_paragraph) = (String::new(), true);
    let mut words = words(text).peekable();
    while let Some((word, _)) = words.next() {
        if !sentence.is_empty() {
            sentence.push(' ');
        }
        let is_first = sentence.is_empty();
        sentence += word;
        let next = words.peek().copied();
        let ends_paragraph = next.is_none_or(|(_, breaks)| breaks > 1);
        if ends_paragraph || next.is_some_and(|(next, _)| ends_sentence(word, next, is_first)) {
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
        (!word.is_empty()).then(|| (word, crate::import::table::line_at(gap, gap.len()) - 1))
    })
}

fn ends_sentence(word: &str, next: &str, is_first: bool) -> bool {
    let bare = word.trim_end_matches(CLOSERS);
    let opener = next.chars().find(|letter| letter.is_alphanumeric());
    if bare.ends_with(FULL_WIDTH_ENDS) {
        return true;
    }
    if !bare.ends_with(['.', '!', '?', '…', '।', '؟']) || opener.is_none_or(char::is_lowercase) {
        return false;
    }
    let Some(stem) = bare.strip_suffix('.').filter(|_| bare.len() == word.len()) else { return true };
    let stem = stem.trim_start_matches(|letter: char| !letter.is_alphanumeric());
    let is_in = |list: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(stem));
    let is_letter = |part: &str| part.chars().count() == 1 && part.chars().all(char::is_alphabetic);
    let is_initials =
        stem != "I" && stem.split('.').all(is_letter) && (stem.contains('.') || stem.starts_with(char::is_uppercase));
    let is_list_number = is_first && stem.len() < 3 && stem.bytes().all(|byte| byte.is_ascii_digit());
    !(is_in(TITLES) || is_initials || is_list_number || (is_in(BEFORE_NUMBERS) && opener.is_some_and(char::is_numeric)))
}
