//! The variables and rows that give each objective its value.

use std::fmt::Write;

use super::text::{modest_unit, row};
use crate::model::Objective;
use crate::objective::structure::Distances;
use crate::problem::Problem;

#[derive(Default)]
pub(super) struct Model {
    /// The objective's coefficients, each with its variable.
    pub gains: Vec<(f64, String)>,
    pub rows: String,
    pub bounds: String,
}

/// A target, and the items that give it something, and what.
pub(super) type Givers = (usize, Vec<(usize, f64)>);

pub(super) fn by_target(problem: &Problem, objective: &Objective) -> impl Iterator<Item = Givers> {
    let mut givers = vec![Vec::<(usize, f64)>::new(); objective.target_count()];
    for item in 0..objective.item_count() {
        let add = |target: u32, number: f64| {
            let list = &mut givers[target as usize];
            if number > 0.0 && list.last().is_none_or(|last| last.0 != item) {
                list.push((item, number));
            }
        };
        match (problem.geometry(), problem.nearest()) {
            (Some(geometry), _) => geometry.for_each_pair(item, add),
            (_, Some(nearest)) => nearest.for_each_pair(item, add),
            _ => objective.for_each_pair(item, add),
        }
    }
    givers.into_iter().enumerate().filter(|(_, list)| !list.is_empty())
}

/// `y<t>` is how many items reach target t, up to `times`.
pub(super) fn coverage(targets: impl Iterator<Item = Givers>, times: usize) -> Model {
    let mut model = Model::default();
    for (target, givers) in targets {
        model.gains.push((givers[0].1 / times as f64, format!("y{target}")));
        let terms = givers.iter().map(|(item, _)| format!("- x{item}"));
        row(&mut model.rows, &format!("cover{target}"), [format!("y{target}")].into_iter().chain(terms), " <= 0");
        _ = writeln!(model.bounds, " y{target} <= {times}");
    }
    model
}

/// `y<i>_<t>` is the share of target t that item i serves.
pub(super) fn capacitated(targets: impl Iterator<Item = Givers>, capacities: &[f64]) -> Model {
    let mut loads = vec![Vec::new(); capacities.len()];
    let note =
        |(target, givers): &Givers| givers.iter().for_each(|&(item, weight)| loads[item].push((*target, weight)));
    let mut model = facility(targets.inspect(note));
    for (item, load) in loads.iter().enumerate().filter(|(_, load)| !load.is_empty()) {
        let capacity = capacities[item].min(load.iter().map(|pair| pair.1).sum());
        let unit = modest_unit(load.iter().map(|pair| pair.1).fold(capacity, f64::max));
        let terms = load.iter().map(|(target, weight)| format!("+ {:?} y{item}_{target}", weight / unit));
        row(&mut model.rows, &format!("capacity{item}"), terms, &format!(" - {:?} x{item} <= 0", capacity / unit));
    }
    model
}

/// `worst` is at least each target's distance, over `unit`, from the item that serves it.
pub(super) fn center(distances: &dyn Distances, targets: usize, unit: f64) -> Model {
    let mut model = Model::default();
    for target in 0..targets {
        let ways: Vec<_> =
            distances.to_target(target).into_iter().enumerate().filter(|way| way.1.is_finite()).collect();
        let served = ways.iter().map(|(item, _)| format!("+ y{item}_{target}"));
        row(&mut model.rows, &format!("serve{target}"), served.chain(["+ 0 worst".into()]), " = 1");
        let terms = ways.iter().map(|(item, distance)| format!("+ {:?} y{item}_{target}", distance / unit));
        row(&mut model.rows, &format!("within{target}"), terms, " - worst <= 0");
        for (item, _) in ways {
            _ = writeln!(model.rows, " open{item}_{target}: y{item}_{target} - x{item} <= 0");
        }
    }
    model
}

/// `y<i>_<t>` is whether item i serves target t.
pub(super) fn facility(targets: impl Iterator<Item = Givers>) -> Model {
    let mut model = Model::default();
    for (target, givers) in targets {
        let terms = givers.iter().map(|(item, _)| format!("+ y{item}_{target}"));
        row(&mut model.rows, &format!("serve{target}"), terms, " <= 1");
        for (item, benefit) in givers {
            model.gains.push((benefit, format!("y{item}_{target}")));
            _ = writeln!(model.rows, " open{item}_{target}: y{item}_{target} - x{item} <= 0");
        }
    }
    model
}

/// `y<i>_<j>` is whether exactly one end of that edge is chosen.
pub(super) fn cut(objective: &Objective) -> Model {
    let mut model = Model::default();
    objective.for_each_edge(|from, to, weight| {
        let edge = format!("{from}_{to}");
        model.gains.push((weight, format!("y{edge}")));
        _ = writeln!(model.rows, " some{edge}: y{edge} - x{from} - x{to} <= 0");
        _ = writeln!(model.rows, " notboth{edge}: y{edge} + x{from} + x{to} <= 2");
    });
    model
}
