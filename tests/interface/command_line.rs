//! The `submax` command: its output, its exit statuses and the ways to stop it.

use std::path::PathBuf;
use std::process::{Command, Output};

use submax::{Outcome, Status, families, solvers};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interface/fixtures/instance-v1.json");

fn submax(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_submax"));
    command.args(arguments);
    command
}

fn printed(output: Output) -> String {
    assert_eq!(output.status.code(), Some(0), "{output:?}");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap()
}

pub fn run(arguments: &[&str]) -> String {
    printed(submax(arguments).output().unwrap())
}

pub fn solve(file: &str, options: &[&str]) -> Outcome {
    serde_json::from_str(&run(&[&["solve", file, "--json"], options].concat())).unwrap()
}

#[track_caller]
pub fn assert_fails(arguments: &[&str], status: i32, message: &str) {
    let output = submax(arguments).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(status), &[][..]), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
}

pub fn save(name: &str, text: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn a_problem_in_distances_is_told_in_distance() {
    let file = |name: &str, objective: &str| {
        let constraints = r#"[{"type":"cardinality","limit":2}]"#;
        save(name, &crate::file(&format!(r#"{objective},"constraints":{constraints}"#)))
    };
    // On the equator, where a degree is 111.195 km. Greedy takes the middle, and the best takes two ends.
    let demand = "[[0,0],[1,0],[2,0],[3,0],[4,0]]";
    let towns =
        format!(r#""objective":{{"type":"facility","metric":"great-circle","demand":{demand},"weights":[3,1,1,1,3]}}"#);
    let towns = file("towns.json", &towns);
    let best = run(&["solve", &towns]);
    assert!(best.starts_with("optimal: 49.42 km on average; no plan is below that.\n"), "{best}");
    assert!(best.contains("total distance  444780.32") && !best.contains("value") && !best.contains("gain"), "{best}");
    let greedy = run(&["solve", &towns, "--solver", "greedy"]);
    assert!(greedy.starts_with("heuristic: 98.8 km on average; no plan is below 0.\n"), "{greedy}");
    assert!(run(&["solve", &towns, "--csv"]).contains(",totalDistance,distanceLowerBound\r\n"));

    let table = r#""objective":{"type":"facility","benefits":[[9,1,1],[1,9,1],[1,1,8]]},"distanceOffset":30"#;
    let table = file("table.json", table);
    assert!(run(&["solve", &table]).starts_with("optimal: 11 in total; no plan is below that.\n"));
    for solver in solvers() {
        assert!(solve(&table, &["--solver", solver.id]).distance_lower_bound.is_some_and(|least| least <= 11.0));
    }
}

/// An instance that `bnb` would need years for.
fn endless(name: &str) -> String {
    save(name, &run(&["generate", "hard-cov", "--items", "400", "--budget", "20"]))
}

fn assert_stopped_with_an_answer(outcome: &Outcome) {
    assert_eq!(outcome.status, Status::Stopped);
    assert!(!outcome.items.is_empty() && outcome.value > 0.0 && outcome.upper_bound.unwrap() > outcome.value);
}

#[test]
fn a_result_exits_0_in_json_or_in_words() {
    let outcome = solve(FIXTURE, &["--solver", "fs"]);
    assert_eq!((outcome.status, outcome.items, outcome.value), (Status::Optimal, vec![0, 2], 7.0));
    let words = run(&["solve", FIXTURE, "--solver", "fs"]);
    assert!(words.starts_with("optimal") && words.contains("north") && words.contains("roof"), "{words}");
}

#[test]
fn options_reach_the_solver() {
    assert_eq!(solve(FIXTURE, &["--solver", "fs", "--budget", "0.4"]).value, 7.0);
    assert_eq!(solve(FIXTURE, &["--solver", "fs", "--budget", "0.29"]).items, [2]);
    assert_eq!(solve(FIXTURE, &["--solver", "fs", "--limit", "1"]).items, [2]);
    let file = save("options.json", &run(&["generate", "easy-inf", "--seed", "3", "--items", "20"]));
    assert_eq!(solve(&file, &[]).status, Status::Optimal);
    let half = ["--solver", "bfs-dom", "--alpha", "0.5"];
    assert_eq!((solve(&file, &half).alpha, solve(&file, &half).nodes), (0.5, 1));
    assert!(solve(&file, &[&half[..], &["--without", "termination"]].concat()).nodes > 1);
    let combined = solve(&file, &["--solver", "bnb", "--with", "lazy,reduction"]);
    assert_eq!(combined.evaluations, solve(&file, &["--solver", "bnb-le-cr"]).evaluations);
    assert_eq!(solve(&file, &["--solver", "greedy"]).status, Status::Heuristic);
}

#[test]
fn help_lists_the_registry() {
    let (solve, generate) = (run(&["solve", "--help"]), run(&["generate", "--help"]));
    assert!(solvers().iter().all(|solver| solve.contains(solver.id)));
    assert!(families().iter().all(|family| generate.contains(family.id)));
}

#[test]
fn bad_input_exits_2() {
    assert_fails(&["solve", "no-such-file.json"], 2, "no-such-file.json");
    assert_fails(
        &["solve", &save("cut-short.json", r#"{"format": "submax", "version": 1, "obj"#)],
        2,
        "malformed JSON",
    );
    assert_fails(&["solve", FIXTURE, "--solver", "best"], 2, "unknown solver `best`");
    assert_fails(&["solve", FIXTURE, "--alpha", "2"], 2, "alpha");
    assert_fails(&["solve", FIXTURE, "--time-limit", "-1"], 2, "--time-limit");
    assert_fails(&["solve", FIXTURE, "--threads", "0"], 2, "threads");
    assert_fails(&["solve", FIXTURE, "--budget", "0.1"], 2, "required items are over budget");
    assert_fails(&["solve", FIXTURE, "--no-such-option"], 2, "--no-such-option");
    assert_fails(&["generate", "easy"], 2, "unknown family `easy`");
    assert_fails(&["generate", "easy-loc", "--items", "4000000000"], 2, "the limit is");
}

#[test]
fn a_solver_that_does_not_apply_exits_3_and_names_one_that_does() {
    assert_fails(&["solve", FIXTURE, "--solver", "bfs-dom"], 3, "no other constraint. Use auto");
    for (family, reason) in [("cut", "monotone"), ("regression", "submodular")] {
        let file = save(&format!("{family}.json"), &run(&["generate", family, "--items", "8"]));
        assert_fails(&["solve", &file, "--solver", "modified-greedy"], 3, reason);
    }
}

#[test]
fn limits_on_time_and_memory_keep_the_best_answer() {
    let file = endless("limits.json");
    let outcome = solve(&file, &["--solver", "bnb", "--time-limit", "0.2"]);
    assert_stopped_with_an_answer(&outcome);
    assert!(outcome.seconds >= 0.2);
    let outcome = solve(&file, &["--solver", "bfs-mod", "--memory-limit", "0"]);
    assert_stopped_with_an_answer(&outcome);
    assert!(outcome.notes[0].contains("memory limit"));
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_keeps_the_best_answer() {
    use std::process::Stdio;

    let file = endless("interrupted.json");
    let mut command = submax(&["solve", &file, "--json", "--solver", "bnb", "--time-limit", "60"]);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Until it catches SIGINT, the second bit of this mask, the signal would simply end it.
    let is_listening = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        assert!(!status.contains("zombie"), "it ended without listening for Ctrl-C");
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u128::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !is_listening() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert!(Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).status().unwrap().success());
    let outcome: Outcome = serde_json::from_str(&printed(child.wait_with_output().unwrap())).unwrap();
    assert_stopped_with_an_answer(&outcome);
    assert!(outcome.seconds < 60.0);
}
