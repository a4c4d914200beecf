//! Each kind of bad input gets a message that names the field and the cause.

use submax::{Error, Problem, Search, Settings};

use crate::file;

const COVERAGE: &str = r#""objective": {"type": "coverage", "weights": [2, 1], "covers": [[0], [1]]}"#;

#[track_caller]
fn assert_names(error: Error, place: &str, cause: &str) {
    let is_right =
        matches!(&error, Error::Input { place: found, cause: why, .. } if found == place && why.contains(cause));
    assert!(is_right, "expected `{place}: …{cause}…`, found `{error}`");
}

#[track_caller]
fn assert_refused(text: &str, place: &str, cause: &str) {
    assert_names(Problem::from_json(text).expect_err(text), place, cause);
}

#[track_caller]
fn assert_objective_refused(kind: &str, fields: &str, place: &str, cause: &str) {
    let text = file(&format!(r#""objective": {{"type": "{kind}", {fields}}}, "constraints": []"#));
    assert_refused(&text, &format!("objective{place}"), cause);
}

#[track_caller]
fn assert_constraint_refused(kind: &str, fields: &str, place: &str, cause: &str) {
    let text = file(&format!(r#"{COVERAGE}, "constraints": [{{"type": "{kind}", {fields}}}]"#));
    assert_refused(&text, &format!("constraints[0]{place}"), cause);
}

#[test]
fn malformed_json() {
    assert_refused("", "instance file", "malformed JSON");
    assert_refused("[1, 2]", "instance file", "expected an object");
    assert_refused(&(file(&format!(r#"{COVERAGE}, "constraints": []"#)) + "x"), "instance file", "trailing characters");
    assert_objective_refused("coverage", "\n\"weights\": [1 2]", ".weights", "at line 2 column 15");
}

#[test]
fn no_cut_or_changed_byte_of_a_file_causes_a_panic() {
    let text = include_str!("fixtures/instance-v1.json").trim_end();
    for at in (0..text.len()).filter(|&at| text.is_char_boundary(at) && text.is_char_boundary(at + 1)) {
        assert!(Problem::from_json(&text[..at]).is_err());
        for other in ["9", "-", "e", "[", ""] {
            if let Ok(problem) = Problem::from_json(&[&text[..at], other, &text[at + 1..]].concat()) {
                assert!(Search::new(&problem, Settings::new("fs", 1.0)).unwrap().advance(u64::MAX).done);
            }
        }
    }
}

#[test]
fn points_and_edges_that_could_be_misread() {
    let plane = r#""metric": "euclidean", "demand": [[0, 0], [1, 1]]"#;
    for (objective, place, cause) in [
        (r#""type": "facility", "demand": [[0, 0]]"#.into(), "objective", "missing field `metric`"),
        (format!(r#""type": "coverage", {plane}"#), "objective", "missing field `radius`"),
        (format!(r#""type": "facility", "radius": 2, {plane}"#), "objective", "missing field `decay`"),
        (format!(r#""type": "facility", "radius": 0, "decay": "linear", {plane}"#), "objective.radius", "above 0"),
        (format!(r#""type": "facility", "unit": 1000, {plane}"#), "objective", "only great-circle"),
        (format!(r#""type": "facility", "weights": [1], {plane}"#), "objective.weights", "has 1 entries"),
        (format!(r#""type": "facility", "weights": [1e100, 1], {plane}"#), "objective", "too large"),
        (
            r#""type": "facility", "metric": "great-circle", "demand": [[0, 91]]"#.into(),
            "objective.demand[0][1]",
            "range",
        ),
        (r#""type": "cut", "nodes": 2, "edges": [[0, 1, 1], [1, 0, 1]]"#.into(), "objective.edges", "twice"),
        (r#""type": "cut", "nodes": 2, "edges": [[0, 2, 1]]"#.into(), "objective.edges[0][1]", "out of range"),
    ] {
        assert_refused(&crate::file(&format!(r#""objective": {{{objective}}}, "constraints": []"#)), place, cause);
    }
}

#[test]
fn unknown_formats_and_versions() {
    assert_refused(
        r#"{"format": "submax", "version": 3, "objective": {"type": "new"}}"#,
        "version",
        "unknown version 3",
    );
    assert_refused(r#"{"format": "submax"}"#, "version", "missing");
    assert_refused(r#"{"format": "other", "version": 1}"#, "format", r#"expected "submax""#);
    assert_refused("{}", "format", "missing");
}

#[test]
fn missing_and_mistyped_fields() {
    assert_refused(&file(COVERAGE), "instance file", "missing field `constraints`");
    assert_refused(
        &file(&format!(r#"{COVERAGE}, "constraints": [], "requierd": [0]"#)),
        "instance file",
        "`required`?",
    );
    assert_refused(&file(&format!(r#"{COVERAGE}, "constraints": [], "budget": 3"#)), "instance file", "`constraints`");
    assert_objective_refused("coverage", r#""weights": [1]"#, "", "missing field `covers`");
    assert_objective_refused("covering", r#""weights": [1]"#, "", "unknown type `covering`");
    assert_objective_refused("coverage", r#""weights": ["1"], "covers": []"#, ".weights[0]", "expected a number");
    assert_constraint_refused("cardinality", r#""limit": 1.5"#, ".limit", "expected a whole number");
    assert_constraint_refused("cardinality", r#""limit": 1, "budget": 2"#, "", "a field `budget`, which `cardinality`");
    assert_objective_refused("facility", r#""benefits": [], "weights": []"#, "", "`weights`, which `facility`");
}

#[test]
fn ragged_rows() {
    assert_objective_refused(
        "facility",
        r#""benefits": [[1, 2], [3]]"#,
        ".benefits[1]",
        "has 1 entries, but there are 2",
    );
    assert_objective_refused("cut", r#""similarity": [[0, 1], [1]]"#, ".similarity[1]", "has 1 entries");
    assert_objective_refused("cut", r#""similarity": [[0, 1], [2, 0]]"#, ".similarity[1][0]", "not symmetric");
    assert_objective_refused("regression", r#""features": [[1, 2]], "response": [1]"#, ".features[0]", "has 2 entries");
    let influence = r#""targets": 2, "reaches": [[0, 1]], "probabilities": [[0.5]]"#;
    assert_objective_refused("influence", influence, ".probabilities[0]", "2 reached targets");
    assert_constraint_refused("knapsack", r#""costs": [1], "budget": 1"#, ".costs", "but there are 2 items");
    assert_constraint_refused("partition", r#""groups": [0], "limits": [1]"#, ".groups", "but there are 2 items");
    assert_refused(&file(&format!(r#"{COVERAGE}, "constraints": [], "items": ["a"]"#)), "items", "has 1 entries");
}

#[test]
fn negative_numbers_and_those_not_finite() {
    assert_objective_refused("coverage", r#""weights": [1, -2], "covers": []"#, ".weights[1]", "negative");
    assert_objective_refused("facility", r#""benefits": [[1e999]]"#, ".benefits[0][0]", "not a finite number");
    assert_objective_refused("facility", r#""benefits": [[NaN]]"#, ".benefits[0][0]", "malformed JSON");
    assert_objective_refused("facility", r#""benefits": [[null]]"#, ".benefits[0][0]", "expected a number");
    assert_objective_refused("facility", r#""benefits": [[1e200]]"#, ".benefits[0][0]", "out of range");
    assert_objective_refused("cut", r#""similarity": [[0, -1], [-1, 0]]"#, ".similarity[0][1]", "negative");
    let influence = r#""targets": 1, "reaches": [[0]], "probabilities": [1.5]"#;
    assert_objective_refused("influence", influence, ".probabilities[0]", "from 0.0 to 1.0");
    assert_objective_refused("cascade", r#""nodes": 2, "edges": [[0, 1, -0.5]]"#, ".edges[0][2]", "negative");
    assert_constraint_refused("knapsack", r#""costs": [1, -1], "budget": 1"#, ".costs[1]", "negative");
    assert_constraint_refused("knapsack", r#""costs": [1, 1], "budget": -1"#, ".budget", "negative");
    assert_constraint_refused("knapsack", r#""costs": [1, 1], "budget": 1e999"#, ".budget", "finite");
    assert_constraint_refused("cardinality", r#""limit": -1"#, ".limit", "from 0");
}

#[test]
fn indices_out_of_range() {
    assert_objective_refused(
        "coverage",
        r#""weights": [1], "covers": [[0, 1]]"#,
        ".covers[0][1]",
        "index 1 is out of range",
    );
    assert_objective_refused("coverage", r#""weights": [1], "covers": [[-1]]"#, ".covers[0][0]", "an index from 0");
    let influence = r#""targets": 1, "reaches": [[3]], "probabilities": [1]"#;
    assert_objective_refused("influence", influence, ".reaches[0][0]", "there are 1 targets");
    assert_objective_refused("cascade", r#""nodes": 2, "edges": [[0, 2, 1]]"#, ".edges[0][1]", "there are 2 nodes");
    assert_constraint_refused("partition", r#""groups": [0, 1], "limits": [1]"#, ".groups[1]", "out of range");
    for field in ["required", "excluded"] {
        let text = file(&format!(r#"{COVERAGE}, "constraints": [], "{field}": [2]"#));
        assert_refused(&text, &format!("{field}[0]"), "there are 2 items");
    }
}

#[test]
fn required_items_that_cannot_all_be_had() {
    for constraint in [
        r#"{"type": "knapsack", "costs": [0.2, 0.2], "budget": 0.3}"#,
        r#"{"type": "cardinality", "limit": 1}"#,
        r#"{"type": "partition", "groups": [0, 0], "limits": [1]}"#,
    ] {
        let fields = format!(r#"{COVERAGE}, "constraints": [{constraint}], "items": ["a", "b"], "required": [0, 1]"#);
        assert_refused(&file(&fields), "required", "over budget or over a limit: item b");
    }
    let fields = format!(r#"{COVERAGE}, "constraints": [], "required": [1], "excluded": [1]"#);
    assert_refused(&file(&fields), "excluded", "item 1 is also required");
}

#[test]
fn sizes_past_the_limits() {
    assert_objective_refused("cascade", r#""nodes": 4000000000, "edges": []"#, "", "the limit is 1,000,000 items");
    assert_objective_refused(
        "influence",
        r#""targets": 4000000000, "reaches": [], "probabilities": []"#,
        "",
        "would need",
    );
}

#[test]
fn settings_that_make_no_sense() {
    let problem = Problem::from_json(&file(&format!(r#"{COVERAGE}, "constraints": []"#))).unwrap();
    let refusal = |settings| Search::new(&problem, settings).unwrap_err();
    assert_names(refusal(Settings::new("best", 1.0)), "solver", "bfs-dom");
    for alpha in [-0.1, 1.1, f64::NAN] {
        assert_names(refusal(Settings::new("fs", alpha)), "alpha", "from 0 to 1");
    }
    let mut settings = Settings::new("fs", 1.0);
    settings.switches.insert("lazy".into(), true);
    assert_names(refusal(settings), "switches", "it has anytime");
}

#[test]
fn an_objective_too_small_to_divide_by_costs_is_refused() {
    let coverage = |weights: Vec<f64>| {
        let objective = submax::Objective::Coverage { weights, covers: vec![vec![0], vec![1]] };
        submax::Problem::new(submax::Instance::new(objective, Vec::new()))
    };
    assert!(coverage(vec![1e-300, 3e-300]).unwrap_err().to_string().contains("3e-300, is too small"));
    assert!(coverage(vec![1e-300, 1.0]).is_ok() && coverage(vec![0.0, 0.0]).is_ok());
}

#[test]
fn an_index_or_count_may_be_written_with_a_point_but_not_as_a_fraction() {
    let rest = r#""constraints": [{"type": "cardinality", "limit": 2#}, {"type": "partition", "groups": [0#, 1#],
        "limits": [1#, 1#]}], "required": [0#], "excluded": [1#]"#;
    for (objective, picture) in [
        (r#""coverage", "weights": [1, 2], "covers": [[0#], [1#]]"#, r#""network", "edges": [[0#, 1#]]"#),
        (r#""facility", "targets": 2#, "serves": [[0#], []], "benefits": [[1], []]"#, r#""text", "paragraphs": [1#]"#),
        (r#""influence", "targets": 2#, "reaches": [[1#], []], "probabilities": [1, 1]"#, r#""text""#),
        (r#""cascade", "nodes": 2#, "edges": [[0#, 1#, 1]], "samples": 3#, "seed": 7#"#, r#""text""#),
    ] {
        let text = file(&format!(r#""objective": {{"type": {objective}}}, "picture": {{"type": {picture}}}, {rest}"#));
        let read = |ending| Problem::from_json(&text.replace('#', ending)).unwrap().instance().unwrap().to_json();
        assert_eq!([read(".0"), read(".00e+00")], [read(""), read("")]);
        for (at, _) in text.match_indices('#') {
            let fraction = [&text[..at], ".5", &text[at..]].concat().replace('#', "");
            assert!(Problem::from_json(&fraction).unwrap_err().to_string().contains(".5`, expected a"), "{fraction}");
        }
    }
    assert_objective_refused("cascade", r#""nodes": 1, "edges": [], "seed": 1e17"#, ".seed", "too large");
    assert_objective_refused("coverage", r#""weights": [1], "covers": [[4294967296.0]]"#, ".covers[0][0]", "range");
}
