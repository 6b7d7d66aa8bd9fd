//! Section 7: completeness in any semisimple algebra, from the bottom up.
//!
//! Multiplication by p identifies p⁻¹Γ/Γ with Γ/pΓ, so a vector y modulo p stands for y/p.

use crate::error::{Check, Place, Result, require};
use crate::field::Subspace;
use crate::format::{Block, Operator, Socle};
use crate::lattice::Lattice;
use crate::listing::{Context, Member, for_each_order, positions};
use crate::table::{Table, Vector, add_multiple, apply, combine, is_zero};
use crate::work::bits;
use dashu_int::IBig;
use std::collections::{BTreeSet, HashMap};

/// The local factors of a section.
pub fn check(context: &Context, blocks: &[Block]) -> Result<Vec<Vec<Member>>> {
    let (field, n) = (context.field, context.n);
    require(!context.problem.algebra.commutative, Check::Kind)?;
    require(blocks.len() <= n, Check::Shape)?;
    context.spend(n * blocks.len())?;
    let table = field.reduce_table(&context.problem.bottom_table);
    let idempotents =
        blocks.iter().map(|block| field.read(&block.idempotent, n)).collect::<Result<Vec<_>>>()?;
    for (i, e) in idempotents.iter().enumerate() {
        let central =
            table.left(e).into_iter().zip(table.right(e)).all(|(x, y)| field.reduce(x) == field.reduce(y));
        let orthogonal = idempotents[..i].iter().all(|other| is_zero(&field.reduce(table.mul(e, other))));
        require(central && orthogonal && !is_zero(e), Check::Blocks)?;
    }
    require(sums_to_one(context, &context.problem.bottom, &idempotents), Check::Blocks)?;
    let factor = |(i, (block, e))| check_block(context, block, e).at(|| format!("block {i}"));
    blocks.iter().zip(&idempotents).enumerate().map(factor).collect()
}

fn sums_to_one(context: &Context, order: &Lattice, elements: &[Vector]) -> bool {
    let (field, (one, denominator)) = (context.field, &context.problem.algebra.one);
    let sum = combine(context.n, &vec![IBig::ONE; elements.len()], elements);
    order.coordinates(one, denominator).is_some_and(|one| field.reduce(one) == field.reduce(sum))
}

fn check_block(context: &Context, block: &Block, idempotent: &Vector) -> Result<Vec<Member>> {
    let lattices = context.lattices(&block.orders)?;
    let listed = positions(&lattices);
    let found = for_each_order(&block.orders, |i, entry| {
        let table = context.table(&lattices[i], entry)?;
        let search = Search {
            context,
            lattice: &lattices[i],
            coarse: context.field.reduce_table(&table),
            bits: bits(table.products.iter().flatten()) + 2 * bits([context.field.0]),
            table,
            listed: &listed,
        };
        let selected = context.is_in_range(&lattices[i], entry.exponent)?;
        Ok((
            Member { bottom: entry.exponent == 0, selected, below: Vec::new() },
            search.run(&entry.witness, idempotent)?,
        ))
    })?;
    let (mut members, above): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    for (i, larger) in above.iter().enumerate() {
        larger.iter().for_each(|&j| members[j].below.push(i));
    }
    require(
        !members.is_empty() && members.iter().all(|member| member.bottom || !member.below.is_empty()),
        Check::Reached,
    )?;
    Ok(members)
}

/// The search for the overorders of one listed order Γ.
struct Search<'a> {
    context: &'a Context<'a>,
    lattice: &'a Lattice,
    table: Table,
    /// The table modulo p.
    coarse: Table,
    /// The size of a product of two residues under the exact table.
    bits: usize,
    listed: &'a HashMap<&'a Lattice, usize>,
}

/// A basis v₁, v₂, … over a field F_p[θ], each v with θv, θ²v, … up to the degree of the field.
type Orbits = Vec<Vec<Vector>>;

impl<'a> Search<'a> {
    /// The positions of the orders that Γ and one vector of each line generate.
    fn run(&self, witness: &Socle, idempotent: &Vector) -> Result<BTreeSet<usize>> {
        let (context, field, n, table) = (self.context, self.context.field, self.context.n, &self.coarse);
        let (nilpotent, partition) =
            (field.read_all(&witness.nilpotent, n)?, field.read_all(&witness.partition, n)?);
        context.spend(n + partition.len().pow(2))?;
        require(context.is_nilpotent(table, &nilpotent)?, Check::Nilpotent)?;
        require(sums_to_one(context, self.lattice, &partition), Check::Partition)?;
        let pieces: Vec<_> = witness.operators.iter().map(|operator| operator.piece).collect();
        require(
            pieces.is_sorted_by(|a, b| a < b) && pieces.iter().all(|&(i, j)| i.max(j) < partition.len()),
            Check::Shape,
        )?;

        let bottom = self.lattice.express(&context.problem.bottom).ok_or(Check::ContainsBottom)?;
        let mut socle = field.span(table.left(&field.reduce(apply(idempotent, &bottom)))).rows;
        if let Some(top) = &context.problem.top {
            let embedding = top.express(self.lattice).ok_or(Check::InsideTop)?;
            socle = field.kernel(&socle, |y| apply(y, &embedding)).rows;
        }
        for matrix in nilpotent.iter().flat_map(|x| [table.left(x), table.right(x)]) {
            socle = field.kernel(&socle, |y| apply(y, &matrix)).rows;
        }

        let mut reached = BTreeSet::new();
        for (i, e) in partition.iter().enumerate() {
            let row = field.span(table.all_products(std::slice::from_ref(e), &socle)).rows;
            for (j, right) in partition.iter().map(|f| table.right(f)).enumerate() {
                let piece = field.span(row.iter().map(|y| apply(y, &right)));
                let spaces = match pieces.binary_search(&(i, j)) {
                    Ok(k) => self.eigenspaces(&piece, &witness.operators[k]),
                    Err(_) => Ok(vec![piece.rows.iter().map(|y| vec![y.clone()]).collect()]),
                };
                let tested = spaces.and_then(|spaces| {
                    spaces.iter().try_for_each(|orbits| self.test_lines(orbits, &mut reached))
                });
                tested.at(|| format!("piece ({i}, {j})"))?;
            }
        }
        Ok(reached)
    }

    /// The kernels of the irreducible factors of an operator θ, which must add up to the `piece`.
    fn eigenspaces(&self, piece: &Subspace, operator: &Operator) -> Result<Vec<Orbits>> {
        let (field, n) = (self.context.field, self.context.n);
        let mut theta = self.coarse.left(&field.read(&operator.left, n)?);
        let right = self.coarse.right(&field.read(&operator.right, n)?);
        theta.iter_mut().zip(&right).for_each(|(row, other)| add_multiple(row, &IBig::ONE, other));
        let orbit = |y: &Vector, length| {
            std::iter::successors(Some(y.clone()), |y| Some(field.reduce(apply(y, &theta))))
                .take(length)
                .collect::<Vec<_>>()
        };
        require(piece.rows.iter().all(|y| piece.contains(apply(y, &theta))), Check::Operator)?;

        let (mut span, mut spaces) = (field.span([]), Vec::new());
        for factor in &operator.factors {
            let degree = factor.len();
            require((1..=n).contains(&degree), Check::Shape)?;
            self.context.spend(degree + bits([field.0]))?;
            let mut polynomial = field.read(factor, degree)?;
            require(field.is_irreducible(&polynomial), Check::Irreducible)?;
            polynomial.push(IBig::ONE);
            let mut orbits = Vec::new();
            for y in field.kernel(&piece.rows, |y| combine(n, &polynomial, &orbit(y, degree + 1))).rows {
                if !span.contains(y.clone()) {
                    orbits.push(orbit(&y, degree));
                    span = field.span(span.rows.into_iter().chain(orbit(&y, degree)));
                }
            }
            spaces.push(orbits);
        }
        require(span.dimension() == piece.dimension(), Check::Operator)?;
        Ok(spaces)
    }

    /// Tests, in each line over F_p[θ], the vector whose last non-zero coordinate is 1.
    fn test_lines(&self, orbits: &Orbits, reached: &mut BTreeSet<usize>) -> Result<()> {
        let (field, n) = (self.context.field, self.context.n);
        for (last, orbit) in orbits.iter().enumerate().rev() {
            let free = orbits[..last].concat();
            let count = usize::try_from(field.0.pow(free.len())).unwrap_or(usize::MAX);
            self.context.work.spend(count.saturating_mul(n.pow(4)), self.bits)?;
            for number in (0..count).map(IBig::from) {
                let digits: Vector =
                    (0..free.len()).map(|place| &number / field.0.pow(place) % field.0).collect();
                let mut y = combine(n, &digits, &free);
                add_multiple(&mut y, &IBig::ONE, &orbit[0]);
                if let Some(ring) = self.close(y) {
                    let generators: Vec<Vector> = ring.rows.iter().map(|y| self.lattice.vector(y)).collect();
                    let larger = self.lattice.plus(
                        &generators,
                        &(&self.lattice.denominator * field.0),
                        self.context.work,
                    )?;
                    reached.insert(*self.listed.get(&larger).ok_or(Check::Missing)?);
                }
            }
        }
        Ok(())
    }

    /// The subspace U for which Γ + U/p is the ring that Γ and y/p generate, unless that leaves p⁻¹Γ.
    fn close(&self, y: Vector) -> Option<Subspace<'a>> {
        let field = self.context.field;
        let (mut ring, mut done) = (field.span([y]), 0);
        while let Some(u) = ring.rows.get(done).cloned() {
            done += 1;
            for matrix in [self.table.left(&u), self.table.right(&u)] {
                for product in ring.rows[..done].iter().map(|v| apply(v, &matrix)).collect::<Vec<_>>() {
                    if !is_zero(&field.reduce(product.clone())) {
                        return None;
                    }
                    ring.insert(product.iter().map(|x| x / field.0).collect());
                }
                for multiple in matrix {
                    ring.insert(multiple);
                }
            }
        }
        Some(ring)
    }
}
