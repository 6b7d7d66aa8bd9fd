//! The Picard groups of the overorders S of an order over Z.
//!
//! With 𝔣 the conductor of Λ and G = (O/𝔣)^×, the sequence O^× → G/(S/𝔣)^× → Pic(S) → Pic(O) → 1 is exact. G is a product over the
//! blocks. PARI/GP gives Pic(O), the units of O, and logarithms in G.

use super::coordinates::Coordinates;
use super::fibre::{Fibre, least_ring};
use super::gp::{Data, Session};
use crate::algebra::{Element, Presentation};
use crate::arith::{BaseRing, Big, FiniteRing, Hermite, Int, Integers, Random, Residues, Ring, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::Lattice;
use crate::order::local::with_frame;
use crate::order::primes::Assumption;
use crate::poset::Plan;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Random units fail to generate a group so often in a row with a chance below 2⁻¹⁰⁰.
const MAX_ROUNDS: usize = 100;

type Integer = Scalar<Integers>;
type Matrix = Vec<Vec<Int>>;

pub struct Picard<B: BaseRing> {
    plan: Arc<Plan<B>>,
    pub coordinates: Coordinates<B>,
    /// The size of Pic(O).
    pub class_number: Int,
    is_proved: bool,
    groups: Vec<Group<B>>,
    session: Mutex<Session>,
}

/// The factor of G at one block, as a product of cyclic groups.
struct Group<B: BaseRing> {
    orders: Vec<Integer>,
    /// In the basis of O.
    generators: Vec<Vec<Scalar<B>>>,
    /// The logarithms of generators of O^×.
    units: Vec<Vec<Integer>>,
    least_ring: Hermite<Scalar<B>>,
    known: Mutex<FxHashMap<Hermite<Scalar<B>>, Arc<Subgroup>>>,
}

/// The units of one local ring S in its factor of G.
pub struct Subgroup {
    /// Their logarithms.
    logarithms: Hermite<Integer>,
    index: Int,
    /// The dual of the lattice of exponents for which a unit of O lies in S.
    characters: Lattice<Integers>,
}

fn codes<B: BaseRing>(v: &[Scalar<B>]) -> Vec<Int> {
    v.iter().map(Scalar::code).collect()
}

fn scalars<B: BaseRing>(ring: B, v: &[Int]) -> Vec<Scalar<B>> {
    v.iter().map(|a| ring.integer(a)).collect()
}

impl<B: BaseRing> Picard<B> {
    /// For a `plan` of all overorders of a commutative order.
    pub fn new(plan: &Arc<Plan<B>>, control: &Control) -> Result<Self> {
        super::require_commutative(plan)?;
        let base = plan.bottom.ring();
        if let Some(ring) = base.spelling() {
            return Err(Error::Usage(format!(
                "over {} there are weak classes only; Picard groups need the base ring Z",
                ring.name()
            )));
        }
        let mut session = Session::new()?;
        let coordinates = Coordinates::new(plan, control)?;
        let class_number = split_algebra(&mut session, plan, &coordinates, control)?;
        let proof: Vec<Int> = control.factoring(|deadline| {
            let seconds = Int::from((deadline.left() + deadline.left() / 16).as_secs());
            if deadline.is_past() {
                Ok(Vec::new())
            } else {
                session.call("prove_fields", &[seconds.write()], control)
            }
        })?;
        let mut groups = Vec::new();
        for ((i, b), place) in plan.blocks().zip(&coordinates.blocks) {
            let basis: Matrix = place.conductor.vectors(&base).iter().map(|row| codes(row)).collect();
            let answer: Vec<Matrix> = session.call("residue_group", &[basis.write()], control)?;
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
        let is_proved = proof == [Int::ONE];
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
    pub fn size(&self, parts: &[Hermite<Scalar<B>>], control: &Control) -> Result<Int> {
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

    /// The units of a local `ring` in the block with this `number`.
    pub fn subgroup(
        &self,
        number: usize,
        ring: &Hermite<Scalar<B>>,
        control: &Control,
    ) -> Result<Arc<Subgroup>> {
        let group = &self.groups[number];
        let known = || group.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(subgroup) = known().get(ring) {
            return Ok(subgroup.clone());
        }
        let logarithms = self.generate(number, ring, control)?;
        let forms = Lattice { denominator: Integers.one(), rows: logarithms.clone() }.coordinate_forms();
        let character = |form: Element<Integers>| {
            Element::new(
                group.units.iter().map(|unit| Integers.dot(unit, &form.numerators)).collect(),
                form.denominator,
            )
        };
        let characters = Lattice::standard(Integers, group.units.len())
            .plus(&Vec::from_iter(forms.into_iter().map(character)));
        let subgroup = Subgroup { index: logarithms.determinant(&Integers).code(), logarithms, characters };
        Ok(known().entry(ring.clone()).or_insert(subgroup.into()).clone())
    }

    /// Adds the logarithms of random units of a `ring` until they have the index that they must have.
    fn generate(
        &self,
        number: usize,
        ring: &Hermite<Scalar<B>>,
        control: &Control,
    ) -> Result<Hermite<Integer>> {
        let (i, b) = self.plan.blocks().nth(number).expect("a block");
        let interval = &self.plan.intervals[i];
        let orders = &self.groups[number].orders;
        let embedding = &self.coordinates.blocks[number].embedding;
        let residues = residues_for(orders.iter());
        let mut logarithms = diagonal(orders);
        let mut random = Random::default();
        with_frame!(interval, 1, frame => {
            let fibre = Fibre::new(frame, &interval.blocks[b], control)?;
            let ring = frame.reduce(ring);
            let index = fibre.unit_index(&ring);
            for round in 0..MAX_ROUNDS {
                if logarithms.determinant(&Integers).code() == index {
                    return Ok(logarithms);
                }
                let draw = || {
                    let coefficients: Vec<_> = (0..frame.dimension()).map(|_| frame.ring().random(&mut random)).collect();
                    ring.vector(frame.ring(), &coefficients)
                };
                let units = std::iter::repeat_with(draw).filter(|x| fibre.is_unit(x)).take(if round == 0 { orders.len() } else { 2 });
                let units: Matrix = units.map(|x| codes(&embedding.vector(&interval.ring(), &frame.ring().lift_all(&x)))).collect();
                let found: Matrix = self.call("logarithms", &[Int::from(number + 1).write(), units.write()], control)?;
                logarithms = logarithms.plus(&residues, found.iter().map(|v| scalars(Integers, v)));
            }
        });
        Err(Error::Disagreement(format!(
            "at {} the units from PARI/GP do not have the index that they should",
            interval.p
        )))
    }

    /// Bounds on the exponents of the generators of G, for a system of representatives of the kernel of Pic(S) → Pic(O).
    pub fn cosets(&self, rings: &[Arc<Subgroup>]) -> Vec<Int> {
        let orders: Vec<_> = self.groups.iter().flat_map(|group| group.orders.iter().cloned()).collect();
        let mut rows = Vec::new();
        for ring in rings {
            let offset = Integers.zeros(rows.len());
            rows.extend(ring.logarithms.rows().map(|row| [&offset, row].concat()));
        }
        let count = self.groups.first().map_or(0, |group| group.units.len());
        let units = (0..count)
            .map(|u| Vec::from_iter(self.groups.iter().flat_map(|group| group.units[u].iter().cloned())));
        let relations = Hermite::from_rows(orders.len(), rows).plus(&residues_for(orders.iter()), units);
        (0..orders.len()).map(|i| relations.pivot(i).code()).collect()
    }

    /// The representative with this `number` among the `cosets`, as a unit for each block.
    pub fn coset(&self, cosets: &[Int], mut number: Int) -> Vec<Vec<Scalar<B>>> {
        let table = &self.coordinates.table;
        let mut bounds = cosets.iter();
        let unit = |group: &Group<B>| {
            let factors = group.generators.iter().zip(bounds.by_ref()).filter(|(_, bound)| !bound.is_one());
            factors.fold(table.one.clone(), |unit, (generator, bound)| {
                let exponent;
                (number, exponent) = number.div_rem(bound);
                table.mul(&unit, &table.pow(generator, &exponent))
            })
        };
        self.groups.iter().map(unit).collect()
    }

    /// An ideal of O that is prime to the conductor, in the class with this `number`.
    pub fn class_ideal(&self, number: &Int, control: &Control) -> Result<Hermite<Scalar<B>>> {
        let base = self.plan.bottom.ring();
        let rows: Matrix =
            self.call("class_ideal", &[number.write(), self.coordinates.exponent.code().write()], control)?;
        let basis: Vec<_> = rows.iter().map(|row| Element::integral(scalars(base, row))).collect();
        Ok(Lattice::zero(base, rows.len()).plus(&basis).rows)
    }
}

/// Has PARI/GP split the algebra into fields, by the first element that generates it. Returns the class number.
fn split_algebra<B: BaseRing>(
    session: &mut Session,
    plan: &Plan<B>,
    coordinates: &Coordinates<B>,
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
        if let Some(class_number) = session.call::<Vec<Int>>("split_algebra", &arguments, control)?.pop() {
            return Ok(class_number);
        }
    }
    unreachable!("the draws never end")
}

/// The relations of cyclic groups of these `orders`.
fn diagonal(orders: &[Integer]) -> Hermite<Integer> {
    let row = |(i, order)| Integers.scaled(order, &Integers.unit_vector(i + 1, i));
    Hermite::from_rows(orders.len(), orders.iter().enumerate().map(row))
}

/// Residues in which lattices above those relations can be reduced.
fn residues_for<'a>(orders: impl Iterator<Item = &'a Integer>) -> Big<Integers> {
    Big::new(&(orders.fold(Integers.one(), |exponent, order| exponent.lcm(order)) * Integers.least_prime()))
}
