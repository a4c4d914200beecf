//! What the page needs in order to draw a set of items and to edit an instance.

mod fit;
mod levels;
mod matrix;
mod network;
mod served;
#[cfg(test)]
mod tests;
mod written;
