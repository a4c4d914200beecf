//! A JSON object with a list of members for each name, or a list of such lists.

use super::format::{Fit, Format, Reader};
use crate::import::headers::is_known_header;
use crate::import::preview::{Fault, Kind};
use crate::import::problem::draft::Draft;
use crate::import::problem::extras::Extras;
use crate::import::problem::sets::Sets;
use crate::import::reading::{Read, Reading};
use crate::import::source::{Origin, Part, json};
use crate::import::text::{offset, quoted};

pub const FORMAT: Format = Format { kind: Kind::Sets, title: "JSON lists of members", reader: Reader::Text(fit, read) };
pub const ADJACENCY: Format =
    Format { kind: Kind::Network, title: "JSON adjacency lists", reader: Reader::Text(fit, read) };
const LISTS_SEARCHED: usize = 20;

fn fit(_: &Reading, part: &Part) -> Fit {
    let is_flat = |list: &str| list.strip_prefix('[').is_some_and(|rest| !rest.trim_start().starts_with(['[', '{']));
    // The walk ends at the first list that is not flat, or once enough are.
    let (mut flat, mut is_other) = (0, false);
    let mut check = |_, list: &str| {
        (flat, is_other) = (flat + 1, !is_flat(list));
        if is_other || flat == LISTS_SEARCHED { Err(Fault::new("", "")) } else { Ok(()) }
    };
    let is_sound = part.origin == Origin::Json && json::each(&part.name, part.text(), &mut check).is_ok();
    Fit::sure_if(!is_other && flat > 0 && (is_sound || flat == LISTS_SEARCHED))
}

fn read(reading: &mut Reading, part: &Part, extras: &mut Extras) -> Read<Draft> {
    let (file, mut sets) = (&part.name, Sets::default());
    let (mut lengths, mut headers, mut has_fractions) = (Vec::new(), 0, false);
    let (is_named, mut count) = (part.text().trim_start().starts_with('{'), 0);
    json::each(file, part.text(), &mut |name, list| {
        count += 1;
        let name = if is_named { name } else { format!("list {count}") };
        if !list.starts_with('[') {
            return Err(Fault::new(file, format!("{} has no list of members", quoted(&name))));
        }
        let (set, mut length) = (sets.open(file, &name)?, 0);
        json::each(file, list, &mut |_, member| {
            if member.starts_with(['[', '{']) || member == "null" {
                return Err(Fault::new(file, format!("a member of {} is no name and no number", quoted(&name))));
            }
            has_fractions |= !member.starts_with('"') && member.parse().is_ok_and(|number: f64| number.fract() != 0.0);
            length += 1;
            sets.add(file, set, &json::text(member))
        })?;
        lengths.extend((lengths.len() < LISTS_SEARCHED).then_some(length));
        headers += usize::from(is_known_header(&name));
        reading.advance(offset(part.text(), list), part.text().len());
        Ok(())
    })?;
    let is_frame = lengths.iter().all(|&length| length == lengths[0]) && (headers > 1 || !is_named);
    if (is_frame || has_fractions) && reading.given("kind").is_none() {
        return Err(Fault::new(
            file,
            "its lists look like the rows or columns of a table, not like sets; save the table as CSV",
        )
        .see("kind"));
    }
    sets.pose(reading, file, extras)
}
