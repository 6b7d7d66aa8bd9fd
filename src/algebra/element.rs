//! Vectors over the field of fractions of the base ring, with one denominator.

use crate::arith::{BaseRing, Scalar};

/// An element of an algebra, by its coordinates in lowest terms over a normalised denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element<B: BaseRing> {
    pub numerators: Vec<Scalar<B>>,
    pub denominator: Scalar<B>,
}

impl<B: BaseRing> Element<B> {
    pub fn new(mut numerators: Vec<Scalar<B>>, denominator: Scalar<B>) -> Self {
        if denominator.is_one() {
            return Element { numerators, denominator };
        }
        let content = numerators.iter().fold(denominator.normalised(), |g, a| g.gcd(a));
        let divisor = content * denominator.ring.unit(&denominator);
        if divisor.is_one() {
            return Element { numerators, denominator };
        }
        numerators.iter_mut().for_each(|a| *a = &*a / &divisor);
        Element { numerators, denominator: denominator / divisor }
    }

    /// The non-empty vector with these coordinates in the base ring.
    pub fn integral(numerators: Vec<Scalar<B>>) -> Self {
        Element { denominator: numerators[0].ring.one(), numerators }
    }

    pub fn zero(ring: B, n: usize) -> Self {
        Element::new(ring.zeros(n), ring.one())
    }

    pub fn basis(ring: B, n: usize, i: usize) -> Self {
        Element::new(ring.unit_vector(n, i), ring.one())
    }

    pub fn ring(&self) -> B {
        self.denominator.ring
    }

    /// The vector that lists the coordinates of each of the `parts` in turn.
    pub fn concatenate(parts: &[Element<B>]) -> Element<B> {
        let denominator = Element::common_denominator(parts[0].ring(), parts);
        Element::new(parts.iter().flat_map(|part| part.numerators_over(&denominator)).collect(), denominator)
    }

    pub fn is_zero(&self) -> bool {
        self.ring().all_zero(&self.numerators)
    }

    /// The size of the longest integer in it.
    pub fn bits(&self) -> u64 {
        self.numerators.iter().map(Scalar::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The numerators over a multiple of the denominator.
    pub fn numerators_over(&self, denominator: &Scalar<B>) -> Vec<Scalar<B>> {
        self.ring().scaled(&(denominator / &self.denominator), &self.numerators)
    }

    pub fn plus(&self, other: &Element<B>) -> Element<B> {
        let d = self.denominator.lcm(&other.denominator);
        let mut sum = self.numerators_over(&d);
        self.ring().add_multiple(&mut sum, &(&d / &other.denominator), &other.numerators);
        Element::new(sum, d)
    }

    pub fn times(&self, a: &Scalar<B>) -> Element<B> {
        Element::new(self.ring().scaled(a, &self.numerators), self.denominator.clone())
    }

    pub fn negated(&self) -> Element<B> {
        self.times(&-&self.ring().one())
    }

    /// The Kronecker product.
    pub fn tensor(&self, other: &Element<B>) -> Element<B> {
        let products = self.numerators.iter().flat_map(|a| other.numerators.iter().map(move |b| a * b));
        Element::new(products.collect(), &self.denominator * &other.denominator)
    }

    /// The coordinates in lowest terms, each as a vector of length 1.
    pub fn coordinates(&self) -> impl Iterator<Item = Element<B>> {
        self.split(1)
    }

    /// Its runs of `length` coordinates.
    pub fn split(&self, length: usize) -> impl Iterator<Item = Element<B>> {
        self.numerators.chunks(length).map(|run| Element::new(run.to_vec(), self.denominator.clone()))
    }

    pub fn common_denominator(ring: B, elements: &[Element<B>]) -> Scalar<B> {
        elements.iter().fold(ring.one(), |d, x| d.lcm(&x.denominator))
    }
}
