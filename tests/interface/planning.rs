//! The planner's questions on the command line, and in a stored file.

use serde_json::{Value, json};
use submax::{Instance, Outcome, Problem};

use crate::command_line::{assert_fails, run, save, solve};

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interface/fixtures/planning-v2.json");

/// Five towns on a line, of which the last is beyond any site's reach.
fn towns(name: &str, objective: &str, rest: &str) -> String {
    let points = r#""metric":"euclidean","sites":[[0,0],[2,0],[10,0],[11,0]],"demand":[[0,0],[2,0],[10,0],[11,0],[30,0]],"weights":[10,20,30,35,5]"#;
    let head = r#""format":"submax","version":2,"items":["a","b","c","d"]"#;
    save(name, &format!(r#"{{{head},"objective":{{{objective},{points}}},{rest}}}"#))
}

const WITHIN: &str = r#""type":"coverage","radius":1"#;

#[test]
fn the_frozen_planning_instance_gives_the_frozen_result() {
    let frozen: Outcome = serde_json::from_str(include_str!("fixtures/planning-result-v2.json")).unwrap();
    let mut found = solve(STORED, &["--alternatives", "2"]);
    (found.seconds, found.nodes, found.evaluations) = (frozen.seconds, frozen.nodes, frozen.evaluations);
    assert_eq!(found, frozen);
}

#[test]
fn in_version_1_a_field_called_planning_is_the_users_own() {
    let own = crate::file(r#""objective":{"type":"facility","benefits":[[1]]},"constraints":[],"planning":"phase 2""#);
    let mut instance = Instance::from_json(&own).unwrap();
    assert!(instance.to_json().ends_with(r#""constraints":[],"planning":"phase 2"}"#));
    instance.planning.existing = vec![0];
    let written = instance.to_json();
    assert!(written.ends_with(r#""planning":{"existing":[0]},"planning (version 1)":"phase 2"}"#), "{written}");
    assert_eq!(Instance::from_json(&written).unwrap().to_json(), written);
}

#[test]
fn a_question_that_does_not_fit_is_refused_by_name() {
    let median = r#""type":"facility""#;
    for (objective, planning, message) in [
        (WITHIN, r#""planning":{"cover":1.5}"#, "planning.cover: 1.5 is out of range"),
        (WITHIN, r#""planning":{"cover":"most"}"#, "planning.cover: expected a share"),
        (WITHIN, r#""planning":{"covers":1}"#, "unknown field `covers`"),
        (WITHIN, r#""planing":{"cover":1}"#, "did you mean `planning`?"),
        (WITHIN, r#""planning":{"existing":[4]}"#, "planning.existing[0]: index 4 is out of range"),
        (WITHIN, r#""planning":{"existing":[1]},"excluded":[1]"#, "b is an existing site"),
        (WITHIN, r#""planning":{"center":true}"#, "p-center needs distances, and no radius"),
        (WITHIN, r#""planning":{"times":0}"#, "planning.times: must be from 1"),
        (WITHIN, r#""planning":{"capacities":[1]}"#, "planning.capacities: has 1 entries"),
        (median, r#""planning":{"cover":"all"}"#, "p-median has no total demand"),
        (median, r#""planning":{"times":2}"#, "planning.times: needs coverage"),
        (median, r#""planning":{"center":true,"cover":1}"#, "cannot be asked together with p-center"),
    ] {
        let file = towns("misfit.json", objective, &format!(r#""constraints":[],{planning}"#));
        let error = Problem::from_json(&std::fs::read_to_string(file).unwrap()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_cover_is_told_in_cost_or_refused_with_the_most_that_can_be_reached() {
    let file = towns("cover.json", WITHIN, r#""constraints":[]"#);
    assert!(
        run(&["solve", &file, "--cover", "85%"])
            .starts_with("optimal: it takes 2 sites to reach 85%; no plan has fewer.\nReached with 2 sites: 85 of 100")
    );
    assert_eq!(solve(&file, &["--cover", "0.86"]).cost, Some(3.0));
    assert_eq!(solve(&file, &["--cover", "all"]).share, Some(0.95));
    assert_fails(&["solve", &file, "--cover", "96%"], 2, "the most that any plan reaches is 95 of 100 (95%)");
    assert_fails(&["solve", &file, "--cover", "all", "--limit", "2"], 2, "within the constraints reaches is 85 of 100");
    assert_fails(&["solve", &file, "--cover", "all", "--solver", "bnb"], 3, "it looks for the most value");
    assert_fails(&["solve", &file, "--alternatives", "2", "--solver", "bnb"], 3, "no alternatives");
}

#[test]
fn p_center_is_told_as_the_worst_distance() {
    let file = towns("center.json", r#""type":"facility""#, r#""constraints":[],"planning":{"center":true}"#);
    assert!(run(&["solve", &file, "--limit", "1"]).starts_with("optimal: 19 at worst; no plan is below that.\n"));
    assert_fails(&["solve", &file, "--limit", "0"], 2, "no plan within the constraints reaches every target");
}

#[test]
fn a_plan_of_ones_own_is_evaluated() {
    let file = towns("own.json", WITHIN, r#""constraints":[],"planning":{"existing":[0]}"#);
    let evaluate = |plan: &str, flags: &[&str]| {
        let plan = save("plan.txt", plan);
        serde_json::from_str::<Value>(&run(&[&["evaluate", &file, "--plan", &plan, "--json"], flags].concat())).unwrap()
    };
    let figures = json!({"items": [1, 3], "labels": ["b", "d"], "value": 95.0, "feasible": true, "share": 0.95, "valueBefore": 10.0});
    assert_eq!(evaluate("\u{feff}d\r\n\r\n \"b\"\r\na", &["--limit", "2"]), figures);
    assert_eq!(evaluate("d\nb\n", &["--limit", "1"])["feasible"], false);
    assert_eq!(evaluate("d\n", &["--cover", "80%"])["feasible"], false);
    assert_eq!(evaluate("", &[])["value"], 10.0);
    for (plan, message) in [("d\ne\n", "plan.txt, line 2: \"e\" is the name of no item"), ("d\nd", "listed twice")] {
        assert_fails(&["evaluate", &file, "--plan", &save("plan.txt", plan)], 2, message);
    }
}
