//! Chen, Chen and Weinberger's problems: a cut, which is not monotone, and a regression, which is not submodular.

use super::{FamilyInfo, SizeLabels, Sizes};
use crate::model::{Constraint, Decimal, Error, Instance, Objective, limits};
use crate::random::Random;

const GROUPS: usize = 5;

pub(super) const CUT: FamilyInfo = FamilyInfo {
    id: "cut",
    name: "Cut of similarities",
    description: "Chen et al.'s choice of representative utterances. Each is a random bag of sounds, and two are as \
                  similar as the cosine of their bags.",
    labels: SizeLabels::all("Utterances", "Sounds", "Share of sounds in each", "Most utterances"),
    items: 20,
    targets: 40,
    density: 0.15,
    budget: 10.0,
    draw: |sizes| limited(cut(sizes, &mut Random::new(sizes.seed))?, sizes),
};

pub(super) const CUT_IN_GROUPS: FamilyInfo = FamilyInfo {
    id: "cut-groups",
    name: "Cut, five groups",
    description: "The same cut under a partition matroid: the utterances are dealt into five groups, each with a limit.",
    labels: SizeLabels { budget: Some("Most from each group"), ..CUT.labels },
    budget: 2.0,
    draw: |sizes| {
        let objective = cut(sizes, &mut Random::new(sizes.seed))?;
        // Utterances are drawn independently, so dealing them in turn is a random partition.
        let groups = (0..sizes.items as usize).map(|item| item % GROUPS).collect();
        let limits = vec![sizes.budget.to_f64() as usize; GROUPS];
        Ok(Instance::new(objective, vec![Constraint::Partition { groups, limits }]))
    },
    ..CUT
};

pub(super) const CUT_WITH_COSTS: FamilyInfo = FamilyInfo {
    id: "cut-budget",
    name: "Cut, with costs",
    description: "The same cut under a knapsack: costs are uniform from 1 to 100, and the budget is a share of their sum.",
    labels: SizeLabels { budget: Some("Share of the total cost"), ..CUT.labels },
    budget: 0.25,
    draw: |sizes| {
        let mut random = Random::new(sizes.seed);
        let objective = cut(sizes, &mut random)?;
        let costs: Vec<_> = (0..sizes.items).map(|_| 1 + random.below(100) as u64).collect();
        let budget = Decimal::from((sizes.budget.to_f64() * costs.iter().sum::<u64>() as f64) as u64);
        let costs = costs.into_iter().map(Decimal::from).collect();
        Ok(Instance::new(objective, vec![Constraint::Knapsack { costs, budget }]))
    },
    ..CUT
};

pub(super) const REGRESSION: FamilyInfo = FamilyInfo {
    id: "regression",
    name: "Feature selection",
    description: "Correlated features, and a noisy response that depends on about half of them.",
    labels: SizeLabels::all("Features", "Observations", "Correlation of features", "Most features"),
    items: 16,
    targets: 200,
    density: 0.3,
    budget: 4.0,
    draw: regression,
};

fn limited(objective: Objective, sizes: &Sizes) -> Result<Instance, Error> {
    Ok(Instance::new(objective, vec![Constraint::Cardinality { limit: sizes.budget.to_f64() as usize }]))
}

fn thousandths(number: f64) -> f64 {
    (number * 1000.0).round() / 1000.0
}

fn cut(sizes: &Sizes, random: &mut Random) -> Result<Objective, Error> {
    let cells = sizes.items.saturating_mul(sizes.items.max(sizes.targets));
    limits::check_size("generator", sizes.items, sizes.targets, cells)?;
    let bag = |_| {
        let mut bits = vec![0u64; sizes.targets.div_ceil(64) as usize];
        for sound in random.subset(sizes.targets as u32, sizes.density) {
            bits[sound as usize / 64] |= 1 << (sound % 64);
        }
        bits
    };
    let bags: Vec<_> = (0..sizes.items).map(bag).collect();
    let shared = |first: usize, second: usize| {
        f64::from(bags[first].iter().zip(&bags[second]).map(|(one, other)| (one & other).count_ones()).sum::<u32>())
    };
    let lengths: Vec<_> = (0..bags.len()).map(|item| shared(item, item).max(1.0)).collect();
    let cosine = |row: usize, column: usize| {
        if row == column { 0.0 } else { thousandths(shared(row, column) / (lengths[row] * lengths[column]).sqrt()) }
    };
    let similarity = (0..bags.len()).map(|row| (0..bags.len()).map(|column| cosine(row, column)).collect()).collect();
    Ok(Objective::Cut { similarity })
}

/// Bell-shaped, with mean 0 and variance 1. A true normal needs a logarithm, whose last bit differs between platforms.
fn noise(random: &mut Random) -> f64 {
    2.0 * (random.unit() + random.unit() + random.unit()) - 3.0
}

fn regression(sizes: &Sizes) -> Result<Instance, Error> {
    limits::check_size("generator", sizes.items, sizes.targets, sizes.items.saturating_mul(sizes.targets))?;
    let mut random = Random::new(sizes.seed);
    let common: Vec<_> = (0..sizes.targets).map(|_| noise(&mut random)).collect();
    let mut response: Vec<_> = (0..sizes.targets).map(|_| noise(&mut random)).collect();
    let (shared, own) = (sizes.density.sqrt(), (1.0 - sizes.density).sqrt());
    let feature = |_| {
        let row: Vec<_> = common.iter().map(|common| thousandths(shared * common + own * noise(&mut random))).collect();
        let weight = if random.chance(0.5) { noise(&mut random) } else { 0.0 };
        response.iter_mut().zip(&row).for_each(|(sum, value)| *sum += weight * value);
        row
    };
    let features = (0..sizes.items).map(feature).collect();
    limited(Objective::Regression { features, response: response.into_iter().map(thousandths).collect() }, sizes)
}
