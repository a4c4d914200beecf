use crate::model::Decimal;

/// Leaves headroom to add any cost to any load.
const MOST_UNITS: u128 = u128::MAX / 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Budget,
    Cardinality,
    /// Stands in where the problem has no knapsack: costs and capacity are 0.
    Free,
}

/// A knapsack in whole units of the costs' last decimal place, so that what fits is decided exactly.
#[derive(Debug, Clone)]
pub(crate) struct Knapsack {
    pub kind: Kind,
    pub units: Vec<u128>,
    /// `units` as doubles, for bounds. A fractional knapsack moves by no more than their rounding.
    pub costs: Vec<f64>,
    pub capacity: u128,
    /// The power of ten of one unit.
    place: i32,
}

impl Knapsack {
    pub(super) fn exact(costs: &[Decimal], budget: Decimal) -> Result<Self, String> {
        let affordable = || costs.iter().filter(|&&cost| cost <= budget);
        let place = affordable().filter_map(|cost| cost.last_place()).min().or(budget.last_place()).unwrap_or(0);
        let too_wide = || "the costs and the budget span more than 37 digits, too many to add exactly".to_string();
        let in_units = |amount: Decimal| amount.whole_units(place).filter(|&units| units <= MOST_UNITS);
        // A budget too large to count in these units is as good as the sum of all costs.
        let total =
            || affordable().try_fold(0, |sum, &cost| Some(sum + in_units(cost)?).filter(|&sum| sum <= MOST_UNITS));
        let capacity = in_units(budget).or_else(total).ok_or_else(too_wide)?;
        let units = costs.iter().map(|&cost| if cost <= budget { in_units(cost) } else { Some(capacity + 1) });
        Ok(Self::new(Kind::Budget, units.collect::<Option<_>>().ok_or_else(too_wide)?, capacity, place))
    }

    pub(super) fn counting(items: usize, limit: usize) -> Self {
        Self::new(Kind::Cardinality, vec![1; items], limit.min(items) as u128, 0)
    }

    pub(super) fn free(items: usize) -> Self {
        Self::new(Kind::Free, vec![0; items], 0, 0)
    }

    /// The same, in which these items are free.
    pub(super) fn without(mut self, free: &[usize]) -> Self {
        free.iter().for_each(|&item| (self.units[item], self.costs[item]) = (0, 0.0));
        self
    }

    fn new(kind: Kind, units: Vec<u128>, capacity: u128, place: i32) -> Self {
        Self { kind, costs: units.iter().map(|&units| units as f64).collect(), units, capacity, place }
    }

    /// An amount of units as the user would write it.
    pub(crate) fn amount(&self, units: u128) -> Decimal {
        Decimal::new(units, self.place)
    }
}
