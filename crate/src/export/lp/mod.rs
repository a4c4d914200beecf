//! The textbook integer programmes, in CPLEX's LP format. Labels appear only in comments, never as names.

mod constraints;
mod models;
mod text;

use std::fmt::Write;

use self::models::{Model, by_target};
use self::text::{comment, modest_unit, row};
use crate::model::{Constraint, Cover, Error, Instance};
use crate::problem::Problem;

/// A pair of a facility problem takes about 100 bytes, and no browser holds a text of over 512 MiB.
const MOST_PAIRS_WORKED_OUT: u64 = 5_000_000;

/// A programme with the same optimum as a coverage, facility or cut problem: its most value, or its least cost or worst
/// distance if that is the question. Item i is the binary variable `x<i>`.
pub fn lp_file(problem: &Problem) -> Result<String, Error> {
    let (instance, items) = (super::instance_of(problem)?, problem.item_count());
    check(problem, instance)?;
    let mut is_new = vec![true; items];
    instance.planning.existing.iter().for_each(|&item| is_new[item] = false);
    let (aim, model) = question(problem, instance, &is_new)?;
    let mut file =
        format!("\\ Submax: {}\n", comment(instance.name.as_deref().unwrap_or(instance.objective.type_name())));
    if aim.unit != 1.0 {
        _ = writeln!(file, "\\ The {} is the objective times {:e}.", aim.name, aim.unit);
    }
    if let Some(offset) = instance.distance_offset.filter(|_| !instance.planning.center) {
        _ = writeln!(file, "\\ The total distance is {offset} minus the value.");
    }
    for (item, label) in instance.items.iter().flatten().enumerate() {
        _ = writeln!(file, "\\ x{item} is \"{}\"", comment(label));
    }
    _ = writeln!(file, "{}", aim.sense);
    // Every item is named here, as some readers know only the variables that a row has.
    let of_items = (0..items).map(|item| match aim.costs.get(item) {
        Some(cost) => format!("+ {:?} x{item}", cost / aim.unit),
        None => format!("+ 0 x{item}"),
    });
    row(&mut file, aim.name, of_items.chain(aim.terms), "");
    file += "Subject To\n";
    let before_rows = file.len();
    file += &model.rows;
    constraints::write(&mut file, instance, &is_new);
    if file.len() == before_rows {
        // CPLEX refuses a file without a row.
        file += " always: + x0 >= 0\n";
    }
    _ = write!(file, "Bounds\n{}Binary\n", model.bounds);
    (0..items).for_each(|item| _ = writeln!(file, " x{item}"));
    Ok(file + "End\n")
}

fn check(problem: &Problem, instance: &Instance) -> Result<(), Error> {
    let (objective, planning) = (&instance.objective, &instance.planning);
    let paths = objective.table().filter(|table| table.network.is_some()).map_or(0, |table| table.pair_count() as u64);
    let has_few = || problem.geometry().is_none_or(|geometry| geometry.has_at_most(MOST_PAIRS_WORKED_OUT));
    let cause = if problem.item_count() == 0 {
        "there are no items, and an LP file needs a variable"
    } else if planning.times.is_some_and(|times| times > 1) && planning.capacities.is_some() {
        "an LP file is written for times or for capacities, and not for both"
    } else if problem.nearest().is_some() && (problem.item_count() as u64).pow(2) > MOST_PAIRS_WORKED_OUT {
        "an LP file lists every pair of rows, and here they are over 5,000,000; use fewer rows"
    } else if paths > MOST_PAIRS_WORKED_OUT || !has_few() {
        "an LP file lists every pair of a site and a point that it can serve, and here they are over 5,000,000; use \
         fewer sites or a smaller radius, or export the instance file, which lists none"
    } else {
        return Ok(());
    };
    Err(Error::input("objective", cause))
}

/// The objective's row.
struct Aim {
    sense: &'static str,
    name: &'static str,
    /// What the row is to be multiplied by.
    unit: f64,
    /// Each item's, if they count.
    costs: Vec<f64>,
    terms: Vec<String>,
}

fn question(problem: &Problem, instance: &Instance, is_new: &[bool]) -> Result<(Aim, Model), Error> {
    let structure = problem.structure().filter(|_| instance.planning.center);
    if let Some(distances) = structure.as_ref().and_then(|structure| structure.distances()) {
        let unit = modest_unit(distances.longest());
        let aim =
            Aim { sense: "Minimize", name: "maxDistance", unit, costs: Vec::new(), terms: vec!["+ worst".into()] };
        return Ok((aim, models::center(distances, instance.objective.target_count(), unit)));
    }
    let mut model = value(problem, instance)?;
    let unit = modest_unit(model.gains.iter().map(|gain| gain.0).fold(0.0, f64::max));
    let terms: Vec<_> = model.gains.iter().map(|(gain, name)| format!("+ {:?} {name}", gain / unit)).collect();
    let Some(cover) = instance.planning.cover else {
        return Ok((Aim { sense: "Maximize", name: "value", unit, costs: Vec::new(), terms }, model));
    };
    let amount = match cover {
        Cover::Share(share) => Some(share * problem.demand().unwrap_or(0.0)),
        _ if instance.objective.is_coverage() && instance.planning.capacities.is_none() => None,
        _ => Some(problem.value(&(0..is_new.len()).filter(|&item| !problem.is_excluded(item)).collect::<Vec<_>>())),
    };
    match amount {
        // A hair less, for the rounding of the sum.
        Some(amount) => {
            let end = format!(" + 0 x0 >= {:?}", amount / unit * (1.0 - 1e-12));
            row(&mut model.rows, "reach", terms.into_iter(), &end);
        }
        // Target by target, as a solver's tolerance would swallow the lightest of a sum.
        None => by_target(problem, &instance.objective).for_each(|(target, givers)| {
            let available = givers.iter().filter(|giver| !problem.is_excluded(giver.0)).count();
            _ = writeln!(model.rows, " reach{target}: y{target} >= {}", available.min(times(instance)));
        }),
    }
    let written = instance.constraints.iter().find_map(|constraint| match constraint {
        Constraint::Knapsack { costs, .. } => Some(costs),
        _ => None,
    });
    let cost = |item: usize| if is_new[item] { written.map_or(1.0, |costs| costs[item].to_f64()) } else { 0.0 };
    let costs: Vec<_> = (0..is_new.len()).map(cost).collect();
    let unit = modest_unit(costs.iter().copied().fold(0.0, f64::max));
    Ok((Aim { sense: "Minimize", name: "cost", unit, costs, terms: Vec::new() }, model))
}

fn times(instance: &Instance) -> usize {
    instance.planning.times.unwrap_or(1)
}

fn value(problem: &Problem, instance: &Instance) -> Result<Model, Error> {
    let targets = || by_target(problem, &instance.objective);
    Ok(match (instance.objective.type_name(), &instance.planning.capacities) {
        ("coverage", Some(capacities)) => models::capacitated(targets(), capacities),
        ("coverage", None) => models::coverage(targets(), times(instance)),
        ("facility" | "p-median", _) => models::facility(targets()),
        ("cut", _) => models::cut(&instance.objective),
        (other, _) => {
            let cause = format!("an LP file is written for cut, coverage and facility; this is {other}");
            return Err(Error::input("objective", cause));
        }
    })
}
