//! Scripts for SageMath. It has orders in number fields and quaternion algebras only; elsewhere `to_order`
//! gives a list of elements.

use super::script::{Fraction, Matrix, Shape, System};
use crate::arith::Int;

pub struct Sage;

impl System for Sage {
    fn comment(&self) -> &'static str {
        "#"
    }

    fn matrix(&self, Matrix { rows, denominator }: &Matrix) -> String {
        format!("[{}]/{denominator}", rows.join("; "))
    }

    fn definitions(&self, shape: &Shape) -> Vec<String> {
        let elements = "[ambient_algebra(list(row)) for row in M.rows()]";
        let mut order = elements.to_string();
        let mut lines = vec![
            "def _matrices(text):".to_string(),
            "    parts = (line.split(\"#\")[0].strip()[1:].split(\"]/\") for line in text.splitlines() if line)".into(),
            "    entries = lambda rows: [[QQ(a) for a in row.split(\", \")] for row in rows.split(\"; \")]".into(),
            "    return [matrix(QQ, entries(rows))/QQ(denominator) for rows, denominator in parts]".into(),
        ];
        let algebra = match shape {
            Shape::Polynomial(f) => {
                lines.extend(["x = polygen(QQ, \"x\")".into(), format!("f = {}", f.replace('^', "**"))]);
                order = format!(
                    "ambient_algebra.order({elements}) if hasattr(ambient_algebra, \"maximal_order\") else {elements}"
                );
                "NumberField(f, \"a\") if f.is_irreducible() else f.parent().quotient(f, \"a\")".into()
            }
            Shape::Quaternion(Fraction(a, a_below), Fraction(b, b_below)) => {
                order = format!("ambient_algebra.quaternion_order({elements})");
                format!("QuaternionAlgebra(QQ, QQ({a})/({a_below}), QQ({b})/({b_below}))")
            }
            Shape::Matrices(n) => format!("MatrixSpace(QQ, {n})"),
            Shape::Table(products) => {
                lines.extend(self.products(products));
                "FiniteDimensionalAlgebra(QQ, [matrix([P[j] for P in products]) for j in range(len(products))])".into()
            }
        };
        lines.extend([
            format!("ambient_algebra = {algebra}"),
            "def to_order(M):".into(),
            format!("    return {order}"),
        ]);
        lines
    }

    /// A list is one string, a matrix a line. Sage's preparser takes minutes for 100,000 statements.
    fn list(&self, name: &str, _: &Int) -> String {
        format!("{name} = _matrices(\"\"\"")
    }

    fn item(&self, _: &str, _: &Int, _: &Int, matrix: &str) -> String {
        matrix.into()
    }

    fn end_of_list(&self) -> &'static str {
        "\"\"\")\n"
    }
}
