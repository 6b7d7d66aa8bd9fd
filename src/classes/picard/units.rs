//! The units of the local rings as subgroups of G = (O/𝔣)^×, and their cosets.

use super::groups::{Group, Subgroup};
use super::{Matrix, Picard, codes, scalars};
use crate::algebra::Element;
use crate::arith::{Big, FiniteRing, Hermite, Int, Integers, Random, Residues, Ring, Scalar};
use crate::classes::fibre::Fibre;
use crate::classes::gp::Data;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::order::Lattice;
use crate::order::local::with_frame;
use std::sync::{Arc, PoisonError};

/// Random units fail to generate a group so often in a row with a chance below 2⁻¹⁰⁰.
const MAX_ROUNDS: usize = 100;

impl Picard {
    /// The units of a local `ring` in the block with this `number`.
    pub fn subgroup(
        &self,
        number: usize,
        ring: &Hermite<Scalar>,
        control: &Control,
    ) -> Result<Arc<Subgroup>> {
        let group = &self.groups[number];
        let known = || group.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(subgroup) = known().get(ring) {
            return Ok(subgroup.clone());
        }
        let logarithms = self.generate(number, ring, control)?;
        let forms = Lattice { denominator: Integers.one(), rows: logarithms.clone() }.coordinate_forms();
        let character = |form: Element| {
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
    fn generate(&self, number: usize, ring: &Hermite<Scalar>, control: &Control) -> Result<Hermite<Scalar>> {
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
    pub fn coset(&self, cosets: &[Int], mut number: Int) -> Vec<Vec<Scalar>> {
        let table = &self.coordinates.table;
        let mut bounds = cosets.iter();
        let unit = |group: &Group| {
            let factors = group.generators.iter().zip(bounds.by_ref()).filter(|(_, bound)| !bound.is_one());
            factors.fold(table.one.clone(), |unit, (generator, bound)| {
                let exponent;
                (number, exponent) = number.div_rem(bound);
                table.mul(&unit, &table.pow(generator, &exponent))
            })
        };
        self.groups.iter().map(unit).collect()
    }
}

/// The relations of cyclic groups of these `orders`.
fn diagonal(orders: &[Scalar]) -> Hermite<Scalar> {
    let row = |(i, order)| Integers.scaled(order, &Integers.unit_vector(i + 1, i));
    Hermite::from_rows(orders.len(), orders.iter().enumerate().map(row))
}

/// Residues in which lattices above those relations can be reduced.
fn residues_for<'a>(orders: impl Iterator<Item = &'a Scalar>) -> Big {
    Big::new(&(orders.fold(Integers.one(), |exponent, order| exponent.lcm(order)) * Integers.least_prime()))
}
