//! The section of one prime: its orders, each with a closure proof and a completeness witness.

use super::closure::Closures;
use super::convert::{basis, integers, residue_rows, residues, scalar};
use crate::algebra::finite::wedderburn::{Corner, Wedderburn};
use crate::arith::{Big, Residues, Ring, Scalar, with_residues};
use crate::control::Control;
use crate::error::Result;
use crate::order::Order;
use crate::order::local::adjoin::{DIGITS, Neighbourhood};
use crate::order::local::{Frame, Interval, LocalOrder, with_frame};
use crate::parallel;
use crate::poset::{Factor, Plan};
use overorders_verify::format::{
    self, Descent, Entry, Operator, Packed, PrimeIdeal, Section, Socle, Witnesses,
};
use serde::Serialize;

pub fn section(
    plan: &Plan,
    interval: &Interval,
    factors: &[&Factor],
    compact: bool,
    control: &Control,
) -> Result<Section> {
    let closures = (!compact).then(|| Closures::new(&plan.bottom.algebra));
    let writer = Writer { bottom: &plan.bottom, interval, closures, control };
    let witnesses = if plan.is_commutative() {
        Witnesses::Commutative(with_residues!(interval.p, field => writer.descent(field, factors)?))
    } else {
        let blocks =
            factors.iter().map(|factor| with_frame!(interval, DIGITS, frame => writer.block(frame, factor)));
        Witnesses::General(blocks.collect::<Result<_>>()?)
    };
    Ok(Section { prime: scalar(&interval.p), witnesses })
}

/// The primes of a commutative top order with this `structure` modulo p.
pub fn primes_of_top<R: Residues>(structure: &Wedderburn<R>) -> Vec<PrimeIdeal> {
    let k = &structure.semisimple.table.ring;
    let prime = |corner: &Corner<R>| PrimeIdeal {
        span: residue_rows(k, structure.maximal_ideal(corner).rows()),
        generator: residues(k, &corner.generator),
    };
    structure.corners.iter().map(prime).collect()
}

struct Writer<'a> {
    bottom: &'a Order,
    interval: &'a Interval,
    /// Absent for a compact certificate.
    closures: Option<Closures<'a>>,
    control: &'a Control,
}

impl Writer<'_> {
    /// The entry of the order at a `position`.
    fn entry<W: Serialize>(&self, factor: &Factor, position: usize, witness: W) -> Result<Packed<Entry<W>>> {
        let order = self.interval.lattice(factor.order(position));
        let closure = self.closures.as_ref().map(|closures| closures.of(&order, self.control)).transpose()?;
        Ok(Packed::new(&Entry { basis: basis(&order), exponent: factor.level(position), closure, witness }))
    }

    fn descent<R: Residues>(&self, field: R, factors: &[&Factor]) -> Result<Descent> {
        let table = self.interval.table.modulo(field);
        let k = &table.ring;
        let structure = Wedderburn::new(&table, self.control)?;
        let local = |factor: &&Factor| {
            let above = structure.corners_under(&k.reduce_all(&factor.block.idempotent))[0];
            let prime =
                structure.corners.iter().position(|corner| std::ptr::eq(corner, above)).expect("a corner");
            let orders =
                factor.with_maximal_subrings(self.control, |i, below| self.entry(factor, i, below))?;
            Ok(format::Factor { prime, orders })
        };
        Ok(Descent {
            top: basis(&self.interval.reference().lattice),
            primes: primes_of_top(&structure),
            factors: factors.iter().map(local).collect::<Result<_>>()?,
        })
    }

    fn block<R: Residues>(&self, frame: &Frame<R>, factor: &Factor) -> Result<format::Block> {
        let entry = |i| self.entry(factor, i, self.socle(frame, factor, &frame.reduce(factor.order(i)))?);
        let orders = parallel::map_range(factor.len(), &entry)?;
        let idempotent = match self.interval.blocks.len() {
            1 => self.bottom.lattice.coordinates(&self.bottom.algebra.one),
            _ => self.bottom.lattice.coordinates(&self.interval.element(&factor.block.idempotent)),
        };
        let idempotent = Big::new(&self.interval.p).reduce_all(&idempotent.expect("an element of Λ"));
        Ok(format::Block { idempotent: integers(&idempotent), orders })
    }

    /// The radical, the primitive idempotents and the operators, in the canonical basis of the `order`.
    fn socle<R: Residues>(&self, frame: &Frame<R>, factor: &Factor, order: &LocalOrder<R>) -> Result<Socle> {
        let k = &frame.field;
        let neighbourhood = Neighbourhood::new(frame, factor.block, order, self.control)?;
        let rows = frame.lift(order);
        let structure = &neighbourhood.structure;
        let lattice = self.interval.lattice(&rows);
        let field = Big::new(&self.interval.p);
        let coordinates = |x| field.reduce_all(&lattice.coordinates(&x).expect("an element of the order"));
        let change: Vec<Vec<Scalar>> = rows
            .vectors(&self.interval.ring())
            .iter()
            .map(|b| coordinates(self.interval.element(b)))
            .collect();
        let canonical = |x: &[R::El]| field.combine(x.len(), &k.lift_all(x), &change);

        // The idempotents sum to 1 modulo the radical only; the first takes up the difference.
        let mut partition: Vec<_> =
            structure.corners.iter().map(|corner| canonical(&corner.idempotent)).collect();
        partition[0] = partition[1..]
            .iter()
            .fold(coordinates(self.bottom.algebra.one.clone()), |rest, e| field.difference(&rest, e));
        let pieces = neighbourhood.pieces(&structure.corners.iter().collect::<Vec<_>>());
        let operators = pieces.into_iter().filter_map(|piece| {
            piece.operator.map(|theta| Operator {
                piece: piece.corners,
                left: integers(&canonical(&theta.left)),
                right: integers(&canonical(&theta.right)),
                factors: theta
                    .factors
                    .iter()
                    .map(|factor| residues(k, &factor[..factor.len() - 1]))
                    .collect(),
            })
        });
        Ok(Socle {
            nilpotent: structure.radical().rows().iter().map(|x| integers(&canonical(x))).collect(),
            partition: residue_rows(&field, &partition),
            operators: operators.collect(),
        })
    }
}
