//! Münch and Raach's Tables 1 to 4 and Figures 1 and 2: which exact method solves most, and soonest.

use super::ExperimentInfo;
use super::options::{Design, Scale, Size};
use super::published::{MUENCH_RAACH, MUENCH_RAACH_BOTH_SOLVED, SolvedRow};
use super::report::{Axis, Cell, Curve, Figure, Point, ReportSection, Row, Table, Unit};
use super::runs::{Runs, Trial, nodes, seconds};
use crate::Recipe;

/// Each family with its title, and its items and budget at the quick size.
const FAMILIES: [(&str, &str, u64, f64); 6] = [
    ("easy-cov", "Easy coverage", 40, 1.0),
    ("easy-loc", "Easy facility location", 40, 1.0),
    ("easy-inf", "Easy influence", 40, 1.0),
    ("hard-cov", "Hard coverage", 40, 3.0),
    ("hard-loc", "Hard facility location", 40, 3.0),
    ("hard-inf", "Hard influence", 40, 3.0),
];
const METHODS: [(&str, &str); 8] = [
    ("bnb", "Alg. 1"),
    ("bnb-le", "LE"),
    ("bnb-ep", "EP"),
    ("bnb-cr", "CR"),
    ("bnb-le-cr", "LE+CR"),
    ("bfs-mod", "Umod"),
    ("bfs-dom", "Udom"),
    ("bnb-kv", "Alg. 1+"),
];
/// Their Udom, whose greedy pass ends at the first item that does not fit.
const THEIR_VARIANT: &str = "first-misfit";

pub(super) const INFO: ExperimentInfo = ExperimentInfo {
    id: "muench-raach",
    name: "Exact solvers",
    source: "Münch and Raach (2025), Tables 1 to 4 and Figures 1 and 2",
    question: "Which proves the optimum soonest: depth-first search with its speed-ups, or best-first search?",
    needs_problem: false,
    families: &[FAMILIES[0].0, FAMILIES[1].0, FAMILIES[2].0, FAMILIES[3].0, FAMILIES[4].0, FAMILIES[5].0],
    density: None,
    quick: Scale {
        instances: 10,
        time_limit: 0.25,
        description: "Easy instances of 40 items, where the paper has 100. Hard ones of 40 items and budget 3, where \
                      it has 150 or 200 and 5 or 6.",
    },
    full: Scale { instances: 100, time_limit: 3600.0, description: "All six families at the paper's sizes." },
    plan,
    sections,
    notes: &[
        "Time and nodes are averaged over the solved instances, as in the paper, so a method that solves only the \
         easiest looks better than it is.",
        "The paper has 100 instances a family, an hour a run and 503 GiB.",
        "Umod and Udom count the nodes pushed on the heap here; the paper counts those processed. Udom is the variant \
         from the paper's appendix.",
        "Alg. 1+ solves its knapsacks with our own exact method; the paper calls Gurobi.",
    ],
};

fn plan(design: &Design) -> Vec<Trial> {
    let mut trials = Vec::new();
    for seed in design.seeds.clone() {
        for (family, _, items, budget) in FAMILIES {
            let mut recipe = Recipe::new(family, seed);
            if design.size == Size::Quick {
                (recipe.items, recipe.budget) = (Some(items), Some(budget));
            }
            trials.extend(METHODS.map(|(solver, _)| Trial {
                switch: (solver == "bfs-dom").then_some(THEIR_VARIANT),
                ..Trial::new(recipe.clone(), solver, 1.0)
            }));
        }
    }
    trials
}

fn sections(_: &Design, runs: &Runs) -> Vec<ReportSection> {
    (0..FAMILIES.len()).map(|family| section(family, &runs.family(FAMILIES[family].0))).collect()
}

fn section(family: usize, runs: &Runs) -> ReportSection {
    let (id, title, ..) = FAMILIES[family];
    let runs = METHODS.map(|(solver, _)| runs.solver(solver));
    let row = |((runs, (_, name)), (solved, means)): ((&Runs, (&str, &str)), SolvedRow)| {
        let share = runs.percent_solved().beside(f64::from(solved), Unit::Percent);
        Row::new(name, [share].into_iter().chain(time_and_nodes(runs, &runs.finished(), means)))
    };
    let mut rows: Vec<_> = runs.iter().zip(METHODS).zip(MUENCH_RAACH[family]).map(row).collect();
    let [plain, .., exact] = &runs;
    let paired = time_and_nodes(exact, &plain.finished_with(exact), MUENCH_RAACH_BOTH_SOLVED[family]);
    let share = exact.percent_solved().cell(Unit::Percent);
    rows.push(Row::new("Alg. 1 where 1+ solved", [share].into_iter().chain(paired)));

    let curves = runs.iter().enumerate().map(|(method, runs)| solved_over_time(method, runs)).collect();
    let tables = if id.starts_with("easy") { "Tables 1 and 3" } else { "Tables 2 and 4" };
    ReportSection {
        title: title.into(),
        figures: vec![Figure {
            title: format!("{title}: solved over time"),
            x: Axis::TIME,
            y: Axis::linear("Solved (%)", Some((0.0, 100.0))),
            curves,
        }],
        tables: vec![Table::new(tables, "Method", ["Solved", "Time", "Nodes"], rows)],
    }
}

fn time_and_nodes(all: &Runs, counted: &Runs, paper: Option<(f64, u32)>) -> [Cell; 2] {
    [
        all.mean_of(counted, seconds).beside(paper.map(|(seconds, _)| seconds), Unit::Seconds),
        all.mean_of(counted, nodes).beside(paper.map(|(_, nodes)| f64::from(nodes)), Unit::Count),
    ]
}

/// Rises from 0 at the first solution. If some runs did not finish, it goes on level to where the last was stopped.
fn solved_over_time(method: usize, runs: &Runs) -> Curve {
    let mut times: Vec<_> = runs.finished().iter().map(|(_, outcome)| outcome.seconds).collect();
    times.sort_by(f64::total_cmp);
    let point = |x, solved: usize, unfinished| Point { x, y: 100.0 * solved as f64 / runs.len() as f64, unfinished };
    let mut points: Vec<_> = times.first().map(|&first| point(first, 0, false)).into_iter().collect();
    points.extend(times.iter().zip(1..).map(|(&time, solved)| point(time, solved, false)));
    if times.len() < runs.len() {
        points.push(point(runs.iter().map(|(_, outcome)| outcome.seconds).fold(0.0, f64::max), times.len(), true));
    }
    Curve { name: METHODS[method].1.into(), method, reference: false, steps: true, points }
}
