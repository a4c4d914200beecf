//! Makes a table of listed distances or of a network's. Each is checked here, so that every table is valid.

use std::sync::Arc;

use super::network::Network;
use super::table::{Demand, DistanceTable, Pairs};
use crate::model::validate::{AMOUNT, distinct_target_lists, edge_list, indices, number, numbers, row_of, same_length};
use crate::model::{Error, Service, limits};

impl DistanceTable {
    /// Of `distances[item][target]`, which is infinite where there is no way, and one weight a target.
    pub fn new(distances: Vec<Vec<f64>>, weights: Vec<f64>, service: Service) -> Result<Self, Error> {
        let mut pairs = Pairs::default();
        for (item, row) in distances.into_iter().enumerate() {
            same_length(&format!("objective.distances[{item}]"), row.len(), weights.len(), "weights")?;
            let (targets, row) = (0..).zip(row).filter(|pair| pair.1 != f64::INFINITY).unzip();
            pairs.serves.push(targets);
            pairs.distances.push(row);
        }
        Self::listed(pairs, Demand::new(weights, service))
    }

    /// An item's targets may be in any order.
    pub(crate) fn listed(Pairs { serves, distances }: Pairs, demand: Demand) -> Result<Self, Error> {
        let (targets, count) = (demand.weights.len(), distances.iter().map(|row| row.len() as u64).sum());
        limits::check_size("objective", distances.len() as u64, targets as u64, count)?;
        demand.check()?;
        if !serves.is_empty() {
            same_length("objective.serves", serves.len(), distances.len(), "items in distances")?;
            distinct_target_lists("serves", &serves, targets)?;
        }
        let (mut rows, mut serves, reach) = (Rows::for_demand(&demand), serves.into_iter(), demand.reach());
        for (item, row) in distances.into_iter().enumerate() {
            let list = serves.next();
            let length = list.as_ref().map_or((targets, "weights"), |list| (list.len(), "served"));
            row_of("distances", item, &row, length, AMOUNT)?;
            let list = list.unwrap_or_else(|| (0..targets as u32).collect());
            if list.is_sorted() && row.iter().all(|&distance| distance <= reach) {
                rows.push(&list, row);
                continue;
            }
            let mut pairs: Vec<_> = list.into_iter().zip(row).filter(|pair| pair.1 <= reach).collect();
            pairs.sort_unstable_by_key(|pair| pair.0);
            let (list, row): (Vec<_>, _) = pairs.into_iter().unzip();
            rows.push(&list, row);
        }
        rows.finish(None, demand)
    }

    /// `progress` hears how many items are done.
    pub(crate) fn along(network: Network, demand: Demand, progress: &mut dyn FnMut(usize)) -> Result<Self, Error> {
        let Network { nodes, edges, origins, destinations, .. } = &network;
        let (items, targets) = (origins.len() as u64, destinations.len() as u64);
        limits::check_size("objective", items, targets.max(*nodes as u64), edges.len() as u64)?;
        edge_list(edges, *nodes, AMOUNT)?;
        for (field, list) in [("origins", origins), ("destinations", destinations)] {
            indices(|| format!("objective.{field}"), list.iter().map(|&node| node as usize), *nodes, "nodes")?;
        }
        same_length("objective.weights", demand.weights.len(), destinations.len(), "destinations")?;
        demand.check()?;
        limits::check_paths(if demand.service.reach().is_none() { items * targets } else { 0 }, 0)?;
        let mut rows = Rows::for_demand(&demand);
        network.for_each_row(demand.reach(), &mut |targets, distances| {
            rows.push(targets, distances.to_vec());
            progress(rows.pairs.distances.len());
            limits::check_paths(rows.count, 0)
        })?;
        rows.finish(Some(Arc::new(network)), demand)
    }

    /// The same, where a target that no chosen item reaches counts as so far away.
    pub(crate) fn with_missing_distance(mut self, far: f64) -> Result<Self, Error> {
        self.demand.missing_distance = Some(far);
        self.checked()
    }

    fn checked(self) -> Result<Self, Error> {
        let (Demand { weights, service, missing_distance, .. }, far) = (&self.demand, self.far());
        missing_distance.map_or(Ok(()), |far| number(|| "objective.missing".into(), far, (self.longest, f64::MAX)))?;
        let mut nearest = vec![f64::INFINITY; weights.len()];
        for item in 0..self.item_count() {
            self.for_each_distance(item, |target, distance| nearest[target] = nearest[target].min(distance));
        }
        let benefits = weights.iter().zip(nearest).map(|(&weight, distance)| service.benefit(weight, distance, far));
        limits::check_scale(benefits.fold(0.0, f64::max)).map(|()| self)
    }
}

impl Demand {
    fn reach(&self) -> f64 {
        self.service.reach().unwrap_or(f64::INFINITY)
    }

    fn check(&self) -> Result<(), Error> {
        numbers(|| "objective.weights".into(), &self.weights, AMOUNT)?;
        self.service.validate()
    }
}

/// Pairs as they are gathered. Targets are listed only once an item lacks one.
struct Rows {
    pairs: Pairs,
    targets: usize,
    is_sparse: bool,
    count: u64,
}

impl Rows {
    fn for_demand(demand: &Demand) -> Self {
        let is_sparse = matches!(demand.service, Service::Within { .. });
        Self { pairs: Pairs::default(), targets: demand.weights.len(), is_sparse, count: 0 }
    }

    fn push(&mut self, targets: &[u32], distances: Vec<f64>) {
        self.is_sparse |= targets.len() < self.targets;
        if self.is_sparse {
            self.pairs.serves.resize_with(self.pairs.distances.len(), || (0..self.targets as u32).collect());
            self.pairs.serves.push(targets.to_vec());
        }
        self.count += targets.len() as u64;
        self.pairs.distances.push(distances);
    }

    fn finish(self, network: Option<Arc<Network>>, demand: Demand) -> Result<DistanceTable, Error> {
        let longest = self.pairs.distances.iter().flatten().copied().fold(0.0, f64::max);
        let missing_pairs = self.pairs.distances.len() as u64 * self.targets as u64 - self.count;
        DistanceTable { pairs: Arc::new(self.pairs), network, demand, longest, missing_pairs }.checked()
    }
}
