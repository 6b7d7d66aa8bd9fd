//! Residues of any size.

use crate::arith::{Euclidean, FiniteRing, Int, LocalRing, Random, Residues, Ring, Scalar};

/// R/mR for any normalised m ≠ 0.
#[derive(Clone, Debug)]
pub struct Big(Scalar);

impl Big {
    #[inline]
    fn settle(&self, a: Scalar) -> Scalar {
        a.modulo(&self.0)
    }
}

impl Ring for Big {
    type El = Scalar;

    #[inline]
    fn zero(&self) -> Scalar {
        self.0.ring().zero()
    }

    fn one(&self) -> Scalar {
        self.0.ring().one()
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.settle(a + b)
    }

    #[inline]
    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.settle(a - b)
    }

    #[inline]
    fn mul_add(&self, c: &Scalar, a: &Scalar, b: &Scalar) -> Scalar {
        c.plus_product_modulo(a, b, &self.0)
    }

    #[inline]
    fn mul_sub(&self, c: &Scalar, a: &Scalar, b: &Scalar) -> Scalar {
        if b.is_zero() { c.clone() } else { self.mul_add(c, &-a, b) }
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        let (g, s, _) = a.ring().bezout(a, &self.0);
        g.is_one().then(|| self.settle(s))
    }
}

impl Euclidean for Big {
    #[inline]
    fn div_rem(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        a.div_rem(b)
    }

    fn bezout(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar, Scalar) {
        let (g, s, t) = a.ring().bezout(a, b);
        (g, self.settle(s), self.settle(t))
    }
}

impl FiniteRing for Big {
    fn element(&self, number: u64) -> Scalar {
        self.0.ring().decode(&number.into())
    }

    fn random(&self, random: &mut Random) -> Scalar {
        self.0.ring().decode(&random.below(&self.size()))
    }

    fn size(&self) -> Int {
        self.0.norm()
    }
}

impl LocalRing for Big {
    fn project(&self, a: &Scalar) -> Scalar {
        self.settle(a.clone())
    }

    fn divide_by_modulus(&self, a: &Scalar) -> Scalar {
        a / &self.0
    }
}

impl Residues for Big {
    const IS_WORD: bool = false;

    fn new(modulus: &Scalar) -> Self {
        Big(modulus.clone())
    }

    fn modulus(&self) -> Scalar {
        self.0.clone()
    }

    fn reduce(&self, a: &Scalar) -> Scalar {
        self.project(a)
    }

    fn lift(&self, a: &Scalar) -> Scalar {
        a.clone()
    }
}
