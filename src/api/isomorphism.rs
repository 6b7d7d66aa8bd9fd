//! Whether two fractional ideals are isomorphic.

use super::{Assumption, Element, Query, Remark, grounds};
use crate::classes::{self, Relation};
use crate::error::Result;
use std::fmt;

/// How two fractional ideals I and J are related. It displays as a few sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Isomorphism {
    /// Whether they are weakly equivalent, that is, isomorphic at every prime.
    pub weak: bool,
    /// Whether αI = J for some element α.
    pub isomorphic: bool,
    /// Such an α, which has been checked. It is absent too if it would have more than about 400,000 digits in all.
    pub witness: Option<Element>,
    /// What the answer depends on. Only a "no" for weakly equivalent ideals can rest on GRH.
    pub assumptions: Vec<Assumption>,
}

impl Query {
    /// Compares the ideals that two lists of elements generate over this commutative order over Z. An ideal is principal if
    /// it is isomorphic to that of `"1"`.
    ///
    /// It needs PARI/GP, unless the ideals differ at some prime, or one is plainly a multiple of the other.
    ///
    /// ```
    /// let answer = overorders::Query::new("x^2 + 3").isomorphic("2, 1 + x", "1")?;
    /// assert!(!answer.weak && !answer.isomorphic);
    /// # Ok::<(), overorders::Error>(())
    /// ```
    pub fn isomorphic(&self, first: &str, second: &str) -> Result<Isomorphism> {
        let control = self.control();
        let (mut given, _) = self.plain_question("a test for isomorphism", &control)?;
        classes::require_integers(&given.order.lattice)?;
        let from = self.generators(&mut given, first, &control)?;
        let to = self.generators(&mut given, second, &control)?;
        let mut answer = Isomorphism {
            weak: true,
            isomorphic: false,
            witness: None,
            assumptions: given.assumptions.clone(),
        };
        match classes::relation(&given.order, [&from, &to], &given.hints, &control)? {
            Relation::Inequivalent => answer.weak = false,
            Relation::Weak(more) => {
                answer.assumptions.extend(more.into_iter().filter(|new| !given.assumptions.contains(new)))
            }
            Relation::Isomorphic(alpha) => {
                answer.isomorphic = true;
                answer.witness = alpha.map(|alpha| Element::new(&alpha, &given.printer()));
            }
        }
        answer.assumptions.iter().for_each(|assumption| self.tell(Remark::Assumption(assumption.clone())));
        Ok(answer)
    }
}

impl fmt::Display for Isomorphism {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.witness {
            Some(alpha) => write!(
                f,
                "The ideals are isomorphic: the first times {alpha} is the second.\nThis has been checked, and rests on no class group."
            ),
            None if self.isomorphic => write!(f, "The ideals are isomorphic.\n{}", grounds::no_witness()),
            None if self.weak => write!(
                f,
                "The ideals are not isomorphic, although they are so at every prime.\nThis rests on {}.",
                grounds::from_pari(&self.assumptions)
            ),
            None => f.write_str(
                "The ideals are not isomorphic, not even at every prime.\nThis rests on no class group.",
            ),
        }
    }
}
