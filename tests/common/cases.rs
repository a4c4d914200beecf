//! Seeded problems of every kind, full of what breaks solvers: ties, zeros, duplicates and extreme scales.

use submax::{
    Concave, Constraint, Criterion, Decay, DistanceTable, Features, Instance, Metric, Objective, Planning, Points,
    Probability, Problem, Rounding, Service, Vectors,
};

use super::Dice;
use super::tables::Table;
use super::truth::{self, Limit, Set, members, set_of};

/// An objective, in each form that has an oracle of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    DenseCoverage,
    SparseCoverage,
    DenseFacility,
    SparseFacility,
    DenseInfluence,
    SparseInfluence,
    Cascade,
    Cut,
    Regression,
    PointsWithin,
    PointsDecay,
    PointsMedian,
    SparseCut,
    RowsMedoids,
    RowsFacility,
    Backup,
    Capacitated,
    FeatureBased,
    Saturated,
    LogDet,
    TableWithin,
    TableDecay,
    TableMedian,
}

impl Form {
    pub const MONOTONE: [Self; 20] = [
        Self::DenseCoverage,
        Self::SparseCoverage,
        Self::DenseFacility,
        Self::SparseFacility,
        Self::DenseInfluence,
        Self::SparseInfluence,
        Self::Cascade,
        Self::PointsWithin,
        Self::PointsDecay,
        Self::PointsMedian,
        Self::RowsMedoids,
        Self::RowsFacility,
        Self::Backup,
        Self::Capacitated,
        Self::FeatureBased,
        Self::Saturated,
        Self::LogDet,
        Self::TableWithin,
        Self::TableDecay,
        Self::TableMedian,
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::MONOTONE.into_iter().chain([Self::Cut, Self::SparseCut, Self::Regression])
    }
}

/// Constraints, one letter each: a Knapsack, a Cardinality limit or a Partition.
pub const ONE_KNAPSACK: [&str; 3] = ["K", "C", ""];
pub const SEVERAL: [&str; 8] = ["P", "PP", "CP", "CC", "KK", "KKK", "KC", "PKKC"];

pub struct Case {
    pub name: String,
    pub problem: Problem,
    pub limits: Vec<Limit>,
    pub required: Set,
    pub excluded: Set,
    /// The value of every set.
    pub values: Vec<f64>,
    pub optimum: f64,
    /// For a p-median, the least total distance of a feasible set that has a site.
    pub least_distance: Option<f64>,
}

/// What kind of numbers an instance has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Numbers {
    Distinct,
    Tied,
    NearlyTied,
    /// From 1e-9 to 1e12 in one instance.
    Spread,
}

struct Drawer {
    dice: Dice,
    numbers: Numbers,
    scale: f64,
    items: usize,
}

impl Case {
    /// Up to eight items, and anything awkward.
    pub fn awkward(form: Form, constraints: &str, seed: u64) -> Self {
        let mut dice = dice(form, constraints, seed);
        let numbers =
            dice.pick(&[Numbers::Distinct, Numbers::Tied, Numbers::Tied, Numbers::NearlyTied, Numbers::Spread]);
        let scale = dice.pick(&[1.0, 1.0, 1e-9, 0.1, 1e12]);
        let items = if seed < 2 { seed as usize } else { 2 + dice.below(7).max(dice.below(7)) };
        Drawer { dice, numbers, scale, items }.case(form, constraints, seed)
    }

    /// Nine items with distinct numbers and no free item, so that every correct program takes the same steps.
    pub fn generic(form: Form, constraints: &str, seed: u64) -> Self {
        Drawer { dice: dice(form, constraints, seed), numbers: Numbers::Distinct, scale: 1.0, items: 9 }.case(
            form,
            constraints,
            seed,
        )
    }

    pub fn items(&self) -> std::ops::Range<usize> {
        0..self.problem.item_count()
    }

    pub fn is_feasible(&self, set: Set) -> bool {
        set & self.required == self.required
            && set & self.excluded == 0
            && self.limits.iter().all(|limit| limit.allows(set))
    }

    /// The items that can join the set.
    pub fn candidates(&self, set: Set) -> Vec<usize> {
        self.items().filter(|item| set >> item & 1 == 0 && self.is_feasible(set | 1 << item)).collect()
    }

    pub fn gain(&self, set: Set, item: usize) -> f64 {
        self.values[set | 1 << item] - self.values[set]
    }

    fn find_least_distance(&self) -> Option<f64> {
        let total = |set| match &self.problem.instance()?.objective {
            Objective::Points(points) if points.service == Service::Median => Some(truth::total_distance(points, set)),
            Objective::Features(rows) => super::features::total_distance(rows, &members(set).collect::<Vec<_>>()),
            Objective::Distances(table) => {
                Some(Table::of(table)).filter(Table::is_median).map(|it| it.total_distance(set))
            }
            _ => None,
        };
        (1..self.values.len()).filter(|&set| self.is_feasible(set)).filter_map(total).reduce(f64::min)
    }

    /// A distance as it is compared. 1 − cos is rounded by some 1e-16 however small it is, in the enumeration too, so
    /// a cosine distance is held to 1e-15.
    pub fn comparable(&self, distance: f64) -> f64 {
        let by_cosine = Criterion::Medoids { metric: Metric::Cosine };
        let objective = &self.problem.instance().unwrap().objective;
        distance
            + if matches!(objective, Objective::Features(rows) if rows.criterion == by_cosine) { 1e-6 } else { 0.0 }
    }

    /// The value of items that a solver reports, which must be feasible.
    pub fn value_of(&self, items: &[usize]) -> f64 {
        assert!(self.is_feasible(set_of(items)), "{}: {items:?} is not feasible", self.name);
        self.values[set_of(items)]
    }
}

fn dice(form: Form, constraints: &str, seed: u64) -> Dice {
    Dice(constraints.bytes().fold(seed * 16 + form as u64, |state, byte| state.wrapping_mul(257) + u64::from(byte)))
}

impl Drawer {
    fn case(mut self, form: Form, constraints: &str, seed: u64) -> Case {
        let mut objective = self.objective(form);
        let planning = self.planning(form);
        let mut values: Vec<_> = (0..1 << self.items).map(|set| truth::served(&objective, &planning, set)).collect();
        let is_sampled = self.disguise(&mut objective);
        let limits: Vec<_> = constraints.chars().map(|letter| self.limit(letter)).collect();
        let (mut required, mut excluded) = (0, 0);
        for item in (0..self.items).filter(|_| seed % 3 == 2) {
            match self.dice.below(5) {
                0 if limits.iter().all(|limit| limit.allows(required | 1 << item)) => required |= 1 << item,
                1 => excluded |= 1 << item,
                _ => {}
            }
        }
        let mut instance = Instance::new(objective, limits.iter().map(|limit| self.written(limit)).collect());
        instance.planning = planning;
        (instance.required, instance.excluded) = (members(required).collect(), members(excluded).collect());
        let name = format!("{form:?} under {constraints:?}, seed {seed}: {}", instance.to_json());
        let problem = Problem::new(instance).unwrap();
        if is_sampled {
            // Only the crate knows the sampled graphs. The search among their sets is still checked independently.
            let value = |set| problem.describe(&members(set).collect::<Vec<_>>()).unwrap().value;
            values = (0..values.len()).map(value).collect();
        }
        let mut case = Case { name, problem, limits, required, excluded, values, optimum: 0.0, least_distance: None };
        let feasible = (0..case.values.len()).filter(|&set| case.is_feasible(set));
        case.optimum = feasible.map(|set| case.values[set]).fold(0.0, f64::max);
        case.least_distance = case.find_least_distance();
        case
    }

    fn amount(&mut self) -> f64 {
        match self.numbers {
            Numbers::Distinct => self.scale * self.dice.unit(),
            Numbers::Tied => self.scale * self.dice.below(3) as f64,
            Numbers::NearlyTied => self.scale * (1.0 + self.dice.below(4) as f64 * self.dice.pick(&[1e-8, 1e-13])),
            Numbers::Spread => self.dice.unit() * self.dice.pick(&[1e-9, 1e-9, 1e-3, 1.0, 1.0, 1e6, 1e12]),
        }
    }

    fn chance(&mut self) -> f64 {
        match self.numbers {
            Numbers::Distinct => self.scale.min(1.0) * self.dice.unit(),
            Numbers::Tied => self.dice.pick(&[0.0, 0.5, 1.0]),
            Numbers::NearlyTied | Numbers::Spread => self.dice.pick(&[1e-9, 0.3, 0.3 + 1e-8, 1.0 - 1e-9]),
        }
    }

    /// One row an item, some of them copies.
    fn rows<T: Clone>(&mut self, mut draw: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut rows: Vec<T> = Vec::new();
        for item in 0..self.items {
            let is_copy = item > 0 && self.numbers != Numbers::Distinct && self.dice.one_in(5);
            rows.push(if is_copy { rows[self.dice.below(item)].clone() } else { draw(self) });
        }
        rows
    }

    /// Some targets with a number each. A sparse instance has many more targets that nothing reaches.
    fn reach(&mut self, draw: fn(&mut Self) -> f64) -> (Vec<Vec<u32>>, Vec<Vec<f64>>) {
        let row = |this: &mut Self| {
            let targets: Vec<_> = (0..TARGETS as u32).filter(|_| this.dice.below(7) < 3).collect();
            let numbers = targets.iter().map(|_| draw(this)).collect();
            (targets, numbers)
        };
        self.rows(row).into_iter().unzip()
    }

    fn objective(&mut self, form: Form) -> Objective {
        let is_sparse = matches!(form, Form::SparseCoverage | Form::SparseFacility | Form::SparseInfluence);
        let (items, targets) = (self.items, if is_sparse { 5 * TARGETS } else { TARGETS });
        match form {
            Form::Backup | Form::Capacitated if self.dice.one_in(3) => self.objective(Form::PointsWithin),
            Form::DenseCoverage | Form::SparseCoverage | Form::Backup | Form::Capacitated => Objective::Coverage {
                weights: (0..targets).map(|_| self.amount()).collect(),
                covers: self.reach(|_| 0.0).0,
            },
            Form::DenseFacility => {
                Objective::Facility { benefits: self.rows(|this| (0..targets).map(|_| this.amount()).collect()) }
            }
            Form::SparseFacility => {
                let (serves, benefits) = self.reach(Self::amount);
                Objective::SparseFacility { targets, serves, benefits }
            }
            Form::DenseInfluence | Form::SparseInfluence => {
                let (reaches, chances) = self.reach(Self::chance);
                let either = |chances: Vec<f64>| match chances[..] {
                    [first, ..] if chances.len().is_multiple_of(2) => Probability::Uniform(first),
                    _ => Probability::PerTarget(chances),
                };
                Objective::Influence { targets, reaches, probabilities: chances.into_iter().map(either).collect() }
            }
            Form::Cascade => {
                let mut edge = |_| {
                    (self.dice.below(items) as u32, self.dice.below(items) as u32, self.dice.pick(&[0.0, 1.0, 1.0]))
                };
                Objective::Cascade { nodes: items, edges: (0..items).map(&mut edge).collect(), samples: 5, seed: 7 }
            }
            Form::Cut => {
                let drawn: Vec<Vec<_>> = (0..items).map(|_| (0..items).map(|_| self.amount()).collect()).collect();
                let row = |row: usize| (0..items).map(|column| drawn[row.max(column)][row.min(column)]).collect();
                Objective::Cut { similarity: (0..items).map(row).collect() }
            }
            Form::SparseCut => {
                let ends = (0..items as u32).flat_map(|from| (0..=from).map(move |to| (from, to)));
                let edge = |(from, to)| match self.dice.below(4) {
                    0 => Some((from, to, self.amount())),
                    1 => Some((to, from, self.amount())),
                    _ => None,
                };
                Objective::SparseCut { nodes: items, edges: ends.filter_map(edge).collect() }
            }
            Form::Regression => self.regression(),
            Form::RowsMedoids => {
                let metric =
                    self.dice.pick(&[Metric::Euclidean, Metric::SquaredEuclidean, Metric::Manhattan, Metric::Cosine]);
                self.features(Criterion::Medoids { metric })
            }
            Form::RowsFacility => self.features(Criterion::Facility),
            Form::FeatureBased => {
                let concave = self.dice.pick(&[Concave::Sqrt, Concave::Log]);
                self.features(Criterion::FeatureBased { concave })
            }
            Form::Saturated => {
                let saturation = self.dice.pick(&[1e-6, 0.1, 0.3, 0.5, 1.0]);
                self.features(Criterion::Saturated { saturation })
            }
            Form::LogDet => self.features(Criterion::LogDet),
            Form::PointsWithin | Form::PointsDecay | Form::PointsMedian => Objective::Points(self.points(form)),
            Form::TableWithin | Form::TableDecay | Form::TableMedian => Objective::Distances(self.table(form)),
        }
    }

    /// The distances obey no triangle inequality, and in every other table some are missing.
    fn table(&mut self, form: Form) -> DistanceTable {
        let (service, has_gaps) = (self.service(form), self.dice.one_in(2));
        let distance = |this: &mut Self| match this.numbers {
            _ if has_gaps && this.dice.one_in(3) => f64::INFINITY,
            Numbers::Distinct => 6.0 * this.dice.unit(),
            _ => this.dice.below(6) as f64,
        };
        let distances = self.rows(|this| (0..TARGETS).map(|_| distance(this)).collect());
        DistanceTable::new(distances, (0..TARGETS).map(|_| self.amount()).collect(), service).unwrap()
    }

    fn service(&mut self, form: Form) -> Service {
        let radius = self.dice.pick(&[1.0, 2.0, 2.5]);
        match form {
            Form::PointsWithin | Form::TableWithin => Service::Within { radius },
            Form::PointsDecay | Form::TableDecay => {
                Service::Decay { shape: self.dice.pick(&[Decay::Linear, Decay::Exponential, Decay::Inverse]), radius }
            }
            _ => Service::Median,
        }
    }

    fn planning(&mut self, form: Form) -> Planning {
        let mut planning = Planning::default();
        if form == Form::Backup || (form == Form::Capacitated && self.dice.one_in(3)) {
            planning.times = Some(self.dice.pick(&[2, 2, 3, 20]));
        }
        if form == Form::Capacitated {
            planning.capacities =
                Some((0..self.items).map(|_| self.amount() * self.dice.pick(&[1.0, 3.0, 6.0])).collect());
        }
        planning
    }

    /// Unless the numbers are distinct, the points are on a small lattice, where they coincide and distances tie.
    fn points(&mut self, form: Form) -> Points {
        let is_plain = self.numbers == Numbers::Distinct;
        let point = |this: &mut Self| {
            [(); 2].map(|()| if is_plain { 6.0 * this.dice.unit() } else { this.dice.below(6) as f64 })
        };
        let sites = self.rows(point);
        let demand = if self.dice.one_in(3) { sites.clone() } else { (0..TARGETS).map(|_| point(self)).collect() };
        let service = self.service(form);
        let metric = self.dice.pick(&[Metric::GreatCircle, Metric::Euclidean, Metric::Manhattan]);
        let mut points = Points::new(sites, demand, metric, service);
        points.weights.fill_with(|| self.amount());
        points.round =
            self.dice.pick(&[Rounding::None, Rounding::None, Rounding::Down, Rounding::Nearest, Rounding::Up]);
        points.unit = 100_000.0;
        points
    }

    /// No row is 0, and only where the criterion allows it is a number negative.
    fn features(&mut self, criterion: Criterion) -> Objective {
        let signs: &[f64] =
            if matches!(criterion, Criterion::FeatureBased { .. }) { &[1.0] } else { &[1.0, 1.0, -1.0] };
        let width = self.dice.pick(&[3, 5, 17]);
        let row = |this: &mut Self| {
            let mut row: Vec<_> = (0..width).map(|_| this.amount() * this.dice.pick(signs)).collect();
            if row.iter().all(|&number| number == 0.0) {
                row[0] = this.scale;
            }
            row
        };
        Objective::Features(Features::new(Vectors::new(width, self.rows(row).concat()).unwrap(), criterion))
    }

    fn regression(&mut self) -> Objective {
        let observations =
            if self.numbers == Numbers::Distinct { 10 } else { self.dice.pick(&[0, 1, 3, 6, 10, 10, 10]) };
        let column = |this: &mut Self| (0..observations).map(|_| this.dice.below(3) as f64).collect::<Vec<_>>();
        let mut features = self.rows(column);
        if self.numbers == Numbers::Tied && self.items >= 4 {
            features[0] = vec![2.0; observations];
            features[3] = features[1].iter().zip(&features[2]).map(|(a, b)| a - b).collect();
        }
        Objective::Regression { features, response: column(self) }
    }

    /// Makes the objective harder for the crate. Returns whether that changed its values.
    fn disguise(&mut self, objective: &mut Objective) -> bool {
        match objective {
            Objective::Regression { features, response } => {
                for column in features.iter_mut().chain([response]) {
                    let (scale, offset) = (self.dice.pick(&[1.0, -0.1, 1e-9, 1e12]), self.dice.pick(&[0.0, 7.0]));
                    column.iter_mut().for_each(|entry| *entry = (*entry + offset) * scale);
                }
                false
            }
            Objective::Cascade { edges, .. } if self.dice.one_in(2) => {
                edges.iter_mut().for_each(|edge| edge.2 = self.dice.unit());
                true
            }
            _ => false,
        }
    }

    fn limit(&mut self, letter: char) -> Limit {
        let is_plain = self.numbers == Numbers::Distinct;
        match letter {
            'K' if is_plain => {
                let costs = (0..self.items).map(|_| 1000 + self.dice.below(9000) as u64).collect();
                Limit::Knapsack { costs, budget: 8000 + self.dice.below(16_000) as u64 }
            }
            'K' => {
                let choices: &[u64] = self.dice.pick(&[&[0, 1, 2, 3][..], &[1, 2, 3, 4, 5, 30], &[3], &[0, 1, 9]]);
                let costs = (0..self.items).map(|_| self.dice.pick(choices)).collect();
                Limit::Knapsack { costs, budget: self.dice.pick(&[0, 3, 5, 6, 7, 9, 10, 11, 1000]) }
            }
            'C' => {
                Limit::Cardinality(if is_plain { 2 + self.dice.below(3) } else { self.dice.pick(&[0, 1, 2, 3, 4, 99]) })
            }
            _ => Limit::Partition {
                groups: (0..self.items).map(|_| self.dice.below(3)).collect(),
                limits: (0..3).map(|_| self.dice.pick(&[0, 1, 1, 1, 2, 2])).collect(),
            },
        }
    }

    fn written(&mut self, limit: &Limit) -> Constraint {
        match limit.clone() {
            Limit::Knapsack { costs, budget } => {
                let exponent = self.dice.pick(&[0, -1, -1, -9, 12]);
                let decimal = |units: u64| format!("{units}e{exponent}").parse().unwrap();
                Constraint::Knapsack { costs: costs.into_iter().map(decimal).collect(), budget: decimal(budget) }
            }
            Limit::Cardinality(limit) => Constraint::Cardinality { limit },
            Limit::Partition { groups, limits } => Constraint::Partition { groups, limits },
        }
    }
}

const TARGETS: usize = 13;
