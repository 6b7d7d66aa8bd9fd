//! The inductive valuations of MacLane on R[x], with their residues.
//!
//! Each level gives a value to a *key* polynomial, whose degree exceeds that of the keys before it. Values are
//! integers, in units of 1/E for the product E of the ramification indices. A monomial Π in p and the keys has the
//! value 1, and the *residue* of a polynomial of value w is its class after division by Π^w.

use crate::arith::polynomial::{div_rem, product};
use crate::arith::tower::{Polynomial, Tower, ZeroDivisor};
use crate::arith::{Int, Residues, Ring, Scalar, Vector};
use num_rational::Ratio;

/// A polynomial over the base ring.
pub type Integral = Vec<Scalar>;

/// Gauss's valuation at p, augmented some times.
#[derive(Clone)]
pub struct Valuation<K: Residues> {
    p: Scalar,
    k: K,
    /// The ring of the residues.
    pub field: Tower<K>,
    /// The product E.
    pub ramification: i64,
    top: Option<std::rc::Rc<Level<K>>>,
}

/// The key φ has the value g/e in the units below. Then Π = φ^l·Π_below^((1 − lg)/e), and z is the class of φ^e/Π_below^g.
struct Level<K: Residues> {
    below: Valuation<K>,
    key: Integral,
    g: i64,
    e: i64,
    l: i64,
    z: Vector<K>,
    /// Needed only if l is not 0.
    z_inverse: Vector<K>,
}

/// The value and the residue of a non-zero polynomial.
pub struct Initial<K: Residues> {
    pub value: i64,
    pub residue: Vector<K>,
}

impl<K: Residues> Valuation<K> {
    /// The valuation of the constants.
    pub fn new(k: K) -> Self {
        Valuation { p: k.modulus(), field: Tower::new(k.clone()), k, ramification: 1, top: None }
    }

    /// The valuation that gives a `key` this `value`, at the roots whose residual factor is `psi`.
    pub fn augment(
        &self,
        key: &Integral,
        value: Ratio<i64>,
        psi: &Polynomial<K>,
    ) -> Result<Self, ZeroDivisor<K>> {
        let (g, e) = value.into_raw();
        let l = (0..e).find(|l| (l * g - 1) % e == 0).expect("a fraction in lowest terms");
        let (field, z) = self.field.extend(psi);
        let z_inverse = if l == 0 { field.one() } else { field.invert(&z)? };
        let level = Level { below: self.clone(), key: key.clone(), g, e, l, z, z_inverse };
        Ok(Valuation { field, ramification: self.ramification * e, top: Some(level.into()), ..self.clone() })
    }

    /// The initial term of a polynomial of lower degree than the next key, unless it is zero.
    pub fn initial(&self, a: &[Scalar]) -> Option<Initial<K>> {
        let Some(level) = &self.top else {
            let (value, unit) = a.first().filter(|c| !c.is_zero())?.split_power(&self.p);
            return Some(Initial { value: value as i64, residue: vec![self.k.reduce(&unit)] });
        };
        let mut terms = Vec::new();
        let mut rest = a.to_vec();
        for s in 0.. {
            let digit;
            (rest, digit) = div_rem(&self.p.ring(), &rest, &level.key);
            terms.extend(
                level.below.initial(&digit).map(|term| (term.value * level.e + s * level.g, s, term.residue)),
            );
            if rest.is_empty() {
                break;
            }
        }
        let value = terms.iter().map(|(value, ..)| *value).min()?;
        let mut coefficients = level.below.field.zeros(self.field.degree / level.below.field.degree);
        for (_, s, residue) in terms.into_iter().filter(|(own, ..)| *own == value) {
            coefficients[(s / level.e) as usize] = residue;
        }
        let twist = self.power_of_z(level, -(level.l * value).div_euclid(level.e));
        Some(Initial { value, residue: self.field.mul(&self.field.join(coefficients), &twist) })
    }

    fn power_of_z(&self, level: &Level<K>, exponent: i64) -> Vector<K> {
        self.field
            .pow(if exponent < 0 { &level.z_inverse } else { &level.z }, &Int::from(exponent.unsigned_abs()))
    }

    /// A polynomial of lower degree than the next key with this `value` and `residue`. The value must be at
    /// least that of the next key.
    fn lift(&self, value: i64, residue: &Vector<K>) -> Integral {
        let Some(level) = &self.top else {
            return vec![self.k.lift(&residue[0]) * self.p.pow(value as usize)];
        };
        let untwisted =
            self.field.mul(residue, &self.power_of_z(level, (level.l * value).div_euclid(level.e)));
        let first = (level.l * value).rem_euclid(level.e);
        let terms =
            level.below.field.split(&untwisted).into_iter().zip(0..).map(|(c, t)| (first + t * level.e, c));
        level.below.combination(&level.key, terms.map(|(s, c)| (s, (value - s * level.g) / level.e, c)))
    }

    /// The sum of the a·`key`^s, for `terms` that give s, ascending, and the value and the residue of a.
    fn combination(&self, key: &Integral, terms: impl Iterator<Item = (i64, i64, Vector<K>)>) -> Integral {
        let ring = self.p.ring();
        let mut sum = Vec::new();
        let mut power = vec![ring.one()];
        let mut exponent = 0;
        for (s, value, residue) in terms.filter(|(.., residue)| !self.field.is_zero(residue)) {
            power = (exponent..s).fold(power, |power, _| product(&ring, &power, key));
            exponent = s;
            let term = product(&ring, &self.lift(value, &residue), &power);
            sum.resize(sum.len().max(term.len()), ring.zero());
            ring.add_multiple(&mut sum, &ring.one(), &term);
        }
        sum
    }

    /// The monic polynomial whose polygon in the `key` is one side, with the slope −`value` and the residual polynomial `psi`.
    pub fn next_key(&self, key: &Integral, value: Ratio<i64>, psi: &Polynomial<K>) -> Integral {
        let (g, e) = value.into_raw();
        let f = psi.len() as i64 - 1;
        self.combination(key, psi.iter().zip(0..).map(|(c, t)| (t * e, (f - t) * g, c.clone())))
    }
}
