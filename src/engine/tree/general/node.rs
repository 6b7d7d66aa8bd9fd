//! One order P of a tree, and the step to its children.
//!
//! Let I₁ ⊃ I₂ ⊃ … be the chain, with the simple quotients M_j, and let F be the last j for which I_j is not inside P. The
//! parent of P is P + I_F. So the children of P are the complements of M_j in P/I_(j+1) that contain Λ, for j > F. These
//! are the kernels of the derivations D: P → M_j that kill Λ and I_(j+1) and are the identity on M_j.

use super::chart::Chart;
use super::setting::Setting;
use crate::arith::echelon::Echelon;
use crate::arith::{Residues, Vector};
use crate::engine::tree::walk::{family_of, next_digit, within_reach};
use crate::error::Result;
use std::ops::Range;

/// What the orders of one tree share.
pub struct Shape<'a, R: Residues> {
    pub setting: &'a Setting<R>,
    /// The columns whose basis elements span P modulo its radical. The others lie in the radical.
    pub heads: Vec<usize>,
    /// No deeper orders are wanted.
    pub depth: usize,
}

/// An order, by a basis in echelon form along the chain.
///
/// A *place* numbers the columns along the chain, after the heads.
#[derive(Clone)]
pub struct Node<R: Residues> {
    pub chart: Chart<R>,
    pub depth: usize,
    /// The columns that are a basis of some M_j, by ascending j.
    steps: Vec<Range<usize>>,
    /// So many steps have j ≤ F.
    shallow: usize,
    /// The column at each place.
    columns: Vec<usize>,
    /// What every D kills: Λ, p and the square of the radical. The places without a pivot are `free`.
    killed: Echelon<R>,
    free: Vec<usize>,
    /// For each place, its basis element as a combination of the free ones, modulo what is killed.
    classes: Vector<R>,
    families: Vec<Family<R>>,
}

/// The children for one M_j.
#[derive(Clone)]
struct Family<R: Residues> {
    step: usize,
    /// The place of its first column, and the number of free places before that.
    place: usize,
    earlier: usize,
    /// The equations for the values of D at these. The last column holds the constants.
    system: Echelon<R>,
    /// The dimension of the solutions, and their number or `u64::MAX`.
    dimension: usize,
    size: u64,
}

impl<R: Residues> Node<R> {
    pub fn root(chart: Chart<R>, steps: Vec<Range<usize>>, depth: usize) -> Self {
        Node {
            chart,
            depth,
            steps,
            shallow: 0,
            columns: Vec::new(),
            killed: Echelon::default(),
            free: Vec::new(),
            classes: Vec::new(),
            families: Vec::new(),
        }
    }

    /// Finds the families, and returns the number of children.
    pub fn count_children(&mut self, shape: &Shape<R>) -> Result<u64> {
        let k = &shape.setting.field;
        self.columns.clone_from(&shape.heads);
        self.columns.extend(self.steps.iter().cloned().flatten());
        self.families.clear();
        let mut place = shape.heads.len() + self.steps[..self.shallow].iter().map(Range::len).sum::<usize>();
        if self.depth == shape.depth || !self.eliminate(shape, place) {
            return Ok(0);
        }
        self.find_classes(k);
        for step in self.shallow..self.steps.len() {
            let m = self.steps[step].len();
            if self.depth + m <= shape.depth && !(place..place + m).any(|c| self.killed.has_pivot(c)) {
                self.families.extend(self.family(shape, step, place));
            }
            place += m;
        }
        let exact = || self.families.iter().map(|family| k.size().pow(family.dimension)).sum();
        within_reach(self.families.iter().map(|family| family.size), exact)
    }

    /// Puts what is killed into echelon form. Gives up, with `false`, when no place from `first_deep` on is left free.
    fn eliminate(&mut self, shape: &Shape<R>, first_deep: usize) -> bool {
        let k = &shape.setting.field;
        let n = self.chart.rank;
        let radical = &self.columns[shape.heads.len()..];
        let products = radical.iter().flat_map(|&a| radical.iter().map(move |&b| (a, b)));
        let products = products.map(|(a, b)| self.chart.product(a, b));
        let mut row = k.zeros(n);
        let mut open = n - first_deep;
        self.killed.clear(k, n);
        for relation in self.chart.bottom().chain(products).filter(|x| !k.all_zero(x)) {
            row.iter_mut().zip(&self.columns).for_each(|(x, &c)| *x = k.project(&relation[c]));
            open -= usize::from(self.killed.insert(k, &mut row) >= Some(first_deep));
            if open == 0 {
                break;
            }
        }
        open > 0
    }

    fn find_classes(&mut self, k: &R) {
        self.free.clear();
        self.free.extend(self.killed.free_columns());
        let v = self.free.len();
        self.classes.clear();
        self.classes.resize(self.chart.rank * v, k.zero());
        self.free.iter().enumerate().for_each(|(f, place)| self.classes[place * v + f] = k.one());
        for place in (0..self.chart.rank).rev().filter(|&place| self.killed.has_pivot(place)) {
            let (class, later) = self.classes[place * v..].split_at_mut(v);
            for (a, other) in self.killed.tail(place).iter().zip(later.chunks_exact(v)) {
                k.add_multiple(class, &k.neg(a), other);
            }
        }
    }

    fn class(&self, place: usize) -> &[R::El] {
        &self.classes[place * self.free.len()..][..self.free.len()]
    }

    /// Solves D(xy) = x·D(y) + D(x)·y for the `step` at a `place`, unless there is no solution.
    ///
    /// The radical kills M_j, so only pairs with a head are left to ask, and none if the heads are F_p.
    fn family(&self, shape: &Shape<R>, step: usize, place: usize) -> Option<Family<R>> {
        let k = &shape.setting.field;
        let module = self.steps[step].clone();
        let m = module.len();
        let earlier = self.free.partition_point(|&free| free < place);
        let constant = earlier * m;
        // Adds a multiple of coordinate i of D(x), for an x with this class.
        let add = |row: &mut [R::El], a: R::El, class: &[R::El], i: usize| {
            if !k.is_zero(&a) {
                (0..earlier).for_each(|f| row[f * m + i] = k.mul_add(&row[f * m + i], &a, &class[f]));
                row[constant] = k.mul_add(&row[constant], &a, &class[earlier + i]);
            }
        };
        let mut system = Echelon::default();
        system.clear(k, constant + 1);
        let mut row = k.zeros(constant + 1);
        let mut class = k.zeros(earlier + m);
        let heads = if shape.heads.len() == 1 { 0 } else { shape.heads.len() };
        for (a, b) in (0..place).flat_map(|a| (0..if a < heads { place } else { heads }).map(move |b| (a, b)))
        {
            let [x, y] = [a, b].map(|place| self.columns[place]);
            let product = self.chart.product(x, y);
            class.fill(k.zero());
            for (c, &column) in self.columns[..place + m].iter().enumerate() {
                k.add_multiple(&mut class, &k.neg(&k.project(&product[column])), self.class(c));
            }
            for (j, target) in module.clone().enumerate() {
                row.fill(k.zero());
                add(&mut row, k.one(), &class, j);
                for (i, source) in module.clone().enumerate() {
                    add(&mut row, k.project(&self.chart.product(x, source)[target]), self.class(b), i);
                    add(&mut row, k.project(&self.chart.product(source, y)[target]), self.class(a), i);
                }
                if system.insert(k, &mut row) == Some(constant) {
                    return None;
                }
            }
        }
        let dimension = system.free_columns().count() - 1;
        let size = k.size().pow(dimension).to_u64().unwrap_or(u64::MAX);
        Some(Family { step, place, earlier, system, dimension, size })
    }

    /// Overwrites `child` with the child of this `number`, and returns the columns of its M_j.
    ///
    /// Its basis has B_c − D(B_c) before these, and p·B_c in them.
    pub fn child(&self, shape: &Shape<R>, mut number: u64, child: &mut Node<R>) -> Range<usize> {
        let Setting { ring, field: k, p, .. } = shape.setting;
        let family = family_of(&self.families, |family| family.size, &mut number);
        let module = self.steps[family.step].clone();
        let m = module.len();
        let q = k.size().to_u64().unwrap_or(u64::MAX);
        let mut values = k.unit_vector(family.earlier * m + 1, family.earlier * m);
        for c in (0..family.earlier * m).rev() {
            values[c] = if family.system.has_pivot(c) {
                family.system.solve_for(k, c, &values)
            } else {
                k.element(next_digit(&mut number, q))
            };
        }

        child.chart.copy(&self.chart);
        for (place, &c) in self.columns[..family.place].iter().enumerate() {
            let class = self.class(place);
            for (i, t) in module.clone().enumerate() {
                let terms = class[..family.earlier].iter().zip(values.iter().skip(i).step_by(m));
                let value =
                    terms.fold(class[family.earlier + i].clone(), |sum, (a, x)| k.mul_add(&sum, a, x));
                if !k.is_zero(&value) {
                    child.chart.shear(ring, c, &k.neg(&value), t);
                }
            }
        }
        child.chart.shrink(ring, k, p, module.clone());
        child.steps.clone_from(&self.steps);
        child.steps[family.step..].rotate_left(1);
        child.shallow = family.step;
        child.depth = self.depth + m;
        module
    }
}
