//! The base ring Z, of version 1. Normal is positive, reduced modulo m is in [0, m), and a code is itself.

use crate::error::Result;
use crate::format::Integer;
use crate::primality::{Proved, is_square};
use crate::ring::{Bezout, Division, Names, Ring};
use crate::work::{Step, Work};
use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, DivRemEuclid, ExtendedGcd, Gcd, RemEuclid};

#[derive(Clone, Copy)]
pub struct Integers;

impl Ring for Integers {
    type Element = IBig;

    fn one(self) -> IBig {
        IBig::ONE
    }

    fn is_zero(self, a: &IBig) -> bool {
        a.is_zero()
    }

    fn is_one(self, a: &IBig) -> bool {
        a.is_one()
    }

    fn neg(self, a: &IBig) -> IBig {
        -a
    }

    fn mul(self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn add_product(self, sum: &mut IBig, a: &IBig, b: &IBig) {
        *sum += a * b;
    }

    fn pow(self, a: &IBig, exponent: usize) -> IBig {
        a.pow(exponent)
    }

    fn divide(self, a: IBig, b: &IBig) -> Division<IBig> {
        let (quotient, remainder) = a.div_rem_euclid(b);
        Division { quotient, remainder: remainder.into() }
    }

    fn reduce(self, a: &mut IBig, m: &IBig) {
        *a = (&*a).rem_euclid(m).into();
    }

    fn is_reduced(self, a: &IBig, m: &IBig) -> bool {
        (&IBig::ZERO..m).contains(&a)
    }

    fn is_normal(self, a: &IBig) -> bool {
        *a > IBig::ZERO
    }

    fn normalise(self, a: IBig) -> IBig {
        a.abs()
    }

    fn gcd(self, a: &IBig, b: &IBig) -> IBig {
        a.gcd(b).into()
    }

    fn bezout(self, a: &IBig, b: &IBig) -> Bezout<IBig> {
        let (gcd, s, t) = a.gcd_ext(b);
        Bezout { gcd: gcd.into(), s, t }
    }

    fn norm(self, m: &IBig) -> IBig {
        m.clone()
    }

    fn decode(self, code: usize) -> IBig {
        code.into()
    }

    fn read(self, code: &Integer, _: Work<Self>) -> Result<IBig> {
        Ok(code.0.clone())
    }

    fn is_proved_prime(self, p: &IBig, proved: &Proved, work: Work<Self>) -> Result<bool> {
        proved.covers(p, work)
    }

    /// What is quickly seen to be false is not assumed, and small primes must be found.
    fn may_assume_squarefree(self, a: &IBig) -> bool {
        (2..1000u16).all(|d| !(a % IBig::from(d)).is_zero()) && !is_square(a)
    }

    fn bits(self, a: &IBig) -> usize {
        a.bit_len()
    }

    fn price(self, step: Step, bits: usize) -> u64 {
        let words = bits as u64 / 64 + 1;
        match step {
            Step::Product | Step::ProductBy(_) => words * words.isqrt(),
            Step::Gcd => words * words.isqrt().pow(2),
            Step::Valuation => words * self.price(Step::Product, bits.min(1 << 16)),
        }
    }

    fn show(self, a: &IBig) -> String {
        a.to_string()
    }

    fn names(self) -> Option<Names> {
        None
    }
}
