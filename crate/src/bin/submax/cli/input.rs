//! The files that a command works on, and the options that say how to read them.

use std::collections::hash_map::{Entry, HashMap};
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command};
use submax::import::{Answer, Fault, Importer, OPTIONS, Options, Preview, Section, find_label};
use submax::{Edit, Error, Problem, limits};

use super::printable;

/// Options whose value may be a second file.
const FILE_OPTIONS: [&str; 5] = ["sites", "item-table", "target-table", "existing", "roads"];

/// Starts each line of flags under a question. It is the one line break that an error keeps.
pub const NEXT_ANSWER: &str = "\n    --";

#[derive(clap::Args)]
pub struct Input {
    /// An instance file, table, network, benchmark or text, and any second tables; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An item that every answer must have, by its label; may be repeated
    #[arg(long, value_name = "LABEL", help_heading = "The problem")]
    require: Vec<String>,
    /// An item that no answer may have; may be repeated
    #[arg(long, value_name = "LABEL", help_heading = "The problem")]
    exclude: Vec<String>,
    #[command(flatten)]
    flags: Flags,
}

/// A flag for each of the importer's options.
struct Flags(Vec<(&'static str, String)>);

impl clap::Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(OPTIONS.iter().map(|option| {
            let heading = match option.section {
                Section::Problem => "The problem",
                Section::Columns => "Columns, by header or by number from 1",
                _ => "The file",
            };
            let flag = Arg::new(option.key).long(option.key).value_name(option.value_name);
            flag.help(option.help).help_heading(heading).allow_negative_numbers(true)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(
            OPTIONS
                .iter()
                .filter_map(|option| Some((option.key, matches.get_one::<String>(option.key)?.clone())))
                .collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl Input {
    /// The problem. What was assumed and left out goes to standard error.
    pub fn load(&self) -> Result<Problem, Error> {
        self.load_with(Options::default())
    }

    /// The same, where a missing limit is no fault.
    pub fn load_for_plan(&self) -> Result<Problem, Error> {
        self.load_with(Options::default().allow_unlimited().clone())
    }

    fn load_with(&self, options: Options) -> Result<Problem, Error> {
        let (preview, problem) = self.read_with(options)?;
        remarks(&preview).iter().for_each(|line| tell!("{}\n", printable(line)));
        problem
    }

    pub fn read(&self) -> Result<(Preview, Result<Problem, Error>), Error> {
        self.read_with(Options::default())
    }

    fn read_with(&self, mut options: Options) -> Result<(Preview, Result<Problem, Error>), Error> {
        let mut importer = Importer::default();
        // A file that is named twice, as by itself and by a flag, is one file.
        let mut names = HashMap::new();
        let mut name_of = |path: &Path| match names.entry(path.canonicalize().unwrap_or_else(|_| path.into())) {
            Entry::Occupied(known) => Ok(String::clone(known.get())),
            Entry::Vacant(new) => contents(path).map(|(name, bytes)| new.insert(importer.add(&name, bytes)).clone()),
        };
        for path in &self.files {
            name_of(path)?;
        }
        for (key, value) in &self.flags.0 {
            // Most likely a variable that a script never set.
            if value.is_empty() || (value.trim().is_empty() && *key != "separator") {
                return Err(Error::input(format!("--{key}"), "its value is empty"));
            }
            let is_file = FILE_OPTIONS.contains(key)
                && !["points", "grid", "none"].contains(&value.as_str())
                && Path::new(value).exists();
            let is_given_file = *key == "data" && self.files.iter().any(|path| path == Path::new(value));
            options.set(key, &if is_file || is_given_file { name_of(Path::new(value))? } else { value.clone() })?;
        }
        let (started, mut is_shown) = (std::time::Instant::now(), false);
        let (preview, problem) = importer.read(&options, &mut |share| {
            if started.elapsed().as_millis() > 300 && std::io::stderr().is_terminal() {
                is_shown = true;
                tell!("\rreading {:3.0}%", share * 100.0);
            }
        });
        if is_shown {
            tell!("\r{:12}\r", "");
        }
        let problem = match (&preview.fault, preview.unused.first()) {
            (Some(fault), _) => Err(with_flags(fault)),
            (None, Some(key)) => {
                let cause = format!("does not apply to this file and objective; it was read as: {}", preview.title);
                Err(Error::input(format!("--{key}"), cause))
            }
            (None, None) => problem.and_then(|problem| self.pin(problem)),
        };
        Ok((preview, problem))
    }

    fn pin(&self, problem: Problem) -> Result<Problem, Error> {
        let Some(instance) = problem.instance().filter(|_| self.require.len() + self.exclude.len() > 0) else {
            return Ok(problem);
        };
        let with = |flag: &str, labels: &[String], own: &[usize]| {
            let find = |label: &String| {
                let mut items = (0..problem.item_count()).filter(|&item| instance.label(item) == *label);
                match (items.next(), items.next()) {
                    (Some(item), None) => Ok(item),
                    (None, _) => find_label(instance.items.as_deref().unwrap_or_default(), label)
                        .ok_or_else(|| Error::input(flag, format!("no item is called \"{label}\", or several are"))),
                    _ => Err(Error::input(flag, format!("several items are called \"{label}\""))),
                }
            };
            own.iter().copied().map(Ok).chain(labels.iter().map(find)).collect::<Result<_, _>>().map(Some)
        };
        let mut edit = Edit::default();
        edit.required = with("--require", &self.require, &instance.required)?;
        edit.excluded = with("--exclude", &self.exclude, &instance.excluded)?;
        problem.edit(edit)
    }
}

/// The fault, with the flag that may mend it or those of each answer.
fn with_flags(fault: &Fault) -> Error {
    let is_option = fault.option == Some(&fault.place);
    let place = if is_option { format!("--{}", fault.place) } else { fault.place.clone() };
    let width = fault.answers.iter().map(|answer| flags(answer).chars().count()).max();
    let line = |answer: &Answer| format!("{NEXT_ANSWER}{:1$}   {2}", flags(answer), width.unwrap_or(0), answer.label);
    let advice = match fault.option {
        _ if width.is_some() => {
            let stop = if fault.cause.ends_with('?') { "" } else { "." };
            format!("{stop} Add one of:{}", fault.answers.iter().map(line).collect::<String>())
        }
        Some(key) if !is_option => format!(" (see --{key})"),
        _ => String::new(),
    };
    Error::input(place, format!("{}{advice}", fault.cause))
}

/// As a shell takes them, less the first dashes.
fn flags(answer: &Answer) -> String {
    let is_plain = |value: &str| value.chars().all(|letter| letter.is_alphanumeric() || "-_.,".contains(letter));
    let word = |value: &str| if is_plain(value) { value.into() } else { format!("'{}'", value.replace('\'', r"'\''")) };
    answer.options.iter().map(|(key, value)| format!("{key} {}", word(value))).collect::<Vec<_>>().join(" --")
}

/// A file's name and bytes.
pub fn contents(path: &Path) -> Result<(String, Vec<u8>), Error> {
    let unreadable = |fault: std::io::Error| Error::input(path.display().to_string(), fault.to_string());
    let (name, source): (_, Box<dyn Read>) = if path == Path::new("-") {
        ("standard input".into(), Box::new(std::io::stdin()))
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        limits::check_bytes(&path.display().to_string(), file.metadata().map_err(unreadable)?.len())?;
        (path.file_name().unwrap_or_default().to_string_lossy(), Box::new(file))
    };
    // A pipe does not say how long it is.
    let mut bytes = Vec::new();
    source.take(limits::BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok((name.into(), bytes))
}

/// How the file was understood, what was assumed, and what was left out.
pub fn remarks(preview: &Preview) -> Vec<String> {
    let mut lines = Vec::new();
    if !preview.goal.is_empty() {
        lines.push(format!("read as: {}. {}", preview.title, preview.goal));
    }
    for assumption in &preview.assumptions {
        let flag = assumption.option.map_or(String::new(), |key| format!(" (--{key})"));
        lines.push(format!("assumed: {}{flag}", assumption.text));
    }
    for rows in &preview.left_out {
        let listed: Vec<_> = rows.lines.iter().map(usize::to_string).collect();
        let more =
            if rows.count > listed.len() { format!(" and {} more", rows.count - listed.len()) } else { String::new() };
        let noun = if rows.count == 1 { "line" } else { "lines" };
        lines.push(format!("left out: {}, {noun} {}{more}: {}", rows.table, listed.join(", "), rows.reason));
    }
    lines.extend(preview.warnings.iter().map(|text| format!("warning: {text}")));
    lines
}
