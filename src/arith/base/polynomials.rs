//! The base ring F_q[t].

use super::{BaseRing, Scalar};
use crate::arith::factor::Factors;
use crate::arith::galois::GaloisField;
use crate::arith::residues::Packed;
use crate::arith::{Euclidean, FiniteRing, Int, Ring, polynomial};
use crate::control::Control;
use crate::error::Result;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// A field of constants, and the names in which polynomials over it are written.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelling {
    pub field: &'static GaloisField,
    pub variable: String,
    /// The name of the generator of F_q over F_p.
    pub generator: String,
    /// Whether the user chose the generator.
    pub is_named: bool,
}

/// F_q[t]. Each is made once and kept, so that its elements can point to it at no cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FqPolynomials(&'static Spelling);

/// Coefficients from the constant term up, without leading zeros.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Coefficients(pub Vec<Int>);

impl Ord for Coefficients {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Coefficients {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

type Polynomial = Scalar<FqPolynomials>;

impl Polynomial {
    pub fn coefficients(&self) -> &[Int] {
        &self.value.0
    }
}

impl FqPolynomials {
    pub fn new(spelling: Spelling) -> FqPolynomials {
        static KNOWN: Mutex<BTreeSet<&Spelling>> = Mutex::new(BTreeSet::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = known.get(&spelling).copied().unwrap_or_else(|| Box::leak(spelling.into()));
        known.insert(kept);
        FqPolynomials(kept)
    }

    pub fn field(self) -> &'static GaloisField {
        self.0.field
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn polynomial(self, mut coefficients: Vec<Int>) -> Polynomial {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        Scalar { ring: self, value: Coefficients(coefficients) }
    }

    /// `a + scale·b`.
    fn plus_multiple(self, a: &Polynomial, scale: &Int, b: &Polynomial) -> Polynomial {
        let mut sum = a.coefficients().to_vec();
        sum.resize(sum.len().max(b.coefficients().len()), Int::ZERO);
        self.field().add_multiple(&mut sum, scale, b.coefficients());
        self.polynomial(sum)
    }
}

impl Spelling {
    /// The ring as the input writes it.
    pub fn name(&self) -> String {
        match self.field.degree() {
            1 => format!("GF({})[{}]", self.field.size(), self.variable),
            _ => format!("GF({}, {})[{}]", self.field.size(), self.modulus(), self.variable),
        }
    }

    /// The polynomial of the generator.
    pub fn modulus(&self) -> String {
        sum_of_powers(self.field.modulus(), &self.generator, Int::to_string)
    }
}

/// The sum of the `coefficients` times the powers of a `variable`, from the highest down.
fn sum_of_powers(coefficients: &[Int], variable: &str, show: impl Fn(&Int) -> String) -> String {
    let term = |(i, c): (usize, &Int)| {
        let power = if i == 1 { variable.into() } else { format!("{variable}^{i}") };
        match show(c) {
            text if i == 0 => text,
            _ if c.is_one() => power,
            text if text.contains(' ') => format!("({text})*{power}"),
            text => format!("{text}*{power}"),
        }
    };
    let terms: Vec<String> =
        coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ") }
}

impl Ring for FqPolynomials {
    type El = Polynomial;

    fn zero(&self) -> Polynomial {
        self.polynomial(Vec::new())
    }

    fn one(&self) -> Polynomial {
        self.polynomial(vec![Int::ONE])
    }

    fn is_zero(&self, a: &Polynomial) -> bool {
        a.coefficients().is_empty()
    }

    fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.plus_multiple(a, &Int::ONE, b)
    }

    fn sub(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.plus_multiple(a, &self.field().neg(&Int::ONE), b)
    }

    fn mul_add(&self, c: &Polynomial, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let mut factors = [a.coefficients(), b.coefficients()];
        factors.sort_by_key(|factor| factor.iter().filter(|x| !x.is_zero()).count());
        let [sparse, dense] = factors;
        if sparse.is_empty() {
            return c.clone();
        }
        let length = c.coefficients().len().max(sparse.len() + dense.len() - 1);
        let mut sum = Vec::with_capacity(length);
        sum.extend_from_slice(c.coefficients());
        sum.resize(length, Int::ZERO);
        sparse.iter().enumerate().for_each(|(i, x)| self.field().add_multiple(&mut sum[i..], x, dense));
        self.polynomial(sum)
    }

    fn inverse(&self, a: &Polynomial) -> Option<Polynomial> {
        let [constant] = a.coefficients() else { return None };
        Some(self.polynomial(vec![self.field().inverse(constant)?]))
    }
}

impl Euclidean for FqPolynomials {
    fn div_rem(&self, a: &Polynomial, b: &Polynomial) -> (Polynomial, Polynomial) {
        if a.coefficients().len() < b.coefficients().len() {
            return (self.zero(), a.clone());
        }
        let (quotient, remainder) = polynomial::div_rem(self.field(), a.coefficients(), b.coefficients());
        (self.polynomial(quotient), self.polynomial(remainder))
    }

    fn bezout(&self, a: &Polynomial, b: &Polynomial) -> (Polynomial, Polynomial, Polynomial) {
        crate::arith::ring::extended_euclid(self, a, b, |g| self.unit(g))
    }
}

impl BaseRing for FqPolynomials {
    type Value = Coefficients;
    type Word = Packed;

    fn characteristic(self) -> Int {
        self.field().characteristic().clone()
    }

    fn integer(self, a: &Int) -> Polynomial {
        self.polynomial(vec![a % self.field().characteristic()])
    }

    fn least_prime(self) -> Polynomial {
        self.polynomial(vec![Int::ZERO, Int::ONE])
    }

    fn is_one(self, a: &Polynomial) -> bool {
        a.coefficients() == [Int::ONE]
    }

    fn unit(self, a: &Polynomial) -> Polynomial {
        self.polynomial(vec![a.coefficients().last().cloned().unwrap_or(Int::ONE)])
    }

    fn gcd(self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        if a.is_one() || b.is_one() {
            return self.one();
        }
        self.polynomial(polynomial::gcd(self.field(), a.coefficients(), b.coefficients()))
    }

    fn norm(self, a: &Polynomial) -> Int {
        self.field().size().pow(a.coefficients().len() - 1)
    }

    /// A coefficient counts as at least 32 bits, since arithmetic takes as long for a small one.
    fn bits(self, a: &Polynomial) -> u64 {
        a.coefficients().len() as u64 * self.field().bits().max(32)
    }

    fn bytes(self, a: &Polynomial) -> u64 {
        48 + a.bits() / 2
    }

    /// The value at t = q, if the constants are taken as their codes.
    fn code(self, a: &Polynomial) -> Int {
        let q = self.field().size();
        a.coefficients().iter().rev().fold(Int::ZERO, |code, c| c.plus_product(&code, &q))
    }

    fn decode(self, code: &Int) -> Polynomial {
        self.polynomial(code.digits(&self.field().size()))
    }

    fn write(self, a: &Polynomial, text: &mut String) {
        *text += &self.text_in(a, &self.0.variable, &self.0.generator);
    }

    fn text_in(self, a: &Polynomial, variable: &str, generator: &str) -> String {
        let field = self.field();
        let constant = |c: &Int| match field.degree() {
            1 => c.to_string(),
            _ => sum_of_powers(&c.digits(field.characteristic()), generator, Int::to_string),
        };
        sum_of_powers(a.coefficients(), variable, constant)
    }

    fn spelling(self) -> Option<&'static Spelling> {
        Some(self.0)
    }

    fn remainder(self, a: Polynomial, m: &Polynomial) -> Polynomial {
        if a.coefficients().len() < m.coefficients().len() { a } else { self.div_rem(&a, m).1 }
    }

    fn fits_word(self, m: &Polynomial) -> bool {
        Packed::holds(m)
    }

    /// As F_q is perfect, the repeated primes are those that divide the derivative.
    fn factor(
        self,
        n: &Polynomial,
        least: usize,
        _: &[Int],
        control: &Control,
    ) -> Result<Factors<Polynomial>> {
        let mut part = n.clone();
        if least > 1 {
            let times_index =
                |(i, c): (usize, &Int)| self.field().mul(&(Int::from(i) % self.characteristic()), c);
            part = n.gcd(
                &self.polynomial(n.coefficients().iter().enumerate().skip(1).map(times_index).collect()),
            );
        }
        let primes = polynomial::factor_within(self.field(), part.coefficients(), control)?;
        let with_exponent = |p: Polynomial| (p.clone(), n.valuation(&p));
        Ok(Factors {
            primes: primes.into_iter().map(|p| with_exponent(self.polynomial(p))).collect(),
            unfactored: Vec::new(),
        })
    }

    fn is_prime(self, p: &Polynomial, control: &Control) -> Result<bool> {
        let is_monic = p.coefficients().last().is_some_and(Int::is_one);
        Ok(is_monic && !p.is_one() && polynomial::is_irreducible(self.field(), p.coefficients(), control)?)
    }
}
