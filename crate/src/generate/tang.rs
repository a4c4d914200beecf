//! Tang et al.'s problems: viral marketing, word coverage, and the two instances that defeat greedy.

use super::{FamilyInfo, SizeLabels, Sizes};
use crate::model::{Constraint, Decimal, Error, Instance, Objective, limits};
use crate::random::Random;

const SAMPLES: u64 = 200;

pub(super) const SOCIAL: FamilyInfo = FamilyInfo {
    id: "social",
    name: "Cascade in a social network",
    description: "Tang et al.'s viral marketing on a generated network with hubs: an edge passes with probability \
                  1 / in-degree, a person costs their out-degree, and 200 graphs are sampled.",
    labels: SizeLabels::all("People", "Edges per person", "Share of mutual ties", "Budget"),
    items: 200,
    targets: 10,
    density: 0.5,
    budget: 20.0,
    draw: social,
};

pub(super) const WORDS: FamilyInfo = FamilyInfo {
    id: "words",
    name: "Word coverage",
    description: "Tang et al.'s coverage: each document has each word with the same probability, and all cost the same.",
    labels: SizeLabels::all("Documents", "Words", "Edge probability", "Most documents"),
    items: 100,
    targets: 100,
    density: 0.05,
    budget: 5.0,
    draw: words,
};

pub(super) const GREEDY_TRAP: FamilyInfo = FamilyInfo {
    id: "greedy-trap",
    name: "Trap for cost-greedy",
    description: "Tang et al.'s two items: the bargain blocks the prize, so greedy by gain per cost gets 2ε of the optimum.",
    labels: SizeLabels { items: None, targets: None, density: Some("ε"), budget: Some("Budget") },
    items: 2,
    targets: 2,
    density: 0.05,
    budget: 1.0,
    draw: |sizes| {
        let epsilon = sizes.density;
        modular("Trap for cost-greedy", &[("u", 1.0, 1.0), ("v", 2.0 * epsilon, epsilon)], sizes)
    },
};

pub(super) const MODIFIED_GREEDY_TRAP: FamilyInfo = FamilyInfo {
    id: "mgreedy-trap",
    name: "Trap for modified greedy",
    description: "Tang et al.'s three items: the best one blocks the other two, so MGreedy gets ½ + ε of the optimum.",
    items: 3,
    targets: 3,
    budget: 2.0,
    draw: |sizes| {
        let items = [("u", 1.0, 1.0), ("v", 1.0, 1.0), ("w", 1.0 + 2.0 * sizes.density, 1.0 + sizes.density)];
        modular("Trap for modified greedy", &items, sizes)
    },
    ..GREEDY_TRAP
};

/// Items given as label, value and cost, whose values simply add up.
fn modular(name: &str, items: &[(&str, f64, f64)], sizes: &Sizes) -> Result<Instance, Error> {
    // 1 + ε must be the decimal that a reader expects, not its binary neighbour.
    let tidy = |number: f64| (number * 1e12).round() / 1e12;
    let weights = items.iter().map(|item| tidy(item.1)).collect();
    let covers = (0..items.len() as u32).map(|target| vec![target]).collect();
    let costs = items.iter().map(|item| Decimal::try_from(tidy(item.2))).collect::<Result<_, _>>()?;
    let budget = Constraint::Knapsack { costs, budget: sizes.budget };
    let mut instance = Instance::new(Objective::Coverage { weights, covers }, vec![budget]);
    instance.name = Some(name.into());
    instance.items = Some(items.iter().map(|item| item.0.into()).collect());
    Ok(instance)
}

fn words(sizes: &Sizes) -> Result<Instance, Error> {
    let pairs = sizes.items as f64 * sizes.targets as f64 * sizes.density;
    limits::check_size("generator", sizes.items, sizes.targets, pairs as u64)?;
    let mut random = Random::new(sizes.seed);
    let covers = (0..sizes.items).map(|_| random.subset(sizes.targets as u32, sizes.density)).collect();
    let objective = Objective::Coverage { weights: vec![1.0; sizes.targets as usize], covers };
    Ok(Instance::new(objective, vec![Constraint::Cardinality { limit: sizes.budget.to_f64() as usize }]))
}

fn social(sizes: &Sizes) -> Result<Instance, Error> {
    // Past half of all pairs, drawing until an edge is new would crawl.
    let most_per_node = ((sizes.items - 1) / 2).max((sizes.items - 1).min(1));
    let edge_count = sizes.items.saturating_mul(sizes.targets.min(most_per_node));
    limits::check_size("generator", sizes.items, sizes.items, edge_count)?;
    limits::check_samples("generator", SAMPLES, sizes.items, edge_count, sizes.items as f64)?;
    let nodes = sizes.items as usize;
    let followers = followers(nodes, edge_count as usize, sizes.density, Random::new(sizes.seed));
    let mut in_degrees = vec![0u32; nodes];
    followers.iter().flatten().for_each(|&to| in_degrees[to as usize] += 1);
    let mut edges = Vec::with_capacity(edge_count as usize);
    for (list, from) in followers.iter().zip(0..) {
        edges.extend(list.iter().map(|&to| (from, to, 1.0 / f64::from(in_degrees[to as usize]))));
    }
    let costs = followers.iter().map(|list| Decimal::from(list.len().max(1) as u64)).collect();
    let objective = Objective::Cascade { nodes, edges, samples: SAMPLES as usize, seed: sizes.seed };
    Ok(Instance::new(objective, vec![Constraint::Knapsack { costs, budget: sizes.budget }]))
}

/// Each node's sorted successors. The node of rank r is drawn in proportion to 1 / √r, which gives degrees the power
/// law of preferential attachment.
fn followers(nodes: usize, edge_count: usize, mutual: f64, mut random: Random) -> Vec<Vec<u32>> {
    let popular = |random: &mut Random| {
        let draw = random.unit();
        (draw * draw * nodes as f64) as usize
    };
    let mut lists = vec![Vec::new(); nodes];
    let mut link = |from: usize, to: usize| {
        let list: &mut Vec<u32> = &mut lists[from];
        from != to && list.binary_search(&(to as u32)).map_err(|place| list.insert(place, to as u32)).is_err()
    };
    let mut edges = 0;
    while edges < edge_count {
        let (from, to) = (popular(&mut random), popular(&mut random));
        if link(from, to) {
            edges += 1;
            edges += usize::from(edges < edge_count && random.chance(mutual) && link(to, from));
        }
    }
    lists
}
