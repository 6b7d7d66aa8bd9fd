//! The primes or the index of a query, before its base ring is known.

use crate::arith::{BaseRing, Int, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::notation::{parse_integer, parse_integers, parse_scalars};
use crate::sort;
use num_bigint::BigInt;
use std::fmt;

#[derive(Clone, Debug)]
pub enum Values {
    /// Ascending and distinct.
    Integers(Vec<Int>),
    /// Polynomials, or a text that cannot be read.
    Text(String),
}

impl Values {
    pub fn integers(integers: impl IntoIterator<Item = Int>) -> Values {
        Values::Integers(sort::distinct(integers))
    }

    pub fn text(text: String) -> Values {
        parse_integers(&text).ok().flatten().map_or(Values::Text(text), Values::integers)
    }

    /// A text that is to be one value. A list is kept as it is, to be refused.
    pub fn single(text: String) -> Values {
        let integers = parse_integers(&text).ok().flatten().filter(|integers| integers.len() == 1);
        integers.map_or(Values::Text(text), Values::Integers)
    }

    /// Refuses a text that has no meaning in any base ring.
    pub fn check(&self) -> Result<()> {
        if let Values::Text(text) = self { parse_integers(text).map(drop) } else { Ok(()) }
    }

    /// Their values in a `ring`. An integer is never reduced modulo a characteristic.
    pub fn in_ring(&self, ring: BaseRing, control: &Control) -> Result<Vec<Scalar>> {
        match (self, ring.spelling()) {
            (Values::Integers(integers), Some(spelling)) if integers.iter().any(|a| !a.is_one()) => {
                Err(Error::Usage(format!(
                    "over {}, a prime or an index is a monic polynomial in {}, and {self} is none",
                    spelling.name(),
                    spelling.variable
                )))
            }
            (Values::Integers(integers), _) => Ok(integers.iter().map(|a| ring.integer(a)).collect()),
            (Values::Text(text), _) => parse_scalars(ring, text, control),
        }
    }
}

/// As the command line takes them.
impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Values::Integers(integers) => {
                f.write_str(&Vec::from_iter(integers.iter().map(Int::to_string)).join(","))
            }
            Values::Text(text) => write!(f, "'{text}'"),
        }
    }
}

/// The integer that a text stands for, which may be an expression.
pub fn read_integer(text: &str) -> Result<BigInt> {
    Ok(parse_integer(text)?.to_big())
}

/// The same for a list, unless it has other things.
pub fn read_integers(text: &str) -> Result<Option<Vec<BigInt>>> {
    Ok(parse_integers(text)?.map(|integers| integers.iter().map(Int::to_big).collect()))
}
