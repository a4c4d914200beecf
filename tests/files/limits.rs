//! Inputs past the limits are refused with the size that they would need.

use crate::load;
use crate::workbooks::{SHEET, parts, rows, workbook, zip};

#[test]
fn a_header_that_claims_billions_is_refused() {
    for header in [
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 1\n",
        "%%MatrixMarket matrix coordinate pattern general\n5 5 4000000000\n1 1\n",
        "%%MatrixMarket matrix array real general\n4000000000 1\n1\n",
        "4000000000 1 1\n1 2 3\n",
        "100 4000000000 5\n1 2 3\n",
        "4000000000 5\n1 1 1 1 1\n1\n1\n",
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
