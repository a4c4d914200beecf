//! The planner's questions on small problems, against enumeration.

use submax::{Cover, Error, Instance, Outcome, Problem, Search, Settings, Status};

use super::cases::Case;
use super::truth::{self, Limit, Set, members, set_of};
use super::{Dice, at_most, close};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Ask {
    Most,
    Cover,
    Center,
}

/// A case with some existing sites and a question. Sets include the existing sites.
pub struct Asked<'a> {
    case: &'a Case,
    ask: Ask,
    pub problem: Problem,
    existing: Set,
    /// The first budget's costs as the instance has them, or else 1 each.
    costs: Vec<f64>,
    /// With a cover: each set's progress towards it, and how much is asked for.
    goal: Option<(Vec<f64>, f64)>,
}

impl<'a> Asked<'a> {
    /// `None` if the objective has no such question.
    pub fn new(case: &'a Case, ask: Ask, seed: u64) -> Option<Self> {
        let (mut dice, mut instance) = (Dice(seed), case.problem.instance().unwrap().clone());
        let has_existing = ask == Ask::Most || dice.one_in(2);
        let existing: Vec<_> =
            case.items().filter(|item| has_existing && case.excluded >> item & 1 == 0 && dice.one_in(4)).collect();
        let cover = dice.pick(&[0.0, 0.1, 0.3, 0.5, 0.6, 0.75, 0.9, 1.0, 2.0, 2.0, 2.0, 2.0]);
        let cover = if cover > 1.0 { Cover::All } else { Cover::Share(cover) };
        instance.planning.cover = (ask == Ask::Cover).then_some(cover);
        (instance.planning.center, instance.planning.existing) = (ask == Ask::Center, existing.clone());
        let applies = match ask {
            Ask::Most => true,
            Ask::Cover => truth::demand(&instance.objective).is_some(),
            Ask::Center => truth::worst_distance(&instance.objective, 0).is_some(),
        };
        // Through a file, so that every question is known to survive one.
        let problem = Problem::from_json(&instance.to_json());
        assert_eq!(problem.is_ok(), applies, "{ask:?} on {}: {problem:?}", case.name);
        let costs = instance.constraints.iter().find_map(|constraint| match constraint {
            submax::Constraint::Knapsack { costs, .. } => Some(costs.iter().map(|cost| cost.to_f64()).collect()),
            _ => None,
        });
        let (problem, costs) = (problem.ok()?, costs.unwrap_or(vec![1.0; case.items().len()]));
        let goal = (ask == Ask::Cover).then(|| goal(case, &instance, cover));
        Some(Self { case, ask, problem, existing: set_of(&existing), costs, goal })
    }

    fn is_allowed(&self, set: Set) -> bool {
        let (case, needed) = (self.case, self.case.required | self.existing);
        let allows = |limit: &Limit| limit.allows(set & !self.existing);
        set & needed == needed && set & case.excluded == 0 && case.limits.iter().all(allows)
    }

    /// Lower is better; `None` if the set is no answer. A cover may be missed by the share `slack`.
    fn loss(&self, set: Set, slack: f64) -> Option<f64> {
        match (&self.goal, self.ask) {
            _ if !self.is_allowed(set) => None,
            (Some((values, goal)), _) => (values[set] >= goal * (1.0 - slack))
                .then(|| members(set & !self.existing).map(|item| self.costs[item]).sum()),
            (_, Ask::Center) => truth::worst_distance(&self.problem.instance().unwrap().objective, set)
                .filter(|it| it.is_finite())
                .map(|worst| self.case.comparable(worst)),
            _ => Some(-self.case.values[set]),
        }
    }

    /// The losses of the sets that count as alternatives, best first.
    fn ranking(&self, slack: f64) -> Vec<(f64, Set)> {
        let is_listed = |&set: &Set| {
            let mut flipped = self.case.items().map(|item| set ^ 1 << item);
            if self.ask == Ask::Cover {
                !flipped.any(|other| other < set && self.loss(other, slack).is_some())
            } else {
                !flipped.any(|other| other > set && self.is_allowed(other))
            }
        };
        let sets = (0..self.case.values.len()).filter(is_listed);
        let mut ranking: Vec<_> = sets.filter_map(|set| Some((self.loss(set, slack)?, set))).collect();
        ranking.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranking
    }

    /// Solves in tiny slices, checks what it would answer at each pause, and checks the result.
    pub fn check(&self, settings: Settings) {
        let instance = self.problem.instance().unwrap();
        let context = format!("{settings:?} on {}", instance.to_json());
        let sets = || 0..self.case.values.len();
        let least = sets().filter_map(|set| self.loss(set, SURELY)).reduce(f64::min);
        let outcome = Search::new(&self.problem, settings.clone()).and_then(|mut search| {
            for work in [1, 3000, 1, 100_000].into_iter().cycle() {
                let is_done = search.advance(work).done;
                self.check_figures(&search.checked_outcome(0.0)?, least, &context);
                if is_done {
                    break;
                }
            }
            search.checked_outcome(0.0)
        });
        let outcome = match outcome {
            Err(Error::Input { cause, .. }) if cause.contains("reach") => return assert_eq!(least, None, "{context}"),
            other => other.unwrap_or_else(|error| panic!("{error}: {context}")),
        };
        let (context, alpha) = (format!("{outcome:?} by {context}"), settings.alpha);
        let found = self.loss(set_of(&outcome.items) | self.existing, BARELY).expect(&context);
        let is_within = |found: f64, best: f64, alpha: f64| {
            if self.ask == Ask::Most { at_most(-alpha * best, -found) } else { at_most(alpha * found, best) }
        };
        let proven = match outcome.status {
            Status::Optimal => 1.0,
            Status::Guaranteed => alpha,
            _ => {
                // Only a total distance that is lost in the rounding, or a method without a guarantee, may end so.
                assert!(self.ask == Ask::Most && outcome.status == Status::Heuristic, "{context}");
                0.0
            }
        };
        assert!(least.is_none_or(|least| is_within(found, least, proven)), "the least is {least:?}: {context}");
        if self.ask != Ask::Most {
            let bound = outcome.cost_lower_bound.or(outcome.distance_lower_bound).unwrap();
            assert!(proven * outcome.cost.or(outcome.max_distance).unwrap() <= bound && proven >= alpha, "{context}");
        }
        let ranking = self.ranking(BARELY);
        if settings.alternatives > 0 && ranking == self.ranking(SURELY) {
            assert_eq!(outcome.alternatives.len(), ranking.len().min(settings.alternatives), "{ranking:?}: {context}");
            assert_eq!(outcome.alternatives[0].items, outcome.items, "{context}");
            let (mut seen, mut last) = (Vec::new(), f64::NEG_INFINITY);
            for (plan, best) in outcome.alternatives.iter().zip(&ranking) {
                let set = set_of(&plan.items) | self.existing;
                let (loss, _) = *ranking.iter().find(|listed| listed.1 == set).expect(&context);
                assert!(is_within(loss, best.0, alpha) && !seen.contains(&set), "{ranking:?}: {context}");
                assert!(at_most(last, loss) && plan == &self.problem.evaluate(&plan.items).unwrap(), "{context}");
                seen.push(set);
                last = loss;
            }
        }
    }

    fn check_figures(&self, outcome: &Outcome, least: Option<f64>, context: &str) {
        let (set, context) = (set_of(&outcome.items) | self.existing, format!("{outcome:?} by {context}"));
        assert!(set_of(&outcome.items) & self.existing == 0 && self.is_allowed(set), "{context}");
        let (found, bound) = match self.ask {
            Ask::Most => (Some(-outcome.value), -outcome.upper_bound.unwrap()),
            Ask::Cover => (outcome.cost, outcome.cost_lower_bound.unwrap()),
            Ask::Center => (
                outcome.max_distance.map(|worst| self.case.comparable(worst)),
                self.case.comparable(outcome.distance_lower_bound.unwrap()),
            ),
        };
        assert!(least.is_none_or(|least| at_most(bound, least)), "the least is {least:?}: {context}");
        let is_right = |found: f64| self.loss(set, BARELY).is_some_and(|loss| close(loss, found));
        assert!(found.map_or(self.loss(set, SURELY).is_none(), is_right), "{context}");
        if self.ask != Ask::Center {
            assert!(close(outcome.value, self.case.values[set]), "{context}");
            let before = outcome.value_before.map(|before| close(before, self.case.values[self.existing]));
            assert_eq!(before, (self.existing != 0).then_some(true), "{context}");
        }
    }
}

/// A set that misses a cover by the first share must count as reaching it, and one that misses by the second may.
const SURELY: f64 = 1e-14;
const BARELY: f64 = 1e-10;

/// To reach all, a target of any weight counts, however light beside the others.
fn goal(case: &Case, instance: &Instance, cover: Cover) -> (Vec<f64>, f64) {
    let (mut instance, mut values) = (instance.clone(), case.values.clone());
    let is_coverage = instance.objective.type_name() == "coverage" && instance.planning.capacities.is_none();
    if is_coverage && [Cover::All, Cover::Share(1.0)].contains(&cover) {
        let mut file = serde_json::to_value(&instance.objective).unwrap();
        for weight in file["weights"].as_array_mut().into_iter().flatten() {
            *weight = f64::from(weight.as_f64() > Some(0.0)).into();
        }
        // Points leave out weights that are all 1.
        file.as_object_mut().unwrap().retain(|_, field| !field.is_null());
        instance.objective = serde_json::from_value(file).unwrap();
        values = (0..values.len()).map(|set| truth::served(&instance.objective, &instance.planning, set)).collect();
    }
    let amount = match cover {
        Cover::Share(share) => share * truth::demand(&instance.objective).unwrap(),
        _ => values[(values.len() - 1) & !case.excluded],
    };
    (values, amount)
}

/// Every question on the case, with the settings that the seed picks. Returns how many searches that took.
pub fn check_all(case: &Case, seed: u64) -> u64 {
    let (mut dice, mut runs) = (Dice(seed), 0);
    for asked in [Ask::Most, Ask::Cover, Ask::Center].into_iter().filter_map(|ask| Asked::new(case, ask, seed)) {
        let can_list = asked.problem.shape() != submax::Shape::NonMonotone;
        for (alpha, alternatives) in [(1.0, 0), (dice.pick(&[0.9, 0.5, 0.0]), 0), (dice.pick(&[1.0, 1.0, 0.7]), 6)] {
            let mut settings = Settings::new("auto", alpha);
            settings.alternatives = if can_list { alternatives } else { 0 };
            settings.start = case.items().filter(|_| seed % 2 == 1 && dice.one_in(2)).collect();
            let switches = submax::solvers()[0].switches.iter();
            settings.switches.extend(switches.map(|switch| (switch.id.into(), !dice.one_in(3))));
            asked.check(settings);
            runs += 1;
        }
        let solver = &submax::solvers()[1 + dice.below(submax::solvers().len() - 1)];
        let refusal = solver.refusal(&asked.problem);
        assert!(asked.ask == Ask::Most || refusal.is_some(), "{} takes {:?}", solver.id, asked.ask);
        if refusal.is_none() {
            asked.check(Settings::new(solver.id, 1.0));
            runs += 1;
        }
    }
    runs
}
