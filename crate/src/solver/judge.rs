//! Checks what a solver reports against the problem itself, and works out what that proves. The status follows from
//! the figures, never from the solver's word.

use super::run::Progress;
use crate::constraint::Room;
use crate::model::{Error, Status};
use crate::objective::Shape;
use crate::problem::Problem;

/// The relative slack that results are allowed.
const TOLERANCE: f64 = 1e-9;
/// A bound within this share of the value is reported as the value: solvers count less than that as a tie.
const TIE: f64 = 4e-12;
/// The rounding of a least-squares fit, or of a user's oracle, which may work in single precision.
const ROUGH_TOLERANCE: f64 = 1e-5;
/// Below this, a double that is whole is seldom so by chance, and sums of whole numbers are exact.
const EXACT_WHOLE: f64 = (1u64 << 50) as f64;

/// A set that has been evaluated afresh, and the bounds that go with it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Figures {
    pub value: f64,
    pub upper_bound: Option<f64>,
    pub total_distance: Option<f64>,
    pub distance_lower_bound: Option<f64>,
}

impl Figures {
    /// The figures of a set for which nothing is claimed.
    fn unproven(problem: &Problem, items: &[usize]) -> Self {
        let (value, total_distance) = (problem.value(items), problem.total_distance(items));
        Self { value, upper_bound: None, total_distance, distance_lower_bound: None }
    }

    /// Fails if the set is not feasible, is not worth what the solver says, or is worth more than its bound.
    pub fn checked(problem: &Problem, items: &[usize], reported: &Progress) -> Result<Self, Error> {
        check_feasible(problem, items)?;
        let mut figures = Self::unproven(problem, items);
        let (value, claimed) = (figures.value, reported.value);
        if !(is_within(problem, claimed, value) && is_within(problem, value, claimed)) {
            return Err(internal(format!("the search took its set to be worth {claimed}, but it is worth {value}")));
        }
        let Some(bound) = reported.upper_bound else { return Ok(figures) };
        if !is_within(problem, value, bound) {
            return Err(internal(format!("the upper bound {bound} is below the value {value} of a feasible set")));
        }
        figures.upper_bound = Some(if is_tie(value, bound - value, TIE) { value } else { bound });
        if let Some(offset) = problem.distance_offset() {
            // From the total and the gap, as the offset less the bound would cancel most digits.
            let total = figures.total_distance.unwrap_or(offset - value).max(0.0);
            let gap = distance_gap(offset, value.min(claimed), bound);
            figures.total_distance = figures.total_distance.and(Some(total));
            figures.distance_lower_bound =
                Some(if is_tie(total, gap, TOLERANCE / 2.0) { total } else { (total - gap).max(0.0) });
        }
        Ok(figures)
    }

    /// What an exact solver that has finished has proven of the value, and of the distance if it is `in_distance`.
    /// Ties and rounding may leave a bound a hair too loose for alpha to hold as printed; it is then moved that far.
    pub fn judge(&mut self, alpha: f64, in_distance: bool) -> Status {
        let (value, Some(bound)) = (self.value, self.upper_bound) else { return Status::Heuristic };
        let distances = self.total_distance.zip(self.distance_lower_bound).filter(|_| in_distance);
        let holds = |share: f64, slack: f64| {
            share * bound <= value * (1.0 + slack)
                && distances.is_none_or(|(total, least)| share * total <= least * (1.0 + slack))
        };
        // Just inside the slack, so that it holds however a reader rounds the comparison.
        if holds(1.0, 0.99 * TOLERANCE) {
            return Status::Optimal;
        }
        if !holds(alpha, TOLERANCE / 2.0) {
            return Status::Heuristic;
        }
        if alpha * bound > value {
            self.upper_bound = Some((value / alpha).next_down());
        }
        if let Some((total, least)) = distances {
            self.distance_lower_bound = Some(least.max(alpha * total));
        }
        Status::Guaranteed
    }
}

/// Makes a solver's running figures fit to show. A bound that its own set refutes is withdrawn.
pub(super) fn settle(problem: &Problem, progress: &mut Progress) {
    let value = progress.value;
    progress.upper_bound =
        progress.upper_bound.filter(|&bound| is_within(problem, value, bound)).map(|bound| bound.max(value));
    if let Some(offset) = problem.distance_offset().filter(|_| problem.asks_for_most()) {
        let total = (offset - value).max(0.0);
        progress.total_distance = (!progress.items.is_empty()).then_some(total);
        progress.distance_lower_bound =
            progress.upper_bound.map(|bound| (total - distance_gap(offset, value, bound)).max(0.0));
    }
    progress.items = problem.new_items(&progress.items);
}

pub(super) fn check_feasible(problem: &Problem, items: &[usize]) -> Result<(), Error> {
    let mut is_missing = vec![false; problem.item_count()];
    problem.required().iter().for_each(|&item| is_missing[item] = true);
    let (mut room, mut last) = (Room::new(problem.rules().clone()), None);
    for &item in items {
        let fault = if item >= problem.item_count() || last.replace(item) >= Some(item) {
            "is no item, or is there twice"
        } else if !std::mem::take(&mut is_missing[item]) && !problem.is_open(item) {
            "is excluded"
        } else if !room.try_take(item) {
            "is over a budget or a limit"
        } else {
            continue;
        };
        return Err(internal(format!("item {item} of the set that the search found {fault}")));
    }
    match is_missing.iter().position(|&is_missing| is_missing) {
        Some(item) => Err(internal(format!("the set that the search found lacks the required item {item}"))),
        None => Ok(()),
    }
}

fn internal(cause: String) -> Error {
    Error::Internal { cause }
}

/// Whether `low` is at most `high`, up to the rounding of the problem's oracle.
fn is_within(problem: &Problem, low: f64, high: f64) -> bool {
    let slack = match (problem.instance(), problem.shape()) {
        (None, _) => ROUGH_TOLERANCE * high.abs(),
        // R² is a share of 1, however little of it a set explains.
        (_, Shape::Weak { .. }) => ROUGH_TOLERANCE,
        _ => TOLERANCE * high.abs(),
    };
    low <= high + slack
}

fn is_whole(number: f64) -> bool {
    number.fract() == 0.0
}

/// Whether a gap is only the rounding of a figure. Where the figure is whole, a unit never is.
fn is_tie(figure: f64, gap: f64, share: f64) -> bool {
    gap <= share * figure && (gap < 1.0 || !is_whole(figure))
}

/// How much distance a set may be above the least. Values are as large as the offset, so they hide its last digits.
fn distance_gap(offset: f64, value: f64, bound: f64) -> f64 {
    let is_exact = offset < EXACT_WHOLE && is_whole(offset) && is_whole(value);
    (bound - value).max(0.0) + if is_exact { 0.0 } else { 2.0 * f64::EPSILON * offset }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Constraint, Instance, Objective};

    /// One target, and an item for each of these benefits.
    fn problem(benefits: &[f64], change: impl FnOnce(&mut Instance)) -> Problem {
        let objective = Objective::Facility { benefits: benefits.iter().map(|&benefit| vec![benefit]).collect() };
        let mut instance = Instance::new(objective, vec![Constraint::Cardinality { limit: 2 }]);
        change(&mut instance);
        Problem::new(instance).unwrap()
    }

    fn checked(problem: &Problem, items: &[usize], value: f64, bound: f64) -> Result<Figures, Error> {
        Figures::checked(problem, items, &Progress { value, upper_bound: Some(bound), ..Progress::default() })
    }

    #[test]
    fn a_set_that_breaks_any_rule_is_an_internal_error() {
        let problem = problem(&[1.0; 4], |instance| (instance.required, instance.excluded) = (vec![0], vec![3]));
        assert!(checked(&problem, &[0, 2], 1.0, 1.0).is_ok());
        for (items, cause) in [
            (&[0, 1, 2][..], "over a budget or a limit"),
            (&[0, 3], "is excluded"),
            (&[1], "lacks the required item 0"),
            (&[0, 0], "twice"),
            (&[0, 4], "is no item"),
        ] {
            let error = checked(&problem, items, 1.0, 1.0).unwrap_err();
            assert!(matches!(&error, Error::Internal { cause: found } if found.contains(cause)), "{error}");
        }
    }

    #[test]
    fn a_bound_is_raised_to_the_value_only_within_rounding() {
        let problem = problem(&[0.3], |_| {});
        assert_eq!(checked(&problem, &[0], 0.3, 0.3 - 1e-13).unwrap().upper_bound, Some(0.3));
        assert!(checked(&problem, &[0], 0.3, 0.3 - 1e-8).is_err());
        assert!(checked(&problem, &[0], 0.4, 0.4).is_err());
    }

    #[test]
    fn a_unit_above_a_huge_whole_value_is_kept() {
        let problem = problem(&[1e14, 1e14 + 1.0], |instance| instance.distance_offset = Some(2e14));
        let figures = checked(&problem, &[0], 1e14, 1e14 + 1.0).unwrap();
        assert_eq!((figures.upper_bound, figures.distance_lower_bound), (Some(1e14 + 1.0), Some(1e14 - 1.0)));
    }

    #[test]
    fn a_tie_in_value_is_no_proof_in_distance() {
        let (value, better) = (1e9 - 0.5, 1e9 - 0.499);
        let problem = problem(&[value, better], |instance| instance.distance_offset = Some(1e9));
        let mut figures = checked(&problem, &[0], value, better).unwrap();
        assert!(figures.distance_lower_bound.is_some_and(|least| 0.498 < least && least <= 1e9 - better));
        assert_eq!(figures.judge(1.0, false), Status::Optimal);
        assert_eq!(figures.judge(1.0, true), Status::Heuristic);
        assert_eq!(figures.judge(0.99, true), Status::Guaranteed);
    }

    #[test]
    fn a_gap_at_the_very_edge_of_the_slack_is_not_called_optimal() {
        let mut figures = checked(&problem(&[5.999_999_999], |_| {}), &[0], 5.999_999_999, 6.000_000_005).unwrap();
        assert_eq!(figures.judge(0.9, false), Status::Guaranteed);
    }

    #[test]
    fn an_offset_below_the_values_bounds_no_distance() {
        let problem = problem(&[5.0], |instance| instance.distance_offset = Some(3.0));
        let figures = checked(&problem, &[0], 5.0, 5.0).unwrap();
        assert_eq!((figures.total_distance, figures.distance_lower_bound), (Some(-2.0), None));
    }
}
