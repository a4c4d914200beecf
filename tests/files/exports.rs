//! What we write. `web/engine/lp.test.ts` has HiGHS solve the LP files.

use serde_json::{Value, json};
use submax::{Problem, export};

use crate::{Loaded, load};

fn with_labels(labels: &[&str]) -> Loaded {
    let covers: Vec<_> = (0..labels.len()).map(|item| [item]).collect();
    let objective = json!({ "type": "coverage", "weights": vec![1; labels.len()], "covers": covers });
    load(
        json!({ "format": "submax", "version": 1, "items": labels, "objective": objective, "constraints": [] })
            .to_string(),
        "",
    )
}

#[test]
fn labels_stay_text_in_a_spreadsheet() {
    let cases = [
        ("plain_1", "plain_1"),
        ("12", "12"),
        ("a, \"b\";c", "\"a, \"\"b\"\";c\""),
        ("=1+1", "\"'=1+1\""),
        (" @SUM(A1)", "\"' @SUM(A1)\""),
        ("-2+3", "\"'-2+3\""),
        ("\tx", "\"'\tx\""),
        ("060750479.01", "\"'060750479.01\""),
        ("1-2", "\"'1-2\""),
        ("MARCH1", "\"'MARCH1\""),
        ("(5)", "\"'(5)\""),
        ("Market1", "Market1"),
    ];
    let loaded = with_labels(&cases.map(|case| case.0));
    let csv = export::result_csv(loaded.problem(), &loaded.best()).unwrap();
    let expected = cases.iter().enumerate().map(|(item, case)| format!("{item},{},1,auto,optimal,12,12", case.1));
    assert_eq!(csv.lines().skip(1).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

#[test]
fn labels_stay_inside_comments_in_an_lp_file() {
    let lp = |labels: &[&str]| export::lp_file(with_labels(labels).problem()).unwrap();
    let model = |file: &str| file.split(['\n', '\r']).filter(|line| !line.starts_with('\\')).collect::<String>();
    assert_eq!(model(&lp(&["a\nEnd\n", "x0 <= 0\r\\ b"])), model(&lp(&["a", "b"])));
}

#[test]
fn an_lp_file_of_too_many_pairs_is_refused_with_what_to_change() {
    let demand: Vec<_> = (0..2300).map(|at| [at % 50, at / 50]).collect();
    let objective = json!({ "type": "facility", "metric": "euclidean", "demand": demand });
    let file = json!({ "format": "submax", "version": 2, "objective": objective, "constraints": [] });
    let refusal = export::lp_file(&Problem::from_json(&file.to_string()).unwrap()).unwrap_err().to_string();
    assert!(refusal.contains("over 5,000,000; use fewer sites"), "{refusal}");
}

#[test]
fn a_picture_survives_saving_and_is_checked() {
    let mut instance = load("x,y\n0,0\n3,4\n", "limit=1 radius=2").json();
    let spots = json!([[1.0, 1.0], [2.0, 2.0]]);
    instance["picture"] = json!({ "type": "map", "metric": "manhattan", "sites": spots, "demand": spots });
    assert_eq!(load(instance.to_string(), "limit=2").json()["picture"], instance["picture"]);
    let with = |picture: Value| {
        let mut changed = instance.clone();
        changed["picture"] = picture;
        Problem::from_json(&changed.to_string()).unwrap_err().to_string()
    };
    assert!(
        with(json!({ "type": "map", "sites": [[0, 0]], "demand": [] })).starts_with("picture.sites: must have one")
    );
    assert!(
        with(json!({ "type": "network", "edges": [[0, 2]] })).starts_with("picture.edges: has an index out of range")
    );
    assert!(with(json!({ "type": "globe" })).contains("unknown type `globe`"));
}
