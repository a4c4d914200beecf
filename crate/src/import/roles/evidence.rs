//! What the values of two columns show together. The first rows are not enough: a sorted table has one item there.

use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};

use crate::import::labels::Labels;
use crate::import::number;
use crate::import::table::{Row, Table};

const KEYS_FOLLOWED: usize = 2000;
const REPEATS_NEEDED: usize = 2000;
const PAIRS_SEARCHED: usize = 20_000;

/// How a number behaves on the rows that share a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spread {
    /// No name has two rows.
    Unknown,
    /// A name's rows agree, but for slips.
    Constant,
    Varies,
}

impl Spread {
    /// If nearly all names repeat their number, the few that do not are slips.
    pub fn of_counts(repeated: usize, differing: usize) -> Self {
        match repeated {
            0 => Self::Unknown,
            _ if differing * 5 <= repeated => Self::Constant,
            _ => Self::Varies,
        }
    }

    pub fn of(table: &Table, names: usize, numbers: usize) -> Self {
        let (mut splitter, mut row, mut repeats) = (table.splitter(), Row::default(), 0);
        // Each name's first number, whether it came again, and whether another did.
        let mut seen: HashMap<String, (f64, bool, bool)> = HashMap::new();
        while repeats < REPEATS_NEEDED && splitter.next(&mut row) == Ok(true) {
            let (name, number) = (row.cell(names), || number::rough(row.cell(numbers)));
            if let Some(entry) = seen.get_mut(name) {
                if let Some(number) = number() {
                    *entry = (entry.0, true, entry.2 || number != entry.0);
                    repeats += 1;
                }
            } else if seen.len() < KEYS_FOLLOWED {
                seen.extend(number().map(|number| (name.into(), (number, false, false))));
            }
        }
        Self::of_counts(seen.values().filter(|entry| entry.1).count(), seen.values().filter(|entry| entry.2).count())
    }
}

/// How two columns of names pair up.
pub struct Pairing {
    /// Of the names in the column with fewer, the share that the other has too.
    pub overlap: f64,
    /// The share of all possible pairs that are listed.
    pub density: f64,
    pub has_loops: bool,
    pub has_repeats: bool,
    pub rows: usize,
}

impl Pairing {
    pub fn of(table: &Table, ends: [usize; 2]) -> Self {
        let (mut splitter, mut row, mut rows) = (table.splitter(), Row::default(), 0);
        let (mut names, mut sides, mut pairs) = (Labels::default(), [HashSet::new(), HashSet::new()], HashSet::new());
        while rows < PAIRS_SEARCHED && splitter.next(&mut row) == Ok(true) {
            if !row.is_comment() && ends.iter().all(|&end| !row.cell(end).is_empty()) {
                let pair = ends.map(|end| names.number(row.cell(end)));
                sides.iter_mut().zip(pair).for_each(|(side, name)| _ = side.insert(name));
                pairs.insert(pair);
                rows += 1;
            }
        }
        let [starts, stops] = sides.each_ref().map(|side| side.len().max(1) as f64);
        Self {
            overlap: sides[0].intersection(&sides[1]).count() as f64 / starts.min(stops),
            density: pairs.len() as f64 / (starts * stops),
            has_loops: pairs.iter().any(|pair| pair[0] == pair[1]),
            has_repeats: (rows - pairs.len()) * 20 > rows,
            rows,
        }
    }

    /// Numbers that count two kinds of thing meet by chance, and a log lists a pair again. A graph's edges do neither.
    pub fn could_be_a_graph(&self) -> bool {
        self.overlap > 0.25 && !self.has_loops && !self.has_repeats
    }

    /// Whether nearly every item has a row for every target, so that only a number can tell the pairs apart.
    pub fn is_complete(&self) -> bool {
        self.density > 0.8 && self.rows > 3
    }
}

/// Whether, in the first rows, a name in one column comes often and always has the same name in the other.
pub fn determines(table: &Table, one: usize, other: usize) -> bool {
    let mut seen = HashMap::new();
    table.sample.iter().all(|row| *seen.entry(row.cell(one)).or_insert(row.cell(other)) == row.cell(other))
        && seen.len() * 3 <= table.sample.len() * 2
}
