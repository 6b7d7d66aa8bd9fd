//! Lists of orders for people, for scripts and for computer algebra systems.

mod print;

pub use print::Printer;

use crate::algebra::monomials::polynomial_text;
use crate::algebra::{Element, Presentation};
use crate::arith::{Big, Int};
use crate::notation::Given;
use crate::order::Lattice;
use crate::poset::Member;

/// The version of the JSON that `list`, `info`, `graph` and `batch` write.
pub const JSON_VERSION: u32 = 1;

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
pub enum Detail {
    Flag(&'static str, bool),
    Type(usize),
    Conductor(Lattice),
    Index,
}

/// Writes one list.
pub struct Exporter {
    format: Format,
    printer: Printer,
    /// The polynomial of the algebra, if it has one over Q.
    polynomial: Option<String>,
}

impl Exporter {
    pub fn new(given: &Given, format: Format) -> Exporter {
        let algebra = &given.order.algebra;
        let polynomial = match &algebra.presentation {
            Presentation::Polynomial(lower) if algebra.base.is_none() => {
                let monic = Element::concatenate(&[&lower[..], &[Element::basis(1, 0)]].concat());
                Some(polynomial_text(&monic.numerators, "x"))
            }
            _ => None,
        };
        Exporter { format, printer: Printer::new(given), polynomial }
    }

    fn comment(&self) -> &'static str {
        match self.format {
            Format::Gp => "\\\\",
            Format::Magma => "//",
            _ => "#",
        }
    }

    /// What comes before the orders. A system gets the list `bases`, and `f` if there is a polynomial.
    pub fn opening(&self) -> String {
        let (preamble, variable, assign, end, list) = match self.format {
            Format::Text | Format::Jsonl => return String::new(),
            Format::Gp => ("", "x = 'x;", "=", ";", "{\nbases = ["),
            Format::Magma => ("", "Qx<x> := PolynomialRing(Rationals());", ":=", ";", "bases := ["),
            Format::Hecke => {
                ("using Hecke\n", "Qx, x = polynomial_ring(QQ, \"x\")", "=", "", "bases = QQMatrix[")
            }
            Format::Sage => ("", "x = polygen(QQ, \"x\")", "=", "", "bases = ["),
        };
        let power = if self.format == Format::Sage { "**" } else { "^" };
        let (ring, basis) = match &self.polynomial {
            Some(f) => (
                format!("{variable}\nf {assign} {}{end}\n", f.replace('^', power)),
                "1, x, x^2, ... modulo f",
            ),
            None => (String::new(), "the basis of the algebra"),
        };
        format!(
            "{} The rows of each matrix are a basis of one order, in {basis}.\n{preamble}{ring}{list}\n",
            self.comment()
        )
    }

    pub fn closing(&self) -> &'static str {
        match self.format {
            Format::Text | Format::Jsonl => "",
            Format::Gp => "];\n}\n",
            Format::Magma => "];\n",
            Format::Hecke => "];\n",
            Format::Sage => "]\n",
        }
    }

    /// Appends the line of one order to `text`.
    pub fn write(&self, text: &mut String, member: &Member, details: &[Detail], is_last: bool) {
        if self.format == Format::Jsonl {
            return write_json(text, member, details);
        }
        let mut remarks: Vec<String> =
            details.iter().filter_map(|detail| self.remark(member, detail)).collect();
        if self.format == Format::Text {
            remarks.insert(0, format!("index {}: {}", member.index, self.printer.basis(&member.lattice)));
            *text += &remarks.join("; ");
        } else {
            *text += &self.matrix(&member.lattice);
            *text += if is_last { "" } else { "," };
            if !remarks.is_empty() {
                *text += &format!(" {} {}", self.comment(), remarks.join("; "));
            }
        }
        text.push('\n');
    }

    fn remark(&self, member: &Member, detail: &Detail) -> Option<String> {
        Some(match detail {
            Detail::Index if self.format == Format::Text => return None,
            Detail::Index => format!("index {}", member.index),
            Detail::Flag(name, holds) => format!("{}{name}", if *holds { "" } else { "not " }),
            Detail::Type(t) => format!("type {t}"),
            Detail::Conductor(ideal) => format!("conductor {}", self.printer.basis(ideal)),
        })
    }

    fn matrix(&self, lattice: &Lattice) -> String {
        let (n, d) = (lattice.dimension(), &lattice.denominator);
        let row = |row: &Vec<Int>| row.iter().map(Int::to_string).collect::<Vec<_>>().join(", ");
        let rows: Vec<String> = lattice.rows.vectors(&Big::Z).iter().map(row).collect();
        match self.format {
            Format::Gp if n == 1 => format!("Mat({})/{d}", rows[0]),
            Format::Gp => format!("[{}]/{d}", rows.join("; ")),
            Format::Magma => format!("(1/{d})*Matrix(Rationals(), {n}, {n}, [{}])", rows.join(", ")),
            Format::Hecke => format!("divexact(matrix(QQ, {n}, {n}, BigInt[{}]), ZZ({d}))", rows.join(", ")),
            _ => format!("matrix(QQ, {n}, {n}, [{}])/{d}", rows.join(", ")),
        }
    }
}

/// Appends the line of JSON for one order. Written by hand because it is the inner loop of `list`.
pub fn write_json(text: &mut String, member: &Member, details: &[Detail]) {
    *text += "{\"index\":\"";
    member.index.write_to(text);
    *text += "\",";
    write_json_basis(text, &member.lattice);
    for detail in details {
        match detail {
            Detail::Index => {}
            Detail::Flag(name, holds) => *text += &format!(",\"{}\":{holds}", name.to_lowercase()),
            Detail::Type(t) => *text += &format!(",\"type\":{t}"),
            Detail::Conductor(ideal) => {
                *text += ",\"conductor\":{";
                write_json_basis(text, ideal);
                text.push('}');
            }
        }
    }
    *text += ",\"version\":";
    *text += itoa::Buffer::new().format(JSON_VERSION);
    *text += "}\n";
}

fn write_json_basis(text: &mut String, lattice: &Lattice) {
    *text += "\"denominator\":\"";
    lattice.denominator.write_to(text);
    *text += "\",\"basis\":[";
    for row in lattice.rows.rows() {
        *text += if row.len() == 1 { "[\"" } else { ",[\"" };
        for (j, entry) in row.iter().enumerate() {
            *text += if j == 0 { "" } else { "\",\"" };
            entry.write_to(text);
        }
        (row.len()..lattice.dimension()).for_each(|_| *text += "\",\"0");
        *text += "\"]";
    }
    text.push(']');
}
