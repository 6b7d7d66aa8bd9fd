//! Section 8: Gorenstein and hereditary orders in any algebra, by the dual basis lemma.
//!
//! All lattices here are in the basis of one order Γ.

use crate::error::{Check, Result};
use crate::format::Filter;
use crate::lattice::Lattice;
use crate::listing::Context;
use crate::ring::Ring;
use crate::table::{Table, Vector, apply, dot, identity, scaled};
use crate::work::bits;

/// Whether an `order` Γ with this `table` is hereditary at the block of an `idempotent` of Λ, if the query asks for that,
/// or Gorenstein, if it asks for that or for Bass. The orders `above` it must include its minimal overorders in the block.
pub fn passes_filter<'a, R: Ring + 'a>(
    context: &Context<R>,
    order: &Lattice<R>,
    table: &Table<R>,
    idempotent: &Vector<R>,
    above: impl Iterator<Item = &'a Lattice<R>>,
) -> Result<bool> {
    let Context { ring, problem, n, .. } = *context;
    let Some(filter @ (Filter::Gorenstein | Filter::Bass | Filter::Hereditary)) = problem.statement.only
    else {
        return Ok(true);
    };
    let traces = problem.traces(order, table);
    let gram_row = |products: &[Vector<R>]| products.iter().map(|x| dot(ring, x, &traces)).collect();
    let bottom = order.express(&problem.bottom).ok_or(Check::ContainsBottom)?;
    let modules = Modules {
        context,
        table,
        gram: table.products.chunks(n).map(gram_row).collect(),
        idempotent: apply(ring, idempotent, &bottom),
    };
    let dual = modules.dual(&modules.span(&identity(ring, n), &ring.one())?)?;
    if filter != Filter::Hereditary {
        return modules.is_projective(&dual, &dual);
    }
    for larger in above {
        // It lies in Γ/p.
        let multiple = |row: &Vector<R>| {
            order.coordinates(&scaled(ring, &context.field.prime, row), &larger.denominator)
        };
        let rows = larger.rows.iter().map(multiple).collect::<Option<Vec<_>>>().ok_or(Check::Index)?;
        if !modules.is_projective(&modules.span(&rows, &context.field.prime)?, &dual)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The full left Γ-lattices in the algebra.
struct Modules<'a, R: Ring> {
    context: &'a Context<'a, R>,
    table: &'a Table<R>,
    /// The matrix of the form Tr(xy).
    gram: Vec<Vector<R>>,
    /// The ε of the block, modulo pΓ.
    idempotent: Vector<R>,
}

impl<R: Ring> Modules<'_, R> {
    /// Whether a `lattice` L is projective at the block, given the `dual` W of Γ.
    ///
    /// Hom(L, Γ) is the dual of WL, and L is projective where that times L holds 1.
    fn is_projective(&self, lattice: &Lattice<R>, dual: &Lattice<R>) -> Result<bool> {
        let Context { ring, field, work, n, .. } = *self.context;
        let maps = self.dual(&self.product(dual, lattice)?)?;
        let multiples: Vec<_> = identity(ring, n).iter().map(|b| scaled(ring, &field.prime, b)).collect();
        let ideal = self.product(&maps, lattice)?.plus(&multiples, &ring.one(), work)?;
        Ok(ideal.coordinates(&self.idempotent, &ring.one()).is_some())
    }

    fn span(&self, vectors: &[Vector<R>], denominator: &R::Element) -> Result<Lattice<R>> {
        Lattice::zero(self.context.ring, self.context.n).plus(vectors, denominator, self.context.work)
    }

    fn product(&self, a: &Lattice<R>, b: &Lattice<R>) -> Result<Lattice<R>> {
        let Context { ring, work, n, .. } = *self.context;
        work.spend(2 * n.pow(4), a.bits() + b.bits() + bits(ring, self.table.products.iter().flatten()))?;
        let products: Vec<_> = self.table.all_products(&a.rows, &b.rows).collect();
        self.span(&products, &ring.mul(&a.denominator, &b.denominator))
    }

    /// The x for which Tr(Lx) is integral. They are spanned by the columns of the inverse of the linear forms Tr(lx).
    fn dual(&self, lattice: &Lattice<R>) -> Result<Lattice<R>> {
        let Context { ring, work, n, .. } = *self.context;
        work.spend(n.pow(3), lattice.bits() + bits(ring, self.gram.iter().flatten()))?;
        let forms: Vec<_> = lattice.rows.iter().map(|row| apply(ring, row, &self.gram)).collect();
        let forms = self.span(&forms, &lattice.denominator)?;
        let determinant = (0..n).fold(ring.one(), |product, i| ring.mul(&product, &forms.rows[i][i]));
        work.spend(n.pow(3), ring.bits(&determinant) + forms.bits())?;
        let inverse_row =
            |unit: &Vector<R>| forms.coordinates(&scaled(ring, &determinant, unit), &ring.one());
        let inverse =
            identity(ring, n).iter().map(inverse_row).collect::<Option<Vec<_>>>().ok_or(Check::Semisimple)?;
        let columns: Vec<Vector<R>> =
            (0..n).map(|j| inverse.iter().map(|row| row[j].clone()).collect()).collect();
        self.span(&columns, &determinant)
    }
}
