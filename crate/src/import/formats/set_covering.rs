//! OR-Library's set covering problems. After the numbers of rows and columns, most files have each column's cost and
//! then each row's count and columns. The rail files have each column's cost, count and rows.

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{COVERAGE, Goal};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, Words, leading_numbers};
use crate::import::text::data_lines;
use crate::model::{Decimal, limits};

pub const BY_ROWS: Format = Format {
    kind: Kind::SetCovering,
    title: "OR-Library set covering",
    reader: Reader::Text(fit_by_rows, read_by_rows),
};

pub const BY_COLUMNS: Format = Format {
    kind: Kind::SetCovering,
    title: "OR-Library set covering, column by column",
    reader: Reader::Text(|_, part| Fit::sure_if(is_whole(part, false).is_some()), read_by_columns),
};

fn fit_by_rows(_: &Reading, part: &Part) -> Fit {
    if is_whole(part, true).is_some() { Fit::Sure } else { Fit::maybe_if(is_like(part) == Some(true)) }
}

/// However its lines wrap, a whole file has just the words that it announces.
fn is_whole(part: &Part, by_rows: bool) -> Option<()> {
    let mut words = Words::if_uneven(part)?;
    let (rows, columns) = (words.next_in(1..)?, words.next_in(1..)?);
    let (lists, highest) = if by_rows { (rows, columns) } else { (columns, rows) };
    (0..if by_rows { columns } else { 0 }).try_for_each(|_| words.next().map(drop))?;
    for _ in 0..lists {
        if !by_rows {
            words.next()?;
        }
        (0..words.next_in(..)?).try_for_each(|_| words.next_in(1..=highest).map(drop))?;
    }
    words.next().is_none().then_some(())
}

/// This knows a damaged file too, which then gets its own format's message.
fn is_like(part: &Part) -> Option<bool> {
    let mut lines = data_lines(part.text()).peekable();
    let [_, columns] = leading_numbers(lines.next().filter(|_| part.origin == Origin::Text)?)?[..] else { return None };
    let second = leading_numbers(lines.peek()?)?.len();
    Some(second > 3 || (second as u64 == columns && lines.any(|line| line.split_whitespace().count() != second)))
}

fn read_by_rows(reading: &mut Reading, part: &Part, _: &mut Extras) -> Read<Draft> {
    read(reading, part, |reading, words, links, (rows, columns)| {
        let costs = (0..columns).map(|_| words.cost()).collect::<Read<_>>()?;
        for row in 0..rows as usize {
            for _ in 0..words.count("the number of columns that cover a row")? {
                links.push(&part.name, words.index("a column", columns)?, row, 1.0)?;
            }
            reading.advance(words.at, words.length());
        }
        Ok(costs)
    })
}

fn read_by_columns(reading: &mut Reading, part: &Part, _: &mut Extras) -> Read<Draft> {
    read(reading, part, |reading, words, links, (rows, columns)| {
        let mut costs = Vec::new();
        for column in 0..columns as usize {
            costs.push(words.cost()?);
            for _ in 0..words.count("the number of rows that a column covers")? {
                links.push(&part.name, column, words.index("a row", rows)?, 1.0)?;
            }
            reading.advance(words.at, words.length());
        }
        Ok(costs)
    })
}

/// `body` reads the pairs, and gives the costs.
fn read(
    reading: &mut Reading,
    part: &Part,
    body: impl Fn(&mut Reading, &mut Words, &mut Links, (u64, u64)) -> Read<Vec<Decimal>>,
) -> Read<Draft> {
    let (mut words, mut links) = (Words::of_benchmark(reading, part), Links::default());
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let (rows, columns) = (words.count("the number of rows")?, words.count("the number of columns")?);
    limits::check_size(&part.name, columns, rows, 0)?;
    let costs = body(reading, &mut words, &mut links, (rows, columns))?;
    words.end()?;
    let mut draft = links.pose(reading, Goal::Cover, (numbered(columns as usize), numbered(rows as usize)), None)?;
    draft.facts.costs = Some(costs);
    Ok(draft)
}
