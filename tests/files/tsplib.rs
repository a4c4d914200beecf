//! TSPLIB files.

use crate::load;

fn file(rule: &str, body: &str) -> String {
    format!(
        "NAME: three\nTYPE : TSP\nCOMMENT : made up, 100% so\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : {rule}\n{body}\nEOF\n"
    )
}

pub fn samples() -> Vec<String> {
    let (nodes, cells) =
        ("NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 3", "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n2 7 4");
    vec![file("EUC_2D", nodes), file("GEO", nodes), file("EXPLICIT", cells)]
}

fn total(text: &str, options: &str) -> f64 {
    load(text, &format!("limit=1 {options}")).best().total_distance.unwrap()
}

#[test]
fn each_rule_measures_and_rounds_as_the_format_defines() {
    let nodes = "NODE_COORD_SECTION\n1 0 0\n2 1.0e+01 10\n3 30 30.5";
    for (rule, expected) in [("EUC_2D", 43.0), ("CEIL_2D", 44.0), ("MAN_2D", 61.0), ("MAX_2D", 31.0), ("ATT", 15.0)] {
        assert_eq!(total(&file(rule, nodes), ""), expected, "{rule}");
    }
    assert_eq!(total(&file("EUC_2D", nodes), "round=down"), 42.0);
    // Half a degree of the equator is 55.66 km on the format's sphere.
    assert_eq!(total(&file("GEO", "NODE_COORD_SECTION\n1 0 0\n2 0 0.30\n3 0 1.00"), ""), 112.0);
}

#[test]
fn every_layout_of_a_matrix_gives_the_same_distances() {
    let matrix =
        |layout, cells| file("EXPLICIT", &format!("EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{cells}"));
    let full = load(matrix("FULL_MATRIX", "9999 2 7\n2 9999 4\n7 4 9999"), "limit=1");
    assert_eq!(full.best().total_distance, Some(6.0));
    for (layout, cells) in
        [("UPPER_ROW", "2 7 4"), ("LOWER_DIAG_ROW", "0 2 0 7 4 0"), ("UPPER_DIAG_ROW", "0 2 7 0 4 0")]
    {
        assert_eq!(load(matrix(layout, cells), "limit=1").json(), full.json(), "{layout}");
    }
}

#[test]
fn what_is_not_read_is_named() {
    load(file("XRAY1", "NODE_COORD_SECTION"), "limit=1").fails_with("EDGE_WEIGHT_TYPE \"XRAY1\" is not read");
    load(file("EUC_2D", "").replace("TSP", "CVRP"), "limit=1").fails_with("TYPE \"CVRP\" is not read");
    load(file("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1"), "limit=1").fails_with("line 9, column 1: expected a node");
    load(file("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 2\n4 3 3"), "limit=1").fails_with("comes after all");
}
