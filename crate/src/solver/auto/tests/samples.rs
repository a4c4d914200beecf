//! Seeded problems that are large enough for tables to shrink and threads to share, with awkward numbers.

use crate::constraint::Room;
use crate::model::{
    Concave, Constraint, Criterion, Features, Instance, Metric, Objective, Planning, Points, Probability, Rounding,
    Service, Vectors,
};
use crate::problem::Problem;
use crate::random::Random;

pub(super) fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("SUBMAX_SEEDS").map_or(default, |seeds| seeds.parse().unwrap())
}

struct Drawer {
    random: Random,
    style: usize,
    scale: f64,
}

impl Drawer {
    fn amount(&mut self) -> f64 {
        let random = &mut self.random;
        match self.style {
            0 => self.scale * random.unit(),
            1 => self.scale * (1 + random.below(3)) as f64,
            2 => self.scale * (1.0 + random.below(4) as f64 * 1e-8),
            3 => random.rounded(0.0, 1.0, 100.0),
            _ => random.unit() * [1e-9, 1.0, 1e11, 1e12][random.below(4)],
        }
    }

    fn chance(&mut self) -> f64 {
        match self.style {
            0 => self.scale.min(1.0) * self.random.unit(),
            1 => [0.5, 1.0][self.random.below(2)],
            _ => self.random.unit(),
        }
    }

    fn knapsack(&mut self, items: usize, picks: usize) -> Constraint {
        let (least, spread) = [(0, 6), (4, 3), (20, 80), (1 << 60, 1 << 20)][self.random.below(4)];
        let costs = (0..items).map(|_| (least + self.random.below(spread as usize) as u64).into()).collect();
        Constraint::Knapsack { costs, budget: (least + spread / 2).saturating_mul(picks as u64).into() }
    }
}

/// About `picks` of `items` can be chosen. `constraints` has a letter for each Knapsack, Cardinality limit or Partition.
pub(super) fn sample(seed: u64, items: usize, picks: usize, constraints: &str) -> Problem {
    let mut random = Random::new(seed);
    let (style, scale) = (random.below(5), [1.0, 1e-9, 1e12, 1.0 / 3.0][random.below(4)]);
    let (targets, density) = (20 + random.below(60), [0.06, 0.15, 0.3, 0.9][random.below(4)]);
    let mut drawer = Drawer { random, style, scale };
    let mut rows: Vec<(Vec<u32>, Vec<f64>)> = Vec::new();
    for item in 0..items {
        let mut row = if item > 0 && drawer.random.chance(0.2) {
            rows[drawer.random.below(item)].clone()
        } else {
            let list =
                drawer.random.subset(targets as u32, if seed.is_multiple_of(3) { density / 2.0 } else { density });
            let numbers = list.iter().map(|_| if seed % 3 == 2 { drawer.chance() } else { drawer.amount() }).collect();
            (list, numbers)
        };
        if drawer.random.chance(0.3) {
            row.0.pop();
            row.1.pop();
        }
        rows.push(row);
    }
    // Users' lists come in any order, and those of coverage may repeat a target.
    for (list, numbers) in rows.iter_mut().step_by(4) {
        list.reverse();
        numbers.reverse();
        list.extend(list.first().copied().filter(|_| seed.is_multiple_of(3)));
    }
    let in_full = |(list, numbers): &(Vec<u32>, Vec<f64>)| {
        let mut row = vec![0.0; targets];
        list.iter().zip(numbers).for_each(|(&target, &benefit)| row[target as usize] = benefit);
        row
    };
    let benefits = rows.iter().map(in_full).collect();
    let (lists, numbers): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let objective = match seed % 3 {
        0 => Objective::Coverage { weights: (0..targets).map(|_| drawer.amount()).collect(), covers: lists },
        1 if seed.is_multiple_of(2) => Objective::Facility { benefits },
        1 => Objective::SparseFacility { targets, serves: lists, benefits: numbers },
        _ => {
            let probability = |chances: Vec<f64>| match chances.first() {
                _ if seed.is_multiple_of(2) => Probability::PerTarget(chances),
                first => Probability::Uniform(first.copied().unwrap_or(0.0)),
            };
            let probabilities = numbers.into_iter().map(probability).collect();
            Objective::Influence { targets, reaches: lists, probabilities }
        }
    };
    constrained(objective, (seed, drawer), picks, constraints)
}

/// Points on a small lattice, with ties, duplicates and zero weights; every fourth is a cut between near ones.
pub(super) fn scattered(seed: u64, items: usize, picks: usize, constraints: &str) -> Problem {
    let mut random = Random::new(seed);
    let side = 2 + (2.0 * items as f64).sqrt() as usize;
    let mut places = |count: usize| (0..count).map(|_| [0; 2].map(|_| random.below(side) as f64)).collect::<Vec<_>>();
    let (sites, demand) = (places(items), places(3 * items));
    let objective = if seed % 4 == 3 {
        let pairs = (0..items).flat_map(|high| (0..high).map(move |low| (low, high)));
        let near = pairs.filter(|&(a, b)| (0..2).all(|axis| (sites[a][axis] - sites[b][axis]).abs() <= 3.0));
        Objective::SparseCut {
            nodes: items,
            edges: near.map(|(a, b)| (a as u32, b as u32, (1 + random.below(3)) as f64)).collect(),
        }
    } else {
        let service = if seed.is_multiple_of(4) { Service::Within { radius: 1.5 } } else { Service::Median };
        let mut points = Points::new(sites, demand, Metric::Euclidean, service);
        points.weights.iter_mut().for_each(|weight| *weight = random.below(4) as f64);
        points.round = if seed % 4 == 1 { Rounding::Nearest } else { Rounding::None };
        Objective::Points(points)
    };
    constrained(objective, (seed, Drawer { random, style: 0, scale: 1.0 }), picks, constraints)
}

fn constrained(objective: Objective, (seed, mut drawer): (u64, Drawer), picks: usize, constraints: &str) -> Problem {
    let items = objective.item_count();
    let constraint = |letter| match letter {
        'K' => drawer.knapsack(items, picks),
        'C' => Constraint::Cardinality { limit: picks },
        _ => Constraint::Partition {
            groups: (0..items).map(|_| drawer.random.below(3)).collect(),
            limits: vec![1 + picks / 8, 2 + picks / 8, picks / 2],
        },
    };
    let mut instance = Instance::new(objective, constraints.chars().map(constraint).collect());
    if seed % 5 == 4 {
        (instance.required, instance.excluded) = (vec![1], vec![2]);
    }
    Problem::new(instance).unwrap()
}

/// Every feasible set that adds some of `candidates` to `base`, with its value straight from the instance.
pub(super) fn feasible_sets(problem: &Problem, base: &[usize], candidates: &[usize]) -> Vec<(Vec<usize>, f64)> {
    let fits = |set: &[usize]| {
        let mut room = Room::new(problem.rules().clone());
        set.iter().all(|&item| room.try_take(item))
    };
    let mut sets = vec![base.to_vec()];
    for &item in candidates {
        let larger: Vec<_> = sets.iter().map(|set| [set, &[item][..]].concat()).filter(|set| fits(set)).collect();
        sets.extend(larger);
    }
    sets.into_iter().map(|set| (problem.value(&set), set)).map(|(value, set)| (set, value)).collect()
}

pub(super) fn best(sets: &[(Vec<usize>, f64)]) -> f64 {
    sets.iter().map(|set| set.1).fold(0.0, f64::max)
}

pub(super) fn optimum(problem: &Problem) -> f64 {
    let open: Vec<_> = (0..problem.item_count()).filter(|&item| problem.is_open(item)).collect();
    best(&feasible_sets(problem, problem.required(), &open))
}

/// `low` ≤ `high` but for rounding, with a hundredth of the slack that results are allowed.
pub(super) fn at_most(low: f64, high: f64) -> bool {
    low <= high * (1.0 + 1e-11)
}

/// The objectives that have a relaxation but no table, which take turns by the seed.
pub(super) const RELAXED: u64 = 7;

pub(super) fn relaxed(seed: u64, items: usize, picks: usize, constraints: &str) -> Problem {
    let (mut random, kind) = (Random::new(seed), seed % RELAXED);
    let (style, scale) = (random.below(5), [1.0, 1e-9, 1e12, 1.0 / 3.0][random.below(4)]);
    let (mut drawer, mut planning) = (Drawer { random, style, scale }, Planning::default());
    let objective = if kind < 3 {
        let covers = (0..items).map(|_| drawer.random.subset(24, 0.35)).collect();
        planning.times = Some(2 + drawer.random.below(2)).filter(|_| kind != 1);
        planning.capacities = (kind > 0).then(|| (0..items).map(|_| 5.0 * drawer.amount()).collect());
        Objective::Coverage { weights: (0..24).map(|_| drawer.amount()).collect(), covers }
    } else {
        let criterion = match kind {
            3 => Criterion::FeatureBased { concave: Concave::Sqrt },
            4 => Criterion::FeatureBased { concave: Concave::Log },
            5 => Criterion::Saturated { saturation: 0.3 },
            _ => Criterion::LogDet,
        };
        let (width, density) = ([3, 9, 20][drawer.random.below(3)], [0.3, 0.8][drawer.random.below(2)]);
        // One number of each row is sure not to be 0.
        let number = |at: usize| match at % width == at / width % width {
            true => scale + drawer.amount(),
            false if !drawer.random.chance(density) => 0.0,
            false => drawer.amount() * if kind > 4 && drawer.random.chance(0.2) { -1.0 } else { 1.0 },
        };
        Objective::Features(Features::new(
            Vectors::new(width, (0..items * width).map(number).collect()).unwrap(),
            criterion,
        ))
    };
    let plain = constrained(objective, (seed, drawer), picks, constraints);
    Problem::new(Instance { planning, ..plain.instance().unwrap().clone() }).unwrap()
}
