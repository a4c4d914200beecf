use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

use super::Error;

/// A cost or budget, kept as the decimal that was written, so that 0.1 + 0.2 fits in 0.3. It is never negative.
///
/// ```
/// use submax::Decimal;
/// assert_eq!("0.250".parse::<Decimal>()?, Decimal::try_from(0.25)?);
/// assert!("-1".parse::<Decimal>().is_err());
/// # Ok::<(), submax::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Without trailing zeros, so that equal numbers have equal fields.
    digits: u128,
    exponent: i32,
}

const MOST_DIGITS: usize = 36;
const MAGNITUDES: std::ops::RangeInclusive<i64> = -300..=300;

impl Decimal {
    /// The nearest double.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().expect("digits and an exponent are a number")
    }

    /// `digits` × 10^`exponent`.
    pub(crate) fn new(mut digits: u128, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits.is_multiple_of(10) {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// The power of ten of the last digit. Zero has none.
    pub(crate) fn last_place(self) -> Option<i32> {
        (self.digits != 0).then_some(self.exponent)
    }

    /// How many whole 10^`place` fit in this number, or `None` past the range of `u128`.
    pub(crate) fn whole_units(self, place: i32) -> Option<u128> {
        let power = 10u128.checked_pow(self.exponent.abs_diff(place));
        if self.digits == 0 || self.exponent < place {
            Some(power.map_or(0, |power| self.digits / power))
        } else {
            self.digits.checked_mul(power?)
        }
    }

    fn parse(text: &str) -> Result<Self, String> {
        let shown: String = text.chars().take(48).collect();
        let not_a_number = || format!("expected a number, found {shown}");
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let written = [whole, fraction].concat();
        if written.is_empty() || !written.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_a_number());
        }
        let exponent: i32 = exponent.parse().map_err(|_| not_a_number())?;
        let without_tail = written.trim_end_matches('0');
        let significant = without_tail.trim_start_matches('0');
        if significant.is_empty() {
            return Ok(Self::default());
        }
        if text.starts_with('-') {
            return Err(format!("{shown} is negative"));
        }
        if significant.len() > MOST_DIGITS {
            return Err(format!("{shown} has more than {MOST_DIGITS} significant digits"));
        }
        let exponent = i64::from(exponent) + whole.len() as i64 - without_tail.len() as i64;
        if !MAGNITUDES.contains(&(exponent + significant.len() as i64 - 1)) {
            return Err(format!("{shown} is out of range: it must be finite, and 0 or from 1e-300 to 1e300"));
        }
        Ok(Self { digits: significant.parse().map_err(|_| not_a_number())?, exponent: exponent as i32 })
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        // Only the one with the larger exponent is scaled up, and if that overflows it is the larger number.
        let place = self.exponent.min(other.exponent);
        let scaled = |number: &Self| number.whole_units(place).unwrap_or(u128::MAX);
        scaled(self).cmp(&scaled(other))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.trim()).map_err(|cause| Error::input("cost or budget", cause))
    }
}

/// Takes the shortest decimal that reads back as this double, which is how programs print it.
impl TryFrom<f64> for Decimal {
    type Error = Error;

    fn try_from(number: f64) -> Result<Self, Error> {
        format!("{number:?}").parse()
    }
}

impl From<u64> for Decimal {
    fn from(number: u64) -> Self {
        Self::new(number.into(), 0)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.exponent.unsigned_abs() as usize;
        let text = match self.exponent {
            0..=15 => format!("{}{}", self.digits, "0".repeat(places)),
            -40..0 => {
                let padded = format!("{:0>width$}", self.digits, width = places + 1);
                let (whole, fraction) = padded.split_at(padded.len() - places);
                format!("{whole}.{fraction}")
            }
            _ => format!("{}e{}", self.digits, self.exponent),
        };
        out.pad(&text)
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(Box::<RawValue>::deserialize(deserializer)?.get()).map_err(de::Error::custom)
    }
}
