//! `submax solve`.

use std::time::Duration;

use submax::{Error, Search, Settings};

use super::distance::Scale;
use super::input::Input;
use super::{drive, report};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// One of the solvers below
    #[arg(long, value_name = "ID", default_value_t = Settings::default().solver)]
    solver: String,
    /// The share of the optimum to prove, from 0 to 1
    #[arg(long, value_name = "A", default_value_t = 1.0)]
    alpha: f64,
    /// Stop after this long, with the best answer and bound so far
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// How many threads auto may use [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Stop when the open nodes take this much
    #[arg(long, value_name = "MIB", default_value_t = Settings::default().memory_limit >> 20)]
    memory_limit: u64,
    /// Turn switches of the solver on
    #[arg(long, value_name = "SWITCH", value_delimiter = ',')]
    with: Vec<String>,
    /// Turn switches of the solver off
    #[arg(long, value_name = "SWITCH", value_delimiter = ',')]
    without: Vec<String>,
    /// List so many of the best different plans
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    alternatives: Option<u16>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Print the result as CSV, with a row for each chosen item
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print CSV with a row for each target: who serves it, and how far away
    #[arg(long, conflicts_with_all = ["json", "csv"])]
    assignments: bool,
    /// Print the sites and the demand as GeoJSON
    #[arg(long, conflicts_with_all = ["json", "csv", "assignments"])]
    geojson: bool,
}

pub fn solver_list() -> String {
    let mut list = String::from("Solvers:");
    for solver in submax::solvers() {
        list += &format!("\n  {:<20}{}", solver.id, solver.description);
        let switches =
            solver.switches.iter().map(|switch| format!("{}{}", switch.id, if switch.default { " (on)" } else { "" }));
        if !solver.switches.is_empty() {
            list += &format!("\n  {:<20}Switches: {}", "", switches.collect::<Vec<_>>().join(", "));
        }
    }
    list
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let time_limit = arguments.time_limit.map(time_limit).transpose()?;
    let problem = arguments.input.load()?;
    if arguments.geojson {
        // A problem with no coordinates is refused before the search.
        submax::export::geojson(&problem, &[])?;
    }
    let mut settings = Settings::new(&arguments.solver, arguments.alpha);
    settings.threads = arguments
        .threads
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, |cores| cores.get().min(256)));
    settings.memory_limit = arguments.memory_limit.saturating_mul(1 << 20);
    settings.alternatives = arguments.alternatives.map_or(0, usize::from);
    settings.switches.extend(arguments.with.iter().map(|id| (id.clone(), true)));
    settings.switches.extend(arguments.without.iter().map(|id| (id.clone(), false)));
    let scale = problem.instance().and_then(|instance| Scale::of(instance.summary()));
    let outcome = drive::to_the_end(Search::new(&problem, settings)?, time_limit, scale.as_ref())?;
    if arguments.json {
        super::print(&serde_json::to_string(&outcome).expect("a result has only string keys"))
    } else if arguments.csv {
        super::print(submax::export::result_csv(&problem, &outcome)?.trim_end_matches('\n'))
    } else if arguments.assignments || arguments.geojson {
        // Neither file has room for the guarantee.
        let words = report::in_words(&problem, &outcome, scale.as_ref())?;
        tell!("{}\n", words.lines().next().unwrap_or_default());
        let write = if arguments.geojson { submax::export::geojson } else { submax::export::assignments_csv };
        super::print(write(&problem, &outcome.items)?.trim_end_matches('\n'))
    } else {
        super::print(&report::in_words(&problem, &outcome, scale.as_ref())?)
    }
}

fn time_limit(seconds: f64) -> Result<Duration, Error> {
    if seconds >= 0.0 {
        Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    } else {
        Err(Error::input("--time-limit", format!("{seconds} is not a number of seconds from 0")))
    }
}
