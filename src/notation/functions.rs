//! The functions that may stand in a polynomial, and advice on those that may not.

use crate::arith::Int;
use crate::arith::word_primes::prime_factors;
use crate::error::{Limit, MAX_DIMENSION, Result};

/// The coefficients of the `n`-th cyclotomic polynomial, the product of the (x^d − 1)^μ(n/d).
pub fn cyclotomic(n: &Int) -> Result<Vec<Int>> {
    // Beyond this n the degree φ(n) ≥ √(n/2) exceeds the limit.
    let n = n.at_most(2 * (2 * MAX_DIMENSION as u64).pow(2)).ok_or(Limit::Dimension)? as usize;
    let degree = (1..=n).filter(|k| num_integer::gcd(*k, n) == 1).count();
    if degree > 2 * MAX_DIMENSION {
        return Err(Limit::Dimension.into());
    }
    // As a power series, with 1 − x^d for x^d − 1; that changes the sign for n = 1 only.
    let mut series = vec![Int::ZERO; degree + 1];
    series[0] = Int::from(if n == 1 { -1 } else { 1 });
    for d in (1..=degree).filter(|&d| n.is_multiple_of(d)) {
        let primes = prime_factors((n / d) as u64);
        let is_squarefree = primes.iter().product::<u64>() == (n / d) as u64;
        match primes.len() % 2 {
            _ if !is_squarefree => {}
            0 => (d..=degree).rev().for_each(|i| series[i] = &series[i] - &series[i - d]),
            _ => (d..=degree).for_each(|i| series[i] = &series[i] + &series[i - d]),
        }
    }
    Ok(series)
}

/// The coefficients of GP's `quadpoly`, x² − D/4 or x² − x + (1 − D)/4, if `d` is 0 or 1 modulo 4.
pub fn quadratic(d: &Int) -> Option<Vec<Int>> {
    let (quarter, parity) = d.div_rem(&4.into());
    (parity <= Int::ONE).then(|| vec![-&quarter, -&parity, Int::ONE])
}

/// Why the function `name` is refused, and what to write instead. `argument` is its first, if a number.
pub fn unknown(name: &str, argument: Option<&Int>) -> String {
    let n = argument.map_or("n".into(), Int::to_string);
    let plain = name.replace('_', "").to_lowercase();
    let advice = match plain.trim_end_matches("group") {
        "symmetric" | "sym" | "s" => format!("write group(S{n})"),
        "alternating" | "alt" | "a" => format!("write group(A{n})"),
        "cyclic" | "cyclicpermutation" | "c" => format!("write group(C{n})"),
        "dihedral" | "d" => "write group(Dn) for the dihedral group of order 2n".into(),
        "quaternion" | "dicyclic" => "write quaternion(a, b), or group(Qn) for the group of order n".into(),
        "small" | "transitive" | "abelian" | "permutation" | "groupalgebra" | "groupring" | "" => {
            "there is no library of groups; give a name as in group(C2xS3), or permutations as in \
             group((1,2,3), (1,2))"
                .into()
        }
        "sqrt" | "z" | "zz" | "q" | "qq" => "give the polynomial of the generator, such as x^2 + 12".into(),
        "m" | "mat" => "write matrices(n), or ring(...) for the ring that some matrices generate".into(),
        _ => format!("give a polynomial, or write {name}*(...) if {name} is its variable"),
    };
    format!("unknown function {name}; {advice}")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Integers, Scalar, polynomial};

    #[test]
    fn the_cyclotomic_polynomials_of_the_divisors_multiply_to_x_to_the_n_minus_1() {
        for n in 1..=210usize {
            let factors = (1..=n).filter(|d| n % d == 0).map(|d| cyclotomic(&d.into()).unwrap());
            let factors = factors.map(|f| Vec::from_iter(f.into_iter().map(Scalar::from)));
            let product = factors.reduce(|f, g| polynomial::product(&Integers, &f, &g)).unwrap();
            assert_eq!(
                Vec::from_iter(product.iter().map(Scalar::code)),
                [vec![Int::from(-1)], vec![Int::ZERO; n - 1], vec![Int::ONE]].concat()
            );
        }
    }
}
