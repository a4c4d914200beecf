//! Linear bounds on the chance that an influence target is activated.
//!
//! With rates t = −ln(1 − p) that chance is 1 − e^(−Σt), which lies below its tangent at any point. An item whose rate
//! is past the point needs only p − intercept, which is less than the tangent gives it.

use std::sync::LazyLock;

const STEPS: usize = 512;
const LAST_POINT: f64 = 12.0;

#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub intercept: f64,
    pub slope: f64,
    pub point: f64,
}

/// Tangents whose intercepts are about the squares of 0, 1/STEPS, … 1, which spaces the first points evenly.
static TANGENTS: LazyLock<Vec<Tangent>> = LazyLock::new(|| {
    let at = |point: f64| {
        let slope = (-point).exp();
        Tangent { intercept: -(-point).exp_m1() - slope * point, slope, point }
    };
    let mut tangent = at(0.0);
    let mut table = vec![tangent];
    for step in 1..=STEPS {
        // One Newton step from the last point is close enough: any point gives a valid tangent.
        let (wanted, root) = (step as f64 / STEPS as f64, tangent.intercept.sqrt());
        let growth = if root > 0.0 { tangent.slope * tangent.point / (2.0 * root) } else { 0.5f64.sqrt() };
        tangent = at((tangent.point + (wanted - root) / growth).min(LAST_POINT));
        table.push(tangent);
    }
    table
});

pub(super) fn tangents() -> impl Fn(f64) -> Tangent {
    let table = &TANGENTS[..=STEPS];
    move |intercept| table[((intercept.sqrt() * STEPS as f64 + 0.5) as u32 as usize).min(STEPS)]
}
