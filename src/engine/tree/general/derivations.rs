//! The derivations D: P → M_j whose kernels are the children of an order P, as an affine system over F_p.
//!
//! Every D kills Λ, p and the square of the radical. Modulo these, each basis element of P is a combination
//! of the *free* ones, which is called its *class*. Let M_j have the dimension m. Its own basis elements
//! must be free, and D is the identity on them. D is zero on the later ones. So the unknowns are the m
//! coordinates of D at each earlier free element. The equations are
//!
//! ```text
//! x·D(y) + D(x)·y − D(xy) = 0
//! ```
//!
//! for basis elements x and y. The radical kills M_j, so these say nothing new unless x or y is a head.

use super::chart::Chart;
use crate::arith::echelon::Echelon;
use crate::arith::{Residues, Vector};
use crate::engine::tree::numbering::Digits;
use std::ops::Range;

/// The basis of an order modulo what every derivation kills.
///
/// A *place* numbers the columns: first the heads, then the others along the chain.
#[derive(Clone)]
pub struct Reduction<R: Residues> {
    /// The column at each place.
    pub columns: Vec<usize>,
    /// The number of heads.
    heads: usize,
    /// What is killed. The places without a pivot are `free`.
    killed: Echelon<R>,
    free: Vec<usize>,
    /// The class of each place, one after another.
    classes: Vector<R>,
}

impl<R: Residues> Reduction<R> {
    pub fn empty() -> Self {
        Reduction {
            columns: Vec::new(),
            heads: 0,
            killed: Echelon::default(),
            free: Vec::new(),
            classes: Vec::new(),
        }
    }

    /// Numbers the places: first the `heads`, then the columns of the `steps` of the chain.
    pub fn arrange(&mut self, heads: &[usize], steps: &[Range<usize>]) {
        self.heads = heads.len();
        self.columns.clear();
        self.columns.extend_from_slice(heads);
        self.columns.extend(steps.iter().cloned().flatten());
    }

    /// Finds the classes over `k`. Gives up, with `false`, when no place from `first_deep` on is left free.
    pub fn find(&mut self, k: &R, chart: &Chart<R>, first_deep: usize) -> bool {
        let has_room = self.eliminate(k, chart, first_deep);
        if has_room {
            self.substitute_back(k);
        }
        has_room
    }

    /// Puts what is killed into echelon form, and tells whether a place from `first_deep` on is left free.
    fn eliminate(&mut self, k: &R, chart: &Chart<R>, first_deep: usize) -> bool {
        let radical = &self.columns[self.heads..];
        let pairs = radical.iter().flat_map(|&a| radical.iter().map(move |&b| (a, b)));
        let products = pairs.map(|(a, b)| chart.product(a, b));
        let mut row = k.zeros(chart.rank);
        let mut deep_and_free = chart.rank - first_deep;
        self.killed.clear(k, chart.rank);
        for relation in chart.bottom().chain(products).filter(|x| !k.all_zero(x)) {
            for (entry, &column) in row.iter_mut().zip(&self.columns) {
                *entry = k.project(&relation[column]);
            }
            let new_pivot = self.killed.insert(k, &mut row);
            if new_pivot.is_some_and(|place| place >= first_deep) {
                deep_and_free -= 1;
            }
            if deep_and_free == 0 {
                break;
            }
        }
        deep_and_free > 0
    }

    /// A free place is its own class. The row of any other gives its class from those of the later places.
    fn substitute_back(&mut self, k: &R) {
        self.free.clear();
        self.free.extend(self.killed.free_columns());
        let width = self.free.len();
        let places = self.columns.len();
        self.classes.clear();
        self.classes.resize(places * width, k.zero());
        for (number, place) in self.free.iter().enumerate() {
            self.classes[place * width + number] = k.one();
        }
        for place in (0..places).rev().filter(|&place| self.killed.has_pivot(place)) {
            let (class, later_classes) = self.classes[place * width..].split_at_mut(width);
            for (entry, later) in self.killed.tail(place).iter().zip(later_classes.chunks_exact(width)) {
                k.add_multiple(class, &k.neg(entry), later);
            }
        }
    }

    /// The class of the basis element at a `place`.
    pub fn of(&self, place: usize) -> &[R::El] {
        &self.classes[place * self.free.len()..][..self.free.len()]
    }

    /// Overwrites `class` with the first coordinates of the class of `x`, without its places from `end` on.
    fn write_class(&self, k: &R, x: &[R::El], end: usize, class: &mut [R::El]) {
        class.fill(k.zero());
        for (place, &column) in self.columns[..end].iter().enumerate() {
            k.add_multiple(class, &k.project(&x[column]), self.of(place));
        }
    }
}

/// The derivations into one M_j.
#[derive(Clone)]
pub struct Derivations<R: Residues> {
    /// The dimension m of M_j, and the place of its first column.
    m: usize,
    pub place: usize,
    /// The number of free places before that.
    earlier: usize,
    /// The equations. Unknown f·m + i is coordinate i of D at free element f, and the constants come last.
    system: Echelon<R>,
}

impl<R: Residues> Derivations<R> {
    /// The derivations into the M_j with the columns `module`, which begin at `place`, if there is one.
    pub fn solve(
        k: &R,
        chart: &Chart<R>,
        reduction: &Reduction<R>,
        module: Range<usize>,
        place: usize,
    ) -> Option<Self> {
        let m = module.len();
        if (place..place + m).any(|own| reduction.killed.has_pivot(own)) {
            return None;
        }
        let earlier = reduction.free.partition_point(|&free| free < place);
        let mut derivations = Derivations { m, place, earlier, system: Echelon::default() };
        let unknowns = derivations.unknowns();
        derivations.system.clear(k, unknowns + 1);
        // A single head is 1 modulo the radical, and its equations hold already.
        if reduction.heads == 1 {
            return Some(derivations);
        }
        let mut equation = k.zeros(unknowns + 1);
        let mut class_of_product = k.zeros(earlier + m);
        for a in 0..place {
            let partners = if a < reduction.heads { place } else { reduction.heads };
            for b in 0..partners {
                let x = reduction.columns[a];
                let y = reduction.columns[b];
                reduction.write_class(k, chart.product(x, y), place + m, &mut class_of_product);
                // Coordinate j of x·D(y) + D(x)·y − D(xy).
                for (j, target) in module.clone().enumerate() {
                    equation.fill(k.zero());
                    derivations.add_term(k, &mut equation, k.neg(&k.one()), &class_of_product, j);
                    for (i, source) in module.clone().enumerate() {
                        let from_left = k.project(&chart.product(x, source)[target]);
                        let from_right = k.project(&chart.product(source, y)[target]);
                        derivations.add_term(k, &mut equation, from_left, reduction.of(b), i);
                        derivations.add_term(k, &mut equation, from_right, reduction.of(a), i);
                    }
                    let new_pivot = derivations.system.insert(k, &mut equation);
                    if new_pivot == Some(unknowns) {
                        // The equation reads 1 = 0.
                        return None;
                    }
                }
            }
        }
        Some(derivations)
    }

    fn unknowns(&self) -> usize {
        self.earlier * self.m
    }

    /// Adds to an `equation` the product of a `factor` and coordinate `i` of D(x), for an x of this `class`.
    #[inline]
    fn add_term(&self, k: &R, equation: &mut [R::El], factor: R::El, class: &[R::El], i: usize) {
        if k.is_zero(&factor) {
            return;
        }
        for (free, coefficient) in class[..self.earlier].iter().enumerate() {
            let unknown = free * self.m + i;
            equation[unknown] = k.mul_add(&equation[unknown], &factor, coefficient);
        }
        let constant = self.unknowns();
        equation[constant] = k.mul_add(&equation[constant], &factor, &class[self.earlier + i]);
    }

    /// The dimension of the affine space of the derivations.
    pub fn dimension(&self) -> usize {
        self.system.free_columns().count() - 1
    }

    /// The values of the unknowns in the solution with this `number`, followed by 1.
    pub fn solution(&self, k: &R, number: u64) -> Vector<R> {
        let mut digits = Digits::new(number, k.size().to_u64().unwrap_or(u64::MAX));
        let mut values = k.unit_vector(self.unknowns() + 1, self.unknowns());
        for unknown in (0..self.unknowns()).rev() {
            values[unknown] = if self.system.has_pivot(unknown) {
                self.system.solve_for(k, unknown, &values)
            } else {
                k.element(digits.take_next())
            };
        }
        values
    }

    /// Coordinate `i` of D(x), for the D of a `solution` and an x of this `class`.
    #[inline]
    pub fn value(&self, k: &R, solution: &[R::El], class: &[R::El], i: usize) -> R::El {
        let mut value = class[self.earlier + i].clone();
        for (free, coefficient) in class[..self.earlier].iter().enumerate() {
            value = k.mul_add(&value, coefficient, &solution[free * self.m + i]);
        }
        value
    }
}
