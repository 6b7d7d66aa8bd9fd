//! Engines held against each other, and against another program's list.

mod compare;
mod engines;
mod statistics;

pub use compare::{Comparison, Fault, compare};
pub use engines::{Crosscheck, THOROUGH, crosscheck};
pub use statistics::{Statistics, measure, subgroups};
