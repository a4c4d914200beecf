//! A set on each line, with or without a name: `north: hall lab`, a basket of goods, or FIMI's transactions.

use std::collections::{HashMap, HashSet};

use super::format::{Fit, Format, Reader};
use crate::import::headers::{has_word, is_known_header, key, shared_stem};
use crate::import::number::{self, whole_word};
use crate::import::preview::{Answer, Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph;
use crate::import::problem::sets::Sets;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part};
use crate::import::table::{Row, Separator, Splitter, commonest};
use crate::import::text::{is_among, numbered_lines, offset};

pub const FORMAT: Format = Format { kind: Kind::Sets, title: "A set on each line", reader: Reader::Text(fit, read) };
pub const ADJACENCY: Format = Format { kind: Kind::Network, title: "Adjacency lists", reader: Reader::Text(fit, read) };

const LINES_SAMPLED: usize = 200;
const BYTES_SAMPLED: usize = 1 << 20;
const NAME_MARKS: [&str; 3] = [":", "->", "="];

/// How the lines are written.
struct Layout<'a> {
    /// What follows a name, if every line has one so.
    mark: Option<&'static str>,
    separator: Separator,
    /// The first lines, with a marked name as the first cell.
    sample: Vec<Row<'a>>,
}

fn lines<'a>(part: &'a Part) -> impl Iterator<Item = (usize, &'a str)> {
    let is_data = |line: &str| {
        !line.trim().is_empty() && !line.starts_with("# ") && !line.starts_with("% ") && !line.starts_with("//")
    };
    numbered_lines(part.text()).filter(move |(_, line)| is_data(line))
}

impl<'a> Layout<'a> {
    fn of(part: &'a Part) -> Self {
        let is_near = |(_, line): &(usize, &str)| offset(part.text(), line) + line.len() < BYTES_SAMPLED;
        let start: Vec<_> = lines(part).take(LINES_SAMPLED).take_while(is_near).collect();
        // "order:4 item:2" has no name.
        let has_name = |line: &str, mark: &str| {
            line.split_once(mark).is_some_and(|(name, rest)| {
                let is_set_off = rest.is_empty() || rest.starts_with([' ', '\t', '{', '[']) || !rest.contains(mark);
                !name.trim().is_empty()
                    && !name.contains([',', ';', '\t'])
                    && !rest.starts_with([':', '/'])
                    && is_set_off
            })
        };
        let mark =
            NAME_MARKS.into_iter().find(|mark| !start.is_empty() && start.iter().all(|(_, line)| has_name(line, mark)));
        let lists = || {
            start
                .iter()
                .map(|(_, line)| mark.and_then(|mark| line.split_once(mark)).map_or(*line, |line| line.1.trim()))
        };
        let is_usual = |byte: &u8| lists().filter(|list| list.as_bytes().contains(byte)).count() * 3 > start.len();
        let separator = b"\t;,|".iter().copied().find(is_usual).map_or(Separator::Space, Separator::Byte);
        let mut layout = Self { mark, separator, sample: Vec::new() };
        layout.sample = start.iter().map_while(|&(number, line)| layout.cut(number, line).ok()).collect();
        layout
    }

    fn cut(&self, number: usize, line: &'a str) -> Result<Row<'a>, &'static str> {
        let named =
            self.mark.map(|mark| line.split_once(mark).ok_or("it has no name, as the lines above have")).transpose()?;
        let list = named.map_or(line, |named| named.1.trim()).trim_end();
        let inside =
            [('{', '}'), ('[', ']')].iter().find_map(|&(open, close)| list.strip_prefix(open)?.strip_suffix(close));
        let mut row = Row::default();
        Splitter::new(inside.unwrap_or(list), self.separator, 0, number).next(&mut row)?;
        row.cells.truncate(row.width());
        row.cells.splice(..0, named.map(|named| named.0.trim().trim_matches('"').into()));
        row.line = number;
        Ok(row)
    }

    /// How many of the first lines have each cell.
    fn uses(&self) -> HashMap<&str, usize> {
        let mut uses = HashMap::new();
        self.sample.iter().flat_map(|row| &row.cells).for_each(|cell| *uses.entry(&**cell).or_default() += 1);
        uses
    }

    /// A header is `set, members`, or numbers its columns.
    fn has_header(&self) -> bool {
        let Some(top) = self.sample.first().filter(|top| top.cells.len() > 1 && self.mark.is_none()) else {
            return false;
        };
        let (uses, last) = (self.uses(), top.cell(top.cells.len() - 1));
        let is_numbered = |cell: &str| cell.contains(char::is_alphabetic) && shared_stem(cell, last).is_some();
        let is_widest = self.sample.iter().all(|row| row.cells.len() <= top.cells.len());
        let is_pandas = top.cells.iter().zip(0u64..).all(|(cell, number)| whole_word(cell) == Some(number))
            && self.sample.get(1).is_some_and(|row| whole_word(row.cell(0)).is_none());
        top.cells.iter().all(|cell| uses[&**cell] == 1)
            && ((is_pandas && is_widest)
                || (top.cells.len() == 2 && is_among("elements members items covers targets", &key(last)))
                || (is_widest
                    && top.cells.len() > 2
                    && top.cells[1..].iter().all(|cell| is_numbered(cell))
                    && has_word(last, "item product element member target col column v")))
    }

    fn body(&self) -> &[Row<'a>] {
        &self.sample[usize::from(self.has_header())..]
    }

    /// Lines of several lengths, whose cells are all of a kind and come once in a line. A damaged table has one usual
    /// length, gaps, or names beside numbers.
    fn is_ragged(&self) -> bool {
        let (rows, uses) = (self.body(), self.uses());
        let widths: Vec<_> = rows.iter().map(|row| row.cells.len()).collect();
        let usual = commonest(widths.iter().copied());
        let members = || rows.iter().flat_map(|row| row.cells.iter().skip(1));
        let numbers = members().filter(|cell| number::parse(cell).is_some()).count();
        let repeats = |row: &&Row| row.cells.iter().collect::<HashSet<_>>().len() < row.cells.len();
        let is_header =
            |row: &Row| row.cells.iter().filter(|cell| is_known_header(cell) && uses[&***cell] == 1).count() > 1;
        let is_triangle = widths.len() > 3
            && [1, -1].iter().any(|&step| widths.windows(2).all(|two| two[1] as i64 - two[0] as i64 == step));
        widths.iter().collect::<HashSet<_>>().len() > 2
            && widths.iter().filter(|&&width| width == usual).count() * 10 <= rows.len() * 7
            && members().all(|cell| !cell.is_empty())
            && (numbers * 20 <= members().count() || members().all(|cell| whole_word(cell).is_some()))
            && rows.iter().filter(repeats).count() * 10 <= rows.len()
            && uses.values().any(|&count| count > 1)
            && !rows.iter().take(5).any(is_header)
            && !is_triangle
    }

    /// FIMI's dense files have lines of one length, whose numbers rise as no matrix's would.
    fn is_sorted(&self) -> bool {
        let rises = |row: &Row| {
            let numbers: Option<Vec<_>> = row.cells.iter().map(|cell| whole_word(cell)).collect();
            numbers.is_some_and(|numbers| numbers.len() > 3 && numbers.is_sorted_by(|a, b| a < b))
        };
        self.sample.len() > 5 && self.sample.iter().all(rises)
    }

    /// Whether the first cell of a line is its name; `None` if it may or may not be.
    fn starts_with_names(&self) -> Option<bool> {
        let rows = self.body();
        let firsts: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
        if self.has_header() {
            return Some(shared_stem(self.sample[0].cell(0), self.sample[0].cell(1)).is_none());
        }
        let members = || rows.iter().flat_map(|row| row.cells.iter().skip(1));
        let shared = members().filter(|cell| firsts.contains(&***cell)).count();
        let numbers: Option<Vec<_>> = rows.iter().map(|row| whole_word(row.cell(0))).collect();
        let counts_up =
            numbers.as_ref().is_some_and(|numbers| numbers.windows(2).all(|two| two[1].checked_sub(two[0]) == Some(1)));
        match (firsts.len() == rows.len(), shared) {
            (false, _) => Some(false),
            (true, 0) if numbers.is_none() || counts_up => Some(true),
            (true, _) if shared == 0 || counts_up || rows.len() > 9 || shared == members().count() => None,
            _ => Some(false),
        }
    }
}

fn fit(_: &Reading, part: &Part) -> Fit {
    if !matches!(part.origin, Origin::Text | Origin::Sheet) {
        return Fit::No;
    }
    let layout = Layout::of(part);
    let rows = &layout.sample;
    let is_sentence = |row: &&Row| row.cells.last().is_some_and(|last| last.ends_with(['.', '!', '?']));
    if rows.len() < 2 || rows.iter().filter(is_sentence).count() * 3 > rows.len() {
        return Fit::No;
    }
    if layout.mark.is_none() {
        return Fit::maybe_if(layout.is_ragged() || layout.is_sorted());
    }
    let names: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    // Settings are written so too, but most have one value and share none.
    let lists = rows.iter().filter(|row| row.cells.len() > 2).count();
    let shares_members = layout.uses().values().any(|&count| count > 1);
    Fit::sure_if(names.len() == rows.len() && lists > 0 && (shares_members || lists * 2 > rows.len()))
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (file, layout) = (&part.name, Layout::of(part));
    if reading.given("kind").is_none() && layout.mark.is_none() && !layout.is_ragged() {
        let answers = vec![
            Answer::new("A set on each line", &[("kind", "sets")]),
            Answer::new("A matrix", &[("kind", "matrix")]),
        ];
        return Err(Fault::question(
            file,
            "The numbers rise along every line. Is each line a set, or a row of a matrix?",
            answers,
        ));
    }
    let is_named = layout.mark.is_some() || starts_with_names(reading, file, &layout)?;
    let (mut sets, mut lines) = (Sets::default(), lines(part));
    if layout.has_header() {
        reading.leave_out(file, lines.next().map_or(0, |line| line.0), "the header");
    }
    for (number, line) in lines {
        let row = layout.cut(number, line).map_err(|cause| Fault::new(part.place(number), cause))?;
        if row.cells.is_empty() {
            continue;
        }
        let set = sets.open(file, &if is_named { row.cell(0).into() } else { part.line(number) })?;
        let members = row.cells.iter().skip(usize::from(is_named));
        members.filter(|cell| !cell.is_empty()).try_for_each(|member| sets.add(file, set, member))?;
        reading.advance(offset(part.text(), line), part.text().len());
    }
    reading.assume("kind", "Each line is an item to choose, and lists the targets that it covers.");
    sets.pose(reading, file, extras)
}

fn starts_with_names(reading: &mut Reading, file: &str, layout: &Layout) -> Read<bool> {
    const KEY: &str = "first-cell";
    if reading.given("kind") == Some("network") || graph::is_wanted(reading) {
        return Ok(true);
    }
    let choices = [(true, ("name", "Its name")), (false, ("member", "A member, like the rest"))];
    let found = layout.starts_with_names();
    let is_named = reading.pick(KEY, &choices, found == Some(true))?;
    if found.is_none() && reading.given(KEY).is_none() {
        let answers = choices.iter().map(|&(_, (value, label))| Answer::new(label, &[("kind", "sets"), (KEY, value)]));
        let node = Answer::new("A node, before its neighbours", &[("kind", "network")]);
        let question =
            "Does each line start with the name of its set, with a member, or with a node of an adjacency list?";
        return Err(Fault::question(file, question, answers.chain([node]).collect()));
    }
    reading.assume(
        KEY,
        if is_named { "A line starts with its name." } else { "A line has no name, so it goes by its number." },
    );
    Ok(is_named)
}
