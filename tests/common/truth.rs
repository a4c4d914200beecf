//! Objectives and constraints by their definitions. Nothing here uses the crate's oracles or its arithmetic on costs.

use submax::{Criterion, Decay, Features, Metric, Objective, Planning, Points, Probability, Rounding, Service};

use super::tables::Table;

/// A set of items, one bit each.
pub type Set = usize;

pub fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..Set::BITS - set.leading_zeros()).map(|item| item as usize).filter(move |item| set >> item & 1 == 1)
}

pub fn set_of(items: &[usize]) -> Set {
    let set = items.iter().fold(0, |set: Set, item| set | 1 << item);
    assert_eq!(set.count_ones() as usize, items.len(), "{items:?} repeats an item");
    set
}

/// A constraint in whole numbers.
#[derive(Debug, Clone)]
pub enum Limit {
    Knapsack { costs: Vec<u64>, budget: u64 },
    Cardinality(usize),
    Partition { groups: Vec<usize>, limits: Vec<usize> },
}

impl Limit {
    pub fn allows(&self, set: Set) -> bool {
        match self {
            Self::Knapsack { costs, budget } => members(set).map(|item| costs[item]).sum::<u64>() <= *budget,
            Self::Cardinality(limit) => members(set).count() <= *limit,
            Self::Partition { groups, limits } => (0..limits.len())
                .all(|group| members(set).filter(|&item| groups[item] == group).count() <= limits[group]),
        }
    }
}

/// A cascade's probabilities must be 0 or 1, and a regression's numbers small and whole.
pub fn value(objective: &Objective, set: Set) -> f64 {
    let place = |targets: &[u32], target: usize| targets.iter().position(|&listed| listed as usize == target);
    let over_targets = |worth: &dyn Fn(usize) -> f64| (0..objective.target_count()).map(worth).sum::<f64>();
    match objective {
        Objective::Coverage { weights, covers } => over_targets(&|target| {
            f64::from(members(set).any(|item| place(&covers[item], target).is_some())) * weights[target]
        }),
        Objective::Facility { benefits } => {
            over_targets(&|target| members(set).map(|item| benefits[item][target]).fold(0.0, f64::max))
        }
        Objective::SparseFacility { serves, benefits, .. } => over_targets(&|target| {
            members(set).filter_map(|item| Some(benefits[item][place(&serves[item], target)?])).fold(0.0, f64::max)
        }),
        Objective::Influence { reaches, probabilities, .. } => over_targets(&|target| {
            let chance = |item: usize| {
                place(&reaches[item], target).map(|place| match &probabilities[item] {
                    Probability::Uniform(chance) => *chance,
                    Probability::PerTarget(chances) => chances[place],
                })
            };
            -members(set).filter_map(chance).map(|chance| (-chance).ln_1p()).sum::<f64>().exp_m1()
        }),
        Objective::Cut { similarity } => over_targets(&|other| {
            members(set).filter(|_| set >> other & 1 == 0).map(|item| similarity[other][item]).sum()
        }),
        Objective::SparseCut { edges, .. } => {
            edges.iter().filter(|(from, to, _)| (set >> from ^ set >> to) & 1 == 1).map(|edge| edge.2).sum()
        }
        Objective::Points(points) => {
            let pairs = (0..points.sites.len()).flat_map(|site| (0..points.demand.len()).map(move |at| (site, at)));
            let far = pairs.map(|(site, target)| distance(points, site, target)).fold(0.0, f64::max);
            let share = |distance: f64| match points.service {
                Service::Within { radius } => f64::from(distance <= radius),
                Service::Decay { shape: Decay::Linear, radius } => 1.0 - distance / radius,
                Service::Decay { shape: Decay::Exponential, radius } => (-distance / radius).exp(),
                Service::Decay { radius, .. } => radius / (radius + distance),
                _ => far - distance,
            };
            let best = |target| members(set).map(|site| share(distance(points, site, target))).fold(0.0, f64::max);
            over_targets(&|target| points.weights[target] * best(target))
        }
        Objective::Cascade { nodes, edges, .. } => {
            let spread = |active: Set, _| {
                let live = edges.iter().filter(|&&(from, _, chance)| chance == 1.0 && active >> from & 1 == 1);
                live.fold(active, |active, &(_, to, _)| active | 1 << to)
            };
            f64::from((0..*nodes).fold(set, spread).count_ones())
        }
        Objective::Features(features) => super::features::value(features, &members(set).collect::<Vec<_>>()),
        Objective::Regression { features, response } => r_squared(features, response, set),
        Objective::Distances(table) => Table::of(table).value(set),
        other => panic!("no definition of {other:?}"),
    }
}

/// With any backup and capacities. A maximum flow is worth its least cut, which takes some sites' capacities and what the
/// others could serve without theirs.
pub fn served(objective: &Objective, planning: &Planning, set: Set) -> f64 {
    if planning.times.is_none() && planning.capacities.is_none() {
        return value(objective, set);
    }
    let times = planning.times.unwrap_or(1);
    let offer = |item: usize, target: usize| match objective {
        Objective::Coverage { weights, covers } => (weights[target], covers[item].contains(&(target as u32))),
        Objective::Points(points @ Points { service: Service::Within { radius }, .. }) => {
            (points.weights[target], distance(points, item, target) <= *radius)
        }
        other => panic!("{other:?} is no coverage"),
    };
    let reach = |target| members(set).map(move |item| (offer(item, target), item)).filter(|(offer, _)| offer.1);
    let targets: Vec<_> = (0..objective.target_count())
        .map(|target| {
            reach(target).fold((0.0, 0), |(_, sites): (f64, Set), (offer, item)| (offer.0, sites | 1 << item))
        })
        .collect();
    let unlimited = |set: Set| -> f64 {
        let share = |sites: Set| times.min((sites & set).count_ones() as usize) as f64 / times as f64;
        targets.iter().map(|&(weight, sites)| weight * share(sites)).sum()
    };
    let Some(capacities) = &planning.capacities else { return unlimited(set) };
    let cut = |full: Set| members(full).map(|item| capacities[item]).sum::<f64>() + unlimited(set ^ full);
    (0..=set).filter(|full| full & set == *full).map(cut).fold(f64::INFINITY, f64::min)
}

pub fn total_distance(points: &Points, set: Set) -> f64 {
    let nearest = |target| members(set).map(|site| distance(points, site, target)).fold(f64::INFINITY, f64::min);
    points.weights.iter().enumerate().map(|(target, weight)| weight * nearest(target)).sum()
}

/// On the Earth by the haversine formula, where the crate goes by chords.
pub fn distance(points: &Points, site: usize, target: usize) -> f64 {
    let ([x, y], [to_x, to_y]) = (points.sites[site], points.demand[target]);
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let exact = match points.metric {
        Metric::Euclidean => (x - to_x).hypot(y - to_y),
        Metric::Manhattan => (x - to_x).abs() + (y - to_y).abs(),
        _ => {
            let angle = haversine(y - to_y) + y.to_radians().cos() * to_y.to_radians().cos() * haversine(x - to_x);
            2.0 * 6_371_008.8 / points.unit * angle.sqrt().asin()
        }
    };
    match points.round {
        Rounding::Down => exact.floor(),
        Rounding::Nearest => exact.round(),
        Rounding::Up => exact.ceil(),
        _ => exact,
    }
}

/// Exactly, by Bareiss's fraction-free elimination of the covariance matrix.
fn r_squared(features: &[Vec<f64>], response: &[f64], set: Set) -> f64 {
    let columns: Vec<_> = members(set).map(|item| &features[item][..]).chain([response]).collect();
    let covariance = |a: &[f64], b: &[f64]| {
        let products: f64 = a.iter().zip(b).map(|(a, b)| a * b).sum();
        (a.len() as f64 * products - a.iter().sum::<f64>() * b.iter().sum::<f64>()) as i128
    };
    let mut cells: Vec<Vec<_>> = columns.iter().map(|a| columns.iter().map(|b| covariance(a, b)).collect()).collect();
    let last = columns.len() - 1;
    let (variance, mut determinant) = (cells[last][last], 1);
    for step in 0..last {
        let pivot = cells[step].clone();
        // A zero pivot is a feature that the earlier ones span.
        if pivot[step] != 0 {
            for row in &mut cells[step + 1..] {
                for column in step + 1..=last {
                    row[column] = (row[column] * pivot[step] - row[step] * pivot[column]) / determinant;
                }
            }
            determinant = pivot[step];
        }
    }
    if variance == 0 {
        0.0
    } else {
        (determinant * variance - cells[last][last]) as f64 / (determinant * variance) as f64
    }
}

/// The total weight of the targets, if a value is a part of that.
pub fn demand(objective: &Objective) -> Option<f64> {
    match objective {
        Objective::Coverage { weights, .. } => Some(weights.iter().sum()),
        Objective::Points(points) if points.service != Service::Median => Some(points.weights.iter().sum()),
        Objective::Distances(table) => {
            Some(Table::of(table)).filter(|it| !it.is_median()).map(|it| it.weights.iter().sum())
        }
        Objective::Features(Features { criterion: Criterion::Facility, .. })
        | Objective::Influence { .. }
        | Objective::Cascade { .. } => Some(objective.target_count() as f64),
        _ => None,
    }
}

/// For a p-median, how far the worst-off target is from the set.
pub fn worst_distance(objective: &Objective, set: Set) -> Option<f64> {
    let worst = |distance: &dyn Fn(usize, usize) -> f64| {
        let nearest = |target| members(set).map(|site| distance(site, target)).fold(f64::INFINITY, f64::min);
        (0..objective.target_count()).map(nearest).fold(0.0, f64::max)
    };
    match objective {
        Objective::Points(points) if points.service == Service::Median => {
            Some(worst(&|site, target| distance(points, site, target)))
        }
        Objective::Distances(table) => {
            Some(Table::of(table)).filter(Table::is_median).map(|table| table.nearest(set).fold(0.0, f64::max))
        }
        Objective::Features(Features { criterion: Criterion::Medoids { metric }, rows, .. }) => {
            Some(worst(&|site, target| super::features::distance(*metric, &rows.row(site), &rows.row(target))))
        }
        _ => None,
    }
}
