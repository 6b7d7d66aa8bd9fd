//! One order as a line of JSON.

use super::Detail;
use crate::algebra::Element;
use crate::arith::{Int, Scalar};
use crate::order::Lattice;
use crate::poset::Selected;
use serde_json::Value;

/// The version of the JSON that the verbs write.
pub const JSON_VERSION: u32 = 1;

/// Appends the line of JSON for one order. Written by hand because it is the inner loop of `list`.
pub fn write_json(text: &mut String, selected: &Selected, details: &[Detail]) {
    *text += "{\"index\":\"";
    selected.index.write_to(text);
    *text += "\",";
    write_json_basis(text, &selected.lattice);
    for detail in details {
        match detail {
            Detail::Index => {}
            Detail::Flag(name, holds) => *text += &format!(",\"{}\":{holds}", name.to_lowercase()),
            Detail::Type(t) => *text += &format!(",\"type\":{t}"),
            Detail::Conductor(ideal) => write_json_lattice(text, "conductor", ideal),
            Detail::Ring(ring) => write_json_lattice(text, "ring", ring),
            Detail::WeakClasses(count) => *text += &format!(",\"weak\":\"{count}\""),
            Detail::Picard(size) => *text += &format!(",\"picard\":\"{size}\""),
            Detail::Polarisation(Element { numerators, denominator }) => {
                let numerators = Value::from_iter(numerators.iter().map(Scalar::to_string));
                *text += &format!(
                    ",\"polarisation\":{{\"denominator\":\"{denominator}\",\"numerators\":{numerators}}}"
                );
            }
            Detail::Automorphisms(count) => *text += &format!(",\"automorphisms\":\"{count}\""),
            Detail::Points(invariants) => {
                *text += &format!(",\"points\":{}", Value::from_iter(invariants.iter().map(Int::to_string)))
            }
            Detail::Matrix(rows) => {
                let rows = rows.iter().map(|row| Value::from_iter(row.iter().map(Scalar::to_string)));
                *text += &format!(",\"matrix\":{}", Value::from_iter(rows));
            }
        }
    }
    *text += ",\"version\":";
    *text += itoa::Buffer::new().format(JSON_VERSION);
    *text += "}\n";
}

fn write_json_lattice(text: &mut String, name: &str, lattice: &Lattice) {
    *text += &format!(",\"{name}\":{{");
    write_json_basis(text, lattice);
    text.push('}');
}

fn write_json_basis(text: &mut String, lattice: &Lattice) {
    *text += "\"denominator\":\"";
    lattice.denominator.write_to(text);
    *text += "\",\"basis\":[";
    for row in lattice.rows.rows() {
        if row.len() > 1 {
            text.push(',');
        }
        *text += "[\"";
        row[0].write_to(text);
        for entry in &row[1..] {
            *text += "\",\"";
            entry.write_to(text);
        }
        (row.len()..lattice.dimension()).for_each(|_| *text += "\",\"0");
        *text += "\"]";
    }
    text.push(']');
}
