//! Plain text: choose the sentences that cover its most frequent terms, within a budget of words.

use super::format::{Fit, Format, Reader};
use crate::import::headers::Role;
use crate::import::labels::{Labels, tidy};
use crate::import::options::Options;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{COVERAGE, Goal};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, sentences};
use crate::import::table::Table;
use crate::import::text::{data_lines, numbered_lines};
use crate::model::{Decimal, Error, Picture, limits};

pub const FORMAT: Format = Format { kind: Kind::Text, title: "Plain text", reader: Reader::Text(fit, read) };

/// English words that say nothing of a subject, in order. Words of one or two letters are left out as well.
const COMMON: &str = "about after again against all also and any are because been before being between both but can cannot \
    could did does each every for from had has have her here him his how into its itself just may more most must nor not now \
    one only other our ours out over own same shall she should since some such than that the their them then there these \
    they this those through too under until upon very was were what when where which while who whom why will with without \
    would yet you your";

/// Sentences, unless they are one column of a table with a header that we know.
fn fit(_: &Reading, part: &Part) -> Fit {
    let options = Options::default();
    // Cut at its spaces, any sentence may have a "to" or a "store".
    let has_roles = |table: Table| {
        !table.is_spaced()
            && [Role::Item, Role::Target, Role::X, Role::Point].iter().any(|&role| table.names_outright(role))
    };
    let is_table = || Table::open(&mut Reading::new(&options, None), part, "").is_ok_and(has_roles);
    Fit::maybe_if(part.origin == Origin::Text && is_prose(part.text()) && !is_table())
}

/// Whether the text starts like sentences: words, sentence ends, and commas with a space after them.
fn is_prose(text: &str) -> bool {
    let head: String = text.chars().take(8000).collect();
    let (mut line_count, mut tabular, mut words, mut numbers, mut ends) = (0, 0, 0, 0, 0);
    for line in data_lines(&head) {
        let is_tight = |two: &[u8]| two[0] == b'\t' || (b",;|".contains(&two[0]) && two[1] != b' ');
        let length = line.split_whitespace().count() + line.chars().filter(|&letter| is_ideograph(letter)).count() / 2;
        line_count += 1;
        tabular += usize::from(line.as_bytes().windows(2).filter(|two| is_tight(two)).count() * 25 > length);
        words += length;
        numbers +=
            line.split_whitespace().filter(|word| word.starts_with(|letter: char| letter.is_ascii_digit())).count();
        ends += line.matches(['。', '।']).count();
        ends +=
            line.split_whitespace().filter(|word| word.trim_end_matches(['"', '”']).ends_with(['.', '!', '?'])).count();
    }
    // With no points, only empty lines could part its sentences.
    let has_paragraphs = line_count == 1 || numbered_lines(head.trim()).any(|(_, line)| line.trim().is_empty());
    (ends * 20 > line_count || (numbers == 0 && words >= 8 * line_count && (ends > 0 || has_paragraphs)))
        && words >= 3 * line_count
        && numbers * 4 < words
        && tabular * 2 < line_count
}

fn is_ideograph(letter: char) -> bool {
    matches!(letter, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}')
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let common: Vec<_> = COMMON.split(' ').collect();
    let (mut terms, mut links, mut weights) = (Labels::default(), Links::default(), Vec::new());
    let (mut sentences, mut costs, mut paragraphs, mut done) = (Vec::new(), Vec::new(), Vec::new(), 0);
    let mut outcome = Ok(());
    sentences::each_sentence(part.text(), &mut |sentence| {
        let item = sentences.len();
        if sentence.text.len() > sentences::MOST_BYTES {
            outcome = Err(Error::input(&part.name, format!("sentence {} is over the limit of 1 MiB", item + 1)));
            return false;
        }
        let folded = tidy(&sentence.text).to_lowercase().replace('’', "'");
        outcome = limits::check_size(&part.name, item as u64 + 1, 0, 0);
        for word in words(&folded).filter(|word| word.len() > 2 && common.binary_search(word).is_err()) {
            let term = terms.number(&singular(word));
            weights.resize(terms.len(), 0.0);
            weights[term] += 1.0;
            outcome = outcome.clone().and_then(|()| links.push(&part.name, item, term, 1.0));
        }
        let ideographs = sentence.text.chars().filter(|&letter| is_ideograph(letter)).count();
        costs.push(Decimal::from(sentence.text.split(' ').count().max(ideographs) as u64));
        paragraphs.extend(sentence.starts_paragraph.then_some(item));
        done += sentence.text.len();
        sentences.push(sentence.text);
        reading.advance(done, part.text().len());
        outcome.is_ok()
    });
    outcome?;
    if weights.is_empty() {
        return Err(Fault::new(&part.name, "the text has no words to cover").see("kind"));
    }
    links.merge_repeats(f64::max);
    let terms = terms.into_list(reading);
    let weights = extras.weights(reading, &terms, Some(weights))?;
    let mut draft = links.pose(reading, Goal::Cover, (sentences, terms), weights)?;
    reading.preview.goal =
        "Choose the sentences that cover the most weight of terms; a sentence costs its words.".into();
    reading.note(
        "A term weighs as often as it occurs. Common English words are no terms, and a plural counts as its singular.",
    );
    (draft.facts.costs, draft.instance.picture) = (Some(costs), Some(Picture::Text { paragraphs }));
    Ok(draft)
}

/// Runs of letters; where a script has no spaces, each character.
fn words(text: &str) -> impl Iterator<Item = &str> {
    // India's scripts join consonants with marks that are no letters.
    let is_mark = |letter: char| matches!(letter, '\u{900}'..='\u{963}' | '\u{971}'..='\u{dff}');
    let runs = text
        .split(move |letter: char| !letter.is_alphanumeric() && letter != '\'' && !is_mark(letter))
        .map(|run| run.trim_matches('\''));
    runs.flat_map(|run| run.split_inclusive(is_ideograph)).map(|word| word.strip_suffix("'s").unwrap_or(word))
}

fn singular(word: &str) -> String {
    let keeps_s = word.len() < 5 || ["ss", "us", "is"].iter().any(|ending| word.ends_with(ending));
    match word.strip_suffix("ies") {
        Some(stem) if stem.len() > 2 => format!("{stem}y"),
        _ if keeps_s => word.into(),
        _ => word.strip_suffix('s').unwrap_or(word).into(),
    }
}
