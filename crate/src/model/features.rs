//! Rows of numbers, such as embeddings, and what makes a set of them stand well for all.

use std::sync::Arc;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::{Error, Metric, limits};

/// Below this, the square of a number is too close to underflowing.
const LEAST_SCALE: f64 = 1e-100;

/// Each row is an item, and its numbers are its coordinates. It needs no table of pairs.
///
/// ```
/// use submax::{Criterion, Features, Instance, Objective, Problem, Vectors};
///
/// let rows = Vectors::new(2, vec![1.0, 0.0, 2.0, 0.0, 0.0, 1.0])?;
/// let features = Features::new(rows, Criterion::Facility);
/// let problem = Problem::new(Instance::new(Objective::Features(features), Vec::new()))?;
/// assert_eq!(problem.describe(&[0])?.value, 2.0);
/// # Ok::<(), submax::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Features {
    /// One row an item.
    pub rows: Vectors,
    /// What a set of them is worth.
    pub criterion: Criterion,
}

/// The value of a set S of rows. s(i, j) is the cosine of two rows, or 0 if that is negative.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Criterion {
    /// Σ over rows of D less the distance to the nearest in S, where no distance is over D. The best set has the least
    /// total distance.
    Medoids {
        /// How distances are measured.
        metric: Metric,
    },
    /// Σ over rows j of the largest s(i, j), i in S.
    Facility,
    /// Σ over columns of a concave function of the column's sum over S.
    FeatureBased {
        /// That function.
        concave: Concave,
    },
    /// Σ over rows j of min(Σ_{i in S} s(i, j), c · Σ_{all i} s(i, j)).
    Saturated {
        /// The share c, from 0.000001 to 1.
        saturation: f64,
    },
    /// ln det(I + K_S), where K holds the cosines.
    LogDet,
}

/// How more of one feature is worth less and less.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Concave {
    /// √x.
    #[default]
    Sqrt,
    /// ln(1 + x).
    Log,
}

/// Rows of one length. Clones share them.
#[derive(Debug, Clone, PartialEq)]
pub struct Vectors {
    width: usize,
    numbers: Arc<Numbers>,
}

/// Row after row, in single precision if that loses nothing.
#[derive(Debug, PartialEq)]
pub(crate) enum Numbers {
    Single(Vec<f32>),
    Double(Vec<f64>),
}

/// Why rows cannot be used. A reader names the place in its file's own terms.
pub(crate) struct Flaw {
    pub row: usize,
    pub column: Option<usize>,
    pub cause: String,
}

impl Vectors {
    /// From the numbers of one row after another.
    pub fn new(width: usize, numbers: Vec<f64>) -> Result<Self, Error> {
        if numbers.iter().all(|&number| f64::from(number as f32) == number) {
            return Self::from_f32(width, numbers.iter().map(|&number| number as f32).collect());
        }
        Self::checked(width, numbers.len(), Numbers::Double(numbers))
    }

    /// As [`new`](Self::new), from single precision.
    pub fn from_f32(width: usize, numbers: Vec<f32>) -> Result<Self, Error> {
        Self::checked(width, numbers.len(), Numbers::Single(numbers))
    }

    /// From a list for each row.
    pub fn from_rows(rows: &[Vec<f64>]) -> Result<Self, Error> {
        let width = rows.first().map_or(1, Vec::len);
        if let Some(row) = rows.iter().position(|row| row.len() != width) {
            let cause = format!("has {} numbers, but the first row has {width}", rows[row].len());
            return Err(Error::input(format!("objective.rows[{row}]"), cause));
        }
        Self::new(width, rows.concat())
    }

    fn checked(width: usize, count: usize, numbers: Numbers) -> Result<Self, Error> {
        if width == 0 {
            return Err(Error::input("objective.rows", "a row needs at least one number"));
        }
        if !count.is_multiple_of(width) {
            return Err(Error::input("objective.rows", format!("{count} numbers do not make rows of {width}")));
        }
        limits::check_features("objective.rows", (count / width) as u64, width as u64)?;
        Ok(Self { width, numbers: Arc::new(numbers) })
    }

    /// How many rows there are.
    pub fn len(&self) -> usize {
        match self.numbers() {
            Numbers::Single(numbers) => numbers.len() / self.width,
            Numbers::Double(numbers) => numbers.len() / self.width,
        }
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many numbers a row has.
    pub fn width(&self) -> usize {
        self.width
    }

    /// One row's numbers. Panics if there is no such row.
    pub fn row(&self, row: usize) -> Vec<f64> {
        let mut numbers = vec![0.0; self.width];
        self.copy_row(row, &mut numbers);
        numbers
    }

    pub(crate) fn copy_row(&self, row: usize, out: &mut [f64]) {
        let span = row * self.width..(row + 1) * self.width;
        match self.numbers() {
            Numbers::Single(numbers) => out.iter_mut().zip(&numbers[span]).for_each(|(to, &from)| *to = from.into()),
            Numbers::Double(numbers) => out.copy_from_slice(&numbers[span]),
        }
    }

    pub(crate) fn numbers(&self) -> &Numbers {
        &self.numbers
    }
}

impl Criterion {
    /// The saturation where none is given.
    pub(crate) const SATURATION: f64 = 0.1;

    /// With a smaller share, the rounding of a cosine near 0 would be over a billionth of a value.
    pub(crate) fn check_saturation(share: f64) -> Result<f64, String> {
        let is_in_range = (1e-6..=1.0).contains(&share);
        is_in_range.then_some(share).ok_or_else(|| format!("must be from 0.000001 to 1, not {share:?}"))
    }

    pub(crate) fn type_name(self) -> &'static str {
        match self {
            Self::Medoids { .. } => "p-median",
            Self::Facility => "facility",
            Self::FeatureBased { .. } => "feature-based",
            Self::Saturated { .. } => "saturated",
            Self::LogDet => "log-det",
        }
    }

    pub(crate) fn uses_cosines(self) -> bool {
        match self {
            Self::Medoids { metric } => metric == Metric::Cosine,
            Self::FeatureBased { .. } => false,
            Self::Facility | Self::Saturated { .. } | Self::LogDet => true,
        }
    }
}

impl Features {
    /// [`Problem::new`](crate::Problem::new) checks that the rows suit the criterion.
    pub fn new(rows: Vectors, criterion: Criterion) -> Self {
        Self { rows, criterion }
    }

    pub(super) fn target_count(&self) -> usize {
        if matches!(self.criterion, Criterion::FeatureBased { .. }) { self.rows.width } else { self.rows.len() }
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        match self.criterion {
            Criterion::Medoids { metric: Metric::GreatCircle } => {
                let cause = "rows of features take euclidean, squared-euclidean, cosine or manhattan";
                return Err(Error::input("objective.metric", cause));
            }
            Criterion::Saturated { saturation } => {
                Criterion::check_saturation(saturation).map_err(|cause| Error::input("objective.saturation", cause))?;
            }
            _ => {}
        }
        let Some(Flaw { row, column, cause }) = self.flaw() else { return Ok(()) };
        let column = column.map_or(String::new(), |column| format!("[{column}]"));
        Err(Error::input(format!("objective.rows[{row}]{column}"), cause))
    }

    /// The first number or row that the criterion cannot take.
    pub(crate) fn flaw(&self) -> Option<Flaw> {
        let least = if matches!(self.criterion, Criterion::FeatureBased { .. }) { 0.0 } else { -limits::MAGNITUDE };
        let is_fit = |number: f64| (number >= least) & (number <= limits::MAGNITUDE);
        let (mut numbers, mut has_scale, mut tiny_row) = (vec![0.0; self.rows.width], false, None);
        let too_small = |row| Flaw { row, column: None, cause: "its numbers are too small to compute with".into() };
        for row in 0..self.rows.len() {
            self.rows.copy_row(row, &mut numbers);
            // A fold, as an early exit would keep it from being vectorised.
            if !numbers.iter().fold(true, |all, &number| all & is_fit(number)) {
                let column = numbers.iter().position(|&number| !is_fit(number))?;
                let cause = match numbers[column] {
                    number if !number.is_finite() => format!("{number} is not a finite number"),
                    number if number.abs() > limits::MAGNITUDE => format!("{number:?} is too large to compute with"),
                    number => format!("{number} is negative, and feature-based takes no negative features"),
                };
                return Some(Flaw { row, column: Some(column), cause });
            }
            if numbers.iter().any(|number| number.abs() >= LEAST_SCALE) {
                has_scale = true;
            } else if numbers.iter().any(|&number| number != 0.0) {
                tiny_row = tiny_row.or(Some(row));
            } else if self.criterion.uses_cosines() {
                let cause = "it is all zeros, so it has no cosine with any row; remove it, or measure by euclidean";
                return Some(Flaw { row, column: None, cause: cause.into() });
            }
        }
        tiny_row.filter(|_| !has_scale || self.criterion.uses_cosines()).map(too_small)
    }
}

impl Serialize for Features {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("type", self.criterion.type_name())?;
        match &self.criterion {
            Criterion::Medoids { metric } => map.serialize_entry("metric", metric)?,
            Criterion::FeatureBased { concave } => map.serialize_entry("concave", concave)?,
            Criterion::Saturated { saturation } => map.serialize_entry("saturation", saturation)?,
            Criterion::Facility | Criterion::LogDet => {}
        }
        map.serialize_entry("rows", &self.rows)?;
        map.end()
    }
}
