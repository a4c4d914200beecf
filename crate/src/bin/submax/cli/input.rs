//! The file that a command works on, and the options that say how to read it.

use std::path::PathBuf;

use submax::{Decimal, Edit, Error, Instance, Problem};

#[derive(clap::Args)]
pub struct Input {
    /// An instance file
    file: PathBuf,
    /// The budget, in place of the file's own
    #[arg(long)]
    budget: Option<Decimal>,
    /// The most items, in place of the file's own limit
    #[arg(long)]
    limit: Option<usize>,
}

impl Input {
    pub fn load(&self) -> Result<Problem, Error> {
        let text = std::fs::read_to_string(&self.file)
            .map_err(|fault| Error::input(self.file.display().to_string(), fault.to_string()))?;
        let mut instance = Instance::from_json(&text)?;
        let mut edit = Edit::default();
        edit.budget = self.budget;
        edit.limit = self.limit;
        instance.apply(edit);
        Problem::new(instance)
    }
}
