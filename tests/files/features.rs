//! Rows of features, as tables and as NumPy arrays.

use serde_json::{Value, json};

use crate::command_line::run_in;
use crate::{Loaded, load, load_all};

const FLOWERS: &str =
    "id,length,width,species\n7,1,1,red\n8,2,1,red\n9,3,1,red\n10,9,9,blue\n11,9,8,blue\n12,9,7,blue\n";

fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn singles(shape: &str, numbers: &[f32]) -> Vec<u8> {
    npy("<f4", shape, &numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>())
}

#[track_caller]
fn rows(loaded: &Loaded) -> Value {
    loaded.json()["objective"]["rows"].clone()
}

/// Forty rows of three numbers from 1 to 9, under a header if one is given, each with its end.
fn tall(header: &str, end: impl Fn(usize) -> String) -> String {
    let row = |row: usize| format!("{}.5,{}.25,{}.5{}\n", 1 + row * 7 % 9, 1 + row * 5 % 9, 1 + row % 4, end(row));
    format!("{header}{}", (0..40).map(row).collect::<String>())
}

#[test]
fn ids_give_labels_and_classes_give_groups() {
    let loaded = load(FLOWERS, "kind=features group-limit=1");
    assert_eq!(rows(&loaded)[3], json!([9.0, 9.0]));
    assert_eq!((loaded.chosen(), loaded.best().total_distance), ("8 11".into(), Some(4.0)));
    assert_eq!(load(FLOWERS, "objective=k-medoids group-limit=red=0,blue=1").chosen(), "12");
    let numbered = load("label,a,b\n3,1,2\n3,2,2\n4,5,0\n", "kind=features limit=1");
    assert_eq!((rows(&numbered), numbered.chosen()), (json!([[1.0, 2.0], [2.0, 2.0], [5.0, 0.0]]), "1".into()));
    let texts = load(",text,e0,e1\n0,\"Yes, so\",-1,2\n1,No,3,4\n", "kind=features limit=1");
    assert_eq!((rows(&texts), &texts.json()["items"]), (json!([[-1.0, 2.0], [3.0, 4.0]]), &json!(["Yes, so", "No"])));
}

#[test]
fn each_objective_takes_its_own_options_only() {
    let objective = |options: &str| {
        let mut objective = load(FLOWERS, &format!("kind=features limit=1 {options}")).json()["objective"].take();
        objective.as_object_mut().unwrap().remove("rows");
        objective
    };
    assert_eq!(objective(""), json!({ "type": "p-median", "metric": "euclidean" }));
    assert_eq!(objective("metric=cosine"), json!({ "type": "p-median", "metric": "cosine" }));
    assert_eq!(objective("objective=facility"), json!({ "type": "facility" }));
    load(FLOWERS, "kind=features limit=1 objective=facility metric=euclidean").fails_with("does not apply here");
    for share in ["2", "0", "1e-9"] {
        load(FLOWERS, &format!("limit=1 saturation={share}")).fails_with("saturation: must be from 0.000001 to 1");
    }
    assert_eq!(load(FLOWERS, "kind=features limit=1 objective=facility concave=log").preview.unused, ["concave"]);
}

#[test]
fn a_table_that_may_be_features_or_benefits_gets_a_question() {
    let (bare, pixels) = (tall("", |_| String::new()), tall("pixel_0,pixel_1,pixel_2\n", |_| String::new()));
    let sizes = tall("petal length,petal width,height\n", |_| String::new());
    for (table, options) in
        [(&bare, "limit=1"), (&sizes, "limit=1"), (&pixels, "limit=1"), (&pixels, "limit=1 objective=facility")]
    {
        assert_eq!(rows(&load(table, options).answer("Rows of features")).as_array().unwrap().len(), 40);
        assert!(load(table, options).answer("A matrix").json()["objective"]["benefits"].is_array());
    }
    load(&bare, "limit=1 objective=facility").warns("is read as a matrix");
    assert!(load(tall("Site 1,Site 2,Site 3\n", |_| String::new()), "limit=1").preview.warnings.is_empty());
}

#[test]
fn a_column_that_may_be_a_class_gets_a_question() {
    let table = tall("", |row| format!(",{}", row % 3));
    let width = |loaded: Loaded| rows(&loaded)[0].as_array().unwrap().len();
    let asked = || load(&table, "kind=features limit=2");
    assert_eq!(["classes", "feature", "Do not"].map(|words| width(asked().answer(words))), [3, 4, 3]);
    let counts: String = (0..40).map(|row| format!("{},{},{}\n", row % 3, row * row, 99 - row)).collect();
    load(counts, "kind=features limit=1").fails_with("column 1 may be no feature");
    load("f1,f2,f3,f4,quality\n1,2,3,4,5\n2,2,3,4,5\n", "kind=features limit=1").fails_with("(\"quality\") may be no");
    assert_eq!(rows(&load("0,1\n2.5,3\n", "kind=features limit=1").answer("The header")), json!([[2.5, 3.0]]));
}

#[test]
fn bad_rows_of_a_table_are_named() {
    for (last, options, words) in [
        ("nan,1", "", "line 4, column 1 (\"a\"): \"nan\" is no number"),
        ("1,", "", "line 4, column 2 (\"b\")"),
        ("1,inf", "", "line 4, column 2 (\"b\")"),
        ("1", "", "line 4, column 2: the row has 1 cell"),
        ("1,2,3", "", "line 4, column 3: the row has 3 cells"),
        ("0,0", "metric=cosine", "line 4: it is all zeros"),
        ("1,-2", "objective=feature-based", "line 4, column 2 (\"b\"): -2 is negative"),
    ] {
        load(format!("a,b\n1.5,2\n3,4.5\n{last}\n5,6\n"), &format!("kind=features limit=1 {options}"))
            .fails_with(words);
    }
    for (gap, options) in [("nan,4", "bad-rows=skip"), (",", "")] {
        let loaded = load(format!("a,b\n1.5,2\n{gap}\n5,6.5\n"), &format!("kind=features limit=1 {options}"));
        assert_eq!(loaded.json()["items"], json!(["line 2", "line 4"]));
        loaded.warns("Indices count only the rows used");
    }
}

#[test]
fn arrays_of_every_type_and_order_are_read_without_loss() {
    let read = |bytes: &[u8]| rows(&load(bytes, "limit=1"));
    assert_eq!(
        read(include_bytes!("fixtures/half-fortran.npy")),
        json!([[1.0, 2.0, 3.0], [-4.0, 0.5, 2f64.powi(-24)]])
    );
    let counted: Vec<Vec<f64>> = [0, 6].map(|start| (start..start + 6).map(f64::from).collect()).into();
    assert_eq!(read(include_bytes!("fixtures/images.npy")), json!(counted));
    for (descr, bytes, number) in [
        ("<f8", &0.1f64.to_le_bytes()[..], 0.1),
        (">f8", &0.1f64.to_be_bytes(), 0.1),
        (">f4", &0.1f32.to_be_bytes(), 0.1f32.into()),
        ("|i1", &[0xfe], -2.0),
        ("|b1", &[1], 1.0),
        (">i2", &(-300i16).to_be_bytes(), -300.0),
        ("<u2", &[0xff; 2], 65535.0),
        ("<i4", &(-16_777_217i32).to_le_bytes(), -16_777_217.0),
        ("<u4", &[0xff; 4], 4_294_967_295.0),
        (">i8", &(-5i64).to_be_bytes(), -5.0),
    ] {
        assert_eq!(read(&npy(descr, "(1, 1)", bytes)), json!([[number]]), "{descr}");
    }
}

#[test]
fn bad_arrays_are_named() {
    for (bytes, options, words) in [
        (singles("(2, 2)", &[1.0, 2.0, f32::NAN, 4.0]), "", "f, at [1, 0]: NaN is not a finite number"),
        (npy("<f2", "(1, 1)", &[0, 0x7c]), "", "inf is not a finite number"),
        (singles("(2, 1)", &[1.0, 0.0]), "objective=facility", "f, row [1]: it is all zeros"),
        (singles("(1, 2)", &[1.0, -1.0]), "objective=feature-based", "f, at [0, 1]: -1 is negative"),
        (npy("|O", "(2,)", b"\x80\x04"), "", "pickled"),
        (npy("<c8", "(1, 1)", &[0; 8]), "", "the type \"<c8\" is not read"),
        (npy("<u8", "(1, 1)", &[0xff; 8]), "", "at [0, 0]: is too large"),
        (singles("(2,)", &[1.0, 2.0]), "", "needs two axes"),
        (singles("(0, 2)", &[]), "", "is empty"),
        (singles("(2, 2)", &[1.0]), "", "cut short"),
        (singles("(999999, 999999)", &[]), "", "the limit is 64,000,000 numbers"),
        (singles("(1, 1)", &[1.0]), "kind=matrix", "only as features"),
    ] {
        load(bytes, &format!("limit=1 {options}")).fails_with(words);
    }
    let whole = singles("(1, 2)", &[1.0, 2.0]);
    (6..whole.len()).for_each(|length| assert!(load(&whole[..length], "limit=1").problem.is_err()));
}

#[test]
fn an_array_takes_its_groups_from_a_second_table() {
    let files =
        [("y.csv", &b"row,group\n0,a\n1,a\n2,b\n3,a\n"[..]), ("x.npy", &singles("(4, 1)", &[1.0, 2.0, 3.0, 9.0]))];
    assert_eq!(load_all(&files, "group-limit=1").chosen(), "2 3");
}

/// It does what the manual's Python does, so that no Python is needed.
#[test]
fn the_manuals_example_prints_what_it_says() {
    let page = include_str!("../../docs/features.md");
    let between = |start: &str, end: &str| page.split_once(start).unwrap().1.split_once(end).unwrap().0;
    let rows: Vec<Vec<f32>> = serde_json::from_str(between("np.array(", ", dtype=np.float32")).unwrap();
    let folder = env!("CARGO_TARGET_TMPDIR");
    let array = singles(&format!("({}, {})", rows.len(), rows[0].len()), &rows.concat());
    std::fs::write(format!("{folder}/{}", between("np.save(\"", "\"")), array).unwrap();
    let result = run_in(folder, between("command = \"submax ", "\""), "").json();
    assert_eq!(result["ranking"], between("\"ranking\"])  # ", "\n").parse::<Value>().unwrap());
}
