//! A distance for each pair of an item and a target that it can serve.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::network::Network;
use crate::model::Service;

/// By default, a target that nothing reaches counts as this many times the longest distance. More would cost the proof
/// its precision.
const MISSING_DISTANCE_FACTOR: f64 = 10.0;

/// Demand that is served by the nearest chosen item, at distances that are given. Clones share them.
///
/// ```
/// use submax::{DistanceTable, Instance, Objective, Problem, Service};
///
/// let minutes = vec![vec![4.0, 9.0, 30.0], vec![12.0, f64::INFINITY, 5.0]];
/// let table = DistanceTable::new(minutes, vec![100.0, 20.0, 3.0], Service::Within { radius: 10.0 })?;
/// let problem = Problem::new(Instance::new(Objective::Distances(table), Vec::new()))?;
/// assert_eq!(problem.describe(&[0])?.value, 120.0);
/// # Ok::<(), submax::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct DistanceTable {
    /// None is past the service's reach.
    pub(crate) pairs: Arc<Pairs>,
    /// If the distances are its shortest paths, a file holds it in their place.
    pub(crate) network: Option<Arc<Network>>,
    pub(crate) demand: Demand,
    pub(crate) longest: f64,
    /// How many pairs have no distance.
    pub(crate) missing_pairs: u64,
}

/// What the targets weigh, and what they get at a distance.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Demand {
    pub weights: Vec<f64>,
    pub service: Service,
    /// The name of the distances' unit, where it is known.
    pub units: Option<String>,
    /// In a median that lacks some pairs, how far a target counts that no chosen item reaches.
    pub missing_distance: Option<f64>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Pairs {
    /// For each item, its targets in rising order. It is empty if every item has every target, except in coverage.
    pub serves: Vec<Vec<u32>>,
    /// For each item, one distance a target.
    pub distances: Vec<Vec<f64>>,
}

impl Demand {
    pub(crate) fn new(weights: Vec<f64>, service: Service) -> Self {
        Self { weights, service, units: None, missing_distance: None }
    }
}

impl DistanceTable {
    pub(crate) fn item_count(&self) -> usize {
        self.pairs.distances.len()
    }

    pub(crate) fn pair_count(&self) -> usize {
        self.pairs.distances.iter().map(Vec::len).sum()
    }

    pub(crate) fn is_coverage(&self) -> bool {
        matches!(self.demand.service, Service::Within { .. })
    }

    pub(crate) fn type_name(&self) -> &'static str {
        if self.is_coverage() { "coverage" } else { "facility" }
    }

    /// What a median's benefits are measured from.
    pub(crate) fn far(&self) -> f64 {
        let default = if self.longest > 0.0 { MISSING_DISTANCE_FACTOR * self.longest } else { 1.0 };
        if self.missing_pairs == 0 { self.longest } else { self.demand.missing_distance.unwrap_or(default) }
    }

    /// Visits an item's targets in rising order, with their distances.
    #[inline]
    pub(crate) fn for_each_distance(&self, item: usize, mut visit: impl FnMut(usize, f64)) {
        let distances = self.pairs.distances[item].iter();
        match self.pairs.serves.get(item) {
            Some(targets) => targets.iter().zip(distances).for_each(|(&target, &far)| visit(target as usize, far)),
            None => distances.enumerate().for_each(|(target, &far)| visit(target, far)),
        }
    }

    /// Infinite for a pair that has none.
    pub(crate) fn distance(&self, item: usize, target: usize) -> f64 {
        let place = self.pairs.serves.get(item).map_or(Ok(target), |targets| targets.binary_search(&(target as u32)));
        place.map_or(f64::INFINITY, |place| self.pairs.distances[item][place])
    }
}

/// Fields that have their default are left out.
impl Serialize for DistanceTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut map, demand) = (serializer.serialize_map(None)?, &self.demand);
        map.serialize_entry("type", self.type_name())?;
        if let Service::Decay { shape, .. } = demand.service {
            map.serialize_entry("decay", &shape)?;
        }
        demand.service.radius().map_or(Ok(()), |radius| map.serialize_entry("radius", &radius))?;
        demand.units.as_ref().map_or(Ok(()), |units| map.serialize_entry("units", units))?;
        demand.missing_distance.map_or(Ok(()), |far| map.serialize_entry("missing", &far))?;
        map.serialize_entry("weights", &demand.weights)?;
        let Some(network) = &self.network else {
            if !self.pairs.serves.is_empty() {
                map.serialize_entry("serves", &self.pairs.serves)?;
            }
            map.serialize_entry("distances", &self.pairs.distances)?;
            return map.end();
        };
        map.serialize_entry("nodes", &network.nodes)?;
        if network.directed {
            map.serialize_entry("directed", &true)?;
        }
        for (field, nodes) in [("origins", &network.origins), ("destinations", &network.destinations)] {
            if !nodes.iter().copied().eq(0..network.nodes as u32) {
                map.serialize_entry(field, nodes)?;
            }
        }
        map.serialize_entry("edges", &network.edges)?;
        map.end()
    }
}
