//! Scripts for Hecke and Oscar, in Julia. Over F_q[t], `to_order` gives a list of elements.

use super::script::{Constants, Fraction, Matrix, Shape, System};
use crate::arith::Int;

pub struct Hecke(pub Option<Constants>);

impl Hecke {
    /// The ground field.
    fn field(&self) -> &'static str {
        if self.0.is_some() { "K" } else { "QQ" }
    }

    fn ground(&self) -> Vec<String> {
        let Some(Constants { characteristic: p, modulus }) = &self.0 else { return Vec::new() };
        let constants = match modulus {
            Some(modulus) => {
                format!("Fq, a = finite_field(polynomial_ring(GF(ZZ({p})))[1](ZZ.([{modulus}])), \"a\")")
            }
            None => format!("Fq = GF(ZZ({p}))"),
        };
        vec![constants, "K, t = rational_function_field(Fq, \"t\")".into()]
    }
}

impl System for Hecke {
    fn comment(&self) -> &'static str {
        "#"
    }

    fn matrix(&self, Matrix { rows, denominator }: &Matrix) -> String {
        let n = rows.len();
        let entries = rows.join(", ");
        match self.0 {
            // Julia has its own `one`.
            Some(_) => format!(
                "divexact(matrix(K, {n}, {n}, Any[{entries}]), K({}))",
                denominator.replace("one*", "")
            ),
            None => format!("divexact(matrix(QQ, {n}, {n}, BigInt[{entries}]), ZZ({denominator}))"),
        }
    }

    fn definitions(&self, shape: &Shape) -> Vec<String> {
        let k = self.field();
        let mut element = "[M[i, j] for j in 1:ncols(M)]".to_string();
        let mut lines = [vec!["using Hecke".to_string()], self.ground()].concat();
        let algebra = match shape {
            Shape::Polynomial(f) => {
                lines.extend([format!("Qx, x = polynomial_ring({k}, \"x\")"), format!("f = {f}")]);
                let field =
                    if self.0.is_some() { "" } else { "is_irreducible(f) ? number_field(f, \"a\")[1] : " };
                format!("{field}structure_constant_algebra(f)")
            }
            Shape::Quaternion(Fraction(a, a_below), Fraction(b, b_below)) => {
                format!("quaternion_algebra({k}, {k}({a})//{k}({a_below}), {k}({b})//{k}({b_below}))")
                    .replace("one*", "")
            }
            Shape::Matrices(n) => {
                element = format!("matrix({k}, {n}, {n}, {element})");
                format!("matrix_algebra({k}, {n})")
            }
            Shape::Table(products) => {
                lines.extend(self.products(products));
                let n = products.len();
                let table = format!("[products[i][j, k] for i in 1:{n}, j in 1:{n}, k in 1:{n}]");
                format!("structure_constant_algebra({k}, {table}; check = false)")
            }
        };
        let elements = format!("[ambient_algebra({element}) for i in 1:nrows(M)]");
        let order = if self.0.is_some() { elements } else { format!("order(ambient_algebra, {elements})") };
        lines.extend([format!("ambient_algebra = {algebra}"), format!("to_order(M) = {order}")]);
        lines
    }

    fn list(&self, name: &str, _: &Int) -> String {
        format!("{name} = {}[];", if self.0.is_some() { "MatElem" } else { "QQMatrix" })
    }

    fn item(&self, name: &str, _: &Int, _: &Int, matrix: &str) -> String {
        format!("push!({name}, {matrix});")
    }
}
