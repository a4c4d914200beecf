//! Sets by their members: a coverage problem, or a network's adjacency lists.

use super::draft::Draft;
use super::extras::Extras;
use super::goal::{COVERAGE, Goal};
use super::graph::{self, Direction, Graph};
use super::links::Links;
use super::network::Network;
use crate::import::labels::Labels;
use crate::import::reading::{Read, Reading};
use crate::model::limits;

#[derive(Default)]
pub struct Sets {
    names: Labels,
    members: Labels,
    links: Links,
}

impl Sets {
    /// Starts a set, or goes on with one of the same name.
    pub fn open(&mut self, file: &str, name: &str) -> Read<usize> {
        let set = self.names.number(name);
        limits::check_size(file, set as u64 + 1, 0, 0)?;
        Ok(set)
    }

    pub fn add(&mut self, file: &str, set: usize, member: &str) -> Read<()> {
        Ok(self.links.push(file, set, self.members.number(member), 1.0)?)
    }

    pub fn pose(self, reading: &mut Reading, file: &str, extras: &mut Extras) -> Read<Draft> {
        let (names, members) = (self.names.into_list(reading), self.members.into_list(reading));
        if reading.given("kind") == Some("network") || graph::is_wanted(reading) {
            let mut network = Network::default();
            names.iter().try_for_each(|name| network.node(file, name, None))?;
            for (set, member, _) in self.links.pairs() {
                network.edge(file, [&names[set], &members[member]], None, false)?;
            }
            return Graph { direction: Direction::Unstated, ..network.finish(reading) }.pose(reading, extras);
        }
        let known: std::collections::HashSet<_> = names.iter().collect();
        let are_sets = 10 * members.iter().filter(|member| known.contains(member)).count() >= 8 * members.len().max(1);
        // Numbered sets of numbered members share numbers by chance, and then some set has its own.
        let has_itself = || self.links.pairs().any(|(set, member, _)| names[set] == members[member]);
        if are_sets && reading.given("kind").or(reading.given("objective")).is_none() && !has_itself() {
            return Err(graph::ask_if_network(file, "sets"));
        }
        reading.choice("objective", &[COVERAGE], COVERAGE.0)?;
        let weights = extras.weights(reading, &members, None)?;
        self.links.pose(reading, Goal::Cover, (names, members), weights)
    }
}
