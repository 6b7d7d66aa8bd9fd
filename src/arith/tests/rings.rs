//! The axioms of a commutative ring, on every type of ring.

use super::{field, polynomials};
use crate::arith::adic::SmallExtension;
use crate::arith::extension::Extension;
use crate::arith::galois::GaloisField;
use crate::arith::residues::{Big, Packed, Word};
use crate::arith::tower::Tower;
use crate::arith::{BaseRing, Euclidean, FiniteRing, Int, Random, Residues, Ring, Scalar};

/// Checks the axioms, and the operations that a ring may do in its own way, on elements from `draw`.
fn check_axioms<R: Ring>(ring: &R, mut draw: impl FnMut() -> R::El) {
    assert!(ring.is_zero(&ring.zero()) && !ring.is_zero(&ring.one()));
    for round in 0..40 {
        // −1 has the largest representative.
        let mut element =
            |bit: u32| if round >> bit & 1 == 1 && round < 8 { ring.neg(&ring.one()) } else { draw() };
        let [a, b, c] = &[0, 1, 2].map(&mut element);
        assert_eq!(ring.add(a, b), ring.add(b, a));
        assert_eq!(ring.add(&ring.add(a, b), c), ring.add(a, &ring.add(b, c)));
        assert_eq!(&ring.add(a, &ring.zero()), a);
        assert_eq!(ring.add(a, &ring.neg(a)), ring.zero());
        assert_eq!(ring.mul(a, b), ring.mul(b, a));
        assert_eq!(ring.mul(&ring.mul(a, b), c), ring.mul(a, &ring.mul(b, c)));
        assert_eq!(&ring.mul(a, &ring.one()), a);
        assert_eq!(ring.mul(a, &ring.add(b, c)), ring.add(&ring.mul(a, b), &ring.mul(a, c)));

        assert_eq!(ring.sub(a, b), ring.add(a, &ring.neg(b)));
        assert_eq!(ring.mul_add(c, a, b), ring.add(c, &ring.mul(a, b)));
        assert_eq!(ring.mul_sub(c, a, b), ring.sub(c, &ring.mul(a, b)));
        assert_eq!(ring.pow(a, &5.into()), ring.product_of(vec![a.clone(); 5]));
        let u = [a.clone(), b.clone(), c.clone()];
        let v = [c.clone(), a.clone(), b.clone()];
        let dot = ring.total(u.iter().zip(&v).map(|(x, y)| ring.mul(x, y)));
        assert_eq!(ring.dot(&u, &v), dot);
        assert_eq!(ring.apply(&u, &v), [dot]);
        let mut sum = u.clone();
        ring.add_multiple(&mut sum, a, &v);
        assert_eq!(sum[..], ring.sum(&u, &ring.scaled(a, &v)));
    }
}

fn check_finite<R: FiniteRing>(ring: &R) {
    let mut random = Random::new(1);
    check_axioms(ring, || ring.random(&mut random));
}

/// In a field of q elements, a^q = a, and all elements but zero have an inverse.
fn check_field<R: FiniteRing>(k: &R) {
    check_finite(k);
    let mut random = Random::new(2);
    assert_eq!(k.inverse(&k.zero()), None);
    for a in (0..10).map(|_| k.random(&mut random)).filter(|a| !k.is_zero(a)) {
        assert_eq!(k.mul(&a, &k.inverse(&a).unwrap()), k.one());
        assert_eq!(k.pow(&a, &k.size()), a);
    }
}

/// Division with remainder, and Bézout's identity for a common divisor.
fn check_euclidean<R: Euclidean>(ring: &R, mut draw: impl FnMut() -> R::El) {
    for _ in 0..40 {
        let a = draw();
        let b = draw();
        if !ring.is_zero(&b) {
            let (quotient, remainder) = ring.div_rem(&a, &b);
            assert_eq!(ring.mul_add(&remainder, &quotient, &b), a);
            assert!(ring.is_zero(&ring.div_rem(&remainder, &b).0));
            let (gcd, s, t) = ring.bezout(&a, &b);
            assert_eq!(ring.mul_add(&ring.mul(&s, &a), &t, &b), gcd);
            assert!([a, b].iter().all(|multiple| ring.is_zero(&ring.div_rem(multiple, &gcd).1)));
        }
    }
}

/// The residues modulo a prime `p` and modulo its power with this `exponent`.
fn check_residues<R: Residues>(p: &Scalar, exponent: usize) {
    check_field(&R::new(p));
    let ring = R::new(&p.pow(exponent));
    let mut random = Random::new(3);
    check_finite(&ring);
    check_euclidean(&ring, || ring.random(&mut random));
}

fn integer(a: u64) -> Scalar {
    Int::from(a).into()
}

#[test]
fn the_base_rings_obey_the_axioms() {
    let mut random = Random::new(4);
    for ring in [BaseRing::Integers, polynomials(2, 1), polynomials(3, 2), polynomials(257, 1)] {
        // Lengths on both sides of a word, and both signs.
        let mut draw = || {
            let bound = Int::from(2).pow([1, 31, 63, 64, 130][random.word() as usize % 5]);
            ring.decode(&random.below(&bound)) - ring.decode(&random.below(&bound))
        };
        check_axioms(&ring, &mut draw);
        check_euclidean(&ring, draw);
    }
}

#[test]
fn the_residues_obey_the_axioms() {
    let mersenne = integer((1 << 61) - 1);
    for (p, exponent) in [(2, 27), (2, 62), (3, 39), (65537, 2), ((1 << 31) - 1, 2)] {
        check_residues::<Word>(&integer(p), exponent);
    }
    check_residues::<Word>(&mersenne, 1);
    check_residues::<Big>(&integer(2), 63);
    check_residues::<Big>(&mersenne, 3);
    // The codes of t, t² + t + 1, t + 1 and t + a.
    for (ring, code, exponent) in [
        (polynomials(2, 1), 2, 31),
        (polynomials(2, 1), 7, 9),
        (polynomials(251, 1), 252, 17),
        (polynomials(2, 2), 6, 5),
    ] {
        check_residues::<Packed>(&ring.decode(&code.into()), exponent);
        check_residues::<Big>(&ring.decode(&code.into()), exponent + 1);
    }
}

#[test]
fn the_fields_of_constants_obey_the_axioms() {
    let large = (1 << 61) - 1;
    for (p, degree) in [(2, 1), (257, 1), (2, 8), (3, 5), (2, 70), (17, 3), (large, 2)] {
        check_field(field(p, degree));
    }
    check_field(GaloisField::prime(&(Int::from(2).pow(89) - Int::ONE)));
}

#[test]
fn the_extensions_obey_the_axioms() {
    let k = Word::new(&integer(3));
    let ring = Word::new(&integer(3).pow(30));
    // z² + 1, z³ + 2z + 1 and z⁴ + z + 2 are irreducible modulo 3.
    let quadratic = [1, 0, 1];
    let cubic = [1, 2, 0, 1];
    let quartic = [2, 1, 0, 0, 1];
    for modulus in [&quadratic[..], &cubic, &quartic] {
        check_field(&Extension::new(&k, modulus));
        check_finite(&Extension::new(&ring, modulus));
    }
    check_field(&SmallExtension::<_, 2>::new(&k, &quadratic));
    check_field(&SmallExtension::<_, 4>::new(&k, &quartic));
    check_finite(&SmallExtension::<_, 3>::new(&ring, &cubic));

    // The cubic stays irreducible over the field of nine elements.
    let constants =
        |tower: &Tower<Word>, f: &[u64]| Vec::from_iter(f.iter().map(|c| k.scaled(c, &tower.one())));
    let ground = Tower::new(k);
    let (nine, _) = ground.extend(&constants(&ground, &quadratic));
    let (top, _) = nine.extend(&constants(&nine, &cubic));
    for tower in [ground, nine, top] {
        check_field(&tower);
    }
}
