//! A result in words.

use submax::{Error, Outcome, Problem, Status};

use super::distance::Scale;
use super::printable;

/// With a `scale`, the result is told in distance, and the value that stands for it is left out.
pub fn in_words(problem: &Problem, outcome: &Outcome, scale: Option<&Scale>) -> Result<String, Error> {
    let mut lines = scale.map_or_else(|| in_value(outcome), |scale| in_distance(outcome, scale));
    lines.push(format!(
        "search          {}: {} nodes, {} evaluations, {:.3} s",
        outcome.solver, outcome.nodes, outcome.evaluations, outcome.seconds
    ));
    lines.push(format!("items           {}", outcome.items.len()));
    for chosen in problem.describe(&outcome.items)?.items {
        let costs: String = chosen.costs.iter().map(|&cost| format!("  cost {:<8}", figure(cost))).collect();
        let effect = match chosen.total_distance {
            Some(total) => format!("total so far {}", figure(total)),
            None => format!("gain {}", figure(chosen.gain)),
        };
        lines.push(format!("  {:<12}{costs}  {effect}", printable(&chosen.label)));
    }
    lines.extend(outcome.notes.iter().cloned());
    Ok(lines.join("\n"))
}

fn in_value(outcome: &Outcome) -> Vec<String> {
    let mut lines = vec![guarantee(outcome), String::new(), format!("value           {}", figure(outcome.value))];
    lines.extend(outcome.upper_bound.map(|bound| format!("upper bound     {}", figure(bound))));
    lines.extend(outcome.bounds.iter().map(|bound| format!("{:<15} {}", bound.name, figure(bound.value))));
    lines
}

fn in_distance(outcome: &Outcome, scale: &Scale) -> Vec<String> {
    let (total, least) = (outcome.total_distance, outcome.distance_lower_bound);
    let status = match outcome.status {
        // A paper's solver may be optimal in value, to 1e-9 of a far larger figure, and leave a gap in distance.
        Status::Optimal if total.zip(least).is_none_or(|(total, least)| total <= least * (1.0 + 1e-9)) => "optimal",
        Status::Optimal | Status::Guaranteed => "guaranteed",
        Status::Stopped => "stopped",
        _ => "heuristic",
    };
    let mut lines = vec![format!("{status}: {}.", scale.standing(total, least)), String::new()];
    lines.extend(total.map(|total| format!("total distance  {}", figure(total))));
    lines.extend(least.map(|least| format!("lower bound     {}", figure(least))));
    lines
}

fn guarantee(outcome: &Outcome) -> String {
    let share = outcome.upper_bound.map_or_else(
        || "with no bound on the optimum".into(),
        |bound| {
            // Rounded down, so that the words never claim more than the figures.
            let percent = if bound > 0.0 { (outcome.value / bound * 1e4).floor() / 100.0 } else { 100.0 };
            format!("proven to reach at least {percent}% of the optimum")
        },
    );
    match outcome.status {
        Status::Optimal => "optimal: no feasible set is worth more.".into(),
        Status::Guaranteed => format!("guaranteed: {share}."),
        Status::Stopped => format!("stopped: the best set so far, {share}."),
        _ => format!("heuristic: {share}."),
    }
}

/// Twelve significant digits, which hides the rounding of sums.
pub fn figure(number: f64) -> String {
    let rounded: f64 = format!("{number:.11e}").parse().unwrap_or(number);
    if rounded == 0.0 || (1e-6..1e15).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}
