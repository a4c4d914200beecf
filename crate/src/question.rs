//! What a problem asks, worked out from its instance's [`Planning`](crate::Planning).

use std::sync::Arc;

use crate::model::{Cover, Error, Instance, Objective, limits};
use crate::objective::structure::Covers;
use crate::problem::Problem;
use crate::starter;

#[derive(Clone)]
pub(crate) enum Question {
    /// The most value.
    Most,
    /// The least cost of a set that reaches a goal.
    Cover(Goal),
    /// The smallest worst distance.
    Center,
}

/// What a set must reach.
#[derive(Clone)]
pub(crate) struct Goal {
    pub cover: Cover,
    /// The problem whose value counts, with the costs as its first knapsack.
    pub measure: Problem,
    /// A set reaches the goal if it is worth more than this.
    pub short: f64,
    /// Where the goal is to reach all that coverage can, how many items each target needs. `measure` then lists their pairs.
    pub needs: Option<Arc<[u32]>>,
    is_within_reach: bool,
}

impl Question {
    pub(crate) fn of(problem: &Problem) -> Result<Self, Error> {
        let Some(planning) = problem.instance().map(|instance| &instance.planning) else { return Ok(Self::Most) };
        starter::leave_out_if(planning.cover.is_some() || planning.center);
        match planning.cover {
            Some(cover) => Goal::new(problem, cover).map(Self::Cover),
            None if planning.center => Ok(Self::Center),
            None => Ok(Self::Most),
        }
    }
}

impl Goal {
    fn new(problem: &Problem, cover: Cover) -> Result<Self, Error> {
        let (mut measure, mut needs) = (problem.clone(), None);
        let available = problem.available();
        let demand = problem.demand().expect("only a problem with demand is valid with a cover");
        let mut amount = if let Cover::Share(share) = cover { share * demand } else { problem.value(&available) };
        // Where all that can be reached is asked for, the lightest target is as needed as the heaviest.
        if [Cover::All, Cover::Share(1.0)].contains(&cover)
            && let Some((instance, counts)) = unweighted(problem)?
        {
            needs = Some(counts.iter().map(|&count| count.min(instance.planning.times.unwrap_or(1) as u32)).collect());
            measure = Problem::new(instance)?;
            amount = measure.demand().filter(|_| cover != Cover::All).unwrap_or_else(|| measure.value(&available));
        }
        let grid = measure.structure().and_then(|structure| structure.value_grid());
        let on_grid = grid.map_or(amount, |step| (amount / step * (1.0 - 8.0 * f64::EPSILON)).ceil() * step);
        let terms = measure.instance().map_or(0, |instance| instance.objective.target_count()) + measure.item_count();
        // Twice the worst rounding of a sum of so many terms.
        let short = (on_grid * (1.0 - 2.0 * (terms + 1000) as f64 * f64::EPSILON)).next_down();
        let is_within_reach = measure.value(&available) > short;
        Ok(Self { cover, measure: measure.with_costs_first(), short, needs, is_within_reach })
    }

    /// Refuses a goal that not even all the items reach.
    pub(crate) fn check(&self, problem: &Problem) -> Result<(), Error> {
        if self.is_within_reach {
            return Ok(());
        }
        Err(self.out_of_reach(problem, "any plan", [problem.value(&problem.available()); 2]))
    }

    /// The most that `plans` reach is between the two values.
    pub(crate) fn out_of_reach(&self, problem: &Problem, plans: &str, [found, bound]: [f64; 2]) -> Error {
        let demand = problem.demand().unwrap_or(0.0);
        let plain = |amount: f64| format!("{amount:.11e}").parse().unwrap_or(amount);
        // Rounded down, so that the share can be asked for.
        let share = (1e4 * found / demand).floor() / 100.0;
        let most = if bound > found { format!("is at most {}, and one reaches", plain(bound)) } else { "is".into() };
        let (cover, found, demand) = (self.cover, plain(found), plain(demand));
        Error::input(
            "cover",
            format!("{cover} is out of reach: the most that {plans} reaches {most} {found} of {demand} ({share}%)"),
        )
    }

    /// The same goal, with more items required and excluded.
    pub(crate) fn narrowed(&self, required: &[usize], excluded: &[usize]) -> Self {
        Self { measure: self.measure.narrowed(required, excluded), ..self.clone() }
    }

    /// Whether these items, the existing ones among them, reach it.
    pub(crate) fn is_reached(&self, items: &[usize]) -> bool {
        self.measure.value(items) > self.short
    }

    /// In whole units of the costs.
    pub(crate) fn units(&self, items: &[usize]) -> u128 {
        let costs = &self.measure.rules().knapsacks[0].units;
        items.iter().fold(0, |sum: u128, &item| sum.saturating_add(costs[item]))
    }

    /// So many units, as the user would write them.
    pub(crate) fn cost(&self, units: u128) -> f64 {
        self.measure.rules().knapsacks[0].amount(units).to_f64()
    }
}

/// Coverage with weight 1 for each target that has any, and how many items reach each. Capacities need weights.
fn unweighted(problem: &Problem) -> Result<Option<(Instance, Vec<u32>)>, Error> {
    let is_plain = |instance: &&Instance| instance.objective.is_coverage() && instance.planning.capacities.is_none();
    let Some(whole) = problem.instance().filter(is_plain) else { return Ok(None) };
    let too_many = || Error::input("cover", format!("to reach all, at most {} pairs may be in reach", limits::PAIRS));
    let Covers { weights, mut lists } = problem.structure().and_then(|it| it.covers()).ok_or_else(too_many)?;
    let weights: Vec<_> = weights.iter().map(|&weight| f64::from(weight > 0.0)).collect();
    lists.iter_mut().for_each(|list| list.retain(|&target| weights[target as usize] > 0.0));
    let mut counts = vec![0; weights.len()];
    problem.available().iter().flat_map(|&item| &lists[item]).for_each(|&target| counts[target as usize] += 1);
    let mut instance = Instance::new(Objective::Coverage { weights, covers: lists }, whole.constraints.clone());
    (instance.required, instance.excluded) = (whole.required.clone(), whole.excluded.clone());
    instance.planning = whole.planning.clone();
    Ok(Some((instance, counts)))
}
