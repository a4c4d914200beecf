//! Pajek's networks: `*Vertices` with their labels, then `*Edges`, `*Arcs`, lists of either, or a `*Matrix`.

use super::format::{Fit, Format, Reader};
use crate::import::number::{self, whole_word};
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::network::Network;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::text::{data_lines, numbered_lines, offset, quoted};
use crate::model::limits;

pub const FORMAT: Format = Format { kind: Kind::Network, title: "Pajek network", reader: Reader::Text(fit, read) };

fn fit(_: &Reading, part: &Part) -> Fit {
    let is_start = |line: &str| line.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("*vertices"));
    Fit::sure_if(data_lines(part.text()).take(2).any(is_start))
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (name, mut network) = (&part.name, Network::default());
    let (mut section, mut nodes, mut matrix_row) = (String::new(), None, 0);
    for (line, text) in numbered_lines(part.text()).map(|(line, text)| (line, text.trim())) {
        let mut words = text.split_whitespace();
        let Some(first) = words.next().filter(|word| !word.starts_with(['%', '#'])) else { continue };
        let fault = |cause: String| Fault::new(part.place(line), cause);
        if let Some(title) = first.strip_prefix('*') {
            (section, matrix_row) = (title.to_lowercase(), 0);
            if section == "vertices" {
                // A project file goes on with partitions, vectors and other networks.
                if nodes.is_some() {
                    reading.note(format!("What follows the first network, from line {line} on, is not used."));
                    break;
                }
                let count =
                    words.next().and_then(whole_word).ok_or_else(|| fault("expected the number of vertices".into()))?;
                limits::check_size(name, *nodes.insert(count), 0, 0)?;
                (1..=count).try_for_each(|node| network.node(name, &node.to_string(), None))?;
                if words.next().is_some() {
                    return Err(fault(
                        "a two-mode Pajek network is not read; save it as a table of items and targets".into(),
                    ));
                }
            }
            continue;
        }
        let count = nodes.unwrap_or(0);
        let node = |word: &str| {
            let node = whole_word(word).filter(|node| (1..=count).contains(node)).map(|node| node.to_string());
            node.ok_or_else(|| fault(format!("expected a vertex from 1 to {count}, found {}", quoted(word))))
        };
        let both_ways = section.starts_with("edges");
        match &*section {
            "vertices" => {
                let rest = text[first.len()..].trim_start();
                let label = rest.strip_prefix('"').map_or(words.next(), |rest| rest.split('"').next());
                network.node(name, &node(first)?, label.map(String::from))?;
            }
            "edges" | "arcs" => {
                let to = node(words.next().unwrap_or(""))?;
                network.edge(name, [&node(first)?, &to], words.next().and_then(number::rough), both_ways)?;
            }
            "edgeslist" | "arcslist" => {
                words.try_for_each(|to| network.edge(name, [&node(first)?, &node(to)?], None, both_ways))?;
            }
            "matrix" => {
                matrix_row += 1;
                for (column, cell) in (1u64..).zip(text.split_whitespace()).filter(|&(_, cell)| cell != "0") {
                    let number =
                        number::rough(cell).ok_or_else(|| fault(format!("{} is not a number", quoted(cell))))?;
                    let ends = [node(&matrix_row.to_string())?, node(&column.to_string())?];
                    if number != 0.0 {
                        network.edge(name, [&ends[0], &ends[1]], Some(number), false)?;
                    }
                }
            }
            _ => return Err(fault(format!("Pajek's section {} is not read", quoted(&section)))),
        }
        reading.advance(offset(part.text(), text), part.text().len());
    }
    network.finish(reading).pose(reading, extras)
}
