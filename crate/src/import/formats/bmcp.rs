//! The benchmark files of the budgeted maximum coverage problem (BMCP).

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::number::whole_word;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{COVERAGE, Goal};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Part, Words};
use crate::import::text::data_lines;
use crate::model::{Decimal, limits};

pub const FORMAT: Format = Format { kind: Kind::Bmcp, title: "BMCP benchmark", reader: Reader::Text(fit, read) };

fn fit(_: &Reading, part: &Part) -> Fit {
    Fit::sure_if(data_lines(part.text()).next().is_some_and(|first| first.len() < 200 && header(first).is_some()))
}

/// "m=585 n=600 knapsack size=2000".
fn header(line: &str) -> Option<(u64, u64, Decimal)> {
    let line: String = line.to_lowercase().split_whitespace().collect();
    let (items, rest) = line.strip_prefix("m=")?.split_once("n=")?;
    let (targets, budget) = rest.split_once("knapsacksize=")?;
    Some((whole_word(items)?, whole_word(targets)?, budget.parse().ok()?))
}

/// The header; the items' costs, the targets' weights and a 0–1 matrix of items by targets, each under a heading.
fn read(reading: &mut Reading, part: &Part, _: &mut Extras) -> Read<Draft> {
    let mut words = Words::of_benchmark(reading, part);
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let first = data_lines(part.text()).next().unwrap_or("");
    let expected =
        || Fault::new(&part.name, "expected a first line such as \"m=585 n=600 knapsack size=2000\"").see("kind");
    let (items, targets, budget) = header(first).ok_or_else(expected)?;
    limits::check_size(&part.name, items, targets, 0)?;
    first.split_whitespace().for_each(|_| _ = words.next());
    words.pass_heading();
    let costs = (0..items).map(|_| words.cost()).collect::<Read<_>>()?;
    words.pass_heading();
    let weights = (0..targets).map(|_| words.amount("a profit")).collect::<Read<_>>()?;
    words.pass_heading();
    let mut links = Links::default();
    for item in 0..items as usize {
        for target in 0..targets as usize {
            match words.count("0 or 1")? {
                0 => {}
                1 => links.push(&part.name, item, target, 1.0)?,
                other => return Err(words.fault(format!("expected 0 or 1, found {other}"))),
            }
        }
        reading.advance(words.at, words.length());
    }
    words.end()?;
    let mut draft =
        links.pose(reading, Goal::Cover, (numbered(items as usize), numbered(targets as usize)), Some(weights))?;
    (draft.facts.costs, draft.budget) = (Some(costs), Some(budget));
    Ok(draft)
}
