//! A set that any item can enter or leave, in which each target knows its chosen items. One pass over a candidate's row
//! then prices all its swaps (Resende and Werneck, 2007). Rounding piles up here, so its figures only guide.

use std::sync::Arc;

use super::layout::Table;
use super::state::State;
use crate::objective::structure::Aggregation;

const NONE: u32 = u32::MAX;
/// A certain item would leave nothing to divide its own factor out of.
const ALMOST_ONE: f64 = 1.0 - 1e-6;

/// A chosen item in a target's list.
#[derive(Clone, Copy)]
struct Link {
    item: u32,
    next: u32,
    number: f64,
}

#[derive(Clone, Copy)]
struct Target {
    /// What the set leaves of the open amount, and what it would leave without the owner.
    left: f64,
    second: f64,
    owner: u32,
    first_link: u32,
}

pub(crate) struct Assignment {
    table: Arc<Table>,
    targets: Vec<Target>,
    links: Vec<Link>,
    first_unused: u32,
    pub is_chosen: Vec<bool>,
    /// What the set would lose without each of its items.
    pub loss: Vec<f64>,
    /// How much of that the last candidate would make up for, and the items for which that is not 0.
    pub regained: Vec<f64>,
    pub relieved: Vec<usize>,
    pub work: u64,
}

impl Assignment {
    /// The state must be at the top of its table.
    pub(crate) fn new(root: &State) -> Self {
        let table = root.table.clone();
        let target = |&open: &f64| Target { left: open, second: open, owner: NONE, first_link: NONE };
        Self {
            targets: table.open.iter().map(target).collect(),
            links: Vec::new(),
            first_unused: NONE,
            is_chosen: vec![false; table.ids.len()],
            loss: table.own.clone(),
            regained: vec![0.0; table.ids.len()],
            relieved: Vec::new(),
            work: 2 * table.open.len() as u64,
            table,
        }
    }

    /// Puts an item in, or takes it out.
    #[inline(never)]
    pub(crate) fn flip(&mut self, item: usize) {
        let (table, enters) = (self.table.clone(), !self.is_chosen[item]);
        let is_shared = table.aggregation == Aggregation::Independent;
        self.is_chosen[item] = enters;
        self.work += 20 + 12 * table.row(item).len() as u64;
        table.for_each_pair(item, |target, number| {
            let matters = is_shared || number <= self.targets[target].second;
            if matters {
                self.account(target, -1.0);
            }
            if enters {
                self.link(target, item as u32, number)
            } else {
                self.unlink(target, item as u32)
            }
            if matters {
                self.refresh(target);
                self.account(target, 1.0);
            }
        });
    }

    /// What an item outside the set would gain. It also fills in `regained`.
    #[inline(never)]
    pub(crate) fn probe(&mut self, item: usize) -> f64 {
        let Self { table, targets, links, regained, relieved, .. } = self;
        relieved.drain(..).for_each(|other| regained[other] = 0.0);
        let mut relieve = |other: u32, amount: f64| {
            if let Some(sum) = regained.get_mut(other as usize).filter(|_| amount > 0.0) {
                if *sum == 0.0 {
                    relieved.push(other as usize);
                }
                *sum += amount;
            }
        };
        let mut gain = table.own[item];
        if table.aggregation == Aggregation::Independent {
            table.for_each_pair(item, |target, chance| {
                let Target { left, first_link, .. } = targets[target];
                gain += left * chance;
                chosen(links, first_link).for_each(|link| relieve(link.item, chance * stake(left, link.number)));
            });
        } else {
            table.row(item).for_each(|target, deficit| {
                let Target { left, second, owner, .. } = targets[target];
                if deficit < second {
                    gain += (left - deficit).max(0.0);
                    relieve(owner, second - deficit.max(left));
                }
            });
        }
        self.work += 20 + 3 * self.table.row(item).len() as u64;
        gain
    }

    fn link(&mut self, target: usize, item: u32, number: f64) {
        let link = Link { item, number, next: self.targets[target].first_link };
        self.targets[target].first_link = if self.first_unused == NONE {
            self.links.push(link);
            self.links.len() as u32 - 1
        } else {
            let next_unused = std::mem::replace(&mut self.links[self.first_unused as usize], link).next;
            std::mem::replace(&mut self.first_unused, next_unused)
        };
    }

    fn unlink(&mut self, target: usize, item: u32) {
        let (mut before, mut at) = (NONE, self.targets[target].first_link);
        while self.links[at as usize].item != item {
            (before, at) = (at, self.links[at as usize].next);
        }
        let next = std::mem::replace(&mut self.links[at as usize].next, std::mem::replace(&mut self.first_unused, at));
        *self.links.get_mut(before as usize).map_or(&mut self.targets[target].first_link, |link| &mut link.next) = next;
    }

    fn refresh(&mut self, target: usize) {
        let (open, state) = (self.table.open[target], &mut self.targets[target]);
        (state.left, state.second, state.owner) = (open, open, NONE);
        for link in chosen(&self.links, state.first_link) {
            if self.table.aggregation == Aggregation::Independent {
                state.left *= 1.0 - ALMOST_ONE * link.number;
            } else if link.number < state.left {
                (state.second, state.left, state.owner) = (state.left, link.number, link.item);
            } else {
                state.second = state.second.min(link.number);
            }
        }
    }

    /// Adds `sign` times the target's part to the losses.
    fn account(&mut self, target: usize, sign: f64) {
        let Target { left, second, owner, first_link } = self.targets[target];
        if let Some(loss) = self.loss.get_mut(owner as usize) {
            *loss += sign * (second - left);
        } else if self.table.aggregation == Aggregation::Independent {
            chosen(&self.links, first_link)
                .for_each(|link| self.loss[link.item as usize] += sign * stake(left, link.number));
        }
    }
}

fn chosen(links: &[Link], first: u32) -> impl Iterator<Item = &Link> {
    std::iter::successors(links.get(first as usize), |link| links.get(link.next as usize))
}

/// What a target with this much left would lose without an item of this probability.
fn stake(left: f64, chance: f64) -> f64 {
    left * chance / (1.0 - ALMOST_ONE * chance)
}
