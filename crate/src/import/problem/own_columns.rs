//! Keeps a table's columns as text, for the items or the targets that its rows name.

use crate::import::headers::Role;
use crate::import::reading::Reading;
use crate::import::table::{Row, Table};
use crate::model::{Holds, OwnColumn, Side, Texts};

const MOST_COLUMNS: usize = 200;
/// With more, the instance file would soon be too long to open again.
const MOST_BYTES: usize = 48 << 20;

pub struct Keeper {
    /// Each with its place in the table. One goes as soon as two rows with one name differ in it.
    kept: Vec<(usize, OwnColumn)>,
    /// Those that the problem has already.
    implied: Vec<(usize, OwnColumn)>,
    is_seen: Vec<bool>,
    bytes: usize,
}

impl Keeper {
    /// Once the columns have their roles.
    pub fn new(table: &Table, side: Side) -> Self {
        let mut keeper = Self { kept: Vec::new(), implied: Vec::new(), is_seen: Vec::new(), bytes: 0 };
        let named = (0..table.width).filter_map(|column| Some((column, table.name(column)?)));
        let wanted = named.filter_map(|(column, name)| {
            let holds = match (table.roles[column], side) {
                (Some(Role::X), _) => Some(Holds::X),
                (Some(Role::Y), _) => Some(Holds::Y),
                (Some(Role::Weight), Side::Targets | Side::Both) => Some(Holds::Weight),
                (Some(Role::Cost | Role::Capacity | Role::Existing), Side::Items | Side::Both) => None,
                (None | Some(Role::Name | Role::DemandName | Role::Group | Role::Ignored), _) => None,
                _ => return None,
            };
            Some((column, OwnColumn { holds, ..OwnColumn::new(name, side, Texts::default()) }))
        });
        (keeper.implied, keeper.kept) = wanted.take(MOST_COLUMNS).partition(|column| column.1.holds.is_some());
        keeper
    }

    #[inline]
    pub fn keep(&mut self, row: &Row, index: usize) {
        if self.kept.is_empty() {
            return;
        }
        self.is_seen.resize(self.is_seen.len().max(index + 1), false);
        if std::mem::replace(&mut self.is_seen[index], true) {
            return self.kept.retain(|(column, own)| own.cells.get(index) == row.cell(*column));
        }
        for (column, own) in &mut self.kept {
            own.cells.set(index, row.cell(*column));
            self.bytes += row.cell(*column).len() + 3;
        }
        if self.bytes > MOST_BYTES {
            self.kept.clear();
        }
    }

    pub fn finish(mut self, reading: &mut Reading, table: &Table) -> Vec<OwnColumn> {
        if self.bytes > MOST_BYTES {
            reading.note(format!("The other columns of {} are over 48 MiB, so exports lack them.", table.part.name));
        }
        self.kept.append(&mut self.implied);
        self.kept.sort_by_key(|column| column.0);
        self.kept.into_iter().map(|column| column.1).collect()
    }
}
