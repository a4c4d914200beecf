//! Chen, Chen and Weinberger's Figure 1: filtered search on a cut, against alpha and the baselines.

use super::ExperimentInfo;
use super::options::{Design, Scale, Size};
use super::report::{Axis, Curve, Figure, ReportSection, Row, Table, Unit};
use super::runs::{Runs, Trial, seconds};
use crate::{Outcome, Recipe};

type Baselines = [(&'static str, &'static str); 2];

const FOR_MATROIDS: Baselines = [("greedy", "Greedy"), ("local-search", "Lee")];
const FOR_KNAPSACKS: Baselines = [("cost-greedy", "CGreedy"), ("enumeration-greedy", "N3Greedy")];
const FAMILIES: [(&str, &str, Baselines); 3] = [
    ("cut", "At most 10 items", FOR_MATROIDS),
    ("cut-groups", "At most 2 from each of 5 groups", FOR_MATROIDS),
    ("cut-budget", "A quarter of the total cost", FOR_KNAPSACKS),
];
/// Filtered search at α 1 may not finish on the larger instances, so the optimum has a run of its own.
const OPTIMUM: &str = "auto";
const ALPHAS: [f64; 11] = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0];

pub(super) const INFO: ExperimentInfo = ExperimentInfo {
    id: "chen",
    name: "Filtered search",
    source: "Chen, Chen and Weinberger (2015), Figure 1",
    question: "On a cut, where adding an item can hurt, what does a higher α gain over the baselines, and at what price?",
    needs_problem: false,
    families: &[FAMILIES[0].0, FAMILIES[1].0, FAMILIES[2].0],
    density: None,
    quick: Scale { instances: 20, time_limit: 1.0, description: "14 items, where the paper has 20 to 30." },
    full: Scale { instances: 100, time_limit: 3600.0, description: "20 to 30 items, as in the paper." },
    plan,
    sections,
    notes: &[
        "Generated similarities stand in for the paper's TIMIT speech corpus, so only the shapes can be compared. The \
         paper prints no numbers.",
        "The paper finds that α 0 equals greedy under both matroids, that α 0.5 already beats the baselines, and that \
         time rises steeply towards α 1.",
        "Means are over the instances on which every method has run. The optimum is proven by our solver auto. A run that \
         ends at a limit counts with the best set that it had seen.",
    ],
};

fn plan(design: &Design) -> Vec<Trial> {
    let mut trials = Vec::new();
    for seed in design.seeds.clone() {
        let items = Some(if design.size == Size::Quick { 14 } else { 20 + seed % 11 });
        for (family, _, baselines) in FAMILIES {
            let recipe = Recipe { items, ..Recipe::new(family, seed) };
            trials.extend(baselines.map(|(solver, _)| Trial::new(recipe.clone(), solver, 1.0)));
            trials.push(Trial::new(recipe.clone(), OPTIMUM, 1.0));
            trials.extend(ALPHAS.map(|alpha| Trial::new(recipe.clone(), "fs", alpha)));
        }
    }
    trials
}

fn sections(_: &Design, runs: &Runs) -> Vec<ReportSection> {
    let section = |(family, title, baselines): (&str, &str, Baselines)| {
        section(title, &runs.family(family).of_whole_instances(ALPHAS.len() + baselines.len() + 1), baselines)
    };
    FAMILIES.map(section).into()
}

fn section(title: &str, runs: &Runs, baselines: Baselines) -> ReportSection {
    let filtered = ALPHAS.map(|alpha| runs.solver("fs").alpha(alpha));
    let others =
        [baselines[0], baselines[1], (OPTIMUM, "Optimum (auto)")].map(|(solver, name)| (name, runs.solver(solver)));
    let value: fn(&Outcome) -> f64 = |outcome| outcome.value;
    let measures = [("Value", value, Unit::Value), ("Time", seconds, Unit::Seconds)];
    let level = |name: &str, method: usize, runs: &Runs, measure: fn(&Outcome) -> f64| {
        let ends = Row::new(name, [runs.mean(measure); 2].map(|mean| mean.cell(Unit::Value)));
        Curve { reference: true, ..ends.curve(name, method, &[0.0, 1.0]) }
    };
    let rows = measures.map(|(name, measure, unit)| {
        let all = filtered.iter().chain(others.iter().map(|(_, runs)| runs));
        Row::new(name, all.map(|runs| runs.mean(measure).cell(unit)))
    });
    let figure = |at: usize, y: Axis| {
        let (name, measure, _) = measures[at];
        let mut curves = vec![rows[at].curve("Filtered search", 0, &ALPHAS)];
        curves.extend(others.iter().zip(1..).map(|((name, runs), method)| level(name, method, runs, measure)));
        Figure {
            title: format!("{title}: {}", name.to_lowercase()), x: Axis::linear("α", Some((0.0, 1.0))), y, curves
        }
    };
    let figures = vec![figure(0, Axis::linear("Mean value", None)), figure(1, Axis::TIME)];
    let columns =
        ALPHAS.iter().map(|alpha| format!("α {alpha}")).chain(others.iter().map(|(name, _)| name.to_string()));
    ReportSection { title: title.into(), figures, tables: vec![Table::new("Figure 1", "Mean", columns, rows.into())] }
}
