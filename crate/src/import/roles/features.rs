//! Tells a table's features from its names and classes, and rows of features from a matrix of benefits.

use crate::import::headers::{Role, has_word, is_id, is_serial, key, words};
use crate::import::number;
use crate::import::preview::{Answer, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::table::Table;
use crate::import::text::{is_among, quoted};

const CLASSES: &str = "class classes label labels target digit species variety category group cluster outcome \
    classid classlabel classname labelid labelname targetname categoryid clusterid groupid";
const NAMES: &str = "name title text sentence document prompt caption file filename path url word";
const FEATURES: &str =
    "pixel px feature feat dim dimension emb embed embedding vec vector component pc pca latent mfcc";
/// A matrix with fewer rows is seldom a data set.
const FEWEST_ROWS: usize = 30;
const MOST_CODES: usize = 32;

impl Table<'_> {
    /// Whether it holds numbers, or true and false, or only gaps where those should be.
    pub fn could_be_feature(&self, column: usize) -> bool {
        let is_truth = |cell: &str| ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(cell));
        let is_gap = |cell: &str| number::is_missing(cell) || number::is_infinite(cell.trim_start_matches('-'));
        self.numeric[column] || self.sample.iter().map(|row| row.cell(column)).all(|it| is_gap(it) || is_truth(it))
    }

    /// Whether its header says that it holds classes, or what a model would predict.
    pub fn is_class(&self, column: usize) -> bool {
        let has_x = || self.names.iter().any(|name| key(name) == "x");
        self.is_called(column, |name| is_among(CLASSES, &key(name)) || (key(name) == "y" && !has_x()))
    }

    /// Whether it numbers or dates the rows.
    pub fn is_index(&self, column: usize) -> bool {
        let is_counter = || column == 0 && self.width > 2 && self.sample.len() > 4 && self.counts_up(column);
        let is_numbered = |name: &str| name.parse::<u64>().is_ok();
        match self.name(column) {
            Some(name) => is_serial(name) || (!is_numbered(name) && !has_word(name, FEATURES) && is_counter()),
            None => (self.has_header() && column == 0) || is_counter(),
        }
    }

    /// The column that names the rows.
    pub fn row_names(&self) -> Option<usize> {
        let is_words = |column: usize| !self.could_be_feature(column);
        let is_alone = |column: usize| is_words(column) && !self.repeats(column);
        let find = |test: &dyn Fn(usize) -> bool| self.free().find(|&column| test(column));
        find(&|column| self.is_called(column, is_id) && !self.is_class(column))
            .or_else(|| find(&|column| is_words(column) && self.is_called(column, |name| is_among(NAMES, &key(name)))))
            .or_else(|| find(&|column| is_alone(column) && !self.is_class(column)))
            .or_else(|| find(&|column| is_alone(column) && self.is_called(column, |name| key(name) == "label")))
            .or_else(|| find(&|column| self.is_index(column) && self.name(column).is_none()))
    }

    /// The column of classes, by its header or else by being the only words.
    pub fn classes(&self) -> Option<usize> {
        let is_discrete = |column: usize| !self.numeric[column] || self.all_cells(column, &is_whole);
        let mut words = self.free().filter(|&column| !self.could_be_feature(column) && self.repeats(column));
        let named = self.free().find(|&column| self.is_class(column) && is_discrete(column));
        named.or_else(|| words.next().filter(|_| words.next().is_none()))
    }

    /// Those of the features that stand out as classes would: by a header outside the others' series, or at either end by
    /// being the only whole numbers or the only evenly used codes.
    pub fn odd_features(&self, features: &[usize]) -> Vec<usize> {
        let (in_series, others): (Vec<_>, Vec<_>) =
            features.iter().partition(|&&column| self.is_called(column, is_in_series));
        if in_series.len() >= 4 * others.len().max(1) {
            return others;
        }
        let only = |test: &dyn Fn(usize) -> bool| {
            let mut passing = features.iter().copied().filter(|&column| test(column));
            let is_at_end = |column: &usize| [features.first(), features.last()].contains(&Some(column));
            passing.next().filter(|column| passing.next().is_none() && is_at_end(column) && self.repeats(*column))
        };
        let odd = only(&|column| self.all_cells(column, &is_whole)).or_else(|| only(&|column| self.is_codes(column)));
        odd.into_iter().filter(|_| features.len() > 2).collect()
    }

    /// Whether it holds the numbers from 0 or 1 up to a few, each about as often as the others.
    fn is_codes(&self, column: usize) -> bool {
        let mut counts = [0; MOST_CODES];
        for row in &self.sample {
            match number::whole_word(row.cell(column)).and_then(|code| counts.get_mut(usize::try_from(code).ok()?)) {
                Some(count) => *count += 1,
                None => return false,
            }
        }
        let used = &counts[usize::from(counts[0] == 0)..=counts.iter().rposition(|&count| count > 0).unwrap_or(1)];
        used.len() > 1 && used.iter().all(|&count| count > 3 && count * used.len() <= 2 * self.sample.len())
    }

    /// Asks whether a table that was taken for a matrix holds rows of features, if it may. Where the user named an
    /// objective that both have, only plain signs lead to a question, and weaker ones to a warning.
    pub fn doubt_matrix(&self, reading: &mut Reading) -> Read<()> {
        let objective = reading.given("objective");
        let is_settled =
            ["kind", "values", "items-are", "first-row", "radius", "decay"].iter().any(|key| reading.is_set(key));
        if is_settled || objective.is_some_and(|name| !["facility", "p-median", "p-center"].contains(&name)) {
            return Ok(());
        }
        let columns: Vec<_> = self.free().filter(|&column| self.numeric[column] && !self.is_index(column)).collect();
        let most =
            |test: &dyn Fn(usize) -> bool| 2 * columns.iter().filter(|&&column| test(column)).count() > columns.len();
        let has_negatives =
            |column: usize| self.sample.iter().any(|row| number::rough(row.cell(column)).is_some_and(|it| it < 0.0));
        let names_a_side =
            |name: &str| [Role::Item, Role::Target, Role::Distance].iter().any(|role| role.by_word(name).is_some());
        let rows = self.part.text().lines().take(FEWEST_ROWS + 2 * self.width).count();
        let is_tall = rows >= FEWEST_ROWS.max(2 * columns.len());
        let is_plain = most(&has_negatives)
            || most(&|column| self.is_called(column, |name| has_word(name, FEATURES)))
            || (is_tall
                && self.free().any(|column| {
                    self.is_class(column)
                        && self.repeats(column)
                        && !self.is_called(column, |name| Role::Group.fits_well(name))
                }));
        let is_likely = is_tall && !most(&|column| self.is_flags(column) || self.is_called(column, names_a_side));
        if is_plain || (is_likely && objective.is_none()) {
            let answers = vec![
                Answer::new("Rows of features, to choose representative rows from", &[("kind", "features")]),
                Answer::new("A matrix of items and targets", &[("kind", "matrix")]),
            ];
            let question = "Is each row a thing with its features, or does each cell say what an item gives a target?";
            return Err(Fault::question(&self.part.name, question, answers));
        }
        if is_likely {
            let name = quoted(&self.part.name);
            let text =
                format!("{name} is read as a matrix of items and targets. For rows of features, give that kind.");
            reading.caveats.push(text.clone());
            reading.warn(text);
        }
        Ok(())
    }
}

fn is_whole(cell: &str) -> bool {
    number::rough(cell).is_some_and(|number| number.fract() == 0.0)
}

/// Such as 7, x7 or pixel_7.
fn is_in_series(header: &str) -> bool {
    header.ends_with(|letter: char| letter.is_ascii_digit()) && words(header).len() <= 2
}
