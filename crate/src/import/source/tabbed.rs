//! Tab-separated text in the making.

use std::borrow::Cow;

use super::part::{Origin, Part};
use super::shape::Shape;
use crate::import::labels::Labels;
use crate::import::number;
use crate::import::preview::Fault;
use crate::import::reading::Read;
use crate::model::limits;

/// Each new property widens every later row, so a file whose records all differ would grow without end.
const MOST_PROPERTIES: usize = 1000;

pub enum Value<'a> {
    /// It may spell a number in any way.
    Text(Cow<'a, str>),
    /// It has a decimal point, if it is a number.
    Plain(Cow<'a, str>),
}

#[derive(Default)]
pub struct Tabbed {
    pub text: String,
    has_doubtful_text: bool,
}

impl Tabbed {
    pub fn push(&mut self, value: &Value) {
        let (Value::Text(cell) | Value::Plain(cell)) = value;
        if matches!(value, Value::Text(_)) && !self.has_doubtful_text {
            self.has_doubtful_text = number::parse(cell.trim()).is_some_and(|number| number.is_ambiguous);
        }
        // Line breaks become spaces, so that lines keep the numbers of the rows.
        if cell.contains(['"', '\t', '\r', '\n']) {
            self.text += &format!("\"{}\"", cell.replace('"', "\"\"").replace(['\r', '\n'], " "));
        } else {
            self.text += cell;
        }
    }

    pub fn into_part(self, name: String, origin: Origin) -> Part<'static> {
        Part { name, origin, has_doubtful_text: self.has_doubtful_text, crs: None, array: &[], text: self.text.into() }
    }
}

/// A table with a row for each record, and a column for each property that any of them has.
#[derive(Default)]
pub struct Records {
    columns: Labels,
    header: Tabbed,
    body: Tabbed,
    pub count: usize,
}

impl Records {
    /// A row whose first column is the shape.
    pub fn push_shape<'a>(&mut self, name: &str, shape: Shape, properties: Vec<(Cow<'a, str>, Value<'a>)>) -> Read<()> {
        limits::check_size(name, 0, self.count as u64 + 1, 0)?;
        self.push(name, [("geometry".into(), Value::Plain(shape.to_string().into()))].into_iter().chain(properties))
    }

    pub fn push<'a>(&mut self, name: &str, properties: impl Iterator<Item = (Cow<'a, str>, Value<'a>)>) -> Read<()> {
        let mut cells = Vec::new();
        for (key, value) in properties {
            let known = self.columns.len();
            let column = self.columns.number(&key);
            if column == MOST_PROPERTIES {
                let cause = format!("it has over {MOST_PROPERTIES} different properties; export only those that count");
                return Err(Fault::new(name, cause));
            }
            if column == known {
                self.header.text.extend((known > 0).then_some('\t'));
                self.header.push(&Value::Plain(key));
            }
            cells.resize_with(cells.len().max(column + 1), || None);
            cells[column].get_or_insert(value);
        }
        self.count += 1;
        self.body.text.push('\n');
        for (column, cell) in cells.iter().enumerate() {
            self.body.text.extend((column > 0).then_some('\t'));
            cell.iter().for_each(|value| self.body.push(value));
        }
        limits::check_size(name, 0, 0, self.count as u64)?;
        Ok(limits::check_bytes(name, self.body.text.len() as u64)?)
    }

    /// `noun` says what a record is called.
    pub fn into_part(mut self, name: &str, noun: &'static str, crs: Option<String>) -> Read<Part<'static>> {
        if self.count == 0 {
            return Err(Fault::new(name, format!("it has no {noun}s")));
        }
        self.body.text.insert_str(0, &self.header.text);
        Ok(Part { crs, ..self.body.into_part(name.into(), Origin::Records(noun)) })
    }
}
