//! Names of items and targets. They are text: 007 is not 7.

use std::borrow::Cow;

// Looking names up is much of the work on a long table, and the standard hasher is slow at it.
use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};

use super::number::ascii_form;
use super::reading::Reading;
use super::text::quoted;
use super::unicode;

/// Past this many labels, looking for near misses would slow the load.
const MOST_COMPARED: usize = 50_000;

/// Numbers names in the order of their first appearance.
#[derive(Default)]
pub struct Labels(HashMap<Box<str>, u32>);

impl Labels {
    pub fn number(&mut self, label: &str) -> usize {
        let label = tidy(label);
        if let Some(&number) = self.0.get(&*label) {
            return number as usize;
        }
        self.0.insert(label.into(), self.0.len() as u32);
        self.0.len() - 1
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn into_list(self, reading: &mut Reading) -> Vec<String> {
        let mut list = vec![String::new(); self.0.len()];
        self.0.into_iter().for_each(|(label, number)| list[number as usize] = label.into());
        if list.len() <= MOST_COMPARED {
            note_near_miss(reading, &list);
        }
        list
    }
}

/// One spelling for names that look the same: accents composed, and plain spaces.
pub fn tidy(label: &str) -> Cow<'_, str> {
    if label.is_ascii() {
        return label.into();
    }
    let spaced = label.replace(['\u{a0}', '\u{202f}'], " ");
    // Asking the browser is slow, and nothing before the combining marks composes.
    if spaced.chars().all(|letter| letter < '\u{300}') { spaced.into() } else { unicode::composed(&spaced).into() }
}

fn note_near_miss(reading: &mut Reading, list: &[String]) {
    let mut seen = Labels::default();
    for (index, label) in list.iter().enumerate() {
        let loose: String = label.chars().map(ascii_form).flat_map(char::to_lowercase).collect();
        let first =
            seen.number(loose.strip_suffix(".0").unwrap_or(&loose).trim_end_matches('.').trim_start_matches('0'));
        if first != index {
            let (one, other) = (quoted(&list[first]), quoted(label));
            return reading.note(format!("Names count as written, so {one} and {other} are different."));
        }
    }
}

/// Whether a name comes twice.
pub fn has_repeats(list: &[String]) -> bool {
    let mut seen = HashSet::with_capacity(list.len());
    !list.iter().all(|label| seen.insert(label))
}

/// For rows that are each a thing of their own. Every "Canal St" of several gets what `place` says of its row.
pub fn distinct(reading: &mut Reading, mut list: Vec<String>, place: &dyn Fn(usize) -> String) -> Vec<String> {
    list.iter_mut().filter(|label| !label.is_ascii()).for_each(|label| *label = tidy(label).into_owned());
    let mut uses: HashMap<&str, u32> = HashMap::with_capacity(list.len());
    list.iter().for_each(|label| *uses.entry(label).or_default() += 1);
    let repeated: Vec<_> = (0..list.len()).filter(|&at| uses[&*list[at]] > 1).collect();
    repeated.iter().for_each(|&at| list[at] += &format!(" ({})", place(at)));
    if let Some(&first) = repeated.first() {
        let (count, example) = (repeated.len(), quoted(&list[first]));
        reading.note(format!("Brackets tell apart {count} names that repeat, as in {example}."));
    }
    list
}

/// The ways to mean a label: "Canal St (17)" is also "Canal St" and "17", and "point 4" is also "4".
fn short_forms(label: &str) -> impl Iterator<Item = &str> {
    let joined = label.strip_suffix(')').and_then(|label| label.rsplit_once(" ("));
    joined.into_iter().flat_map(<[&str; 2]>::from).chain(label.strip_prefix("point "))
}

/// Finds labels by what a user writes for them. A short form counts where it fits only one.
pub fn index(labels: &[String]) -> HashMap<&str, usize> {
    let mut short: HashMap<&str, Option<usize>> = HashMap::new();
    for (at, label) in labels.iter().enumerate() {
        short_forms(label).for_each(|form| _ = short.entry(form).and_modify(|one| *one = None).or_insert(Some(at)));
    }
    let short = short.into_iter().filter_map(|(form, at)| Some((form, at?)));
    short.chain(labels.iter().map(String::as_str).zip(0..)).collect()
}

/// "1", "2", … for a file that names nothing.
pub fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}
