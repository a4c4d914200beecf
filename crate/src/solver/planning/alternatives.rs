//! The best few plans, by Lawler's partition: what is left of a problem without its best set falls into parts, each of
//! which has the first few items of that set and lacks the next.
//!
//! A plan is listed only if no item can be added to it or, with a cover, left out of it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::plan::{Plan, Rank, Wanted};
use super::single;
use crate::constraint::Room;
use crate::problem::Problem;
use crate::question::Question;
use crate::solver::nested::Nested;
use crate::solver::run::Run;

/// The plans with some more items required, and some excluded.
#[derive(Clone, Default)]
struct Part {
    required: Vec<usize>,
    excluded: Vec<usize>,
}

/// A part whose best plan is known, with that plan's further items in the order in which it is split.
struct Split {
    part: Part,
    order: Vec<usize>,
}

enum Entry {
    Solved {
        part: Part,
        set: Vec<usize>,
        is_listed: bool,
    },
    /// The part that lacks the item at this place. Its rank is its parent's.
    Unsolved(Arc<Split>, usize),
}

struct Listing {
    problem: Problem,
    question: Question,
    /// By rank; the solved first, and then the newest, which has the most items required.
    queue: BTreeMap<(Rank, bool, std::cmp::Reverse<usize>), Entry>,
    entered: usize,
}

pub(super) async fn list(run: &mut Run, (problem, question): (Problem, Question), best: Plan) {
    let (mut listing, mut listed) = (Listing { problem, question, queue: BTreeMap::new(), entered: 0 }, Vec::new());
    listing.enter_solved(run, Part::default(), best.set).await;
    while let Some(((rank, ..), entry)) = listing.queue.pop_first() {
        match entry {
            Entry::Solved { part, set, is_listed } => {
                if is_listed {
                    // Below alpha 1, a later plan may be the better one.
                    listed.insert(
                        listed.partition_point(|other: &Plan| other.rank <= rank),
                        Plan { set: set.clone(), rank },
                    );
                    run.show(|board| board.alternatives = listed.iter().map(|plan| plan.set.clone()).collect());
                    if listed.len() == run.settings.alternatives {
                        return;
                    }
                }
                listing.split(run, part, &set, rank).await;
            }
            Entry::Unsolved(split, place) => {
                let below = listing.rank_of_listed(run.settings.alternatives - listed.len());
                listing.solve(run, (&split, place), Wanted { below, enough: rank }).await;
            }
        }
    }
}

impl Listing {
    fn enter(&mut self, rank: Rank, entry: Entry) {
        self.entered += 1;
        self.queue.insert((rank, matches!(entry, Entry::Unsolved(..)), std::cmp::Reverse(self.entered)), entry);
    }

    /// The rank to beat, if so many plans are waiting to be listed.
    fn rank_of_listed(&self, count: usize) -> Rank {
        let mut waiting = self.queue.iter().filter(|(_, entry)| matches!(entry, Entry::Solved { is_listed: true, .. }));
        waiting.nth(count - 1).map_or(Rank::MAX, |(key, _)| key.0)
    }

    async fn solve(&mut self, run: &mut Run, (split, place): (&Split, usize), wanted: Wanted) {
        let mut part = split.part.clone();
        part.required.extend(&split.order[..place]);
        part.excluded.push(split.order[place]);
        let problem = self.problem.narrowed(&part.required, &part.excluded);
        run.spend(1000 + 20 * (problem.item_count() + self.queue.len()) as u64).await;
        let question = match &self.question {
            Question::Cover(goal) => Question::Cover(goal.narrowed(&part.required, &part.excluded)),
            _ if always_has_room(&problem, &part.excluded) => return,
            other => other.clone(),
        };
        let start = split.order.clone();
        let search = Nested::new(run, move |run| {
            Box::pin(async move { single::best(run, (&problem, &question), wanted, &start).await })
        });
        if let Some(plan) = search.finish(run).await {
            self.enter_solved(run, part, plan.set).await;
        }
    }

    async fn enter_solved(&mut self, run: &mut Run, part: Part, mut set: Vec<usize>) {
        let is_listed = if let Question::Cover(goal) = &self.question {
            let mut is_minimal = true;
            for &item in &part.required {
                is_minimal = is_minimal && !goal.is_reached(&lacking(&set, item));
                run.spend(self.work_per_set(&set)).await;
            }
            is_minimal
        } else {
            set = self
                .problem
                .narrowed(&[], &part.excluded)
                .fitting(&[set, (0..self.problem.item_count()).collect()].concat());
            let mut room = Room::new(self.problem.rules().clone());
            set.iter().for_each(|&item| room.take(item));
            !part.excluded.iter().any(|&item| room.fits(item))
        };
        set.sort_unstable();
        self.enter(single::rank((&self.problem, &self.question), &set), Entry::Solved { part, set, is_listed });
    }

    /// The items that it hurts most to lose come first. Their parts are the largest, and are then soon ruled out.
    async fn split(&mut self, run: &mut Run, part: Part, set: &[usize], rank: Rank) {
        let mut losses = Vec::new();
        for &item in set.iter().filter(|&item| self.problem.is_open(*item) && !part.required.contains(item)) {
            losses.push((self.problem.value(&lacking(set, item)), item));
            run.spend(self.work_per_set(set)).await;
        }
        losses.sort_by(|a, b| a.0.total_cmp(&b.0));
        let split = Arc::new(Split { part, order: losses.iter().map(|loss| loss.1).collect() });
        (0..losses.len()).for_each(|place| self.enter(rank, Entry::Unsolved(split.clone(), place)));
    }

    fn work_per_set(&self, set: &[usize]) -> u64 {
        let targets = self.problem.instance().map_or(0, |instance| instance.objective.target_count());
        (100 * targets + 1000 * set.len()) as u64
    }
}

fn lacking(set: &[usize], item: usize) -> Vec<usize> {
    set.iter().copied().filter(|&other| other != item).collect()
}

/// Whether one of these items can be added to every feasible set, so that none of those is listed.
fn always_has_room(problem: &Problem, outside: &[usize]) -> bool {
    let (rules, mut room) = (problem.rules(), Room::new(problem.rules().clone()));
    problem.required().iter().for_each(|&item| room.take(item));
    let open: Vec<_> = (0..problem.item_count()).filter(|&item| problem.is_open(item) && room.fits(item)).collect();
    outside.iter().any(|&item| {
        let mut knapsacks = rules.knapsacks.iter().enumerate();
        let mut partitions = rules.partitions.iter().enumerate();
        knapsacks.all(|(index, knapsack)| {
            let most = open.iter().fold(0, |sum: u128, &other| sum.saturating_add(knapsack.units[other]));
            most.min(room.left(index)) + knapsack.units[item] <= room.left(index)
        }) && partitions.all(|(index, partition)| {
            let group = partition.groups[item];
            open.iter().filter(|&&other| partition.groups[other] == group).count() < room.places(index)[group]
        })
    })
}
