//! Workbooks, built here byte by byte.

use serde_json::json;

use crate::load;

const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn crc32(bytes: &[u8]) -> u32 {
    let bit = |sum: u32, _| if sum & 1 == 1 { (sum >> 1) ^ 0xedb8_8320 } else { sum >> 1 };
    !bytes.iter().fold(!0, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), bit))
}

/// `size` may misstate what an entry unpacks to.
pub fn zip(entries: &[(String, String)], size: &dyn Fn(usize) -> u32) -> Vec<u8> {
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for (path, text) in entries {
        let packed = text.as_bytes();
        let sizes =
            [crc32(text.as_bytes()), packed.len() as u32, size(text.len()), path.len() as u32].map(u32::to_le_bytes);
        let common = [&[20, 0, 0, 0, 0, 0, 0, 0, 0, 0][..], &sizes.concat()].concat();
        let start = (archive.len() as u32).to_le_bytes();
        directory.extend([b"PK\x01\x02\x14\0", &common[..], &[0; 10], &start, path.as_bytes()].concat());
        archive.extend([b"PK\x03\x04", &common[..], path.as_bytes(), packed].concat());
    }
    let extent = [directory.len() as u32, archive.len() as u32].map(u32::to_le_bytes).concat();
    let count = entries.len() as u8;
    [&archive[..], &directory, b"PK\x05\x06\0\0\0\0", &[count, 0, count, 0], &extent, &[0, 0]].concat()
}

/// Each sheet's attributes and rows.
pub fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let strings = r#"<sst><si><t>item</t></si><si><r><t xml:space="preserve">R&amp;D </t></r><r><t>&#233;</t></r><rPh><t>no</t></rPh></si></sst>"#;
    let (mut entries, mut list, mut relations) =
        (vec![("xl/sharedStrings.xml".into(), strings.into())], String::new(), String::new());
    for (index, (attributes, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet {attributes} sheetId="9" r:id="rId{index}"/>"#);
        relations +=
            &format!(r#"<Relationship Id="rId{index}" Type="{TYPES}/worksheet" Target="worksheets/{index}.xml"/>"#);
        entries.push((
            format!("xl/worksheets/{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    entries.push(("xl/workbook.xml".into(), format!("<workbook><sheets>{list}</sheets></workbook>")));
    entries.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{relations}</Relationships>")));
    let root = format!(r#"<Relationship Id="r" Type="{TYPES}/officeDocument" Target="xl/workbook.xml"/>"#);
    entries.push(("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")));
    entries
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    zip(&parts(sheets), &|size| size as u32)
}

/// Rows with semicolons between cells; a cell that starts with ' is text, and any other a number.
pub fn rows(text: &str) -> String {
    let cell = |cell: &str| match cell.strip_prefix('\'') {
        Some(text) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
        None => format!("<c><v>{cell}</v></c>"),
    };
    text.lines().map(|line| format!("<row>{}</row>", line.split(';').map(cell).collect::<String>())).collect()
}

pub const SHEET: &str = r#"
<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="str"><v>target</v></c><c r="D2" t="str"><v>weight</v></c><c r="F2" t="str"><v>cost</v></c></row>
<row r="3"><c r="B3" t="s"><v>1</v></c><c r="C3" t="str"><v>007</v></c><c r="D3"><f>1+0.234</f><v>1.234</v></c><c r="E3" s="1"/><c r="F3"><v>0.10000000000000001</v></c></row>
<row r="7"><c r="B7"><v>12</v></c><c r="D7"><v>2</v></c></row>"#;

#[test]
fn cells_are_read_as_excel_shows_them() {
    let loaded = load(workbook(&[(r#"name="Data""#, SHEET)]), "budget=0.1");
    assert_eq!((&loaded.json()["items"], &loaded.json()["targetLabels"]), (&json!(["R&D é"]), &json!(["007"])));
    assert_eq!((loaded.best().value, loaded.lines_left_out()), (1.234, vec![7]));
}

#[test]
fn numbers_typed_as_text_follow_their_own_decimal_mark() {
    let sheet = rows("'item;'target;'weight\n'a;'x;'6.540\n'a;'y;'0,5");
    assert_eq!(load(workbook(&[(r#"name="Data""#, &sheet)]), "limit=1").best().value, 6540.5);
}

#[test]
fn sheets_are_told_apart_or_chosen() {
    let notes = rows(&"'Read this long note before you use the figures in this workbook\n".repeat(9));
    let (pairs, costs) = (rows("'item;'target\n'a;'x\n'b;'y\n'b;'z"), rows("'item;'cost\n'a;1\n'b;2"));
    let other = rows("'item;'target\n'c;'x");
    let book = workbook(&[
        (r#"name="Notes""#, &notes),
        (r#"name="Costs""#, &costs),
        (r#"name="Pairs""#, &pairs),
        (r#"name="Other""#, &other),
        (r#"name="Old" state="hidden""#, SHEET),
    ]);
    let loaded = load(&book, "budget=1");
    assert_eq!(loaded.best().labels.unwrap(), ["a"]);
    loaded.assumes("f: Notes is not used");
    loaded.assumes("hidden sheet \"Old\"");
    assert_eq!(load(&book, "limit=1 data=Other item-table=none").json()["items"], json!(["c"]));
    load(&book, "data=Absent").fails_with("no file or sheet is called \"Absent\"");
}

#[test]
fn a_damaged_workbook_is_refused() {
    let book = workbook(&[(r#"name="Data""#, SHEET)]);
    load(&book[..book.len() - 30], "limit=1").fails_with("damaged or cut short");
    let sound = load(&book, "limit=1").json();
    for at in 0..book.len() {
        let mut flipped = book.clone();
        flipped[at] ^= 1;
        let loaded = load(flipped, "limit=1");
        assert!(loaded.problem.is_err() || loaded.json() == sound, "byte {at}");
    }
    load(zip(&[("a.csv".into(), "a,b".into())], &|size| size as u32), "limit=1").fails_with("no workbook; unpack it");
    let sheet = rows("'item;'target;'weight\n'a;'x;'many");
    load(workbook(&[(r#"name="Data""#, &sheet)]), "limit=1").fails_with("f: Data, row 2, column 3 (\"weight\")");
}

#[test]
fn the_sheet_with_the_named_columns_is_the_main_one() {
    let (log, pairs) = (rows(&"'Monday;'somebody changed it\n".repeat(9)), rows("'who;'what\n'a;'x"));
    let book = workbook(&[(r#"name="Log""#, &log), (r#"name="Data""#, &pairs)]);
    assert_eq!(load(book, "limit=1 item-column=who target-column=what").json()["items"], json!(["a"]));
}

#[test]
fn a_merged_cell_counts_in_each_of_its_rows() {
    let mut entries = parts(&[(r#"name="Data""#, &rows("'item;'target;'cost\n'a;'x;2\n;'y\n;'z;\n'b;'w;1\n;'v;1"))]);
    let merges = r#"<mergeCells><mergeCell ref="A2:A4"/><mergeCell ref="C2:C4"/></mergeCells></worksheet>"#;
    entries[1].1 = entries[1].1.replace("</worksheet>", merges);
    let loaded = load(zip(&entries, &|size| size as u32), "budget=2");
    assert_eq!((&loaded.json()["objective"]["covers"], loaded.lines_left_out()), (&json!([[0, 1, 2], [3]]), vec![6]));
    assert_eq!(loaded.preview.tables[0].rows[2].cells, ["a", "z", "2"]);
}

#[test]
fn a_formula_that_was_never_computed_is_no_zero() {
    let sheet = rows("'site;'a;'b;'c\n'A;1;7;1\n'B;2;1;0").replace("<v>7</v>", "<f>2+3</f><v/>");
    let loaded = load(workbook(&[(r#"name="Data""#, &sheet)]), "limit=1");
    loaded.fails_with("row 2, column 3 (\"b\"): \"=unsaved formula\" is not a number");
    loaded.assumes("row 2 has a formula that was never computed");
}

/// An OpenDocument spreadsheet with these rows on its one sheet.
pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(r#"<office:body><table:table table:name="Data">{rows}</table:table></office:body>"#);
    let entries = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    zip(&entries.map(|(path, text)| (path.into(), text.into())), &|size| size as u32)
}

/// Like [`rows`]. A cell that starts with ^ is merged with the one below.
pub fn ods_rows(text: &str) -> String {
    let cell = |cell: &str| match cell.split_at_checked(1) {
        Some(("'", text)) => {
            format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
        }
        Some(("^", text)) => {
            format!(r#"<table:table-cell table:number-rows-spanned="2" office:string-value="{text}"/>"#)
        }
        Some(_) => format!(r#"<table:table-cell office:value-type="float" office:value="{cell}"/>"#),
        None => "<table:covered-table-cell/>".into(),
    };
    let row =
        |line: &str| format!("<table:table-row>{}</table:table-row>", line.split(';').map(cell).collect::<String>());
    text.lines().map(row).collect()
}

#[test]
fn old_excel_and_opendocument_files_read_as_new_ones_do() {
    let expected = load("item,target,weight\nÆrø,x,2.5\nÆrø,y,1\nb,y,1\n", "limit=1").json();
    assert_eq!(
        load(ods(&ods_rows("'item;'target;'weight\n^Ærø;'x;2.5\n;'y;1\n'b;'y;1")), "limit=1").json()["objective"],
        expected["objective"]
    );
    let old = load(include_bytes!("fixtures/reach.xls"), "limit=1 name=f");
    assert_eq!(old.json(), expected);
}

#[test]
fn a_cells_text_is_read_once_however_it_is_written() {
    let sheet = rows("'item;'target;'weight\n'<![CDATA[a & b]]>;'North_x0020_Hall;'3")
        .replace("<is><t>3", "<v>3</v><is><t>3")
        .replace("</row><row>", "</row><!-- <row><c><v>9</v></c></row> --><row>");
    let loaded = load(workbook(&[(r#"name="Data""#, &sheet)]), "limit=1");
    assert_eq!((loaded.chosen(), loaded.best().value), ("a & b".into(), 3.0));
    assert_eq!(loaded.json()["targetLabels"], json!(["North Hall"]));
}

#[test]
fn notes_beside_and_under_a_table_are_not_data() {
    let objective =
        |text: &str| load(workbook(&[(r#"name="Data""#, &rows(text))]), "limit=1").json()["objective"].clone();
    let matrix = "'site;'p;'q;'r\n'A;1;2;3\n'B;4;5;1\n'C;2;2;2\n'D;1;1;7";
    for noted in [
        matrix.replace("2;3", "2;3;;'Budget;500"),
        matrix.replace("'r", "'r;;'Cost per site;200"),
        matrix.replace("'r", "'r;;'Year;'Fund").replace("2;3", "2;3;;2020;90").replace("5;1", "5;1;;2021;80"),
        matrix.replace("5;1", "5;1;40"),
        format!(";;{}", matrix.replace('\n', "\n;;").replace(";;'B", "12;;'B")),
        format!("{matrix}\n\n'Budget;500\n'Source: a survey"),
    ] {
        assert_eq!(objective(&noted), objective(matrix), "{noted}");
    }
    let saved_as_text = load("site,zone,,,\na,x,,Cost,200\na,y,,,\nb,y,,,\nb,z,,,\nb,w,,,\n", "limit=1");
    assert_eq!(saved_as_text.best().value, 3.0);
    saved_as_text.assumes("such as \"Cost\", is not data");
}
