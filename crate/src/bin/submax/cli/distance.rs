//! A set's distance and its lower bound, in the user's units.

use submax::Summary;

const LEAST_DIGITS: i32 = 3;
const MOST_DIGITS: i32 = 9;

/// How a distance is told: a total as a mean where the demand's weight is known, and metres as kilometres if many.
pub struct Scale {
    is_worst: bool,
    weight: Option<f64>,
    units: Option<String>,
}

impl Scale {
    /// `None` unless the problem is posed in distances.
    pub fn of(summary: Summary) -> Option<Self> {
        let is_worst = summary.planning.is_some_and(|planning| planning.center);
        let (weight, units) = (summary.demand_weight.filter(|_| !is_worst), summary.distance_units);
        summary.distance_offset.map(|_| Self { is_worst, weight, units })
    }

    /// Such as "31.6 km on average; no plan is below 31.5", with the digits that it takes to tell the two apart.
    pub fn standing(&self, total: Option<f64>, least: Option<f64>) -> String {
        let mut divisor = self.weight.unwrap_or(1.0);
        let mut units = self.units.as_ref().map_or_else(String::new, |units| format!(" {}", super::printable(units)));
        if units == " m" && total.or(least).is_some_and(|total| total >= 1000.0 * divisor) {
            (divisor, units) = (1000.0 * divisor, " km".into());
        }
        let units =
            units + if self.is_worst { " at worst" } else { self.weight.map_or(" in total", |_| " on average") };
        let (found, least) = (total.map(|total| total / divisor), least.map(|least| least / divisor));
        let gap = found.zip(least).map_or(0.0, |(found, least)| found - least);
        let size = magnitude(found.or(least).unwrap_or(0.0));
        let digits = if gap > 0.0 { (size - magnitude(gap) + 1).clamp(LEAST_DIGITS, MOST_DIGITS) } else { 6 };
        let places = (digits - 1 - size).clamp(0, 300);
        let rounded = |figure: f64, round: fn(f64) -> f64| round(figure * 10f64.powi(places)) / 10f64.powi(places);
        match (found, least.map(|least| rounded(least, f64::floor))) {
            (Some(found), Some(least)) if gap > 0.0 => {
                format!("{}{units}; no plan is below {least}", rounded(found, f64::round))
            }
            (Some(found), Some(_)) => format!("{}{units}; no plan is below that", rounded(found, f64::round)),
            (Some(found), None) => format!("{}{units}, with no bound on the least", rounded(found, f64::round)),
            (None, Some(least)) => format!("no site is chosen; no plan is below {least}{units}"),
            (None, None) => "no site is chosen".into(),
        }
    }
}

/// The power of ten of a number's first digit.
fn magnitude(number: f64) -> i32 {
    if number == 0.0 { 0 } else { number.abs().log10().floor() as i32 }
}
