//! The tactics that a user can turn off, to see what each is worth.

use crate::solver::run::Run;

pub(in crate::solver) const LEVELS: &str = "levels";
pub(in crate::solver) const LAZY_NODES: &str = "lazy-nodes";
pub(in crate::solver) const HEURISTICS: &str = "heuristics";
pub(in crate::solver) const DIVES: &str = "dives";

#[derive(Clone, Copy)]
pub(super) struct Switches {
    pub levels: bool,
    pub lazy_nodes: bool,
    pub heuristics: bool,
    /// Without levels there is nothing but dives, whatever this says.
    pub dives: bool,
}

impl Switches {
    pub(super) fn of(run: &Run) -> Self {
        let [levels, lazy_nodes, heuristics, dives] =
            [LEVELS, LAZY_NODES, HEURISTICS, DIVES].map(|id| run.settings.is_on(id));
        Self { levels, lazy_nodes, heuristics, dives }
    }
}
