//! Ways to split one composite number.

use super::{Big, Int, Residues, Ring};
use num_bigint::{BigInt, Sign};
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction};
use std::sync::{LazyLock, mpsc};
use std::time::Instant;

/// Trial division stops here.
pub const TRIAL_BOUND: u64 = 1 << 12;
/// The sieve takes milliseconds up to this size, so it runs whatever the deadline.
const EASY_BITS: u64 = 140;
/// The sieve takes about a second at this size. Beyond it, look for small factors first.
const SIEVE_BITS: u64 = 190;
/// The largest number that `rusqsieve` holds.
const CAPACITY_BITS: u64 = 1024;

pub static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| num_prime::nt_funcs::primes(TRIAL_BOUND));

/// `(r, k)` with `n = r^k` and k prime, for an `n` without prime factors below the trial bound.
pub fn perfect_power(n: &Int) -> Option<(Int, usize)> {
    let exponents =
        (2..=n.bits() / u64::from(TRIAL_BOUND.ilog2())).filter(|&k| num_prime::nt_funcs::is_prime64(k));
    exponents.filter(|&k| may_be_power(n, k)).find_map(|k| {
        let root = n.root(k as u32);
        (root.pow(k as usize) == *n).then_some((root, k as usize))
    })
}

/// Whether `n` is a k-th power modulo a few primes ℓ ≡ 1 (mod k); far cheaper than a root.
fn may_be_power(n: &Int, k: u64) -> bool {
    let primes = (1..).map(|i| i * k + 1).filter(|&l| num_prime::nt_funcs::is_prime64(l));
    primes.take(3).all(|l| {
        let field = Big::new(&l.into());
        field.pow(&field.reduce(n), &((l - 1) / k).into()) <= Int::ONE
    })
}

/// Two or more numbers above 1 whose product is the composite `n`, if they are found in time.
pub fn split(n: &Int, deadline: Instant) -> Option<Vec<Int>> {
    if n.bits() <= EASY_BITS {
        return sieve(n, 1, None);
    }
    let small_factor = (n.bits() > SIEVE_BITS).then(|| rho(n, deadline)).flatten();
    if let Some(factor) = small_factor {
        return Some(vec![n / &factor, factor]);
    }
    let wait = deadline.checked_duration_since(Instant::now()).filter(|_| n.bits() <= CAPACITY_BITS)?;
    // Some stages of the sieve are slow to notice a cancellation, so nobody waits for them.
    let ((sender, receiver), n, threads) = (mpsc::channel(), n.clone(), rayon::current_num_threads());
    std::thread::Builder::new().spawn(move || sender.send(sieve(&n, threads, Some(deadline)))).ok()?;
    receiver.recv_timeout(wait).ok()?
}

fn sieve(n: &Int, threads: usize, deadline: Option<Instant>) -> Option<Vec<Int>> {
    let natural = Natural::<16>::from_le_bytes(&n.big().to_bytes_le().1).ok()?;
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(threads)?);
    let factors = rusqsieve::factor_with_progress(natural, config, |_| match deadline {
        Some(deadline) if Instant::now() >= deadline => ProgressAction::Cancel,
        _ => ProgressAction::Continue,
    });
    let convert = |factor: &Natural<16>| {
        let mut bytes = [0; CAPACITY_BITS as usize / 8];
        factor.write_le_bytes(&mut bytes).ok()?;
        Some(Int::from(BigInt::from_bytes_le(Sign::Plus, &bytes)))
    };
    let factors = factors.ok()?.expanded().map(convert).collect::<Option<Vec<Int>>>()?;
    (factors.len() > 1 && factors.iter().product::<Int>() == *n).then_some(factors)
}

/// Pollard's rho method with Brent's cycle search, for factors of up to about 11 digits.
fn rho(n: &Int, deadline: Instant) -> Option<Int> {
    const BATCH: u32 = 64;
    let ring = Big::new(n);
    let step = |x: &Int| ring.mul_add(&Int::ONE, x, x);
    let (mut tortoise, mut hare) = (Int::from(2), Int::from(2));
    for round in 1..1u32 << 13 {
        if Instant::now() >= deadline {
            break;
        }
        let gap = |_| {
            hare = step(&hare);
            ring.sub(&hare, &tortoise)
        };
        let gaps: Vec<Int> = (0..BATCH).map(gap).collect();
        if !gaps.iter().fold(Int::ONE, |product, gap| ring.mul(&product, gap)).gcd(n).is_one() {
            return gaps.iter().map(|gap| gap.gcd(n)).find(|factor| !factor.is_one() && factor != n);
        }
        if round.is_power_of_two() {
            tortoise = hare.clone();
        }
    }
    None
}
