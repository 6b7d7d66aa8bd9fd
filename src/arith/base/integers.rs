//! The base ring Z.

use super::{BaseRing, Scalar, Spelling};
use crate::arith::factor::{Factors, factor};
use crate::arith::primality::{TESTABLE_BITS, is_probable_prime_by};
use crate::arith::residues::Word;
use crate::arith::{Euclidean, Int, Ring};
use crate::control::{Control, Deadline};
use crate::error::{Limit, Result};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integers;

type Integer = Scalar<Integers>;

impl From<Int> for Integer {
    #[inline]
    fn from(value: Int) -> Integer {
        Scalar { ring: Integers, value }
    }
}

impl Ring for Integers {
    type El = Integer;

    #[inline]
    fn zero(&self) -> Integer {
        Int::ZERO.into()
    }

    #[inline]
    fn one(&self) -> Integer {
        Int::ONE.into()
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.value.is_zero()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        (&a.value + &b.value).into()
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        (&a.value - &b.value).into()
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        (&a.value * &b.value).into()
    }

    #[inline]
    fn mul_add(&self, c: &Integer, a: &Integer, b: &Integer) -> Integer {
        c.value.plus_product(&a.value, &b.value).into()
    }

    #[inline]
    fn mul_sub(&self, c: &Integer, a: &Integer, b: &Integer) -> Integer {
        c.value.plus_product(&-&a.value, &b.value).into()
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        a.value.abs().is_one().then(|| a.clone())
    }
}

impl Euclidean for Integers {
    #[inline]
    fn div_rem(&self, a: &Integer, b: &Integer) -> (Integer, Integer) {
        let (quotient, remainder) = a.value.div_rem(&b.value);
        (quotient.into(), remainder.into())
    }

    fn bezout(&self, a: &Integer, b: &Integer) -> (Integer, Integer, Integer) {
        let (g, s, t) = a.value.bezout(&b.value);
        (g.into(), s.into(), t.into())
    }
}

impl BaseRing for Integers {
    type Value = Int;
    type Word = Word;

    fn characteristic(self) -> Int {
        Int::ZERO
    }

    fn integer(self, a: &Int) -> Integer {
        a.clone().into()
    }

    fn least_prime(self) -> Integer {
        Int::from(2).into()
    }

    #[inline]
    fn is_one(self, a: &Integer) -> bool {
        a.value.is_one()
    }

    fn unit(self, a: &Integer) -> Integer {
        Int::from(if a.value.is_negative() { -1 } else { 1 }).into()
    }

    fn gcd(self, a: &Integer, b: &Integer) -> Integer {
        a.value.gcd(&b.value).into()
    }

    fn norm(self, a: &Integer) -> Int {
        a.value.abs()
    }

    fn bits(self, a: &Integer) -> u64 {
        a.value.bits()
    }

    fn bytes(self, a: &Integer) -> u64 {
        if a.bits() < 64 { 16 } else { 80 + a.bits() / 8 }
    }

    #[inline]
    fn code(self, a: &Integer) -> Int {
        a.value.clone()
    }

    fn decode(self, code: &Int) -> Integer {
        code.clone().into()
    }

    #[inline]
    fn write(self, a: &Integer, text: &mut String) {
        a.value.write_to(text);
    }

    fn text_in(self, a: &Integer, _: &str, _: &str) -> String {
        a.value.to_string()
    }

    fn spelling(self) -> Option<&'static Spelling> {
        None
    }

    #[inline]
    fn remainder(self, a: Integer, m: &Integer) -> Integer {
        match (&a.value, &m.value) {
            (Int::Small(x), Int::Small(m)) => Int::Small(x.rem_euclid(*m)).into(),
            (Int::Small(0..), Int::Large(_)) => a,
            (x, m) if !x.is_negative() && x < m => a,
            (x, m) => (x % m).into(),
        }
    }

    #[inline]
    fn mul_add_modulo(self, c: &Integer, a: &Integer, b: &Integer, m: &Integer) -> Integer {
        use Int::Small;
        if let (Small(m), Small(c), Small(a), Small(b)) = (&m.value, &c.value, &a.value, &b.value) {
            let wide = i128::from(*a) * i128::from(*b) + i128::from(*c);
            let narrow = i64::try_from(wide).map(|narrow| narrow.rem_euclid(*m));
            return Small(narrow.unwrap_or_else(|_| wide.rem_euclid(i128::from(*m)) as i64)).into();
        }
        self.remainder(c.plus_product(a, b), m)
    }

    fn fits_word(self, m: &Integer) -> bool {
        m.bits() <= 63
    }

    fn factor(self, n: &Integer, _: usize, hints: &[Int], control: &Control) -> Result<Factors<Integer>> {
        let found = control.factoring(|deadline| factor(&n.value, hints, deadline, |_| false));
        let convert = |(part, exponent): (Int, usize)| (part.into(), exponent);
        Ok(Factors {
            primes: found.primes.into_iter().map(convert).collect(),
            unfactored: found.unfactored.into_iter().map(convert).collect(),
        })
    }

    fn is_prime(self, p: &Integer, control: &Control) -> Result<bool> {
        if p.bits() > TESTABLE_BITS {
            return Err(Limit::Input(format!("a prime exceeds the limit of {TESTABLE_BITS} bits")).into());
        }
        let left =
            control.deadline().map(|time| Deadline::after(time.saturating_duration_since(Instant::now())));
        is_probable_prime_by(&p.value, left.as_ref()).ok_or_else(|| control.out_of_time())
    }
}
