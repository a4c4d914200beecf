//! The figures of a plan, in the terms of the problem's question. A result's figures are worked out here too.

use crate::constraint::Kind;
use crate::model::{Error, Evaluation};
use crate::objective::structure::Distances;
use crate::problem::Problem;
use crate::question::Question;

impl Problem {
    /// The figures of a plan of your own. Existing sites count whether or not it lists them.
    ///
    /// ```
    /// let problem = submax::Problem::from_json(
    ///     r#"{ "format": "submax", "version": 2, "constraints": [], "planning": { "existing": [2], "cover": 0.9 },
    ///          "objective": { "type": "coverage", "weights": [3, 1, 4], "covers": [[0], [1], [2]] } }"#,
    /// )?;
    /// let plan = problem.evaluate(&[0])?;
    /// assert_eq!((plan.value, plan.value_before, plan.share, plan.feasible), (7.0, Some(4.0), Some(0.875), false));
    /// # Ok::<(), submax::Error>(())
    /// ```
    pub fn evaluate(&self, items: &[usize]) -> Result<Evaluation, Error> {
        let mut set = self.with_existing(items)?;
        set.sort_unstable();
        Ok(self.figures_of(&Question::of(self)?, &set))
    }

    /// Of distinct items in rising order, the existing ones among them.
    pub(crate) fn figures_of(&self, question: &Question, set: &[usize]) -> Evaluation {
        let (items, instance) = (self.new_items(set), self.instance());
        let labels = instance.and_then(|instance| instance.items.as_ref());
        let mut plan = Evaluation {
            feasible: self.is_feasible(set),
            labels: labels.map(|labels| items.iter().map(|&item| labels[item].clone()).collect()),
            value: self.value(set),
            value_before: Some(self.existing()).filter(|sites| !sites.is_empty()).map(|sites| self.value(sites)),
            items,
            ..Evaluation::default()
        };
        match question {
            Question::Most => plan.total_distance = self.total_distance(set),
            Question::Cover(goal) => {
                let has_costs = self.rules().knapsacks.iter().any(|knapsack| knapsack.kind == Kind::Budget);
                plan.cost = Some(if has_costs { self.spent(&plan.items)[0] } else { plan.items.len() as f64 });
                plan.feasible &= goal.is_reached(set);
            }
            Question::Center => {
                plan.max_distance = self.max_distance(set);
                plan.feasible &= plan.max_distance.is_some();
                plan.value = plan.max_distance.map_or(0.0, |worst| self.longest_distance() - worst);
                plan.value_before = (plan.value_before)
                    .map(|_| self.max_distance(self.existing()).map_or(0.0, |worst| self.longest_distance() - worst));
            }
        }
        if plan.cost.is_some() || instance.is_some_and(|instance| instance.objective.is_coverage()) {
            plan.share = self.demand().filter(|&demand| demand > 0.0).map(|demand| (plan.value / demand).min(1.0));
        }
        plan
    }

    /// How far the worst-off target is from these items, if they reach every target.
    pub(crate) fn max_distance(&self, set: &[usize]) -> Option<f64> {
        let nearest = self.with_distances(|distances| distances.nearest(set));
        nearest.iter().try_fold(0.0, |worst: f64, nearest| Some(worst.max(nearest.as_ref()?.1)))
    }

    pub(crate) fn longest_distance(&self) -> f64 {
        self.with_distances(|distances| distances.longest())
    }

    /// Only for a problem in distances.
    pub(crate) fn with_distances<T>(&self, read: impl FnOnce(&dyn Distances) -> T) -> T {
        let structure = self.structure();
        read(
            structure
                .as_ref()
                .and_then(|structure| structure.distances())
                .expect("p-center is valid with distances only"),
        )
    }
}
