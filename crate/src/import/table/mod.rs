//! From text to a table: its layout, its columns and its rows.

mod cells;
mod columns;
mod header;
mod layout;
mod notes;
mod open;
mod rows;
mod separator;
mod split;

pub use cells::{Cells, Trouble};
pub use columns::Table;
pub use open::MAIN;
pub use split::{Row, Separator, Splitter, commonest};
