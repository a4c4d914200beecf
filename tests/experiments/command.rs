use std::path::PathBuf;
use std::process::{Command, Output};

fn submax(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_submax")).args(arguments).output().unwrap()
}

fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().into()
}

fn printed(arguments: &[&str]) -> String {
    let output = submax(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_experiment_is_a_command() {
    for info in submax::experiment::experiments() {
        assert!(printed(&["experiment", info.id, "--help"]).contains(info.question));
    }
}

#[test]
fn an_experiment_prints_the_papers_figures_and_writes_runs_that_can_be_repeated() {
    let (runs, tables) = (scratch("experiment-runs.csv"), scratch("experiment-tables.csv"));
    let size = ["experiment", "sakaue-ishihata", "--instances", "1", "--seed", "7", "--time-limit", "0.02"];
    let text = printed(&[&size[..], &["--threads", "2", "--runs-csv", &runs, "--tables-csv", &tables]].concat());
    assert!(text.contains("Seed 7. At most 0.02 s a run.\n63 of 63 runs made"), "{text}");
    assert!(text.lines().any(|line| line.starts_with("  paper") && line.ends_with("2.92M")), "{text}");
    assert_eq!(std::fs::read_to_string(tables).unwrap().lines().count(), 1 + 3 * 10 * 7);

    let runs = std::fs::read_to_string(runs).unwrap();
    assert_eq!(runs.lines().count(), 1 + 63);
    let run: Vec<_> = runs.lines().nth(1).unwrap().split(',').collect();
    let instance = scratch("experiment-instance.json");
    std::fs::write(&instance, printed(&["generate", run[0], "--seed", run[1], "--items", run[2]])).unwrap();
    let again = printed(&["solve", &instance, "--solver", run[6], "--alpha", run[8], "--json"]);
    let again: submax::Outcome = serde_json::from_str(&again).unwrap();
    assert_eq!([again.value.to_string(), again.nodes.to_string()], [run[10], run[12]]);
}

#[test]
fn bounds_are_for_the_file_given() {
    let instance = scratch("experiment-trap.json");
    std::fs::write(&instance, printed(&["generate", "mgreedy-trap"])).unwrap();
    let text = printed(&["experiment", "bounds", &instance]);
    let figure = |label| text.lines().find_map(|line| line.strip_prefix(label)?.split_whitespace().next());
    // The fractional knapsack takes w whole and 0.95 of u.
    assert_eq!(["u_mod ", "Optimum  ", "Greedy  "].map(figure), ["2.05", "2", "1.1"].map(Some), "{text}");
}

#[test]
fn bad_input_exits_with_2_before_any_run() {
    let nowhere = scratch("no-such-folder/runs.csv");
    for (flag, value, cause) in [("--time-limit", "-1", "time limit"), ("--runs-csv", &nowhere, "no-such-folder")] {
        let output = submax(&["experiment", "muench-raach", "--full", flag, value]);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}
