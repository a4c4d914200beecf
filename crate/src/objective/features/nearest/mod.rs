//! Each row is represented by its nearest chosen row. Cheap lower bounds on the distances rule most pairs out, and only
//! the rest are measured, so every figure is that of the exact distances.

mod assignment;
mod bounds;
mod dots;
mod oracle;
mod rough;
mod screen;
mod space;
mod structure;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub(crate) use self::space::Nearest;
