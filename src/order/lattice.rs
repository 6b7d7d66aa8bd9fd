//! Full lattices in Qⁿ.

use crate::algebra::Element;
use crate::arith::{Big, Hermite, Int, Ring};

/// A lattice by its canonical basis: the Hermite form `rows`, over the least common denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lattice {
    pub denominator: Int,
    pub rows: Hermite<Int>,
}

impl Lattice {
    /// The zero lattice, from which others are built up. Only `plus`, `rank` and `contains` apply to
    /// lattices that are not full.
    pub fn zero(n: usize) -> Lattice {
        Lattice { denominator: Int::ONE, rows: Hermite::scalar(&Big::Z, n, &Int::ZERO) }
    }

    /// Zⁿ.
    pub fn standard(n: usize) -> Lattice {
        Lattice { denominator: Int::ONE, rows: Hermite::scalar(&Big::Z, n, &Int::ONE) }
    }

    /// The lattice with the triangular basis `rows/denominator`, whose pivots are positive.
    pub fn new(mut rows: Hermite<Int>, denominator: Int) -> Lattice {
        rows.normalise(&Big::Z);
        let content = rows.entries().iter().fold(denominator.clone(), |g, a| g.gcd(a));
        if content.is_one() {
            return Lattice { denominator, rows };
        }
        Lattice { denominator: denominator / &content, rows: rows.map(|a| a / &content) }
    }

    pub fn dimension(&self) -> usize {
        self.rows.dimension()
    }

    pub fn rank(&self) -> usize {
        (0..self.dimension()).filter(|&i| !self.rows.pivot(i).is_zero()).count()
    }

    pub fn basis(&self) -> Vec<Element> {
        self.rows.vectors(&Big::Z).into_iter().map(|v| Element::new(v, self.denominator.clone())).collect()
    }

    /// The sum of this lattice and the span of `elements`.
    pub fn plus(&self, elements: &[Element]) -> Lattice {
        let denominator = self.denominator.lcm(&Element::common_denominator(elements));
        let mut rows = self.rows_over(&denominator);
        for x in elements {
            if rows.insert(&Big::Z, x.numerators_over(&denominator)) {
                rows.normalise(&Big::Z);
            }
        }
        Lattice { denominator, rows }
    }

    /// The numerators of the basis over a multiple of the denominator.
    pub fn rows_over(&self, denominator: &Int) -> Hermite<Int> {
        let scale = denominator / &self.denominator;
        self.rows.map(|a| a * &scale)
    }

    /// The multiple by a positive integer.
    pub fn times(&self, a: &Int) -> Lattice {
        Lattice::new(self.rows.map(|x| x * a), self.denominator.clone())
    }

    pub fn coordinates(&self, x: &Element) -> Option<Vec<Int>> {
        let fits = x.denominator.divides(&self.denominator);
        fits.then(|| self.rows.coordinates(&Big::Z, x.numerators_over(&self.denominator)))?
    }

    pub fn contains(&self, x: &Element) -> bool {
        self.coordinates(x).is_some()
    }

    /// The basis of `sublattice` in this basis, a triangular matrix; `None` if it is no sublattice.
    pub fn express(&self, sublattice: &Lattice) -> Option<Hermite<Int>> {
        sublattice.denominator.divides(&self.denominator).then_some(())?;
        let scale = &self.denominator / &sublattice.denominator;
        let coordinates = |row| self.rows.coordinates(&Big::Z, Big::Z.scaled(&scale, row));
        let rows = sublattice.rows.rows().map(coordinates).collect::<Option<Vec<_>>>()?;
        Some(Hermite::from_rows(self.dimension(), rows))
    }

    /// The lattice that has the basis `coordinates/scale` in this basis.
    pub fn evaluate(&self, coordinates: &Hermite<Int>, scale: &Int) -> Lattice {
        let rows = coordinates.rows().map(|row| Big::Z.combine(row.len(), row, self.rows.rows()));
        Lattice::new(Hermite::from_rows(self.dimension(), rows), &self.denominator * scale)
    }

    /// The index of a `sublattice`.
    pub fn index(&self, sublattice: &Lattice) -> Int {
        let ratio =
            |i| sublattice.rows.pivot(i) * &self.denominator / (self.rows.pivot(i) * &sublattice.denominator);
        (0..self.dimension()).map(ratio).product()
    }

    /// The linear forms that give the coordinates in this basis: the columns of its inverse.
    pub fn coordinate_forms(&self) -> Vec<Element> {
        let (n, determinant) = (self.dimension(), self.rows.determinant(&Big::Z));
        let inverse_row = |i| {
            let multiple = Big::Z.scaled(&determinant, &Big::Z.unit_vector(n, i));
            self.rows.coordinates(&Big::Z, multiple).expect("the determinant kills the quotient")
        };
        let adjugate: Vec<_> = (0..n).map(inverse_row).collect();
        let column = |j: usize| adjugate.iter().map(|row| &row[j] * &self.denominator).collect();
        (0..n).map(|j| Element::new(column(j), determinant.clone())).collect()
    }

    /// The vectors whose dot product with every vector of this lattice is an integer.
    pub fn dual(&self) -> Lattice {
        Lattice::zero(self.dimension()).plus(&self.coordinate_forms())
    }
}
