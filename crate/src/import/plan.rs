//! A user's own plan: the labels of its items, one a line.

use super::labels::{index, tidy};
use super::options::Options;
use super::reading::Reading;
use super::source;
use super::text::quoted;
use crate::model::{Error, Instance};

/// The items that a plan lists, in its order. `name` is what an error calls it.
pub fn read_plan(instance: &Instance, name: &str, bytes: &[u8]) -> Result<Vec<usize>, Error> {
    crate::limits::check_bytes(name, bytes.len() as u64)?;
    let options = Options::default();
    let text = source::decode(&mut Reading::new(&options, None), name, bytes)?;
    let labels: Vec<_> = (0..instance.objective.item_count()).map(|item| instance.label(item)).collect();
    let (known, mut items, mut is_listed) = (index(&labels), Vec::new(), vec![false; labels.len()]);
    let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty()) {
        let fault =
            |cause: &str| Error::input(format!("{name}, line {number}"), format!("{} {cause}", quoted(line.trim())));
        // A spreadsheet saves a column so, where a name has a comma.
        let bare =
            line.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map(|it| it.replace("\"\"", "\""));
        let spellings = [line, &tidy(line.trim()), &tidy(bare.as_deref().unwrap_or(line))];
        let &item = (spellings.iter().find_map(|spelling| known.get(spelling)))
            .ok_or_else(|| fault("is the name of no item, or of several"))?;
        if labels.iter().filter(|label| **label == labels[item]).count() > 1 {
            return Err(fault("is the name of several items"));
        }
        if std::mem::replace(&mut is_listed[item], true) {
            return Err(fault("is listed twice"));
        }
        items.push(item);
    }
    Ok(items)
}
