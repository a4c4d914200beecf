//! Finds where a table starts: under any title, comments, header and row of units.

use super::split::Row;
use crate::import::headers::{is_known_header, key};
use crate::import::number;

const ROWS_SEARCHED: usize = 20;
const COLUMNS_SEARCHED: usize = 40;

fn is_number(cell: &str) -> bool {
    number::parse(cell).is_some() || number::is_infinite(cell)
}

/// For each column, whether it mostly holds numbers.
pub fn numeric_columns(rows: &[Row], width: usize) -> Vec<bool> {
    let is_numeric = |column| {
        let cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !number::is_missing(cell));
        let (numbers, all) =
            cells.fold((0, 0), |(numbers, all), cell| (numbers + usize::from(is_number(cell)), all + 1));
        numbers > 0 && numbers * 2 >= all
    };
    (0..width).map(is_numeric).collect()
}

/// Whether a row has words, and no number, where the rows below have numbers.
pub fn is_wordy(row: &Row, numeric: &[bool]) -> bool {
    let cells = || row.cells.iter().zip(numeric).filter(|(_, numeric)| **numeric).map(|(cell, _)| cell);
    cells().any(|cell| !number::is_missing(cell)) && !cells().any(|cell| is_number(cell))
}

/// Whether a row under the header gives units, or is Markdown's rule.
pub fn is_units(row: &Row, numeric: &[bool]) -> bool {
    let is_rule = row.cells.iter().all(|cell| cell.chars().all(|letter| "-:= ".contains(letter)));
    let mut labels = row.cells.iter().zip(numeric).filter(|(_, numeric)| !**numeric);
    let is_unit =
        |cell: &str| number::is_missing(cell) || cell.starts_with(['(', '[']) || key(cell).starts_with("unit");
    is_rule || (is_wordy(row, numeric) && labels.all(|(cell, _)| is_unit(cell)))
}

/// The header's index among these rows, none of them a comment, and whether anything but a guess speaks for it.
/// `named` are the columns that the user named.
pub fn find(rows: &[Row], named: &[String]) -> (Option<usize>, bool) {
    let Some(first) = rows.iter().position(|row| row.filled() > 1) else {
        // One column, which can only be of POINT (x y).
        return (
            matches!(rows, [top, next, ..] if !top.text.contains('(') && next.text.contains('(')).then_some(0),
            true,
        );
    };
    let body = &rows[(rows.len() / 2).min(ROWS_SEARCHED).max(first + 1).min(rows.len())..];
    let numeric = numeric_columns(body, body.iter().map(Row::width).max().unwrap_or(0));
    let has_numbers = numeric.contains(&true);
    let recurs = |index: usize, column: usize| {
        let cell = rows[index].cell(column);
        let others = rows.iter().filter(|row| row.text != rows[index].text);
        others.flat_map(|row| row.cells.iter().take(COLUMNS_SEARCHED)).any(|other| other == cell)
    };
    let known = |index: usize| {
        let is_known =
            |column, cell: &str| named.contains(&key(cell)) || (is_known_header(cell) && !recurs(index, column));
        let cells = rows[index].cells.iter().enumerate().take(COLUMNS_SEARCHED);
        cells.filter(|(column, cell)| !is_number(cell) && is_known(*column, cell)).count()
    };
    let searched = first..rows.len().min(first + ROWS_SEARCHED);
    // Below the first row of numbers, only a row with no number can be the header.
    let best = searched.clone().filter(|&index| !rows[index].cells.iter().any(|cell| is_number(cell))).rev();
    let best = best.map(|index| (known(index), index)).max_by_key(|&(count, _)| count);
    if let Some((_, index)) = best.filter(|&(count, index)| count > 1 && (has_numbers || index < first + 4)) {
        return (Some(index), true);
    }
    // A title may have a comma in it.
    let has_number = |row: &Row| row.cells.iter().zip(&numeric).any(|(cell, &numeric)| numeric && is_number(cell));
    let above_numbers = searched.take_while(|&index| rows[index].filled() < 2 || !has_number(&rows[index]));
    let above_numbers = above_numbers.filter(|&index| is_wordy(&rows[index], &numeric));
    if let Some(index) = above_numbers.max_by_key(|&index| (rows[index].filled(), !index)) {
        let is_wide = rows[index].filled() * 2 >= numeric.len();
        return (is_wide.then_some(index), is_wide && known(index) > 0);
    }
    let top = &rows[first];
    let has_word_over_numbers =
        top.cells.iter().zip(&numeric).any(|(cell, &numeric)| numeric && !is_number(cell) && !number::is_missing(cell));
    let has_empty_corner =
        top.cell(0).is_empty() && body.iter().all(|row| !row.cell(0).is_empty()) && names_columns(top);
    let serials = top.cells[1..top.width()].iter().map(|cell| cell.parse::<u32>().ok()).collect::<Option<Vec<_>>>();
    let counts_up =
        serials.is_some_and(|list| list.len() > 2 && list.windows(2).all(|two| two[1].checked_sub(two[0]) == Some(1)));
    // One usual word may be a name: "tower,north,5" is data.
    let is_named = top.cells.iter().any(|cell| !is_number(cell) && named.contains(&key(cell)));
    let is_sure = known(first) > 1 || (known(first) > 0 && (is_named || has_word_over_numbers));
    let is_like_data = has_numbers && !numeric.iter().take(2).any(|&numeric| numeric) && !has_word_over_numbers;
    if is_sure
        || (known(first) > 0 && !is_like_data)
        || (top.width() > 2 && (has_empty_corner || (counts_up && !is_number(top.cell(0)))))
    {
        return (Some(first), is_sure);
    }
    if has_numbers {
        return (has_word_over_numbers.then_some(first), !has_word_over_numbers && known(first) == 0);
    }
    // Among words alone, a header's cells come once while the other rows' repeat.
    let stands_alone =
        |index: usize| (0..rows[index].width().min(COLUMNS_SEARCHED)).all(|column| !recurs(index, column));
    let others_recur = (first + 1..rows.len().min(first + ROWS_SEARCHED)).all(|index| !stands_alone(index));
    ((stands_alone(first) && others_recur && rows.len() > first + 2).then_some(first), false)
}

/// Whether the cells after the first could be names: all different, and none a fraction.
fn names_columns(row: &Row) -> bool {
    let names = &row.cells[1..row.width().min(COLUMNS_SEARCHED)];
    let is_fraction = |name: &str| number::parse(name).is_some_and(|number| number.value(false).fract() != 0.0);
    names.iter().enumerate().all(|(at, name)| !is_fraction(name) && !names[..at].contains(name))
}
