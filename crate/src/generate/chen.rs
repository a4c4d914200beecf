//! Chen, Chen and Weinberger's problems: a cut, which is not monotone, and a regression, which is not submodular.

use super::{FamilyInfo, SizeLabels, Sizes};
use crate::model::{Constraint, Error, Instance, Objective, limits};
use crate::random::Random;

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
    draw: cut,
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

fn cut(sizes: &Sizes) -> Result<Instance, Error> {
    let cells = sizes.items.saturating_mul(sizes.items.max(sizes.targets));
    limits::check_size("generator", sizes.items, sizes.targets, cells)?;
    let mut random = Random::new(sizes.seed);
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
    limited(Objective::Cut { similarity }, sizes)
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
