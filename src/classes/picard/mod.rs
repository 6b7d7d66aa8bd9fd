//! The Picard groups of the overorders S of an order over Z.
//!
//! With 𝔣 the conductor of Λ and G = (O/𝔣)^×, the sequence O^× → G/(S/𝔣)^× → Pic(S) → Pic(O) → 1 is exact. G is a product over the
//! blocks. PARI/GP gives Pic(O), the units of O, and logarithms in G.

mod groups;
mod units;

pub use groups::Subgroup;

use super::coordinates::Coordinates;
use super::fibre::least_ring;
use super::gp::{Data, Session};
use crate::algebra::{Element, Presentation};
use crate::arith::{BaseRing, Hermite, Int, Integers, Random, Residues, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::Lattice;
use crate::order::primes::Assumption;
use crate::poset::Plan;
use groups::Group;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

type Matrix = Vec<Vec<Int>>;

pub struct Picard {
    plan: Arc<Plan>,
    pub coordinates: Coordinates,
    /// The size of Pic(O).
    pub class_number: Int,
    is_proved: bool,
    groups: Vec<Group>,
    session: Mutex<Session>,
}

fn codes(v: &[Scalar]) -> Vec<Int> {
    v.iter().map(Scalar::code).collect()
}

fn scalars(ring: BaseRing, v: &[Int]) -> Vec<Scalar> {
    v.iter().map(|a| ring.integer(a)).collect()
}

impl Picard {
    /// For a `plan` of all overorders of a commutative order.
    pub fn new(plan: &Arc<Plan>, control: &Control) -> Result<Self> {
        plan.require_commutative_for_classes()?;
        let base = plan.bottom.ring();
        if let Some(ring) = base.spelling() {
            return Err(Error::Usage(format!(
                "over {} there are weak classes only; Picard groups need the base ring Z",
                ring.name()
            )));
        }
        let mut session = Session::new(control)?;
        let coordinates = Coordinates::new(plan, control)?;
        let class_number = split_algebra(&mut session, plan, &coordinates, control)?;
        let is_proved = control.factoring(|deadline| match deadline.left() {
            Duration::ZERO => Ok(false),
            left => session.prove_fields((left + left / 16).as_secs(), control),
        })?;
        let mut groups = Vec::new();
        for ((i, b), place) in plan.blocks().zip(&coordinates.blocks) {
            let basis: Matrix = place.conductor.vectors(&base).iter().map(|row| codes(row)).collect();
            let answer: Vec<Matrix> = session.set_up("residue_group", &[basis.write()], control)?;
            groups.push(Group {
                orders: scalars(Integers, &answer[0][0]),
                generators: answer[1]
                    .iter()
                    .map(|g| coordinates.table.ring.reduce_all(&scalars(base, g)))
                    .collect(),
                units: answer[2].iter().map(|u| scalars(Integers, u)).collect(),
                least_ring: least_ring(&plan.intervals[i], &plan.intervals[i].blocks[b]),
                known: Mutex::default(),
            });
        }
        Ok(Picard {
            plan: plan.clone(),
            coordinates,
            class_number,
            is_proved,
            groups,
            session: session.into(),
        })
    }

    pub fn assumption(&self) -> Option<Assumption> {
        (!self.is_proved).then_some(Assumption::RiemannHypothesis)
    }

    fn call<T: Data>(&self, function: &str, arguments: &[String], control: &Control) -> Result<T> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner).call(function, arguments, control)
    }

    /// The size of Pic(S), for the order S with these `parts` in the intervals of the blocks.
    pub fn size(&self, parts: &[Hermite<Scalar>], control: &Control) -> Result<Int> {
        let ring = |(b, part): (usize, &Hermite<_>)| {
            let ring = self.groups[b].least_ring.plus(&self.plan.bottom.ring(), part.rows());
            Ok(vec![(self.subgroup(b, &ring, control)?, Int::ONE)])
        };
        self.weighted_sum(&parts.iter().enumerate().map(ring).collect::<Result<Vec<_>>>()?, control)
    }

    /// The sum of the sizes of Pic(S), each times a product of weights, over all choices of a ring in each of the `blocks`.
    ///
    /// Only the units of O that lie in S tie the blocks together. So choices with the same units are merged as they arise.
    pub fn weighted_sum(&self, blocks: &[Vec<(Arc<Subgroup>, Int)>], control: &Control) -> Result<Int> {
        let all_units = Lattice::standard(Integers, self.groups.first().map_or(0, |group| group.units.len()));
        let merge = |sums: &mut FxHashMap<_, Int>, characters, weight: Int| {
            let sum = sums.entry(characters).or_insert(Int::ZERO);
            *sum = &*sum + weight;
        };
        let mut sums = FxHashMap::from_iter([(all_units.clone(), Int::ONE)]);
        for rings in blocks {
            let mut own = FxHashMap::default();
            rings
                .iter()
                .for_each(|(ring, weight)| merge(&mut own, ring.characters.clone(), weight * &ring.index));
            for (characters, sum) in &std::mem::take(&mut sums) {
                control.check()?;
                own.iter().for_each(|(more, weight)| {
                    merge(&mut sums, characters.plus(&more.basis()), sum * weight)
                });
            }
        }
        Ok(&self.class_number
            * sums.iter().map(|(characters, sum)| sum / characters.index(&all_units).code()).sum::<Int>())
    }

    /// An ideal of O that is prime to the conductor, in the class with this `number`.
    pub fn class_ideal(&self, number: &Int, control: &Control) -> Result<Hermite<Scalar>> {
        let base = self.plan.bottom.ring();
        let rows: Matrix =
            self.call("class_ideal", &[number.write(), self.coordinates.exponent.code().write()], control)?;
        let basis: Vec<_> = rows.iter().map(|row| Element::integral(scalars(base, row))).collect();
        Ok(Lattice::zero(base, rows.len()).plus(&basis).rows)
    }
}

/// Has PARI/GP split the algebra into fields, by the first element that generates it. Returns the class number.
fn split_algebra(
    session: &mut Session,
    plan: &Plan,
    coordinates: &Coordinates,
    control: &Control,
) -> Result<Int> {
    let order = &coordinates.maximal;
    let table = order.table(control)?;
    let n = order.dimension();
    let primes = Vec::from_iter(plan.intervals.iter().map(|interval| interval.p.code()));
    let is_polynomial = matches!(order.algebra.presentation, Presentation::Polynomial(_));
    let given = is_polynomial.then(|| order.lattice.coordinates(&order.algebra.generator())).flatten();
    let mut random = Random::default();
    let drawn = (2u64..)
        .map(|bound| (0..n).map(|_| order.ring().integer(&random.below(&bound.pow(2).into()))).collect());
    for element in given.into_iter().chain(drawn) {
        let images: Matrix = table.left(&element).chunks(n).map(codes).collect();
        let arguments = [images.write(), codes(&table.one).write(), primes.write()];
        if let Some(class_number) = session.set_up::<Vec<Int>>("split_algebra", &arguments, control)?.pop() {
            return Ok(class_number);
        }
    }
    unreachable!("the draws never end")
}
