//! Vectors over Q, with one denominator.

use crate::arith::{Big, Int, Ring};

/// An element of an algebra, by its coordinates in lowest terms over a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

impl Element {
    pub fn new(mut numerators: Vec<Int>, denominator: Int) -> Element {
        if denominator.is_one() {
            return Element { numerators, denominator };
        }
        let content = numerators.iter().fold(denominator.abs(), |g, a| g.gcd(a));
        let divisor = if denominator.is_negative() { -&content } else { content };
        numerators.iter_mut().for_each(|a| *a = &*a / &divisor);
        Element { numerators, denominator: denominator / divisor }
    }

    pub fn zero(n: usize) -> Element {
        Element::new(Big::Z.zeros(n), Int::ONE)
    }

    pub fn basis(n: usize, i: usize) -> Element {
        Element::new(Big::Z.unit_vector(n, i), Int::ONE)
    }

    /// The vector that lists the coordinates of each of the `parts` in turn.
    pub fn concatenate(parts: &[Element]) -> Element {
        let denominator = Element::common_denominator(parts);
        Element::new(parts.iter().flat_map(|part| part.numerators_over(&denominator)).collect(), denominator)
    }

    pub fn is_zero(&self) -> bool {
        Big::Z.all_zero(&self.numerators)
    }

    /// The size of the longest integer in it.
    pub fn bits(&self) -> u64 {
        self.numerators.iter().map(Int::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The numerators over a multiple of the denominator.
    pub fn numerators_over(&self, denominator: &Int) -> Vec<Int> {
        Big::Z.scaled(&(denominator / &self.denominator), &self.numerators)
    }

    pub fn plus(&self, other: &Element) -> Element {
        let d = self.denominator.lcm(&other.denominator);
        let mut sum = self.numerators_over(&d);
        Big::Z.add_multiple(&mut sum, &(&d / &other.denominator), &other.numerators);
        Element::new(sum, d)
    }

    pub fn times(&self, a: &Int) -> Element {
        Element::new(Big::Z.scaled(a, &self.numerators), self.denominator.clone())
    }

    pub fn negated(&self) -> Element {
        self.times(&Int::from(-1))
    }

    /// The Kronecker product.
    pub fn tensor(&self, other: &Element) -> Element {
        let products = self.numerators.iter().flat_map(|a| other.numerators.iter().map(move |b| a * b));
        Element::new(products.collect(), &self.denominator * &other.denominator)
    }

    /// The coordinates in lowest terms, each as a vector of length 1.
    pub fn coordinates(&self) -> impl Iterator<Item = Element> {
        self.split(1)
    }

    /// Its runs of `length` coordinates.
    pub fn split(&self, length: usize) -> impl Iterator<Item = Element> {
        self.numerators.chunks(length).map(|run| Element::new(run.to_vec(), self.denominator.clone()))
    }

    pub fn common_denominator(elements: &[Element]) -> Int {
        elements.iter().fold(Int::ONE, |d, x| d.lcm(&x.denominator))
    }
}
