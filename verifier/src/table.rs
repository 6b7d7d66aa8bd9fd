//! Integer vectors, and multiplication by a table of structure constants.

use dashu_int::IBig;

pub type Vector = Vec<IBig>;

pub fn unit_vector(n: usize, i: usize) -> Vector {
    (0..n).map(|j| IBig::from(u8::from(i == j))).collect()
}

pub fn identity(n: usize) -> Vec<Vector> {
    (0..n).map(|i| unit_vector(n, i)).collect()
}

pub fn is_zero(v: &[IBig]) -> bool {
    v.iter().all(IBig::is_zero)
}

pub fn scaled(a: &IBig, v: &[IBig]) -> Vector {
    v.iter().map(|x| a * x).collect()
}

/// `u += a·v`, where a shorter `v` is padded with zeros.
pub fn add_multiple(u: &mut [IBig], a: &IBig, v: &[IBig]) {
    if !a.is_zero() {
        u.iter_mut().zip(v).filter(|(_, y)| !y.is_zero()).for_each(|(x, y)| *x += a * y);
    }
}

/// `Σ coefficients[i]·rows[i]`, as a vector of length `n`.
pub fn combine<'a>(n: usize, coefficients: &[IBig], rows: impl IntoIterator<Item = &'a Vector>) -> Vector {
    let mut sum = vec![IBig::ZERO; n];
    coefficients.iter().zip(rows).for_each(|(a, row)| add_multiple(&mut sum, a, row));
    sum
}

/// A row times a square matrix.
pub fn apply(v: &[IBig], matrix: &[Vector]) -> Vector {
    combine(matrix.len(), v, matrix)
}

/// `products[i·n + j]` holds the coordinates of b_i·b_j.
#[derive(Clone)]
pub struct Table {
    pub n: usize,
    pub products: Vec<Vector>,
}

impl Table {
    /// The matrix of y ↦ x·y.
    pub fn left(&self, x: &[IBig]) -> Vec<Vector> {
        (0..self.n).map(|j| combine(self.n, x, self.products[j..].iter().step_by(self.n))).collect()
    }

    /// The matrix of y ↦ y·x.
    pub fn right(&self, x: &[IBig]) -> Vec<Vector> {
        self.products.chunks(self.n).map(|row| apply(x, row)).collect()
    }

    pub fn mul(&self, x: &[IBig], y: &[IBig]) -> Vector {
        apply(y, &self.left(x))
    }

    /// All products of an element of `xs` and one of `ys`.
    pub fn all_products<'a>(
        &'a self,
        xs: &'a [Vector],
        ys: &'a [Vector],
    ) -> impl Iterator<Item = Vector> + 'a {
        xs.iter().map(|x| self.left(x)).flat_map(move |left| ys.iter().map(move |y| apply(y, &left)))
    }
}
