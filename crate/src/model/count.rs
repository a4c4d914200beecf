//! Holds an instance file to the limits before anything is built from it. An empty list takes three bytes in the file
//! and twenty-four in memory, so a file within the limit on bytes could still take gigabytes.

use super::{Error, limits};

/// A shorter file cannot list too much of anything.
const SHORT: usize = limits::ITEMS as usize;
const MOST_NESTED: usize = 128;
const MOST_FIELDS: u64 = 10_000;
/// Lists with an entry for each item. Others have one for each target.
const BY_ITEM: [&str; 16] = [
    "items",
    "covers",
    "serves",
    "distances",
    "origins",
    "reaches",
    "benefits",
    "probabilities",
    "similarity",
    "features",
    "sites",
    "constraints",
    "costs",
    "groups",
    "limits",
    "paragraphs",
];
/// Lists whose entries have a fixed length, which reading them checks.
const OF_TUPLES: [&str; 3] = ["edges", "sites", "demand"];

/// A list or an object that is open.
struct Open<'a> {
    is_list: bool,
    commas: u64,
    /// In an object, the member that is being read; in a list, the member that it belongs to.
    key: &'a str,
}

/// `is_ours` tells the top-level fields that are built from those that are kept as text. Other faults are left for the
/// parser to name.
pub(super) fn check(text: &str, is_ours: impl Fn(&str) -> bool) -> Result<(), Error> {
    if text.len() < SHORT {
        return Ok(());
    }
    let (bytes, mut at, mut last_string) = (text.as_bytes(), 0, "");
    let (mut open, mut pairs) = (Vec::<Open>::new(), 0);
    while at < bytes.len() || !open.is_empty() {
        // A file that is cut short ends its lists here.
        match (bytes.get(at).unwrap_or(&b']'), open.last_mut()) {
            (b'"', _) => {
                let start = at + 1;
                at = start;
                while bytes.get(at).is_some_and(|&byte| byte != b'"') {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
                last_string = text.get(start..at).unwrap_or("");
            }
            (b',', Some(inner)) => inner.commas += 1,
            (b':', Some(inner)) => inner.key = last_string,
            (&bracket @ (b'[' | b'{'), inner) => {
                let key = inner.map_or("", |inner| inner.key);
                if open.len() == MOST_NESTED {
                    return Err(Error::input("instance file", format!("lists are nested over {MOST_NESTED} deep")));
                }
                if open.len() == 1 && ["format", "version"].contains(&key) {
                    return Err(Error::input(key, "expected a name or a number, found a list or an object"));
                }
                open.push(Open { is_list: bracket == b'[', commas: 0, key });
            }
            (b']' | b'}', _) => {
                // An escape could spell one of our names.
                let closed =
                    open.pop().filter(|_| open.first().is_none_or(|top| is_ours(top.key) || top.key.contains('\\')));
                closed.map_or(Ok(()), |closed| count(&closed, &open, &mut pairs))?;
            }
            _ => {}
        }
        at += 1;
    }
    Ok(())
}

/// `pairs` is how many entries the lists of this member, or of all constraints, have come to.
fn count(closed: &Open, outer: &[Open], pairs: &mut u64) -> Result<(), Error> {
    let (entries, field) = (closed.commas + 1, outer.first().map_or("instance file", |top| top.key));
    let place = || if outer.len() > 1 && closed.is_list { format!("{field}.{}", closed.key) } else { field.into() };
    let is_inner = outer.last().is_some_and(|parent| parent.is_list);
    if !closed.is_list {
        let cause = || format!("an object has over {MOST_FIELDS} fields");
        return if entries > MOST_FIELDS { Err(Error::input(place(), cause())) } else { Ok(()) };
    }
    if (is_inner || field == "constraints") && !OF_TUPLES.contains(&closed.key) {
        *pairs += closed.commas + u64::from(closed.commas > 0);
    }
    if is_inner {
        return Ok(());
    }
    let listed = if field == "constraints" && outer.len() > 1 { *pairs } else { std::mem::take(pairs) };
    match closed.key {
        "edges" => limits::check_size(&place(), 0, 0, entries),
        "rows" => limits::check_features(&place(), entries, listed / entries),
        key if BY_ITEM.contains(&key) => limits::check_size(&place(), entries, 0, listed),
        _ => limits::check_size(&place(), 0, entries, listed),
    }
}
