//! The papers' bounds and searches, written out naively on a table of values. The solvers must take the same steps.

use submax::Search;

use crate::common::cases::{Case, Form};
use crate::common::truth::{Limit, Set, members, set_of};
use crate::common::{close, finish, named_bound, settings, solve, solve_with};

/// A node of a problem with one knapsack: a set, and the candidates that fit beside it.
struct Node<'a> {
    case: &'a Case,
    set: Set,
    candidates: Vec<usize>,
}

impl<'a> Node<'a> {
    fn new(case: &'a Case, set: Set, allowed: impl Fn(usize) -> bool) -> Self {
        Self { case, set, candidates: case.candidates(set).into_iter().filter(|&item| allowed(item)).collect() }
    }

    fn root(case: &'a Case) -> Self {
        Self::new(case, case.required, |_| true)
    }

    fn cost(&self, item: usize) -> f64 {
        if let Limit::Knapsack { costs, .. } = &self.case.limits[0] { costs[item] as f64 } else { 1.0 }
    }

    fn budget(&self) -> f64 {
        let whole = match self.case.limits[0] {
            Limit::Knapsack { budget, .. } => budget as f64,
            Limit::Cardinality(limit) => limit as f64,
            Limit::Partition { .. } => unreachable!(),
        };
        whole - members(self.set).map(|item| self.cost(item)).sum::<f64>()
    }

    fn gain(&self, more: Set) -> f64 {
        self.case.values[self.set | more] - self.case.values[self.set]
    }

    /// The candidates outside `prefix`, in greedy order on top of it.
    fn order(&self, prefix: Set) -> Vec<usize> {
        let ratio = |item: usize| self.case.gain(self.set | prefix, item) / self.cost(item);
        let mut order: Vec<_> = self.candidates.iter().copied().filter(|item| prefix >> item & 1 == 0).collect();
        order.sort_by(|&a, &b| ratio(b).total_cmp(&ratio(a)));
        order
    }

    fn delta(&self, prefix: Set) -> f64 {
        let mut left = self.budget();
        let mut pack = |item: usize| {
            let share = (left / self.cost(item)).clamp(0.0, 1.0);
            left -= self.cost(item);
            share * self.case.gain(self.set | prefix, item)
        };
        self.order(prefix).into_iter().map(&mut pack).sum()
    }

    /// The prefixes of the greedy sequence, from the empty one.
    fn greedy(&self, stops_at_misfit: bool) -> Vec<Set> {
        let next = |&prefix: &Set| {
            let considered = self.order(prefix).into_iter().take(if stops_at_misfit { 1 } else { usize::MAX });
            let mut gaining = considered.filter(|&item| self.case.gain(self.set | prefix, item) > 0.0);
            gaining.find(|item| self.case.is_feasible(self.set | prefix | 1 << item)).map(|item| prefix | 1 << item)
        };
        std::iter::successors(Some(0), next).collect()
    }

    fn modified_greedy(&self, stops_at_misfit: bool) -> f64 {
        let singles = self.candidates.iter().map(|item| self.gain(1 << item));
        singles.fold(self.gain(*self.greedy(stops_at_misfit).last().unwrap()), f64::max)
    }

    fn lambda(&self) -> f64 {
        self.greedy(false).into_iter().map(|prefix| self.gain(prefix) + self.delta(prefix)).fold(f64::MAX, f64::min)
    }

    /// Each of these gives a bound and the gain of GetFeasible.
    fn u_mod(&self) -> (f64, f64) {
        let order = self.order(0);
        let whole = (0..=order.len()).rfind(|&l| self.case.is_feasible(self.set | set_of(&order[..l]))).unwrap();
        let found = self.gain(set_of(&order[..whole]));
        (if whole == order.len() { found } else { self.delta(0) }, found)
    }

    fn u_dom(&self, stops_at_misfit: bool) -> (f64, f64) {
        let prefixes = self.greedy(stops_at_misfit);
        let factor = |pair: &[Set]| 1.0 - (self.gain(pair[1]) - self.gain(pair[0])) / self.delta(pair[0]);
        let is_spent = prefixes.iter().any(|&prefix| self.delta(prefix) == 0.0);
        let beta = if is_spent { 0.0 } else { prefixes.windows(2).map(factor).product() };
        (self.gain(*prefixes.last().unwrap()) / (1.0 - beta), self.modified_greedy(stops_at_misfit))
    }

    fn u_app(&self) -> (f64, f64) {
        let (found, k) = (self.modified_greedy(false), (self.greedy(false).len() - 1).max(1) as f64);
        let gaining: Vec<_> = self.candidates.iter().copied().filter(|item| self.gain(1 << item) > 0.0).collect();
        let all = self.set | set_of(&gaining);
        let kept = |&item: &usize| self.case.gain(all ^ 1 << item, item) / self.gain(1 << item);
        let kappa = 1.0 - gaining.iter().map(kept).fold(1.0, f64::min);
        let gamma = match Self::root(self.case).candidates.windows(2).all(|it| self.cost(it[0]) == self.cost(it[1])) {
            true if kappa < 1e-12 => 1.0,
            true => (1.0 - (1.0 - kappa / k).powf(k)) / kappa,
            _ if k == 1.0 => 0.5,
            _ => (1.0 - (1.0 - 0.5 / k).powf(k)).min(0.427),
        };
        (found / gamma, found)
    }
}

/// Influence, because its gains are never 0 or tied, so that rounding decides nothing.
fn cases() -> impl Iterator<Item = Case> {
    (0..60).map(|seed| Case::generic(Form::DenseInfluence, if seed % 4 == 0 { "C" } else { "K" }, seed))
}

#[test]
fn root_bounds_equal_their_formulas() {
    for case in cases().chain((0..60).map(|seed| Case::generic(Form::DenseFacility, "K", seed))) {
        let (root, base) = (Node::root(&case), case.values[case.required]);
        let greedy = *root.greedy(false).last().unwrap();
        let leskovec = root.gain(greedy) + root.delta(greedy);
        let sum_of_gains = |set: Set| members(set ^ case.required).map(|item| root.gain(1 << item)).sum();
        let knapsack =
            (0..case.values.len()).filter(|&set| case.is_feasible(set)).map(sum_of_gains).fold(0.0, f64::max);
        let outcome = finish(Search::root_bounds(&case.problem));
        for (name, gain) in [
            ("u_mod", root.u_mod().0),
            ("u_dom", root.u_dom(false).0),
            ("u_dom, first misfit", root.u_dom(true).0),
            ("u_app", root.u_app().0),
            ("Λ", root.lambda()),
            ("Leskovec", leskovec),
            ("0-1 knapsack", knapsack),
        ] {
            assert!(close(named_bound(&outcome, name), base + gain), "{name} is {}: {outcome:?}", base + gain);
        }
        let lazy = solve(&case.problem, "modified-greedy", 1.0);
        assert!(close(lazy.value, base + root.modified_greedy(false)) && close(lazy.value, outcome.value));
        assert!(close(named_bound(&lazy, "Λ"), base + root.lambda()));
        assert!(close(named_bound(&lazy, "Leskovec"), base + leskovec));
    }
}

fn take_best<T>(heap: &mut Vec<(f64, T)>) -> (f64, T) {
    let best = (0..heap.len()).max_by(|&a, &b| heap[a].0.total_cmp(&heap[b].0)).unwrap();
    heap.swap_remove(best)
}

type Heuristic = fn(&Node) -> (f64, f64);

/// Sakaue and Ishihata's Algorithm 1. Returns the nodes pushed and the value.
fn bfstc(case: &Case, heuristic: Heuristic, alpha: f64, terminates: bool) -> (u64, f64) {
    let g = |set: Set| case.values[set];
    let (h, found) = heuristic(&Node::root(case));
    let (mut best, mut upper) = (g(case.required) + found, g(case.required) + h);
    let (mut heap, mut pushed) = (vec![(g(case.required) + alpha * h, (h, Node::root(case)))], 1);
    loop {
        let (f, (h, node)) = take_best(&mut heap);
        if h == 0.0 {
            return (pushed, best);
        }
        upper = upper.min(f / alpha);
        for &item in &node.candidates {
            let child = Node::new(case, node.set | 1 << item, |other| other > item);
            let (h, found) = heuristic(&child);
            best = best.max(g(child.set) + found);
            if terminates && best / upper >= alpha * (1.0 - 1e-12) {
                return (pushed, best);
            }
            heap.push((g(child.set) + alpha * h, (h, child)));
            pushed += 1;
        }
    }
}

#[test]
fn best_first_pushes_the_nodes_of_its_paper() {
    let variants: [(_, &[_], Heuristic); 4] = [
        ("bfs-mod", &[], |node| node.u_mod()),
        ("bfs-dom", &[], |node| node.u_dom(false)),
        ("bfs-dom", &[("first-misfit", true)], |node| node.u_dom(true)),
        ("bfs-app", &[], |node| node.u_app()),
    ];
    for case in cases().take(24) {
        for (solver, switches, heuristic) in variants {
            for (alpha, terminates) in [(0.6, true), (0.6, false), (0.9, true), (0.9, false), (0.99, true)] {
                let settings = settings(solver, alpha, &[switches, &[("termination", terminates)]].concat());
                let outcome = solve_with(&case.problem, settings.clone());
                let (nodes, value) = bfstc(&case, heuristic, alpha, terminates);
                assert!(outcome.nodes == nodes && close(outcome.value, value), "{settings:?}: {nodes}, {outcome:?}");
            }
        }
    }
}

/// Chen, Chen and Weinberger's Algorithm 1, which pushes no closed set.
fn filtered_search(case: &Case, alpha: f64) -> (u64, f64) {
    let entry = |set| {
        let node = Node::new(case, set, |_| true);
        (case.values[set] + alpha * node.delta(0), node)
    };
    let (mut heap, mut closed, mut pushed) = (vec![entry(case.required)], Vec::new(), 1);
    loop {
        let (_, node) = take_best(&mut heap);
        if node.delta(0) == 0.0 {
            return (pushed, case.values[node.set]);
        }
        if !closed.contains(&node.set) {
            closed.push(node.set);
            for child in node.candidates.iter().map(|item| node.set | 1 << item).filter(|set| !closed.contains(set)) {
                heap.push(entry(child));
                pushed += 1;
            }
        }
    }
}

#[test]
fn filtered_search_pushes_the_nodes_of_its_paper() {
    for case in cases() {
        for alpha in [0.0, 0.5, 0.9] {
            let (outcome, (nodes, value)) = (solve(&case.problem, "fs", alpha), filtered_search(&case, alpha));
            assert!(outcome.nodes == nodes && close(outcome.value, value), "{nodes}, {value}: {outcome:?}");
        }
    }
}

/// Münch and Raach's SearchNode. Returns the nodes visited.
fn search_node(node: &Node, best: &mut f64) -> u64 {
    let value = node.case.values[node.set];
    *best = best.max(value);
    if value + node.delta(0) <= *best * (1.0 + 1e-12) {
        return 1;
    }
    let order = node.order(0);
    let child = |at: usize| Node::new(node.case, node.set | 1 << order[at], |item| order[at..].contains(&item));
    1 + (0..order.len()).map(|at| search_node(&child(at), best)).sum::<u64>()
}

#[test]
fn depth_first_visits_the_nodes_of_its_paper() {
    for case in cases() {
        assert_eq!(solve(&case.problem, "bnb", 1.0).nodes, search_node(&Node::root(&case), &mut 0.0), "{}", case.name);
    }
}
