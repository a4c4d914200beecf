//! From bytes to text. Every kind of file passes through here.

use std::borrow::Cow;

use super::unsupported;
use crate::import::preview::{Choice, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::text::{line_at, quoted};
use crate::import::unicode;

const CODE_PAGES: &[(&str, &str)] = &[
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("macintosh", "Mac Roman"),
    ("shift_jis", "Japanese"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("euc-kr", "Korean"),
];

/// Windows-1252 from 0x80 to 0x9f; the rest is Latin-1.
const WESTERN: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub fn decode<'a>(reading: &mut Reading, name: &str, bytes: &'a [u8]) -> Read<Cow<'a, str>> {
    unsupported::refuse(name, bytes)?;
    if let Some(given) = reading.given("encoding") {
        offer(reading, given);
    }
    let text = match wide_order(bytes) {
        Some(unit) => Cow::Owned(wide(name, bytes, unit)?),
        None => narrow(reading, name, bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))?,
    };
    let is_binary = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28 | 29 | 31);
    let head = &text.as_bytes()[..text.len().min(2000)];
    if head.iter().filter(is_binary).count() > 2 + head.len() / 20 {
        return Err(Fault::new(name, "the file is neither text nor a workbook"));
    }
    Ok(text)
}

/// UTF-16 shows by its mark, or by a zero beside nearly every letter.
fn wide_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros_at = |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 3 > head.len();
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if zeros_at(1) => Some(u16::from_le_bytes),
        _ if zeros_at(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn wide(name: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Read<String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    let mut letters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    if letters.try_for_each(|letter| letter.map(|letter| text.push(letter))).is_err() || !odd.is_empty() {
        let place = format!("{name}, line {}", line_at(&text, text.len()));
        return Err(Fault::new(place, "the UTF-16 text is damaged or cut short here"));
    }
    Ok(text)
}

fn narrow<'a>(reading: &mut Reading, name: &str, bytes: &'a [u8]) -> Read<Cow<'a, str>> {
    let valid = match str::from_utf8(bytes) {
        Ok(text) => return Ok(text.into()),
        Err(fault) => fault.valid_up_to(),
    };
    if let Some(label) = reading.given("encoding").filter(|&label| label != CODE_PAGES[0].0) {
        let cause = format!("{} is unknown, or {name} is not written in it", quoted(label));
        return unicode::decode(label, bytes).map(Cow::Owned).ok_or_else(|| Fault::of_option("encoding", cause));
    }
    if let Some(text) = declared(&bytes[..valid]).and_then(|label| unicode::decode(label, bytes)) {
        return Ok(text.into());
    }
    offer(reading, CODE_PAGES[0].0);
    // A file of UTF-8 with a few stray bytes keeps its UTF-8; in a code page, such sequences are chance.
    let balance = |chunk: std::str::Utf8Chunk| {
        chunk.valid().chars().filter(|letter| !letter.is_ascii()).count() as i64 - chunk.invalid().len() as i64
    };
    let mut text = String::with_capacity(bytes.len());
    if bytes.utf8_chunks().map(balance).sum::<i64>() >= 0 {
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(western));
        }
    } else {
        text.extend(bytes.iter().map(western));
    }
    let line = line_at(str::from_utf8(&bytes[..valid]).unwrap_or(""), valid);
    let word: String = bytes[valid..].iter().take_while(|&&byte| byte >= b'A').take(20).map(western).collect();
    let text_read = format!("{name} is not UTF-8 and is read as Windows-1252, which gives \"{word}\" on line {line}.");
    reading.assume("encoding", text_read);
    Ok(text.into())
}

/// The encoding that XML names in its first line.
fn declared(start: &[u8]) -> Option<&str> {
    let (declaration, _) = str::from_utf8(start).ok()?.strip_prefix("<?xml")?.split_once("?>")?;
    declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

fn western(&byte: &u8) -> char {
    byte.checked_sub(0x80).and_then(|at| WESTERN.chars().nth(at.into())).unwrap_or(byte.into())
}

fn offer(reading: &mut Reading, value: &str) {
    let choices = CODE_PAGES.iter().map(|&(label, script)| Choice::new(label, format!("{script} ({label})")));
    reading.offer("encoding", choices.collect(), value);
}
