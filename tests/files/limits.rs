//! Inputs past the limits are refused with the size that they would need.

use crate::load;
use crate::workbooks::{SHEET, ods, ods_rows, parts, rows, workbook, zip};

#[test]
fn a_header_that_claims_billions_is_refused() {
    for header in [
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 1\n",
        "%%MatrixMarket matrix coordinate pattern general\n5 5 4000000000\n1 1\n",
        "%%MatrixMarket matrix array real general\n4000000000 1\n1\n",
        "4000000000 1 1\n1 2 3\n",
        "100 4000000000 5\n1 2 3\n",
        "4000000000 5\n1 1 1 1 1\n1\n1\n",
        "p edge 4000000000 1\ne 1 2\n",
        "p hs 5 4000000000\n1 2\n",
        "*Vertices 4000000000\n",
        "DIMENSION: 4000000000\nEDGE_WEIGHT_TYPE: EUC_2D\n",
        "m=4000000000 n=600 knapsack size=2000\n",
    ] {
        let loaded = load(header, "limit=1");
        loaded.fails_with("4,000,000,000 ");
        loaded.fails_with(" MB; the limit is ");
    }
    load("50000 1 1\n1 2 3\n", "").fails_with("2,500,000,000 pairs would need");
}

#[test]
fn a_workbook_that_unpacks_to_gigabytes_is_refused() {
    let entries = parts(&[(r#"name="Data""#, SHEET)]);
    load(zip(&entries, &|_| 4_000_000_000), "limit=1")
        .fails_with("unpacked: 4,000,000,000 bytes would need about 4,000 MB");
    load(zip(&entries, &|size| size as u32 / 2), "limit=1").fails_with("damaged");
    let far = format!(r#"{}<row r="4000000000"><c><v>1</v></c></row>"#, rows("'item;'target"));
    load(workbook(&[(r#"name="Data""#, &far)]), "limit=1").fails_with("damaged");
}

#[test]
fn points_and_cuts_need_no_table_of_pairs() {
    let points: String = (0..40_000).map(|index| format!("{},{}\n", index % 200, index / 200)).collect();
    let points = format!("x,y\n{points}");
    assert_eq!(load(&points, "limit=1").preview.summary.unwrap().items, 40_000);
    assert_eq!(load(&points, "limit=1 radius=1000").problem().describe(&[0]).unwrap().value, 40_000.0);
    load(&points, "limit=1 radius=1 grid=100000").fails_with("10,000,000,000 items would need");
    let edges: String = (1..10_000).map(|node| format!("0 {node}\n")).collect();
    assert_eq!(load(edges, "objective=cut").preview.summary.unwrap().pairs, 9999);
}

#[test]
fn too_many_rows_or_bytes_are_refused_before_they_are_read() {
    load(format!("item,target\n{}", "a,b\n".repeat(20_000_001)), "limit=1").fails_with("20,000,001 pairs would need");
    load(vec![0; (256 << 20) + 1], "limit=1").fails_with("the limit is 268,435,456 bytes");
}

#[test]
fn an_instance_file_is_counted_before_it_is_built() {
    let file = |objective: &str, rest: &str| {
        format!(r#"{{"format": "submax", "version": 1, "objective": {{"type": "coverage", {objective}}}, {rest}}}"#)
    };
    // The fault at the end of each list is never reached.
    let lists = "[],".repeat(1_500_000);
    load(file(&format!(r#""covers": [{lists} x]"#), r#""constraints": []"#), "")
        .fails_with("objective.covers: 1,500,001 items would need");
    let long = format!("[{}0],", "0,".repeat(999_999)).repeat(21);
    load(file(&format!(r#""covers": [{long} x]"#), r#""constraints": []"#), "")
        .fails_with("21,000,000 pairs would need");
    let own = format!(r#""constraints": [], "mine": ["\"[{{", {lists} []]"#);
    assert_eq!(load(file(r#""weights": [2], "covers": [[0]]"#, &own), "").best().value, 2.0);
}

#[test]
fn one_endless_row_sentence_or_shape_is_refused() {
    load("ab,".repeat(12 << 20), "limit=1").fails_with("line 1: it is over the limit of 32 MiB for a row");
    load(format!("It begins. It goes {}", "on and ".repeat(200_000)), "limit=1")
        .fails_with("sentence 2 is over the limit");
    let ring = "[1,2],".repeat(3 << 20);
    load(format!(r#"{{"type": "Polygon", "coordinates": [[{ring}[1,2]]]}}"#), "limit=1").fails_with("limit of 16 MiB");
}

#[test]
fn deep_nesting_is_refused() {
    let deep = |start: &str, step: &str| load(format!("{start}{}", step.repeat(1_000_000)), "limit=1");
    deep(r#"{"format": "submax", "objective": "#, "[").fails_with("nested over 128 deep");
    deep("graph [ ", "a [ ").fails_with("nested over 100 deep");
    for root in ["kml", "gpx", "graphml"] {
        deep(&format!("<?xml version=\"1.0\"?><{root}>"), "<a>").fails_with("nested over 200 deep");
    }
    let collections = r#"{"type": "GeometryCollection", "geometries": ["#.repeat(50_000) + &"]}".repeat(50_000);
    load(collections, "limit=1").fails_with("nested more than 4 deep");
}

#[test]
fn a_sheet_that_repeats_a_cell_without_end_is_refused() {
    let row = ods_rows("1").replace("<table:table-row", r#"<table:table-row table:number-rows-repeated="9000""#);
    let rows = row.replace("<table:table-cell", r#"<table:table-cell table:number-columns-repeated="9000""#);
    load(ods(&rows), "limit=1").fails_with("81,000,000 pairs would need");
}
