//! All curves of genus 2 over F₃, by brute force and without any ideal.
//!
//! Such a curve is y² = F(x, z), for a binary sextic form without a repeated factor. An isomorphism is a substitution in GL₂(F₃) with
//! a scaling of y. The latter changes F by a square, which here is 1, and the substitution −1 with y ↦ −y moves no point. So the
//! curves are the orbits of GL₂(F₃), and the stabiliser of a form is as large as the group of automorphisms of its curve.

use std::collections::{BTreeMap, BTreeSet};

/// A number of curves or varieties for each size of the group of automorphisms.
pub type Tally = BTreeMap<u64, u64>;

/// The coefficients of a form, from that of z⁶ to that of x⁶.
type Form = Vec<i64>;

/// The pair (a, b) stands for a + b·i in F₉ = F₃(i).
type Number = (i64, i64);

fn times((a, b): Number, (c, d): Number) -> Number {
    ((a * c + 2 * b * d) % 3, (a * d + b * c) % 3)
}

fn product(f: &[i64], g: &[i64]) -> Form {
    let mut product = vec![0; f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        g.iter().enumerate().for_each(|(j, b)| product[i + j] = (product[i + j] + a * b) % 3);
    }
    product
}

/// All forms of a `degree`.
fn forms(degree: u32) -> impl Iterator<Item = Form> {
    (0..3i64.pow(degree + 1)).map(move |code| (0..=degree).map(|i| code / 3i64.pow(i) % 3).collect())
}

/// F(x, z) with two linear forms put for `x` and `z`.
fn substituted(f: &Form, x: &Form, z: &Form) -> Form {
    let term = |i: usize| (0..6).fold(vec![f[i]], |term, k| product(&term, if k < i { x } else { z }));
    (0..7).map(term).fold(vec![0; 7], |sum, term| sum.iter().zip(term).map(|(a, b)| (a + b) % 3).collect())
}

/// The number of points with coordinates in a `field`.
fn points(f: &Form, field: &[Number]) -> i64 {
    let value = |&x: &Number| {
        f.iter().rev().fold((0, 0), |sum, c| {
            let (a, b) = times(sum, x);
            ((a + c) % 3, b)
        })
    };
    let values = field.iter().map(value).chain([(f[6], 0)]);
    values.map(|square| field.iter().filter(|&&y| times(y, y) == square).count() as i64).sum()
}

/// The curves, by the (a, b) of their Weil polynomial x⁴ + a·x³ + b·x² + 3a·x + 9.
pub fn curves_over_f3() -> BTreeMap<(i64, i64), Tally> {
    let mut left = BTreeSet::from_iter(forms(6));
    for (degree, factor) in (1..=3).flat_map(|degree| forms(degree).map(move |factor| (degree, factor))) {
        forms(6 - 2 * degree).for_each(|rest| _ = left.remove(&product(&product(&factor, &factor), &rest)));
    }
    let pairs = forms(1).flat_map(|x| forms(1).map(move |z| (x.clone(), z)));
    let group = Vec::from_iter(pairs.filter(|(x, z)| (x[0] * z[1] - x[1] * z[0]) % 3 != 0));
    let f9 = Vec::from_iter((0..9).map(|code| (code % 3, code / 3)));
    let mut curves = BTreeMap::<_, Tally>::new();
    while let Some(f) = left.first().cloned() {
        let orbit = BTreeSet::from_iter(group.iter().map(|(x, z)| substituted(&f, x, z)));
        left.retain(|other| !orbit.contains(other));
        let a = points(&f, &f9[..3]) - 4;
        let b = (points(&f, &f9) - 10 + a * a) / 2;
        *curves.entry((a, b)).or_default().entry((group.len() / orbit.len()) as u64).or_default() += 1;
    }
    curves
}

/// With each curve weighted by 1/|Aut|, there are q³ of them.
#[test]
fn the_curves_have_the_known_mass() {
    let all = Vec::from_iter(curves_over_f3().into_values().flatten());
    assert_eq!(all.iter().map(|(automorphisms, curves)| 48 / automorphisms * curves).sum::<u64>(), 48 * 27);
}
