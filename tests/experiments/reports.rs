use submax::experiment::{Cell, Experiment, Options, Report, Size, experiments};
use submax::{Outcome, Problem, Recipe, Status, generate};

use crate::finish;

const MEMORY: u64 = 64 << 20;

fn plan(id: &str, instances: u64) -> Experiment {
    let mut options = Options::new(id);
    options.instances = Some(instances);
    Experiment::new(&options).unwrap()
}

fn run_where(experiment: &mut Experiment, problem: Option<&Problem>, wanted: impl Fn(&str) -> bool) {
    let mut runner = experiment.runner(problem);
    for (run, _) in experiment.runs().iter().enumerate().filter(|(_, label)| wanted(label)) {
        experiment.record(run, finish(runner.start(run, MEMORY).unwrap())).unwrap();
    }
}

/// Records a made-up outcome, to check the arithmetic of a table.
fn record(experiment: &mut Experiment, label: &str, status: &str, nodes: u64, seconds: f64) {
    let run = experiment.runs().iter().position(|run| run == label).expect(label);
    let outcome = serde_json::json!({ "solver": "", "status": status, "items": [], "value": nodes, "upperBound": null,
        "nodes": nodes, "evaluations": 0, "seconds": seconds, "alpha": 1 });
    experiment.record(run, serde_json::from_value::<Outcome>(outcome).unwrap()).unwrap();
}

fn row<'a>(report: &'a Report, section: usize, label: &str) -> &'a [Cell] {
    &report.sections[section].tables[0].rows.iter().find(|row| row.label == label).expect(label).cells
}

fn values(cells: &[Cell]) -> Vec<f64> {
    cells.iter().map(|cell| cell.value.unwrap()).collect()
}

#[test]
fn every_run_is_in_one_batch_and_can_start() {
    let given = Problem::new(generate(&Recipe::new("words", 1)).unwrap()).unwrap();
    for info in experiments() {
        let experiment = plan(info.id, 1);
        let mut runner = experiment.runner(Some(&given));
        assert_eq!(experiment.batches().concat(), (0..experiment.runs().len()).collect::<Vec<_>>());
        for (run, label) in experiment.runs().iter().enumerate() {
            assert_eq!(runner.start(run, MEMORY).expect(label).outcome(0.0).status, Status::Stopped);
        }
        for table in experiment.report().sections.iter().flat_map(|section| &section.tables) {
            assert!(table.rows.iter().all(|row| row.cells.len() == table.columns.len()));
            assert!(table.rows.iter().flat_map(|row| &row.cells).all(|cell| cell.value.is_none()));
        }
    }
}

#[test]
fn one_family_gives_its_own_runs_and_section() {
    for info in experiments() {
        let whole = plan(info.id, 1);
        for (at, family) in info.families.iter().enumerate() {
            let mut options = Options::new(info.id);
            (options.instances, options.family) = (Some(1), Some(family.to_string()));
            let part = Experiment::new(&options).unwrap();
            let own: Vec<_> = whole.runs().into_iter().filter(|run| run.contains(&format!(" on {family},"))).collect();
            assert!(!own.is_empty() && part.runs() == own, "{family}");
            assert_eq!(part.report().sections, whole.report().sections[at..=at]);
        }
    }
}

#[test]
fn full_sizes_are_the_papers() {
    let runs = |id| {
        let mut options = Options::new(id);
        options.size = Size::Full;
        Experiment::new(&options).unwrap().runs().len()
    };
    let expected = [100 * 3 * 3 * 7, 100 * 6 * 8, 100 * 3 * (11 + 3), 4 * 7 + 10 * 10 * 2];
    assert_eq!(["sakaue-ishihata", "muench-raach", "chen", "tang"].map(runs), expected);
}

#[test]
fn published_figures_stand_in_their_own_cells() {
    let published = |id, section, label, column: usize| row(&plan(id, 1).report(), section, label)[column].published;
    assert_eq!(published("sakaue-ishihata", 0, "Solved, APP", 6), Some(20.0));
    assert_eq!(published("sakaue-ishihata", 1, "Nodes, MOD", 1), Some(88_300.0));
    assert_eq!(published("sakaue-ishihata", 0, "Time, MOD against DOM", 6), Some(875.0));
    assert_eq!(published("sakaue-ishihata", 2, "Time, DOM against APP", 6), Some(3.2));
    assert_eq!(published("sakaue-ishihata", 2, "Time, APP against DOM", 0), Some(0.0145));
    assert_eq!(published("muench-raach", 0, "LE+CR", 1), Some(59.86));
    assert_eq!(published("muench-raach", 1, "Alg. 1+", 0), Some(69.0));
    assert_eq!(published("muench-raach", 4, "CR", 2), Some(5_713_070.0));
    assert_eq!(published("muench-raach", 5, "Udom", 1), None);
    assert_eq!(published("muench-raach", 5, "Alg. 1 where 1+ solved", 2), Some(141_316.0));
    assert_eq!(published("tang", 1, "Time, DCA", 4), Some(6807.67));
    assert_eq!(published("tang", 1, "Time, Λ", 9), Some(1.9));
}

#[test]
fn table_1_averages_nodes_over_all_runs_and_times_over_those_that_both_solved() {
    let mut experiment = plan("sakaue-ishihata", 2);
    record(&mut experiment, "bfs-dom on easy-cov, seed 1", "optimal", 10, 1.0);
    record(&mut experiment, "bfs-dom on easy-cov, seed 2", "optimal", 30, 3.0);
    record(&mut experiment, "bfs-mod on easy-cov, seed 1", "optimal", 100, 5.0);
    record(&mut experiment, "bfs-mod on easy-cov, seed 2", "stopped", 2900, 9.0);
    let report = experiment.report();
    let last = |label| (row(&report, 0, label)[6].text.as_str(), row(&report, 0, label)[6].unfinished);
    assert_eq!((report.recorded, report.unfinished), (4, 1));
    assert_eq!([last("Solved, DOM"), last("Solved, MOD")], [("100%", false), ("50%", false)]);
    assert_eq!(
        [last("Nodes, DOM"), last("Nodes, MOD"), last("Nodes, APP")],
        [("20", false), ("1.5k", true), ("–", false)]
    );
    assert_eq!([last("Time, DOM against MOD"), last("Time, MOD against DOM")], [("1 s", true), ("5 s", true)]);
    assert!(
        experiment.tables_csv().contains("\r\nWeighted coverage,Table 1,\"Nodes, MOD\",α 1,1500,2,true,2920000\r\n")
    );
    assert!(experiment.runs_csv().ends_with("\r\neasy-cov,2,40,1000,0.3,1,bfs-mod,,1,stopped,2900,,2900,0,9,\r\n"));
}

#[test]
fn solved_over_time_counts_only_finished_runs() {
    let mut experiment = plan("muench-raach", 4);
    for (seed, status, seconds) in [(1, "optimal", 3.0), (2, "stopped", 9.0), (3, "optimal", 1.0), (4, "stopped", 0.5)]
    {
        record(&mut experiment, &format!("bnb on hard-cov, seed {seed}, budget 3"), status, 10 * seed, seconds);
    }
    let report = experiment.report();
    assert_eq!(values(row(&report, 3, "Alg. 1")), [50.0, 2.0, 20.0]);
    let points = report.sections[3].figures[0].curves[0].points.iter().map(|at| (at.x, at.y, at.unfinished));
    assert_eq!(
        points.collect::<Vec<_>>(),
        [(1.0, 0.0, false), (1.0, 25.0, false), (3.0, 50.0, false), (9.0, 50.0, true)]
    );
}

#[test]
fn filtered_search_goes_from_greedy_to_the_optimum_over_whole_instances_only() {
    let mut experiment = plan("chen", 2);
    run_where(&mut experiment, None, |label| label.ends_with("cut-groups, seed 1") || label.starts_with("greedy"));
    let report = experiment.report();
    assert!(row(&report, 0, "Value").iter().all(|cell| cell.value.is_none()));
    assert!(row(&report, 1, "Value").iter().all(|cell| cell.runs == 1));
    let means = values(row(&report, 1, "Value"));
    assert_eq!(means[0], means[11], "α 0 is greedy");
    assert!((means[10] - means[13]).abs() < 1e-9, "α 1 is the optimum");
    assert!(means.iter().all(|&mean| mean <= means[13] + 1e-9), "{means:?}");
}

#[test]
fn lambda_proves_more_than_leskovecs_bound_whichever_budget_comes_first() {
    let ratios = |budgets: &[&str]| {
        let mut experiment = plan("tang", 1);
        let first_network = experiment.batches().remove(0);
        let (labels, mut runner) = (experiment.runs(), experiment.runner(None));
        for budget in budgets {
            let run = *first_network.iter().find(|&&run| labels[run].ends_with(budget)).unwrap();
            assert_eq!(experiment.time_limit(run), f64::INFINITY);
            experiment.record(run, finish(runner.start(run, MEMORY).unwrap())).unwrap();
        }
        ["Like Pokec, Λ", "Like Pokec, Leskovec"].map(|label| row(&experiment.report(), 0, label)[4].value.unwrap())
    };
    let [lambda, leskovec] = ratios(&["budget 200"]);
    assert!(0.357 < leskovec && leskovec < lambda && lambda <= 1.0, "{leskovec}, {lambda}");
    assert_eq!(ratios(&["budget 100", "budget 200"]), [lambda, leskovec]);
}

#[test]
fn every_bound_is_at_least_the_optimum() {
    for family in ["mgreedy-trap", "words", "cut-groups", "regression"] {
        let problem = Problem::new(generate(&Recipe::new(family, 1)).unwrap()).unwrap();
        let mut experiment = plan("bounds", 1);
        run_where(&mut experiment, Some(&problem), |_| true);
        let report = experiment.report();
        let optimum = row(&report, 0, "Optimum")[0].value.unwrap();
        let rows = report.sections[0].tables[0].rows.iter();
        let bounds: Vec<_> = rows.take_while(|row| row.label != "Optimum").collect();
        assert!(bounds.len() >= 2, "{family}");
        for bound in bounds {
            let (value, ratio) = (bound.cells[0].value.unwrap(), bound.cells[1].value.unwrap());
            assert!(value >= optimum * (1.0 - 1e-9) && (ratio * value - optimum).abs() < 1e-9, "{family}: {bound:?}");
            assert!(bound.cells[0].text.parse::<f64>().unwrap() >= value * (1.0 - 1e-9), "{bound:?}");
        }
    }
}

#[test]
fn an_unproven_best_is_not_called_the_optimum() {
    let problem = Problem::new(generate(&Recipe::new("hard-cov", 1)).unwrap()).unwrap();
    let mut experiment = plan("bounds", 1);
    run_where(&mut experiment, Some(&problem), |label| label == "root-bounds");
    let interrupted = experiment.runner(Some(&problem)).start(1, MEMORY).unwrap().outcome(1.0);
    experiment.record(1, interrupted).unwrap();
    let report = experiment.report();
    assert!(report.sections[0].tables[0].rows.iter().all(|row| row.label != "Optimum"));
    assert!(row(&report, 0, "Best found")[0].unfinished && row(&report, 0, "u_mod")[1].unfinished);
}

#[test]
fn a_run_ends_as_unfinished_at_its_memory_limit() {
    let experiment = plan("sakaue-ishihata", 1);
    let run = experiment.runs().iter().position(|label| label == "bfs-app on easy-cov, seed 1").unwrap();
    assert_eq!(finish(experiment.runner(None).start(run, 1000).unwrap()).status, Status::Stopped);
}

#[test]
fn bad_options_name_their_field() {
    let refusal = |id, change: fn(&mut Options)| {
        let mut options = Options::new(id);
        change(&mut options);
        Experiment::new(&options).unwrap_err().to_string()
    };
    assert!(refusal("table-9", |_| ()).starts_with("experiment: unknown experiment `table-9`; choose from sakaue"));
    assert!(refusal("chen", |options| options.instances = Some(u64::MAX)).starts_with("instances: "));
    assert!(refusal("chen", |options| options.seed = Some(u64::MAX)).starts_with("seed: "));
    assert!(refusal("chen", |options| options.time_limit = Some(f64::NAN)).starts_with("time limit: "));
    assert!(refusal("chen", |options| options.density = Some(0.1)).starts_with("density: "));
    assert!(refusal("chen", |options| options.family = Some("words".into())).starts_with("family: "));
    assert!(refusal("tang", |options| options.density = Some(1.5)).starts_with("density: "));
    assert!(plan("bounds", 1).runner(None).start(0, MEMORY).unwrap_err().to_string().contains("needs a problem"));
    assert!(plan("chen", 1).runner(None).start(42, MEMORY).unwrap_err().to_string().contains("no run 42"));
}
