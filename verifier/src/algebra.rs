//! Section 3: the multiplication of the algebra, built from its presentation.

use crate::error::{Check, Error, Place, Result, require};
use crate::format::{Matrix, Presentation, Statement};
use crate::lattice::{Lattice, read_rows};
use crate::table::{Table, Vector, add_multiple, apply, identity, scaled, unit_vector};
use crate::work::{Work, bits, dimension_fits, table_fits};
use dashu_int::IBig;
use std::collections::BTreeSet;

/// An associative Q-algebra with 1, whose structure constants are `table/denominator`.
pub struct Algebra {
    pub table: Table,
    pub denominator: IBig,
    /// The numerators and the denominator of 1.
    pub one: (Vector, IBig),
    pub commutative: bool,
    bits: usize,
}

impl Algebra {
    pub fn new(statement: &Statement, work: &Work) -> Result<Algebra> {
        let rationals = Algebra::with_table(
            Table { n: 1, products: identity(1) },
            IBig::ONE,
            (unit_vector(1, 0), IBig::ONE),
        );
        let base = match &statement.base {
            Some(polynomial) => rationals.polynomial(polynomial, work)?,
            None => rationals,
        };
        match &statement.algebra {
            Presentation::Polynomial(lower) => base.polynomial(lower, work),
            Presentation::Quaternion(squares) => base.quaternion(squares, work),
            Presentation::Matrices(n) => base.matrices(*n, work),
            Presentation::Group(generators) => base.group(generators, work),
            Presentation::Table { products, one } => base.given(products, one, work),
        }
    }

    fn with_table(table: Table, denominator: IBig, one: (Vector, IBig)) -> Algebra {
        let (n, products) = (table.n, &table.products);
        let commutative = (0..n).all(|i| (0..i).all(|j| products[i * n + j] == products[j * n + i]));
        Algebra {
            bits: bits(products.iter().flatten().chain([&denominator])),
            table,
            denominator,
            one,
            commutative,
        }
    }

    /// The dimension over Q of an algebra of this `rank` over this one.
    fn dimension_above(&self, rank: usize) -> Result<usize> {
        require(rank > 0, Check::Shape)?;
        dimension_fits(rank.saturating_mul(self.table.n))?;
        Ok(rank * self.table.n)
    }

    /// Rational coordinates as coordinates over this algebra, whose first basis element is 1.
    fn spread(&self, v: &[IBig]) -> Vector {
        v.iter().flat_map(|x| scaled(x, &self.one.0)).collect()
    }

    /// The algebra over this one in which b_i·b_j = `product(i, j)/denominator`, as an algebra over Q.
    /// `one` has the rational coordinates of 1, and `size` bounds the bits in the products.
    fn extend(
        &self,
        one: (Vector, IBig),
        product: impl Fn(usize, usize) -> Vector,
        denominator: &IBig,
        size: usize,
        work: &Work,
    ) -> Result<Algebra> {
        let (m, n) = (self.table.n, self.dimension_above(one.0.len())?);
        work.spend_on_table(n, size + 2 * self.bits)?;
        let mut products = vec![Vec::new(); n * n];
        for (s, t) in (0..m).flat_map(|s| (0..m).map(move |t| (s, t))) {
            let scalar = self.table.left(&self.table.products[s * m + t]);
            for (i, j) in (0..n / m).flat_map(|i| (0..n / m).map(move |j| (i, j))) {
                products[(i * m + s) * n + j * m + t] =
                    product(i, j).chunks(m).flat_map(|c| apply(c, &scalar)).collect();
            }
        }
        Ok(Algebra::with_table(
            Table { n, products },
            denominator * self.denominator.pow(2),
            (self.spread(&one.0), one.1),
        ))
    }

    fn polynomial(&self, lower: &Matrix, work: &Work) -> Result<Algebra> {
        let (m, rank) = (self.table.n, lower.rows.len());
        let (n, (lower, denominator)) = (self.dimension_above(rank)?, read_rows(lower, |_| m)?);
        // Each of the rank − 1 reductions modulo the polynomial divides by `step`.
        let step = denominator * &self.denominator;
        table_fits(n, (rank - 1) * (bits([&step]) - 1))?;
        let common = step.pow(rank - 1);
        let mut powers: Vec<Vector> = (0..rank).map(|i| scaled(&common, &unit_vector(n, i * m))).collect();
        for last in rank - 1..2 * rank - 2 {
            let size = bits(&powers[last]) + bits(lower.iter().flatten()) + self.bits;
            table_fits(n, size)?;
            work.spend(n * m * m, size)?;
            let (kept, top) = powers[last].split_at(n - m);
            let mut next = [&vec![IBig::ZERO; m], kept].concat();
            let overflow: Vector =
                self.table.all_products(&[top.to_vec()], &lower).flatten().map(|x| x / &step).collect();
            add_multiple(&mut next, &IBig::NEG_ONE, &overflow);
            powers.push(next);
        }
        let size = bits(powers.iter().flatten());
        self.extend((unit_vector(rank, 0), IBig::ONE), |i, j| powers[i + j].clone(), &common, size, work)
    }

    fn quaternion(&self, squares: &Matrix, work: &Work) -> Result<Algebra> {
        let (m, (squares, d)) = (self.table.n, read_rows(squares, |_| self.table.n)?);
        let [a, b] = &squares[..] else { return Err(Check::Shape.into()) };
        let size = 2 * bits(a.iter().chain(b).chain([&d])) + self.bits;
        work.spend_on_table(self.dimension_above(4)?, size)?;
        let (scale, common) = (&d * &self.denominator, &d * &d * &self.denominator);
        let scalars =
            [scaled(&common, &self.one.0), scaled(&scale, a), scaled(&scale, b), self.table.mul(a, b)];
        // For each product its sign, its scalar among 1, a, b, ab, and its basis element among 1, i, j, k.
        const PRODUCTS: [[(i8, usize, usize); 4]; 4] = [
            [(1, 0, 0), (1, 0, 1), (1, 0, 2), (1, 0, 3)],
            [(1, 0, 1), (1, 1, 0), (1, 0, 3), (1, 1, 2)],
            [(1, 0, 2), (-1, 0, 3), (1, 2, 0), (-1, 2, 1)],
            [(1, 0, 3), (-1, 1, 2), (1, 2, 1), (-1, 3, 0)],
        ];
        let product = |i: usize, j: usize| {
            let ((sign, scalar, k), mut v) = (PRODUCTS[i][j], vec![IBig::ZERO; 4 * m]);
            add_multiple(&mut v[k * m..], &sign.into(), &scalars[scalar]);
            v
        };
        self.extend((unit_vector(4, 0), IBig::ONE), product, &common, size, work)
    }

    fn matrices(&self, n: usize, work: &Work) -> Result<Algebra> {
        let dimension = self.dimension_above(n.saturating_mul(n))?;
        let product = |s: usize, t: usize| match (s / n, s % n, t / n, t % n) {
            (i, j, k, l) if j == k => self.spread(&unit_vector(n * n, i * n + l)),
            _ => vec![IBig::ZERO; dimension],
        };
        self.extend((identity(n).concat(), IBig::ONE), product, &IBig::ONE, 1, work)
    }

    fn group(&self, generators: &[Vec<usize>], work: &Work) -> Result<Algebra> {
        let degree = generators.first().map_or(0, Vec::len);
        if degree.max(generators.len()) > 1024 {
            return Err(Error::Limit("a group exceeds the limit of 1,024 points or generators"));
        }
        let permutes = |g: &Vec<usize>| {
            g.len() == degree && BTreeSet::from_iter(g.iter().copied()).into_iter().eq(0..degree)
        };
        require(generators.iter().all(permutes), Check::Permutation)?;
        let compose = |g: &[usize], h: &[usize]| g.iter().map(|&point| h[point]).collect::<Vec<_>>();
        let mut elements = BTreeSet::from([Vec::from_iter(0..degree)]);
        let mut pending = Vec::from_iter(elements.clone());
        while let Some(g) = pending.pop() {
            self.dimension_above(elements.len())?;
            pending
                .extend(generators.iter().map(|h| compose(&g, h)).filter(|gh| elements.insert(gh.clone())));
        }
        let list = Vec::from_iter(&elements);
        let product = |i: usize, j: usize| {
            self.spread(&unit_vector(list.len(), elements.range(..compose(list[i], list[j])).count()))
        };
        self.extend((unit_vector(list.len(), 0), IBig::ONE), product, &IBig::ONE, 1, work)
    }

    fn given(&self, products: &Matrix, one: &Matrix, work: &Work) -> Result<Algebra> {
        let n = products.rows.len().isqrt();
        self.dimension_above(n)?;
        let ((products, d), (one, one_d)) = (read_rows(products, |_| n)?, read_rows(one, |_| n)?);
        require(products.len() == n * n && one.len() == 1, Check::Shape)?;
        let (size, table) =
            (bits(products.iter().chain(&one).flatten().chain([&d, &one_d])), Table { n, products });
        let entries = table.products.iter().flatten().filter(|x| !x.is_zero()).count();
        work.spend((entries + n * n) * n * n, size)?;
        for (i, row) in table.products.chunks(n).enumerate() {
            for (j, product) in row.iter().enumerate() {
                let grouped_right = table.products[j * n..][..n].iter().map(|v| apply(v, row));
                require(grouped_right.eq(table.left(product)), Check::Associative)
                    .at(|| format!("basis elements {i} and {j}"))?;
            }
        }
        let expected: Vec<_> = identity(n).iter().map(|v| scaled(&(&d * &one_d), v)).collect();
        require(table.left(&one[0]) == expected && table.right(&one[0]) == expected, Check::Unit)?;
        self.extend((one[0].clone(), one_d), |i, j| self.spread(&table.products[i * n + j]), &d, size, work)
    }

    /// The products of the rows `xs` and `ys`, times the denominator of the table.
    pub fn products(&self, xs: &[Vector], ys: &[Vector], work: &Work) -> Result<Vec<Vector>> {
        let size = self.bits + bits(xs.iter().flatten()) + bits(ys.iter().flatten());
        table_fits(self.table.n, size)?;
        work.spend(xs.len() * self.table.n.pow(3), size)?;
        Ok(self.table.all_products(xs, ys).collect())
    }

    /// The structure constants of a full lattice, which must contain 1 and be closed.
    pub fn table_of(&self, lattice: &Lattice, work: &Work) -> Result<Table> {
        require(lattice.coordinates(&self.one.0, &self.one.1).is_some(), Check::ContainsOne)?;
        let (n, rows, denominator) =
            (self.table.n, &lattice.rows, lattice.denominator.pow(2) * &self.denominator);
        let mut products = vec![Vec::new(); n * n];
        for i in 0..n {
            let others = if self.commutative { &rows[..=i] } else { rows };
            for (j, product) in self.products(&rows[i..=i], others, work)?.iter().enumerate() {
                products[i * n + j] = lattice.coordinates(product, &denominator).ok_or(Check::Closed)?;
                table_fits(n, bits(&products[i * n + j]))?;
                if self.commutative {
                    products[j * n + i] = products[i * n + j].clone();
                }
            }
        }
        Ok(Table { n, products })
    }
}
