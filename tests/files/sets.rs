//! A set on each line, lists in cells, and JSON objects of lists.

use serde_json::json;

use crate::load;

const NAMED: [&str; 8] = [
    "north: e1 e2 e3\nsouth: e3\neast: e2 e4\n",
    "north:e1,e2,e3\r\nsouth:e3\r\neast:e2,e4\r\n",
    "north = {e1, e2, e3}\nsouth = {e3}\neast = {e2, e4}\n",
    "north\te1\te2\te3\nsouth\te3\neast\te2\te4\n",
    "set,members\nnorth,e1,e2,e3\nsouth,e3,,\neast,e2,e4,\n",
    "item,covers\nnorth,\"e1,e2,e3\"\nsouth,e3\neast,\"['e2', 'e4']\"\n",
    "north\te1 e2 e3\nsouth\te3\neast\te2 e4\n",
    r#"{"north": ["e1", "e2", "e3"], "south": ["e3"], "east": ["e2", "e4"]}"#,
];
const RAIL: &str = "4 3\n2 3 1 2 3\n1 1 3\n1 2 2 4\n";

pub fn samples() -> Vec<String> {
    NAMED.iter().chain(&[RAIL]).map(|&text| text.into()).collect()
}

#[test]
fn named_sets_are_the_same_however_they_are_written() {
    for text in NAMED {
        let loaded = load(text, "limit=1");
        assert!(loaded.problem.is_ok(), "{text}: {:?}", loaded.problem);
        assert_eq!(loaded.json()["items"], json!(["north", "south", "east"]), "{text}");
        assert_eq!(loaded.json()["objective"]["covers"], json!([[0, 1, 2], [2], [1, 3]]), "{text}");
    }
}

#[test]
fn sets_without_names_go_by_their_lines() {
    for text in ["green tea,oats\nrye\n\ngreen tea,rye,figs\n", "1 2\n3\n\n1 3 4\n", "7;2;;\n3;;;\n\n7;3;4;\n"] {
        let loaded = load(text, "limit=1");
        assert_eq!((loaded.chosen(), loaded.best().value), ("line 4".into(), 3.0), "{text}");
    }
    let dense: String = (1..8).map(|row| format!("{} {} 20 {}\n", 1 + row % 2, row + 9, 21 + row % 2)).collect();
    assert_eq!(load(dense, "limit=2").answer("A set").best().value, 7.0);
}

#[test]
fn lists_of_the_lines_own_names_may_be_a_network() {
    for text in ["a: b c\nb: a\nc: a\n", r#"{"a": ["b", "c"], "b": ["a"], "c": ["a"]}"#] {
        let value = |answer| load(text, "limit=1").answer(answer).best().value;
        assert_eq!(["one network", "different things"].map(value), [3.0, 2.0], "{text}");
    }
}

#[test]
fn rail_files_list_each_columns_rows() {
    let instance = load(RAIL, "budget=2").json();
    assert_eq!(instance["objective"]["covers"], json!([[0, 1, 2], [2], [1, 3]]));
    assert_eq!(instance["constraints"][0]["costs"], json!([2, 1, 1]));
}

#[test]
fn a_json_list_of_lists_is_sets_unless_it_could_be_a_matrix() {
    assert_eq!(load("[[1, 2], [3], [1, 3, 4]]", "limit=1").chosen(), "list 3");
    load("[[1, 2], [3, 4]]", "limit=1").fails_with("rows or columns of a table");
}
