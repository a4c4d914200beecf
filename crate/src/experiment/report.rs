//! What an experiment found, in a form that a terminal and a page can both show.

use serde::Serialize;

/// An experiment's tables and figures, from the runs recorded so far.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(rename = "ExperimentReport"))]
#[non_exhaustive]
pub struct Report {
    /// The experiment's name.
    pub name: String,
    /// Where the published figures come from.
    pub source: String,
    /// The instances and the limit, in words.
    pub setup: String,
    /// How many runs the plan has.
    pub planned: usize,
    /// How many of them are recorded.
    pub recorded: usize,
    /// How many of those ended at a limit.
    pub unfinished: usize,
    /// The findings.
    pub sections: Vec<ReportSection>,
    /// What a reader must know to compare our figures with the paper's.
    pub notes: Vec<String>,
}

/// The findings on one family, or on one question.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ReportSection {
    /// Its heading.
    pub title: String,
    /// Its charts.
    pub figures: Vec<Figure>,
    /// Its tables.
    pub tables: Vec<Table>,
}

/// A table of our figures and the published ones.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Table {
    /// What it shows.
    pub title: String,
    /// The heading of the rows' labels.
    pub corner: String,
    /// One heading a cell of a row.
    pub columns: Vec<String>,
    /// Its rows.
    pub rows: Vec<Row>,
}

/// One row of a [`Table`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Row {
    /// What it is about.
    pub label: String,
    /// One cell a column.
    pub cells: Vec<Cell>,
    /// A share from 0 to 1, for a bar beside it.
    pub bar: Option<f64>,
}

/// Our figure, and the paper's.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Cell {
    /// Ours, once a run gives it.
    pub value: Option<f64>,
    /// Ours, rounded and with its unit; a dash if there is none.
    pub text: String,
    /// How many runs it rests on.
    pub runs: usize,
    /// Whether a run that it should rest on ended at a limit.
    pub unfinished: bool,
    /// The paper's.
    pub published: Option<f64>,
    /// The paper's, rounded; a dash where its run did not finish; `None` where it prints nothing.
    pub published_text: Option<String>,
}

/// A chart.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Figure {
    /// What it shows.
    pub title: String,
    /// Across.
    pub x: Axis,
    /// Up.
    pub y: Axis,
    /// Its lines.
    pub curves: Vec<Curve>,
}

/// One axis of a [`Figure`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Axis {
    /// What it measures.
    pub label: &'static str,
    /// Whether its scale is logarithmic.
    pub log: bool,
    /// Whether it is a time in seconds.
    pub seconds: bool,
    /// Its ends, unless they follow the data.
    pub range: Option<(f64, f64)>,
}

/// One line of a [`Figure`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Curve {
    /// Its name in the legend.
    pub name: String,
    /// Curves of one method have the same number, from 0.
    pub method: usize,
    /// Whether it is there to compare with: a published curve, a baseline or the optimum.
    pub reference: bool,
    /// Whether each value holds until the next point.
    pub steps: bool,
    /// Its points, from left to right.
    pub points: Vec<Point>,
}

/// One point of a [`Curve`].
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Point {
    /// Across.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// Whether a run behind it ended at a limit.
    pub unfinished: bool,
}

/// A figure of ours, before it is rounded.
#[derive(Debug, Clone, Copy)]
pub(super) struct Mean {
    pub value: Option<f64>,
    pub runs: usize,
    pub unfinished: bool,
}

impl Mean {
    pub(super) fn cell(self, unit: Unit) -> Cell {
        let Self { value, runs, unfinished } = self;
        Cell { value, text: unit.write(value), runs, unfinished, published: None, published_text: None }
    }

    /// `None` is a figure that the paper leaves blank because its runs did not finish.
    pub(super) fn beside(self, published: impl Into<Option<f64>>, unit: Unit) -> Cell {
        let published = published.into();
        Cell { published, published_text: Some(unit.write(published)), ..self.cell(unit) }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Unit {
    Count,
    Percent,
    Seconds,
    /// Rounded down, since it may be a guarantee.
    Ratio,
    Value,
    /// Rounded up, so that it holds as printed.
    Bound,
}

impl Unit {
    fn write(self, number: Option<f64>) -> String {
        let Some(number) = number else { return "–".into() };
        match self {
            Self::Count if number >= 999_500.0 => format!("{}M", digits(number / 1e6, 3, f64::round)),
            Self::Count if number >= 999.5 => format!("{}k", digits(number / 1e3, 3, f64::round)),
            Self::Count => digits(number, 3, f64::round),
            Self::Percent => format!("{}%", digits(number, 3, f64::round)),
            Self::Seconds if number < 0.9995 => format!("{} ms", digits(number * 1e3, 3, f64::round)),
            Self::Seconds => format!("{} s", digits(number, 3, f64::round)),
            Self::Ratio => format!("{:.3}", (number * 1e3 + 1e-9).floor() / 1e3),
            Self::Value => digits(number, 6, f64::round),
            Self::Bound => digits(number, 6, |scaled| (scaled - 1e-6).ceil()),
        }
    }
}

/// The number to so many significant digits.
fn digits(number: f64, count: i32, round: fn(f64) -> f64) -> String {
    if !number.is_normal() {
        return "0".into();
    }
    let exponent = number.abs().log10().floor() as i32 + 1 - count;
    let rounded: f64 = format!("{}e{exponent}", round(number / 10f64.powi(exponent))).parse().unwrap_or(number);
    if (1e-5..1e15).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

impl Table {
    pub(super) fn new(title: &str, corner: &str, columns: impl IntoIterator<Item: ToString>, rows: Vec<Row>) -> Self {
        let columns = columns.into_iter().map(|column| column.to_string()).collect();
        Self { title: title.into(), corner: corner.into(), columns, rows }
    }
}

impl Row {
    pub(super) fn new(label: impl Into<String>, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { label: label.into(), cells: cells.into_iter().collect(), bar: None }
    }

    /// Our figures as a line, with the columns at `places`.
    pub(super) fn curve(&self, name: &str, method: usize, places: &[f64]) -> Curve {
        let point = |(&x, cell): (&f64, &Cell)| Some(Point { x, y: cell.value?, unfinished: cell.unfinished });
        let points = places.iter().zip(&self.cells).filter_map(point).collect();
        Curve { name: name.into(), method, reference: false, steps: false, points }
    }

    /// The paper's figures likewise.
    pub(super) fn published_curve(&self, name: &str, method: usize, places: &[f64]) -> Curve {
        let point = |(&x, cell): (&f64, &Cell)| Some(Point { x, y: cell.published?, unfinished: false });
        let points = places.iter().zip(&self.cells).filter_map(point).collect();
        Curve { name: format!("{name}, paper"), method, reference: true, steps: false, points }
    }
}

impl Axis {
    pub(super) const TIME: Self = Self { label: "Time", log: true, seconds: true, range: None };

    pub(super) const fn linear(label: &'static str, range: Option<(f64, f64)>) -> Self {
        Self { label, log: false, seconds: false, range }
    }

    pub(super) const fn log(label: &'static str) -> Self {
        Self { label, log: true, seconds: false, range: None }
    }
}
