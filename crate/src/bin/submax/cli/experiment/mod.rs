//! `submax experiment`.

mod tables;
mod workers;

use std::io::Write;
use std::path::{Path, PathBuf};

use submax::Error;
use submax::experiment::{Experiment, Options, Size, experiments};

use super::input::Input;

#[derive(clap::Args)]
#[command(
    subcommand_value_name = "EXPERIMENT",
    subcommand_help_heading = "Experiments",
    disable_help_subcommand = true
)]
pub struct Arguments {
    #[command(subcommand)]
    experiment: Which,
}

#[derive(clap::Subcommand)]
enum Which {
    #[command(about = about("sakaue-ishihata"))]
    SakaueIshihata(Seeded),
    #[command(about = about("muench-raach"))]
    MuenchRaach(Seeded),
    #[command(about = about("chen"))]
    Chen(Seeded),
    #[command(about = about("tang"))]
    Tang {
        /// The edge probability of the coverage instances
        #[arg(long, value_name = "P", allow_negative_numbers = true)]
        density: Option<f64>,
        #[command(flatten)]
        seeded: Seeded,
    },
    #[command(about = about("bounds"))]
    Bounds {
        #[command(flatten)]
        input: Box<Input>,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(clap::Args)]
struct Seeded {
    /// Run on this family alone
    #[arg(long, value_name = "ID")]
    family: Option<String>,
    /// How many instances of each family
    #[arg(long, value_name = "N")]
    instances: Option<u64>,
    /// The first instance's seed [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
struct Common {
    /// The paper's instances and time limit, which can take days. Without it the experiment ends within a minute
    #[arg(long)]
    full: bool,
    /// The limit of each run
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// How many runs at once [default: two, or half the cores if that is more]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// The memory for open nodes, shared equally by the runs under way
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    memory_limit: u64,
    /// Write every run to this CSV file
    #[arg(long, value_name = "FILE")]
    runs_csv: Option<PathBuf>,
    /// Write the tables to this CSV file
    #[arg(long, value_name = "FILE")]
    tables_csv: Option<PathBuf>,
    /// Print the report as JSON, with the points of its charts
    #[arg(long)]
    json: bool,
}

fn about(id: &str) -> String {
    let info = experiments().iter().find(|info| info.id == id);
    info.map_or_else(String::new, |info| format!("{}. {}", info.source, info.question))
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let over_seeds = |id, seeded: &Seeded, density| {
        let mut options = Options::new(id);
        (options.instances, options.seed, options.density) = (seeded.instances, seeded.seed, density);
        options.family.clone_from(&seeded.family);
        options
    };
    let (mut options, common, problem) = match &arguments.experiment {
        Which::SakaueIshihata(seeded) => (over_seeds("sakaue-ishihata", seeded, None), &seeded.common, None),
        Which::MuenchRaach(seeded) => (over_seeds("muench-raach", seeded, None), &seeded.common, None),
        Which::Chen(seeded) => (over_seeds("chen", seeded, None), &seeded.common, None),
        Which::Tang { density, seeded } => (over_seeds("tang", seeded, *density), &seeded.common, None),
        Which::Bounds { input, common } => (Options::new("bounds"), common, Some(input.load()?)),
    };
    options.size = if common.full { Size::Full } else { Size::Quick };
    options.time_limit = common.time_limit;
    let mut experiment = Experiment::new(&options)?;

    // A path that cannot be written must not cost hours of runs.
    let paths = [&common.runs_csv, &common.tables_csv];
    paths.into_iter().flatten().try_for_each(|path| write(path, None))?;
    let threads = common.threads.map_or_else(workers::default_count, usize::from);
    let ran = workers::run_all(&mut experiment, problem.as_ref(), threads, common.memory_limit.saturating_mul(1 << 20));

    let report = experiment.report();
    let printed = super::print(&if common.json {
        serde_json::to_string(&report).expect("a report has only string keys")
    } else {
        tables::in_words(&report)
    });
    for (path, csv) in paths.into_iter().zip([Experiment::runs_csv, Experiment::tables_csv]) {
        path.iter().try_for_each(|path| write(path, Some(&csv(&experiment))))?;
    }
    ran.and(printed)
}

/// Without a text it only checks that the file can be written, and keeps what is in it.
fn write(path: &Path, text: Option<&str>) -> Result<(), Error> {
    let file = std::fs::File::options().write(true).create(true).truncate(text.is_some()).open(path);
    file.and_then(|mut file| file.write_all(text.unwrap_or("").as_bytes()))
        .map_err(|fault| Error::input(path.display().to_string(), fault.to_string()))
}
