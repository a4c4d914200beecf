//! `submax generate`.

use submax::{Error, Recipe};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    /// One of the families below
    family: String,
    /// The same seed gives the same instance everywhere
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many items
    #[arg(long)]
    items: Option<u64>,
    /// How many targets
    #[arg(long)]
    targets: Option<u64>,
    /// The chance that an item reaches a target, from 0 to 1
    #[arg(long)]
    density: Option<f64>,
    /// The budget
    #[arg(long)]
    budget: Option<f64>,
}

pub fn family_list() -> String {
    let lines = submax::families().iter().map(|family| format!("\n  {:<16}{}", family.id, family.description));
    format!("Families:{}", lines.collect::<String>())
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let mut recipe = Recipe::new(&arguments.family, arguments.seed);
    recipe.items = arguments.items;
    recipe.targets = arguments.targets;
    recipe.density = arguments.density;
    recipe.budget = arguments.budget;
    super::print(&submax::generate(&recipe)?.to_json())
}
