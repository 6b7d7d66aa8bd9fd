//! Unramified extensions W of the completion at p, to a fixed precision, as far as the tree needs them.
//!
//! The tree multiplies only by *digits*, the least representatives of the residue field, and by p. That is
//! quick at any precision.

mod ladder;
mod limbs;
mod small_extension;

pub use ladder::Ladder;
pub use limbs::Limbs;
pub use small_extension::SmallExtension;

use super::{FiniteRing, LocalRing, Ring};

/// An element of the residue field of `W`, which also stands for its least representative.
pub type Digit<W> = <<W as Adic>::Field as Ring>::El;

/// W modulo a power of p.
pub trait Adic: Sync {
    type El: Clone + Send + Sync;
    type Field: FiniteRing;

    fn field(&self) -> &Self::Field;
    /// The least representative of a residue.
    fn lift(&self, d: &Digit<Self>) -> Self::El;
    /// The class modulo p.
    fn digit(&self, a: &Self::El) -> Digit<Self>;
    /// `c + d·a`.
    fn add_multiple(&self, c: &Self::El, d: &Digit<Self>, a: &Self::El) -> Self::El;
    /// `c − d·a`.
    fn sub_multiple(&self, c: &Self::El, d: &Digit<Self>, a: &Self::El) -> Self::El;
    fn times_p(&self, a: &Self::El) -> Self::El;
    /// Some b with p·b = `a`, which p must divide.
    fn over_p(&self, a: &Self::El) -> Self::El;
}

/// W modulo a power of p as a `ring` of its own, with its residue `field`.
pub struct Truncated<W: LocalRing> {
    pub ring: W,
    pub field: W,
    pub p: W::El,
}

impl<W: LocalRing> Adic for Truncated<W> {
    type El = W::El;
    type Field = W;

    #[inline(always)]
    fn field(&self) -> &W {
        &self.field
    }

    fn lift(&self, d: &W::El) -> W::El {
        d.clone()
    }

    #[inline(always)]
    fn digit(&self, a: &W::El) -> W::El {
        self.field.project(a)
    }

    #[inline(always)]
    fn add_multiple(&self, c: &W::El, d: &W::El, a: &W::El) -> W::El {
        self.ring.mul_add(c, d, a)
    }

    #[inline(always)]
    fn sub_multiple(&self, c: &W::El, d: &W::El, a: &W::El) -> W::El {
        self.ring.mul_sub(c, d, a)
    }

    #[inline(always)]
    fn times_p(&self, a: &W::El) -> W::El {
        self.ring.mul(&self.p, a)
    }

    #[inline(always)]
    fn over_p(&self, a: &W::El) -> W::El {
        self.field.divide_by_modulus(a)
    }
}
