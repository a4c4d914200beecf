//! `submax evaluate`.

use std::path::PathBuf;

use submax::Error;

use super::input::{self, Input};
use super::report;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// A file with the plan's labels, one a line; - is standard input
    #[arg(long, value_name = "PLAN")]
    plan: PathBuf,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let problem = arguments.input.load_for_plan()?;
    let (name, bytes) = input::contents(&arguments.plan)?;
    let items = submax::import::read_plan(problem.instance().expect("files give instances"), &name, &bytes)?;
    let plan = problem.evaluate(&items)?;
    super::print(&if arguments.json {
        serde_json::to_string(&plan).expect("a plan has only string keys")
    } else {
        report::plan_in_words(&problem, &plan)
    })
}
