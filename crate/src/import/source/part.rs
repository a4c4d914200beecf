//! A file, or one sheet of it, as text.

use std::borrow::Cow;

use crate::import::text::head;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Text,
    Json,
    Xml,
    Sheet,
    /// NumPy's, which has no text.
    Array,
    /// Under a header, a line for each of these: features, waypoints.
    Records(&'static str),
}

pub struct Part<'a> {
    pub name: String,
    pub origin: Origin,
    /// Whether text such as 1.234 occurs. A sheet's or a feature's own numbers leave no doubt.
    pub has_doubtful_text: bool,
    /// The coordinate reference system, if the file names one or its format fixes it.
    pub crs: Option<String>,
    /// The file of an array.
    pub array: &'a [u8],
    pub(super) text: Cow<'a, str>,
}

impl<'a> Part<'a> {
    pub(super) fn of_text(name: &str, text: Cow<'a, str>) -> Self {
        let mut part =
            Self { name: name.into(), origin: Origin::Text, has_doubtful_text: true, crs: None, array: &[], text };
        if is_xml(part.text()) {
            part.origin = Origin::Xml;
        } else if is_json(name, part.text()) {
            part.origin = Origin::Json;
        }
        part
    }

    /// Without a byte-order mark, DOS's end mark or a Markdown fence. Lines keep their numbers.
    pub fn text(&self) -> &str {
        let text = self.text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        let inside = text.strip_prefix("```").and_then(|text| text.trim_end().strip_suffix("```"));
        inside.and_then(|inside| Some(&inside[inside.find(['\r', '\n'])?..])).unwrap_or(text)
    }

    pub fn is_tabular(&self) -> bool {
        !matches!(self.origin, Origin::Json | Origin::Xml | Origin::Array)
    }

    /// "line 4", or "row 4" in a sheet.
    pub fn line(&self, line: usize) -> String {
        let noun = match self.origin {
            Origin::Sheet | Origin::Array => "row",
            Origin::Records(noun) => noun,
            Origin::Text | Origin::Json | Origin::Xml => "line",
        };
        format!("{noun} {line}")
    }

    pub fn place(&self, line: usize) -> String {
        format!("{}, {}", self.name, self.line(line))
    }
}

/// A file named as JSON is held to it, so that a damaged one gets JSON's errors and is never taken for prose.
fn is_json(name: &str, text: &str) -> bool {
    let mut marks = text.chars().filter(|&letter| !letter.is_whitespace() && letter != '\u{1e}');
    let opens = match (marks.next(), marks.next()) {
        // "{1, 2, 3}" is a set.
        (Some('{'), Some(next)) if next.is_alphanumeric() => head(text).contains(':'),
        (Some('{'), _) | (Some('['), Some('{' | '[' | ']')) => true,
        _ => false,
    };
    opens || name.to_ascii_lowercase().ends_with("json")
}

/// Some tables have headers such as `<DATE>`, which nothing closes.
fn is_xml(text: &str) -> bool {
    let start = head(text.trim_start());
    let has_markup =
        start.starts_with("<?") || start.starts_with("<!") || start.contains("xmlns") || start.contains("</");
    start.starts_with('<') && has_markup
}
