//! Finds a number that divides every set's value, so that bounds can be rounded down to its multiples.

use crate::model::Objective;
use crate::solver::run::Run;

const FINEST: f64 = 1e6;
/// Past this many steps of the grid a double cannot show whether a number is on it.
const MOST_STEPS: f64 = 1e12;

pub(in super::super) async fn grid(run: &mut Run, objective: &Objective) -> Option<f64> {
    let rows = match objective {
        Objective::Coverage { weights, .. } => std::slice::from_ref(weights),
        Objective::Facility { benefits } | Objective::SparseFacility { benefits, .. } => benefits,
        Objective::Cascade { samples, .. } => return Some(1.0 / *samples as f64),
        _ => return None,
    };
    if let Some(grid) = decimal_grid(run, rows, 1.0).await {
        return Some(grid);
    }
    // Shares such as thirds have no decimal step, but do once they are divided by the smallest.
    let mut smallest = f64::INFINITY;
    for row in rows {
        smallest =
            row.iter().fold(smallest, |least, &number| if number > 0.0 && number < least { number } else { least });
        run.spend(row.len() as u64).await;
    }
    decimal_grid(run, rows, smallest).await.filter(|grid| grid.is_normal())
}

/// The largest grid whose step is a decimal number of `unit`s.
async fn decimal_grid(run: &mut Run, rows: &[Vec<f64>], unit: f64) -> Option<f64> {
    let (mut scale, mut divisor) = (1.0, 0u64);
    for row in rows {
        (scale, divisor) = refine((scale, divisor), row, unit)?;
        run.spend(2 * row.len() as u64).await;
    }
    (divisor > 0).then(|| divisor as f64 / scale * unit)
}

/// Makes the grid of `divisor / scale` units fine enough for these numbers too.
#[inline(never)]
fn refine((mut scale, mut divisor): (f64, u64), numbers: &[f64], unit: f64) -> Option<(f64, u64)> {
    for &number in numbers {
        let steps = loop {
            let scaled = number / unit * scale;
            if scale > FINEST || scaled > MOST_STEPS {
                return None;
            }
            let steps = (scaled + 0.5) as i64;
            if (scaled - steps as f64).abs() <= 2.0 * f64::EPSILON * scaled {
                break steps as u64;
            }
            (scale, divisor) = (scale * 10.0, divisor * 10);
        };
        if divisor != 1 {
            divisor = greatest_common_divisor(steps, divisor);
        }
    }
    Some((scale, divisor))
}

fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
