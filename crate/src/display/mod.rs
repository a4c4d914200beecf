//! Who is served by whom, and what the page needs in order to draw a set of items and to edit an instance.

mod assignments;
#[cfg(any(test, target_arch = "wasm32"))]
mod fit;
#[cfg(any(test, target_arch = "wasm32"))]
mod levels;
mod losses;
#[cfg(any(test, target_arch = "wasm32"))]
mod matrix;
#[cfg(any(test, target_arch = "wasm32"))]
mod network;
#[cfg(any(test, target_arch = "wasm32"))]
mod projection;
#[cfg(target_arch = "wasm32")]
mod rows;
mod served;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "wasm32")]
pub(crate) mod window;
#[cfg(any(test, target_arch = "wasm32"))]
mod written;

pub use assignments::{Assignment, Assignments, OpenSite, Region};
