//! Tang et al.'s Figure 2 and Table 1: what the bound Λ proves of MGreedy, and what it saves branch and bound.

use super::ExperimentInfo;
use super::options::{Design, Scale, Size};
use super::published::{TANG_DCA, TANG_LAMBDA};
use super::report::{Axis, Figure, ReportSection, Row, Table, Unit};
use super::runs::{Runs, Trial, nodes, seconds};
use crate::{Outcome, Recipe};

pub(super) const NETWORKS: &str = "social";
const WORDS: &str = "words";
/// The paper's networks, each with its edges per node.
const DEGREES: [(&str, u64); 4] = [("Pokec", 19), ("Orkut", 38), ("LiveJournal", 14), ("Twitter", 36)];
const BUDGETS: [f64; 7] = [10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1000.0];
const LIMITS: [f64; 10] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0];
const METHODS: [(&str, &str, &[f64]); 2] = [("bnb-lambda", "Λ", TANG_LAMBDA), ("bnb-dca", "DCA", TANG_DCA)];

pub(super) const INFO: ExperimentInfo = ExperimentInfo {
    id: "tang",
    name: "The bound Λ",
    source: "Tang et al. (2021), Figure 2 and Table 1",
    question: "How close to the optimum does Λ prove greedy to be, and how much does it speed up branch and bound?",
    needs_problem: false,
    families: &[NETWORKS, WORDS],
    density: Some(0.05),
    quick: Scale {
        instances: 10,
        time_limit: 0.5,
        description: "Networks of 3,000 people. Coverage of 100 words by 100 documents, as in the paper.",
    },
    full: Scale {
        instances: 10,
        time_limit: 7200.0,
        description: "Networks of 100,000 people. Coverage of 100 words by 100 documents, as in the paper.",
    },
    plan,
    sections,
    notes: &[
        "Generated networks, one each, stand in for the paper's four, which have 1.6 to 42 million people; ours have \
         as many edges per person. The budgets are our choice, and these runs have no time limit.",
        "Figure 2 prints no numbers. The paper says that the ratio to Λ is usually above 0.9, and far above the ratio \
         to Leskovec et al.'s bound. Our ratios are for the 200 sampled graphs.",
        "The edge probability of Table 1 is our choice, not the paper's, and the times depend strongly on it. The \
         paper has 10 instances and two hours a run.",
    ],
};

fn plan(design: &Design) -> Vec<Trial> {
    let items = Some(if design.size == Size::Quick { 3000 } else { 100_000 });
    let mut trials = Vec::new();
    for (_, degree) in DEGREES {
        let network = Recipe { items, targets: Some(degree), ..Recipe::new(NETWORKS, design.seeds.start) };
        trials.extend(BUDGETS.map(|budget| Trial {
            timed: false,
            ..Trial::new(Recipe { budget: Some(budget), ..network.clone() }, "modified-greedy", 1.0)
        }));
    }
    for seed in design.seeds.clone() {
        for limit in LIMITS {
            let recipe = Recipe { density: design.density, budget: Some(limit), ..Recipe::new(WORDS, seed) };
            trials.extend(METHODS.map(|(solver, ..)| Trial::new(recipe.clone(), solver, 1.0)));
        }
    }
    trials
}

fn sections(design: &Design, runs: &Runs) -> Vec<ReportSection> {
    vec![ratios(&runs.family(NETWORKS)), branch_and_bound(design, &runs.family(WORDS))]
}

fn with_budget<'a>(runs: &Runs<'a>, budget: f64) -> Runs<'a> {
    runs.on(|recipe| recipe.budget == Some(budget))
}

fn ratio_to(bound_name: &str, outcome: &Outcome) -> f64 {
    let bound = outcome.bounds.iter().find(|bound| bound.name.contains(bound_name));
    bound.map_or(f64::NAN, |bound| outcome.value / bound.value)
}

fn ratios(runs: &Runs) -> ReportSection {
    let (mut figures, mut rows) = (Vec::new(), Vec::new());
    for (network, degree) in DEGREES {
        let runs = runs.on(|recipe| recipe.targets == Some(degree));
        let mut curves = Vec::new();
        for (method, bound) in ["Λ", "Leskovec"].into_iter().enumerate() {
            let cell = |budget| with_budget(&runs, budget).mean(|outcome| ratio_to(bound, outcome)).cell(Unit::Ratio);
            let row = Row::new(format!("Like {network}, {bound}"), BUDGETS.map(cell));
            curves.push(row.curve(bound, method, &BUDGETS));
            rows.push(row);
        }
        figures.push(Figure {
            title: format!("{degree} edges per person, like {network}"),
            x: Axis::log("Budget"),
            y: Axis::linear("MGreedy / bound", Some((0.4, 1.0))),
            curves,
        });
    }
    let table = Table::new("Figure 2: MGreedy / bound", "Network, bound", BUDGETS.map(|b| format!("b = {b}")), rows);
    ReportSection { title: "What each bound proves of greedy".into(), figures, tables: vec![table] }
}

fn branch_and_bound(design: &Design, runs: &Runs) -> ReportSection {
    let (mut rows, mut times, mut counts) = (Vec::new(), Vec::new(), Vec::new());
    for (method, (solver, name, paper)) in METHODS.into_iter().enumerate() {
        let runs = LIMITS.map(|limit| with_budget(&runs.solver(solver), limit));
        let time = |(at, runs): (usize, &Runs)| runs.mean(seconds).beside(paper.get(at).copied(), Unit::Seconds);
        let time = Row::new(format!("Time, {name}"), runs.iter().enumerate().map(time));
        let count = Row::new(format!("Nodes, {name}"), runs.iter().map(|runs| runs.mean(nodes).cell(Unit::Count)));
        times.extend([time.curve(name, method, &LIMITS), time.published_curve(name, method, &LIMITS)]);
        counts.push(count.curve(name, method, &LIMITS));
        rows.insert(method, time);
        rows.push(count);
    }
    let figure = |title: &str, y, curves| Figure {
        title: title.into(),
        x: Axis::linear("Budget", Some((1.0, 10.0))),
        y,
        curves,
    };
    ReportSection {
        title: format!("Branch and bound on word coverage, edge probability {}", design.density.unwrap_or_default()),
        figures: vec![figure("Time to the optimum", Axis::TIME, times), figure("Nodes", Axis::log("Nodes"), counts)],
        tables: vec![Table::new("Table 1", "Mean", LIMITS.map(|limit| format!("b = {limit}")), rows)],
    }
}
