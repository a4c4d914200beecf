//! Costs are compared as the decimals that were written.

use submax::{Decimal, solvers};

use crate::{file, solve};

/// Every exact solver must take `count` of these items, each worth 1.
#[track_caller]
fn assert_fit(costs: &[&str], budget: &str, count: usize) {
    let covers: Vec<_> = (0..costs.len()).map(|item| [item]).collect();
    let text = file(&format!(
        r#""objective": {{"type": "coverage", "weights": {:?}, "covers": {covers:?}}},
           "constraints": [{{"type": "knapsack", "costs": [{}], "budget": {budget}}}]"#,
        vec![1; costs.len()],
        costs.join(", ")
    ));
    for solver in solvers() {
        let chosen = solve(&text, solver.id).items.len();
        assert!(chosen == count || (chosen < count && !solver.exact), "{} took {chosen}", solver.id);
    }
}

#[test]
fn sums_that_doubles_round_up_fit() {
    assert_fit(&["0.1", "0.2"], "0.3", 2);
    assert_fit(&["1e-10", "2E-10", "0"], "0.0000000003", 3);
    assert_fit(&["0.7", "0.1", "0.1", "0.1"], "1", 4);
    assert_fit(&["1.1", "2.2"], "3.30", 2);
}

#[test]
fn sums_that_doubles_round_down_do_not() {
    assert_fit(&["0.1", "0.2"], "0.29999999999999999999", 1);
    assert_fit(&["0.1", "0.20000000000000000001"], "0.3", 1);
    assert_fit(&["1e12", "1e-9"], "1e12", 1);
    assert_fit(&["9007199254740993", "1", "9007199254740992"], "9007199254740993", 2);
    assert_fit(&["1e20", "1e20", "1e-9", "1e-9"], "2e20", 3);
}

#[test]
fn budgets_far_from_the_costs_work() {
    assert_fit(&["0.5", "1e-20"], "1e300", 2);
    assert_fit(&["1e300", "1e-300"], "1e-300", 1);
    assert_fit(&["0", "1e-300"], "0", 1);
}

#[test]
fn decimals_are_written_back_as_they_read() {
    for text in ["0", "0.1", "1200", "0.30000000000000000001", "1e300", "7e-200", "123456789012345678901234567890.5"] {
        assert_eq!(text.parse::<Decimal>().unwrap().to_string(), text);
    }
}
