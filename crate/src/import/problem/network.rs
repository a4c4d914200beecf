//! Gathers a graph from a format that names its nodes, and may mix edges with arcs.

use super::graph::{self, Direction, Graph};
use super::links::Links;
use crate::import::labels::{Labels, distinct};
use crate::import::reading::{Read, Reading};
use crate::import::text::counted;
use crate::model::limits;

#[derive(Default)]
pub struct Network {
    ids: Labels,
    /// By node; it may stop short.
    labels: Vec<Option<String>>,
    edges: Links,
    has_numbers: bool,
    has_arcs: bool,
    /// How many edges have no number.
    bare: usize,
    /// The edges that go both ways, in the other direction.
    reversed: Links,
}

impl Network {
    pub fn node(&mut self, file: &str, id: &str, label: Option<String>) -> Read<()> {
        let node = self.number(file, id)?;
        if let Some(label) = label.filter(|label| !label.is_empty()) {
            self.labels.resize(self.labels.len().max(node + 1), None);
            self.labels[node] = Some(label);
        }
        Ok(())
    }

    fn number(&mut self, file: &str, id: &str) -> Read<usize> {
        let node = self.ids.number(id);
        limits::check_size(file, node as u64 + 1, 0, 0)?;
        Ok(node)
    }

    pub fn edge(&mut self, file: &str, [from, to]: [&str; 2], number: Option<f64>, goes_both_ways: bool) -> Read<()> {
        self.bare += usize::from(number.is_none());
        let (from, to, number) = (self.number(file, from)?, self.number(file, to)?, number.unwrap_or(1.0));
        // Programs write a plain graph with a 1 on every edge, which is no probability.
        self.has_numbers |= number != 1.0;
        self.has_arcs |= !goes_both_ways;
        if goes_both_ways && from != to {
            self.reversed.push(file, to, from, number)?;
        }
        Ok(self.edges.push(file, from, to, number)?)
    }

    pub fn finish(mut self, reading: &mut Reading) -> Graph {
        if self.has_numbers && self.bare > 0 && graph::has_lengths(reading) {
            reading.caveat(format!("An edge with no length is 1 long: {}.", counted(self.bare, "edge")));
        }
        let ids = self.ids.into_list(reading);
        self.labels.resize(ids.len(), None);
        let names = self.labels.into_iter().zip(&ids).map(|(label, id)| label.unwrap_or_else(|| id.clone())).collect();
        if self.has_arcs {
            self.edges.append(self.reversed);
        }
        Graph {
            nodes: distinct(reading, names, &|node| ids[node].clone()),
            edges: self.edges,
            has_numbers: self.has_numbers,
            direction: if self.has_arcs { Direction::Directed } else { Direction::Symmetric },
            weights: None,
        }
    }
}
