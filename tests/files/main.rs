//! Reading users' files, and writing ours.
#![cfg(all(not(target_arch = "wasm32"), feature = "files"))]

mod assignments;
mod command_line;
mod exports;
mod features;
mod graph_formats;
mod headers;
mod layers;
mod limits;
mod matrices;
mod networks;
mod never_panics;
mod planning;
mod points;
mod public_files;
mod roads;
mod roles;
mod sets;
mod spellings;
mod tables;
mod texts;
mod tsplib;
mod unsupported;
mod workbooks;

use serde_json::Value;
use submax::import::{Importer, Options, Preview};
use submax::{Error, Problem, Search, Settings, Status};

/// What came of reading some files.
struct Loaded {
    preview: Preview,
    problem: Result<Problem, Error>,
    files: Importer,
    options: Options,
}

/// `options` is `key=value` pairs with spaces between.
fn load_all(files: &[(&str, &[u8])], options: &str) -> Loaded {
    let (mut importer, mut settings) = (Importer::default(), Options::default());
    for (name, bytes) in files {
        importer.add(name, bytes.to_vec());
    }
    for (key, value) in options.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        settings.set(key, value).unwrap();
    }
    read(importer, settings)
}

fn read(files: Importer, options: Options) -> Loaded {
    let (preview, problem) = files.read(&options, &mut |_| {});
    Loaded { preview, problem, files, options }
}

fn load(file: impl AsRef<[u8]>, options: &str) -> Loaded {
    load_all(&[("f", file.as_ref())], options)
}

impl Loaded {
    #[track_caller]
    fn problem(&self) -> &Problem {
        assert_eq!(self.preview.unused, [""; 0]);
        self.problem.as_ref().unwrap()
    }

    /// The instance file, less the input's own words and columns, which differ between files of one problem.
    #[track_caller]
    fn json(&self) -> Value {
        let mut file: Value = serde_json::from_str(&self.problem().instance().unwrap().to_json()).unwrap();
        file.as_object_mut().unwrap().retain(|field, _| !["nouns", "ownColumns"].contains(&field.as_str()));
        file["version"] = 2.into();
        file
    }

    /// The picture, which the file of a problem on points leaves out.
    #[track_caller]
    fn picture(&self) -> Value {
        serde_json::to_value(&self.problem().instance().unwrap().picture).unwrap()
    }

    #[track_caller]
    fn best(&self) -> submax::Outcome {
        let mut search = Search::new(self.problem(), Settings::default()).unwrap();
        while !search.advance(1_000_000).done {}
        let outcome = search.outcome(0.0);
        assert_eq!(outcome.status, Status::Optimal);
        outcome
    }

    #[track_caller]
    fn fails_with(&self, words: &str) {
        let message = self.problem.as_ref().unwrap_err().to_string();
        assert!(message.contains(words), "expected `{words}` in: {message}");
    }

    #[track_caller]
    fn assumes(&self, words: &str) {
        let stated = &self.preview.assumptions;
        assert!(stated.iter().any(|one| one.text.contains(words)), "expected `{words}` in: {stated:#?}");
    }

    #[track_caller]
    fn warns(&self, words: &str) {
        let warnings = &self.preview.warnings;
        assert!(warnings.iter().any(|one| one.contains(words)), "expected `{words}` in: {warnings:#?}");
    }

    /// The files once more, with the options of the answer that has these words.
    #[track_caller]
    fn answer(mut self, words: &str) -> Self {
        let fault = self.preview.fault.as_ref().expect("nothing was asked");
        let answer = fault.answers.iter().find(|answer| answer.label.contains(words));
        for (key, value) in &answer.unwrap_or_else(|| panic!("no answer has `{words}`: {fault:#?}")).options {
            self.options.set(key, value).unwrap();
        }
        read(self.files, self.options)
    }

    /// The labels of the best set, with spaces between.
    #[track_caller]
    fn chosen(&self) -> String {
        self.best().labels.unwrap().join(" ")
    }

    fn lines_left_out(&self) -> Vec<usize> {
        let mut lines: Vec<_> = self.preview.left_out.iter().flat_map(|rows| rows.lines.clone()).collect();
        lines.sort_unstable();
        lines
    }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "found {found}, expected {expected}");
}

/// A seeded source of numbers below a bound.
fn dice(seed: u64) -> impl FnMut(usize) -> usize {
    use rand_pcg::rand_core::{Rng, SeedableRng};
    let mut generator = rand_pcg::Pcg64::seed_from_u64(seed);
    move |bound| (generator.next_u64() % bound.max(1) as u64) as usize
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}
