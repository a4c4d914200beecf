//! Finds the lowest level at which there is a plan, by asking at one level after another.
//!
//! The levels beside the answer are by far the hardest. A probe that is slow to answer is put aside for easier ones
//! below and above it, so that both the plan and its bound are good whenever the user stops.

use super::plan::{Plan, Rank, Wanted};
use crate::solver::nested::Nested;
use crate::solver::run::Run;

/// The work of a probe's first turn, and the most of a later one.
const TURNS: (u64, u64) = (if cfg!(test) { 4_000 } else { 50_000_000 }, 4_000_000_000);

/// What is known of the best plan.
#[derive(Clone)]
pub(super) struct Bracket {
    pub best: Option<Plan>,
    /// No plan has a lower rank.
    pub least: Rank,
}

pub(super) trait Levels: Sync {
    /// Starts to look for a plan of at most this rank. It answers with one, or with a bound above the level.
    fn probe(&self, run: &mut Run, level: Rank, start: Vec<usize>) -> Nested<Bracket>;

    /// The lowest bound that proves alpha for a plan of this rank.
    fn needed(&self, alpha: f64, found: Rank) -> Rank;

    fn show(&self, run: &mut Run, known: &Bracket);
}

struct Probe {
    level: Rank,
    search: Nested<Bracket>,
}

impl Bracket {
    pub(super) fn offer(&mut self, plan: Option<Plan>) {
        self.best = self.best.take().into_iter().chain(plan).min_by_key(|plan| plan.rank);
    }
}

pub(super) async fn lowest(run: &mut Run, levels: &impl Levels, mut known: Bracket, wanted: Wanted) -> Option<Plan> {
    let (mut open, mut turn) = (Vec::<Probe>::new(), TURNS.0);
    loop {
        levels.show(run, &known);
        let found = known.best.as_ref().map(|plan| plan.rank).filter(|&rank| rank < wanted.below);
        let needed = found.map_or(wanted.below, |rank| levels.needed(run.settings.alpha, rank));
        if known.least >= needed || found.is_some_and(|rank| rank <= wanted.enough) {
            return known.best.filter(|_| found.is_some());
        }
        let below = found.unwrap_or(wanted.below);
        open.retain(|probe| (known.least..below).contains(&probe.level));
        let asked: Vec<_> = open.iter().map(|probe| probe.level).collect();
        let (turns, work) = match next_level(&asked, [known.least, needed - 1, below]) {
            Some(level) => {
                let start = known.best.as_ref().map_or(Vec::new(), |plan| plan.set.clone());
                let at = asked.partition_point(|&other| other < level);
                open.insert(at, Probe { level, search: levels.probe(run, level, start) });
                (at..at + 1, turn)
            }
            None => {
                open.retain(|probe| [asked[0], needed - 1, asked[asked.len() - 1]].contains(&probe.level));
                turn = (2 * turn).min(TURNS.1);
                (0..open.len(), turn / 2)
            }
        };
        for at in turns.rev() {
            if let Some(answer) = open[at].search.advance(run, work).await {
                open.remove(at);
                known.least = known.least.max(answer.least);
                known.offer(answer.best);
                break;
            }
        }
    }
}

/// A level that is well apart from the open ones, which are in rising order. Having no plan at `top` ends the search.
fn next_level(open: &[Rank], [least, top, below]: [Rank; 3]) -> Option<Rank> {
    let (Some(&lowest), Some(&highest)) = (open.first(), open.last()) else { return Some(least.midpoint(top)) };
    let apart = (below - least) / 4;
    if lowest - least > apart {
        Some(least.midpoint(lowest - 1))
    } else if below - 1 - highest > apart {
        Some((highest + 1).midpoint(below - 1))
    } else {
        Some(top).filter(|top| !open.contains(top))
    }
}
