//! The incremental maximum flow. A new site never lowers what an earlier one serves, so only paths from the new one are
//! sought: to open demand, or to demand that another site can give up for open demand of its own.

use std::ops::Range;
use std::sync::Arc;

use crate::objective::oracle::Oracle;
use crate::objective::structure::Network;

const NONE: usize = usize::MAX;

/// From a chosen site to a target.
#[derive(Clone, Copy)]
struct Link {
    site: usize,
    target: usize,
    /// The link to the same target that was made before this one.
    previous: usize,
    flow: f64,
    spare: f64,
}

#[derive(Clone, Copy)]
struct Target {
    open: f64,
    last_link: usize,
    /// Whether no path leads from here to open demand. More sites cannot change that.
    is_closed: bool,
    /// The last search that came here.
    seen: u64,
}

#[derive(Clone, Default)]
struct Site {
    links: Range<usize>,
    trail_length: usize,
    value: f64,
    /// The last search that came here, in how many hops, and by which link to a target and which link of its own.
    seen: u64,
    depth: usize,
    came_by: [usize; 2],
    /// In that search, its links before this one lead to no open demand.
    cursor: usize,
}

#[derive(Clone, Copy)]
enum Saved {
    Link { link: usize, flow: f64, spare: f64 },
    Open { target: usize, open: f64 },
    NotClosed { target: usize },
}

#[derive(Clone)]
pub(super) struct Flow {
    network: Arc<Network>,
    targets: Vec<Target>,
    links: Vec<Link>,
    sites: Vec<Site>,
    trail: Vec<Saved>,
    search: u64,
    queue: Vec<usize>,
    /// Of the site that is being filled: the capacity that it has left, and what it has served.
    left: f64,
    served: f64,
    ceiling: f64,
}

impl Flow {
    pub(super) fn new(network: Arc<Network>, ceiling: f64) -> Self {
        let target = |&open: &f64| Target { open, last_link: NONE, is_closed: false, seen: 0 };
        let (targets, (links, sites, trail, queue)) =
            (network.covers.weights.iter().map(target).collect(), Default::default());
        Self { network, targets, links, sites, trail, search: 0, queue, left: 0.0, served: 0.0, ceiling }
    }

    pub(super) fn nearest_first(
        mut self,
        items: &[usize],
        distance: &dyn Fn(usize, usize) -> f64,
    ) -> Vec<(usize, usize, f64)> {
        items.iter().for_each(|&item| self.attach(item));
        let mut left: Vec<_> = items.iter().map(|&item| self.network.capacities[item]).collect();
        let mut order: Vec<_> =
            self.links.iter().map(|link| distance(items[link.site], link.target)).zip(0..).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, link) in order {
            let Link { site, target, spare, .. } = self.links[link];
            let amount = spare.min(left[site]).min(self.targets[target].open);
            self.shift(link, amount);
            (left[site], self.targets[target].open) = (left[site] - amount, self.targets[target].open - amount);
        }
        left.into_iter().enumerate().for_each(|(site, left)| self.fill(site, left));
        self.links
            .iter()
            .filter(|link| link.flow > 0.0)
            .map(|link| (items[link.site], link.target, link.flow))
            .collect()
    }

    fn attach(&mut self, item: usize) {
        let (site, start) = (self.sites.len(), self.links.len());
        for target in self.network.covers.lists[item].iter().map(|&target| target as usize) {
            if !self.targets[target].is_closed {
                let previous = std::mem::replace(&mut self.targets[target].last_link, self.links.len());
                self.links.push(Link { site, target, previous, flow: 0.0, spare: self.network.shares[target] });
            }
        }
        let (links, trail_length, value) = (start..self.links.len(), self.trail.len(), self.value());
        self.sites.push(Site { links, trail_length, value, ..Site::default() });
    }

    /// Serves all that the site can with this capacity, by shortest paths.
    fn fill(&mut self, source: usize, capacity: f64) {
        (self.left, self.served) = (capacity, 0.0);
        while self.left > 0.0 {
            if !self.search_from(source) {
                return self.close_what_was_seen();
            }
        }
    }

    /// One breadth-first search, which serves open demand as it meets it. Returns whether it rerouted anything.
    fn search_from(&mut self, source: usize) -> bool {
        self.search += 1;
        self.queue.clear();
        self.reach(source, 0, [NONE; 2]);
        let (mut next, changes) = (0, self.trail.len());
        while let Some(&site) = self.queue.get(next).filter(|_| self.left > 0.0) {
            for link in self.sites[site].links.clone() {
                let target = &mut self.targets[self.links[link].target];
                if self.links[link].spare == 0.0 || target.is_closed || target.seen == self.search {
                    continue;
                }
                target.seen = self.search;
                let mut back = target.last_link;
                while let Some(&Link { site: other, previous, flow, .. }) = self.links.get(back) {
                    if flow > 0.0 {
                        self.reach(other, self.sites[site].depth + 1, [link, back]);
                    }
                    back = previous;
                }
            }
            next += 1;
        }
        self.trail.len() > changes || self.left == 0.0
    }

    /// Comes to a site, unless a shorter path has, and serves as much of its open demand as the path allows.
    fn reach(&mut self, at: usize, depth: usize, came_by: [usize; 2]) {
        let site = &mut self.sites[at];
        if site.seen != self.search {
            (site.seen, site.depth, site.cursor) = (self.search, depth, site.links.start);
            self.queue.push(at);
        } else if site.depth != depth || site.cursor == site.links.end {
            return;
        }
        site.came_by = came_by;
        for link in site.cursor..site.links.end {
            let wanted = self.links[link].spare.min(self.targets[self.links[link].target].open);
            if wanted > 0.0 && self.push(link, wanted) < wanted {
                return;
            }
            self.sites[at].cursor += 1;
        }
    }

    /// Sends up to so much along the path to the link's site, and on to its target. Returns how much that was.
    fn push(&mut self, last: usize, wanted: f64) -> f64 {
        let before =
            |flow: &Self, link: usize| Some(flow.sites[flow.links[link].site].came_by).filter(|by| by[0] != NONE);
        let path = std::iter::successors(before(self, last), |&[link, _]| before(self, link));
        let amount = path.fold(wanted.min(self.left), |amount, [link, back]| {
            amount.min(self.links[link].spare).min(self.links[back].flow)
        });
        if amount > 0.0 {
            let target = self.links[last].target;
            self.trail.push(Saved::Open { target, open: self.targets[target].open });
            self.targets[target].open -= amount;
            (self.left, self.served) = (self.left - amount, self.served + amount);
            self.shift(last, amount);
            let mut hop = before(self, last);
            while let Some([link, back]) = hop {
                self.shift(back, -amount);
                self.shift(link, amount);
                hop = before(self, link);
            }
        }
        amount
    }

    fn shift(&mut self, link: usize, amount: f64) {
        let Link { flow, spare, .. } = &mut self.links[link];
        self.trail.push(Saved::Link { link, flow: *flow, spare: *spare });
        (*flow, *spare) = (*flow + amount, *spare - amount);
    }

    fn close_what_was_seen(&mut self) {
        for link in self.queue.iter().flat_map(|&site| &self.links[self.sites[site].links.clone()]) {
            let target = &mut self.targets[link.target];
            if target.seen == self.search && !std::mem::replace(&mut target.is_closed, true) {
                self.trail.push(Saved::NotClosed { target: link.target });
            }
        }
    }
}

impl Oracle for Flow {
    fn item_count(&self) -> usize {
        self.network.capacities.len()
    }

    fn value(&self) -> f64 {
        self.sites.last().map_or(0.0, |site| site.value)
    }

    fn gain(&mut self, item: usize) -> f64 {
        let (mut direct, mut may_reroute) = (0.0, false);
        for &target in &self.network.covers.lists[item] {
            let (Target { open, is_closed, .. }, share) =
                (self.targets[target as usize], self.network.shares[target as usize]);
            direct += open.min(share);
            may_reroute |= open < share && !is_closed;
        }
        if !may_reroute || direct >= self.network.capacities[item] {
            return direct.min(self.network.capacities[item]);
        }
        self.add(item);
        self.undo();
        self.served
    }

    fn add(&mut self, item: usize) {
        let site = self.sites.len();
        self.attach(item);
        self.fill(site, self.network.capacities[item]);
        self.sites[site].value += self.served;
    }

    fn undo(&mut self) {
        let Some(site) = self.sites.pop() else { return };
        for saved in self.trail.drain(site.trail_length..).rev() {
            match saved {
                Saved::Link { link, flow, spare } => (self.links[link].flow, self.links[link].spare) = (flow, spare),
                Saved::Open { target, open } => self.targets[target].open = open,
                Saved::NotClosed { target } => self.targets[target].is_closed = false,
            }
        }
        self.links.drain(site.links).for_each(|link| self.targets[link.target].last_link = link.previous);
    }

    fn fork(&self) -> Box<dyn Oracle> {
        Box::new(self.clone())
    }

    fn ceiling(&self) -> f64 {
        self.ceiling
    }

    fn work_per_gain(&self) -> u64 {
        20 + 20 * self.network.mean_length
    }
}
