//! Sakaue and Ishihata's Table 1: best-first search with three bounds, against alpha.

use super::ExperimentInfo;
use super::options::{Design, Scale, Size};
use super::published::{BestFirstRows, SAKAUE_ISHIHATA};
use super::report::{Axis, Cell, Figure, ReportSection, Row, Table, Unit};
use super::runs::{Runs, Trial, nodes, seconds};
use crate::Recipe;

const FAMILIES: [(&str, &str); 3] =
    [("easy-cov", "Weighted coverage"), ("easy-loc", "Facility location"), ("easy-inf", "Bipartite influence")];
const METHODS: [(&str, &str); 3] = [("bfs-dom", "DOM"), ("bfs-mod", "MOD"), ("bfs-app", "APP")];
const ALPHAS: [f64; 7] = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0];
const QUICK_ITEMS: u64 = 40;

pub(super) const INFO: ExperimentInfo = ExperimentInfo {
    id: "sakaue-ishihata",
    name: "Best-first bounds",
    source: "Sakaue and Ishihata (2018), Table 1",
    question: "How many nodes does best-first search need for each α, with the bounds DOM, MOD and APP?",
    needs_problem: false,
    families: &[FAMILIES[0].0, FAMILIES[1].0, FAMILIES[2].0],
    density: None,
    quick: Scale { instances: 8, time_limit: 0.25, description: "40 items, where the paper has 100." },
    full: Scale { instances: 100, time_limit: 3600.0, description: "100 items and 1,000 targets, as in the paper." },
    plan,
    sections,
    notes: &[
        "Nodes are those pushed on the heap, averaged over all runs. Times are averaged over the instances that both \
         methods of a pair solved, as in the paper.",
        "The paper has 100 instances of 100 items, an hour a run and 256 GB. Its costs start at 0 and ours at 0.01, as \
         Münch and Raach's do, so it has more nearly free items.",
        "APP uses only proven greedy ratios, which are lower than the paper's at some nodes.",
    ],
};

fn plan(design: &Design) -> Vec<Trial> {
    let items = (design.size == Size::Quick).then_some(QUICK_ITEMS);
    let mut trials = Vec::new();
    for seed in design.seeds.clone() {
        for (family, _) in FAMILIES {
            let recipe = Recipe { items, ..Recipe::new(family, seed) };
            for alpha in ALPHAS {
                trials.extend(METHODS.map(|(solver, _)| Trial::new(recipe.clone(), solver, alpha)));
            }
        }
    }
    trials
}

fn sections(_: &Design, runs: &Runs) -> Vec<ReportSection> {
    let families = FAMILIES.iter().zip(&SAKAUE_ISHIHATA);
    families.map(|((family, title), paper)| section(title, &runs.family(family), paper)).collect()
}

fn section(title: &str, runs: &Runs, paper: &BestFirstRows) -> ReportSection {
    let runs = METHODS.map(|(solver, _)| ALPHAS.map(|alpha| runs.solver(solver).alpha(alpha)));
    let by_method = |measure: &str, cell: &dyn Fn(usize, usize) -> Cell| {
        let row = |method: usize| {
            Row::new(format!("{measure}, {}", METHODS[method].1), (0..ALPHAS.len()).map(|at| cell(method, at)))
        };
        [0, 1, 2].map(row)
    };
    let solved = by_method("Solved", &|method, at| {
        runs[method][at].percent_solved().beside(paper.solved[method][at], Unit::Percent)
    });
    let pushed =
        by_method("Nodes", &|method, at| runs[method][at].mean(nodes).beside(paper.nodes[method][at], Unit::Count));
    let timed = by_method("Time", &|method, at| runs[method][at].mean(seconds).cell(Unit::Seconds));
    let paired = [(0, 1), (1, 0), (0, 2), (2, 0)].map(|(method, rival): (usize, usize)| {
        let published = paper.seconds[method.max(rival) - 1][method.min(1)];
        let cell = |at: usize| {
            let (own, other) = (&runs[method][at], &runs[rival][at]);
            let mut mean = own.mean_of(&own.finished_with(other), seconds);
            mean.unfinished |= other.finished().len() < other.len();
            mean.beside(published[at], Unit::Seconds)
        };
        Row::new(format!("Time, {} against {}", METHODS[method].1, METHODS[rival].1), (0..ALPHAS.len()).map(cell))
    });

    let ours = |rows: &[Row; 3]| [0, 1, 2].map(|method| rows[method].curve(METHODS[method].1, method, &ALPHAS));
    let theirs = [0, 1, 2].map(|method| pushed[method].published_curve(METHODS[method].1, method, &ALPHAS));
    let figure = |what: &str, y, curves| Figure {
        title: format!("{title}: {what}"),
        x: Axis::linear("α", Some((0.4, 1.0))),
        y,
        curves,
    };
    ReportSection {
        title: title.into(),
        figures: vec![
            figure("nodes", Axis::log("Nodes"), [ours(&pushed), theirs].concat()),
            figure("time", Axis::TIME, ours(&timed).into()),
        ],
        tables: vec![Table::new(
            "Table 1",
            "Measure",
            ALPHAS.map(|alpha| format!("α {alpha}")),
            solved.into_iter().chain(pushed).chain(paired).collect(),
        )],
    }
}
