//! A validated instance with its oracle and constraints, ready to be searched.

use std::sync::Arc;

use crate::constraint::{Kind, Room, Rules};
use crate::model::{Constraint, Edit, Error, Instance, Objective};
use crate::objective::features::{Index, Nearest};
use crate::objective::points::Geometry;
use crate::objective::serving::Serving;
use crate::objective::structure::Structure;
use crate::objective::{self, Oracle, Shape};
use crate::starter;

/// A problem that solvers can work on. Clones share their tables.
#[derive(Clone)]
pub struct Problem {
    instance: Option<Arc<Instance>>,
    oracle: Arc<dyn Oracle>,
    geometry: Option<Arc<Geometry>>,
    features: Option<Index>,
    serving: Option<Serving>,
    rules: Arc<Rules>,
    /// In rising order.
    existing: Arc<[usize]>,
    /// The existing items, then the others that every set has.
    required: Arc<[usize]>,
    /// For each item, whether it is neither required nor excluded.
    open: Arc<[bool]>,
}

impl Problem {
    /// Validates an instance. The error names the field at fault.
    pub fn new(mut instance: Instance) -> Result<Self, Error> {
        instance.validate()?;
        starter::only_coverage(&instance.objective);
        if let Some(index) = instance.objective.features().map(Index::new).transpose()? {
            instance.distance_offset = index.nearest.as_ref().and_then(|nearest| nearest.distance_offset());
            instance.restore_implied();
            return Self::from_parts(instance, index.structure().oracle()?.into(), (None, Some(index), None));
        }
        let geometry = instance.objective.points().map(Geometry::new).transpose()?.map(Arc::new);
        let plain = objective::structure(&instance.objective, geometry.as_ref());
        starter::leave_out_if(instance.planning.times.is_some() || instance.planning.capacities.is_some());
        let serving = Serving::of(&*plain, &instance.planning)?;
        let oracle = Serving::over(serving.as_ref(), plain).oracle()?;
        if let Some(geometry) = &geometry {
            instance.distance_offset = geometry.distance_offset();
            instance.restore_implied();
        }
        if let Some(table) = instance.objective.table() {
            instance.distance_offset = table.distance_offset();
        }
        Self::from_parts(instance, oracle.into(), (geometry, None, serving))
    }

    /// Reads and validates an instance file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::new(Instance::from_json(text)?)
    }

    /// A problem with an objective of your own. The oracle must be at the empty set.
    pub fn with_oracle(oracle: impl Oracle + 'static, constraints: &[Constraint]) -> Result<Self, Error> {
        let items = oracle.item_count();
        Constraint::validate_all(constraints, items)?;
        let rules = Arc::new(Rules::new(constraints, items, &[])?);
        Ok(Self {
            instance: None,
            oracle: Arc::new(oracle),
            geometry: None,
            features: None,
            serving: None,
            rules,
            existing: [].into(),
            required: [].into(),
            open: vec![true; items].into(),
        })
    }

    fn from_parts(
        instance: Instance,
        oracle: Arc<dyn Oracle>,
        (geometry, features, serving): (Option<Arc<Geometry>>, Option<Index>, Option<Serving>),
    ) -> Result<Self, Error> {
        let items = oracle.item_count();
        let mut existing = instance.planning.existing.clone();
        existing.sort_unstable();
        existing.dedup();
        let rules = Arc::new(Rules::new(&instance.constraints, items, &existing)?);
        let mut open = vec![true; items];
        let required: Arc<[usize]> = existing
            .iter()
            .chain(&instance.required)
            .copied()
            .filter(|&item| std::mem::take(&mut open[item]))
            .collect();
        instance.excluded.iter().for_each(|&item| open[item] = false);
        let mut room = Room::new(rules.clone());
        if let Some(&item) = required.iter().find(|&&item| !room.try_take(item)) {
            let label = instance.label(item);
            let cause = format!("the required items are over budget or over a limit: item {label} no longer fits");
            return Err(Error::input("required", cause));
        }
        let (instance, existing) = (Some(Arc::new(instance)), existing.into());
        Self { instance, oracle, geometry, features, serving, rules, existing, required, open: open.into() }
            .with_fitting_question()
    }

    fn with_fitting_question(self) -> Result<Self, Error> {
        let Some(Instance { planning, objective, .. }) = self.instance() else { return Ok(self) };
        let has_distances = || self.structure().is_some_and(|structure| structure.distances().is_some());
        if planning.center && !(self.distance_offset().is_some() && has_distances()) {
            return Err(Error::input("planning.center", "p-center needs distances, and no radius"));
        }
        if planning.cover.is_some() && self.demand().is_none() {
            let name = if self.distance_offset().is_some() { "p-median" } else { objective.type_name() };
            let cause = format!("{name} has no total demand to reach a share of; use coverage");
            return Err(Error::input("planning.cover", cause));
        }
        Ok(self)
    }

    /// The same objective under other constraints. The problem must come from an instance.
    pub fn edit(&self, edit: Edit) -> Result<Self, Error> {
        let no_instance = || Error::input("edit", "a problem with an oracle of your own has no instance to change");
        let mut instance = self.instance().ok_or_else(no_instance)?.clone();
        let service = |instance: &Instance| (instance.planning.times, instance.planning.capacities.clone());
        let before = service(&instance);
        instance.apply(edit);
        if service(&instance) != before {
            return Self::new(instance);
        }
        instance.validate()?;
        Self::from_parts(
            instance,
            self.oracle.clone(),
            (self.geometry.clone(), self.features.clone(), self.serving.clone()),
        )
    }

    /// The instance, unless the problem has an oracle of your own.
    pub fn instance(&self) -> Option<&Instance> {
        self.instance.as_deref()
    }

    /// How many items there are.
    pub fn item_count(&self) -> usize {
        self.open.len()
    }

    /// What solvers may assume of the objective.
    pub fn shape(&self) -> Shape {
        self.oracle.shape()
    }

    /// A fresh oracle at the empty set.
    pub fn oracle(&self) -> Box<dyn Oracle> {
        self.oracle.fork()
    }

    /// The value of distinct items, from the instance itself where that is possible.
    pub(crate) fn value(&self, items: &[usize]) -> f64 {
        if let Some(geometry) = self.geometry().filter(|_| self.serving.is_none()) {
            return geometry.value(items);
        }
        if let Some(nearest) = self.nearest() {
            return nearest.value(items);
        }
        let direct = |instance: &Instance| objective::direct_value(&instance.objective, items.iter().copied());
        self.instance().filter(|_| self.serving.is_none()).and_then(direct).unwrap_or_else(|| {
            let mut oracle = self.oracle();
            items.iter().for_each(|&item| oracle.add(item));
            oracle.value()
        })
    }

    /// For a problem posed in distances, their weighted sum. With no site chosen, no target has a distance.
    pub(crate) fn total_distance(&self, items: &[usize]) -> Option<f64> {
        let offset = self.instance()?.distance_offset.filter(|_| !items.is_empty())?;
        if let Some(nearest) = self.nearest() {
            return Some(nearest.total_distance(items));
        }
        if let Some(table) = self.instance()?.objective.table() {
            return Some(table.total_distance(items));
        }
        Some(self.geometry().map_or_else(|| offset - self.value(items), |geometry| geometry.total_distance(items)))
    }

    /// For a problem posed in distances, what a set's value and its total distance add up to. An offset that some value
    /// exceeds is not one of distances, and no bound on them follows from it.
    pub(crate) fn distance_offset(&self) -> Option<f64> {
        self.instance()?.distance_offset.filter(|&offset| self.ceiling() <= offset + 1e-9 * offset.abs())
    }

    /// The index of the points, if the objective is on points.
    pub(crate) fn geometry(&self) -> Option<&Arc<Geometry>> {
        starter::leave_out_if(self.geometry.is_some());
        self.geometry.as_ref()
    }

    /// The distances between rows of features, if each has a representative.
    pub(crate) fn nearest(&self) -> Option<&Nearest> {
        self.features()?.nearest.as_deref()
    }

    fn features(&self) -> Option<&Index> {
        starter::leave_out_if(self.features.is_some());
        self.features.as_ref()
    }

    /// For rows of features: the new items of a feasible set in greedy order after the required ones, and their gains.
    pub(crate) fn ranking(&self, set: &[usize]) -> Option<(Vec<usize>, Vec<f64>)> {
        let open: Vec<_> = set.iter().copied().filter(|&item| self.is_open(item)).collect();
        let ranking = self.features()?.ranking(self.oracle(), &self.required, &open);
        Some(ranking.into_iter().skip(self.existing.len()).unzip())
    }

    /// What `auto` may assume beyond the oracle.
    pub(crate) fn structure(&self) -> Option<Box<dyn Structure + '_>> {
        if let Some(index) = self.features() {
            return Some(index.structure());
        }
        Some(Serving::over(self.serving.as_ref(), objective::structure(&self.instance()?.objective, self.geometry())))
    }

    /// Under capacities, who serves how much of whom, as (item, target, amount): a maximum flow from these distinct items
    /// that starts from the nearest pairs.
    pub(crate) fn flows(
        &self,
        items: &[usize],
        distance: &dyn Fn(usize, usize) -> f64,
    ) -> Option<Vec<(usize, usize, f64)>> {
        let Some(Serving::Capacitated(capacitated)) = &self.serving else { return None };
        Some(capacitated.flows(items, distance))
    }

    pub(crate) fn ceiling(&self) -> f64 {
        self.oracle.ceiling()
    }

    pub(crate) fn rules(&self) -> &Arc<Rules> {
        &self.rules
    }

    /// The total weight of the targets, if a value is a part of that.
    pub(crate) fn demand(&self) -> Option<f64> {
        self.structure().filter(|_| self.distance_offset().is_none())?.demand()
    }

    /// Whether the question is the most value, and neither a cover nor p-center.
    pub(crate) fn asks_for_most(&self) -> bool {
        self.instance().is_none_or(|instance| instance.planning.cover.is_none() && !instance.planning.center)
    }

    pub(crate) fn existing(&self) -> &[usize] {
        &self.existing
    }

    /// The existing items that these distinct items lack, and then these.
    pub(crate) fn with_existing(&self, items: &[usize]) -> Result<Vec<usize>, Error> {
        let chosen = self.membership(items)?;
        Ok(self.existing.iter().filter(|&&item| !chosen[item]).chain(items).copied().collect())
    }

    pub(crate) fn new_items(&self, set: &[usize]) -> Vec<usize> {
        set.iter().copied().filter(|item| self.existing.binary_search(item).is_err()).collect()
    }

    /// Whether distinct items meet every constraint, have every required item and no excluded one.
    pub(crate) fn is_feasible(&self, set: &[usize]) -> bool {
        let (mut room, mut settled) = (Room::new(self.rules.clone()), set.iter().filter(|&&item| !self.open[item]));
        settled.clone().count() == self.required.len()
            && settled.all(|item| self.required.contains(item))
            && set.iter().all(|&item| room.try_take(item))
    }

    /// The same, with the costs of a cover as its first knapsack.
    pub(crate) fn with_costs_first(&self) -> Self {
        Self { rules: Arc::new(self.rules.with_costs_first(&self.existing)), ..self.clone() }
    }

    /// The same, with so many units in its first knapsack. The required items must fit.
    pub(crate) fn with_capacity(&self, units: u128) -> Self {
        let mut rules = Rules::clone(&self.rules);
        rules.knapsacks[0].capacity = units;
        Self { rules: Arc::new(rules), ..self.clone() }
    }

    /// The same, with more items required, which must be open and fit, and more excluded.
    pub(crate) fn narrowed(&self, required: &[usize], excluded: &[usize]) -> Self {
        let mut open = self.open.to_vec();
        required.iter().chain(excluded).for_each(|&item| open[item] = false);
        Self { required: [&self.required, required].concat().into(), open: open.into(), ..self.clone() }
    }

    /// The rules of this problem, on how many of some targets are covered.
    pub(crate) fn with_coverage(&self, covers: Vec<Vec<u32>>, targets: usize) -> Self {
        let instance = Instance::new(Objective::Coverage { weights: vec![1.0; targets], covers }, Vec::new());
        let oracle = objective::structure(&instance.objective, None).oracle().expect("coverage always has an oracle");
        Self {
            instance: Some(Arc::new(instance)),
            oracle: oracle.into(),
            geometry: None,
            features: None,
            ..self.clone()
        }
    }

    /// The required items, and then each of these that is open and still fits.
    pub(crate) fn fitting(&self, items: &[usize]) -> Vec<usize> {
        let (mut room, mut is_open) = (Room::new(self.rules.clone()), self.open.to_vec());
        self.required.iter().for_each(|&item| room.take(item));
        let taken = items.iter().filter(|&&item| std::mem::take(&mut is_open[item]) && room.try_take(item));
        self.required.iter().chain(taken).copied().collect()
    }

    /// The items that are not excluded.
    pub(crate) fn available(&self) -> Vec<usize> {
        (0..self.item_count()).filter(|&item| !self.is_excluded(item)).collect()
    }

    /// The existing and the required items, each once.
    pub(crate) fn required(&self) -> &[usize] {
        &self.required
    }

    /// Whether the item is neither required nor excluded.
    pub(crate) fn is_open(&self, item: usize) -> bool {
        self.open[item]
    }

    pub(crate) fn is_excluded(&self, item: usize) -> bool {
        !self.open[item] && !self.required.contains(&item)
    }

    pub(crate) fn spent(&self, items: &[usize]) -> Vec<f64> {
        let budgets = self.rules.knapsacks.iter().filter(|knapsack| knapsack.kind == Kind::Budget);
        let mut written =
            self.instance().into_iter().flat_map(|instance| &instance.constraints).filter_map(|constraint| {
                if let Constraint::Knapsack { costs, .. } = constraint { Some(costs) } else { None }
            });
        let total = |knapsack: &crate::constraint::Knapsack| {
            let units = items.iter().fold(0u128, |sum, &item| sum.saturating_add(knapsack.units[item]));
            match written.next() {
                // Units do not record by how much a cost is over the budget.
                Some(costs) if units > knapsack.capacity => {
                    self.new_items(items).iter().map(|&item| costs[item].to_f64()).sum()
                }
                _ => knapsack.amount(units).to_f64(),
            }
        };
        budgets.map(total).collect()
    }

    pub(crate) fn membership(&self, items: &[usize]) -> Result<Vec<bool>, Error> {
        let mut chosen = vec![false; self.item_count()];
        for &item in items {
            match chosen.get_mut(item) {
                None => return Err(Error::input("items", format!("index {item} is out of range"))),
                Some(true) => return Err(Error::input("items", format!("item {item} is listed twice"))),
                Some(slot) => *slot = true,
            }
        }
        Ok(chosen)
    }
}

impl std::fmt::Debug for Problem {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Problem").field("items", &self.item_count()).finish_non_exhaustive()
    }
}
