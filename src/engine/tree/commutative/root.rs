//! The root W + J of the tree of a cluster, in a basis over W.
//!
//! Take a W-basis of T adapted to the powers of J modulo p, then its multiples by p, p², …. Leaving out
//! the first few gives a chain J = I₁ ⊃ I₂ ⊃ … with quotients k and J·I_j ⊆ I_(j+1). The basis has the element 1. The
//! others span a complement of W, and all coordinates are those of the part in that complement.

use super::cluster::{Cluster, Primes};
use super::node::{Fixed, Free, Node, Rank, Scalars};
use super::tree::ClusterTree;
use crate::arith::adic::{Adic, Limbs, SmallExtension, Truncated};
use crate::arith::extension::Extension;
use crate::arith::linear::orbit;
use crate::arith::{Residues, Solver, Subspace, Vector};
use crate::engine::tree::Job;
use crate::engine::tree::findings::{Findings, Goal};
use crate::engine::tree::walk::walk;
use crate::error::Result;
use crate::order::local::{Frame, LocalOrder};

pub struct Root<'a, R: Residues> {
    frame: &'a Frame<'a, R>,
    cluster: &'a Cluster<R>,
    /// The degree of k over Λ/𝔭.
    relative_degree: usize,
    /// The matrix of the generator ω of W.
    omega: Vector<R>,
    /// The powers of ω that span W.
    scalars: Vec<Vector<R>>,
    /// The ω^a·B_c, for the W-basis B of the part of J in the complement.
    basis: Vec<Vector<R>>,
    /// The coordinates of the products B_a·B_b for a ≥ b, then of generators of 𝔭.
    relations: Vec<Vector<R>>,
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
            let elements = members.iter().filter_map(|prime| prime.layers.get(l)).flatten();
            for x in (l == 0).then_some(&one).into_iter().chain(elements) {
                if !span.contains(&k.project_all(x)) {
                    layer.extend(orbit(ring, x, &omega, f));
                    span.extend(layer[layer.len() - f..].iter().map(|x| k.project_all(x)));
                }
            }
            layers.push(layer);
        }
        let mut scalars = layers.pop().expect("the layer T/J");
        let units = scalars.split_off(f);
        let mut basis: Vec<_> = layers.into_iter().rev().flatten().collect();
        let nilpotent = basis.len();
        let mut solver = Solver::new(ring);
        basis.iter().chain(&units).chain(&scalars).for_each(|x| drop(solver.push(x.clone())));
        basis.extend(units.iter().map(|x| ring.scaled(&frame.p, x)));
        let coordinates = |x: Vector<R>| {
            let mut c = solver.express(x).expect("an element of the cluster");
            c.truncate(basis.len());
            c[nilpotent..].iter_mut().for_each(|a| *a = k.divide_by_modulus(a));
            c
        };

        let mut relations = Vec::new();
        for (a, left) in basis.iter().step_by(f).map(|x| table.left(x)).enumerate() {
            relations.extend(basis.iter().step_by(f).take(a + 1).map(|y| coordinates(ring.apply(y, &left))));
        }
        let projection = table.left(&one);
        let generators =
            self.block.prime().ideal.iter().map(|x| ring.apply(&ring.reduce_all(x), &projection));
        relations.extend(generators.map(coordinates).filter(|x| !ring.all_zero(x)));
        let relative_degree = f / self.block.prime().degree;
        Root { frame, cluster, relative_degree, scalars, omega, basis, relations }
    }
}

/// The findings in one cluster. The orders include the part of Λ outside it.
type Found<R> = Result<Findings<LocalOrder<R>>>;

impl<R: Residues> Root<'_, R> {
    /// Walks the tree, with W in the fastest type that holds it.
    pub fn walk(&self, job: Job) -> Found<R> {
        let rank = self.rank();
        match self.cluster.degree() {
            1 if R::IS_WORD => match rank {
                2 => self.over_residues(Fixed::<2>, job),
                3 => self.over_residues(Fixed::<3>, job),
                4 => self.over_residues(Fixed::<4>, job),
                _ => self.over_residues(Free(rank), job),
            },
            1 => (self.over_limbs::<2>(job))
                .or_else(|| self.over_limbs::<4>(job))
                .or_else(|| self.over_limbs::<8>(job))
                .unwrap_or_else(|| self.over_residues(Free(rank), job)),
            2 if R::IS_WORD => self.over_small_extension::<2>(job),
            3 if R::IS_WORD => self.over_small_extension::<3>(job),
            4 if R::IS_WORD => self.over_small_extension::<4>(job),
            _ => self.over_extension(job),
        }
    }

    fn rank(&self) -> usize {
        self.basis.len() / self.cluster.degree()
    }

    fn over_residues<N: Rank>(&self, rank: N, job: Job) -> Found<R> {
        let w = Truncated {
            ring: self.frame.ring().clone(),
            field: self.frame.field.clone(),
            p: self.frame.p.clone(),
        };
        self.over(Scalars::new(w, rank), |a| a[0].clone(), <[_]>::to_vec, job)
    }

    fn over_limbs<const L: usize>(&self, job: Job) -> Option<Found<R>> {
        let interval = self.frame.interval;
        let ring = self.frame.ring();
        interval.ring().characteristic().is_zero().then_some(())?;
        let w = Limbs::<L>::new(&interval.p.code(), interval.exponent + 1)?;
        let pack = |a: &[R::El]| w.pack(&ring.lift(&a[0]).code());
        let unpack =
            |v: &[_]| v.iter().map(|a| ring.reduce(&interval.ring().integer(&w.unpack(a)))).collect();
        Some(self.over(Scalars::new(w.clone(), Free(self.rank())), pack, unpack, job))
    }

    fn over_small_extension<const F: usize>(&self, job: Job) -> Found<R> {
        let extend = |base| SmallExtension::<R, F>::new(base, &self.cluster.polynomial);
        let ring = extend(self.frame.ring());
        let w = Truncated { p: ring.constant(&self.frame.p), ring, field: extend(&self.frame.field) };
        let pack = |a: &[R::El]| std::array::from_fn(|i| a[i].clone());
        self.over(Scalars::new(w, Free(self.rank())), pack, |v| v.as_flattened().to_vec(), job)
    }

    fn over_extension(&self, job: Job) -> Found<R> {
        let extend = |base| Extension::new(base, &self.cluster.polynomial);
        let ring = extend(self.frame.ring());
        let w = Truncated { p: ring.constant(&self.frame.p), ring, field: extend(&self.frame.field) };
        self.over(Scalars::new(w, Free(self.rank())), <[_]>::to_vec, <[_]>::concat, job)
    }

    /// `pack` makes an element of W from its coefficients, and `unpack` lists those of a vector over W.
    fn over<W: Adic, N: Rank>(
        &self,
        scalars: Scalars<W, N>,
        pack: impl Fn(&[R::El]) -> W::El,
        unpack: impl Fn(&[W::El]) -> Vector<R> + Sync,
        job: Job,
    ) -> Found<R> {
        let frame = self.frame;
        let ring = frame.ring();
        let f = self.cluster.degree();
        let relations = self.relations.iter().flat_map(|row| row.chunks(f).map(&pack)).collect();
        let mut root = Node::root(&scalars, relations, job.goal == Goal::List);
        // Here mT = J, so this is Greither's criterion.
        root.singularity.bass = self.cluster.total_degree <= 2 * f;

        let floor = frame.bottom.plus(ring, &self.scalars);
        let describe = |basis: &[W::El]| {
            let elements = basis
                .chunks(self.rank().max(1))
                .map(|b| ring.combine(frame.dimension(), &unpack(b), &self.basis));
            floor.plus(ring, elements.flat_map(|x| orbit(ring, &x, &self.omega, f)))
        };
        let tree = ClusterTree {
            scalars,
            goal: job.goal,
            depth: self.cluster.depth(),
            degree: f,
            relative_degree: self.relative_degree,
            last_generation: job.depth.map_or(usize::MAX, |depth| (depth - self.cluster.depth()) / f),
            exponent: frame.interval.exponent,
            describe: &describe,
        };
        tree.examine(&mut root);
        walk(&tree, root, job.shard, job.control)
    }
}
