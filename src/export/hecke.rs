//! Scripts for Hecke and Oscar, in Julia.

use super::script::{Fraction, Matrix, Shape, System};
use crate::arith::Int;

pub struct Hecke;

impl System for Hecke {
    fn comment(&self) -> &'static str {
        "#"
    }

    fn matrix(&self, Matrix { rows, denominator }: &Matrix) -> String {
        format!(
            "divexact(matrix(QQ, {n}, {n}, BigInt[{}]), ZZ({denominator}))",
            rows.join(", "),
            n = rows.len()
        )
    }

    fn definitions(&self, shape: &Shape) -> Vec<String> {
        let mut element = "[M[i, j] for j in 1:ncols(M)]".to_string();
        let mut lines = vec!["using Hecke".to_string()];
        let algebra = match shape {
            Shape::Polynomial(f) => {
                lines.extend(["Qx, x = polynomial_ring(QQ, \"x\")".into(), format!("f = {f}")]);
                "is_irreducible(f) ? number_field(f, \"a\")[1] : structure_constant_algebra(f)".into()
            }
            Shape::Quaternion(Fraction(a, a_below), Fraction(b, b_below)) => {
                format!("quaternion_algebra(QQ, QQ({a})//QQ({a_below}), QQ({b})//QQ({b_below}))")
            }
            Shape::Matrices(n) => {
                element = format!("matrix(QQ, {n}, {n}, {element})");
                format!("matrix_algebra(QQ, {n})")
            }
            Shape::Table(products) => {
                lines.extend(self.products(products));
                let n = products.len();
                format!(
                    "structure_constant_algebra(QQ, [products[i][j, k] for i in 1:{n}, j in 1:{n}, k in 1:{n}]; check = false)"
                )
            }
        };
        lines.push(format!("ambient_algebra = {algebra}"));
        lines.push(format!(
            "to_order(M) = order(ambient_algebra, [ambient_algebra({element}) for i in 1:nrows(M)])"
        ));
        lines
    }

    fn list(&self, name: &str, _: &Int) -> String {
        format!("{name} = QQMatrix[];")
    }

    fn item(&self, name: &str, _: &Int, _: &Int, matrix: &str) -> String {
        format!("push!({name}, {matrix});")
    }
}
