//! The maximal orders above a non-commutative order Λ, without the orders between.
//!
//! They are the left orders of the right lattices over one of them that Λ maps to themselves. Any two such lattices are
//! joined by steps whose quotients are simple bimodules. So from a maximal order T it is enough to go to the left
//! order of T + N/p, for each simple (Λ, T)-sub-bimodule N of T/pT.

use crate::algebra::finite::Table;
use crate::algebra::finite::meataxe::Bimodule;
use crate::algebra::finite::wedderburn::{Corner, Wedderburn};
use crate::arith::linear::{identity, kernel};
use crate::arith::{BaseRing, Hermite, Residues, Scalar, Subspace, Vector};
use crate::control::Control;
use crate::error::{Limit, Result};
use crate::order::local::{Block, Frame, Interval, LocalOrder, adjoin, holdable_as, with_frame};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// So many orders are visited between two updates of the table.
const BATCH: usize = 256;

/// The maximal orders of each block, in an `interval` whose frame is Λ.
pub fn maximal_orders<B: BaseRing>(
    interval: &Interval<B>,
    control: &Control,
) -> Result<Vec<Vec<Hermite<Scalar<B>>>>> {
    let maximal = interval.frame.maximal_at(&interval.p, &interval.table, control)?;
    let scaled = maximal.lattice.times(&interval.p.pow(interval.scale));
    let start = interval.frame.lattice.express(&scaled).expect("an overorder lies in the dual");
    with_frame!(interval, adjoin::DIGITS, frame => {
        let structure = Wedderburn::new(&frame.table.project(&frame.field), control)?;
        let corners = structure.corner_of_each_component();
        let walk = |block| Walk { frame, block, structure: &structure, corners: &corners, control }.starting_at(&start);
        interval.blocks.iter().map(walk).collect()
    })
}

struct Walk<'a, R: Residues> {
    frame: &'a Frame<'a, R>,
    block: &'a Block<R::Base>,
    /// That of Λ/pΛ, with one corner of each component.
    structure: &'a Wedderburn<R>,
    corners: &'a [&'a Corner<R>],
    control: &'a Control,
}

impl<R: Residues> Walk<'_, R> {
    /// All that is reached from the part in the block of a maximal order.
    fn starting_at(&self, maximal: &Hermite<Scalar<R::Base>>) -> Result<Vec<Hermite<Scalar<R::Base>>>> {
        let frame = self.frame;
        let ring = frame.ring();
        let idempotent = frame.unscale(ring.reduce_all(&self.block.idempotent)).expect("an element of Λ");
        let projection = frame.table.left(&idempotent);
        let part = frame.reduce(maximal).vectors(ring).into_iter().map(|x| ring.apply(&x, &projection));
        let mut pending = vec![frame.bottom.plus(ring, part)];
        let mut seen = FxHashSet::from_iter(pending.clone());
        let limit = super::storage_limit(frame.interval);
        while !pending.is_empty() {
            let batch = pending.split_off(pending.len().saturating_sub(BATCH));
            self.control.advance(batch.len() as u64)?;
            let reached = batch.par_iter().map(|order| self.neighbours(order)).collect::<Result<Vec<_>>>()?;
            pending.extend(reached.into_iter().flatten().filter(|order| seen.insert(order.clone())));
            if seen.len() as u64 > limit {
                return Err(Limit::Storage(limit).into());
            }
        }
        Ok(seen.iter().map(|order| frame.lift(order)).collect())
    }

    fn neighbours(&self, order: &LocalOrder<R>) -> Result<FxHashSet<LocalOrder<R>>> {
        let frame = self.frame;
        let k = &frame.field;
        let fine = frame.table_of(order);
        let coarse = fine.project(k);
        let structure = Wedderburn::new(&coarse, self.control)?;
        let acts = |x: Vector<R>| coarse.left(&frame.class(order, x));
        let left = frame.bottom.vectors(frame.ring()).into_iter().flat_map(acts).collect();
        let bimodule = Bimodule { left, ..Bimodule::regular(&coarse) };
        let n = frame.dimension();
        let projection = acts(frame.ring().reduce_all(&self.block.idempotent));
        let block = Subspace::span(k, n, projection.chunks(n).map(<[_]>::to_vec)).into_rows();
        let pieces = bimodule.pieces(
            [self.structure, &structure],
            [self.corners, &structure.corner_of_each_component()],
            block,
        );
        let mut found = FxHashSet::default();
        for space in pieces.iter().flat_map(|piece| &piece.spaces) {
            space.for_each_line(self.control, |y| {
                found.insert(self.left_order(order, &fine, bimodule.spin(y).rows()));
                holdable_as("maximal neighbours", &found.len().into(), n).map(drop)
            })?;
        }
        Ok(found)
    }

    /// The left order I·I⁻¹ of I = T + N/p, where I⁻¹ consists of the x in T with xN ⊆ pT. The `table` is T/p²T.
    fn left_order(&self, order: &LocalOrder<R>, table: &Table<R>, module: &[Vector<R>]) -> LocalOrder<R> {
        let frame = self.frame;
        let k = &frame.field;
        let ring = frame.ring();
        let inverse = module.iter().fold(identity(k, frame.dimension()), |space, y| {
            let right = table.right(y);
            kernel(k, &space, |x| k.project_all(&table.ring.apply(x, &right)))
        });
        let p = ring.reduce(&frame.interval.p);
        let mut generators: Vec<_> = order.vectors(ring).iter().map(|b| ring.scaled(&p, b)).collect();
        generators.extend(inverse.iter().chain(module).map(|x| order.vector(ring, x)));
        for left in module.iter().map(|y| table.left(y)) {
            generators.extend(inverse.iter().map(|x| frame.over_p(order, &table.ring.apply(x, &left))));
        }
        frame.bottom.plus(ring, generators)
    }
}
