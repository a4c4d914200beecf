//! OR-Library's p-median problems: nodes, edges and p; then each edge's ends and length.

use std::collections::BTreeMap;

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::number::whole_word;
use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::{distances, goal};
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, Words, leading_numbers};
use crate::import::text::{counted, data_lines};
use crate::model::{Network, limits};

pub const FORMAT: Format =
    Format { kind: Kind::PMedian, title: "OR-Library p-median", reader: Reader::Text(fit, read) };

fn fit(_: &Reading, part: &Part) -> Fit {
    match (is_whole(part), is_like(part)) {
        (Some(()), _) | (_, Some(true)) => Fit::Sure,
        (_, Some(false)) => Fit::Maybe,
        _ => Fit::No,
    }
}

/// However its lines wrap, a whole file has just the words that it announces.
fn is_whole(part: &Part) -> Option<()> {
    let is_set_covering = leading_numbers(data_lines(part.text()).next()?)?.len() == 2;
    let mut words = Words::if_uneven(part).filter(|_| !is_set_covering)?;
    let (nodes, edges) = (words.next_in(1..)?, words.next_in(1..)?);
    words.next_in(1..=nodes)?;
    (0..edges).try_for_each(|_| words.next_in(1..=nodes).and(words.next_in(1..=nodes)).and(words.next()).map(drop))?;
    words.next().is_none().then_some(())
}

/// With an edge on each line: whether there are as many as announced, or `None` if it is some other table.
fn is_like(part: &Part) -> Option<bool> {
    let mut lines = data_lines(part.text());
    let [nodes, edges, medians] = leading_numbers(lines.next().filter(|_| part.origin == Origin::Text)?)?[..] else {
        return None;
    };
    let (mut count, mut highest) = (0, 0);
    for line in lines {
        let mut words = line.split_whitespace();
        let ends = [words.next(), words.next()].map(|word| word.and_then(whole_word).filter(|&node| node > 0));
        highest = highest.max(ends[0]?).max(ends[1].unwrap_or(0));
        count += 1;
        if highest > nodes || medians > nodes || words.count() > 1 {
            return None;
        }
    }
    // A table's first row would not be so far from all others: this is a header that the file does not keep.
    let is_cut_short = edges > nodes.min(highest.saturating_mul(2)) && edges > 20;
    (count > 0 && (count == edges || is_cut_short)).then_some(count == edges)
}

fn read(reading: &mut Reading, part: &Part, _: &mut Extras) -> Read<Draft> {
    let mut words = Words::of_benchmark(reading, part);
    let (nodes, edges) = (words.count("the number of nodes")?, words.count("the number of edges")?);
    let medians = words.count("the number of medians")?;
    limits::check_size(&part.name, nodes, nodes, nodes.saturating_mul(nodes).max(edges))?;
    let mut lengths = BTreeMap::new();
    for _ in 0..edges {
        let (from, to) = (words.index("a node", nodes)?, words.index("a node", nodes)?);
        lengths.insert((from.min(to), from.max(to)), words.amount("a length")?);
    }
    words.end()?;
    if let repeats @ 1.. = edges as usize - lengths.len() {
        reading
            .note(format!("Of an edge that is listed again, the last length counts: {}.", counted(repeats, "repeat")));
    }
    goal::for_distances(reading)?;
    let edges = lengths.into_iter().map(|((from, to), length)| (from as u32, to as u32, length)).collect();
    let (network, labels) = (Network::new(nodes as usize, edges, false), numbered(nodes as usize));
    let table = distances::of_network(reading, network, None)?;
    Ok(Draft { limit: Some(medians), ..distances::pose(reading, table, (labels.clone(), labels))? })
}
