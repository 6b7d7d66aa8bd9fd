//! Lenstra's elliptic curve method, which finds a factor in a time that depends on the size of that factor.
//!
//! The factoring crate has curves too, but it gives a whole factorisation or nothing. We need the square of a prime
//! even where its cofactor stays unsplit.

use super::Int;
use super::word_primes::primes_below;
use crate::control::Deadline;

/// Bounds B₁, each with the number of curves that usually finds a factor of 15, 20, 25 and 30 digits.
const LEVELS: [(u64, u64); 4] = [(2_000, 30), (11_000, 100), (50_000, 300), (250_000, 1 << 20)];
/// The order of the point may have one prime factor up to so many times B₁.
const REACH: u64 = 50;
/// That prime is written as i·`STRIDE` ± j.
const STRIDE: u64 = 630;

/// The x-coordinate of a point, as a fraction.
#[derive(Clone)]
struct Point {
    x: Int,
    z: Int,
}

/// The Montgomery curve By² = x³ + Ax² + x modulo n.
struct Curve<'a> {
    n: &'a Int,
    /// (A + 2)/4.
    coefficient: Int,
}

/// A proper divisor of the composite `n`, if one is found by the `deadline`.
pub fn divisor(n: &Int, deadline: &Deadline) -> Option<Int> {
    let mut sigma = 5u64;
    for (bound, curves) in LEVELS {
        let primes = primes_below(bound * REACH);
        for _ in 0..curves {
            sigma += 1;
            let common = try_curve(n, &sigma.into(), bound, &primes, deadline)?;
            if !common.is_one() && common != *n {
                return Some(common);
            }
        }
    }
    None
}

/// The divisor of `n` that one curve shows, unless the `deadline` passes. Suyama's curve of the parameter `sigma` has
/// an order that 12 divides.
fn try_curve(n: &Int, sigma: &Int, bound: u64, primes: &[u64], deadline: &Deadline) -> Option<Int> {
    let u = sigma * sigma - Int::from(5);
    let v = sigma * Int::from(4);
    let (common, inverse, _) = (u.pow(3) * &v * Int::from(16)).bezout(n);
    if !common.is_one() {
        return Some(common);
    }
    let coefficient = (&v - &u).pow(3) * (&u * Int::from(3) + &v) * inverse % n;
    let curve = Curve { n, coefficient };
    let mut point = Point { x: u.pow(3), z: v.pow(3) };
    let (small, large) = primes.split_at(primes.partition_point(|&p| p <= bound));
    for &p in small {
        (!deadline.is_past()).then_some(())?;
        point = curve.multiple(&point, p.pow(bound.ilog(p)));
    }
    match point.z.gcd(n) {
        common if common.is_one() => Some(curve.second_stage(&point, large, deadline)?.gcd(n)),
        common => Some(common),
    }
}

impl Curve<'_> {
    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b % self.n
    }

    fn square(&self, a: Int) -> Int {
        self.mul(&a, &a)
    }

    fn double(&self, point: &Point) -> Point {
        let sum = self.square(&point.x + &point.z);
        let difference = self.square(&point.x - &point.z);
        let gap = &sum - &difference;
        let x = self.mul(&sum, &difference);
        Point { x, z: self.mul(&gap, &(difference + self.mul(&self.coefficient, &gap))) }
    }

    /// P + Q, from their `difference`.
    fn add(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let first = self.mul(&(&p.x - &p.z), &(&q.x + &q.z));
        let second = self.mul(&(&p.x + &p.z), &(&q.x - &q.z));
        let x = self.mul(&difference.z, &self.square(&first + &second));
        Point { x, z: self.mul(&difference.x, &self.square(first - second)) }
    }

    /// The `k`-th multiple, for k ≥ 1, by Montgomery's ladder.
    fn multiple(&self, point: &Point, k: u64) -> Point {
        let mut low = point.clone();
        let mut high = self.double(point);
        for bit in (0..k.ilog2()).rev() {
            let sum = self.add(&low, &high, point);
            if k >> bit & 1 == 1 {
                low = sum;
                high = self.double(&high);
            } else {
                high = sum;
                low = self.double(&low);
            }
        }
        low
    }

    /// A number that vanishes modulo each factor of n at which the order of a `point` is among these `primes`.
    ///
    /// The order divides i·`STRIDE` ± j exactly if these two multiples have the same x-coordinate.
    fn second_stage(&self, point: &Point, primes: &[u64], deadline: &Deadline) -> Option<Int> {
        let twice = self.double(point);
        let mut odd_multiples = vec![point.clone(), self.add(&twice, point, point)];
        for j in 2..=STRIDE as usize / 4 {
            odd_multiples.push(self.add(&odd_multiples[j - 1], &twice, &odd_multiples[j - 2]));
        }
        let stride = self.multiple(point, STRIDE);
        let mut centre = STRIDE;
        let mut current = stride.clone();
        let mut next = self.double(&stride);
        let mut product = Int::ONE;
        for &p in primes {
            while p > centre + STRIDE / 2 {
                (!deadline.is_past()).then_some(())?;
                let after = self.add(&next, &stride, &current);
                current = std::mem::replace(&mut next, after);
                centre += STRIDE;
            }
            let near = &odd_multiples[p.abs_diff(centre) as usize / 2];
            product = self.mul(&product, &((&current.x * &near.z - &near.x * &current.z) % self.n));
        }
        Some(product)
    }
}
