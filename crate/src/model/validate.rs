//! Checks that an instance makes sense, and names the field where it does not.

use super::{Constraint, Cover, Error, Instance, Metric, Objective, Points, Probability, Service, limits};

type Checked = Result<(), Error>;

impl Instance {
    pub(crate) fn validate(&self) -> Checked {
        self.objective.validate()?;
        self.objective.validate_scale()?;
        let items = self.objective.item_count();
        if let Some(labels) = &self.items {
            same_length("items", labels.len(), items, "items in the objective")?;
        }
        if let Some(labels) = &self.target_labels {
            same_length("targetLabels", labels.len(), self.objective.target_count(), "targets")?;
        }
        if self.distance_offset.is_some_and(|offset| !offset.is_finite()) {
            return Err(Error::input("distanceOffset", "not a finite number"));
        }
        self.picture.iter().try_for_each(|picture| picture.validate(items, self.objective.target_count()))?;
        Constraint::validate_all(&self.constraints, items)?;
        indices(|| "required".into(), self.required.iter().copied(), items, "items")?;
        indices(|| "excluded".into(), self.excluded.iter().copied(), items, "items")?;
        self.validate_planning(items)?;
        let required: std::collections::BTreeSet<_> = self.required.iter().collect();
        match self.excluded.iter().find(|item| required.contains(item)) {
            Some(&item) => Err(Error::input("excluded", format!("item {} is also required", self.label(item)))),
            None => Ok(()),
        }
    }

    fn validate_planning(&self, items: usize) -> Checked {
        let (planning, name) = (&self.planning, self.objective.type_name());
        indices(|| "planning.existing".into(), planning.existing.iter().copied(), items, "items")?;
        let existing: std::collections::BTreeSet<_> = planning.existing.iter().collect();
        if let Some(&item) = self.excluded.iter().find(|item| existing.contains(item)) {
            return Err(Error::input("excluded", format!("{} is an existing site", self.label(item))));
        }
        if let Some(Cover::Share(share)) = planning.cover {
            number(|| "planning.cover".into(), share, PROBABILITY)?;
        }
        if let Some(capacities) = &planning.capacities {
            same_length("planning.capacities", capacities.len(), items, "items")?;
            numbers(|| "planning.capacities".into(), capacities, AMOUNT)?;
        }
        let (place, cause) = match planning.times {
            Some(times) if !(1..=limits::ITEMS).contains(&(times as u64)) => {
                ("times", format!("must be from 1 to {}", limits::ITEMS))
            }
            Some(_) if !self.objective.is_coverage() => ("times", format!("needs coverage, and this is {name}")),
            _ if planning.capacities.is_some() && !self.objective.is_coverage() => {
                ("capacities", format!("need coverage, and this is {name}"))
            }
            _ if planning.center && planning.cover.is_some() => {
                ("cover", "cannot be asked together with p-center; give a radius to cover within".into())
            }
            _ => return Ok(()),
        };
        Err(Error::input(format!("planning.{place}"), cause))
    }
}

impl Constraint {
    pub(crate) fn validate_all(constraints: &[Self], items: usize) -> Checked {
        constraints.iter().enumerate().try_for_each(|(index, constraint)| match constraint {
            Self::Knapsack { costs, .. } => {
                same_length(&format!("constraints[{index}].costs"), costs.len(), items, "items")
            }
            Self::Cardinality { .. } => Ok(()),
            Self::Partition { groups, limits } => {
                let place = || format!("constraints[{index}].groups");
                same_length(&place(), groups.len(), items, "items")?;
                indices(place, groups.iter().copied(), limits.len(), "groups in limits")
            }
        })
    }
}

impl Objective {
    fn validate_scale(&self) -> Checked {
        let most = |rows: &[Vec<f64>]| rows.iter().flatten().copied().fold(0.0, f64::max);
        let largest = match self {
            Self::Coverage { weights, .. } => most(std::slice::from_ref(weights)),
            Self::Facility { benefits: rows }
            | Self::SparseFacility { benefits: rows, .. }
            | Self::Cut { similarity: rows } => most(rows),
            Self::Influence { probabilities, .. } => {
                let of_item = |probability: &Probability| match probability {
                    Probability::Uniform(chance) => *chance,
                    Probability::PerTarget(row) => most(std::slice::from_ref(row)),
                };
                probabilities.iter().map(of_item).fold(0.0, f64::max)
            }
            Self::SparseCut { edges, .. } => edges.iter().map(|edge| edge.2).fold(0.0, f64::max),
            // The benefits of points are checked once their distances are known.
            Self::Points(_)
            | Self::Distances(_)
            | Self::Features(_)
            | Self::Cascade { .. }
            | Self::Regression { .. } => 0.0,
        };
        limits::check_scale(largest)
    }

    fn validate(&self) -> Checked {
        let (items, targets) = (self.item_count(), self.target_count());
        // A table of distances was checked when it was made.
        let pairs = if self.table().is_some() { 0 } else { self.pair_count() as u64 };
        limits::check_size("objective", items as u64, targets as u64, pairs)?;
        match self {
            Self::Distances(_) => Ok(()),
            Self::Coverage { weights, covers } => {
                numbers(|| "objective.weights".into(), weights, AMOUNT)?;
                target_lists("covers", covers, targets)
            }
            Self::Facility { benefits } => matrix("benefits", benefits, (targets, "in the first row"), AMOUNT),
            Self::SparseFacility { serves, benefits, .. } => {
                distinct_target_lists("serves", serves, targets)?;
                same_length("objective.benefits", benefits.len(), items, "items")?;
                let mut rows = benefits.iter().zip(serves).enumerate();
                rows.try_for_each(|(item, (row, served))| {
                    row_of("benefits", item, row, (served.len(), "served"), AMOUNT)
                })
            }
            Self::Influence { reaches, probabilities, .. } => {
                distinct_target_lists("reaches", reaches, targets)?;
                same_length("objective.probabilities", probabilities.len(), items, "items")?;
                probabilities.iter().enumerate().try_for_each(|(item, probability)| match probability {
                    Probability::Uniform(chance) => {
                        number(|| format!("objective.probabilities[{item}]"), *chance, PROBABILITY)
                    }
                    Probability::PerTarget(row) => {
                        row_of("probabilities", item, row, (reaches[item].len(), "reached targets"), PROBABILITY)
                    }
                })
            }
            Self::Cut { similarity } => {
                matrix("similarity", similarity, (items, "rows"), AMOUNT)?;
                symmetric(similarity)
            }
            Self::SparseCut { edges, .. } => {
                edge_list(edges, items, AMOUNT)?;
                distinct_edges(edges)
            }
            Self::Points(points) => points.validate(),
            Self::Features(features) => features.validate(),
            Self::Cascade { edges, samples, .. } => {
                if *samples == 0 {
                    return Err(Error::input("objective.samples", "must be at least 1"));
                }
                edge_list(edges, items, PROBABILITY)
            }
            Self::Regression { features, response } => {
                numbers(|| "objective.response".into(), response, SIGNED)?;
                matrix("features", features, (targets, "observations in response"), SIGNED)
            }
        }
    }
}

impl Points {
    fn validate(&self) -> Checked {
        if !self.metric.is_for_points() {
            return Err(Error::input("objective.metric", "points take great-circle, euclidean or manhattan"));
        }
        let [x, y] = if self.metric == Metric::GreatCircle { [LONGITUDE, LATITUDE] } else { [SIGNED; 2] };
        for (field, points) in [("demand", &self.demand), ("sites", &self.sites)] {
            for (index, point) in points.iter().enumerate() {
                number(|| format!("objective.{field}[{index}][0]"), point[0], x)?;
                number(|| format!("objective.{field}[{index}][1]"), point[1], y)?;
            }
        }
        same_length("objective.weights", self.weights.len(), self.demand.len(), "points in demand")?;
        numbers(|| "objective.weights".into(), &self.weights, AMOUNT)?;
        number(|| "objective.unit".into(), self.unit, UNIT)?;
        self.service.validate()
    }
}

impl Service {
    pub(super) fn validate(self) -> Checked {
        if matches!(self, Self::Decay { radius: 0.0, .. }) {
            return Err(Error::input("objective.radius", "must be above 0 for benefit to decay over it"));
        }
        self.radius().map_or(Ok(()), |radius| number(|| "objective.radius".into(), radius, (0.0, f64::MAX)))
    }
}

/// The least and the most that a number may be.
type Range = (f64, f64);
pub(super) const AMOUNT: Range = (0.0, limits::MAGNITUDE);
const PROBABILITY: Range = (0.0, 1.0);
const SIGNED: Range = (-limits::MAGNITUDE, limits::MAGNITUDE);
const LONGITUDE: Range = (-180.0, 360.0);
const LATITUDE: Range = (-90.0, 90.0);
const UNIT: Range = (1e-9, 1e9);

pub(super) fn number(place: impl Fn() -> String, value: f64, (least, most): Range) -> Checked {
    let cause = if (least..=most).contains(&value) {
        return Ok(());
    } else if !value.is_finite() {
        "is not a finite number".into()
    } else if value < 0.0 && least == 0.0 {
        "is negative".into()
    } else {
        format!("is out of range: it must be from {least:?} to {most:?}")
    };
    Err(Error::input(place(), format!("{value:?} {cause}")))
}

pub(super) fn numbers(place: impl Fn() -> String, row: &[f64], range: Range) -> Checked {
    row.iter().enumerate().try_for_each(|(index, &value)| number(|| format!("{}[{index}]", place()), value, range))
}

pub(super) fn row_of(field: &str, item: usize, row: &[f64], (length, of): (usize, &str), range: Range) -> Checked {
    let place = || format!("objective.{field}[{item}]");
    if row.len() != length {
        return same_length(&place(), row.len(), length, of);
    }
    numbers(place, row, range)
}

fn matrix(field: &str, rows: &[Vec<f64>], length: (usize, &str), range: Range) -> Checked {
    rows.iter().enumerate().try_for_each(|(item, row)| row_of(field, item, row, length, range))
}

fn symmetric(rows: &[Vec<f64>]) -> Checked {
    let mut cells = (0..rows.len()).flat_map(|row| (0..row).map(move |column| (row, column)));
    match cells.find(|&(row, column)| rows[row][column] != rows[column][row]) {
        Some((row, column)) => Err(Error::input(
            format!("objective.similarity[{row}][{column}]"),
            format!("not symmetric: {} here, but {} at [{column}][{row}]", rows[row][column], rows[column][row]),
        )),
        None => Ok(()),
    }
}

pub(super) fn edge_list(edges: &[(u32, u32, f64)], nodes: usize, range: Range) -> Checked {
    edges.iter().enumerate().try_for_each(|(index, &(from, to, amount))| {
        let place = || format!("objective.edges[{index}]");
        indices(place, [from as usize, to as usize], nodes, "nodes")?;
        number(|| format!("{}[2]", place()), amount, range)
    })
}

/// An edge that is listed both ways could be meant to count once or twice, so it is refused.
fn distinct_edges(edges: &[(u32, u32, f64)]) -> Checked {
    let mut ends: Vec<_> = edges.iter().map(|&(from, to, _)| (from.min(to), from.max(to))).collect();
    ends.sort_unstable();
    match ends.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(&[(from, to), _]) => Err(Error::input(
            "objective.edges",
            format!("lists the edge between {from} and {to} twice; an edge of a cut has no direction"),
        )),
        _ => Ok(()),
    }
}

pub(super) fn same_length(place: &str, found: usize, expected: usize, of: &str) -> Checked {
    if found == expected {
        return Ok(());
    }
    Err(Error::input(place, format!("has {found} entries, but there are {expected} {of}")))
}

pub(super) fn indices(
    place: impl Fn() -> String,
    list: impl IntoIterator<Item = usize>,
    count: usize,
    of: &str,
) -> Checked {
    match list.into_iter().enumerate().find(|&(_, index)| index >= count) {
        Some((position, index)) => Err(Error::input(
            format!("{}[{position}]", place()),
            format!("index {index} is out of range: there are {count} {of}, counted from 0"),
        )),
        None => Ok(()),
    }
}

fn target_lists(field: &str, lists: &[Vec<u32>], targets: usize) -> Checked {
    lists.iter().enumerate().try_for_each(|(item, list)| {
        indices(|| format!("objective.{field}[{item}]"), list.iter().map(|&target| target as usize), targets, "targets")
    })
}

/// Covering a target twice is covering it. Reaching or serving it twice could mean several things, so it is refused.
pub(super) fn distinct_target_lists(field: &str, lists: &[Vec<u32>], targets: usize) -> Checked {
    target_lists(field, lists, targets)?;
    let mut last_listed_by = vec![usize::MAX; targets];
    for (item, list) in lists.iter().enumerate() {
        for &target in list {
            if std::mem::replace(&mut last_listed_by[target as usize], item) == item {
                return Err(Error::input(format!("objective.{field}[{item}]"), format!("lists target {target} twice")));
            }
        }
    }
    Ok(())
}
