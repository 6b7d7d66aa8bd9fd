//! Properties of single orders that involve all primes: maximality, conductor, type, the Bass property.

use super::{Plan, Question, Range};
use crate::arith::{BaseRing, Scalar};
use crate::control::Control;
use crate::error::{Error, Limit, Result};
use crate::order::local::classify::{Singularity, singularity};
use crate::order::local::with_frame;
use crate::order::primes::Assumption;
use crate::order::{Lattice, Order};
use std::sync::Arc;

/// What is needed to describe any overorder of one order.
pub struct Surroundings<B: BaseRing> {
    /// The plan for all its overorders.
    plan: Arc<Plan<B>>,
    maximal: Order<B>,
    /// The index of the order in any maximal order.
    index: Scalar<B>,
}

impl<B: BaseRing> Surroundings<B> {
    /// The surroundings of the bottom of a `plan`. They assume no more than the plan does.
    pub fn new(plan: &Arc<Plan<B>>, control: &Control) -> Result<Surroundings<B>> {
        let (question, assumptions) = (&plan.question, plan.assumptions());
        let plan = if question.is_unrestricted() {
            plan.clone()
        } else {
            let hints = question.hints.iter().cloned().chain(plan.factorisation.hints()).collect();
            let (order, range) = (plan.bottom.clone(), Range::Overorders);
            Arc::new(Plan::new(
                Question { order, range, primes: None, filter: None, hints, assumptions: Vec::new() },
                control,
            )?)
        };
        if let Some(Assumption::Squarefree(n) | Assumption::Prime(n)) =
            plan.assumptions().into_iter().find(|a| !assumptions.contains(a))
        {
            return Err(Limit::Factoring(n).into());
        }
        let maximal = plan.bottom.maximal_at_all(&plan.factorisation.primes_with_exponent(2), control)?;
        Ok(Surroundings { index: maximal.lattice.index(&plan.bottom.lattice), maximal, plan })
    }

    /// All maximal orders have the same discriminant.
    pub fn is_maximal(&self, order: &Lattice<B>) -> bool {
        order.index(&self.plan.bottom.lattice) == self.index
    }

    /// The conductor of a commutative overorder in the maximal order.
    pub fn conductor(&self, order: &Lattice<B>) -> Result<Lattice<B>> {
        self.require_commutative()?;
        Ok(self.maximal.sibling(order.clone()).conductor_in(&self.maximal))
    }

    /// The singularity of a commutative overorder at all its primes.
    pub fn singularity(&self, order: &Lattice<B>, control: &Control) -> Result<Singularity> {
        self.require_commutative()?;
        let mut found = Singularity::NONE;
        for interval in self.plan.intervals.iter().filter(|interval| !interval.blocks.is_empty()) {
            let multiple = order.times(&self.index.split_power(&interval.p).1);
            let rows = interval.frame.lattice.express(&multiple).expect("it lies in the p-maximal order");
            let local = interval.bottom.plus(&interval.ring(), rows.rows());
            for block in &interval.blocks {
                found = found.join(with_frame!(interval, 1, frame => {
                    singularity(frame, block, &frame.reduce(&local), control)?
                }));
            }
        }
        Ok(found)
    }

    pub fn require_commutative(&self) -> Result<()> {
        let refusal =
            "the conductor, the type and the Gorenstein and Bass properties need a commutative algebra";
        self.plan.is_commutative().then_some(()).ok_or_else(|| Error::Usage(refusal.into()))
    }
}
