//! The Jacobson radical of a finite-dimensional algebra over F_p.

use super::Table;
use crate::arith::linear::{identity, kernel, relations};
use crate::arith::residues::Word;
use crate::arith::ring::power;
use crate::arith::{Int, Residues, Ring, Subspace, Vector};
use crate::control::Control;
use crate::error::Result;

impl<R: Residues> Table<R> {
    /// The largest nilpotent ideal.
    ///
    /// It lies in the kernel of the trace form, and equals it if p exceeds the dimension n. Otherwise
    /// the Frobenius map (commutative) or the higher traces of Friedl and Rónyai cut it out.
    pub fn radical(&self, control: &Control) -> Result<Subspace<R>> {
        let (k, n, p) = (&self.ring, self.dimension(), self.ring.size());
        let trace = |i: usize| (0..n).fold(k.zero(), |sum, j| k.add(&sum, &self.product(i, j)[j]));
        let mut ideal = self.kernel_of_form(&identity(k, n), &(0..n).map(trace).collect::<Vec<_>>());
        let mut q = p.clone();
        while q <= Int::from(n) && ideal.dimension() > 0 {
            if self.commutative {
                return Ok(self.nilpotents(ideal));
            }
            let mut functional = k.zeros(n);
            for (x, &pivot) in ideal.rows().iter().zip(ideal.pivots()) {
                control.check()?;
                functional[pivot] = self.higher_trace(x, &q);
            }
            ideal = self.kernel_of_form(ideal.rows(), &functional);
            q = q * &p;
        }
        Ok(ideal)
    }

    /// The x in the span of `basis` on whose right ideal xA the `functional` vanishes.
    fn kernel_of_form(&self, basis: &[Vector<R>], functional: &[R::El]) -> Subspace<R> {
        let k = &self.ring;
        let value =
            |v: &[R::El]| v.iter().zip(functional).fold(k.zero(), |sum, (a, b)| k.mul_add(&sum, a, b));
        let form: Vector<R> = self.constants.chunks(self.dimension()).map(value).collect();
        Subspace::span(k, self.dimension(), kernel(k, basis, |x| k.apply(x, &form)))
    }

    /// Tr(X^q)/q modulo p, for an integer lift X of the matrix of `x` and a power q ≤ n of p.
    ///
    /// On the ideal that the smaller powers of p have cut out, this is an integer and linear in x
    /// (Cohen, Ivanyos and Wales).
    fn higher_trace(&self, x: &[R::El], q: &Int) -> R::El {
        let (k, n) = (&self.ring, self.dimension());
        let ring = Word::new(&(q * k.size()));
        let matrix: Vec<u64> = self.left(x).iter().map(|a| ring.reduce(&k.lift(a))).collect();
        let mul = |a: &Vec<u64>, b: &Vec<u64>| {
            a.chunks(n).map(|row| ring.apply(row, b)).collect::<Vec<_>>().concat()
        };
        // The trace of a product needs only its diagonal.
        let (half, odd) = q.div_rem(&2.into());
        let a = power(Vec::new(), &matrix, &half, mul);
        let b = if odd.is_one() { mul(&a, &matrix) } else { a.clone() };
        let trace: u64 = (0..n).map(|i| (0..n).map(|j| a[i * n + j] * b[j * n + i]).sum::<u64>()).sum();
        k.reduce(&(Int::from(trace) / q))
    }

    /// The nilpotent elements of an `ideal` of a commutative algebra: the kernel of x ↦ x^q for q ≥ n.
    fn nilpotents(&self, ideal: Subspace<R>) -> Subspace<R> {
        let (k, n, p) = (&self.ring, self.dimension(), self.ring.size());
        let frobenius: Vec<_> =
            ideal.rows().iter().map(|x| super::pick(&self.pow(x, &p), ideal.pivots())).collect();
        let (mut images, mut q) = (frobenius.clone(), p.clone());
        while q < Int::from(n) {
            images = images.iter().map(|image| k.combine(image.len(), image, &frobenius)).collect();
            q = q * &p;
        }
        Subspace::span(k, n, relations(k, images).iter().map(|relation| k.combine(n, relation, ideal.rows())))
    }
}
