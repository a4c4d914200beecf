//! A plan's sites and its assignments as tables, with the input's own columns beside ours.

use crate::display::{Assignment, Assignments, OpenSite};
use crate::model::{Constraint, Holds, Instance, Metric, Picture, Side};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cell<'a> {
    Empty,
    Text(&'a str),
    Number(f64),
    /// From a column of the input that has only plain numbers.
    Figures(&'a str),
    Flag(bool),
}

type Getter<'a, R> = Box<dyn Fn(&'a R) -> Cell<'a> + 'a>;

pub(super) struct Sheet<'a, R> {
    pub rows: &'a [R],
    pub columns: Vec<(String, Getter<'a, R>)>,
}

fn number<'a>(number: Option<f64>) -> Cell<'a> {
    number.map_or(Cell::Empty, Cell::Number)
}

/// `role` is a first column, for a file that has both tables.
pub(super) fn sites<'a>(instance: &'a Instance, plan: &'a Assignments, role: Option<&'a str>) -> Sheet<'a, OpenSite> {
    let mut sheet = Sheet::new(&plan.sites, role);
    sheet.add("item", |site| Cell::Text(&site.label));
    sheet.add("existing", |site| Cell::Flag(site.existing));
    sheet.add("servedDemand", |site| Cell::Number(site.demand));
    sheet.add("servedTargets", |site| Cell::Number(site.targets as f64));
    sheet.add("loss", |site| number(site.loss));
    if instance.planning.capacities.is_some() {
        sheet.add("capacity", |site| number(site.capacity));
    }
    if let Some(Constraint::Knapsack { costs, .. }) =
        instance.constraints.iter().find(|constraint| matches!(constraint, Constraint::Knapsack { .. }))
    {
        sheet.add("cost", |site| Cell::Number(if site.existing { 0.0 } else { costs[site.item].to_f64() }));
    }
    sheet.with_own(instance, Side::Items, |site| site.item)
}

pub(super) fn demand<'a>(
    instance: &'a Instance,
    plan: &'a Assignments,
    role: Option<&'a str>,
) -> Sheet<'a, Assignment> {
    let mut sheet = Sheet::new(&plan.rows, role);
    sheet.add("target", |row| Cell::Text(&row.label));
    sheet.add("item", |row| row.item_label.as_deref().map_or(Cell::Empty, Cell::Text));
    sheet.add("weight", |row| Cell::Number(row.weight));
    if instance.objective.service().is_some() || plan.rows.iter().any(|row| row.distance.is_some()) {
        sheet.add("distance", |row| number(row.distance));
    }
    if plan.rows.iter().any(|row| row.nearest_distance.is_some()) {
        sheet.add("nearestDistance", |row| number(row.nearest_distance));
    }
    if instance.planning.times.is_some() {
        sheet.add("inReach", |row| number(row.in_reach.map(|count| count as f64)));
    }
    sheet.with_own(instance, Side::Targets, |row| row.target)
}

/// The coordinates of the items or of the targets, and whether they are on the Earth.
pub(super) fn points(instance: &Instance, side: Side) -> Option<(&[[f64; 2]], bool)> {
    let Some(Picture::Map { metric, sites, demand, .. }) = &instance.picture else { return None };
    Some((if side == Side::Items { sites } else { demand }, *metric == Metric::GreatCircle))
}

impl<'a, R> Sheet<'a, R> {
    pub fn new(rows: &'a [R], role: Option<&'a str>) -> Self {
        let mut sheet = Self { rows, columns: Vec::new() };
        role.inspect(|&role| sheet.add("role", move |_| Cell::Text(role)));
        sheet
    }

    /// A second column of one name is left out if it says the same, and else renamed.
    pub fn add(&mut self, name: &str, cell: impl Fn(&'a R) -> Cell<'a> + 'a) {
        let mut name = String::from(name);
        while let Some((_, other)) = self.columns.iter().find(|column| column.0.eq_ignore_ascii_case(&name)) {
            if self.rows.iter().all(|row| says_the_same(other(row), cell(row))) {
                return;
            }
            name += " (input)";
        }
        self.columns.push((name, Box::new(cell)));
    }

    pub fn with_own(mut self, instance: &'a Instance, side: Side, index: fn(&R) -> usize) -> Self {
        let (points, weights) = (points(instance, side), instance.objective.weights().unwrap_or_default());
        let along = |axis: usize| move |row: &'a R| number(points.map(|(points, _)| points[index(row)][axis]));
        let own = || instance.own_columns.iter().filter(|own| [side, Side::Both].contains(&own.of));
        for own in own() {
            match own.holds {
                Some(Holds::Feature) => {}
                Some(Holds::X) => self.add(&own.name, along(0)),
                Some(Holds::Y) => self.add(&own.name, along(1)),
                Some(Holds::Weight) => self.add(&own.name, move |row| number(weights.get(index(row)).copied())),
                _ => {
                    let are_figures = own.cells.iter().all(|cell| cell.is_empty() || is_plain_number(cell));
                    self.add(&own.name, move |row| match own.cells.get(index(row)) {
                        "" => Cell::Empty,
                        cell if are_figures => Cell::Figures(cell),
                        cell => Cell::Text(cell),
                    });
                }
            }
        }
        if let Some((_, is_on_earth)) = points.filter(|_| own().all(|own| own.holds != Some(Holds::X))) {
            let names = if is_on_earth { ["longitude", "latitude"] } else { ["x", "y"] };
            names.into_iter().enumerate().for_each(|(axis, name)| self.add(name, along(axis)));
        }
        self
    }
}

fn says_the_same(ours: Cell, theirs: Cell) -> bool {
    match (ours, theirs) {
        (Cell::Number(number), Cell::Figures(figures)) => figures.parse() == Ok(number),
        (Cell::Text(text), Cell::Figures(figures)) => text == figures,
        _ => ours == theirs,
    }
}

/// Whether JSON and a spreadsheet both read it as the number that it looks like. 007 and long ids are text.
fn is_plain_number(cell: &str) -> bool {
    let unsigned = cell.strip_prefix('-').unwrap_or(cell);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let are_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    are_digits(whole) && are_digits(fraction) && whole.len() < 12 && (whole == "0" || !whole.starts_with('0'))
}
