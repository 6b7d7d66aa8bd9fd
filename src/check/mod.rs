//! Engines held against each other, and against another program's list.

mod classes;
mod compare;
mod engines;
mod shortcuts;
mod statistics;

pub use compare::{Comparer, Fault};
pub use engines::{Crosscheck, THOROUGH, crosscheck, verify};
pub use statistics::{Statistics, measure, subgroups};
