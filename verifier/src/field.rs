//! Linear algebra and polynomials over F_p. Vectors are integer vectors, read modulo p.

use crate::error::{Check, Result, require};
use crate::format::Integer;
use crate::table::{Table, Vector, add_multiple, apply, combine, identity, is_zero, scaled, unit_vector};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid};

/// The field with p elements.
#[derive(Clone, Copy)]
pub struct Field<'a>(pub &'a IBig);

/// A subspace of F_pⁿ. Each row is 1 at its pivot, and 0 at the pivots of the rows before it.
#[derive(Clone)]
pub struct Subspace<'a> {
    field: Field<'a>,
    pub rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl<'a> Field<'a> {
    pub fn reduce(self, mut v: Vector) -> Vector {
        v.iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x = (&*x).rem_euclid(self.0).into());
        v
    }

    pub fn reduce_table(self, table: &Table) -> Table {
        Table { n: table.n, products: table.products.iter().map(|v| self.reduce(v.clone())).collect() }
    }

    /// A vector of `n` residues from a certificate.
    pub fn read(self, v: &[Integer], n: usize) -> Result<Vector> {
        require(v.len() == n, Check::Shape)?;
        require(v.iter().all(|x| (&IBig::ZERO..self.0).contains(&&x.0)), Check::Residue)?;
        Ok(v.iter().map(|x| x.0.clone()).collect())
    }

    /// At most `n` vectors of `n` residues.
    pub fn read_all(self, rows: &[Vec<Integer>], n: usize) -> Result<Vec<Vector>> {
        require(rows.len() <= n, Check::Shape)?;
        rows.iter().map(|v| self.read(v, n)).collect()
    }

    pub fn span(self, vectors: impl IntoIterator<Item = Vector>) -> Subspace<'a> {
        let mut space = Subspace { field: self, rows: Vec::new(), pivots: Vec::new() };
        for v in vectors {
            space.insert(v);
        }
        space
    }

    /// The kernel of a linear `map` on the span of `vectors`.
    ///
    /// Eliminating in the rows (map(v) | v) leaves it as the rows that are zero on the left.
    pub fn kernel(self, vectors: &[Vector], map: impl Fn(&Vector) -> Vector) -> Subspace<'a> {
        let joined = self.span(vectors.iter().map(|v| [map(v), v.clone()].concat()));
        let halves = joined.rows.iter().map(|row| row.split_at(row.len() - vectors[0].len()));
        self.span(halves.filter(|(image, _)| is_zero(image)).map(|(_, v)| v.to_vec()))
    }

    /// Whether the algebra F_p[x] ⊆ A/I is a field of this `degree`, where `multiply` is the matrix of x
    /// and `one` the class of 1.
    ///
    /// Berlekamp: a commutative algebra is a field exactly when y ↦ y^p is injective and fixes only F_p.
    pub fn generates_field(self, multiply: &[Vector], one: &Vector, ideal: &Subspace, degree: usize) -> bool {
        let times = |v: &Vector, matrix: &[Vector]| ideal.reduce(apply(v, matrix));
        let powers = |matrix: &[Vector]| {
            std::iter::successors(Some(ideal.reduce(one.clone())), |v| Some(times(v, matrix)))
                .take(degree)
                .collect::<Vec<_>>()
        };
        let square = |matrix: &[Vector]| matrix.iter().map(|row| times(row, matrix)).collect::<Vec<_>>();
        let mut frobenius = identity(one.len());
        for i in (0..self.0.bit_len()).rev() {
            frobenius = square(&frobenius);
            if self.0.bit(i) {
                frobenius = frobenius.iter().map(|row| times(row, multiply)).collect();
            }
        }
        let (basis, images) = (powers(multiply), powers(&frobenius));
        let moved = basis
            .iter()
            .zip(&images)
            .map(|(y, image)| combine(one.len(), &[IBig::ONE, IBig::NEG_ONE], [y, image]));
        self.span(moved).dimension() + 1 == degree && self.span(images).dimension() == degree
    }

    /// Whether the monic polynomial with these `lower` coefficients is irreducible.
    pub fn is_irreducible(self, lower: &[IBig]) -> bool {
        let degree = lower.len();
        let companion: Vec<_> =
            (1..degree).map(|i| unit_vector(degree, i)).chain([scaled(&IBig::NEG_ONE, lower)]).collect();
        self.generates_field(&companion, &unit_vector(degree, 0), &self.span([]), degree)
    }
}

impl Subspace<'_> {
    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The vector that is congruent to `v` modulo the subspace, and zero at the pivots.
    pub fn reduce(&self, mut v: Vector) -> Vector {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let multiplier = (-&v[pivot]).rem_euclid(self.field.0).into();
            add_multiple(&mut v, &multiplier, row);
        }
        self.field.reduce(v)
    }

    pub fn contains(&self, v: Vector) -> bool {
        is_zero(&self.reduce(v))
    }

    /// Adds `v`, and tells whether the subspace grew.
    pub fn insert(&mut self, v: Vector) -> bool {
        let v = self.reduce(v);
        let Some(pivot) = v.iter().position(|x| !x.is_zero()) else { return false };
        let inverse = (&v[pivot]).gcd_ext(self.field.0).1;
        let mut row = self.field.reduce(scaled(&inverse, &v));
        // So it is for a prime p. Setting it keeps the form intact if an assumed prime is none.
        row[pivot] = IBig::ONE;
        self.rows.push(row);
        self.pivots.push(pivot);
        true
    }

    pub fn equals(&self, other: &Subspace) -> bool {
        self.dimension() == other.dimension() && other.rows.iter().all(|v| self.contains(v.clone()))
    }
}
