//! Gaussian elimination: subspaces, kernels and linear systems.

use super::{Ring, Vector};

/// A subspace of kⁿ in reduced echelon form, so that equal subspaces have equal rows.
#[derive(Clone)]
pub struct Subspace<F: Ring> {
    field: F,
    width: usize,
    rows: Vec<Vector<F>>,
    pivots: Vec<usize>,
}

impl<F: Ring> Subspace<F> {
    pub fn zero(field: &F, width: usize) -> Self {
        Subspace { field: field.clone(), width, rows: Vec::new(), pivots: Vec::new() }
    }

    pub fn span(field: &F, width: usize, vectors: impl IntoIterator<Item = Vector<F>>) -> Self {
        let mut space = Subspace::zero(field, width);
        space.extend(vectors);
        space
    }

    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub fn codimension(&self) -> usize {
        self.width - self.rows.len()
    }

    pub fn rows(&self) -> &[Vector<F>] {
        &self.rows
    }

    pub fn into_rows(self) -> Vec<Vector<F>> {
        self.rows
    }

    /// A vector of the subspace has its coordinates in these columns.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The columns without a pivot. Their unit vectors are a basis of the quotient.
    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.width).filter(|column| !self.pivots.contains(column)).collect()
    }

    /// The representative of `v` modulo the subspace that vanishes at the pivots.
    pub fn reduce(&self, mut v: Vector<F>) -> Vector<F> {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let multiplier = self.field.neg(&v[pivot]);
            self.field.add_multiple(&mut v[pivot..], &multiplier, &row[pivot..]);
        }
        v
    }

    pub fn contains(&self, v: &[F::El]) -> bool {
        self.field.all_zero(&self.reduce(v.to_vec()))
    }

    /// Adds `v`, and tells whether the subspace grew.
    pub fn insert(&mut self, v: Vector<F>) -> bool {
        let (k, mut v) = (&self.field, self.reduce(v));
        let Some(pivot) = v.iter().position(|a| !k.is_zero(a)) else { return false };
        let inverse = k.inverse(&v[pivot]).expect("a field");
        v[pivot..].iter_mut().for_each(|a| *a = k.mul(a, &inverse));
        for row in &mut self.rows {
            let multiplier = k.neg(&row[pivot]);
            k.add_multiple(&mut row[pivot..], &multiplier, &v[pivot..]);
        }
        let place = self.pivots.partition_point(|&other| other < pivot);
        self.rows.insert(place, v);
        self.pivots.insert(place, pivot);
        true
    }

    pub fn extend(&mut self, vectors: impl IntoIterator<Item = Vector<F>>) {
        for v in vectors {
            self.insert(v);
        }
    }
}

/// Expresses vectors in terms of those pushed so far.
///
/// It works over a field, and over Z/p^N for vectors that stay independent modulo p.
pub struct Solver<R: Ring> {
    ring: R,
    pushed: usize,
    /// A pivot, a vector with 1 there, and its expression in the vectors pushed.
    rows: Vec<(usize, Vector<R>, Vector<R>)>,
}

impl<R: Ring> Solver<R> {
    pub fn new(ring: &R) -> Self {
        Solver { ring: ring.clone(), pushed: 0, rows: Vec::new() }
    }

    fn eliminate(&self, v: &mut [R::El]) -> Vector<R> {
        let mut coefficients = self.ring.zeros(self.pushed);
        for (pivot, row, expression) in &self.rows {
            let a = v[*pivot].clone();
            self.ring.add_multiple(v, &self.ring.neg(&a), row);
            self.ring.add_multiple(&mut coefficients, &a, expression);
        }
        coefficients
    }

    /// The coefficients of `v`, if it lies in the span.
    pub fn express(&self, mut v: Vector<R>) -> Option<Vector<R>> {
        let coefficients = self.eliminate(&mut v);
        self.ring.all_zero(&v).then_some(coefficients)
    }

    /// Adds `v`. If it depends on the earlier vectors, returns a relation whose last coefficient is 1.
    pub fn push(&mut self, mut v: Vector<R>) -> Option<Vector<R>> {
        let (r, mut relation) = (&self.ring, self.eliminate(&mut v));
        relation.iter_mut().for_each(|a| *a = r.neg(a));
        relation.push(r.one());
        self.pushed += 1;
        let units = v.iter().enumerate().filter(|(_, a)| !r.is_zero(a));
        let Some((pivot, inverse)) = units.filter_map(|(i, a)| Some((i, r.inverse(a)?))).next() else {
            return Some(relation);
        };
        v.iter_mut().chain(&mut relation).for_each(|a| *a = r.mul(a, &inverse));
        self.rows.push((pivot, v, relation));
        None
    }
}

/// A basis of the linear relations among `vectors`: the kernel of the matrix with these rows.
pub fn relations<F: Ring>(k: &F, vectors: impl IntoIterator<Item = Vector<F>>) -> Vec<Vector<F>> {
    let mut solver = Solver::new(k);
    let mut found: Vec<_> = vectors.into_iter().filter_map(|v| solver.push(v)).collect();
    found.iter_mut().for_each(|relation| relation.resize(solver.pushed, k.zero()));
    found
}

/// A basis of the kernel of a linear `map` on the span of the independent vectors `basis`.
pub fn kernel<F: Ring>(k: &F, basis: &[Vector<F>], map: impl Fn(&[F::El]) -> Vector<F>) -> Vec<Vector<F>> {
    let found = relations(k, basis.iter().map(|v| map(v)));
    found.iter().map(|relation| k.combine(basis[0].len(), relation, basis)).collect()
}

/// The unit vectors of kⁿ.
pub fn identity<F: Ring>(k: &F, n: usize) -> Vec<Vector<F>> {
    (0..n).map(|i| k.unit_vector(n, i)).collect()
}

/// The monic polynomial μ of least degree with μ(`map`)(`start`) = 0.
pub fn minimal_polynomial<F: Ring>(k: &F, start: &[F::El], map: impl Fn(&[F::El]) -> Vector<F>) -> Vector<F> {
    let (mut solver, mut v) = (Solver::new(k), start.to_vec());
    loop {
        if let Some(relation) = solver.push(v.clone()) {
            return relation;
        }
        v = map(&v);
    }
}

/// `polynomial(matrix)` applied to `v`.
pub fn apply_polynomial<R: Ring>(r: &R, polynomial: &[R::El], matrix: &[R::El], v: &[R::El]) -> Vector<R> {
    polynomial.iter().rev().fold(r.zeros(v.len()), |value, c| {
        let mut value = r.apply(&value, matrix);
        r.add_multiple(&mut value, c, v);
        value
    })
}

/// The first `length` of `v`, `v·matrix`, `v·matrix²`, ….
pub fn orbit<R: Ring>(r: &R, v: &[R::El], matrix: &[R::El], length: usize) -> Vec<Vector<R>> {
    let mut orbit = vec![v.to_vec()];
    while orbit.len() < length {
        orbit.push(r.apply(&orbit[orbit.len() - 1], matrix));
    }
    orbit
}
