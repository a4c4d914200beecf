//! One table, as people really save it.

use serde_json::json;

use crate::{load, utf16};

const CLEAN: &str =
    "item,target,weight,cost\nCafé,007,1234.5,0.1\nCafé,7.10,20,0.1\nMain St,7.10,20,1200\nMain St,x,3000,1200\n";

fn semicolons() -> String {
    CLEAN.replace(',', ";").replace("1234.5", "1234,5").replace(";0.1", ";0,1")
}

#[test]
fn the_clean_table_is_read_as_written() {
    let instance = load(CLEAN, "budget=5").json();
    assert_eq!(
        (&instance["items"], &instance["targetLabels"]),
        (&json!(["Café", "Main St"]), &json!(["007", "7.10", "x"]))
    );
    assert_eq!(
        instance["objective"],
        json!({ "type": "coverage", "weights": [1234.5, 20.0, 3000.0], "covers": [[0, 1], [1, 2]] })
    );
    assert_eq!(instance["constraints"], json!([{ "type": "knapsack", "costs": [0.1, 1200], "budget": 5 }]));
}

#[test]
fn encodings_change_nothing() {
    let (clean, marked) = (load(CLEAN, "budget=5").json(), format!("\u{feff}{CLEAN}"));
    let western: Vec<_> = CLEAN.chars().map(|letter| letter as u8).collect();
    let stray = [&western[..30], &CLEAN.as_bytes()[31..]].concat();
    let wide =
        [u16::to_le_bytes, u16::to_be_bytes].into_iter().flat_map(|unit| [utf16(&marked, unit), utf16(CLEAN, unit)]);
    for (index, bytes) in wide.chain([marked.clone().into(), western.clone(), stray]).enumerate() {
        assert_eq!(load(bytes, "budget=5").json(), clean, "encoding {index}");
    }
    load(western, "budget=5").assumes("read as Windows-1252, which gives \"é\" on line 2");
}

#[test]
fn another_code_page_is_an_option() {
    assert_eq!(load(b"item,target\n\xcc\xe8\xf0,x\n", "limit=1 encoding=windows-1251").json()["items"], json!(["Мир"]));
    assert_eq!(load(b"item,target\n\x95\x5c,x\n", "limit=1 encoding=shift_jis").json()["items"], json!(["表"]));
    load(b"item,target\n\xcc,x\n", "limit=1 encoding=klingon").fails_with("\"klingon\" is unknown");
}

#[test]
fn layouts_and_number_formats_change_nothing() {
    let clean = load(CLEAN, "budget=5").json();
    let each_line = |change: &dyn Fn(&str) -> String| CLEAN.lines().map(|line| change(line) + "\n").collect::<String>();
    let (header, body) = CLEAN.split_once('\n').unwrap();
    let same: [(String, &[usize]); 30] = [
        (CLEAN.replace('\n', "\r\n"), &[]),
        (CLEAN.replace('\n', "\r"), &[]),
        (CLEAN.trim_end().into(), &[]),
        (CLEAN.replace('\n', "\n\n , ,\n"), &[]),
        (CLEAN.replace(',', "\t"), &[]),
        (CLEAN.replace(',', " , "), &[]),
        (CLEAN.replace("Main St", "\"Main St\"").replace(',', "  "), &[]),
        (CLEAN.replacen("é", "e\u{301}", 1).replacen("Main St", "Main\u{a0}St", 1), &[]),
        (each_line(&|line| format!("\"{}\"", line.replace(',', "\",\""))), &[]),
        (each_line(&|line| format!(",{line},,")), &[]),
        (each_line(&|line| line.rsplit(',').collect::<Vec<_>>().join(",")), &[]),
        (
            each_line(&|line| format!("| {} |", line.replace(',', " | "))).replacen('\n', "\n|---|---|--:|--:|\n", 1),
            &[2],
        ),
        (format!(" ITEM ID,Target_Name ,Weight (people),COST [€]\n{body}"), &[]),
        (format!("```csv\n{CLEAN}```\n"), &[]),
        (format!("Sensor report,,,\n\n{CLEAN}"), &[1]),
        (format!("Exported,2024\nNames,,Figures,\n{CLEAN}"), &[1, 2]),
        (format!("# made by hand, today\n{CLEAN}# the end\n"), &[1, 7]),
        (format!("{header}\n-,-,people,EUR\n{body}"), &[2]),
        (format!("{CLEAN}Total,,4274.5,\n"), &[6]),
        (format!("{CLEAN}{header}\n"), &[6]),
        (CLEAN.replace("1234.5", "\"1,234.5\"").replace("3000", "\"3,000\"").replace("1200", "\"$1,200\""), &[]),
        (CLEAN.replace("1234.5", "1.2345E+3").replace("3000", "３０００").replace(",0.1", ",10%"), &[]),
        (CLEAN.replace("1234.5", "1'234.5"), &[]),
        (CLEAN.replace("1234.5", "\"1234,5\"").replace(",0.1", ",\"0,1\""), &[]),
        (semicolons(), &[]),
        (format!("sep=;\n{}", semicolons()), &[]),
        (semicolons().replace("1234", "1.234").replace("3000", "3.000").replace("1200", "1.200 €"), &[]),
        (semicolons().replace("1234", "1\u{a0}234").replace("3000", "3\u{202f}000"), &[]),
        (semicolons().replace(';', "\t").replace("3000", "3.000"), &[]),
        (semicolons().replace("3000", "3000,000"), &[]),
    ];
    for (text, left_out) in same {
        let loaded = load(&text, "budget=5");
        assert!(loaded.problem.is_ok(), "{text}{:?}", loaded.problem);
        assert_eq!((loaded.json(), &loaded.lines_left_out()[..]), (clean.clone(), left_out), "{text}");
    }
}

#[test]
fn a_mark_that_could_be_either_needs_the_users_word() {
    for (mark, as_point, as_comma) in [('.', 1.234, 1234.0), (',', 1234.0, 1.234)] {
        let text = format!("item;target;weight\na;x;5\na;y;1{mark}234\n");
        load(&text, "limit=1").fails_with("line 3, column 3 (\"weight\")");
        assert_eq!(load(&text, "limit=1 decimal=point").json()["objective"]["weights"][1], as_point);
        assert_eq!(load(&text, "limit=1 decimal=comma").json()["objective"]["weights"][1], as_comma);
    }
    load("item\ttarget\tweight\na\tx\t1.234\n", "limit=1")
        .assumes("the point in a number like 1.234 is the decimal mark");
    load("item;target;weight\na;x;1.5\n", "limit=1 decimal=comma").fails_with("has the other decimal mark");
    load(CLEAN, "budget=1,500").fails_with("could be read in two ways");
}

#[test]
fn the_mark_may_show_only_far_down() {
    let text = format!("item\ttarget\tweight\n{}b\ty\t0,5\n", "a\tx\t1.234\n".repeat(5000));
    assert_eq!(load(text, "limit=1").json()["objective"]["weights"], json!([1234.0, 0.5]));
}

#[test]
fn a_bad_cell_is_named_by_line_and_column_or_skipped_on_request() {
    for (cell, cause) in [
        ("about 5", "\"about 5\" is not a number"),
        ("inf", "\"inf\" is not a number"),
        ("1.2.3", "\"1.2.3\" is not a number"),
        ("1e400", "\"1e400\" is too large"),
        ("−5", "\"−5\" is negative"),
        ("(5)", "\"(5)\" is negative"),
        ("5 km", "\"5 km\" does not match the numbers above it"),
    ] {
        let text = format!("item,target,weight\r\n\"two\r\nlines\",x,1\r\nb,y,{cell}\r\n");
        load(&text, "limit=1").fails_with(&format!("f, line 4, column 3 (\"weight\"): {cause}"));
        let skipped = load(&text, "limit=1 bad-rows=skip");
        assert_eq!((&skipped.json()["items"], skipped.lines_left_out()), (&json!(["two\nlines"]), vec![4]));
    }
}

#[test]
fn rows_that_are_cut_wrongly_stop_the_reading() {
    load("item,target,weight\na,x,1\nb,y,1,500\nc,z,2\n", "limit=1")
        .fails_with("line 3, column 4: the row has 4 cells");
    load("item,target,weight\na,x,1,5\nb,y,2,5\n", "limit=1").fails_with("line 2, column 4: the row has 4 cells");
    load("item,target\na,x\n\"b,y\nc,z\n", "limit=1")
        .fails_with("line 3, column 1: the quote that opens here is never closed");
    load("a x 1\nb 2\nc z 3\n", "limit=1").fails_with("line 2, column 3: the row has 2 cells");
}

#[test]
fn names_that_look_like_something_else_stay_names() {
    let text = "item,target,weight\n#1 store,NA,1\n\"Big\" one,null,2\n\"say \"\"hi\"\", ok\",007,3\nTotal,7,4\n";
    let loaded = load(text, "limit=1");
    assert_eq!(loaded.json()["items"], json!(["#1 store", "\"Big\" one", "say \"hi\", ok", "Total"]));
    assert_eq!(loaded.json()["targetLabels"], json!(["NA", "null", "007", "7"]));
    loaded.assumes("\"007\" and \"7\" are different");
}

#[test]
fn what_is_no_table_says_what_it_is() {
    let files: [(&[u8], _); 6] = [
        (b" \n", "the file is empty"),
        (b"item,target\n", "no rows of data"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08", "neither text nor"),
        (b"\xd0\xcf\x11\xe0\xa1", "save it as .xlsx or CSV"),
        (b"\xff\xfea\0,\0b", "UTF-16 text is damaged"),
        (b"{\"format\": \"submax\", ", "malformed JSON"),
    ];
    files.into_iter().for_each(|(bytes, message)| load(bytes, "limit=1").fails_with(message));
}

#[test]
fn an_instance_file_comes_in_any_encoding() {
    let instance = load(CLEAN, "budget=5").json();
    let wide = utf16(&format!("\u{feff}{instance}"), u16::to_le_bytes);
    assert_eq!(load(&wide, "").json(), instance);
    assert_eq!(load(&wide, "budget=0.3").json()["constraints"][0]["budget"], 0.3);
    assert_eq!(submax::import::read_instance(&wide).unwrap().label(0), "Café");
}
