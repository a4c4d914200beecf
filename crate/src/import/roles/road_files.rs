//! Finds the file of roads, which is no table.

use crate::import::preview::{Choice, Fault};
use crate::import::reading::{Read, Reading};
use crate::import::source::lines::{self, Lines};
use crate::import::text::quoted;

const KEY: &str = "roads";

pub struct RoadFiles<'a> {
    pub lines: Option<Lines>,
    /// The names of that file, and of any other that has only lines.
    pub aside: Vec<&'a String>,
}

impl<'a> RoadFiles<'a> {
    pub fn among(reading: &mut Reading, files: &'a [(String, Vec<u8>)]) -> Read<Self> {
        let given = reading.given(KEY);
        let is_roads = |(name, bytes): &&(String, Vec<u8>)| {
            given == Some(name) || (files.len() > 1 && lines::recognises(reading, name, bytes))
        };
        let found: Vec<_> = files.iter().filter(is_roads).collect();
        let aside: Vec<_> = found.iter().map(|file| &file.0).collect();
        let Some(wanted) = given.or(aside.first().map(|name| name.as_str())) else {
            return Ok(Self { lines: None, aside });
        };
        let choices = aside.iter().map(|&name| Choice::new(name, name));
        reading.offer(KEY, [Choice::new("none", "None")].into_iter().chain(choices).collect(), wanted);
        let cause = match found.iter().find(|file| file.0 == wanted) {
            _ if wanted == "none" => return Ok(Self { lines: None, aside }),
            None => format!("no file is called {}", quoted(wanted)),
            Some(_) if found.len() == files.len() => "there is no file of points beside them".into(),
            Some(_) if found.len() > 1 && given.is_none() => "several files have lines; name one, or merge them".into(),
            Some((name, bytes)) => {
                reading.assume(KEY, format!("{name} has the roads."));
                return Ok(Self { lines: Some(lines::read(reading, name, bytes)?), aside });
            }
        };
        Err(Fault::of_option(KEY, cause))
    }
}
