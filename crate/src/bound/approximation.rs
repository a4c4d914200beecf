//! The γ of u_app: the share of the optimum that modified greedy is proven to reach.

/// Feldman, Nutov and Shoham's ratio. The paper's own γ is above it for two items, on a proof that is flawed.
const PROVEN: f64 = 0.427;

/// Under a knapsack, when greedy took `count` items.
pub(crate) fn knapsack_ratio(count: usize) -> f64 {
    if count <= 1 { 0.5 } else { (curvature_ratio(count, 0.5) / 2.0).min(PROVEN) }
}

/// With equal costs: (1 − (1 − κ/k)^k) / κ, as a geometric sum so that κ may be 0.
pub(crate) fn curvature_ratio(count: usize, curvature: f64) -> f64 {
    let count = count.max(1);
    let factor = 1.0 - curvature / count as f64;
    (0..count).fold(0.0, |sum, _| 1.0 + factor * sum) / count as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ratios_follow_the_formulas() {
        assert_eq!([knapsack_ratio(1), knapsack_ratio(2)], [0.5, 0.427]);
        assert!((knapsack_ratio(3) - (1.0 - (5.0f64 / 6.0).powi(3))).abs() < 1e-15);
        assert_eq!([curvature_ratio(7, 0.0), curvature_ratio(2, 1.0), curvature_ratio(1, 0.3)], [1.0, 0.75, 1.0]);
    }
}
