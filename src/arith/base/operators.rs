//! The usual operators on elements of a base ring, and how these are copied, compared and printed.

use super::scalar::Scalar::{self, Integer, NonZero, Zero};
use crate::arith::int::operator;
use crate::arith::{Int, Ring};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, DivAssign, Mul, Neg, Rem, Sub};

/// The slow paths, which are kept out of line.
impl Scalar {
    /// `self + sign·other`, for polynomials.
    fn plus_signed(&self, sign: i32, other: &Self) -> Self {
        let ring = self.polynomials();
        let scale = Int::from(sign) % ring.field().characteristic();
        self.beside(ring.plus_multiple(self.coefficients(), &scale, other.coefficients()))
    }

    fn copy(&self) -> Scalar {
        match self {
            Integer(a) => Integer(a.clone()),
            Zero(ring) => Zero(*ring),
            NonZero(polynomial) => NonZero(polynomial.clone()),
        }
    }

    fn compare(&self, other: &Scalar) -> Ordering {
        if let (Integer(a), Integer(b)) = (self, other) {
            return a.cmp(b);
        }
        let [a, b] = [self.coefficients(), other.coefficients()];
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

operator!(Scalar, Add, add, |a, b| match (a, b) {
    (Integer(a), Integer(b)) => (a + b).into(),
    _ => a.plus_signed(1, b),
});
operator!(Scalar, Sub, sub, |a, b| match (a, b) {
    (Integer(a), Integer(b)) => (a - b).into(),
    _ => a.plus_signed(-1, b),
});
operator!(Scalar, Mul, mul, |a, b| match (a, b) {
    (Integer(a), Integer(b)) => (a * b).into(),
    _ => Zero(a.polynomials()).plus_product_of_polynomials(a, b),
});
operator!(Scalar, Div, div, |a, b| a.div_rem(b).0);
operator!(Scalar, Rem, rem, |a, b| a.div_rem(b).1);

impl DivAssign<&Scalar> for Scalar {
    /// A word is divided where it lies, which is faster than moving a new value there.
    #[inline]
    fn div_assign(&mut self, divisor: &Scalar) {
        match (&mut *self, divisor) {
            (Integer(Int::Small(a)), Integer(Int::Small(b @ 1..))) => *a = a.div_euclid(*b),
            _ => *self = &*self / divisor,
        }
    }
}

impl Neg for &Scalar {
    type Output = Scalar;

    #[inline]
    fn neg(self) -> Scalar {
        match self {
            Integer(a) => (-a).into(),
            _ => &self.ring().zero() - self,
        }
    }
}

impl Clone for Scalar {
    #[inline]
    fn clone(&self) -> Scalar {
        if let Integer(Int::Small(a)) = self { Integer(Int::Small(*a)) } else { self.copy() }
    }
}

impl PartialEq for Scalar {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Scalar {}

impl Ord for Scalar {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Integer(Int::Small(a)), Integer(Int::Small(b))) => a.cmp(b),
            _ => self.compare(other),
        }
    }
}

impl PartialOrd for Scalar {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Scalar {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Integer(a) => a.hash(state),
            _ => self.coefficients().hash(state),
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_to(&mut text);
        f.pad(&text)
    }
}

impl fmt::Debug for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
