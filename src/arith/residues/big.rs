//! Residues of any size.

use crate::arith::{Int, Random, Residues, Ring};

/// Z/mZ for any m ≥ 0.
#[derive(Clone, Debug)]
pub struct Big(Int);

impl Big {
    /// The integers themselves.
    pub const Z: Big = Big(Int::ZERO);

    #[inline]
    fn settle(&self, a: Int) -> Int {
        match (&a, &self.0) {
            (_, Int::Small(0)) => a,
            (Int::Small(x), Int::Small(m)) => Int::Small(x.rem_euclid(*m)),
            (Int::Small(0..), Int::Large(_)) => a,
            _ if !a.is_negative() && a < self.0 => a,
            _ => a % &self.0,
        }
    }
}

impl Ring for Big {
    type El = Int;

    #[inline]
    fn zero(&self) -> Int {
        Int::ZERO
    }

    fn one(&self) -> Int {
        Int::ONE
    }

    #[inline]
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Int, b: &Int) -> Int {
        self.settle(a + b)
    }

    #[inline]
    fn sub(&self, a: &Int, b: &Int) -> Int {
        self.settle(a - b)
    }

    #[inline]
    fn mul_add(&self, c: &Int, a: &Int, b: &Int) -> Int {
        if let (Int::Small(m @ 1..), Int::Small(c), Int::Small(a), Int::Small(b)) = (&self.0, c, a, b) {
            let wide = i128::from(*a) * i128::from(*b) + i128::from(*c);
            let narrow = i64::try_from(wide).map(|narrow| narrow.rem_euclid(*m));
            return Int::Small(narrow.unwrap_or_else(|_| wide.rem_euclid(i128::from(*m)) as i64));
        }
        self.settle(c.plus_product(a, b))
    }

    #[inline]
    fn mul_sub(&self, c: &Int, a: &Int, b: &Int) -> Int {
        self.mul_add(c, &-a, b)
    }

    fn inverse(&self, a: &Int) -> Option<Int> {
        let (g, s, _) = a.bezout(&self.0);
        g.is_one().then(|| self.settle(s))
    }

    fn project(&self, a: &Int) -> Int {
        self.settle(a.clone())
    }

    fn divide_by_modulus(&self, a: &Int) -> Int {
        a / &self.0
    }

    fn element(&self, number: u64) -> Int {
        number.into()
    }

    fn random(&self, random: &mut Random) -> Int {
        random.below(&self.0)
    }

    fn size(&self) -> Int {
        self.0.clone()
    }
}

impl Residues for Big {
    const IS_WORD: bool = false;

    fn new(modulus: &Int) -> Big {
        Big(modulus.clone())
    }

    fn reduce(&self, a: &Int) -> Int {
        self.project(a)
    }

    fn lift(&self, a: &Int) -> Int {
        a.clone()
    }

    #[inline]
    fn div_rem(&self, a: &Int, b: &Int) -> (Int, Int) {
        a.div_rem(b)
    }

    fn bezout(&self, a: &Int, b: &Int) -> (Int, Int, Int) {
        let (g, s, t) = a.bezout(b);
        (g, self.settle(s), self.settle(t))
    }
}
