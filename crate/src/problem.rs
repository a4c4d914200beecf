//! A validated instance with its oracle and constraints, ready to be searched.

use std::sync::Arc;

use serde::Serialize;

use crate::constraint::{Kind, Room, Rules};
use crate::model::{Constraint, Edit, Error, Instance};
use crate::objective::points::Geometry;
use crate::objective::structure::Structure;
use crate::objective::{self, Oracle, Shape};

/// A problem that solvers can work on. Clones share their tables.
#[derive(Clone)]
pub struct Problem {
    instance: Option<Arc<Instance>>,
    oracle: Arc<dyn Oracle>,
    geometry: Option<Arc<Geometry>>,
    rules: Arc<Rules>,
    required: Arc<[usize]>,
    /// For each item, whether it is neither required nor excluded.
    open: Arc<[bool]>,
}

/// A set of items, evaluated.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Selection {
    /// The set's value.
    pub value: f64,
    /// Whether it meets every constraint, has every required item and no excluded one.
    pub feasible: bool,
    /// What it spends of each budget.
    pub spent: Vec<f64>,
    /// The items, in the order given.
    pub items: Vec<ChosenItem>,
}

/// One item of a [`Selection`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChosenItem {
    /// Its index.
    pub item: usize,
    /// Its label, or else its index.
    pub label: String,
    /// Its cost in each budget.
    pub costs: Vec<f64>,
    /// What it adds to the items before it.
    pub gain: f64,
    /// For a problem posed in distances, the total with it and the items before it.
    #[serde(rename = "totalDistance", skip_serializing_if = "Option::is_none")]
    pub total_distance: Option<f64>,
}

/// What one more item would bring to a set.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Offer {
    /// Its index.
    pub item: usize,
    /// What it would add.
    pub gain: f64,
    /// Its cost in each budget.
    pub costs: Vec<f64>,
    /// Whether the constraints leave room for it, and it is not excluded.
    pub fits: bool,
}

impl Problem {
    /// Validates an instance. The error names the field at fault.
    pub fn new(mut instance: Instance) -> Result<Self, Error> {
        instance.validate()?;
        let geometry = instance.objective.points().map(Geometry::new).transpose()?.map(Arc::new);
        let oracle = objective::structure(&instance.objective, geometry.as_ref()).oracle()?;
        if let Some(geometry) = &geometry {
            instance.distance_offset = geometry.distance_offset();
            instance.restore_implied();
        }
        Self::from_parts(instance, oracle.into(), geometry)
    }

    /// Reads and validates an instance file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::new(Instance::from_json(text)?)
    }

    /// A problem with an objective of your own. The oracle must be at the empty set.
    pub fn with_oracle(oracle: impl Oracle + 'static, constraints: &[Constraint]) -> Result<Self, Error> {
        let items = oracle.item_count();
        Constraint::validate_all(constraints, items)?;
        let rules = Arc::new(Rules::new(constraints, items)?);
        Ok(Self {
            instance: None,
            oracle: Arc::new(oracle),
            geometry: None,
            rules,
            required: [].into(),
            open: vec![true; items].into(),
        })
    }

    fn from_parts(instance: Instance, oracle: Arc<dyn Oracle>, geometry: Option<Arc<Geometry>>) -> Result<Self, Error> {
        let items = oracle.item_count();
        let rules = Arc::new(Rules::new(&instance.constraints, items)?);
        let mut open = vec![true; items];
        let required: Arc<[usize]> =
            instance.required.iter().copied().filter(|&item| std::mem::take(&mut open[item])).collect();
        instance.excluded.iter().for_each(|&item| open[item] = false);
        let mut room = Room::new(rules.clone());
        if let Some(&item) = required.iter().find(|&&item| !room.try_take(item)) {
            let label = instance.label(item);
            let cause = format!("the required items are over budget or over a limit: item {label} no longer fits");
            return Err(Error::input("required", cause));
        }
        Ok(Self { instance: Some(Arc::new(instance)), oracle, geometry, rules, required, open: open.into() })
    }

    /// The same objective under other constraints. The problem must come from an instance.
    pub fn edit(&self, edit: Edit) -> Result<Self, Error> {
        let no_instance = || Error::input("edit", "a problem with an oracle of your own has no instance to change");
        let mut instance = self.instance().ok_or_else(no_instance)?.clone();
        instance.apply(edit);
        instance.validate()?;
        Self::from_parts(instance, self.oracle.clone(), self.geometry.clone())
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

    /// Evaluates distinct items, adding them in the order given.
    pub fn describe(&self, items: &[usize]) -> Result<Selection, Error> {
        let chosen = self.membership(items)?;
        let mut oracle = self.oracle();
        let mut room = Room::new(self.rules.clone());
        let feasible = self.required.iter().all(|&item| chosen[item])
            && items.iter().all(|&item| !self.is_excluded(item) && room.try_take(item));
        let offset = self.instance().and_then(|instance| instance.distance_offset);
        let add = |&item: &usize| {
            let gain = oracle.gain(item);
            oracle.add(item);
            let label = self.instance().map_or_else(|| item.to_string(), |instance| instance.label(item));
            let total_distance = offset.map(|offset| offset - oracle.value());
            ChosenItem { item, label, costs: self.spent(&[item]), gain, total_distance }
        };
        let mut described: Vec<_> = items.iter().map(add).collect();
        if let Some(last) = described.last_mut() {
            last.total_distance = self.total_distance(items);
        }
        Ok(Selection { value: self.value(items), feasible, spent: self.spent(items), items: described })
    }

    /// What each other item would add to these distinct items.
    pub fn offers(&self, items: &[usize]) -> Result<Vec<Offer>, Error> {
        let chosen = self.membership(items)?;
        let mut oracle = self.oracle();
        while oracle.prepare(u64::MAX) < 1.0 {}
        items.iter().for_each(|&item| oracle.add(item));
        let mut room = Room::new(self.rules.clone());
        let within = items.iter().all(|&item| room.try_take(item));
        let offer = |item| {
            let fits = within && room.fits(item) && !self.is_excluded(item);
            Offer { item, gain: oracle.gain(item), costs: self.spent(&[item]), fits }
        };
        Ok((0..self.item_count()).filter(|&item| !chosen[item]).map(offer).collect())
    }

    /// The value of distinct items, from the instance itself where that is possible.
    pub(crate) fn value(&self, items: &[usize]) -> f64 {
        if let Some(geometry) = self.geometry() {
            return geometry.value(items);
        }
        let direct = |instance: &Instance| objective::direct_value(&instance.objective, items.iter().copied());
        self.instance().and_then(direct).unwrap_or_else(|| {
            let mut oracle = self.oracle();
            items.iter().for_each(|&item| oracle.add(item));
            oracle.value()
        })
    }

    /// For a problem posed in distances, their weighted sum. With no site chosen, no target has a distance.
    pub(crate) fn total_distance(&self, items: &[usize]) -> Option<f64> {
        let offset = self.instance()?.distance_offset.filter(|_| !items.is_empty())?;
        Some(self.geometry().map_or_else(|| offset - self.value(items), |geometry| geometry.total_distance(items)))
    }

    /// For a problem posed in distances, what a set's value and its total distance add up to. An offset that some value
    /// exceeds is not one of distances, and no bound on them follows from it.
    pub(crate) fn distance_offset(&self) -> Option<f64> {
        self.instance()?.distance_offset.filter(|&offset| self.ceiling() <= offset + 1e-9 * offset.abs())
    }

    /// The index of the points, if the objective is on points.
    pub(crate) fn geometry(&self) -> Option<&Arc<Geometry>> {
        self.geometry.as_ref()
    }

    /// What `auto` may assume beyond the oracle.
    pub(crate) fn structure(&self) -> Option<Box<dyn Structure + '_>> {
        self.instance().map(|instance| objective::structure(&instance.objective, self.geometry()))
    }

    pub(crate) fn ceiling(&self) -> f64 {
        self.oracle.ceiling()
    }

    pub(crate) fn rules(&self) -> &Arc<Rules> {
        &self.rules
    }

    /// The required items, each once.
    pub(crate) fn required(&self) -> &[usize] {
        &self.required
    }

    /// Whether the item is neither required nor excluded.
    pub(crate) fn is_open(&self, item: usize) -> bool {
        self.open[item]
    }

    fn is_excluded(&self, item: usize) -> bool {
        !self.open[item] && !self.required.contains(&item)
    }

    fn spent(&self, items: &[usize]) -> Vec<f64> {
        let budgets = self.rules.knapsacks.iter().filter(|knapsack| knapsack.kind == Kind::Budget);
        let mut written =
            self.instance().into_iter().flat_map(|instance| &instance.constraints).filter_map(|constraint| {
                if let Constraint::Knapsack { costs, .. } = constraint { Some(costs) } else { None }
            });
        let total = |knapsack: &crate::constraint::Knapsack| {
            let units = items.iter().fold(0u128, |sum, &item| sum.saturating_add(knapsack.units[item]));
            match written.next() {
                // Units do not record by how much a cost is over the budget.
                Some(costs) if units > knapsack.capacity => items.iter().map(|&item| costs[item].to_f64()).sum(),
                _ => knapsack.amount(units).to_f64(),
            }
        };
        budgets.map(total).collect()
    }

    fn membership(&self, items: &[usize]) -> Result<Vec<bool>, Error> {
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
