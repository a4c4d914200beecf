//! Linear bounds on the chance that an influence target is activated.
//!
//! With rates t = −ln(1 − p) that chance is 1 − e^(−Σt), which lies below its tangent at any point. An item whose rate
//! is past the point needs only p − intercept, which is less than the tangent gives it.

use std::iter::repeat;
use std::sync::LazyLock;

use wide::f64x2;

use crate::table::{Chance, State, Table};

const STEPS: usize = 511;
const LAST_POINT: f64 = 12.0;

#[derive(Clone, Copy)]
struct Tangent {
    /// The slope, and how far the line has risen at the point.
    rise: f64x2,
    /// 1, and the intercept.
    base: f64x2,
    inverse_point: f64,
}

/// Tangents whose intercepts are about the squares of 0, 1/STEPS, … 1, which spaces the first points evenly.
static TANGENTS: LazyLock<Vec<Tangent>> = LazyLock::new(|| {
    let mut point: f64 = 0.0;
    let next = |step: usize| {
        let slope = (-point).exp();
        let intercept = -(-point).exp_m1() - slope * point;
        let (rise, base) = (f64x2::from_array([slope, slope * point]), f64x2::from_array([1.0, intercept]));
        let tangent = Tangent { rise, base, inverse_point: 1.0 / (point + 1e-30) };
        // One Newton step from the last point is close enough: any point gives a valid tangent.
        let (wanted, root) = ((step + 1) as f64 / STEPS as f64, intercept.sqrt());
        let growth = if root > 0.0 { slope * point / (2.0 * root) } else { 0.5f64.sqrt() };
        point = (point + (wanted - root) / growth).min(LAST_POINT);
        tangent
    };
    (0..=STEPS).map(next).collect()
});

/// The tangent that each target's slack stands for.
#[derive(Clone, Default)]
pub(crate) struct Tangents {
    steps: Vec<u32>,
    /// A tangent's `rise` and `base`, times the target's open amount.
    lines: Vec<[f64x2; 2]>,
    inverse_points: Vec<f64>,
}

impl Tangents {
    /// Chooses the tangents, and returns the amount that their intercepts hand out.
    #[inline(never)]
    pub(crate) fn choose(&mut self, state: &State, slack: &[f64]) -> f64 {
        const TO_WHOLE: f32 = (1 << 23) as f32;
        let table = &TANGENTS[..=STEPS];
        self.steps.clear();
        self.steps.extend(state.open.iter().zip(slack).map(|(open, slack)| {
            let intercept = ((open - slack) / (open + f64::MIN_POSITIVE)) as f32;
            (intercept.abs().sqrt() * STEPS as f32 + TO_WHOLE).to_bits()
        }));
        self.lines.resize(slack.len(), [f64x2::ZERO; 2]);
        self.inverse_points.resize(slack.len(), 0.0);
        let mut sum = f64x2::ZERO;
        let outputs = self.lines.iter_mut().zip(&mut self.inverse_points);
        for ((line, inverse_point), (&step, &open)) in outputs.zip(self.steps.iter().zip(&state.open)) {
            let tangent = &table[step as usize % (STEPS + 1)];
            (*line, *inverse_point) = ([tangent.rise * open, tangent.base * open], tangent.inverse_point);
            sum += line[1];
        }
        sum.to_array()[1]
    }

    /// How fast the target's demand falls as its intercept rises, for each unit of demand.
    pub(crate) fn stiffness(&self, target: usize) -> f64 {
        // It has no limit at the first tangent, where a step would then never leave it.
        self.inverse_points[target].min(8.0).powi(2) + 1.0
    }

    /// What the item gains on the tangents.
    #[inline]
    pub(crate) fn worth(&self, table: &Table, item: usize) -> f64 {
        let (rows, targets) = (&table.rows, table.rows.indices(item));
        if let Some(&Chance { chance, rate }) = table.only_chances.get(item) {
            return self.sum(targets, repeat([chance; 2]), repeat([rate; 2]));
        }
        self.sum(targets, in_twos(rows.numbers(item)), in_twos(rows.rates(item)))
    }

    #[inline(always)]
    fn sum(
        &self,
        targets: &[u32],
        chances: impl Iterator<Item = [f64; 2]>,
        rates: impl Iterator<Item = [f64; 2]>,
    ) -> f64 {
        let term = |targets: [u32; 2], (chances, rates): ([f64; 2], [f64; 2])| {
            let [[rise, base], [next_rise, next_base]] = targets.map(|target| self.lines[target as usize]);
            let on_tangent = rise.interleave_low(next_rise) * f64x2::from_array(rates);
            let on_curve =
                base.interleave_low(next_base) * f64x2::from_array(chances) - base.interleave_high(next_base);
            on_tangent.fast_min(on_curve.fast_max(rise.interleave_high(next_rise)))
        };
        let ((twos, rest), mut numbers) = (targets.as_chunks::<2>(), chances.zip(rates));
        let sum = twos.iter().zip(&mut numbers).fold(f64x2::ZERO, |sum, (&two, numbers)| sum + term(two, numbers));
        let last =
            rest.first().zip(numbers.next()).map_or(0.0, |(&target, numbers)| term([target; 2], numbers).to_array()[0]);
        sum.reduce_add() + last
    }

    /// Adds what this share of the item asks of each target's slack.
    #[inline]
    pub(crate) fn add_demand(&self, table: &Table, item: usize, share: f64, demand: &mut [f64]) {
        let targets = table.rows.indices(item).iter();
        let mut ask = |target: u32, rate: f64| {
            let part = rate * self.inverse_points[target as usize];
            demand[target as usize] += share * if part < 1.0 { part } else { 1.0 };
        };
        match table.only_chances.get(item) {
            Some(only) => targets.for_each(|&target| ask(target, only.rate)),
            None => targets.zip(table.rows.rates(item)).for_each(|(&target, &rate)| ask(target, rate)),
        }
    }
}

/// An odd one out comes twice.
#[inline(always)]
fn in_twos(numbers: &[f64]) -> impl Iterator<Item = [f64; 2]> {
    numbers.chunks(2).map(|two| [two[0], two[two.len() - 1]])
}
