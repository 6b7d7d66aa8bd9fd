//! Residues of any size.

use crate::arith::{BaseRing, Euclidean, FiniteRing, Int, LocalRing, Random, Residues, Ring, Scalar};

/// R/mR for any normalised m ≠ 0.
#[derive(Clone, Debug)]
pub struct Big<B: BaseRing>(Scalar<B>);

impl<B: BaseRing> Big<B> {
    #[inline]
    fn settle(&self, a: Scalar<B>) -> Scalar<B> {
        self.0.ring.remainder(a, &self.0)
    }
}

impl<B: BaseRing> Ring for Big<B> {
    type El = Scalar<B>;

    #[inline]
    fn zero(&self) -> Scalar<B> {
        self.0.ring.zero()
    }

    fn one(&self) -> Scalar<B> {
        self.0.ring.one()
    }

    #[inline]
    fn is_zero(&self, a: &Scalar<B>) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Scalar<B>, b: &Scalar<B>) -> Scalar<B> {
        self.settle(a + b)
    }

    #[inline]
    fn sub(&self, a: &Scalar<B>, b: &Scalar<B>) -> Scalar<B> {
        self.settle(a - b)
    }

    #[inline]
    fn mul_add(&self, c: &Scalar<B>, a: &Scalar<B>, b: &Scalar<B>) -> Scalar<B> {
        self.0.ring.mul_add_modulo(c, a, b, &self.0)
    }

    #[inline]
    fn mul_sub(&self, c: &Scalar<B>, a: &Scalar<B>, b: &Scalar<B>) -> Scalar<B> {
        self.mul_add(c, &-a, b)
    }

    fn inverse(&self, a: &Scalar<B>) -> Option<Scalar<B>> {
        let (g, s, _) = a.ring.bezout(a, &self.0);
        g.is_one().then(|| self.settle(s))
    }
}

impl<B: BaseRing> Euclidean for Big<B> {
    #[inline]
    fn div_rem(&self, a: &Scalar<B>, b: &Scalar<B>) -> (Scalar<B>, Scalar<B>) {
        a.div_rem(b)
    }

    fn bezout(&self, a: &Scalar<B>, b: &Scalar<B>) -> (Scalar<B>, Scalar<B>, Scalar<B>) {
        let (g, s, t) = a.ring.bezout(a, b);
        (g, self.settle(s), self.settle(t))
    }
}

impl<B: BaseRing> FiniteRing for Big<B> {
    fn element(&self, number: u64) -> Scalar<B> {
        self.0.ring.decode(&number.into())
    }

    fn random(&self, random: &mut Random) -> Scalar<B> {
        self.0.ring.decode(&random.below(&self.size()))
    }

    fn size(&self) -> Int {
        self.0.norm()
    }
}

impl<B: BaseRing> LocalRing for Big<B> {
    fn project(&self, a: &Scalar<B>) -> Scalar<B> {
        self.settle(a.clone())
    }

    fn divide_by_modulus(&self, a: &Scalar<B>) -> Scalar<B> {
        a / &self.0
    }
}

impl<B: BaseRing> Residues for Big<B> {
    type Base = B;
    const IS_WORD: bool = false;

    fn new(modulus: &Scalar<B>) -> Self {
        Big(modulus.clone())
    }

    fn modulus(&self) -> Scalar<B> {
        self.0.clone()
    }

    fn reduce(&self, a: &Scalar<B>) -> Scalar<B> {
        self.project(a)
    }

    fn lift(&self, a: &Scalar<B>) -> Scalar<B> {
        a.clone()
    }
}
