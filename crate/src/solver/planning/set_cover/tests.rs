//! The tree and the local search by themselves, on problems that presolve does not finish.

use super::local_search::LocalSearch;
use super::matrix::{Lists, Matrix, Node};
use super::tree::Tree;
use crate::random::Random;
use crate::work::testing::{Unpaused, finish};

/// The least cost of each set of rows, from those of its subsets.
fn cheapest(columns: &[Vec<u32>], costs: &[f64], rows: usize) -> f64 {
    let masks: Vec<usize> = columns.iter().map(|list| list.iter().map(|row| 1 << row).sum()).collect();
    let mut least = vec![0.0; 1 << rows];
    for open in 1..least.len() {
        let covering = masks.iter().zip(costs).filter(|(mask, _)| **mask >> open.trailing_zeros() & 1 == 1);
        least[open] = covering.map(|(mask, cost)| cost + least[open & !mask]).fold(f64::INFINITY, f64::min);
    }
    least[least.len() - 1]
}

#[test]
fn the_tree_finds_a_cover_at_the_least_cost_and_none_below() {
    const ROWS: usize = 11;
    let mut nodes = 0;
    for seed in 0..std::env::var("SUBMAX_SEEDS").map_or(150, |seeds| seeds.parse().unwrap()) {
        let (mut random, mut columns, mut costs, mut least) = (Random::new(seed), Vec::new(), Vec::new(), 0.0);
        let (parts, (base, spread)) =
            (1 + seed as usize % 3, [(1.0, 1), (0.0, 9), (20.0, 5), (1e9, 1000)][seed as usize % 4]);
        for part in 0..parts {
            let mut column = |_| {
                let rows: std::collections::BTreeSet<_> = (0..3).map(|_| random.below(ROWS) as u32).collect();
                (rows.into_iter().collect::<Vec<_>>(), base + random.below(spread) as f64)
            };
            let (own, own_costs): (Vec<_>, Vec<_>) = (0..22).map(&mut column).unzip();
            least += cheapest(&own, &own_costs, ROWS);
            columns
                .extend(own.iter().map(|list| list.iter().map(|row| row + (part * ROWS) as u32).collect::<Vec<_>>()));
            costs.extend(own_costs);
        }
        let matrix =
            Matrix::new(Lists::new(columns.clone()), vec![1; parts * ROWS], (0..costs.len()).collect(), costs.clone());
        for budget in [least.min(1e12) - 1.0, least.min(1e12)] {
            let (cover, visited) = search(&matrix, budget);
            assert_eq!(cover.is_some(), budget == least, "seed {seed}, budget {budget}");
            nodes += visited - 1;
            let Some(taken) = cover else { continue };
            assert_eq!(taken.iter().map(|&item| costs[item]).sum::<f64>(), least, "seed {seed}");
            assert!((0..(parts * ROWS) as u32).all(|row| taken.iter().any(|&item| columns[item].contains(&row))));
        }
    }
    assert!(nodes > 100, "only {nodes} nodes below the roots: the problems are too easy");
}

#[test]
fn rows_that_need_several_columns_get_them_at_the_least_cost() {
    const COLUMNS: usize = 12;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let columns: Vec<Vec<_>> = (0..COLUMNS).map(|_| (0..9).filter(|_| random.below(5) < 2).collect()).collect();
        let columns: Vec<_> = columns.into_iter().filter(|list| !list.is_empty()).collect();
        let costs: Vec<_> = columns.iter().map(|_| 1.0 + random.below(1 + seed as usize % 3) as f64).collect();
        let needs: Vec<_> = (0..9).map(|_| 1 + random.below(2) as u32).collect();
        let cost = |set: &[usize]| {
            let count = |row: u32| set.iter().filter(|&&item| columns[item].contains(&row)).count() as u32;
            (0..)
                .zip(&needs)
                .all(|(row, &need)| count(row) >= need)
                .then(|| set.iter().map(|&item| costs[item]).sum::<f64>())
        };
        let sets =
            (0..1 << costs.len()).map(|bits| (0..costs.len()).filter(|item| bits >> item & 1 == 1).collect::<Vec<_>>());
        let Some(least) = sets.filter_map(|set| cost(&set)).reduce(f64::min) else { continue };
        let matrix = Matrix::new(Lists::new(columns.clone()), needs.clone(), (0..costs.len()).collect(), costs.clone());
        assert!(search(&matrix, least - 1.0).0.is_none(), "seed {seed}");
        assert_eq!(cost(&search(&matrix, least).0.unwrap()), Some(least), "seed {seed}");
        let found = finish(LocalSearch::new(matrix, least + 1.0, 0..3).run(&mut Unpaused, 10_000_000));
        assert!(cost(&found.unwrap()).is_some_and(|cost| cost <= least + 1.0), "seed {seed}");
    }
}

/// The items of a cover within the budget, and the nodes that it took.
fn search(matrix: &Matrix, budget: f64) -> (Option<Vec<usize>>, u64) {
    let (mut tree, mut cover) = (Tree::new(Node::root(matrix.clone()), budget), None);
    while tree.depth() > 0 && cover.is_none() {
        cover = finish(tree.step(&mut Unpaused));
    }
    (cover.map(|cover| cover.taken), tree.nodes)
}
