//! Cuts text into rows and cells, and finds which separator does that best.

use std::borrow::Cow;
use std::ops::Range;

use crate::import::number;
use crate::import::preview::Fault;
use crate::import::source::Part;
use crate::import::text::line_at;
use crate::model::limits;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Byte(u8),
    /// MovieLens 1M's `::`.
    Colons,
    /// Any run of spaces and tabs.
    Space,
}

/// In order of preference.
pub const SEPARATORS: [(Separator, (&str, &str)); 6] = [
    (Separator::Byte(b'\t'), ("tab", "Tab")),
    (Separator::Byte(b';'), ("semicolon", "Semicolon")),
    (Separator::Byte(b','), ("comma", "Comma")),
    (Separator::Byte(b'|'), ("pipe", "Pipe")),
    (Separator::Colons, ("colons", "Two colons")),
    (Separator::Space, ("space", "Spaces")),
];

#[derive(Debug, Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
    /// The whole row as it was written.
    pub text: &'a str,
    pub offset: usize,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// Up to the last cell with something in it.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Mends a line of numbers that has a space for a tab, as a few in SNAP's files do.
    pub fn cut_at_spaces(&mut self, width: usize) {
        let words = self.text.split_ascii_whitespace();
        if words.clone().count() == width && words.clone().all(is_bare_number) {
            self.cells = words.map(Cow::from).collect();
        }
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// "#1 Main St" and "#tag" may be data; "# note" is not.
    pub fn is_comment(&self) -> bool {
        let text = self.text.trim_ascii_start();
        let Some(rest) = text.strip_prefix(['#', '%']).or(text.strip_prefix("//")) else { return false };
        // "# 12 Oak St" is an address.
        let is_numbered = rest.trim_start().starts_with(|letter: char| letter.is_ascii_digit())
            && self.cell(0).contains(' ')
            && self.cell(0).contains(char::is_alphabetic)
            && self.filled() > 1
            && !text.contains(", ");
        (rest.starts_with([' ', '#', '%']) && !is_numbered) || self.filled() == 1
    }

    /// Whether it starts as a comment does, and not with a spreadsheet's #N/A or #REF!.
    pub fn is_marked(&self) -> bool {
        matches!(self.text.as_bytes(), [b'#' | b'%', ..])
            && !number::is_missing(self.cell(0))
            && !self.cell(0).ends_with(['!', '?'])
    }

    /// For a row that could not be cut past its last cell.
    pub fn cut_fault(&self, part: &Part, cause: &str) -> Fault {
        Fault::new(format!("{}, column {}", part.place(self.line), self.cells.len() + 1), cause)
    }

    /// Takes off a comment at the end of an edge: "1 2 # note".
    fn drop_remark(&mut self, separator: Separator) {
        if separator == Separator::Space {
            let kept = self.cells.iter().skip(2).take_while(|cell| *cell != "#").count();
            self.cells.truncate(2 + kept);
        } else if let Some(Cow::Borrowed(last)) = self.cells.last_mut() {
            let digits = last.bytes().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
            if last[digits..].starts_with(" # ") {
                *last = &last[..digits];
            }
        }
    }
}

#[derive(Clone)]
pub struct Splitter<'a> {
    text: &'a str,
    pub separator: Separator,
    pub at: usize,
    pub line: usize,
    /// Whether a number at the end of a row may have `# a remark` after it.
    pub has_remarks: bool,
    /// The table's columns. Cells outside them are notes, and are read as empty.
    pub columns: Range<usize>,
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, separator: Separator, at: usize, line: usize) -> Self {
        Self { text, separator, at, line, has_remarks: false, columns: 0..usize::MAX }
    }

    /// Fills `row` with the next row that is not empty. After an error, `row` holds the cells before the bad one.
    pub fn next(&mut self, row: &mut Row<'a>) -> Result<bool, &'static str> {
        while self.at < self.text.len() {
            (row.line, row.offset) = (self.line, self.at);
            row.cells.clear();
            loop {
                if row.cells.len() as u64 > limits::ITEMS {
                    return Err("the row has more than 1,000,000 cells");
                }
                row.cells.push(self.cell()?);
                if !self.pass_separator() {
                    break;
                }
            }
            row.text = &self.text[row.offset..self.at];
            if self.has_remarks || self.separator == Separator::Space {
                row.drop_remark(self.separator);
            }
            row.cells.truncate(self.columns.end);
            row.cells.iter_mut().take(self.columns.start).for_each(|cell| *cell = "".into());
            self.at += if self.rest().starts_with(b"\r\n") { 2 } else { self.rest().len().min(1) };
            self.line += 1;
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn padding(&self, bytes: &[u8]) -> usize {
        bytes.iter().take_while(|&&byte| byte == b' ' || (byte == b'\t' && self.separator == Separator::Space)).count()
    }

    fn cell_length(&self, bytes: &[u8]) -> usize {
        let until = |one, other| bytes.iter().position(|&b| b == one || b == other || b == b'\n' || b == b'\r');
        let length = match self.separator {
            Separator::Byte(separator) => until(separator, separator),
            Separator::Space => until(b' ', b'\t'),
            Separator::Colons => {
                (0..bytes.len()).find(|&at| matches!(bytes[at..], [b'\n' | b'\r', ..] | [b':', b':', ..]))
            }
        };
        length.unwrap_or(bytes.len())
    }

    fn cell(&mut self) -> Result<Cow<'a, str>, &'static str> {
        self.at += self.padding(self.rest());
        if self.rest().starts_with(b"\"")
            && let Some(cell) = self.quoted_cell()?
        {
            return Ok(cell);
        }
        if self.separator == Separator::Space
            && self.rest().starts_with(b"{")
            && let Some(cell) = self.attributes()
        {
            return Ok(cell.into());
        }
        let start = self.at;
        self.at += self.cell_length(self.rest());
        Ok(unguarded(trimmed(&self.text[start..self.at])).into())
    }

    /// NetworkX ends an edge with its attributes in braces. They are one cell, and a weight alone is its number.
    fn attributes(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.at..];
        let length = 1 + rest[1..].find(['{', '}', '\r', '\n'])?;
        let inside = rest[1..=length].strip_suffix('}')?;
        self.at += length + 1;
        let weight = inside.strip_prefix("'weight': ").filter(|weight| is_bare_number(weight));
        weight.or(Some(if inside.is_empty() { "" } else { &rest[..=length] }))
    }

    /// `None` where the quote is only a letter of the cell, as in `"Big" Store`.
    fn quoted_cell(&mut self) -> Result<Option<Cow<'a, str>>, &'static str> {
        let (bytes, mut end, mut has_doubled) = (self.rest(), 1, false);
        while end < bytes.len() && (bytes[end] != b'"' || bytes.get(end + 1) == Some(&b'"')) {
            has_doubled |= bytes[end] == b'"';
            end += if bytes[end] == b'"' { 2 } else { 1 };
        }
        let inside = &self.text[self.at + 1..self.at + end];
        let breaks = line_at(inside, inside.len()) - 1;
        let after = bytes.get(end + 1..).unwrap_or_default();
        let padding = if self.separator == Separator::Space { 0 } else { self.padding(after) };
        if end == bytes.len() || self.cell_length(&after[padding..]) > 0 {
            let is_csv = matches!(self.separator, Separator::Byte(b',' | b';'));
            let is_open = end == bytes.len() || breaks > 0;
            return if is_csv && is_open { Err("the quote that opens here is never closed") } else { Ok(None) };
        }
        self.at += end + 1 + padding;
        self.line += breaks;
        let inside = trimmed(inside);
        let is_plain = !has_doubled && breaks == 0;
        Ok(Some(if is_plain {
            inside.into()
        } else {
            unguarded(&inside.replace("\"\"", "\"")).replace("\r\n", "\n").into()
        }))
    }

    fn pass_separator(&mut self) -> bool {
        if self.separator == Separator::Space {
            self.at += self.padding(self.rest());
        }
        if matches!(self.rest(), [] | [b'\n' | b'\r', ..]) {
            return false;
        }
        self.at += match self.separator {
            Separator::Byte(_) => 1,
            Separator::Colons => 2,
            Separator::Space => 0,
        };
        true
    }

    /// The next rows, up to any that cannot be cut.
    pub fn sample(mut self, most: usize) -> Vec<Row<'a>> {
        let (mut rows, mut row, start) = (Vec::new(), Row::default(), self.at);
        while rows.len() < most && (rows.len() < 4 || self.at - start < 1 << 18) && self.next(&mut row) == Ok(true) {
            rows.push(row.clone());
        }
        rows
    }
}

/// Programs write ="007" to make Excel keep the zeros.
fn unguarded(cell: &str) -> &str {
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).filter(|text| !text.contains('"')).unwrap_or(cell)
}

fn trimmed(cell: &str) -> &str {
    let is_blank = |letter: char| letter.is_whitespace() || matches!(letter, '\0' | '\u{200b}' | '\u{feff}');
    match cell.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => cell.trim_matches(is_blank),
    }
}

/// The commonest count, the larger in a tie.
pub fn commonest(counts: impl Iterator<Item = usize> + Clone) -> usize {
    counts.clone().max_by_key(|&count| (counts.clone().filter(|&other| other == count).count(), count)).unwrap_or(0)
}

pub fn is_bare_number(cell: &str) -> bool {
    !cell.ends_with(',') && number::parse(cell).is_some()
}
