//! The six benchmark families. Costs have two decimals and values three.

use super::{FamilyInfo, SizeLabels, Sizes};
use crate::model::{Constraint, Decimal, Error, Instance, Objective, Probability, limits};
use crate::random::Random;

pub(super) const EASY_COVERAGE: FamilyInfo = FamilyInfo {
    id: "easy-cov",
    name: "Coverage, easy",
    description: "Sakaue and Ishihata's weighted coverage: what an item covers has nothing to do with its cost.",
    labels: SizeLabels::USUAL,
    items: 100,
    targets: 1000,
    density: 0.3,
    budget: 1.0,
    draw: |sizes| Drawing::new(sizes, Costs::Independent)?.coverage(),
};

pub(super) const EASY_FACILITY: FamilyInfo = FamilyInfo {
    id: "easy-loc",
    name: "Facility location, easy",
    description: "Sakaue and Ishihata's facility location: uniform benefits, whatever a site costs.",
    density: 1.0,
    draw: |sizes| Drawing::new(sizes, Costs::Independent)?.facility(),
    ..EASY_COVERAGE
};

pub(super) const EASY_INFLUENCE: FamilyInfo = FamilyInfo {
    id: "easy-inf",
    name: "Influence, easy",
    description: "Sakaue and Ishihata's bipartite influence: an item's reach has nothing to do with its cost.",
    draw: |sizes| Drawing::new(sizes, Costs::Independent)?.influence(),
    ..EASY_COVERAGE
};

pub(super) const HARD_COVERAGE: FamilyInfo = FamilyInfo {
    id: "hard-cov",
    name: "Coverage, hard",
    description: "Münch and Raach's weighted coverage: dearer items cover more, so all look about as good.",
    labels: SizeLabels::USUAL,
    items: 150,
    targets: 1000,
    density: 0.1,
    budget: 5.0,
    draw: |sizes| Drawing::new(sizes, Costs::Proportional)?.coverage(),
};

pub(super) const HARD_FACILITY: FamilyInfo = FamilyInfo {
    id: "hard-loc",
    name: "Facility location, hard",
    description: "Münch and Raach's facility location: dearer sites give larger benefits.",
    labels: SizeLabels::USUAL,
    items: 200,
    targets: 1000,
    density: 1.0,
    budget: 6.0,
    draw: |sizes| Drawing::new(sizes, Costs::Proportional)?.facility(),
};

pub(super) const HARD_INFLUENCE: FamilyInfo = FamilyInfo {
    id: "hard-inf",
    name: "Influence, hard",
    description: "Münch and Raach's bipartite influence: dearer items reach more targets.",
    density: 0.2,
    draw: |sizes| Drawing::new(sizes, Costs::Proportional)?.influence(),
    ..HARD_COVERAGE
};

#[derive(Clone, Copy, PartialEq)]
enum Costs {
    /// From 0.01 to 1.
    Independent,
    /// From 0.1 to 1, and an item's worth grows with its cost.
    Proportional,
}

struct Drawing<'a> {
    sizes: &'a Sizes,
    random: Random,
    proportional: bool,
    costs: Vec<f64>,
}

impl<'a> Drawing<'a> {
    fn new(sizes: &'a Sizes, kind: Costs) -> Result<Self, Error> {
        let proportional = kind == Costs::Proportional;
        let pairs = sizes.items as f64 * sizes.targets as f64 * sizes.density;
        limits::check_size("generator", sizes.items, sizes.targets, pairs as u64)?;
        let mut random = Random::new(sizes.seed);
        let least = if proportional { 0.1 } else { 0.01 };
        let costs = (0..sizes.items).map(|_| random.rounded(least, 1.0, 100.0)).collect();
        Ok(Self { sizes, random, proportional, costs })
    }

    fn coverage(mut self) -> Result<Instance, Error> {
        let weights = self.amounts(self.sizes.targets as usize, 1.0);
        let covers = self.reach(self.proportional);
        self.finish(Objective::Coverage { weights, covers })
    }

    fn facility(mut self) -> Result<Instance, Error> {
        let (items, targets) = (self.costs.len(), self.sizes.targets as usize);
        let serves = (self.sizes.density < 1.0).then(|| self.reach(false));
        let row = |item: usize| {
            let most = if self.proportional { 2.0 * self.costs[item] } else { 1.0 };
            self.amounts(serves.as_ref().map_or(targets, |serves| serves[item].len()), most)
        };
        let benefits = (0..items).map(row).collect();
        self.finish(match serves {
            Some(serves) => Objective::SparseFacility { targets, serves, benefits },
            None => Objective::Facility { benefits },
        })
    }

    fn influence(mut self) -> Result<Instance, Error> {
        let probabilities = self.amounts(self.costs.len(), 1.0).into_iter().map(Probability::Uniform).collect();
        let reaches = self.reach(self.proportional);
        let targets = self.sizes.targets as usize;
        self.finish(Objective::Influence { targets, reaches, probabilities })
    }

    fn amounts(&mut self, count: usize, most: f64) -> Vec<f64> {
        (0..count).map(|_| self.random.rounded(0.0, most, 1000.0)).collect()
    }

    fn reach(&mut self, by_cost: bool) -> Vec<Vec<u32>> {
        let chance = |cost: &f64| self.sizes.density * if by_cost { *cost } else { 1.0 };
        self.costs.iter().map(|cost| self.random.subset(self.sizes.targets as u32, chance(cost))).collect()
    }

    fn finish(self, objective: Objective) -> Result<Instance, Error> {
        let costs = self.costs.into_iter().map(Decimal::try_from).collect::<Result<_, _>>()?;
        Ok(Instance::new(objective, vec![Constraint::Knapsack { costs, budget: self.sizes.budget }]))
    }
}
