//! Which engine runs if none is asked for.

use super::{Plan, Range};
use crate::control::Control;
use crate::engine::Engine;
use crate::error::{Error, Limit, Result};

impl Plan {
    /// The engine that is expected to be the fastest.
    ///
    /// The tree pays for each subalgebra of each maximal order modulo its radical, and then little for an order. In a central
    /// simple algebra of dimension n, an order whose local indices in a maximal one are below pⁿ has few other overorders than those.
    fn fastest_engine(&self, control: &Control) -> Result<Engine> {
        let algebra = &self.bottom.algebra;
        let is_upward = matches!(self.question.range, Range::Overorders);
        if algebra.commutative || !algebra.is_given_as_central_simple() || !is_upward {
            return Ok(Engine::Tree);
        }
        for interval in &self.intervals {
            if interval.level(&interval.coordinates(interval.largest_order(control)?)) >= algebra.dimension {
                return Ok(Engine::Tree);
            }
        }
        Ok(Engine::Minimal)
    }

    /// Does the `work` with the fastest engine. In a non-commutative algebra `tree` and `minimal` have unrelated limits, so each
    /// stands in where the other refuses. If both do, the refusal is that of the tree.
    pub fn by_default_engine<T>(&self, control: &Control, work: impl Fn(Engine) -> Result<T>) -> Result<T> {
        let is_refusal = |outcome: &Result<T>| matches!(outcome, Err(Error::Limit(Limit::Search(_))));
        let fastest = self.fastest_engine(control)?;
        let first = work(fastest);
        if self.is_commutative() || !is_refusal(&first) {
            return first;
        }
        if fastest == Engine::Minimal {
            return work(Engine::Tree);
        }
        let second = work(Engine::Minimal);
        if is_refusal(&second) { first } else { second }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    use crate::poset::Need;
    use std::cell::RefCell;

    /// The engines that are tried if those in `refusing` refuse, and the one that has the last word.
    fn attempts(order: &str, refusing: &[Engine]) -> (Vec<Engine>, String) {
        let query = crate::Query::new(order);
        let plan = query.prepare(Need::Orders, &query.control()).unwrap().plan;
        let tried = RefCell::new(Vec::new());
        let outcome = plan.by_default_engine(&query.control(), |engine| {
            tried.borrow_mut().push(engine);
            if refusing.contains(&engine) {
                Err(Limit::Search(engine.to_string()).into())
            } else {
                Ok(engine.to_string())
            }
        });
        (tried.into_inner(), outcome.unwrap_or_else(|refusal| refusal.to_string()))
    }

    #[test]
    fn each_engine_stands_in_for_the_other() {
        use Engine::{Minimal, Tree};
        for (order, refusing, tried, last) in [
            ("Z + 3*matrices(2)", &[][..], &[Minimal][..], "minimal"),
            ("Z + 3*matrices(2)", &[Minimal], &[Minimal, Tree], "tree"),
            ("Z + 9*matrices(2)", &[], &[Tree], "tree"),
            ("group(S3)", &[Tree], &[Tree, Minimal], "minimal"),
            ("group(S3)", &[Tree, Minimal], &[Tree, Minimal], "tree"),
            ("x^2 + 12", &[Tree], &[Tree], "tree"),
        ] {
            assert_eq!(attempts(order, refusing), (tried.to_vec(), last.into()), "{order}");
        }
    }
}
