//! Integers of any size that stay in a machine word for as long as they fit.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};
use std::sync::Arc;

/// A count, an exponent or another ordinary integer. `/` and `%` round towards minus infinity.
///
/// `Large` is used only for values outside `i64`, so equal numbers are equal as data.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Int {
    Small(i64),
    Large(Arc<BigInt>),
}
use Int::{Large, Small};

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    /// A number outside the range of `i64`.
    #[cold]
    fn long(a: i128) -> Int {
        Large(Arc::new(a.into()))
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(a) => Cow::Owned(BigInt::from(*a)),
            Large(a) => Cow::Borrowed(a),
        }
    }

    pub fn to_big(&self) -> BigInt {
        self.big().into_owned()
    }

    /// The absolute value, in the type of the public interface.
    pub fn natural(&self) -> BigUint {
        self.to_big().into_parts().1
    }

    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self {
            Small(a) => u64::try_from(*a).ok(),
            Large(a) => a.to_u64(),
        }
    }

    /// The value, if it lies in `0..=bound`.
    pub fn at_most(&self, bound: u64) -> Option<u64> {
        self.to_u64().filter(|&a| a <= bound)
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(a) => *a < 0,
            Large(a) => a.is_negative(),
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value.
    pub fn bits(&self) -> u64 {
        match self {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Large(a) => a.bits(),
        }
    }

    /// Binary digit `i` of a non-negative integer.
    pub fn bit(&self, i: u64) -> bool {
        match self {
            Small(a) => i < 63 && a >> i & 1 == 1,
            Large(a) => a.bit(i),
        }
    }

    /// `self + a·b`.
    #[inline]
    pub fn plus_product(&self, a: &Int, b: &Int) -> Int {
        match (self, a, b) {
            (Small(c), Small(a), Small(b)) => Int::from(i128::from(*a) * i128::from(*b) + i128::from(*c)),
            _ => self.plus_long_product(a, b),
        }
    }

    fn plus_long_product(&self, a: &Int, b: &Int) -> Int {
        if a.is_zero() || b.is_zero() {
            return self.clone();
        }
        Int::from(&*a.big() * &*b.big() + &*self.big())
    }

    /// The floor of the quotient, and the remainder.
    #[inline]
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        match (self, divisor) {
            (Small(a), Small(b)) if *b > 0 => (Small(a.div_euclid(*b)), Small(a.rem_euclid(*b))),
            _ => self.long_div_rem(divisor),
        }
    }

    fn long_div_rem(&self, divisor: &Int) -> (Int, Int) {
        let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
        (quotient.into(), remainder.into())
    }

    /// Whether this non-zero integer divides `multiple`.
    pub fn divides(&self, multiple: &Int) -> bool {
        (multiple % self).is_zero()
    }

    pub fn pow(&self, exponent: usize) -> Int {
        match exponent {
            0 => Int::ONE,
            1 => self.clone(),
            _ if exponent % 2 == 1 => self.pow(exponent - 1) * self,
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// The floor of the `k`-th root of a non-negative integer.
    pub fn root(&self, k: u32) -> Int {
        match self {
            Small(a) => Small(num_integer::Roots::nth_root(a, k)),
            Large(a) => a.nth_root(k).into(),
        }
    }

    pub fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            (Small(a), Small(b)) => a.unsigned_abs().gcd(&b.unsigned_abs()).into(),
            (Small(0), a) | (a, Small(0)) => a.abs(),
            // The binary algorithm of `BigInt` is quadratic in the longer operand; one division evens them.
            _ if self.bits() > other.bits() + 32 => (self % other).gcd(other),
            _ if other.bits() > self.bits() + 32 => (other % self).gcd(self),
            _ => self.big().gcd(&other.big()).into(),
        }
    }

    /// The least common multiple of two positive integers.
    pub fn lcm(&self, other: &Int) -> Int {
        self / self.gcd(other) * other
    }

    /// `(g, s, t)` with `g = gcd(self, other) = s·self + t·other`.
    pub fn bezout(&self, other: &Int) -> (Int, Int, Int) {
        if let (Small(a @ 0..), Small(b @ 0..)) = (self, other) {
            let (g, s, t) = bezout_words(*a, *b);
            return (Small(g), Small(s), Small(t));
        }
        let found = self.big().extended_gcd(&other.big());
        (found.gcd.into(), found.x.into(), found.y.into())
    }

    /// `(v, u)` with `self = p^v·u` and `u` not divisible by `p`; for `self ≠ 0` and `p > 1`.
    pub fn split_power(&self, p: &Int) -> (usize, Int) {
        let (quotient, remainder) = self.div_rem(p);
        if !remainder.is_zero() {
            return (0, self.clone());
        }
        let (v, rest) = quotient.split_power(&(p * p));
        match rest.div_rem(p) {
            (unit, Small(0)) => (2 * v + 2, unit),
            _ => (2 * v + 1, rest),
        }
    }

    /// The exponent of `p` in this non-zero integer.
    pub fn valuation(&self, p: &Int) -> usize {
        self.split_power(p).0
    }

    /// The digits of a non-negative integer in this `radix`, from the lowest up; none for zero.
    pub fn digits(&self, radix: &Int) -> Vec<Int> {
        let mut digits = Vec::new();
        let mut rest = self.clone();
        while rest > Int::ZERO {
            let digit;
            (rest, digit) = rest.div_rem(radix);
            digits.push(digit);
        }
        digits
    }

    /// Appends the decimal digits to `text`.
    pub fn write_to(&self, text: &mut String) {
        match self {
            Small(digit @ 0..=9) => text.push(char::from(b'0' + *digit as u8)),
            Small(a) => text.push_str(itoa::Buffer::new().format(*a)),
            Large(a) => text.push_str(&a.to_string()),
        }
    }
}

/// Euclid's algorithm on non-negative words; the cofactors never exceed the operands.
pub fn bezout_words(a: i64, b: i64) -> (i64, i64, i64) {
    let mut x = (a, 1, 0);
    let mut y = (b, 0, 1);
    while y.0 != 0 {
        let q = x.0 / y.0;
        (x, y) = (y, (x.0 - q * y.0, x.1 - q * y.1, x.2 - q * y.2));
    }
    x
}

impl From<BigInt> for Int {
    fn from(a: BigInt) -> Int {
        a.to_i64().map_or_else(|| Large(Arc::new(a)), Small)
    }
}

impl From<BigUint> for Int {
    fn from(a: BigUint) -> Int {
        BigInt::from(a).into()
    }
}

macro_rules! from_primitives {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(a: $primitive) -> Int {
                i64::try_from(a).map_or_else(|_| Int::long(a as i128), Small)
            }
        }
    )*};
}
from_primitives!(i128, u64, usize);

impl From<i32> for Int {
    fn from(a: i32) -> Int {
        Small(a.into())
    }
}

/// Implements an operator on a type for values and references alike, from its definition on references.
macro_rules! operator {
    ($type:ty, $trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!(@one $type, $trait, $method, &$type, &$type, |$a, $b| $body);
        operator!(@one $type, $trait, $method, $type, &$type, |a, b| (&a).$method(b));
        operator!(@one $type, $trait, $method, &$type, $type, |a, b| a.$method(&b));
        operator!(@one $type, $trait, $method, $type, $type, |a, b| (&a).$method(&b));
    };
    (@one $type:ty, $trait:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $trait<$right> for $left {
            type Output = $type;
            fn $method(self, $b: $right) -> $type {
                let $a = self;
                $body
            }
        }
    };
}
pub(super) use operator;

macro_rules! ring_operator {
    ($trait:ident, $method:ident) => {
        operator!(Int, $trait, $method, |a, b| match (a, b) {
            (Small(a), Small(b)) => Int::from(i128::from(*a).$method(i128::from(*b))),
            _ => apart(|| Int::from((&*a.big()).$method(&*b.big()))),
        });
    };
}
ring_operator!(Add, add);
ring_operator!(Sub, sub);
ring_operator!(Mul, mul);
operator!(Int, Div, div, |a, b| a.div_rem(b).0);
operator!(Int, Rem, rem, |a, b| a.div_rem(b).1);

/// Does some work on long integers in a function of its own, so that the callers of the short case stay small.
#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl<T: std::borrow::Borrow<Int>> std::iter::Sum<T> for Int {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |sum, a| sum + a.borrow())
    }
}

impl<T: std::borrow::Borrow<Int>> std::iter::Product<T> for Int {
    fn product<I: Iterator<Item = T>>(factors: I) -> Int {
        factors.fold(Int::ONE, |product, a| product * a.borrow())
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Large(a), Large(b)) => a.cmp(b),
            (Large(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Large(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.big().fmt(f)
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.big().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_integers_around_the_word_boundary() {
        let centres = [0, 1 << 31, 1 << 62, 1 << 63, 1 << 64, 1i128 << 126];
        let values: Vec<i128> =
            centres.iter().flat_map(|c| (-2..=2).flat_map(move |d| [c + d, d - c])).collect();
        for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let x = Int::from(a);
            let y = Int::from(b);
            let a = BigInt::from(a);
            let b = BigInt::from(b);
            assert_eq!(&x + &y, Int::from(&a + &b));
            assert_eq!(&x - &y, Int::from(&a - &b));
            assert_eq!(x.plus_product(&x, &y), Int::from(&a + &a * &b));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            let (g, s, t) = x.bezout(&y);
            assert_eq!((&g, &g, &g), (&x.gcd(&y), &Int::from(a.gcd(&b)), &(s * &x + t * &y)));
            if !y.is_zero() {
                assert_eq!(x.div_rem(&y), (a.div_floor(&b).into(), a.mod_floor(&b).into()));
            }
        }
    }

    #[test]
    fn splits_off_every_power() {
        for v in 0..70 {
            assert_eq!((Int::from(3).pow(v) * Int::from(-10)).split_power(&3.into()), (v, Int::from(-10)));
        }
    }
}
