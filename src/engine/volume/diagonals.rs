//! The diagonals of the Hermite bases of a block, in lexicographic order.

use crate::arith::Int;

/// The exponents (a_0, …, a_(r−1)) of p on the diagonal, for r ≥ 1.
#[derive(Clone)]
pub struct Diagonals {
    /// The largest value of each a_i.
    bounds: Vec<usize>,
    /// If given, the sum of the a_i. It is then also each of the bounds.
    depth: Option<usize>,
    next: Option<Vec<usize>>,
}

impl Diagonals {
    pub fn new(bounds: &[usize], depth: Option<usize>) -> Diagonals {
        debug_assert!(bounds.iter().all(|&bound| depth.is_none_or(|depth| bound == depth)));
        let mut first = vec![0; bounds.len()];
        first[bounds.len() - 1] = depth.unwrap_or(0);
        Diagonals { bounds: bounds.to_vec(), depth, next: Some(first) }
    }

    /// The number of all, from the first on.
    pub fn total(&self) -> Int {
        match self.depth {
            None => self.bounds.iter().map(|&bound| Int::from(bound + 1)).product(),
            Some(e) => (1..self.bounds.len())
                .fold(Int::ONE, |binomial, k| binomial * Int::from(e + k) / Int::from(k)),
        }
    }

    /// Leaves out the next diagonal.
    fn advance(&mut self) {
        let Some(a) = &mut self.next else { return };
        let last = a.len() - 1;
        let can_grow = |&i: &usize| match self.depth {
            None => a[i] < self.bounds[i],
            Some(e) => a[..=i].iter().sum::<usize>() < e,
        };
        let Some(i) = (0..=last).rfind(can_grow) else {
            self.next = None;
            return;
        };
        a[i] += 1;
        a[i + 1..].fill(0);
        if let Some(e) = self.depth {
            a[last] = e - a[..last].iter().sum::<usize>();
        }
    }
}

impl Iterator for Diagonals {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Vec<usize>> {
        (0..skipped).for_each(|_| self.advance());
        let diagonal = self.next.clone();
        self.advance();
        diagonal
    }
}
