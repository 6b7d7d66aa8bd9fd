//! Elements of a base ring, with the usual operators.

use super::BaseRing;
use crate::arith::Int;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

/// An element of a base ring. `/` and `%` are its division with remainder.
#[derive(Clone)]
pub struct Scalar<B: BaseRing> {
    pub ring: B,
    pub(in crate::arith) value: B::Value,
}

impl<B: BaseRing> Scalar<B> {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.ring.is_zero(self)
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.ring.is_one(self)
    }

    /// `self + a·b`.
    #[inline]
    pub fn plus_product(&self, a: &Self, b: &Self) -> Self {
        self.ring.mul_add(self, a, b)
    }

    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.ring.div_rem(self, divisor)
    }

    /// Whether this non-zero element divides `multiple`.
    pub fn divides(&self, multiple: &Self) -> bool {
        (multiple % self).is_zero()
    }

    /// Its positive or monic associate.
    pub fn normalised(&self) -> Self {
        match self.ring.unit(self) {
            unit if unit.is_one() => self.clone(),
            unit => self / unit,
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.ring.gcd(self, other)
    }

    /// The least common multiple of two normalised elements.
    pub fn lcm(&self, other: &Self) -> Self {
        self / self.gcd(other) * other
    }

    pub fn pow(&self, exponent: usize) -> Self {
        match exponent {
            0 => self.ring.one(),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self.pow(exponent - 1) * self,
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// `(v, u)` with `self = p^v·u` and `u` not divisible by `p`; for `self ≠ 0` and a non-unit `p`.
    pub fn split_power(&self, p: &Self) -> (usize, Self) {
        let (quotient, remainder) = self.div_rem(p);
        if !remainder.is_zero() {
            return (0, self.clone());
        }
        let (v, rest) = quotient.split_power(&(p * p));
        match rest.div_rem(p) {
            (unit, remainder) if remainder.is_zero() => (2 * v + 2, unit),
            _ => (2 * v + 1, rest),
        }
    }

    /// The exponent of `p` in this non-zero element.
    pub fn valuation(&self, p: &Self) -> usize {
        self.split_power(p).0
    }

    pub fn norm(&self) -> Int {
        self.ring.norm(self)
    }

    pub fn bits(&self) -> u64 {
        self.ring.bits(self)
    }

    pub fn code(&self) -> Int {
        self.ring.code(self)
    }

    pub fn write_to(&self, text: &mut String) {
        self.ring.write(self, text);
    }

    /// Its text, in brackets unless it is a number or one power.
    pub fn as_factor(&self) -> String {
        let text = self.to_string();
        if text.contains([' ', '*']) { format!("({text})") } else { text }
    }
}

/// Implements an operator for values and references alike, from its definition on references.
macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!(@one $trait, $method, &Scalar<B>, &Scalar<B>, |$a, $b| $body);
        operator!(@one $trait, $method, Scalar<B>, &Scalar<B>, |a, b| (&a).$method(b));
        operator!(@one $trait, $method, &Scalar<B>, Scalar<B>, |a, b| a.$method(&b));
        operator!(@one $trait, $method, Scalar<B>, Scalar<B>, |a, b| (&a).$method(&b));
    };
    (@one $trait:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<B: BaseRing> $trait<$right> for $left {
            type Output = Scalar<B>;
            #[inline]
            fn $method(self, $b: $right) -> Scalar<B> {
                let $a = self;
                $body
            }
        }
    };
}
operator!(Add, add, |a, b| B::add(&a.ring, a, b));
operator!(Sub, sub, |a, b| B::sub(&a.ring, a, b));
operator!(Mul, mul, |a, b| B::mul(&a.ring, a, b));
operator!(Div, div, |a, b| a.div_rem(b).0);
operator!(Rem, rem, |a, b| a.div_rem(b).1);

impl<B: BaseRing> Neg for &Scalar<B> {
    type Output = Scalar<B>;
    #[inline]
    fn neg(self) -> Scalar<B> {
        B::neg(&self.ring, self)
    }
}

// Elements of different rings never meet, so only their values are compared.
impl<B: BaseRing> PartialEq for Scalar<B> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<B: BaseRing> Eq for Scalar<B> {}

impl<B: BaseRing> Ord for Scalar<B> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<B: BaseRing> PartialOrd for Scalar<B> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<B: BaseRing> Hash for Scalar<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<B: BaseRing> fmt::Display for Scalar<B> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_to(&mut text);
        f.pad(&text)
    }
}

impl<B: BaseRing> fmt::Debug for Scalar<B> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
