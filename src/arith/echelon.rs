//! Gaussian elimination in one buffer, for inner loops that solve many small systems.

use super::{Ring, Vector};

/// Rows over a field, each with a leading 1 in a column of its own, its *pivot*.
#[derive(Clone)]
pub struct Echelon<F: Ring> {
    /// Row c has its pivot in column c, or is unused. Only the entries after the pivot are kept.
    rows: Vector<F>,
    has_pivot: Vec<bool>,
}

impl<F: Ring> Default for Echelon<F> {
    fn default() -> Self {
        Echelon { rows: Vec::new(), has_pivot: Vec::new() }
    }
}

impl<F: Ring> Echelon<F> {
    /// Forgets all rows, and prepares for rows of this `width`.
    #[inline(always)]
    pub fn clear(&mut self, k: &F, width: usize) {
        self.rows.resize(width * width, k.zero());
        self.has_pivot.clear();
        self.has_pivot.resize(width, false);
    }

    #[inline(always)]
    pub fn has_pivot(&self, column: usize) -> bool {
        self.has_pivot[column]
    }

    /// The columns without a pivot, in ascending order.
    pub fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.has_pivot.len()).filter(|&column| !self.has_pivot[column])
    }

    /// Adds a `row`, which is overwritten, and returns the new pivot if there is one.
    #[inline(always)]
    pub fn insert(&mut self, k: &F, row: &mut [F::El]) -> Option<usize> {
        let width = row.len();
        for c in 0..width {
            if k.is_zero(&row[c]) {
                continue;
            }
            let leading = row[c].clone();
            let pivot_row = &mut self.rows[c * width..][..width];
            if self.has_pivot[c] {
                (c + 1..width).for_each(|d| row[d] = k.mul_sub(&row[d], &leading, &pivot_row[d]));
                continue;
            }
            let inverse = k.inverse(&leading).expect("a field");
            (c + 1..width).for_each(|d| pivot_row[d] = k.mul(&inverse, &row[d]));
            self.has_pivot[c] = true;
            return Some(c);
        }
        None
    }

    /// The entries of the row of a `pivot` that come after it.
    #[inline(always)]
    pub fn tail(&self, pivot: usize) -> &[F::El] {
        let width = self.has_pivot.len();
        &self.rows[pivot * width..][pivot + 1..width]
    }

    /// The value at a `pivot` of a `solution`, given its later values. Those beyond its end are zero.
    #[inline(always)]
    pub fn solve_for(&self, k: &F, pivot: usize, solution: &[F::El]) -> F::El {
        let terms = solution[pivot + 1..].iter().zip(self.tail(pivot));
        terms.fold(k.zero(), |value, (x, a)| k.mul_sub(&value, x, a))
    }
}
