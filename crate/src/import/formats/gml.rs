//! The Graph Modelling Language: `graph [ node [ id 1 label "A" ] edge [ source 1 target 2 ] ]`.

use super::format::{Fit, Format, Reader};
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph::{self, Direction};
use crate::import::problem::network::Network;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::text::{head, line_at, offset};

pub const FORMAT: Format = Format { kind: Kind::Network, title: "GML network", reader: Reader::Text(fit, read) };
const MOST_NESTED: usize = 100;

/// Brackets, strings with their quotes, and words.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find(['\r', '\n']).unwrap_or(rest.len())..].trim_start();
        }
        let length = match rest.chars().next()? {
            '[' | ']' => Some(1),
            '"' => rest[1..].find('"').map(|end| end + 2),
            _ => rest.find(|letter: char| letter.is_whitespace() || "[]".contains(letter)),
        };
        let token;
        (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
        Some(token)
    })
}

fn fit(_: &Reading, part: &Part) -> Fit {
    // Keys such as Creator may come first, each with its value.
    let start: Vec<_> = tokens(head(part.text())).take(12).collect();
    Fit::sure_if(start.chunks(2).any(|pair| pair == ["graph", "["]))
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (name, text) = (&part.name, part.text());
    let fault = |token: &str, cause: &str| Fault::new(part.place(line_at(text, offset(text, token))), cause);
    let (mut network, mut path, mut is_directed) = (Network::default(), Vec::new(), false);
    let has_lengths = graph::has_lengths(reading);
    // Of a node: id, label and name. Of an edge: source, target and weight.
    let (mut fields, mut tokens) = ([None::<&str>; 3], tokens(text));
    while let Some(key) = tokens.next() {
        if key == "]" {
            match (&path[..], fields.map(|field| field.map(plain))) {
                ([], _) => return Err(fault(key, "this bracket closes nothing")),
                (["graph", "node"], [Some(id), label, title]) => network.node(name, &id, label.or(title))?,
                (["graph", "edge"], [Some(from), Some(to), weight]) => {
                    network.edge(name, [&from, &to], weight.and_then(|weight| weight.parse().ok()), !is_directed)?;
                }
                (["graph", "node" | "edge"], _) => {
                    return Err(fault(key, "a node needs an id, and an edge a source and a target"));
                }
                _ => {}
            }
            path.pop();
            reading.advance(offset(text, key), text.len());
            continue;
        }
        let value = tokens.next().filter(|&value| value != "]" && key != "[");
        match (&path[..], key, value.ok_or_else(|| fault(key, "expected a key and its value"))?) {
            (_, _, "[") if path.len() == MOST_NESTED => {
                return Err(fault(key, &format!("lists are nested over {MOST_NESTED} deep")));
            }
            (_, _, "[") => {
                fields = if path.len() == 1 { [None; 3] } else { fields };
                path.push(key);
            }
            (["graph"], "directed", value) => is_directed = value == "1",
            (["graph", "node"], "id", value) | (["graph", "edge"], "source", value) => fields[0] = Some(value),
            (["graph", "node"], "label", value) | (["graph", "edge"], "target", value) => fields[1] = Some(value),
            (["graph", "edge"], "length", value) if has_lengths => fields[2] = Some(value),
            (["graph", "edge"], "weight" | "value", _) if has_lengths && fields[2].is_some() => {}
            (["graph", "node"], "name", value) | (["graph", "edge"], "weight" | "value", value) => {
                fields[2] = Some(value)
            }
            _ => {}
        }
    }
    if !path.is_empty() {
        return Err(Fault::new(name, "the GML is cut short: a bracket is never closed"));
    }
    let mut graph = network.finish(reading);
    if is_directed && graph.direction != Direction::Directed {
        // The key may follow the edges.
        graph.direction = Direction::Directed;
    }
    graph.pose(reading, extras)
}

/// Without quotes, and with the letters that it writes as XML does.
fn plain(value: &str) -> String {
    let text = value.trim_matches('"');
    quick_xml::escape::unescape(text).map_or(text.into(), String::from)
}
