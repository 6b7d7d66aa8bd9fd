//! The root W + J of the tree of a cluster, in a basis over W.
//!
//! Take a W-basis of T adapted to the powers of J modulo p, then its multiples by p, p², …. Leaving out
//! the first few gives a chain J = I₁ ⊃ I₂ ⊃ … with quotients k and J·I_j ⊆ I_(j+1).

use super::cluster::{Cluster, Primes};
use super::node::{Fixed, Free, Node, Rank, Scalars};
use super::partition::Graded;
use super::walk::{Shard, Walk};
use crate::arith::extension::Extension;
use crate::arith::linear::orbit;
use crate::arith::{Int, LocalRing, Residues, Solver, Subspace, Vector};
use crate::control::Control;
use crate::error::Result;
use crate::order::local::{Frame, LocalOrder};

pub struct Root<'a, R: Residues> {
    frame: &'a Frame<'a, R>,
    cluster: &'a Cluster<R>,
    /// The matrix of the generator ω of W.
    omega: Vector<R>,
    /// The powers of ω that span W.
    scalars: Vec<Vector<R>>,
    /// The ω^a·B_c, for the W-basis B of J along the chain.
    basis: Vec<Vector<R>>,
    /// The coordinates of the products B_a·B_b for a ≥ b, then of generators of 𝔭.
    relations: Vec<Vector<R>>,
}

/// The result of a walk. The orders include the part of Λ outside the cluster.
pub struct Yield<R: Residues> {
    pub counts: Graded<Int>,
    pub orders: Graded<LocalOrder<R>>,
}

impl<R: Residues> Primes<'_, R> {
    pub fn root<'a>(&'a self, cluster: &'a Cluster<R>) -> Root<'a, R> {
        let (frame, f) = (self.frame, cluster.degree());
        let (ring, k, n, table) = (frame.ring(), &frame.field, frame.dimension(), &frame.table);
        let members: Vec<_> = self
            .primes
            .iter()
            .enumerate()
            .filter(|(i, _)| cluster.members >> i & 1 == 1)
            .map(|(_, prime)| prime)
            .collect();
        let one = members.iter().fold(ring.zeros(n), |sum, prime| ring.sum(&sum, &prime.idempotent));
        let omega = table.left(&cluster.generator);

        // From the deepest layer up, so that each layer is a basis modulo the deeper ones.
        let (mut span, mut layers) = (Subspace::zero(k, n), Vec::new());
        for l in (0..members.iter().map(|prime| prime.layers.len()).max().unwrap_or(0)).rev() {
            let mut layer = Vec::new();
            for x in members.iter().filter_map(|prime| prime.layers.get(l)).flatten() {
                if !span.contains(&k.project_all(x)) {
                    layer.extend(orbit(ring, x, &omega, f));
                    span.extend(layer[layer.len() - f..].iter().map(|x| k.project_all(x)));
                }
            }
            layers.push(layer);
        }
        let units = layers.pop().expect("the layer T/J");
        let mut basis: Vec<_> = layers.into_iter().rev().flatten().collect();
        let (nilpotent, p) = (basis.len(), ring.reduce(&frame.interval.p));
        let mut solver = Solver::new(ring);
        basis.iter().chain(&units).for_each(|x| drop(solver.push(x.clone())));
        basis.extend(units.iter().map(|x| ring.scaled(&p, x)));
        let coordinates = |x: Vector<R>| {
            let mut c = solver.express(x).expect("an element of the cluster");
            c[nilpotent..].iter_mut().for_each(|a| *a = k.divide_by_modulus(a));
            c
        };

        let mut relations = Vec::new();
        for (a, left) in basis.iter().step_by(f).map(|x| table.left(x)).enumerate() {
            relations.extend(basis.iter().step_by(f).take(a + 1).map(|y| coordinates(ring.apply(y, &left))));
        }
        let projection = table.left(&one);
        let generators = self.block.prime.iter().map(|x| ring.apply(&ring.reduce_all(x), &projection));
        relations
            .extend(generators.chain([ring.scaled(&p, &one)]).filter(|x| !ring.all_zero(x)).map(coordinates));
        Root { frame, cluster, scalars: orbit(ring, &one, &omega, f), omega, basis, relations }
    }
}

impl<R: Residues> Root<'_, R> {
    /// Counts the orders of the cluster that belong to the `shard`, and `lists` them if asked to.
    pub fn walk(&self, shard: Shard, lists: bool, control: &Control) -> Result<Yield<R>> {
        let (frame, f) = (self.frame, self.cluster.degree());
        let rank = self.basis.len() / f;
        if f > 1 {
            let [ring, field] =
                [frame.ring(), &frame.field].map(|base| Extension::new(base, &self.cluster.polynomial));
            let scalars = Scalars::new(
                ring.clone(),
                field,
                ring.constant(&frame.ring().reduce(&frame.interval.p)),
                Free(rank),
            );
            return self.walk_over(&scalars, <[_]>::to_vec, <[_]>::concat, shard, lists, control);
        }
        macro_rules! over_residues {
            ($rank:expr) => {{
                let scalars = Scalars::new(
                    frame.ring().clone(),
                    frame.field.clone(),
                    frame.ring().reduce(&frame.interval.p),
                    $rank,
                );
                self.walk_over(&scalars, |a| a[0].clone(), <[_]>::to_vec, shard, lists, control)
            }};
        }
        match rank {
            3 if R::IS_WORD => over_residues!(Fixed::<3>),
            4 if R::IS_WORD => over_residues!(Fixed::<4>),
            5 if R::IS_WORD => over_residues!(Fixed::<5>),
            6 if R::IS_WORD => over_residues!(Fixed::<6>),
            _ => over_residues!(Free(rank)),
        }
    }

    /// `pack` makes an element of W from its coefficients, and `unpack` lists those of a vector over W.
    fn walk_over<W: LocalRing, N: Rank>(
        &self,
        scalars: &Scalars<W, N>,
        pack: impl Fn(&[R::El]) -> W::El,
        unpack: impl Fn(&[W::El]) -> Vector<R> + Sync,
        shard: Shard,
        lists: bool,
        control: &Control,
    ) -> Result<Yield<R>> {
        let (frame, ring, f, first) =
            (self.frame, self.frame.ring(), self.cluster.degree(), self.cluster.depth());
        let root = Node::root(
            scalars,
            self.relations.iter().flat_map(|row| row.chunks(f).map(&pack)).collect(),
            lists,
        );
        let floor = frame.bottom.plus(ring, &self.scalars);
        let order = |basis: &[W::El]| {
            let elements = basis
                .chunks(scalars.rank())
                .map(|b| ring.combine(frame.dimension(), &unpack(b), &self.basis));
            floor.plus(ring, elements.flat_map(|x| orbit(ring, &x, &self.omega, f)))
        };
        let generations = frame.interval.depth.map_or(usize::MAX, |depth| (depth - first) / f);
        let (counts, orders) =
            Walk::run(scalars, root, generations, shard, lists.then_some(&order), control)?;
        let counts = counts.into_iter().enumerate().filter(|(_, count)| *count > 0);
        Ok(Yield {
            counts: counts.map(|(g, count)| (first + g * f, count.into())).collect(),
            orders: orders.into_iter().map(|(g, order)| (first + g * f, order)).collect(),
        })
    }
}
