//! A set item by item: what each of its items adds, and what each other one would.

use serde::Serialize;

use crate::constraint::Room;
use crate::model::Error;
use crate::problem::Problem;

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
    /// Evaluates distinct items, adding them in the order given to any existing ones.
    pub fn describe(&self, items: &[usize]) -> Result<Selection, Error> {
        let (set, mut oracle) = (self.with_existing(items)?, self.oracle());
        set[..set.len() - items.len()].iter().for_each(|&item| oracle.add(item));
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
            last.total_distance = self.total_distance(&set);
        }
        Ok(Selection {
            value: self.value(&set),
            feasible: self.is_feasible(&set),
            spent: self.spent(items),
            items: described,
        })
    }

    /// What each other item would add to these distinct items.
    pub fn offers(&self, items: &[usize]) -> Result<Vec<Offer>, Error> {
        let items = &self.with_existing(items)?;
        let (chosen, mut oracle) = (self.membership(items)?, self.oracle());
        while oracle.prepare(u64::MAX) < 1.0 {}
        items.iter().for_each(|&item| oracle.add(item));
        let mut room = Room::new(self.rules().clone());
        let within = items.iter().all(|&item| room.try_take(item));
        let offer = |item| {
            let fits = within && room.fits(item) && !self.is_excluded(item);
            Offer { item, gain: oracle.gain(item), costs: self.spent(&[item]), fits }
        };
        Ok((0..self.item_count()).filter(|&item| !chosen[item]).map(offer).collect())
    }
}
