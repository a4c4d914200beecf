//! The textbook integer programmes, in CPLEX's LP format. Labels appear only in comments, never as names.

use std::fmt::Write;
use std::ops::RangeInclusive;

use crate::model::{Constraint, Decimal, Error, Instance, Objective};
use crate::problem::Problem;

const TERMS_A_LINE: usize = 8;
/// Solvers take 1e20 for infinite, HiGHS refuses 1e15 in a row, and their tolerances swallow what is far below 1.
const MODEST: RangeInclusive<f64> = 1e-4..=1e13;
/// A pair of a facility problem takes about 100 bytes, and no browser holds a text of over 512 MiB.
const MOST_PAIRS_OF_POINTS: u64 = 5_000_000;

/// A maximization with the same optimum as a coverage, facility or cut problem. Item i is the binary variable `x<i>`.
pub fn lp_file(problem: &Problem) -> Result<String, Error> {
    let instance = super::instance_of(problem)?;
    let items = problem.item_count();
    if items == 0 {
        return Err(Error::input("objective", "there are no items, and an LP file needs a variable"));
    }
    if problem.geometry().is_some_and(|geometry| !geometry.has_at_most(MOST_PAIRS_OF_POINTS)) {
        let cause = "an LP file lists every pair of a site and a point that it can serve, and here they are over \
            5,000,000; use fewer sites or a smaller radius, or export the instance file, which lists none";
        return Err(Error::input("objective", cause));
    }
    if problem.nearest().is_some() && (items as u64).pow(2) > MOST_PAIRS_OF_POINTS {
        let cause = "an LP file lists every pair of rows, and here they are over 5,000,000; use fewer rows";
        return Err(Error::input("objective", cause));
    }
    let model = match instance.objective.type_name() {
        "coverage" => coverage(by_target(problem, &instance.objective)),
        "facility" | "p-median" => facility(by_target(problem, &instance.objective)),
        "cut" => cut(&instance.objective),
        other => {
            let cause = format!("an LP file is written for cut, coverage and facility; this is {other}");
            return Err(Error::input("objective", cause));
        }
    };
    let mut file =
        format!("\\ Submax: {}\n", comment(instance.name.as_deref().unwrap_or(instance.objective.type_name())));
    let unit = modest_unit(model.gains.iter().map(|gain| gain.0).fold(0.0, f64::max));
    if unit != 1.0 {
        _ = writeln!(file, "\\ The value is the objective times {unit:e}.");
    }
    if let Some(offset) = instance.distance_offset {
        _ = writeln!(file, "\\ The total distance is {offset} minus the value.");
    }
    for (item, label) in instance.items.iter().flatten().enumerate() {
        _ = writeln!(file, "\\ x{item} is \"{}\"", comment(label));
    }
    file += "Maximize\n";
    let gains = model.gains.iter().map(|(gain, name)| format!("+ {:?} {name}", gain / unit));
    // Every item is named here, as some readers know only the variables that a row has.
    row(&mut file, "value", (0..items).map(|item| format!("+ 0 x{item}")).chain(gains), "");
    file += "Subject To\n";
    let before_rows = file.len();
    file += &model.rows;
    constraints(&mut file, instance);
    if file.len() == before_rows {
        // CPLEX refuses a file without a row.
        file += " always: + x0 >= 0\n";
    }
    _ = write!(file, "Bounds\n{}Binary\n", model.bounds);
    (0..items).for_each(|item| _ = writeln!(file, " x{item}"));
    Ok(file + "End\n")
}

#[derive(Default)]
struct Model {
    /// The objective's coefficients, each with its variable.
    gains: Vec<(f64, String)>,
    rows: String,
    bounds: String,
}

/// A target, and the items that give it something, and what.
type Givers = (usize, Vec<(usize, f64)>);

fn by_target(problem: &Problem, objective: &Objective) -> impl Iterator<Item = Givers> {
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

/// `y<t>` is whether target t is covered.
fn coverage(targets: impl Iterator<Item = Givers>) -> Model {
    let mut model = Model::default();
    for (target, givers) in targets {
        model.gains.push((givers[0].1, format!("y{target}")));
        let terms = givers.iter().map(|(item, _)| format!("- x{item}"));
        row(&mut model.rows, &format!("cover{target}"), [format!("y{target}")].into_iter().chain(terms), " <= 0");
        _ = writeln!(model.bounds, " y{target} <= 1");
    }
    model
}

/// `y<i>_<t>` is whether item i serves target t.
fn facility(targets: impl Iterator<Item = Givers>) -> Model {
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
fn cut(objective: &Objective) -> Model {
    let mut model = Model::default();
    objective.for_each_edge(|from, to, weight| {
        let edge = format!("{from}_{to}");
        model.gains.push((weight, format!("y{edge}")));
        _ = writeln!(model.rows, " some{edge}: y{edge} - x{from} - x{to} <= 0");
        _ = writeln!(model.rows, " notboth{edge}: y{edge} + x{from} + x{to} <= 2");
    });
    model
}

fn constraints(file: &mut String, instance: &Instance) {
    let items = instance.objective.item_count();
    let one = |item: usize| format!("+ x{item}");
    for (index, constraint) in instance.constraints.iter().enumerate() {
        match constraint {
            Constraint::Knapsack { costs, budget } => {
                let (costs, budget) = in_whole_units(costs, *budget).unwrap_or_else(|| in_modest_units(costs, *budget));
                let terms = costs.iter().enumerate().map(|(item, cost)| format!("+ {cost} x{item}"));
                row(file, &format!("budget{index}"), terms, &format!(" <= {budget}"));
            }
            Constraint::Cardinality { limit } => {
                row(file, &format!("limit{index}"), (0..items).map(one), &format!(" <= {}", items.min(*limit)));
            }
            Constraint::Partition { groups, limits } => {
                let mut members = vec![Vec::new(); limits.len()];
                groups.iter().enumerate().for_each(|(item, &group)| members[group].push(item));
                for (group, members) in members.into_iter().enumerate().filter(|(_, members)| !members.is_empty()) {
                    let end = format!(" <= {}", items.min(limits[group]));
                    row(file, &format!("group{index}_{group}"), members.into_iter().map(one), &end);
                }
            }
        }
    }
    let mut fixed = vec![None; items];
    instance.required.iter().for_each(|&item| fixed[item] = Some(("require", 1)));
    instance.excluded.iter().for_each(|&item| fixed[item] = Some(("omit", 0)));
    for (item, (name, value)) in fixed.into_iter().enumerate().filter_map(|(item, fixed)| Some((item, fixed?))) {
        _ = writeln!(file, " {name}{item}: x{item} = {value}");
    }
}

/// Whole numbers where they stay modest, so that a solver's tolerance cannot let a set slip over the budget.
fn in_whole_units(costs: &[Decimal], budget: Decimal) -> Option<(Vec<String>, String)> {
    let place = costs.iter().filter_map(|cost| cost.last_place()).min().unwrap_or(0);
    let scaled = |number: &Decimal| {
        number.whole_units(place).filter(|&units| units < 1_000_000_000).map(|units| units.to_string())
    };
    costs.iter().map(scaled).collect::<Option<_>>().zip(scaled(&budget))
}

/// As they were written, unless the budget is extreme. A cost that is far over it is cut to one that is still over.
fn in_modest_units(costs: &[Decimal], budget: Decimal) -> (Vec<String>, String) {
    let unit = modest_unit(budget.to_f64());
    let scaled = |number: &Decimal| match number.to_f64() / unit {
        amount if amount > 10.0 * MODEST.end() => format!("{:?}", 10.0 * MODEST.end()),
        amount if amount > 0.0 && budget.to_f64() == 0.0 => "1".into(),
        _ if unit == 1.0 => number.to_string(),
        amount => format!("{amount:?}"),
    };
    (costs.iter().map(scaled).collect(), scaled(&budget))
}

/// The power of ten to divide by, so that this number is one that solvers compute with. It is 1 for most.
fn modest_unit(largest: f64) -> f64 {
    if largest == 0.0 || MODEST.contains(&largest) { 1.0 } else { 10f64.powi(largest.log10().floor() as i32 - 3) }
}

fn row(file: &mut String, name: &str, terms: impl Iterator<Item = String>, end: &str) {
    _ = write!(file, " {name}:");
    for (index, term) in terms.enumerate() {
        *file += if index > 0 && index % TERMS_A_LINE == 0 { "\n  " } else { " " };
        *file += &term;
    }
    _ = writeln!(file, "{end}");
}

/// One short line, without the backslash that some readers take to start or end a comment.
fn comment(text: &str) -> String {
    let is_unsafe = |letter: char| letter.is_control() || matches!(letter, '\\' | '\u{2028}' | '\u{2029}');
    text.chars().take(60).map(|letter| if is_unsafe(letter) { ' ' } else { letter }).collect()
}
