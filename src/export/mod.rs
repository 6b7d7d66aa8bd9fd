//! Lists of orders for people, for scripts and for computer algebra systems.

mod gp;
mod hecke;
mod json;
mod magma;
mod print;
mod sage;
mod script;

pub use json::{JSON_VERSION, write_json};
pub use print::Printer;

use crate::arith::{BaseRing, Int};
use crate::notation::Given;
use crate::order::Lattice;
use crate::poset::Member;
use script::{Constants, Script, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The index and a basis, in the notation of the input
    Text,
    /// One JSON object a line
    Jsonl,
    /// PARI/GP
    Gp,
    /// Magma
    Magma,
    /// Hecke or Oscar, in Julia
    Hecke,
    /// SageMath
    Sage,
}

/// Something more that is said of an order.
pub enum Detail<B: BaseRing> {
    Flag(&'static str, bool),
    Type(usize),
    Conductor(Lattice<B>),
    Index,
}

/// Writes one list.
pub struct Exporter<B: BaseRing> {
    format: Format,
    printer: Printer<B>,
    script: Option<Script>,
}

impl<B: BaseRing> Exporter<B> {
    /// For a list of `count` orders.
    pub fn new(given: &Given<B>, format: Format, count: &Int) -> Exporter<B> {
        let constants = Constants::of(given.order.ring());
        let system: Option<Box<dyn System>> = match format {
            Format::Text | Format::Jsonl => None,
            Format::Gp => Some(Box::new(gp::Gp(constants))),
            Format::Magma => Some(Box::new(magma::Magma(constants))),
            Format::Hecke => Some(Box::new(hecke::Hecke(constants))),
            Format::Sage => Some(Box::new(sage::Sage(constants))),
        };
        let printer = Printer::new(given);
        let script = system.map(|system| Script::new(system, &given.order.algebra, &printer, count));
        Exporter { format, printer, script }
    }

    /// What comes before the orders.
    pub fn opening(&self) -> &str {
        self.script.as_ref().map_or("", |script| &script.opening)
    }

    pub fn closing(&self) -> &str {
        self.script.as_ref().map_or("", Script::closing)
    }

    /// Appends the line of the order with this `number`, from 1, to `text`.
    pub fn write(&self, text: &mut String, number: &Int, member: &Member<B>, details: &[Detail<B>]) {
        if self.format == Format::Jsonl {
            return write_json(text, member, details);
        }
        let remarks = details.iter().filter_map(|detail| self.remark(member, detail));
        match &self.script {
            Some(script) => {
                *text += &script.statement(number, &member.lattice, &Vec::from_iter(remarks).join("; "))
            }
            None => {
                *text += &format!("index {}: {}", member.index, self.printer.basis(&member.lattice));
                text.extend(remarks.map(|remark| format!("; {remark}")));
            }
        }
        text.push('\n');
    }

    fn remark(&self, member: &Member<B>, detail: &Detail<B>) -> Option<String> {
        Some(match detail {
            Detail::Index if self.format == Format::Text => return None,
            Detail::Index => format!("index {}", member.index),
            Detail::Flag(name, holds) => format!("{}{name}", if *holds { "" } else { "not " }),
            Detail::Type(t) => format!("type {t}"),
            Detail::Conductor(ideal) => format!("conductor {}", self.printer.basis(ideal)),
        })
    }
}
