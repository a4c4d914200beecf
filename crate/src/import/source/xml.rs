//! As much of XML as a workbook needs: tags, attributes and text. It expands no entity that a document declares.

use std::borrow::Cow;

pub(super) struct Tag<'a> {
    /// Without its namespace prefix.
    pub name: &'a str,
    pub opens: bool,
    pub closes: bool,
    /// Where it ends in the document.
    pub end: usize,
    attributes: &'a str,
    after: &'a str,
}

pub(super) fn tags(document: &str) -> impl Iterator<Item = Tag<'_>> {
    let mut rest = document;
    std::iter::from_fn(move || {
        rest = &rest[rest.bytes().position(|byte| byte == b'<')? + 1..];
        let mut quote = None;
        let length = rest.bytes().position(|byte| {
            match quote {
                None if matches!(byte, b'"' | b'\'') => quote = Some(byte),
                Some(open) if open == byte => quote = None,
                _ => {}
            }
            byte == b'>' && quote.is_none()
        })?;
        let inside = &rest[..length];
        rest = &rest[length + 1..];
        let (opens, bare) = (!inside.starts_with('/'), inside.trim_matches('/'));
        let (name, attributes) = bare.split_at(bare.bytes().take_while(|byte| !byte.is_ascii_whitespace()).count());
        let (closes, end) = (!opens || inside.ends_with('/'), document.len() - rest.len());
        Some(Tag { name: local(name), opens, closes, end, attributes, after: rest })
    })
}

fn local(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

impl<'a> Tag<'a> {
    pub fn attribute(&self, wanted: &str) -> Option<Cow<'a, str>> {
        let mut rest = self.attributes;
        loop {
            let open = rest.bytes().position(|byte| matches!(byte, b'"' | b'\''))?;
            let (name, quote, inside) = (&rest[..open], rest.as_bytes()[open], &rest[open + 1..]);
            let length = inside.bytes().position(|byte| byte == quote)?;
            if local(name.trim_ascii().trim_end_matches('=').trim_ascii()) == wanted {
                return Some(unescaped(&inside[..length]));
            }
            rest = &inside[length + 1..];
        }
    }

    /// The text from here to the next tag.
    pub fn text(&self) -> Cow<'a, str> {
        let length = if self.closes { 0 } else { self.after.bytes().take_while(|&byte| byte != b'<').count() };
        unescaped(&self.after[..length])
    }
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.as_bytes().contains(&b'&') {
        return text.into();
    }
    let mut pieces = text.split('&');
    let mut plain = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        let (letter, rest) = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))).unzip();
        plain.push(letter.unwrap_or('&'));
        plain += rest.unwrap_or(piece);
    }
    plain.into()
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
