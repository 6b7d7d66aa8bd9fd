//! Scripts for Magma.

use super::script::{Fraction, Matrix, Shape, System};
use crate::arith::Int;

pub struct Magma;

impl System for Magma {
    fn comment(&self) -> &'static str {
        "//"
    }

    fn matrix(&self, Matrix { rows, denominator }: &Matrix) -> String {
        format!("(1/{denominator})*Matrix(Rationals(), {n}, {n}, [{}])", rows.join(", "), n = rows.len())
    }

    fn definitions(&self, shape: &Shape) -> Vec<String> {
        let elements = "[ambient_algebra | ambient_algebra ! Eltseq(M[i]) : i in [1..Nrows(M)]]";
        let mut order = format!("Order(Integers(), {elements})");
        let mut lines = Vec::new();
        let algebra = match shape {
            Shape::Polynomial(f) => {
                lines.extend(["Qx<x> := PolynomialRing(Rationals());".into(), format!("f := {f};")]);
                order = format!("Type(ambient_algebra) eq AlgAss select {order} else Order({elements})");
                "Degree(f) gt 1 and IsIrreducible(f) select NumberField(f) else \
                 AssociativeAlgebra<Rationals(), Degree(f) | [[[Coefficient(x^(i + j) mod f, k) \
                 : k in [0..Degree(f) - 1]] : j in [0..Degree(f) - 1]] : i in [0..Degree(f) - 1]]>"
                    .into()
            }
            Shape::Quaternion(Fraction(a, a_below), Fraction(b, b_below)) => {
                format!("QuaternionAlgebra<Rationals() | ({a})/({a_below}), ({b})/({b_below})>")
            }
            Shape::Matrices(n) => format!("MatrixAlgebra(Rationals(), {n})"),
            Shape::Table(products) => {
                lines = self.products(products);
                "AssociativeAlgebra<Rationals(), #products | [RowSequence(P) : P in products] : Check := false>".into()
            }
        };
        lines.extend([format!("ambient_algebra := {algebra};"), format!("to_order := func<M | {order}>;")]);
        lines
    }

    fn list(&self, name: &str, _: &Int) -> String {
        format!("{name} := [];")
    }

    fn item(&self, name: &str, _: &Int, _: &Int, matrix: &str) -> String {
        format!("Append(~{name}, {matrix});")
    }
}
