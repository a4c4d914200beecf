//! A result in words.

use submax::{Cover, Error, Evaluation, Nouns, Outcome, Problem, Status, Summary};

use super::distance::Scale;
use super::printable;

/// With a `scale`, the result is told in distance, and the value that stands for it is left out.
pub fn in_words(problem: &Problem, outcome: &Outcome, scale: Option<&Scale>) -> Result<String, Error> {
    let verdict = match scale {
        Some(scale) => in_distance(outcome, scale),
        None if outcome.cost_lower_bound.is_some() => in_cost(problem, outcome),
        None => guarantee(outcome),
    };
    let mut lines = vec![verdict];
    lines.extend(figures(problem, &problem.evaluate(&outcome.items)?, scale.is_some()));
    match outcome.cost_lower_bound.or(outcome.distance_lower_bound) {
        Some(least) => lines.push(row("lower bound", least)),
        None if scale.is_some() => {}
        None => {
            lines.extend(outcome.upper_bound.map(|bound| row("upper bound", bound)));
            lines.extend(outcome.bounds.iter().map(|bound| row(&bound.name, bound.value)));
        }
    }
    lines.push(format!(
        "search          {}: {} nodes, {} evaluations, {:.3} s",
        outcome.solver, outcome.nodes, outcome.evaluations, outcome.seconds
    ));
    let order = if outcome.ranking.is_some() { ", in greedy order" } else { "" };
    lines.push(format!("items           {}{order}", outcome.items.len()));
    for chosen in problem.describe(outcome.ranking.as_ref().unwrap_or(&outcome.items))?.items {
        let costs: String = chosen.costs.iter().map(|&cost| format!("  cost {:<8}", figure(cost))).collect();
        let effect = match chosen.total_distance {
            _ if outcome.max_distance.is_some() => String::new(),
            Some(total) => format!("total so far {}", figure(total)),
            None => format!("gain {}", figure(chosen.gain)),
        };
        lines.push(format!("  {:<12}{costs}  {effect}", printable(&chosen.label)).trim_end().into());
    }
    lines.extend(alternatives(problem, &outcome.alternatives));
    lines.extend(outcome.notes.iter().cloned());
    Ok(lines.join("\n"))
}

pub fn plan_in_words(problem: &Problem, plan: &Evaluation) -> String {
    let verdict = if plan.feasible {
        "feasible: the plan meets every constraint."
    } else {
        "not feasible: the plan is over a limit, lacks a required item, has an excluded one or reaches too little."
    };
    let mut lines = vec![verdict.into()];
    lines.extend(figures(problem, plan, plan.total_distance.or(plan.max_distance).is_some()));
    lines.push(format!("items           {}", plan.items.len()));
    lines.join("\n")
}

fn row(name: &str, number: f64) -> String {
    format!("{name:<15} {}", figure(number))
}

/// Rounded down, so that 100% means all.
fn percent(share: f64) -> String {
    format!("{}%", (share * 1e4 + 1e-9).floor() / 100.0)
}

/// Such as "20 new sites".
fn counted(nouns: &Nouns, count: usize, are_new: bool) -> String {
    let noun = printable(if count == 1 { &nouns.item } else { &nouns.items });
    format!("{count} {}{noun}", if are_new { "new " } else { "" })
}

/// Such as "Reached with 20 sites: 504 of 795 people (63.39%)."
fn reach(problem: &Problem, plan: &Evaluation) -> Option<String> {
    let (share, Summary { nouns, total_demand, .. }) = (plan.share?, problem.instance()?.summary());
    let (sites, demand) = (counted(&nouns, plan.items.len(), plan.value_before.is_some()), figure(total_demand?));
    let unit = printable(nouns.weight.as_ref().unwrap_or(&nouns.targets));
    Some(format!("Reached with {sites}: {} of {demand} {unit} ({}).", figure(plan.value), percent(share)))
}

fn figures(problem: &Problem, plan: &Evaluation, is_in_distance: bool) -> Vec<String> {
    let before = plan.value_before.and_then(|_| problem.evaluate(&[]).ok());
    let mut lines: Vec<_> = reach(problem, plan).into_iter().chain([String::new()]).collect();
    lines.extend((!is_in_distance).then(|| row("value", plan.value)));
    lines.extend(plan.total_distance.map(|total| row("total distance", total)));
    lines.extend(plan.max_distance.map(|worst| row("worst distance", worst)));
    let alone =
        |alone: Evaluation| alone.total_distance.or(alone.max_distance).or((!is_in_distance).then_some(alone.value));
    lines.extend(before.and_then(alone).map(|figure| row("existing alone", figure)));
    lines.extend(plan.cost.map(|cost| row("cost", cost)));
    lines
}

/// What all the plans share, and what else each has.
fn alternatives(problem: &Problem, plans: &[Evaluation]) -> Vec<String> {
    let (Some(first), Some(instance)) = (plans.first(), problem.instance()) else { return Vec::new() };
    let is_shared = |item: &usize| plans.iter().all(|plan| plan.items.binary_search(item).is_ok());
    let names = |items: &[usize], shared: bool| {
        let items = items.iter().filter(|item| is_shared(item) == shared);
        let names: Vec<_> = items.map(|&item| printable(&instance.label(item))).collect();
        if names.is_empty() { "nothing".into() } else { names.join(", ") }
    };
    let mut lines = vec![format!("plans           {}, which all have {}", plans.len(), names(&first.items, true))];
    for plan in plans {
        let measure = plan.cost.or(plan.max_distance).or(plan.total_distance).unwrap_or(plan.value);
        lines.push(format!("  {:<12}  adds {}", figure(measure), names(&plan.items, false)));
    }
    lines
}

fn status_name(status: Status) -> &'static str {
    match status {
        Status::Optimal => "optimal",
        Status::Guaranteed => "guaranteed",
        Status::Stopped => "stopped",
        _ => "heuristic",
    }
}

fn in_cost(problem: &Problem, outcome: &Outcome) -> String {
    let (status, least) = (status_name(outcome.status), figure(outcome.cost_lower_bound.unwrap_or(0.0)));
    let Summary { budget, planning, nouns, .. } = problem.instance().expect("files give instances").summary();
    let goal = match planning.and_then(|planning| planning.cover) {
        Some(Cover::All) | None => "all that can be reached".into(),
        Some(share) => share.to_string(),
    };
    let sites = counted(&nouns, outcome.items.len(), outcome.value_before.is_some());
    let than = if outcome.cost == outcome.cost_lower_bound { String::new() } else { format!(" than {least}") };
    match outcome.cost.map(figure) {
        Some(cost) if budget.is_some() => {
            format!("{status}: it costs {cost} to reach {goal}; no plan costs less{than}.")
        }
        Some(_) => format!("{status}: it takes {sites} to reach {goal}; no plan has fewer{than}."),
        None => format!("{status}: no plan that reaches {goal} is known yet; none is below {least}."),
    }
}

fn in_distance(outcome: &Outcome, scale: &Scale) -> String {
    let (found, least) = (outcome.total_distance.or(outcome.max_distance), outcome.distance_lower_bound);
    // A paper's solver may be optimal in value, to 1e-9 of a far larger figure, and leave a gap in distance.
    let has_gap = found.zip(least).is_some_and(|(found, least)| found > least * (1.0 + 1e-9));
    let status = if outcome.status == Status::Optimal && has_gap { Status::Guaranteed } else { outcome.status };
    format!("{}: {}.", status_name(status), scale.standing(found, least))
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
