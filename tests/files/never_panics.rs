//! Whatever the bytes and the options, reading gives a problem or an error. Set `FILE_CASES` for a longer run.

use submax::import::{Importer, OPTIONS, Options, templates};
use submax::{Problem, export};

use crate::workbooks::{SHEET, ods, ods_rows, parts, workbook, zip};
use crate::{dice, graph_formats, layers, roles, sets, tsplib};

const PIECES: &[&str] = &[
    "",
    " ",
    ",",
    ";",
    "\t",
    "|",
    "::",
    "\n",
    "\r",
    "\r\n",
    "\n\n",
    "\"",
    "\"\"",
    "#",
    "# ",
    "%",
    "-",
    ".",
    "0",
    "1",
    "7",
    "-1",
    "1.234",
    "1,234",
    "1e99",
    "1e-320",
    "1e999",
    "18446744073709551615",
    "4294967296",
    "NaN",
    "n/a",
    "é",
    "表",
    "。",
    "\u{a0}",
    "\u{feff}",
    "\0",
    "(",
    ")",
    "$",
    "km",
    "total",
    "weight",
    "cost",
    "group",
    "item",
    "target",
    "x",
    "y",
    "lat",
    "lon",
    "distance",
    "rating",
    "POINT (",
    "POINT (1 2)",
    "sep=;",
    "```",
    "{",
    "}",
    "[",
    "]",
    "null",
    "<",
    ">",
    "/>",
    "&",
    "&#x",
    "</c>",
    "<c>",
    "<row>",
    "<v>",
    "=",
    ":",
    "*",
    "inf",
    "\u{1e}",
];
const VALUES: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "0.5",
    "1e300",
    "1e-300",
    "18446744073709551615",
    "none",
    "#1",
    "#2",
    "2km",
    "west=1",
    "0+",
    "pairs",
    "matrix",
    "ratings",
    "points",
    "network",
    "regression",
    "text",
    "p-median",
    "set-covering",
    "bmcp",
    "tsplib",
    "sets",
    "coverage",
    "facility",
    "influence",
    "decay",
    "dominating-set",
    "cascade",
    "cut",
    "grid",
    "skip",
];

fn cases() -> u64 {
    std::env::var("FILE_CASES").map_or(3000, |count| count.parse().unwrap())
}

fn mutated(bytes: &[u8], below: &mut dyn FnMut(usize) -> usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..below(5) {
        let start = below(bytes.len() + 1);
        let reach = if below(8) == 0 { bytes.len() } else { 6 };
        let end = bytes.len().min(start + below(reach));
        let new = match below(8) {
            0 => vec![below(256) as u8],
            1 => bytes[start..end].repeat(2),
            _ => PIECES[below(PIECES.len())].into(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// Reads the files three times, each time changing what the last preview offered, as a user would.
fn read_and_correct(files: Vec<Vec<u8>>, below: &mut dyn FnMut(usize) -> usize) -> usize {
    let (mut importer, mut options, mut read) = (Importer::default(), Options::default(), 0);
    files.into_iter().for_each(|bytes| drop(importer.add("0", bytes)));
    for _ in 0..3 {
        let (preview, problem) = importer.read(options.suggest(), &mut |share| assert!((0.0..=1.0).contains(&share)));
        assert_eq!(preview.fault.is_some(), problem.is_err());
        if let Ok(problem) = problem {
            let saved = problem.instance().unwrap().to_json();
            assert_eq!(Problem::from_json(&saved).unwrap().instance().unwrap().to_json(), saved);
            drop(export::lp_file(&problem));
            read += 1;
        }
        if let Some(answer) = preview.fault.as_ref().and_then(|fault| fault.answers.get(below(fault.answers.len()))) {
            answer.options.iter().for_each(|(key, value)| _ = options.set(key, value).unwrap());
            continue;
        }
        let field = preview.fields.get(below(preview.fields.len() + 2));
        let key = field.map_or(OPTIONS[below(OPTIONS.len())].key, |field| field.key);
        let choice = field.and_then(|field| field.choices.get(below(field.choices.len())));
        options.set(key, choice.map_or(VALUES[below(VALUES.len())], |choice| &choice.value)).unwrap();
    }
    read
}

/// Some of the inputs must get through, or the test would show nothing about the later steps.
fn for_each_seed(
    cases: u64,
    files: impl Fn(&mut dyn FnMut(usize) -> usize) -> Vec<Vec<u8>> + std::panic::RefUnwindSafe,
) {
    let case = |seed| {
        let mut below = dice(seed);
        let files = files(&mut below);
        let shown: Vec<_> = files.iter().map(|bytes| String::from_utf8_lossy(bytes).into_owned()).collect();
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read_and_correct(files, &mut below)));
        outcome.unwrap_or_else(|_| panic!("seed {seed}: {shown:?}"))
    };
    assert!((0..cases).map(case).sum::<usize>() as u64 > cases / 20);
}

#[test]
fn on_damaged_templates() {
    let mut samples: Vec<Vec<&[u8]>> =
        templates().iter().map(|one| one.files.iter().map(|file| file.text.as_bytes()).collect()).collect();
    let instance = crate::load(samples[5][0], "limit=1").json().to_string();
    let book = workbook(&[(r#"name="Data""#, SHEET)]);
    samples.extend(
        [instance.as_bytes(), &book, b"5,7\n1,0,1\n0,1,1\n", b",a,b\na,0,2\nb,2,0\n", b"1\t2\t3\t881250949\n"]
            .map(|bytes| vec![bytes]),
    );
    for_each_seed(cases(), |below| samples[below(samples.len())].iter().map(|bytes| mutated(bytes, below)).collect());
}

#[test]
fn on_damaged_files_of_every_other_format() {
    let samples =
        [graph_formats::samples(), layers::samples(), roles::samples(), sets::samples(), tsplib::samples()].concat();
    for_each_seed(cases(), |below| vec![mutated(samples[below(samples.len())].as_bytes(), below)]);
}

#[test]
fn on_tables_of_scraps() {
    for_each_seed(cases(), |below| {
        let (width, separator) = (1 + below(5), PIECES[1 + below(6)]);
        let mut text = String::new();
        for _ in 0..1 + below(6) {
            let cells =
                (0..width).map(|_| if below(2) == 0 { PIECES[18 + below(3)] } else { PIECES[below(PIECES.len())] });
            text += &(cells.collect::<Vec<_>>().join(separator) + "\n");
        }
        vec![text.into()]
    });
}

#[test]
fn on_damaged_xml_in_a_sound_archive() {
    for_each_seed(cases() / 10, |below| {
        if below(2) == 0 {
            let rows = ods_rows("'item;'target;'weight\n^a;'x;2\n;'y;1");
            return vec![ods(&String::from_utf8_lossy(&mutated(rows.as_bytes(), below)))];
        }
        let mut entries = parts(&[(r#"name="Data""#, SHEET)]);
        let text = &mut entries[below(4)].1;
        *text = String::from_utf8_lossy(&mutated(text.as_bytes(), below)).into();
        vec![zip(&entries, &|size| size as u32)]
    });
}
