//! Posets and orders over either base ring behind one type, so that the public ones need no parameter.

use super::Basis;
use crate::arith::{BaseRing, Int};
use crate::control::Control;
use crate::error::Result;
use crate::export::Printer;
use crate::order::local::classify::Singularity;
use crate::order::local::regularity::Regularity;
use crate::order::primes::Assumption;
use crate::poset::{Member, Plan, Poset, Product, Surroundings};
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

pub trait AnyPoset: Send + Sync + RefUnwindSafe {
    fn count(&self) -> Int;
    fn assumptions(&self) -> Vec<Assumption>;
    fn inclusions(&self) -> Result<Int>;
    fn orders(&self) -> Box<dyn Iterator<Item = Arc<dyn AnyOrder>> + Send + Sync>;
}

/// Elements of the base ring are given as their codes.
pub trait AnyOrder: Send + Sync + RefUnwindSafe {
    fn index(&self) -> Int;
    fn index_text(&self) -> String;
    fn basis(&self) -> Basis;
    fn basis_text(&self) -> String;
    fn discriminant(&self) -> Int;
    fn is_maximal(&self) -> Result<bool>;
    fn singularity(&self) -> Result<Singularity>;
    fn regularity(&self) -> Result<Regularity>;
    fn conductor(&self) -> Result<Basis>;
}

pub struct Family<B: BaseRing> {
    poset: Arc<Poset<B>>,
    context: Arc<Context<B>>,
}

/// What the orders of one poset share.
struct Context<B: BaseRing> {
    plan: Arc<Plan<B>>,
    printer: Printer<B>,
    surroundings: OnceLock<Surroundings<B>>,
}

struct OneOrder<B: BaseRing> {
    member: Member<B>,
    context: Arc<Context<B>>,
}

impl<B: BaseRing> Family<B> {
    pub fn new(poset: Arc<Poset<B>>, printer: Printer<B>) -> Self {
        let context = Context { plan: poset.plan.clone(), printer, surroundings: OnceLock::new() };
        Family { poset, context: context.into() }
    }
}

impl<B: BaseRing> AnyPoset for Family<B> {
    fn count(&self) -> Int {
        self.poset.selection.count()
    }

    fn assumptions(&self) -> Vec<Assumption> {
        self.poset.plan.assumptions()
    }

    fn inclusions(&self) -> Result<Int> {
        self.poset.inclusions(&Control::default())
    }

    fn orders(&self) -> Box<dyn Iterator<Item = Arc<dyn AnyOrder>> + Send + Sync> {
        let context = self.context.clone();
        let members = Product::starting_at(Product::new(&self.poset), Int::ZERO);
        Box::new(members.map(move |member| Arc::new(OneOrder { member, context: context.clone() }) as _))
    }
}

impl<B: BaseRing> OneOrder<B> {
    fn surroundings(&self) -> Result<&Surroundings<B>> {
        if let Some(known) = self.context.surroundings.get() {
            return Ok(known);
        }
        let found = Surroundings::new(&self.context.plan, &Control::default())?;
        Ok(self.context.surroundings.get_or_init(|| found))
    }
}

impl<B: BaseRing> AnyOrder for OneOrder<B> {
    fn index(&self) -> Int {
        self.member.index.code()
    }

    fn index_text(&self) -> String {
        self.member.index.to_string()
    }

    fn basis(&self) -> Basis {
        Basis::canonical(&self.member.lattice)
    }

    fn basis_text(&self) -> String {
        self.context.printer.basis(&self.member.lattice)
    }

    fn discriminant(&self) -> Int {
        self.context.plan.bottom.sibling(self.member.lattice.clone()).discriminant().code()
    }

    fn is_maximal(&self) -> Result<bool> {
        Ok(self.surroundings()?.is_maximal(&self.member.lattice))
    }

    fn singularity(&self) -> Result<Singularity> {
        self.surroundings()?.singularity(&self.member.lattice, &Control::default())
    }

    fn regularity(&self) -> Result<Regularity> {
        self.surroundings()?.regularity(&self.member.lattice, &Control::default())
    }

    fn conductor(&self) -> Result<Basis> {
        Ok(Basis::canonical(&self.surroundings()?.conductor(&self.member.lattice)?))
    }
}
