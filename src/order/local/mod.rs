//! The overorders at one prime p, where all work is done modulo a power of p.

pub mod adjoin;
pub mod classify;
mod frame;
mod hyperplanes;
pub mod maximal_orders;
pub mod maximal_subrings;
pub mod minimal_overorders;
pub mod regularity;

pub(crate) use frame::with_frame;
pub use frame::{Frame, LocalOrder};

use super::{Lattice, Order};
use crate::algebra::Element;
use crate::algebra::finite::Table;
use crate::algebra::finite::wedderburn::Wedderburn;
use crate::arith::smith::elementary_divisors;
use crate::arith::{BaseRing, Big, Hermite, Int, Residues, Ring, Scalar};
use crate::control::Control;
use crate::error::{Limit, Result};
use std::sync::{Arc, OnceLock};

/// The orders of p-power index above an order Λ and inside a lattice T.
///
/// A lattice L between them is held as the Hermite form of p^`scale`·L in the basis of the `frame`.
/// If T is an order, it is the frame and the scale is 0. Otherwise T is the p-part of the dual of Λ
/// under the trace form, which contains every overorder, and the frame is Λ.
pub struct Interval {
    pub p: Scalar,
    pub frame: Order,
    /// The multiplication table of the frame.
    pub table: Arc<Table<BaseRing>>,
    pub scale: usize,
    /// The least e such that p^e kills T/Λ.
    pub exponent: usize,
    pub bottom: Hermite<Scalar>,
    pub top: Hermite<Scalar>,
    /// The orders of the interval are the sums of one order from each block.
    pub blocks: Vec<Block>,
    /// Whether T is the p-maximal order of a commutative algebra.
    pub maximal_top: bool,
    /// If given, only orders whose index in T divides this power of p matter.
    pub depth: Option<usize>,
    cyclic_factors: OnceLock<Vec<Cyclic>>,
    maximal_order: OnceLock<Order>,
}

/// A summand of T/Λ that is isomorphic to R/p^`exponent`.
pub struct Cyclic {
    pub exponent: usize,
    pub generator: Vec<Scalar>,
}

/// A local factor: the orders Γ of an interval for which a block idempotent ε of Λ fixes Γ/Λ.
///
/// The central idempotents of Λ/pΛ lift to the completion of Λ, so this splitting is at least as fine
/// as that by the central idempotents of Λ. In a commutative order the blocks are the primes 𝔭 above p.
/// Elements are in the coordinates of the interval.
pub struct Block {
    pub idempotent: Vec<Scalar>,
    /// Λ + εT.
    pub top: Hermite<Scalar>,
    /// In a commutative order: an element that generates Λ/𝔭, the degree of that field, and elements
    /// that generate the ideal 𝔭 together with p.
    pub generator: Vec<Scalar>,
    pub degree: usize,
    pub prime: Vec<Vec<Scalar>>,
}

impl Interval {
    /// The orders between `bottom`, which has this `table`, and an overorder `top` of p-power index.
    pub fn below(
        top: Order,
        bottom: &Order,
        table: &Arc<Table<BaseRing>>,
        p: &Scalar,
        control: &Control,
    ) -> Result<Self> {
        let mut rows = top.lattice.express(&bottom.lattice).expect("an overorder");
        let basis = rows.clone();
        rows.normalise(&p.ring());
        let length = rows.determinant(&p.ring()).valuation(p);
        let kills =
            |e: usize| rows.includes(&p.ring(), &Hermite::scalar(&p.ring(), rows.dimension(), &p.pow(e)));
        let exponent = Vec::from_iter(0..length).partition_point(|&e| !kills(e));
        let top_table = if length == 0 { table.clone() } else { Arc::new(top.table(control)?) };
        let identity = Lattice::standard(p.ring(), top.dimension()).rows;
        let interval = Interval::unsplit(p, top, top_table, 0, exponent, [rows, identity]);
        if length == 0 && table.commutative { Ok(interval) } else { interval.split(table, &basis, control) }
    }

    /// All overorders of p-power index of `bottom`, which has this `table`.
    pub fn above(
        bottom: &Order,
        table: &Arc<Table<BaseRing>>,
        p: &Scalar,
        control: &Control,
    ) -> Result<Self> {
        if table.commutative {
            let top = bottom.maximal_at(p, table, control)?;
            return Ok(Interval { maximal_top: true, ..Interval::below(top, bottom, table, p, control)? });
        }
        let n = bottom.dimension();
        let basis = bottom.lattice.basis();
        let integral_trace = |x| bottom.algebra.integral_trace(x).expect("an element of an order");
        let traces: Vec<Scalar> = basis.iter().map(integral_trace).collect();
        let trace = |i, j| p.ring().dot(table.product(i, j), &traces);
        let gram: Vec<Vec<Scalar>> = (0..n).map(|i| (0..n).map(|j| trace(i, j)).collect()).collect();
        let divisors = elementary_divisors(&gram, p, bottom.discriminant().valuation(p));
        let scale = divisors[n - 1].0;
        let (ring, rows) = (Big::new(&p.pow(scale + 1)), Hermite::scalar(&p.ring(), n, &p.pow(scale)));
        let dual = rows.plus(&ring, divisors.iter().map(|(a, u)| ring.scaled(&p.pow(scale - a), u)));
        Interval::unsplit(p, bottom.clone(), table.clone(), scale, scale, [rows.clone(), dual])
            .split(table, &rows, control)
    }

    fn unsplit(
        p: &Scalar,
        frame: Order,
        table: Arc<Table<BaseRing>>,
        scale: usize,
        exponent: usize,
        ends: [Hermite<Scalar>; 2],
    ) -> Self {
        let [bottom, top] = ends;
        Interval {
            p: p.clone(),
            frame,
            table,
            scale,
            exponent,
            bottom,
            top,
            blocks: Vec::new(),
            maximal_top: false,
            depth: None,
            cyclic_factors: OnceLock::new(),
            maximal_order: OnceLock::new(),
        }
    }

    /// Finds the blocks, from the `table` of Λ in a `basis`. A commutative block with one order is dropped.
    fn split(mut self, table: &Table<BaseRing>, basis: &Hermite<Scalar>, control: &Control) -> Result<Self> {
        self.blocks = with_frame!(self, 1, frame => self.find_blocks(frame, table, basis, control)?);
        self.blocks.retain(|block| !table.commutative || block.top != self.bottom);
        Ok(self)
    }

    fn find_blocks<R: Residues>(
        &self,
        frame: &Frame<R>,
        table: &Table<BaseRing>,
        basis: &Hermite<Scalar>,
        control: &Control,
    ) -> Result<Vec<Block>> {
        let (field, n) = (R::new(&self.p), table.dimension());
        let fine = table.modulo(frame.ring().clone());
        let coarse = fine.project(&field);
        let centre = (!table.commutative).then(|| coarse.centre());
        let structure = Wedderburn::new(centre.as_ref().map_or(&coarse, |(_, table)| table), control)?;
        let embed =
            |x: &[R::El]| centre.as_ref().map_or(x.to_vec(), |(space, _)| field.combine(n, x, space.rows()));
        let place = |x: &[R::El]| basis.vector(&self.ring(), &field.lift_all(x));
        let blocks = structure.corners.iter().map(|corner| {
            let lifted = fine.lift_idempotent(embed(&corner.idempotent));
            let idempotent = place(&lifted);
            let left = frame
                .table
                .left(&frame.unscale(frame.ring().reduce_all(&idempotent)).expect("an element of Λ"));
            let part = frame.top.rows().map(|t| frame.ring().combine(n, t, left.chunks(n)));
            let top = frame.lift(&frame.bottom.plus(frame.ring(), part));
            let mut prime = Vec::new();
            if table.commutative {
                prime.extend(
                    coarse.ideal_generators(structure.maximal_ideal(corner).rows()).iter().map(|x| place(x)),
                );
                prime.push(place(&fine.ring.difference(&fine.one, &lifted)));
            }
            Block {
                idempotent,
                top,
                generator: place(&embed(&corner.generator)),
                degree: corner.degree(),
                prime,
            }
        });
        Ok(blocks.collect())
    }

    /// T/Λ as a sum of cyclic modules, by the Smith form.
    pub fn cyclic_factors(&self) -> &[Cyclic] {
        self.cyclic_factors.get_or_init(|| {
            let in_top = |x| self.top.coordinates(&self.ring(), x).expect("Λ lies in T");
            let matrix: Vec<_> = self.bottom.vectors(&self.ring()).into_iter().map(in_top).collect();
            let cyclic = |(exponent, u): (usize, Vec<Scalar>)| Cyclic {
                exponent,
                generator: self
                    .bottom
                    .vector(&self.ring(), &u)
                    .iter()
                    .map(|x| x / self.p.pow(exponent))
                    .collect(),
            };
            elementary_divisors(&matrix, &self.p, self.exponent)
                .into_iter()
                .filter(|(a, _)| *a > 0)
                .map(cyclic)
                .collect()
        })
    }

    /// One of the largest orders: T if that is an order, and else a maximal one.
    pub fn largest_order(&self, control: &Control) -> Result<&Order> {
        if self.scale == 0 {
            return Ok(&self.frame);
        }
        if let Some(known) = self.maximal_order.get() {
            return Ok(known);
        }
        let found = self.frame.maximal_at(&self.p, &self.table, control)?;
        Ok(self.maximal_order.get_or_init(|| found))
    }

    /// A triangular basis of an `order` of the interval, in the coordinates of the interval.
    pub fn coordinates(&self, order: &Order) -> Hermite<Scalar> {
        let scaled = order.lattice.times(&self.p.pow(self.scale));
        self.frame.lattice.express(&scaled).expect("an order of the interval")
    }

    /// The number of its orders that take about 4 GiB.
    pub fn storage_limit(&self) -> u64 {
        let entry = self.modulus(0).bytes();
        (1 << 32) / (48 + entry * self.bottom.entries().len() as u64)
    }

    pub fn ring(&self) -> BaseRing {
        self.p.ring()
    }

    /// The modulus in which the products in every order Γ of the interval are known modulo p^`digits`·Γ.
    pub fn modulus(&self, digits: usize) -> Scalar {
        self.p.pow(self.scale + self.exponent + digits)
    }

    /// The exponent of p in the index of Λ in a lattice of the interval.
    pub fn level(&self, order: &Hermite<Scalar>) -> usize {
        (0..order.dimension()).map(|i| (self.bottom.pivot(i) / order.pivot(i)).valuation(&self.p)).sum()
    }

    /// A vector of the interval as an element of the algebra.
    pub fn element(&self, v: &[Scalar]) -> Element {
        let frame = &self.frame.lattice;
        Element::new(frame.rows.vector(&self.ring(), v), &frame.denominator * self.p.pow(self.scale))
    }

    /// A lattice of the interval in the basis of the algebra.
    pub fn lattice(&self, order: &Hermite<Scalar>) -> Lattice {
        self.frame.lattice.evaluate(order, &self.p.pow(self.scale))
    }
}

/// Refuses to hold `count` `relatives` of one order of rank `n`, if they would not fit in memory.
pub fn holdable_as(relatives: &str, count: &Int, n: usize) -> Result<u64> {
    let limit = (1 << 26) / n.pow(2) as u64;
    let refusal = || format!("one order has more than {limit} {relatives}, the limit in this dimension");
    Ok(count.at_most(limit).ok_or_else(|| Limit::Search(refusal()))?)
}

fn holdable(count: &Int, n: usize) -> Result<u64> {
    holdable_as("minimal overorders", count, n)
}
