//! Counts and indices in JSON. numpy writes them as `3.0` and R as `1e+05`, so only the value has to be whole.

use std::fmt;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

/// From here on, doubles skip whole numbers.
const INEXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A target or a node.
#[derive(Clone, Copy)]
pub(super) struct Index(pub u32);

/// Read as 64 bits, so that a 32-bit build says the same of a huge one as a native build.
#[derive(Clone, Copy)]
pub(super) struct Count(pub u64);

impl Index {
    pub fn lists(lists: Vec<Vec<Self>>) -> Vec<Vec<u32>> {
        lists.into_iter().map(|list| list.into_iter().map(|index| index.0).collect()).collect()
    }
}

impl Count {
    pub fn size(self) -> usize {
        usize::try_from(self.0).unwrap_or(usize::MAX)
    }

    pub fn sizes(list: Vec<Self>) -> Vec<usize> {
        list.into_iter().map(Self::size).collect()
    }
}

impl<'de> Deserialize<'de> for Index {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let whole = Whole { most: u32::MAX.into(), expected: "an index from 0" };
        deserializer.deserialize_u64(whole).map(|index| Self(index as u32))
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_u64(Whole { most: u64::MAX, expected: "a whole number from 0" }).map(Self)
    }
}

struct Whole {
    most: u64,
    expected: &'static str,
}

impl Visitor<'_> for Whole {
    type Value = u64;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.expected)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<u64, E> {
        if number <= self.most { Ok(number) } else { Err(E::custom(format!("index {number} is out of range"))) }
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<u64, E> {
        let unsigned = u64::try_from(number).map_err(|_| E::invalid_value(Unexpected::Signed(number), &self))?;
        self.visit_u64(unsigned)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<u64, E> {
        if number < 0.0 || number.fract() != 0.0 {
            Err(E::invalid_value(Unexpected::Float(number), &self))
        } else if number >= INEXACT {
            Err(E::custom(format!("{number:?} is too large to be read as an exact whole number")))
        } else {
            self.visit_u64(number as u64)
        }
    }
}
