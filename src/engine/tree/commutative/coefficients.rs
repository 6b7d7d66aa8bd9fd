//! What all orders R = W ⊕ V of one tree share: the ring W, and the rank of V.

use crate::arith::adic::Adic;
use crate::arith::{FiniteRing, Int};

/// The rank of V over W. When it is a constant, the compiler unrolls the loops over it.
pub trait Rank: Copy + Sync {
    fn get(self) -> usize;
}

#[derive(Clone, Copy)]
pub struct Fixed<const N: usize>;
#[derive(Clone, Copy)]
pub struct Free(pub usize);

impl<const N: usize> Rank for Fixed<N> {
    #[inline(always)]
    fn get(self) -> usize {
        N
    }
}

impl Rank for Free {
    #[inline(always)]
    fn get(self) -> usize {
        self.0
    }
}

/// The ring W of the coefficients, to the precision of the tree, and the rank r of V over it.
pub struct Coefficients<W, N> {
    pub ring: W,
    /// The size of k.
    pub size: Int,
    /// The same, or `u64::MAX` if it is larger.
    pub q: u64,
    pub rank: N,
}

impl<W: Adic, N: Rank> Coefficients<W, N> {
    pub fn new(ring: W, rank: N) -> Self {
        let size = ring.field().size();
        let q = size.to_u64().unwrap_or(u64::MAX);
        Coefficients { ring, size, q, rank }
    }

    #[inline(always)]
    pub fn rank(&self) -> usize {
        self.rank.get()
    }
}
