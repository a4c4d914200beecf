//! What each target gets from a set of items, and from which.

use std::collections::HashMap;

use serde::Serialize;

use crate::model::{DistanceTable, Error, Instance, Metric, Objective, Picture, Points};
use crate::objective::features::Nearest;
use crate::objective::points::Geometry;
use crate::objective::{Cascade, Oracle};
use crate::problem::Problem;
use crate::starter;

/// In a large cascade, the reach of single items is taken from as many samples as this many visits allow. What the
/// set reaches together always comes from all.
const CASCADE_VISITS: usize = 3_000_000;

/// How a set serves the targets. In a cut or cascade the targets are the nodes.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Served {
    /// For each target, its part of the set's value.
    pub got: Vec<f64>,
    /// For each target, the most that it could get.
    pub most: Vec<f64>,
    /// For each target, the place in the set of the item that gives it most.
    pub by: Vec<Option<usize>>,
    /// For each item of the set, how many targets name it in `by`.
    pub counts: Vec<usize>,
    /// Each target's distance from the nearest item of the set, if there are distances. It is infinite if none is known.
    pub distances: Vec<f64>,
    /// In backup coverage, how many items reach each target.
    #[serde(skip)]
    pub in_reach: Vec<usize>,
    /// Under capacities, who serves how much, by target.
    #[serde(skip)]
    pub parts: Option<Vec<Part>>,
}

#[derive(Debug)]
pub(crate) struct Part {
    pub target: usize,
    pub item: usize,
    pub amount: f64,
    pub distance: Option<f64>,
}

impl Served {
    /// A target that is split counts as served by the item with its largest part.
    fn share_out(&mut self, flows: Vec<(usize, usize, f64)>, instance: &Instance, items: &[usize]) {
        let part = |(item, target, amount)| Part { target, item, amount, distance: instance.distance(item, target) };
        let mut parts: Vec<_> = flows.into_iter().map(part).filter(|part| part.amount > 0.0).collect();
        parts.sort_by(|one, other| one.target.cmp(&other.target).then(other.amount.total_cmp(&one.amount)));
        // What weighs nothing needs no capacity.
        self.by.iter_mut().zip(&self.most).filter(|(_, weight)| **weight > 0.0).for_each(|(place, _)| *place = None);
        self.got.fill(0.0);
        let places: HashMap<_, _> = items.iter().copied().zip(0..).collect();
        for part in &parts {
            self.got[part.target] += part.amount;
            self.by[part.target].get_or_insert(places[&part.item]);
        }
        self.parts = Some(parts);
    }

    /// Keeps every `stride`th target. The counts stay those of all.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn thinned(self, stride: usize) -> Self {
        fn thin<T>(list: Vec<T>, stride: usize) -> Vec<T> {
            list.into_iter().step_by(stride.max(1)).collect()
        }
        let [got, most, distances] = [self.got, self.most, self.distances].map(|list| thin(list, stride));
        Self { got, most, distances, by: thin(self.by, stride), ..self }
    }
}

/// What each item would give each target on its own.
pub(super) struct Pairs<'a> {
    objective: &'a Objective,
    geometry: Option<&'a Geometry>,
    nearest: Option<&'a Nearest>,
    /// In a cut, the ties of the items asked about.
    ties: HashMap<usize, Vec<(u32, f64)>>,
    /// With its number of samples.
    cascade: Option<(Cascade, usize)>,
    visits_each: usize,
}

impl<'a> Pairs<'a> {
    /// Refuses items that the instance does not have.
    pub(super) fn new(problem: &'a Problem, items: &[usize]) -> Result<Self, Error> {
        let objective = &instance_of(problem)?.objective;
        starter::only_coverage(objective);
        check_items(objective, items)?;
        let cascade = match objective {
            Objective::Cascade { samples, .. } => Some((Cascade::new(objective)?, *samples)),
            _ => None,
        };
        let mut ties: HashMap<_, _> = items.iter().map(|&item| (item, Vec::new())).collect();
        objective.for_each_edge(|from, to, weight| {
            for (end, other) in [(from, to), (to, from)] {
                ties.entry(end as usize).and_modify(|ties| ties.push((other, weight)));
            }
        });
        let geometry = problem.geometry().map(|geometry| &**geometry);
        Ok(Self {
            objective,
            geometry,
            nearest: problem.nearest(),
            ties,
            cascade,
            visits_each: CASCADE_VISITS / items.len().max(1),
        })
    }

    /// Visits each of the item's targets once.
    pub(super) fn for_each(&mut self, item: usize, mut visit: impl FnMut(usize, f64)) {
        let mut row = Vec::new();
        if let Some((cascade, samples)) = &mut self.cascade {
            let (mut reached, mut used) = (Vec::new(), 0);
            while used < *samples && reached.len() <= self.visits_each {
                cascade.for_each_reached(item, used, |node| reached.push(node));
                used += 1;
            }
            reached.sort_unstable();
            row.extend(reached.chunk_by(u32::eq).map(|run| (run[0], run.len() as f64 / used as f64)));
        } else if let Some(geometry) = self.geometry {
            geometry.for_each_pair(item, |target, amount| row.push((target, amount)));
        } else if let Some(nearest) = self.nearest {
            nearest.for_each_pair(item, |target, amount| row.push((target, amount)));
        } else if is_cut(self.objective) {
            row.clone_from(&self.ties[&item]);
        } else {
            self.objective.for_each_pair(item, |target, amount| row.push((target, amount)));
            row.sort_by_key(|pair| pair.0);
            row.dedup_by_key(|pair| pair.0);
        }
        row.into_iter().for_each(|(target, amount)| visit(target as usize, amount));
    }

    fn together(&self, items: &[usize]) -> Vec<f64> {
        let mut got = vec![0.0; self.objective.target_count()];
        if let Some((cascade, samples)) = &self.cascade {
            let mut cascade = cascade.clone();
            for &item in items {
                (0..*samples)
                    .for_each(|sample| cascade.for_each_reached(item, sample, |node| got[node as usize] += 1.0));
                cascade.add(item);
            }
            got.iter_mut().for_each(|count| *count /= *samples as f64);
        } else if is_cut(self.objective) {
            items.iter().flat_map(|item| &self.ties[item]).for_each(|&(other, tie)| got[other as usize] += tie);
            items.iter().for_each(|&item| got[item] = 0.0);
        }
        self.objective.target_values(items.iter().copied()).unwrap_or(got)
    }

    fn most(&self) -> Vec<f64> {
        let objective = self.objective;
        match objective {
            Objective::Coverage { weights, .. } => weights.clone(),
            Objective::Facility { .. } | Objective::SparseFacility { .. } => {
                objective.target_values(0..objective.item_count()).unwrap_or_default()
            }
            Objective::Cut { .. } | Objective::SparseCut { .. } => {
                let mut degrees = vec![0.0; objective.item_count()];
                objective
                    .for_each_edge(|from, to, tie| [from, to].iter().for_each(|&end| degrees[end as usize] += tie));
                degrees
            }
            _ => vec![1.0; objective.target_count()],
        }
    }
}

pub(super) fn check_items(objective: &Objective, items: &[usize]) -> Result<(), Error> {
    match items.iter().find(|&&item| item >= objective.item_count()) {
        Some(item) => Err(Error::input("items", format!("index {item} is out of range"))),
        None => Ok(()),
    }
}

fn is_cut(objective: &Objective) -> bool {
    objective.type_name() == "cut"
}

pub(super) fn instance_of(problem: &Problem) -> Result<&Instance, Error> {
    problem.instance().ok_or_else(|| Error::input("problem", "one with an oracle of your own has nothing to draw"))
}

impl Problem {
    /// How these distinct items serve the targets. A regression has no such parts, and nothing is served.
    pub(crate) fn served(&self, items: &[usize]) -> Result<Served, Error> {
        let mut pairs = Pairs::new(self, items)?;
        let instance = instance_of(self)?;
        let mut served =
            self.served_by_nearest(instance, items).unwrap_or_else(|| pairs.served_by_best(instance, items));
        if let Some(times) = instance.planning.times {
            served.in_reach = vec![0; served.got.len()];
            items.iter().for_each(|&item| pairs.for_each(item, |target, _| served.in_reach[target] += 1));
            let shares = served.in_reach.iter().map(|&count| count.min(times) as f64 / times as f64);
            served.got.iter_mut().zip(shares).for_each(|(got, share)| *got *= share);
        }
        if let Some(flows) = self.flows(items, &|item, target| instance.distance(item, target).unwrap_or(0.0)) {
            served.share_out(flows, instance, items);
        }
        served.counts = vec![0; items.len()];
        served.by.iter().flatten().for_each(|&place| served.counts[place] += 1);
        Ok(served)
    }

    fn served_by_nearest(&self, instance: &Instance, items: &[usize]) -> Option<Served> {
        if let Some(nearest) = self.nearest() {
            return Some(served_by_rows(nearest, items));
        }
        let (structure, objective) = (self.structure()?, &instance.objective);
        let (distances, service) = (structure.distances()?, objective.service()?);
        let (weights, nearest) = (distances.weights(), distances.nearest(items));
        let far = objective.table().map_or_else(|| distances.longest(), DistanceTable::far);
        let places: HashMap<_, _> = items.iter().copied().zip(0..).collect();
        let mut served = Served { got: vec![0.0; weights.len()], by: vec![None; weights.len()], ..Served::default() };
        for (target, (item, distance)) in
            nearest.iter().enumerate().filter_map(|(target, pair)| Some((target, (*pair)?)))
        {
            if service.reach().is_none_or(|reach| distance <= reach) {
                (served.got[target], served.by[target]) =
                    (service.benefit(weights[target], distance, far), Some(places[&item]));
            }
        }
        served.most = weights.iter().map(|&weight| service.benefit(weight, 0.0, far)).collect();
        if !items.is_empty() {
            served.distances = nearest.iter().map(|pair| pair.map_or(f64::INFINITY, |pair| pair.1)).collect();
        }
        Some(served)
    }
}

fn served_by_rows(nearest: &Nearest, items: &[usize]) -> Served {
    let (assignment, mut places) = (nearest.assignment(items), vec![None; nearest.len()]);
    items.iter().enumerate().for_each(|(place, &item)| places[item] = Some(place));
    let (mut got, mut by) = (vec![0.0; nearest.len()], vec![None; nearest.len()]);
    for (row, &(item, distance)) in assignment.nearest.iter().enumerate() {
        (got[row], by[row]) = (nearest.benefit(distance), places[item]);
    }
    let distances = assignment.nearest.iter().map(|&(_, distance)| distance).collect();
    Served { got, most: vec![nearest.far; nearest.len()], by, distances, ..Served::default() }
}

impl Pairs<'_> {
    fn served_by_best(&mut self, instance: &Instance, items: &[usize]) -> Served {
        let (got, most) = (self.together(items), self.most());
        // A covered target of weight 0 is still covered, and the farthest customer of a p-median still served.
        let zero_counts =
            matches!(instance.objective, Objective::Coverage { .. }) || instance.distance_offset.is_some();
        let mut best = vec![None; got.len()];
        for (place, &item) in items.iter().enumerate() {
            self.for_each(item, |target, amount| {
                let claim = (amount, instance.nearness(item, target));
                if (amount > 0.0 || zero_counts) && best[target].is_none_or(|(held, _)| claim > held) {
                    best[target] = Some((claim, place));
                }
            });
        }
        let mut by: Vec<_> = best.into_iter().map(|entry| entry.map(|(_, place)| place)).collect();
        if is_cut(&instance.objective) {
            items.iter().for_each(|&item| by[item] = None);
        }
        Served { got, most, by, ..Served::default() }
    }
}

impl Instance {
    fn distance(&self, item: usize, target: usize) -> Option<f64> {
        let between = |points: &Points| {
            let space = points.space();
            space.distance_at(
                space.separation(&space.position(&points.sites[item]), &space.position(&points.demand[target])),
            )
        };
        self.objective.points().map(between).or(self.objective.table().map(|table| table.distance(item, target)))
    }

    /// Among items that give a target the same, a picture reads best if the nearest has it.
    fn nearness(&self, item: usize, target: usize) -> f64 {
        let Some(Picture::Map { metric, sites, demand, .. }) = &self.picture else {
            return f64::from(item == target && matches!(self.picture, Some(Picture::Network { .. })));
        };
        let ([x, y], [to_x, to_y]) = (sites[item], demand[target]);
        match metric {
            Metric::Euclidean | Metric::SquaredEuclidean | Metric::Cosine => -(x - to_x).hypot(y - to_y),
            Metric::Manhattan => -(x - to_x).abs() - (y - to_y).abs(),
            // The cosine of the angle between them.
            Metric::GreatCircle => {
                let [y, to_y, across] = [y, to_y, x - to_x].map(f64::to_radians);
                y.sin() * to_y.sin() + y.cos() * to_y.cos() * across.cos()
            }
        }
    }
}
