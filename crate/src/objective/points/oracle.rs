//! A site changes only the targets that it is nearer to than the set is, so a gain skips every box without one.

use std::sync::Arc;

use super::geometry::Geometry;
use crate::model::{Objective, Service};
use crate::objective::oracle::Oracle;
use crate::objective::{coverage, facility};

/// Up to here a table takes 12 MB at most, and its vector loops need no roots or arcs.
const MOST_PAIRS_LISTED: u64 = 1_000_000;
const WORK_PER_BOX: u64 = 5;
const WORK_PER_TARGET: u64 = 12;

impl Geometry {
    /// The oracle at the empty set.
    pub fn oracle(self: &Arc<Self>) -> Box<dyn Oracle> {
        if self.has_at_most(MOST_PAIRS_LISTED) { self.table_oracle() } else { Box::new(PointOracle::new(self.clone())) }
    }

    fn table_oracle(&self) -> Box<dyn Oracle> {
        let row = |item| {
            let mut pairs = Vec::new();
            self.for_each_pair(item, |target, benefit| pairs.push((target, benefit)));
            pairs.sort_unstable_by_key(|pair| pair.0);
            pairs.into_iter().unzip()
        };
        let (serves, benefits): (Vec<Vec<u32>>, _) = (0..self.sites.len()).map(row).unzip();
        let targets = self.weights.len();
        if let Service::Within { .. } = self.service {
            let mut weights = vec![0.0; targets];
            self.demand.ids.iter().zip(&self.weights).for_each(|(&target, &weight)| weights[target as usize] = weight);
            return coverage::oracle(&weights, &serves);
        }
        facility::oracle(&Objective::SparseFacility { targets, serves, benefits })
    }
}

#[derive(Clone)]
pub(super) struct PointOracle {
    geometry: Arc<Geometry>,
    /// By slot: the separation below which a site gives the target more.
    limits: Vec<f64>,
    /// By slot: what the target gets.
    benefits: Vec<f64>,
    /// By node: the largest limit in it.
    widest: Vec<f64>,
    /// The slots that additions changed, each with its old limit and benefit.
    saved_slots: Vec<(u32, f64, f64)>,
    /// The nodes that they entered, each with its old `widest`.
    saved_nodes: Vec<(u32, f64)>,
    /// For each added item: the lengths of those two before it, and the value after it.
    added: Vec<(usize, usize, f64)>,
    /// Of a gain at the empty set, where it is dearest.
    work: u64,
}

impl PointOracle {
    pub(super) fn new(geometry: Arc<Geometry>) -> Self {
        let (demand, sites) = (&geometry.demand, &geometry.sites);
        let sample = sites.iter().step_by(sites.len().div_ceil(16).max(1));
        let mut reached = 0;
        sample.clone().for_each(|site| demand.for_each_within(site, geometry.reach, |_, _| reached += 1));
        Self {
            limits: vec![geometry.reach; demand.ids.len()],
            benefits: vec![0.0; demand.ids.len()],
            widest: vec![geometry.reach; demand.nodes.len()],
            saved_slots: Vec::new(),
            saved_nodes: Vec::new(),
            added: Vec::new(),
            work: 40 * WORK_PER_BOX + WORK_PER_TARGET * reached / sample.count().max(1) as u64,
            geometry,
        }
    }
}

impl Oracle for PointOracle {
    fn item_count(&self) -> usize {
        self.geometry.sites.len()
    }

    fn value(&self) -> f64 {
        self.added.last().map_or(0.0, |&(.., value)| value)
    }

    fn gain(&mut self, item: usize) -> f64 {
        let geometry = &*self.geometry;
        let (tree, site, mut gain) = (&geometry.demand, &geometry.sites[item], 0.0);
        tree.walk(|node| {
            let is_close = tree.least_separation(node, site) < self.widest[node];
            for slot in if is_close { tree.own_slots(node) } else { 0..0 } {
                let separation = geometry.space.separation(site, &tree.positions[slot]);
                if separation < self.limits[slot] {
                    gain += (geometry.benefit_at(slot, separation) - self.benefits[slot]).max(0.0);
                }
            }
            is_close
        });
        gain
    }

    fn add(&mut self, item: usize) {
        let (before, marks) = (self.value(), (self.saved_slots.len(), self.saved_nodes.len()));
        let geometry = &*self.geometry;
        let (tree, site, mut gain) = (&geometry.demand, &geometry.sites[item], 0.0);
        tree.walk(|node| {
            if tree.least_separation(node, site) >= self.widest[node] {
                return false;
            }
            self.saved_nodes.push((node as u32, self.widest[node]));
            for slot in tree.own_slots(node) {
                let separation = geometry.space.separation(site, &tree.positions[slot]);
                if separation < self.limits[slot] {
                    let old = self.benefits[slot];
                    let new = geometry.benefit_at(slot, separation).max(old);
                    self.saved_slots.push((slot as u32, self.limits[slot], old));
                    let is_full = new >= geometry.benefit(geometry.weights[slot], 0.0);
                    (self.limits[slot], self.benefits[slot]) = (if is_full { 0.0 } else { separation }, new);
                    gain += new - old;
                }
            }
            true
        });
        for &(node, _) in self.saved_nodes[marks.1..].iter().rev() {
            self.widest[node as usize] = tree.largest_in(node as usize, &self.limits, &self.widest);
        }
        self.added.push((marks.0, marks.1, before + gain));
    }

    fn undo(&mut self) {
        let Some((slots, nodes, _)) = self.added.pop() else { return };
        for (slot, limit, benefit) in self.saved_slots.drain(slots..) {
            (self.limits[slot as usize], self.benefits[slot as usize]) = (limit, benefit);
        }
        self.saved_nodes.drain(nodes..).for_each(|(node, widest)| self.widest[node as usize] = widest);
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.geometry.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        self.work
    }
}
