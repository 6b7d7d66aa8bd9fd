//! Engines held against each other, and against another program's list.

mod compare;
mod engines;

pub use compare::{Comparison, Fault, compare};
pub use engines::{Crosscheck, EngineReport, THOROUGH, crosscheck};
