//! Semisimple Q-algebras by structure constants, and their finite quotients.

mod element;
pub mod finite;
pub mod group;
mod matrices;
pub mod monomials;
mod polynomial;
mod quaternion;
pub mod span;
mod table;

pub use element::Element;

use crate::arith::{Big, Int, Ring, matrix};
use crate::control::Control;
use crate::error::{Error, Limit, MAX_DIMENSION, Result};
use std::sync::{Arc, LazyLock};

/// How an algebra was given, over its base K. Elements here are elements of K.
#[derive(Clone, Debug)]
pub enum Presentation {
    /// K[x]/(f), by the coefficients of the monic f from the constant term up, without the leading 1.
    Polynomial(Vec<Element>),
    /// i² = a, j² = b, k = ij = −ji.
    Quaternion(Element, Element),
    Matrices(usize),
    Group(group::Group),
    /// By the products of its basis elements.
    Table,
    /// By the matrices that are its basis.
    Span(span::Span),
}

/// A semisimple Q-algebra with a basis.
///
/// Over a base K with basis 1, y, …, y^(m−1), basis element `i·m + s` is b_i·y^s.
#[derive(Debug)]
pub struct Algebra {
    pub presentation: Presentation,
    /// The base, unless it is Q.
    pub base: Option<Arc<Algebra>>,
    pub dimension: usize,
    pub one: Element,
    pub commutative: bool,
    /// The non-zero coordinates of each `denominator·b_i·b_j`.
    products: Vec<Vec<(usize, Int)>>,
    /// The common denominator of the structure constants.
    pub denominator: Int,
    /// The traces of the `denominator·b_i` in the regular representation.
    traces: Vec<Int>,
    /// The determinant of `denominator²` times the trace form.
    pub gram_determinant: Int,
}

static RATIONALS: LazyLock<Arc<Algebra>> = LazyLock::new(|| {
    Arc::new(Algebra {
        presentation: Presentation::Polynomial(vec![Element::zero(1)]),
        base: None,
        dimension: 1,
        one: Element::basis(1, 0),
        commutative: true,
        products: vec![vec![(0, Int::ONE)]],
        denominator: Int::ONE,
        traces: vec![Int::ONE],
        gram_determinant: Int::ONE,
    })
});

/// The field over which an algebra is presented; `None` stands for Q.
pub type Base = Option<Arc<Algebra>>;

/// The base as an algebra.
pub fn scalars(base: &Base) -> &Algebra {
    base.as_deref().unwrap_or(&RATIONALS)
}

/// Refuses an algebra of this `rank` over the `base` if it is too large.
pub fn check_rank(rank: usize, base: &Base) -> Result<()> {
    let small = rank.saturating_mul(scalars(base).dimension) <= MAX_DIMENSION;
    small.then_some(()).ok_or(Limit::Dimension.into())
}

impl Algebra {
    /// Restricts scalars from the `base` to Q, and refuses an algebra that is not semisimple.
    ///
    /// `product(i, j)` lists the non-zero coordinates of b_i·b_j over the base, and `one` has the
    /// rational coordinates of 1 in the b_i.
    fn new(
        presentation: Presentation,
        base: Base,
        one: &Element,
        product: impl Fn(usize, usize) -> Vec<(usize, Element)>,
        control: &Control,
    ) -> Result<Algebra> {
        Algebra::unchecked(presentation, base, one, product, control)?.semisimple(control)
    }

    fn unchecked(
        presentation: Presentation,
        base: Base,
        one: &Element,
        product: impl Fn(usize, usize) -> Vec<(usize, Element)>,
        control: &Control,
    ) -> Result<Algebra> {
        let (field, rank) = (scalars(&base), one.numerators.len());
        let (m, n) = (field.dimension, rank * field.dimension);
        let mut terms = Vec::with_capacity(n * n);
        for (a, b) in (0..n).flat_map(|a| (0..n).map(move |b| (a, b))) {
            control.check()?;
            let mut coordinates = product(a / m, b / m);
            if m > 1 {
                let power = field.mul(&Element::basis(m, a % m), &Element::basis(m, b % m));
                coordinates.iter_mut().for_each(|(_, c)| *c = field.mul(&power, c));
            }
            terms.push(coordinates);
        }
        let denominator = terms.iter().flatten().fold(Int::ONE, |d, (_, c)| d.lcm(&c.denominator));
        let flatten = |coordinates: Vec<(usize, Element)>| -> Vec<(usize, Int)> {
            let mut flat = Vec::with_capacity(coordinates.len());
            for (k, c) in coordinates {
                let scale = &denominator / &c.denominator;
                let entries = c.numerators.iter().enumerate().filter(|(_, x)| !x.is_zero());
                flat.extend(entries.map(|(s, x)| (k * m + s, x * &scale)));
            }
            flat.sort();
            flat
        };
        let products: Vec<_> = terms.into_iter().map(flatten).collect();
        let diagonal =
            |i: usize, j: usize| products[i * n + j].iter().filter(move |(k, _)| *k == j).map(|(_, c)| c);
        Ok(Algebra {
            presentation,
            dimension: n,
            one: one.tensor(&field.one),
            commutative: (0..n).all(|i| (0..i).all(|j| products[i * n + j] == products[j * n + i])),
            traces: (0..n).map(|i| (0..n).flat_map(|j| diagonal(i, j)).sum()).collect(),
            base,
            products,
            denominator,
            gram_determinant: Int::ZERO,
        })
    }

    fn semisimple(self, control: &Control) -> Result<Algebra> {
        Ok(Algebra { gram_determinant: self.trace_form_determinant(control)?, ..self })
    }

    /// In characteristic 0 an algebra is semisimple exactly when this determinant is not zero.
    fn trace_form_determinant(&self, control: &Control) -> Result<Int> {
        let trace = |product: &Vec<(usize, Int)>| product.iter().map(|(k, c)| c * &self.traces[*k]).sum();
        let gram: Vec<Vec<Int>> =
            self.products.chunks(self.dimension).map(|row| row.iter().map(trace).collect()).collect();
        if gram.iter().filter_map(|row| row.iter().map(Int::bits).max()).sum::<u64>() > 1 << 22 {
            return Err(Limit::TableSize.into());
        }
        let determinant = matrix::determinant(gram, control)?;
        if determinant.is_zero() {
            return Err(Error::NotAnAlgebra(
                "the algebra is not semisimple: its trace form is degenerate".into(),
            ));
        }
        Ok(determinant)
    }

    /// The discriminant of a basis whose determinant is `volume/scale`, if that is an integer.
    pub fn discriminant(&self, volume: &Int, scale: &Int) -> Option<Int> {
        let scale = scale * self.denominator.pow(self.dimension);
        let (quotient, remainder) = (&self.gram_determinant * volume * volume).div_rem(&scale.pow(2));
        remainder.is_zero().then_some(quotient)
    }

    pub fn has_integral_trace(&self, x: &Element) -> bool {
        let trace: Int = x.numerators.iter().zip(&self.traces).map(|(a, t)| a * t).sum();
        (&x.denominator * &self.denominator).divides(&trace)
    }

    /// The matrix whose row j is `denominator·x·b_j`.
    pub fn left_matrix(&self, x: &[Int]) -> Vec<Int> {
        let n = self.dimension;
        let mut matrix = Big::Z.zeros(n * n);
        for (a, products) in x.iter().zip(self.products.chunks(n)).filter(|(a, _)| !a.is_zero()) {
            for (row, product) in matrix.chunks_mut(n).zip(products) {
                product.iter().for_each(|(k, c)| row[*k] = row[*k].plus_product(a, c));
            }
        }
        matrix
    }

    pub fn mul(&self, x: &Element, y: &Element) -> Element {
        let n = self.dimension;
        let mut sum = Big::Z.zeros(n);
        for (i, a) in x.numerators.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in y.numerators.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                let ab = a * b;
                self.products[i * n + j].iter().for_each(|(k, c)| sum[*k] = sum[*k].plus_product(&ab, c));
            }
        }
        Element::new(sum, &x.denominator * &y.denominator * &self.denominator)
    }

    pub fn inverse(&self, x: &Element, control: &Control) -> Result<Option<Element>> {
        let (n, matrix) = (self.dimension, self.left_matrix(&x.numerators));
        let scale = &x.denominator * &self.denominator;
        let equation = |k: usize| {
            (0..n).map(|j| matrix[j * n + k].clone()).chain([&self.one.numerators[k] * &scale]).collect()
        };
        let solution = matrix::solve((0..n).map(equation).collect(), n, control)?;
        Ok(solution.map(|(y, denominator)| Element::new(y, denominator * &self.one.denominator)))
    }

    /// The dimension over the base.
    pub fn rank(&self) -> usize {
        self.dimension / scalars(&self.base).dimension
    }

    /// Element `i` of the basis over the base.
    pub fn relative_basis(&self, i: usize) -> Element {
        Element::basis(self.rank(), i).tensor(&scalars(&self.base).one)
    }

    /// The image of an element of the base.
    pub fn scalar(&self, a: &Element) -> Element {
        let field = scalars(&self.base);
        let coordinates = self.one.split(field.dimension).map(|c| field.mul(&c, a));
        Element::concatenate(&coordinates.collect::<Vec<_>>())
    }

    /// The number of rows, if the elements are written as matrices.
    pub fn matrix_size(&self) -> Option<usize> {
        match &self.presentation {
            Presentation::Matrices(size) | Presentation::Span(span::Span { size, .. }) => Some(*size),
            _ => None,
        }
    }
}
