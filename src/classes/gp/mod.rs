//! PARI/GP as a separate program. It is sent the functions of `fields.gp` once, and then integers only.

mod data;
mod fields;
mod output;
mod program;
mod session;

pub use fields::{Fields, Forms, ResidueGroup, check};
