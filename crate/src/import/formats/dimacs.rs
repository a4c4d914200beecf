//! DIMACS and PACE: `c` starts a comment, and a line such as `p edge 14 20` gives the problem and its sizes.

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::number::{self, whole_word};
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::goal::{COVERAGE, Goal};
use crate::import::problem::graph::{Direction, Graph};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::text::{is_among, numbered_lines, quoted};
use crate::model::limits;

pub const NETWORK: Format = Format {
    kind: Kind::Network,
    title: "DIMACS or PACE network",
    reader: Reader::Text(|_, part| Fit::sure_if(problem(part).is_some_and(|name| name != "hs")), read_network),
};
pub const HITTING_SET: Format = Format {
    kind: Kind::Sets,
    title: "PACE hitting set",
    reader: Reader::Text(|_, part| Fit::sure_if(problem(part) == Some("hs")), read_hitting_set),
};

/// The lines that are no comments, by their words.
fn lines(text: &str) -> impl Iterator<Item = (usize, std::str::SplitWhitespace<'_>)> {
    let lines = numbered_lines(text).map(|(number, line)| (number, line.split_whitespace()));
    lines.filter(|(_, words)| words.clone().next().is_some_and(|first| first != "c" && !first.starts_with(['#', '%'])))
}

fn header<'a>(part: &'a Part) -> Option<(&'a str, u64, u64)> {
    let (_, mut words) = lines(part.text()).next()?;
    let name = words
        .next()
        .filter(|&word| word == "p")
        .and(words.next())
        .filter(|name| name.starts_with(char::is_alphabetic))?;
    Some((name, whole_word(words.next()?)?, whole_word(words.next()?)?))
}

fn problem<'a>(part: &'a Part) -> Option<&'a str> {
    header(part).map(|header| header.0)
}

fn node(part: &Part, line: usize, word: Option<&str>, nodes: u64) -> Read<usize> {
    let fault = || {
        Fault::new(part.place(line), format!("expected a node from 1 to {nodes}, found {}", quoted(word.unwrap_or(""))))
    };
    Ok(word.and_then(whole_word).filter(|node| (1..=nodes).contains(node)).ok_or_else(fault)? as usize - 1)
}

fn check_count(part: &Part, found: u64, announced: &[u64], noun: &str) -> Read<()> {
    let cause = format!("it announces {} {noun} and lists {found}", announced[0]);
    if announced.contains(&found) { Ok(()) } else { Err(Fault::new(&part.name, cause)) }
}

fn read_network(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (name, nodes, announced) = header(part).unwrap_or_default();
    if !is_among("edge edges col clq ds vc tw td tdp cep sp", name) {
        let cause = format!(
            "the DIMACS or PACE problem {} is not read; give its graph as \"p edge\" or as a list of edges",
            quoted(name)
        );
        return Err(Fault::new(&part.name, cause));
    }
    limits::check_size(&part.name, nodes, nodes, announced)?;
    let (mut edges, mut count, mut direction) = (Links::default(), 0, Direction::Symmetric);
    for (line, words) in lines(part.text()).skip(1) {
        let mut words = words.peekable();
        match words.next_if(|word| ["e", "a", "n", "v"].contains(word)) {
            Some("n" | "v") => {
                reading.warn("The numbers that the file gives its nodes are not used; give them as a second table.");
                continue;
            }
            Some("a") => direction = Direction::Directed,
            _ => {}
        }
        let (from, to) = (node(part, line, words.next(), nodes)?, node(part, line, words.next(), nodes)?);
        let number = words.next().map_or(Some(1.0), number::rough).filter(|&number| number::is_in_range(number));
        let number = number.ok_or_else(|| Fault::new(part.place(line), "expected a number after the edge's ends"))?;
        edges.push(&part.name, from, to, number)?;
        count += 1;
        reading.advance(count.min(announced) as usize, announced as usize);
    }
    // Some files count each edge in both directions, and some list it so.
    check_count(part, count, &[announced, announced / 2, announced * 2], "edges")?;
    let has_numbers = edges.numbers().any(|number| number != 1.0);
    Graph { nodes: numbered(nodes as usize), edges, has_numbers, direction, weights: None }.pose(reading, extras)
}

/// The items are the nodes, and a target is a line of them.
fn read_hitting_set(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
    let (_, nodes, announced) = header(part).unwrap_or_default();
    limits::check_size(&part.name, nodes, announced, 0)?;
    let (mut links, mut sets) = (Links::default(), Vec::new());
    for (line, words) in lines(part.text()).skip(1) {
        for word in words {
            links.push(&part.name, node(part, line, Some(word), nodes)?, sets.len(), 1.0)?;
        }
        sets.push(part.line(line));
    }
    check_count(part, sets.len() as u64, &[announced], "sets")?;
    let weights = extras.weights(reading, &sets, None)?;
    let draft = links.pose(reading, Goal::Cover, (numbered(nodes as usize), sets), weights)?;
    reading.preview.goal = "Maximize the number of the file's sets that have a chosen node.".into();
    Ok(draft)
}
