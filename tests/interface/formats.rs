//! Each version of the instance file, and the result. The fixtures stand for users' files: add to them, never edit them.

use serde_json::Value;
use submax::{Instance, Outcome, Problem};

use crate::{file, solve};

const INSTANCE: &str = include_str!("fixtures/instance-v1.json");
const RESULT: &str = include_str!("fixtures/result-v1.json");

#[test]
fn the_frozen_instance_gives_the_frozen_result() {
    let written = serde_json::to_value(solve(INSTANCE, "fs")).unwrap();
    let frozen: Value = serde_json::from_str(RESULT).unwrap();
    for (field, value) in frozen.as_object().unwrap() {
        assert_eq!(&written[field], value, "{field}");
    }
    // Version 1 had no share.
    let mut found = solve(INSTANCE, "fs");
    assert_eq!(found.share.take(), Some(7.0 / 7.5));
    assert_eq!(serde_json::from_str::<Outcome>(RESULT).unwrap(), found);
}

#[test]
fn the_frozen_instances_of_version_2_keep_their_answers() {
    let median = solve(include_str!("fixtures/points-v2.json"), "fs");
    assert_eq!((median.items, median.value, median.total_distance), (vec![0, 2], 84.0, Some(6.0)));
    let cut = solve(include_str!("fixtures/cut-v2.json"), "fs");
    assert_eq!((cut.items, cut.value), (vec![2], 6.0));
    let rows = solve(include_str!("fixtures/features-v2.json"), "fs");
    assert_eq!((rows.ranking, rows.total_distance), (Some(vec![1, 3]), Some(3.0)));
    let packed = solve(include_str!("fixtures/packed-rows-v2.json"), "fs");
    assert_eq!((packed.ranking, packed.total_distance), (Some(vec![1, 3]), Some(10.0)));
}

#[test]
fn many_rows_are_packed_and_come_back_to_the_bit() {
    use submax::{Criterion, Features, Instance, Objective, Vectors};
    let thirds = (1..=1_001_000).map(|number| f64::from(number) / 3.0);
    let singles = thirds.clone().map(|number| f64::from(number as f32)).collect();
    for (numbers, most_bytes) in [(singles, 5_400_000), (thirds.collect(), 10_700_000)] {
        let rows = Features::new(Vectors::new(1000, numbers).unwrap(), Criterion::LogDet);
        let instance = Instance::new(Objective::Features(rows), Vec::new());
        let file = instance.to_json();
        assert!(file.len() < most_bytes && Instance::from_json(&file).unwrap().objective == instance.objective);
    }
}

#[test]
fn packed_rows_that_are_damaged_are_refused_with_the_cause() {
    for (rows, cause) in [
        (r#"{"width": 1}"#, "needs either `float32` or `float64`"),
        (r#"{"width": 1, "float32": "A?=="}"#, "is not base64"),
        (r#"{"width": 1, "float64": "AACAPw=="}"#, "4 bytes do not make numbers of 8"),
        (r#"{"width": 2, "float32": "AACAPw=="}"#, "1 numbers do not make rows of 2"),
        (r#"{"width": 0, "float32": "AACAPw=="}"#, "a row needs at least one number"),
        (r#"{"width": 1, "float32": "AADAfw=="}"#, "NaN is not a finite number"),
    ] {
        let file = format!(
            r#"{{"format":"submax","version":2,"objective":{{"type":"log-det","rows":{rows}}},"constraints":[]}}"#
        );
        let error = submax::Problem::from_json(&file).unwrap_err().to_string();
        assert!(error.contains("objective.rows") && error.contains(cause), "{error}");
    }
}

#[test]
fn points_rows_and_sparse_cuts_are_written_as_version_2_with_nothing_twice() {
    let line = r#""demand":[[0.0,0.0],[3.0,4.0],[6.0,8.0]]"#;
    for (objective, value) in [
        (format!(r#"{{"type":"coverage","metric":"euclidean","radius":5.0,{line},"weights":[1.0,2.0,4.0]}}"#), 3.0),
        (format!(r#"{{"type":"facility","metric":"manhattan","decay":"linear","radius":14.0,{line}}}"#), 1.5),
        (format!(r#"{{"type":"facility","metric":"euclidean",{line}}}"#), 15.0),
        (
            // A degree is 111.195 km.
            r#"{"type":"facility","metric":"great-circle","unit":1000.0,"round":"up","sites":[[0.0,0.0],[1.0,0.0],[2.0,0.0]],"demand":[[-1.0,0.0]]}"#
                .into(),
            334.0 - 112.0,
        ),
        (r#"{"type":"facility","rows":[[0.1,0.0],[0.0,2.0],[-1.0,0.0]]}"#.into(), 1.0),
        (r#"{"type":"p-median","metric":"cosine","rows":[[0.1,0.0],[0.0,2.0],[-1.0,0.0]]}"#.into(), 3.0),
        (r#"{"type":"cut","nodes":3,"edges":[[0,1,1.0],[2,0,2.0],[1,2,4.0]]}"#.into(), 3.0),
    ] {
        let text =
            format!(r#"{{"format":"submax","version":2,"items":["a","b","c"],"objective":{objective},"constraints":[]}}"#);
        let problem = Problem::from_json(&text).unwrap();
        assert_eq!(problem.instance().unwrap().to_json(), text);
        assert_eq!(problem.describe(&[0]).unwrap().value, value, "{objective}");
    }
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    assert_eq!(solve(&format!("\u{feff}{INSTANCE}"), "fs"), solve(INSTANCE, "fs"));
}

#[test]
fn every_objective_reads_as_defined_and_survives_a_round_trip() {
    for (objective, value) in [
        (r#"{"type":"coverage","weights":[0.1,2.0,4.0],"covers":[[0,1,1],[1],[2]]}"#, 2.1),
        (r#"{"type":"facility","benefits":[[1.0,5.0],[3.0,2.0],[9.0,9.0]]}"#, 8.0),
        (r#"{"type":"facility","targets":3,"serves":[[2],[0,2],[]],"benefits":[[1.0],[2.0,4.0],[]]}"#, 6.0),
        (r#"{"type":"influence","targets":2,"reaches":[[0,1],[1],[]],"probabilities":[0.5,[0.5],1.0]}"#, 1.25),
        (r#"{"type":"cut","similarity":[[9.0,1.0,2.0],[1.0,9.0,4.0],[2.0,4.0,9.0]]}"#, 6.0),
        (r#"{"type":"cascade","nodes":3,"edges":[[1,2,1.0]],"samples":4,"seed":18446744073709551615}"#, 3.0),
        (
            r#"{"type":"regression","features":[[1.0,2.0,3.0],[4.0,4.0,4.0],[0.0,0.0,1.0]],"response":[1.0,3.0,2.0]}"#,
            0.25,
        ),
    ] {
        let constraints = r#"[{"type":"knapsack","costs":[0.1,0.20000000000000000001,0],"budget":1e300}]"#;
        let text = file(&format!(r#""objective":{objective},"constraints":{constraints},"mine":{{"a":1.50}}"#));
        let written = Instance::from_json(&text).unwrap().to_json();
        assert_eq!(written, text.replace(' ', ""));
        let found = Problem::from_json(&written).unwrap().describe(&[0, 1]).unwrap().value;
        assert!((found - value).abs() < 1e-12, "{found} for {objective}");
    }
}

#[test]
fn labels_and_choices_survive_a_round_trip() {
    let written = Instance::from_json(INSTANCE).unwrap().to_json();
    let [before, after] = [INSTANCE, &written].map(|text| serde_json::from_str::<Value>(text).unwrap());
    for field in ["name", "items", "constraints", "required", "excluded"] {
        assert_eq!(before[field], after[field]);
    }
}
