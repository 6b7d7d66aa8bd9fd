//! Determinants and linear systems over Z, by fraction-free elimination (Bareiss).

use super::Int;
use crate::control::Control;
use crate::error::Result;

/// Clears column `k` below row `k`, where `previous` is the last pivot. Every new entry is a minor.
fn eliminate(rows: &mut [Vec<Int>], k: usize, previous: &Int, control: &Control) -> Result<()> {
    let (above, below) = rows.split_at_mut(k + 1);
    let pivot_row = &above[k];
    for row in below {
        control.check()?;
        let multiplier = -&std::mem::replace(&mut row[k], Int::ZERO);
        for (x, y) in row.iter_mut().zip(pivot_row).skip(k + 1) {
            *x = (&*x * &pivot_row[k]).plus_product(&multiplier, y) / previous;
        }
    }
    Ok(())
}

/// Makes the first `n` columns upper triangular. Returns the last pivot, signed by the row exchanges;
/// it is 0 if these columns are dependent.
fn triangulate(rows: &mut [Vec<Int>], n: usize, control: &Control) -> Result<Int> {
    let (mut previous, mut odd) = (Int::ONE, false);
    for k in 0..n {
        let Some(i) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else { return Ok(Int::ZERO) };
        rows.swap(k, i);
        odd ^= i != k;
        eliminate(rows, k, &previous, control)?;
        previous = rows[k][k].clone();
    }
    Ok(if odd { -&previous } else { previous })
}

pub fn determinant(mut rows: Vec<Vec<Int>>, control: &Control) -> Result<Int> {
    let n = rows.len();
    triangulate(&mut rows, n, control)
}

/// Sylvester's criterion for a symmetric matrix: all leading minors are positive.
pub fn is_positive_definite(mut rows: Vec<Vec<Int>>, control: &Control) -> Result<bool> {
    let mut previous = Int::ONE;
    for k in 0..rows.len() {
        if rows[k][k] <= Int::ZERO {
            return Ok(false);
        }
        eliminate(&mut rows, k, &previous, control)?;
        previous = rows[k][k].clone();
    }
    Ok(true)
}

/// The only solution of `equations` in `n` unknowns, as numerators and a denominator.
///
/// An equation lists its `n` coefficients, then its right-hand side.
pub fn solve(mut equations: Vec<Vec<Int>>, n: usize, control: &Control) -> Result<Option<(Vec<Int>, Int)>> {
    let denominator = triangulate(&mut equations, n, control)?;
    if denominator.is_zero() || equations[n..].iter().any(|equation| !equation[n].is_zero()) {
        return Ok(None);
    }
    let mut x = vec![Int::ZERO; n];
    for (i, equation) in equations[..n].iter().enumerate().rev() {
        let known: Int = (i + 1..n).map(|j| &equation[j] * &x[j]).sum();
        x[i] = (&equation[n] * &denominator - known) / &equation[i];
    }
    Ok(Some((x, denominator)))
}
