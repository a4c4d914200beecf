//! Every bound at the root of the caller's problem, beside its optimum.

use super::ExperimentInfo;
use super::options::{Design, Scale};
use super::report::{Mean, ReportSection, Row, Table, Unit};
use super::runs::{ROOT_BOUNDS, Runs, Trial, is_finished};
use crate::{Settings, Status};

pub(super) const INFO: ExperimentInfo = ExperimentInfo {
    id: "bounds",
    name: "Bound tightness",
    source: "The bounds of all four papers",
    question: "Before any search, how far above the optimum is each upper bound?",
    needs_problem: true,
    families: &[],
    density: None,
    quick: Scale { instances: 1, time_limit: 25.0, description: "One instance: yours." },
    full: Scale { instances: 1, time_limit: 3600.0, description: "One instance: yours." },
    plan,
    sections,
    notes: &[
        "Only the bounds that hold for this objective and these constraints are listed.",
        "Optimum / bound is 1 for a perfect bound. Greedy / bound is the guarantee that the bound gives with no \
         search: up to that α, a search with it can end at its first node.",
    ],
};

fn plan(_: &Design) -> Vec<Trial> {
    vec![Trial::new(None, ROOT_BOUNDS, 1.0), Trial::new(None, &Settings::default().solver, 1.0)]
}

fn sections(_: &Design, runs: &Runs) -> Vec<ReportSection> {
    let find = |is_root| runs.iter().find(|(trial, _)| (trial.solver == ROOT_BOUNDS) == is_root).map(|run| run.1);
    let (root, search) = (find(true), find(false));
    let greedy = root.map(|root| root.value);
    let best = search.map(|search| search.value.max(greedy.unwrap_or(0.0)));
    let is_unproven = search.is_some_and(|search| search.status != Status::Optimal);
    let is_cut_short = root.is_some_and(|root| !is_finished(root));

    let mut bounds: Vec<_> =
        root.iter().flat_map(|root| &root.bounds).map(|bound| (&*bound.name, bound.value)).collect();
    bounds.extend(search.filter(|_| is_unproven).and_then(|search| Some(("After the search", search.upper_bound?))));
    bounds.sort_by(|one, other| other.1.total_cmp(&one.1));
    let largest = bounds.iter().map(|bound| bound.1).chain(best).chain(greedy).fold(0.0, f64::max);
    let row = |label: &str, value: Option<f64>, unit, ratios: [Option<f64>; 2], marks: [bool; 3]| {
        let figures = [(value, unit), (ratios[0], Unit::Ratio), (ratios[1], Unit::Ratio)].into_iter().zip(marks);
        let cell = |((value, unit), unfinished): ((Option<f64>, Unit), bool)| {
            Mean { value, runs: usize::from(value.is_some()), unfinished }.cell(unit)
        };
        Row { bar: value.filter(|_| largest > 0.0).map(|value| value / largest), ..Row::new(label, figures.map(cell)) }
    };
    let bound_row = |&(name, bound): &(&str, f64)| {
        let ratio = |value: Option<f64>| value.map(|value| if value < bound { value / bound } else { 1.0 });
        row(name, Some(bound), Unit::Bound, [ratio(best), ratio(greedy)], [false, is_unproven, is_cut_short])
    };
    let mut rows: Vec<_> = bounds.iter().map(bound_row).collect();
    let name = if is_unproven { "Best found" } else { "Optimum" };
    rows.push(row(name, best, Unit::Value, [None; 2], [is_unproven, false, false]));
    rows.push(row("Greedy", greedy, Unit::Value, [None; 2], [is_cut_short, false, false]));
    let table = Table::new("Loosest first", "Bound", ["Value", "Optimum / bound", "Greedy / bound"], rows);
    vec![ReportSection { title: "Bounds at the root".into(), figures: Vec::new(), tables: vec![table] }]
}
