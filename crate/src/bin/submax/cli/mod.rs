//! The commands, and how their errors become exit statuses.

/// Writes to standard error. Unlike `eprint!`, it does not panic if nobody reads it.
macro_rules! tell {
    ($($message:tt)*) => {{
        _ = std::io::Write::write_fmt(&mut std::io::stderr(), format_args!($($message)*));
    }};
}

mod distance;
mod drive;
mod evaluate;
mod experiment;
mod files;
mod generate;
mod input;
mod report;
mod solve;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use submax::Error;

/// Choose the best set within a budget, and prove how close to the optimum it is.
#[derive(Parser)]
#[command(name = "submax", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a file. Ctrl-C stops the search and prints the best answer so far
    #[command(after_help = solve::solver_list())]
    Solve(Box<solve::Arguments>),
    /// Give the figures of a plan of your own
    Evaluate(Box<evaluate::Arguments>),
    /// Show how a file is understood, without solving it
    Preview(Box<files::Preview>),
    /// Print a file as an instance file, or as an LP file for a MIP solver
    Convert(Box<files::Convert>),
    /// Print a small file of one of the kinds that can be read
    #[command(after_help = files::template_list())]
    Template(files::Example),
    /// Print a seeded instance file
    #[command(after_help = generate::family_list())]
    Generate(generate::Arguments),
    /// Repeat a paper's experiment, beside its published figures
    Experiment(Box<experiment::Arguments>),
}

pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Evaluate(arguments) => evaluate::run(&arguments),
        Command::Preview(arguments) => files::preview(&arguments),
        Command::Convert(arguments) => files::convert(&arguments),
        Command::Template(arguments) => files::template(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Experiment(arguments) => experiment::run(&arguments),
    };
    let Err(error) = result else { return ExitCode::SUCCESS };
    let lines: Vec<_> = error.to_string().split(input::NEXT_ANSWER).map(printable).collect();
    tell!("submax: {}\n", lines.join(input::NEXT_ANSWER));
    ExitCode::from(match error {
        Error::Internal { .. } => 1,
        Error::NotApplicable { .. } => 3,
        _ => 2,
    })
}

/// Writes a line to standard output. A reader that has had enough, such as `head`, is no error.
fn print(text: &str) -> Result<(), Error> {
    match writeln!(std::io::stdout().lock(), "{text}") {
        Err(fault) if fault.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::input("standard output", fault.to_string()))
        }
        _ => Ok(()),
    }
}

/// Users' text with its control characters spelled out, so that it cannot steer the terminal.
fn printable(text: &str) -> String {
    text.chars()
        .map(|letter| if letter.is_control() { letter.escape_default().collect() } else { String::from(letter) })
        .collect()
}
