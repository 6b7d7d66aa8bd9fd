//! Sums of monomials as text.

use crate::arith::Int;

/// A sum of integer multiples of monomials, in which the empty monomial is 1.
pub fn combination<'a>(terms: impl Iterator<Item = (&'a Int, &'a str)>) -> String {
    let mut text = String::new();
    for (c, monomial) in terms.filter(|(c, _)| !c.is_zero()) {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if monomial.is_empty() || !c.abs().is_one() {
            c.abs().write_to(&mut text);
            text += if monomial.is_empty() { "" } else { "*" };
        }
        text += monomial;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The first `count` powers of a `variable`.
pub fn powers(variable: &str, count: usize) -> Vec<String> {
    let power = |i| match i {
        0 => String::new(),
        1 => variable.into(),
        _ => format!("{variable}^{i}"),
    };
    (0..count).map(power).collect()
}

/// The polynomial with these coefficients from the constant term up, written from the top down.
pub fn polynomial_text(coefficients: &[Int], variable: &str) -> String {
    combination(
        coefficients.iter().zip(powers(variable, coefficients.len()).iter().map(String::as_str)).rev(),
    )
}
