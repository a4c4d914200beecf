//! Who is served by which site, how far away, and who is left out.

use std::collections::BTreeMap;

use serde::Serialize;

use super::served::{Served, instance_of};
use crate::model::{Error, Holds, Instance, Nouns, Texts};
use crate::objective::kernels::accurate_sum;
use crate::problem::Problem;

/// How a plan serves the demand.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Assignments {
    /// What the data calls its things.
    pub nouns: Nouns,
    /// Of the distances, where they are known.
    pub units: Option<String>,
    /// The weight of all targets. Where an objective has no weights, each weighs 1.
    pub demand: f64,
    /// The part of that which is served. In coverage it is the value.
    pub served: f64,
    /// The new and the existing sites, the one that serves most first.
    pub sites: Vec<OpenSite>,
    /// One for each target, in their order. Under capacities, one for each part of a target.
    pub rows: Vec<Assignment>,
    /// How many such rows there are, though only some may be listed.
    pub row_count: usize,
    /// How many targets get nothing.
    pub unserved_targets: usize,
    /// The header of the targets' regions, if they have any.
    pub region_column: Option<String>,
    /// The one with most demand first.
    pub regions: Vec<Region>,
}

/// A site of a plan.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OpenSite {
    /// Its index.
    pub item: usize,
    /// Its label, or else its index.
    pub label: String,
    /// Whether it was open already.
    pub existing: bool,
    /// How many targets it serves.
    pub targets: usize,
    /// The demand that it serves.
    pub demand: f64,
    /// The most that it could, under capacities.
    pub capacity: Option<f64>,
    /// Without it: the value lost, or the total distance added, or in a p-center the worst distance added. `None` if some
    /// target would then have no distance.
    pub loss: Option<f64>,
}

/// A target, and the site that serves it: the nearest, or without distances the one that gives it most.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Assignment {
    /// Its index.
    pub target: usize,
    /// Its label, or else its index.
    pub label: String,
    /// `None` if it is unserved.
    pub item: Option<usize>,
    /// That item's label.
    pub item_label: Option<String>,
    /// Its weight, or under capacities this part of it.
    pub weight: f64,
    /// From that item, in a problem with distances.
    pub distance: Option<f64>,
    /// If it is unserved, its distance from the nearest site, where that is known.
    pub nearest_distance: Option<f64>,
    /// In backup coverage, how many sites reach it.
    pub in_reach: Option<usize>,
    /// Its region, if the targets have any.
    pub region: Option<String>,
}

/// The targets that share a name in the column of regions.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Region {
    /// That name.
    pub name: String,
    /// How many they are.
    pub targets: usize,
    /// Their weight.
    pub demand: f64,
    /// The part of that which is served.
    pub served: f64,
    /// Of those that are served, by their weights.
    pub mean_distance: Option<f64>,
}

impl Problem {
    /// How these distinct items and the existing ones serve the targets.
    ///
    /// ```
    /// let problem = submax::Problem::from_json(
    ///     r#"{ "format": "submax", "version": 2, "constraints": [], "objective": { "type": "coverage", "radius": 3,
    ///          "metric": "euclidean", "demand": [[0, 0], [2, 0], [3, 0], [9, 0]] } }"#,
    /// )?;
    /// let plan = problem.assignments(&[0, 2])?;
    /// assert_eq!(plan.rows.iter().map(|row| row.item).collect::<Vec<_>>(), [Some(0), Some(2), Some(2), None]);
    /// assert_eq!((plan.sites[0].item, plan.sites[0].demand, plan.served), (2, 2.0, 3.0));
    /// # Ok::<(), submax::Error>(())
    /// ```
    pub fn assignments(&self, items: &[usize]) -> Result<Assignments, Error> {
        self.assignments_with(items, |rows, _| rows.len())
    }

    /// `select` may sort and drop rows before they get their labels. It returns the `row_count`.
    pub(crate) fn assignments_with(
        &self,
        items: &[usize],
        select: impl FnOnce(&mut Vec<Assignment>, &Instance) -> usize,
    ) -> Result<Assignments, Error> {
        let (instance, mut open) = (instance_of(self)?, self.with_existing(items)?);
        // Of equals, an existing site has the target.
        open.sort_by_key(|item| (self.existing().binary_search(item).is_err(), *item));
        let service = self.served(&open)?;
        let ones = || vec![1.0; service.by.len()];
        let weights = instance.objective.weights().map_or_else(ones, Vec::from);
        let mut rows = self.rows(&service, &open, &weights);
        let is_in_parts = instance.planning.capacities.is_none() && self.demand().is_some();
        let served =
            |row: &Assignment| row.item.map_or(0.0, |_| if is_in_parts { service.got[row.target] } else { row.weight });
        let regions = instance.regions().map_or_else(Vec::new, |(_, names)| regions(&rows, names, &served));
        let (sites, total) = (self.sites(&open, &rows, &served)?, accurate_sum(rows.iter().map(served)));
        let row_count = select(&mut rows, instance);
        let names = instance.regions();
        for row in &mut rows {
            (row.label, row.item_label) =
                (instance.target_label(row.target), row.item.map(|item| instance.label(item)));
            row.region = names.map(|(_, names)| names.get(row.target).into());
        }
        Ok(Assignments {
            nouns: instance.nouns(),
            units: instance.distance_units().map(String::from),
            demand: accurate_sum(weights),
            served: total,
            unserved_targets: service.by.iter().filter(|place| place.is_none()).count(),
            region_column: names.map(|(header, _)| header.into()),
            sites,
            rows,
            row_count,
            regions,
        })
    }

    fn rows(&self, service: &Served, open: &[usize], weights: &[f64]) -> Vec<Assignment> {
        let (mut rows, mut parts) = (Vec::new(), service.parts.iter().flatten().peekable());
        for (target, &weight) in weights.iter().enumerate() {
            let nearest = service.distances.get(target).copied().filter(|distance| distance.is_finite());
            let row = |item: Option<usize>, weight, distance: Option<f64>| Assignment {
                target,
                item,
                weight,
                distance: item.and(distance),
                nearest_distance: nearest.filter(|_| item.is_none()),
                in_reach: service.in_reach.get(target).copied(),
                ..Assignment::default()
            };
            let before = rows.len();
            while let Some(part) = parts.next_if(|part| part.target == target) {
                rows.push(row(Some(part.item), part.amount, part.distance));
            }
            if rows.len() == before {
                rows.push(row(service.by[target].map(|place| open[place]), weight, nearest));
            } else if service.got[target] < weight * (1.0 - 1e-12) {
                rows.push(row(None, weight - service.got[target], None));
            }
        }
        rows
    }

    fn sites(
        &self,
        open: &[usize],
        rows: &[Assignment],
        served: &dyn Fn(&Assignment) -> f64,
    ) -> Result<Vec<OpenSite>, Error> {
        let instance = instance_of(self)?;
        let site = |(&item, loss): (&usize, Option<f64>)| {
            let (label, existing) = (instance.label(item), self.existing().binary_search(&item).is_ok());
            let capacity = instance.planning.capacities.as_ref().map(|capacities| capacities[item]);
            (item, OpenSite { item, label, existing, targets: 0, demand: 0.0, capacity, loss })
        };
        let mut sites: BTreeMap<_, _> = open.iter().zip(self.losses(open)).map(site).collect();
        for row in rows {
            if let Some(site) = row.item.and_then(|item| sites.get_mut(&item)) {
                (site.targets, site.demand) = (site.targets + 1, site.demand + served(row));
            }
        }
        let mut sites: Vec<_> = sites.into_values().collect();
        sites.sort_by(|one, other| other.demand.total_cmp(&one.demand));
        Ok(sites)
    }
}

impl Instance {
    /// The header, and each target's region.
    pub(crate) fn regions(&self) -> Option<(&str, &Texts)> {
        self.own_columns.iter().find(|own| own.holds == Some(Holds::Region)).map(|own| (&*own.name, &own.cells))
    }
}

fn regions(rows: &[Assignment], names: &Texts, served: &dyn Fn(&Assignment) -> f64) -> Vec<Region> {
    // Beside each, the weight that has a distance, and its total distance.
    let mut regions = BTreeMap::<&str, (Region, f64, f64)>::new();
    for parts in rows.chunk_by(|one, other| one.target == other.target) {
        let name = names.get(parts[0].target);
        let empty =
            || (Region { name: name.into(), targets: 0, demand: 0.0, served: 0.0, mean_distance: None }, 0.0, 0.0);
        let (region, weight, total) = regions.entry(name).or_insert_with(empty);
        region.targets += 1;
        for row in parts {
            (region.demand, region.served) = (region.demand + row.weight, region.served + served(row));
            if let Some(distance) = row.distance {
                (*weight, *total) = (*weight + row.weight, *total + row.weight * distance);
            }
        }
    }
    let with_mean = |(region, weight, total): (Region, f64, f64)| Region {
        mean_distance: (weight > 0.0).then(|| total / weight),
        ..region
    };
    let mut regions: Vec<_> = regions.into_values().map(with_mean).collect();
    regions.sort_by(|one, other| other.demand.total_cmp(&one.demand));
    regions
}
