//! GraphML. A node's label is its datum called label or name, yEd's label, or else its id.

use std::collections::HashMap;

use super::format::{Fit, Format, Reader};
use crate::import::preview::Kind;
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::graph;
use crate::import::problem::network::Network;
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;
use crate::import::source::xml::{self, Attributes, Tag};
use crate::import::text::{is_among, quoted};

pub const FORMAT: Format = Format {
    kind: Kind::Network,
    title: "GraphML network",
    reader: Reader::Text(|_, part| Fit::sure_if(xml::root(part).is_some_and(|root| root == "graphml")), read),
};

#[derive(Default)]
struct Document {
    network: Network,
    /// The name of each key that counts, by its id.
    keys: HashMap<String, String>,
    is_directed: bool,
    has_lengths: bool,
    /// The nodes that are open, as a node may hold a graph.
    nodes: Vec<String>,
    /// The open edge's ends, weight, and whether it goes one way.
    edge: Option<([String; 2], Option<f64>, bool)>,
    /// The name of the open datum.
    datum: String,
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let mut document = Document { has_lengths: graph::has_lengths(reading), ..Document::default() };
    xml::each_tag(reading, &part.name, part.text(), &mut |tag| document.take_in(&part.name, tag))?;
    document.network.finish(reading).pose(reading, extras)
}

impl Document {
    fn take_in(&mut self, file: &str, tag: Tag) -> Read<()> {
        let needed = |attributes: &Attributes, key: &str| {
            attributes.get(key).map(String::from).ok_or_else(|| xml::here(format!("this element has no {key}")))
        };
        match tag {
            Tag::Open("key", attributes) => {
                let name = attributes.get("attr.name").unwrap_or_default().to_lowercase();
                if is_among("label name weight", &name) || (self.has_lengths && name == "length") {
                    self.keys.insert(needed(&attributes, "id")?, name);
                }
            }
            Tag::Open("graph", attributes) => {
                self.is_directed = attributes.get("edgedefault").is_some_and(|way| way == "directed")
            }
            Tag::Open("hyperedge", _) => {
                return Err(xml::here("GraphML's hyperedges are not read; give a set on each line"));
            }
            Tag::Open("node", attributes) => {
                let id = needed(&attributes, "id")?;
                self.network.node(file, &id, None)?;
                self.nodes.push(id);
            }
            Tag::Open("edge", attributes) => {
                let is_directed = attributes.get("directed").map_or(self.is_directed, |flag| flag == "true");
                self.edge = Some(([needed(&attributes, "source")?, needed(&attributes, "target")?], None, is_directed));
            }
            Tag::Open("data", attributes) => {
                self.datum = attributes.get("key").and_then(|key| self.keys.get(&*key)).cloned().unwrap_or_default();
            }
            Tag::Close(element @ ("data" | "NodeLabel"), text) => match (&mut self.edge, self.nodes.last()) {
                (Some(edge), _) if self.datum == "length" || (self.datum == "weight" && edge.1.is_none()) => {
                    edge.1 = Some(
                        text.parse()
                            .map_err(|_| xml::here(format!("the {} {} is not a number", self.datum, quoted(text))))?,
                    );
                }
                (None, Some(id)) if element == "NodeLabel" || is_among("label name", &self.datum) => {
                    self.network.node(file, id, Some(text.into()))?;
                }
                _ => {}
            },
            Tag::Close("node", _) => drop(self.nodes.pop()),
            Tag::Close("edge", _) => {
                if let Some(([from, to], weight, is_directed)) = self.edge.take() {
                    self.network.edge(file, [&from, &to], weight, !is_directed)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
