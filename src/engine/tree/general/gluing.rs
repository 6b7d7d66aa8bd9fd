//! The roots: projections in some members, whose simple factors are glued along isomorphisms.
//!
//! Let an order map onto each projection. Modulo their radicals it is then a subdirect product of their simple factors,
//! so by Goursat's lemma a product of diagonals. It is indecomposable if these connect the members.

use super::projection::Projection;
use crate::algebra::finite::simple::Isomorphism;
use crate::arith::{Random, Residues};
use crate::control::Control;
use crate::engine::tree::partition::Members;
use crate::error::Result;
use std::sync::Arc;

#[derive(Clone)]
pub struct Gluing<'a, R: Residues> {
    pub members: Members,
    pub projections: Vec<&'a Projection<R>>,
    pub diagonals: Vec<Diagonal>,
    pub seams: Vec<Seam<R>>,
    pub depth: usize,
    /// A hash of the choices.
    pub name: u64,
}

/// A simple factor of one of the projections.
#[derive(Clone, Copy)]
pub struct Place {
    pub projection: usize,
    pub factor: usize,
}

/// Simple factors that are glued together, at most one from each member.
#[derive(Clone, Copy)]
pub struct Diagonal {
    pub first: Place,
    members: Members,
}

/// The isomorphism from the first factor of a diagonal to a later one.
#[derive(Clone)]
pub struct Seam<R: Residues> {
    pub from: Place,
    pub to: Place,
    pub isomorphism: Arc<Isomorphism<R>>,
}

impl<'a, R: Residues> Gluing<'a, R> {
    pub fn empty() -> Self {
        Gluing {
            members: 0,
            projections: Vec::new(),
            diagonals: Vec::new(),
            seams: Vec::new(),
            depth: 0,
            name: 0,
        }
    }

    /// The ways to add a `member` with its `projection` of this `number`, so that Λ stays inside.
    pub fn extensions(
        &self,
        member: usize,
        number: usize,
        projection: &'a Projection<R>,
        k: &R,
        control: &Control,
    ) -> Result<Vec<Self>> {
        let own: Members = 1 << member;
        let mut start = self.choosing(member).choosing(number);
        start.members |= own;
        start.projections.push(projection);
        start.depth += projection.depth;

        let mut gluings = vec![start];
        for (factor, simple) in projection.factors.iter().enumerate() {
            let to = Place { projection: self.projections.len(), factor };
            let mut glued = Vec::new();
            for (i, &Diagonal { first: from, .. }) in self.diagonals.iter().enumerate() {
                let source = &self.projections[from.projection].factors[from.factor];
                for isomorphism in source.isomorphisms(simple, k, control)?.into_iter().map(Arc::new) {
                    for gluing in gluings.iter().filter(|gluing| gluing.diagonals[i].members & own == 0) {
                        let mut gluing = gluing.choosing(glued.len());
                        gluing.diagonals[i].members |= own;
                        gluing.seams.push(Seam { from, to, isomorphism: isomorphism.clone() });
                        gluing.depth += simple.dimension();
                        glued.push(gluing);
                    }
                }
            }
            gluings.iter_mut().for_each(|gluing| gluing.diagonals.push(Diagonal { first: to, members: own }));
            gluings.append(&mut glued);
        }
        Ok(gluings)
    }

    fn choosing(&self, choice: usize) -> Self {
        Gluing { name: Random::new(self.name.wrapping_add(choice as u64)).word(), ..self.clone() }
    }

    pub fn is_connected(&self) -> bool {
        let grow = |reached: Members| {
            self.diagonals
                .iter()
                .filter(|diagonal| diagonal.members & reached != 0)
                .fold(0, |all, d| all | d.members)
        };
        let mut reached = self.diagonals[0].members;
        while grow(reached) != reached {
            reached = grow(reached);
        }
        reached == self.members
    }
}
