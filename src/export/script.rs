//! What the scripts for all systems share.
//!
//! A script defines the algebra, a function `to_order`, and the list `bases`. It has one line for each
//! order, as parsers run out of stack on one long list.

use super::Printer;
use crate::algebra::monomials::polynomial_text;
use crate::algebra::{Algebra, Element, Presentation};
use crate::arith::{Big, Int};
use crate::files::bases::SCRIPT_HEADING;
use crate::order::Lattice;

/// A matrix as the texts of its numerators, row by row, and of their denominator.
pub struct Matrix {
    pub rows: Vec<String>,
    pub denominator: String,
}

impl Matrix {
    fn new(rows: &[Vec<Int>], denominator: &Int) -> Matrix {
        let row = |row: &Vec<Int>| row.iter().map(Int::to_string).collect::<Vec<_>>().join(", ");
        Matrix { rows: rows.iter().map(row).collect(), denominator: denominator.to_string() }
    }
}

/// A scalar, as the texts of its numerator and denominator.
pub struct Fraction(pub String, pub String);

/// An algebra in the terms that all systems have.
pub enum Shape {
    /// The quotient by a polynomial in x.
    Polynomial(String),
    Quaternion(Fraction, Fraction),
    Matrices(usize),
    /// Row j of matrix i is b_i·b_j.
    Table(Vec<Matrix>),
}

/// The language of a computer algebra system.
pub trait System: Sync {
    /// The mark before a comment.
    fn comment(&self) -> &'static str;
    fn matrix(&self, matrix: &Matrix) -> String;
    /// The lines that define the algebra and `to_order`.
    fn definitions(&self, shape: &Shape) -> Vec<String>;
    /// The line that begins the list `name`, which will have `length` items.
    fn list(&self, name: &str, length: &Int) -> String;
    /// The statement that makes a `matrix` the item of that list with this `number`, from 1.
    fn item(&self, name: &str, length: &Int, number: &Int, matrix: &str) -> String;

    /// What follows the last item, with its line end.
    fn end_of_list(&self) -> &'static str {
        ""
    }

    /// The lines that define the list `products`.
    fn products(&self, matrices: &[Matrix]) -> Vec<String> {
        let length = Int::from(matrices.len());
        let item = |(matrix, i): (_, usize)| self.item("products", &length, &i.into(), &self.matrix(matrix));
        [self.list("products", &length)]
            .into_iter()
            .chain(matrices.iter().zip(1..).map(item))
            .chain(self.end_of_list().lines().map(String::from))
            .collect()
    }
}

pub struct Script {
    system: &'static dyn System,
    count: Int,
    pub opening: String,
}

impl Script {
    pub fn new(system: &'static dyn System, algebra: &Algebra, printer: &Printer, count: &Int) -> Script {
        let shape = shape(algebra);
        let basis = match shape {
            Shape::Polynomial(_) => "1, x, x^2, ... modulo f",
            _ => "the basis of the algebra",
        };
        let mut comments =
            vec![format!("{SCRIPT_HEADING}, in {basis}."), format!("The algebra is {}.", printer.algebra())];
        if matches!(shape, Shape::Table(_)) {
            comments.push(format!("Its basis is {}.", printer.basis(&Lattice::standard(algebra.dimension))));
            comments.push("Row j of matrix i of products is the product of basis elements i and j.".into());
        }
        comments.push("The function to_order makes the order of one of the bases.".into());
        let comments = comments.iter().map(|text| format!("{} {text}", system.comment()));
        let lines = comments.chain(system.definitions(&shape)).chain([system.list("bases", count)]);
        Script { system, count: count.clone(), opening: lines.map(|line| line + "\n").collect() }
    }

    pub fn closing(&self) -> &'static str {
        self.system.end_of_list()
    }

    /// The line of the order with this `number`, with a `remark` unless that is empty.
    pub fn statement(&self, number: &Int, order: &Lattice, remark: &str) -> String {
        let matrix = self.system.matrix(&Matrix::new(&order.rows.vectors(&Big::Z), &order.denominator));
        let statement = self.system.item("bases", &self.count, number, &matrix);
        if remark.is_empty() { statement } else { format!("{statement} {} {remark}", self.system.comment()) }
    }
}

fn shape(algebra: &Algebra) -> Shape {
    let n = algebra.dimension;
    let fraction = |a: &Element| Fraction(a.numerators[0].to_string(), a.denominator.to_string());
    let products = |i: usize| {
        let left = algebra.left_matrix(&Element::basis(n, i).numerators);
        Matrix::new(&Vec::from_iter(left.chunks(n).map(<[_]>::to_vec)), &algebra.denominator)
    };
    match (&algebra.presentation, &algebra.base) {
        (Presentation::Polynomial(lower), None) => {
            let monic = Element::concatenate(&[&lower[..], &[Element::basis(1, 0)]].concat());
            Shape::Polynomial(polynomial_text(&monic.numerators, "x"))
        }
        (Presentation::Quaternion(a, b), None) => Shape::Quaternion(fraction(a), fraction(b)),
        (Presentation::Matrices(size), None) => Shape::Matrices(*size),
        _ => Shape::Table((0..n).map(products).collect()),
    }
}
