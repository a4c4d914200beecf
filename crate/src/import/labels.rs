//! Names of items and targets. They are text: 007 is not 7.

use std::borrow::Cow;
use std::collections::HashMap;

use super::number::ascii_form;
use super::reading::{Reading, counted, quoted};
use super::source::unicode;

/// Past this many labels, looking for near misses would slow the load.
const MOST_COMPARED: usize = 50_000;

/// Numbers names in the order of their first appearance.
#[derive(Default)]
pub(super) struct Labels(HashMap<Box<str>, u32>);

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
pub(super) fn tidy(label: &str) -> Cow<'_, str> {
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

/// For rows that are each a thing of their own: a second "Canal St" becomes "Canal St (2)".
pub(super) fn distinct(reading: &mut Reading, mut list: Vec<String>) -> Vec<String> {
    let (mut seen, mut uses, mut repeats) = (Labels::default(), Vec::new(), 0);
    for label in &mut list {
        *label = tidy(label).into_owned();
        let number = seen.number(label);
        uses.resize(seen.len(), 0usize);
        uses[number] += 1;
        if uses[number] > 1 {
            repeats += 1;
            *label += &format!(" ({})", uses[number]);
        }
    }
    if repeats > 0 {
        reading.note(format!("Numbers in brackets tell apart {}.", counted(repeats, "repeated name")));
    }
    list
}

/// "1", "2", … for a file that names nothing.
pub(super) fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}
