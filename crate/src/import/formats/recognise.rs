//! Finds the format of the main file: by its content, among those of the kind that the user gave, if any.

use super::format::{Fit, Format, Reader};
use super::unsupported;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part};
use crate::import::table::{MAIN, Table};

const KINDS: [(Kind, (&str, &str)); 13] = [
    (Kind::Pairs, ("pairs", "Long table")),
    (Kind::Sets, ("sets", "A set on each line")),
    (Kind::Matrix, ("matrix", "Matrix")),
    (Kind::Ratings, ("ratings", "Ratings")),
    (Kind::Points, ("points", "Points")),
    (Kind::Features, ("features", "Rows of features")),
    (Kind::Network, ("network", "Network")),
    (Kind::Regression, ("regression", "Observations for a regression")),
    (Kind::Text, ("text", "Plain text")),
    (Kind::PMedian, ("p-median", "OR-Library p-median")),
    (Kind::SetCovering, ("set-covering", "OR-Library set covering")),
    (Kind::Bmcp, ("bmcp", "BMCP benchmark")),
    (Kind::Tsplib, ("tsplib", "TSPLIB")),
];

/// What is left to do once the format is known and second tables have taken their roles.
type Rest<'a> = Box<dyn FnOnce(&mut Reading, &mut Extras) -> Read<Draft> + 'a>;

pub fn recognise<'a>(reading: &mut Reading, formats: &'a [Format], part: &'a Part<'a>) -> Read<Rest<'a>> {
    // Offered first, so that a file that cannot be read can still be read as something else.
    let kind = Some(reading.pick("kind", &KINDS, Kind::Pairs)?).filter(|_| reading.given("kind").is_some());
    if part.origin == Origin::Array && kind.is_some_and(|kind| kind != Kind::Features) {
        return Err(Fault::of_option("kind", "a NumPy array is read only as features; save a matrix as CSV"));
    }
    let formats: Vec<_> = formats.iter().filter(|format| kind.is_none_or(|kind| format.kind == kind)).collect();
    let names_columns = ["item-column", "target-column", "separator"].iter().any(|key| reading.given(key).is_some());
    let mut found = None;
    if kind.is_some() || !names_columns || !part.is_tabular() {
        let fit = |format: &Format| if let Reader::Text(fit, _) = format.reader { fit(reading, part) } else { Fit::No };
        found = best(&formats, fit);
        if kind.is_none() && found.is_none_or(|(_, fit)| fit != Fit::Sure) {
            unsupported::refuse(part)?;
        }
    }
    let mut table = None;
    if found.is_none() && formats.iter().any(|format| matches!(format.reader, Reader::Table(..))) {
        let opened = table.insert(Table::open(reading, part, MAIN)?);
        let fit = |format: &Format| match format.reader {
            Reader::Table(..) if kind.is_some() => Fit::Sure,
            Reader::Table(fit, _) => fit(reading, opened),
            Reader::Text(..) => Fit::No,
        };
        found = best(&formats, fit);
    }
    let format = found.map_or(formats[0], |(format, _)| format);
    reading.pick("kind", &KINDS, format.kind)?;
    (reading.preview.kind, reading.preview.title) = (Some(format.kind), format.title);
    match (&format.reader, table) {
        (&Reader::Text(_, read), _) => Ok(Box::new(move |reading, extras| read(reading, part, extras))),
        (&Reader::Table(_, read), Some(table))
            if table.width > 1 || [Kind::Points, Kind::Features].contains(&format.kind) =>
        {
            Ok(Box::new(move |reading, extras| read(reading, table, extras)))
        }
        _ => Err(Fault::new(&part.name, "it has one column, where a table needs two or more").see("separator")),
    }
}

fn best<'f>(formats: &[&'f Format], fit: impl Fn(&Format) -> Fit) -> Option<(&'f Format, Fit)> {
    let mut found = None;
    for &format in formats {
        match fit(format) {
            Fit::Sure => return Some((format, Fit::Sure)),
            Fit::Maybe => found = found.or(Some((format, Fit::Maybe))),
            Fit::No => {}
        }
    }
    found
}
