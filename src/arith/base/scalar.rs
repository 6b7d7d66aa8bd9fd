//! The base rings, and the arithmetic of their elements. The operators are in `operators.rs`.
//!
//! Each operation on integers of one word is inlined. All others are calls.

use super::polynomials::{FqPolynomials, Spelling};
use crate::arith::ring::extended_euclid;
use crate::arith::{Euclidean, FiniteRing, Int, Ring, polynomial};
use Scalar::{Integer, NonZero, Zero};
use std::sync::Arc;

/// A base ring. Of associated elements one is *normalised*: the positive or the monic one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseRing {
    Integers,
    Polynomials(FqPolynomials),
}

/// An element of a base ring, in two words. `/` and `%` are its division with remainder.
///
/// Elements of different rings never meet. Normalised ones are ordered as their [codes](Scalar::code).
pub enum Scalar {
    Integer(Int),
    /// The zero of F_q[t], which needs no heap.
    Zero(FqPolynomials),
    NonZero(Arc<Polynomial>),
}

pub struct Polynomial {
    ring: FqPolynomials,
    /// From the constant term up. The last is not zero.
    coefficients: Vec<Int>,
}

impl BaseRing {
    pub fn is_integers(self) -> bool {
        matches!(self, BaseRing::Integers)
    }

    pub fn is_polynomials(self) -> bool {
        !self.is_integers()
    }

    /// Over F_q[t], its field of constants and its names.
    pub fn spelling(self) -> Option<&'static Spelling> {
        if let BaseRing::Polynomials(ring) = self { Some(ring.spelling()) } else { None }
    }

    pub fn characteristic(self) -> Int {
        self.spelling().map_or(Int::ZERO, |ring| ring.field.characteristic().clone())
    }

    /// The image of an integer.
    pub fn integer(self, a: &Int) -> Scalar {
        match self {
            BaseRing::Integers => a.clone().into(),
            BaseRing::Polynomials(ring) => Scalar::polynomial(ring, vec![a % ring.field().characteristic()]),
        }
    }

    /// The least prime: 2, or t.
    pub fn least_prime(self) -> Scalar {
        match self {
            BaseRing::Integers => Int::from(2).into(),
            BaseRing::Polynomials(ring) => Scalar::polynomial(ring, vec![Int::ZERO, Int::ONE]),
        }
    }

    /// The element with this [code](Scalar::code).
    pub fn decode(self, code: &Int) -> Scalar {
        match self {
            BaseRing::Integers => code.clone().into(),
            BaseRing::Polynomials(ring) => Scalar::polynomial(ring, code.digits(&ring.field().size())),
        }
    }
}

impl Ring for BaseRing {
    type El = Scalar;

    #[inline]
    fn zero(&self) -> Scalar {
        match self {
            BaseRing::Integers => Integer(Int::ZERO),
            BaseRing::Polynomials(ring) => Zero(*ring),
        }
    }

    fn one(&self) -> Scalar {
        match self {
            BaseRing::Integers => Integer(Int::ONE),
            BaseRing::Polynomials(ring) => Scalar::polynomial(*ring, vec![Int::ONE]),
        }
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a + b
    }

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a - b
    }

    #[inline]
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a * b
    }

    #[inline]
    fn mul_add(&self, c: &Scalar, a: &Scalar, b: &Scalar) -> Scalar {
        c.plus_product(a, b)
    }

    #[inline]
    fn mul_sub(&self, c: &Scalar, a: &Scalar, b: &Scalar) -> Scalar {
        c.plus_product(&-a, b)
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        if let Integer(value) = a {
            return value.abs().is_one().then(|| a.clone());
        }
        let [constant] = a.coefficients() else { return None };
        Some(a.beside(vec![a.polynomials().field().inverse(constant)?]))
    }
}

impl Euclidean for BaseRing {
    #[inline]
    fn div_rem(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        a.div_rem(b)
    }

    fn bezout(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar, Scalar) {
        let (Integer(x), Integer(y)) = (a, b) else { return extended_euclid(self, a, b, Scalar::unit) };
        let (g, s, t) = x.bezout(y);
        (g.into(), s.into(), t.into())
    }
}

impl From<Int> for Scalar {
    #[inline]
    fn from(value: Int) -> Scalar {
        Integer(value)
    }
}

impl Scalar {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn polynomial(ring: FqPolynomials, mut coefficients: Vec<Int>) -> Scalar {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        if coefficients.is_empty() {
            Zero(ring)
        } else {
            NonZero(Arc::new(Polynomial { ring, coefficients }))
        }
    }

    #[inline]
    pub fn ring(&self) -> BaseRing {
        match self {
            Integer(_) => BaseRing::Integers,
            Zero(ring) => BaseRing::Polynomials(*ring),
            NonZero(polynomial) => BaseRing::Polynomials(polynomial.ring),
        }
    }

    /// The ring of a polynomial.
    pub fn polynomials(&self) -> FqPolynomials {
        let BaseRing::Polynomials(ring) = self.ring() else { unreachable!("an integer among polynomials") };
        ring
    }

    /// Those of a polynomial, from the constant term up and without leading zeros.
    #[inline]
    pub fn coefficients(&self) -> &[Int] {
        match self {
            Integer(_) => unreachable!("an integer among polynomials"),
            Zero(_) => &[],
            NonZero(polynomial) => &polynomial.coefficients,
        }
    }

    /// Another polynomial of the same ring.
    pub(super) fn beside(&self, coefficients: Vec<Int>) -> Scalar {
        Scalar::polynomial(self.polynomials(), coefficients)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Integer(Int::Small(0)) | Zero(_))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        match self {
            Integer(a) => a.is_one(),
            _ => matches!(self.coefficients(), [Int::Small(1)]),
        }
    }

    /// `self + a·b`.
    #[inline]
    pub fn plus_product(&self, a: &Self, b: &Self) -> Self {
        match (self, a, b) {
            (Integer(c), Integer(a), Integer(b)) => c.plus_product(a, b).into(),
            _ => self.plus_product_of_polynomials(a, b),
        }
    }

    pub(super) fn plus_product_of_polynomials(&self, a: &Self, b: &Self) -> Self {
        if a.is_zero() || b.is_zero() {
            return self.clone();
        }
        self.beside(self.polynomials().mul_add(self.coefficients(), a.coefficients(), b.coefficients()))
    }

    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (Integer(a), Integer(b)) = (self, divisor) else { return self.div_rem_of_polynomials(divisor) };
        let (quotient, remainder) = a.div_rem(b);
        (quotient.into(), remainder.into())
    }

    fn div_rem_of_polynomials(&self, divisor: &Self) -> (Self, Self) {
        let ring = self.polynomials();
        if self.coefficients().len() < divisor.coefficients().len() {
            return (Zero(ring), self.clone());
        }
        let (quotient, remainder) =
            polynomial::div_rem(ring.field(), self.coefficients(), divisor.coefficients());
        (self.beside(quotient), self.beside(remainder))
    }

    /// The least residue modulo a normalised `m`.
    pub fn modulo(self, m: &Scalar) -> Scalar {
        match (&self, m) {
            (Integer(Int::Small(a)), Integer(Int::Small(m))) => Int::Small(a.rem_euclid(*m)).into(),
            (Integer(Int::Small(0..)), Integer(Int::Large(_))) => self,
            (Integer(a), Integer(m)) if !a.is_negative() && a < m => self,
            (Integer(a), Integer(m)) => (a % m).into(),
            _ if self.coefficients().len() < m.coefficients().len() => self,
            _ => m.residue_of(self.coefficients().to_vec()),
        }
    }

    /// The least residue of `self + a·b` modulo a normalised `m`.
    #[inline]
    pub fn plus_product_modulo(&self, a: &Scalar, b: &Scalar, m: &Scalar) -> Scalar {
        use Int::Small;
        let (Integer(Small(c)), Integer(Small(a)), Integer(Small(b)), Integer(Small(m))) = (self, a, b, m)
        else {
            return self.plus_long_product_modulo(a, b, m);
        };
        let wide = i128::from(*a) * i128::from(*b) + i128::from(*c);
        let narrow = i64::try_from(wide).map(|narrow| narrow.rem_euclid(*m));
        Small(narrow.unwrap_or_else(|_| wide.rem_euclid(i128::from(*m)) as i64)).into()
    }

    fn plus_long_product_modulo(&self, a: &Scalar, b: &Scalar, m: &Scalar) -> Scalar {
        if m.ring().is_integers() || a.is_zero() || b.is_zero() {
            return self.plus_product(a, b).modulo(m);
        }
        m.residue_of(m.polynomials().mul_add(self.coefficients(), a.coefficients(), b.coefficients()))
    }

    /// The least residue, modulo this polynomial, of the one with these `coefficients`.
    fn residue_of(&self, coefficients: Vec<Int>) -> Scalar {
        self.beside(polynomial::remainder(self.polynomials().field(), coefficients, self.coefficients()))
    }

    /// Whether this non-zero element divides `multiple`.
    pub fn divides(&self, multiple: &Self) -> bool {
        (multiple % self).is_zero()
    }

    /// Its positive or monic associate.
    pub fn normalised(&self) -> Self {
        match self.unit() {
            unit if unit.is_one() => self.clone(),
            unit => self / unit,
        }
    }

    /// The unit u for which this element over u is normalised; 1 for zero.
    pub fn unit(&self) -> Scalar {
        match self {
            Integer(a) => Int::from(if a.is_negative() { -1 } else { 1 }).into(),
            _ => self.beside(vec![self.coefficients().last().cloned().unwrap_or(Int::ONE)]),
        }
    }

    /// The normalised greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Integer(a), Integer(b)) => a.gcd(b).into(),
            _ if self.is_one() || other.is_one() => self.ring().one(),
            _ => self.beside(polynomial::gcd(
                self.polynomials().field(),
                self.coefficients(),
                other.coefficients(),
            )),
        }
    }

    /// The least common multiple of two normalised elements.
    pub fn lcm(&self, other: &Self) -> Self {
        self / self.gcd(other) * other
    }

    pub fn pow(&self, exponent: usize) -> Self {
        match exponent {
            0 => self.ring().one(),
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

    /// The number of residues modulo this non-zero element.
    pub fn norm(&self) -> Int {
        match self {
            Integer(a) => a.abs(),
            _ => self.polynomials().field().size().pow(self.coefficients().len() - 1),
        }
    }

    /// The size that the limits on input speak of. A coefficient counts as at least 32 bits, since arithmetic takes
    /// as long for a small one.
    pub fn bits(&self) -> u64 {
        match self {
            Integer(a) => a.bits(),
            _ => self.coefficients().len() as u64 * self.polynomials().field().bits().max(32),
        }
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> u64 {
        match self {
            Integer(a) if a.bits() < 64 => 16,
            Integer(a) => 80 + a.bits() / 8,
            _ => 80 + self.bits() / 2,
        }
    }

    /// The integer that stands for it in certificates. That of a polynomial is its value at t = q, if the constants
    /// are taken as their codes. The codes of the least residues modulo m are the integers from 0 up to the norm of m.
    pub fn code(&self) -> Int {
        if let Integer(a) = self {
            return a.clone();
        }
        let q = self.polynomials().field().size();
        self.coefficients().iter().rev().fold(Int::ZERO, |code, c| c.plus_product(&code, &q))
    }

    /// Appends it to a `text`, in the notation of the input.
    #[inline]
    pub fn write_to(&self, text: &mut String) {
        match self {
            Integer(a) => a.write_to(text),
            _ => self.write_polynomial_to(text),
        }
    }

    fn write_polynomial_to(&self, text: &mut String) {
        let names = self.polynomials().spelling();
        *text += &self.text_in(&names.variable, &names.generator);
    }

    /// Its text with other names for the variable and the generator of the constants.
    pub fn text_in(&self, variable: &str, generator: &str) -> String {
        match self {
            Integer(a) => a.to_string(),
            _ => self.polynomials().text(self.coefficients(), variable, generator),
        }
    }

    /// Its text, in brackets unless it is a number or one power.
    pub fn as_factor(&self) -> String {
        let text = self.to_string();
        if text.contains([' ', '*']) { format!("({text})") } else { text }
    }
}
