//! The header, as the user says or as it is found.

use super::header;
use super::split::Row;
use crate::import::headers::{is_known_header, key};
use crate::import::options::OPTIONS;
use crate::import::preview::{Choice, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::source::Part;

/// The header, and the index of the first row of data.
pub fn locate<'a>(
    reading: &mut Reading,
    part: &Part,
    rows: &[Row<'a>],
    comments: &[Row<'a>],
    is_main: bool,
) -> Read<(Option<Row<'a>>, usize)> {
    let columns = OPTIONS.iter().filter(|option| option.value_name == "COLUMN");
    let named: Vec<_> =
        columns.filter_map(|option| reading.given(option.key)).filter(|&name| name != "none").map(key).collect();
    let (mut found, is_sure) = header::find(rows, &named);
    let first = rows.iter().position(|row| row.filled() > 1).unwrap_or(0);
    let mut in_comment = comments.last().map(uncommented).filter(|comment| {
        let is_as_wide = rows.first().is_some_and(|row| row.cells.len() == comment.cells.len());
        let is_known = |cell: &str| is_known_header(cell) || named.contains(&key(cell));
        let is_axis = |cell: &str| ["x", "y"].contains(&key(cell).as_str());
        found.is_none() && is_as_wide && comment.cells.iter().filter(|cell| is_known(cell) || is_axis(cell)).count() > 1
    });
    if is_main {
        let lines = rows.iter().take(20).map(|row| row.line);
        let choices = in_comment
            .iter()
            .map(|row| row.line)
            .chain(lines)
            .map(|line| Choice::new(line.to_string(), format!("Line {line}")));
        let line =
            found.map(|index| &rows[index]).or(in_comment.as_ref()).map_or("none".into(), |row| row.line.to_string());
        let wanted = reading.given("header").unwrap_or(&line);
        reading.offer("header", [Choice::new("none", "No header")].into_iter().chain(choices).collect(), wanted);
        if wanted != line {
            in_comment = comments.iter().find(|row| row.line.to_string() == wanted).map(uncommented);
            found = rows.iter().position(|row| row.line.to_string() == wanted);
            if found.is_none() && in_comment.is_none() && wanted != "none" {
                return Err(Fault::of_option("header", "expected none, or a line near the top that is not empty"));
            }
        }
    }
    if let Some(row) = rows.get(found.unwrap_or(first)).filter(|_| !is_sure && in_comment.is_none()) {
        let what = if found.is_some() { "the header" } else { "data, not a header" };
        let text = format!("{} is {what}.", part.place(row.line));
        if is_main { reading.assume("header", text) } else { reading.note(text) }
    }
    Ok(found.map_or((in_comment, first), |index| (Some(rows[index].clone()), index + 1)))
}

/// SNAP names its columns in a comment.
fn uncommented<'a>(comment: &Row<'a>) -> Row<'a> {
    let mut row = comment.clone();
    row.cells[0] = row.cell(0).trim_start_matches(['#', '%', '/', ' ']).to_string().into();
    row.cells.drain(..usize::from(row.cell(0).is_empty()));
    row
}
