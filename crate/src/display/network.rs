//! The links of a network: all of them, or those round a few nodes where all would be too many to draw.

use serde::Serialize;

use super::served::check_items;
use crate::model::{Error, Instance, Objective, Picture};

/// Part of a network.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Surroundings {
    /// The nodes asked for, in their order, and then neighbours of theirs.
    pub nodes: Vec<usize>,
    /// The links that touch a node asked for, by places in `nodes`.
    pub edges: Vec<(usize, usize)>,
}

impl Instance {
    /// Tells whether there is a network.
    fn for_each_link(&self, mut visit: impl FnMut(u32, u32)) -> bool {
        match (&self.objective, &self.picture) {
            (Objective::Cascade { edges, .. }, _) => edges.iter().for_each(|edge| visit(edge.0, edge.1)),
            (Objective::Cut { .. } | Objective::SparseCut { .. }, _) => {
                self.objective.for_each_edge(|from, to, _| visit(from, to));
            }
            (_, Some(Picture::Network { edges, .. })) => edges.iter().for_each(|edge| visit(edge.0, edge.1)),
            _ => return false,
        }
        true
    }

    /// The edges of a network, unless there are more than `most`.
    pub(crate) fn links(&self, most: usize) -> Option<Vec<(u32, u32)>> {
        let mut links = Vec::new();
        let is_network = self.for_each_link(|from, to| links.extend((links.len() <= most).then_some((from, to))));
        (is_network && links.len() <= most).then_some(links)
    }

    /// These distinct items and their neighbours, up to `most` nodes in all, shared evenly among them.
    pub(crate) fn surroundings(&self, items: &[usize], most: usize) -> Result<Option<Surroundings>, Error> {
        check_items(&self.objective, items)?;
        let mut places = vec![None; self.objective.item_count()];
        items.iter().enumerate().for_each(|(place, &item)| places[item] = Some(place));
        let mut neighbours = vec![Vec::new(); items.len()];
        let is_network = self.for_each_link(|from, to| {
            for (end, other) in [(from, to), (to, from)] {
                places[end as usize].into_iter().for_each(|place| neighbours[place].push(other as usize));
            }
        });
        let mut nodes = items.to_vec();
        let rounds = neighbours.iter().map(Vec::len).max().unwrap_or(0);
        for &node in (0..rounds).flat_map(|round| neighbours.iter().filter_map(move |list| list.get(round))) {
            if nodes.len() < most && places[node].is_none() {
                places[node] = Some(nodes.len());
                nodes.push(node);
            }
        }
        let mut edges = Vec::new();
        self.for_each_link(|from, to| {
            let ends = places[from as usize].zip(places[to as usize]);
            edges.extend(ends.filter(|&(from, to)| from != to && from.min(to) < items.len()));
        });
        Ok(is_network.then_some(Surroundings { nodes, edges }))
    }
}
