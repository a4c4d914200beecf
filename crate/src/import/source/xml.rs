//! Walks an XML document's elements. It expands no entity that a document declares.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::part::{Origin, Part};
use crate::import::preview::Fault;
use crate::import::reading::{Read, Reading};
use crate::import::text::{line_at, shortened};

const MOST_NESTED: usize = 200;

/// Names are without their namespace prefix.
pub enum Tag<'t> {
    Open(&'t str, Attributes<'t>),
    /// With the text since the last tag.
    Close(&'t str, &'t str),
}

pub struct Attributes<'t>(&'t BytesStart<'t>);

impl Attributes<'_> {
    pub fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        // The check for repeats takes time by the square of their number.
        let mut all = self.0.attributes();
        let found = all.with_checks(false).map_while(Result::ok).find(|one| one.key.local_name().as_ref() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok().or(Some(found.value))
    }
}

/// The name of the outermost element.
pub fn root(part: &Part) -> Option<String> {
    let mut reader = Reader::from_str(Some(part).filter(|part| part.origin == Origin::Xml)?.text());
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// A fault of the visitor's that has no place gets the tag's line.
pub fn each_tag(reading: &mut Reading, name: &str, document: &str, visit: &mut dyn FnMut(Tag) -> Read<()>) -> Read<()> {
    let (mut reader, mut text, mut depth) = (Reader::from_str(document), String::new(), 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let outcome = match reader.read_event() {
            Ok(Event::Start(_)) if depth == MOST_NESTED => Err(here(format!("elements are nested over {depth} deep"))),
            Ok(Event::Start(tag)) => {
                depth += 1;
                text.clear();
                visit(Tag::Open(tag.local_name().as_ref(), Attributes(&tag)))
            }
            Ok(Event::End(tag)) => {
                depth -= 1;
                reading.advance(reader.buffer_position() as usize, document.len());
                visit(Tag::Close(tag.local_name().as_ref(), std::mem::take(&mut text).trim()))
            }
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(Event::Eof) => Err(here("the XML is cut short")),
            Ok(event) => {
                add_text(&mut text, &event);
                Ok(())
            }
            Err(error) => Err(here(format!("malformed XML: {}", shortened(&error.to_string(), 200)))),
        };
        outcome.map_err(|mut fault| {
            if fault.place.is_empty() {
                fault.place = format!("{name}, line {}", line_at(document, reader.buffer_position() as usize));
            }
            fault
        })?;
    }
}

/// A fault at the tag that is being visited.
pub fn here(cause: impl Into<String>) -> Fault {
    Fault::new("", cause)
}

fn add_text(text: &mut String, event: &Event) {
    match event {
        Event::Text(piece) => *text += piece,
        Event::CData(piece) => *text += piece,
        Event::GeneralRef(entity) => {
            let written = format!("&{};", &**entity);
            *text += &quick_xml::escape::unescape(&written).unwrap_or(Cow::from(&written));
        }
        _ => {}
    }
}
