//! Section 3: lattices in Qⁿ, and their canonical bases.

use crate::error::{Check, Result, require};
use crate::format::Matrix;
use crate::table::{Vector, add_multiple, combine, scaled};
use crate::work::{Work, bits};
use dashu_int::IBig;
use dashu_int::ops::{DivEuclid, DivRem, ExtendedGcd, Gcd};

/// The span of `rows/denominator`, in canonical form. Row i has i + 1 entries, the last being its pivot.
///
/// While a lattice is built up from zero, a row may be all zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Lattice {
    pub denominator: IBig,
    pub rows: Vec<Vector>,
}

/// The rows of a matrix, each of the given `width`, and its positive denominator.
pub fn read_rows(matrix: &Matrix, width: impl Fn(usize) -> usize) -> Result<(Vec<Vector>, IBig)> {
    require(matrix.denominator.0 > IBig::ZERO, Check::Shape)?;
    require(matrix.rows.iter().enumerate().all(|(i, row)| row.len() == width(i)), Check::Shape)?;
    let rows = matrix.rows.iter().map(|row| row.iter().map(|x| x.0.clone()).collect());
    Ok((rows.collect(), matrix.denominator.0.clone()))
}

impl Lattice {
    /// A full lattice from a certificate, where it must be canonical.
    pub fn read(matrix: &Matrix, n: usize, work: &Work) -> Result<Lattice> {
        require(matrix.rows.len() == n, Check::Shape)?;
        let (rows, denominator) = read_rows(matrix, |i| i + 1)?;
        let lattice = Lattice { denominator, rows };
        work.spend_on_lattice(n, lattice.bits())?;
        let reduced = |row: &Vector| {
            row.iter().enumerate().rev().skip(1).all(|(j, x)| (&IBig::ZERO..lattice.pivot(j)).contains(&x))
        };
        require(
            lattice.is_full() && lattice.rows.iter().all(reduced) && lattice.content().is_one(),
            Check::Canonical,
        )?;
        Ok(lattice)
    }

    pub fn zero(n: usize) -> Lattice {
        Lattice { denominator: IBig::ONE, rows: (1..=n).map(|length| vec![IBig::ZERO; length]).collect() }
    }

    pub fn is_full(&self) -> bool {
        (0..self.rows.len()).all(|i| *self.pivot(i) > IBig::ZERO)
    }

    fn pivot(&self, i: usize) -> &IBig {
        &self.rows[i][i]
    }

    fn content(&self) -> IBig {
        self.rows.iter().flatten().fold(self.denominator.clone(), |g, x| g.gcd(x).into())
    }

    pub fn bits(&self) -> usize {
        bits(self.rows.iter().flatten().chain([&self.denominator]))
    }

    /// The coordinates of `v/denominator`, if it lies in this full lattice.
    pub fn coordinates(&self, v: &[IBig], denominator: &IBig) -> Option<Vector> {
        let exact = |a: IBig, b: &IBig| Some(a.div_rem(b)).filter(|(_, rest)| rest.is_zero()).map(|(q, _)| q);
        let mut v =
            v.iter().map(|x| exact(x * &self.denominator, denominator)).collect::<Option<Vector>>()?;
        v.resize(self.rows.len(), IBig::ZERO);
        for (i, row) in self.rows.iter().enumerate().rev() {
            let c = exact(std::mem::take(&mut v[i]), &row[i])?;
            add_multiple(&mut v[..i], &-&c, row);
            v[i] = c;
        }
        Some(v)
    }

    /// The basis of `other` in this basis, if it is a sublattice.
    pub fn express(&self, other: &Lattice) -> Option<Vec<Vector>> {
        other.rows.iter().map(|row| self.coordinates(row, &other.denominator)).collect()
    }

    /// The index of `other`, if it is a sublattice. The matrix that expresses it is triangular.
    pub fn index(&self, other: &Lattice) -> Option<IBig> {
        Some(self.express(other)?.iter().enumerate().map(|(i, row)| &row[i]).product())
    }

    /// The numerators of the vector with these coordinates.
    pub fn vector(&self, coordinates: &[IBig]) -> Vector {
        combine(self.rows.len(), coordinates, &self.rows)
    }

    /// The sum of this lattice and the span of `vectors/denominator`.
    pub fn plus(&self, vectors: &[Vector], denominator: &IBig, work: &Work) -> Result<Lattice> {
        work.spend_on_lattice(
            self.rows.len(),
            self.bits() + bits(vectors.iter().flatten().chain([denominator])),
        )?;
        let rows = self.rows.iter().map(|row| scaled(denominator, row)).collect();
        let mut sum = Lattice { denominator: &self.denominator * denominator, rows };
        for v in vectors {
            sum.insert(scaled(&self.denominator, v), work)?;
        }
        let content = sum.content();
        sum.rows.iter_mut().flatten().chain([&mut sum.denominator]).for_each(|x| *x /= &content);
        Ok(sum)
    }

    /// Clears `v` from the right by unimodular steps with the rows, then reduces the rows again.
    fn insert(&mut self, mut v: Vector, work: &Work) -> Result<()> {
        let (n, size) = (self.rows.len(), self.bits());
        for i in (0..v.len()).rev() {
            if !v[i].is_zero() {
                work.spend(n * n, size + bits(&v))?;
                work.spend_on_gcds(1, bits([self.pivot(i), &v[i]]))?;
                let (g, s, t) = self.pivot(i).gcd_ext(&v[i]);
                let (g, row) = (IBig::from(g), &self.rows[i]);
                let cleared = combine(i, &[&row[i] / &g, -(&v[i] / &g)], [&v, row]);
                (self.rows[i], v) = (combine(i + 1, &[s, t], [row, &v]), cleared);
            }
        }
        for i in 1..n {
            let (above, below) = self.rows.split_at_mut(i);
            for (j, upper) in above.iter().enumerate().rev().filter(|(j, upper)| !upper[*j].is_zero()) {
                let quotient = (&below[0][j]).div_euclid(&upper[j]);
                add_multiple(&mut below[0], &-quotient, upper);
            }
        }
        Ok(())
    }
}
