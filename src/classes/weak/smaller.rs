//! The children that are not maximal in their parent. They are found one below the other, and compared in pairs.

use super::{Module, Node, Operators, Walk};
use crate::algebra::finite::cyclic::Series;
use crate::arith::linear::kernel;
use crate::arith::{Int, Residues, Subspace, Vector};
use crate::classes::fibre::least_ring;
use crate::error::{Error, Result};
use crate::order::local::LocalOrder;
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

impl<R: Residues> Walk<'_, R> {
    /// The classes of children with this `step` that are maximal in those of a `generation`.
    ///
    /// The pairs of such a child and a module above it are counted beforehand, so the search can end as soon as its classes
    /// account for them all.
    pub(super) fn next_generation(
        &self,
        parent: &Module<R>,
        operators: &Operators<R>,
        step: usize,
        generation: &[Node<R>],
    ) -> Result<Vec<Node<R>>> {
        let rest = generation[0].rest.len();
        if rest == 0 {
            return Ok(Vec::new());
        }
        let frame = self.fibre.frame;
        let k = self.field();
        let weight = |module: &Module<R>| self.fibre.unit_index(&module.ring);
        let above_each = self.lines(self.chain.steps[step].len() - rest + self.fibre.block.degree);
        let mut pairs: Int =
            generation.iter().map(|node| weight(&node.module) * self.count_smaller(node)).sum();
        let heaviest = self.fibre.unit_index(&frame.reduce(&least_ring(frame.interval, self.fibre.block)));
        self.hold(&(&pairs / (&above_each * heaviest)))?;

        // Units of the ring of the parent lie in none of its primes.
        let primes = self.fibre.residue_forms(&parent.ring);
        let are_equivalent = |a: &Subspace<R>, b: &Subspace<R>| {
            let conditions = self.transporter(operators, a, b);
            !primes.iter().any(|prime| conditions.includes(prime))
        };
        let mut by_ring: FxHashMap<LocalOrder<R>, Vec<Subspace<R>>> = FxHashMap::default();
        let mut smaller = Vec::new();
        for node in generation.iter().filter(|node| !self.count_smaller(node).is_zero()) {
            if pairs.is_zero() {
                break;
            }
            let own = self.operators(&node.module)?;
            Series::new(k, &own.action, &self.shallow_forms(node)).generators(
                self.control,
                &|_| Ok(()),
                &mut |form| {
                    let line = self
                        .line(node, &own, form)
                        .filter(|line| node.rest.iter().any(|x| self.sees(line.rows(), x)));
                    let Some(line) = line else { return Ok(ControlFlow::Continue(())) };
                    let basis = frame.kernel(&node.module.lattice, &line).vectors(frame.ring());
                    let forms = Subspace::span(
                        k,
                        form.len(),
                        basis.into_iter().map(|b| frame.class(&parent.lattice, b)),
                    )
                    .annihilator();
                    let module = self.submodule(parent, operators, &forms);
                    let known = by_ring.entry(module.ring.clone()).or_default();
                    if !known.iter().any(|other| are_equivalent(other, &forms)) {
                        pairs = &pairs - weight(&module) * &above_each;
                        smaller.push(self.open_child(parent, module, &forms, step)?);
                        known.push(forms);
                        self.hold(&smaller.len().into())?;
                    }
                    Ok(if pairs.is_zero() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
                },
            )?;
        }
        let imbalance =
            || Error::Disagreement(format!("the weak classes at {} do not add up", frame.interval.p));
        pairs.is_zero().then_some(smaller).ok_or_else(imbalance)
    }

    /// A basis of the forms that vanish on 𝔭M and I_(F+1).
    fn shallow_forms(&self, node: &Node<R>) -> Vec<Vector<R>> {
        kernel(self.field(), &node.forms, |form| {
            node.deep.iter().map(|(_, x)| self.field().dot(form, x)).collect()
        })
    }

    /// The number of generating maximal submodules that have the same parent.
    fn count_smaller(&self, node: &Node<R>) -> Int {
        let k = self.field();
        let shallow = self.shallow_forms(node);
        let blind = kernel(k, &shallow, |form| node.rest.iter().map(|x| k.dot(form, x)).collect());
        let is_among_them = |residue: &&Subspace<R>| {
            residue.dimension() == self.fibre.block.degree
                && !node.deep.iter().any(|(_, x)| self.sees(residue.rows(), x))
                && node.rest.iter().any(|x| self.sees(residue.rows(), x))
        };
        self.lines(shallow.len())
            - self.lines(blind.len())
            - Int::from(node.residues.iter().filter(is_among_them).count())
    }
}
