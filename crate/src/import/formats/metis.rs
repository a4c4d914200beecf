//! METIS: the numbers of nodes and edges, and then a line of neighbours for each node.

use super::format::{Fit, Format, Reader};
use crate::import::labels::numbered;
use crate::import::number::whole_word;
use crate::import::preview::Kind;
use crate::import::problem::draft::{Draft, saturated};
use crate::import::problem::extras::Extras;
use crate::import::problem::graph::{Direction, Graph};
use crate::import::problem::links::Links;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::text::numbered_lines;
use crate::model::limits;

pub const FORMAT: Format = Format { kind: Kind::Network, title: "METIS network", reader: Reader::Text(fit, read) };

/// It has no signature, but in nothing else do the counts agree and does every edge come back.
fn fit(_: &Reading, part: &Part) -> Fit {
    let mut balance = 0u64;
    let mark = |from: usize, to: usize| {
        (from as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_mul(to as u64 + 1)
    };
    let nodes = each_arc(part, &mut |from, to, _| {
        balance = balance.wrapping_add(mark(from, to)).wrapping_sub(mark(to, from));
        Some(())
    });
    Fit::sure_if(nodes.is_some() && balance == 0)
}

/// The number of nodes, if the whole file is as its first line announces.
fn each_arc(part: &Part, visit: &mut dyn FnMut(usize, usize, f64) -> Option<()>) -> Option<u64> {
    let lines = numbered_lines(part.text()).map(|(_, line)| line.trim()).filter(|line| !line.starts_with('%'));
    let mut lines = lines.skip_while(|line| line.is_empty());
    let header: Vec<_> = lines.next()?.split_whitespace().take(5).map(whole_word).collect::<Option<_>>()?;
    // The digits of the third number say whether there are sizes of nodes, weights of nodes and weights of edges.
    let (nodes, edges, layout) = (*header.first()?, *header.get(1)?, header.get(2).copied().unwrap_or(0));
    if header.len() > 4 || edges == 0 || ![0, 1, 10, 11, 100, 101, 110, 111].contains(&layout) {
        return None;
    }
    let leading = (layout / 10 % 10 * header.get(3).copied().unwrap_or(1)).saturating_add(layout / 100);
    let mut arcs = 0;
    for (from, line) in (0..).zip(lines) {
        let mut words = line.split_whitespace().skip(saturated(leading));
        while let Some(word) = words.next() {
            let to = whole_word(word).filter(|to| from < nodes && (1..=nodes).contains(to) && *to != from + 1)?;
            let weight = if layout % 10 == 1 { whole_word(words.next()?)? } else { 1 };
            visit(from as usize, saturated(to - 1), weight as f64)?;
            arcs += 1;
        }
    }
    (Some(arcs) == edges.checked_mul(2)).then_some(nodes)
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (mut edges, mut outcome) = (Links::default(), Ok(()));
    let nodes = each_arc(part, &mut |from, to, weight| {
        outcome = if from < to { edges.push(&part.name, from, to, weight) } else { Ok(()) };
        outcome.is_ok().then_some(())
    });
    outcome?;
    let nodes = nodes.unwrap_or(0);
    limits::check_size(&part.name, nodes, 0, 0)?;
    reading.assume(
        "kind",
        format!("{} is a METIS graph: line by line, each node's neighbours. Weights of nodes are not used.", part.name),
    );
    let has_numbers = edges.numbers().any(|number| number != 1.0);
    Graph { nodes: numbered(nodes as usize), edges, has_numbers, direction: Direction::Symmetric, weights: None }
        .pose(reading, extras)
}
