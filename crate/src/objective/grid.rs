//! Finds a number that divides every set's value, so that bounds can be rounded down to its multiples.

const FINEST: f64 = 1e6;
/// Past this many steps of the grid a double cannot show whether a number is on it.
const MOST_STEPS: f64 = 1e12;
/// Up to here doubles hold every whole number.
const LAST_WHOLE: f64 = (1u64 << 53) as f64;

/// The largest step of which all these numbers are multiples, if there is a plain one.
pub(super) fn common_step(rows: impl Iterator<Item = impl AsRef<[f64]>> + Clone) -> Option<f64> {
    decimal_grid(rows.clone(), 1.0).or_else(|| {
        // Shares such as thirds have no decimal step, but do once they are divided by the smallest.
        let smaller = |least: f64, &number: &f64| if number > 0.0 && number < least { number } else { least };
        let smallest = rows.clone().fold(f64::INFINITY, |least, row| row.as_ref().iter().fold(least, smaller));
        decimal_grid(rows, smallest).filter(|grid| grid.is_normal())
    })
}

/// The largest grid whose step is a decimal number of `unit`s.
fn decimal_grid(mut rows: impl Iterator<Item = impl AsRef<[f64]>>, unit: f64) -> Option<f64> {
    let (scale, divisor) = rows.try_fold((1.0, 0), |grid, row| refine(grid, row.as_ref(), unit))?;
    (divisor > 0).then(|| divisor as f64 / scale * unit)
}

/// Makes the grid of `divisor / scale` units fine enough for these numbers too.
#[inline(never)]
fn refine((mut scale, mut divisor): (f64, u64), numbers: &[f64], unit: f64) -> Option<(f64, u64)> {
    for &number in numbers {
        let steps = loop {
            let scaled = number / unit * scale;
            if scale > FINEST || scaled > MOST_STEPS {
                let is_whole = unit == 1.0 && scale == 1.0 && number <= LAST_WHOLE && number.fract() == 0.0;
                break is_whole.then_some(number as u64)?;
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

#[cfg(test)]
mod tests {
    #[test]
    fn shares_and_huge_whole_numbers_have_a_grid_as_decimals_do() {
        let grid = |numbers: &[f64]| super::common_step([numbers].into_iter());
        assert_eq!(grid(&[0.25, 0.0, 1.5]), Some(0.25));
        assert_eq!(grid(&[2.0 / 3.0, 0.0, 1.0 / 3.0, 5.0 / 3.0]), Some(1.0 / 3.0));
        assert_eq!(grid(&[2.0 / 7.0, 3.0 / 7.0]), Some(1.0 / 7.0));
        assert_eq!(grid(&[1e15, 1e15 + 1.0]), Some(1.0));
        assert_eq!(grid(&[1e13, 1e13 + 0.5]), None);
        assert_eq!(grid(&[1.0 / 3.0, 2f64.sqrt()]), None);
        assert_eq!(grid(&[0.0]), None);
    }
}
