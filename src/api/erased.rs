//! Posets and orders over either base ring behind one type, so that the public ones need no parameter.

use super::bindings::Entry;
use super::job::Job;
use super::{Basis, Count};
use crate::algebra::Element;
use crate::arith::{BaseRing, Int};
use crate::classes::{Monoid, Picard};
use crate::control::Control;
use crate::engine::tree::Shard;
use crate::error::{Error, Result};
use crate::export::Printer;
use crate::order::local::classify::Singularity;
use crate::order::local::regularity::Regularity;
use crate::order::primes::Assumption;
use crate::poset::{Classes, Member, Plan, Poset, Product, Surroundings};
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

pub trait AnyPoset: Send + Sync + RefUnwindSafe {
    fn count(&self) -> Int;
    fn assumptions(&self) -> Vec<Assumption>;
    fn base_ring(&self) -> Option<String>;
    fn inclusions(&self, control: &Control) -> Result<Int>;
    fn orders(&self) -> Box<dyn Iterator<Item = Arc<dyn AnyOrder>> + Send + Sync>;
}

/// Elements of the base ring are given as their codes.
pub trait AnyOrder: Send + Sync + RefUnwindSafe {
    fn index(&self) -> Int;
    fn index_text(&self) -> String;
    fn algebra(&self) -> String;
    fn base_ring(&self) -> Option<String>;
    fn structure(&self) -> String;
    fn rank(&self) -> usize;
    fn entries(&self, basis: &Basis) -> Result<Vec<Vec<Entry>>>;
    fn basis(&self) -> Basis;
    fn basis_text(&self) -> String;
    fn discriminant(&self) -> Int;
    fn is_maximal(&self, control: &Control) -> Result<bool>;
    fn singularity(&self, control: &Control) -> Result<Singularity>;
    fn regularity(&self, control: &Control) -> Result<Regularity>;
    fn conductor(&self, control: &Control) -> Result<Basis>;
    fn weak_classes(&self, control: &Control) -> Result<Int>;
    fn picard_number(&self, control: &Control) -> Result<Count>;
}

pub struct Family<B: BaseRing> {
    poset: Arc<Poset<B>>,
    context: Arc<Context<B>>,
    shard: Shard,
}

/// What the orders of one poset share.
pub struct Context<B: BaseRing> {
    pub plan: Arc<Plan<B>>,
    pub printer: Printer<B>,
    surroundings: OnceLock<Surroundings<B>>,
    monoid: OnceLock<Monoid<B>>,
    picard: OnceLock<Picard<B>>,
}

pub struct OneOrder<B: BaseRing> {
    pub member: Member<B>,
    pub context: Arc<Context<B>>,
}

impl<B: BaseRing> Context<B> {
    pub fn new(job: &Job<B>) -> Arc<Self> {
        Arc::new(Context {
            plan: job.plan.clone(),
            printer: Printer::new(&job.given),
            surroundings: OnceLock::new(),
            monoid: OnceLock::new(),
            picard: OnceLock::new(),
        })
    }
}

impl<B: BaseRing> Family<B> {
    pub fn new(poset: Arc<Poset<B>>, job: &Job<B>) -> Self {
        Family { poset, context: Context::new(job), shard: job.shard }
    }
}

/// The value in a `cell`, which `make` fills if it is empty.
fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let found = make()?;
    Ok(cell.get_or_init(|| found))
}

impl<B: BaseRing> AnyPoset for Family<B> {
    fn count(&self) -> Int {
        self.poset.selection.count()
    }

    fn assumptions(&self) -> Vec<Assumption> {
        self.poset.plan.assumptions()
    }

    fn base_ring(&self) -> Option<String> {
        self.poset.plan.bottom.ring().spelling().map(|ring| ring.name())
    }

    fn inclusions(&self, control: &Control) -> Result<Int> {
        if self.shard != Shard::WHOLE {
            return Err(Error::Usage("the inclusions cannot be divided into shards".into()));
        }
        self.poset.inclusions(control)
    }

    fn orders(&self) -> Box<dyn Iterator<Item = Arc<dyn AnyOrder>> + Send + Sync> {
        let context = self.context.clone();
        let members = Product::starting_at(Product::new(&self.poset), Int::ZERO);
        Box::new(members.map(move |member| Arc::new(OneOrder { member, context: context.clone() }) as _))
    }
}

impl<B: BaseRing> OneOrder<B> {
    fn surroundings(&self, control: &Control) -> Result<&Surroundings<B>> {
        cached(&self.context.surroundings, || Surroundings::new(&self.context.plan, control))
    }
}

impl<B: BaseRing> AnyOrder for OneOrder<B> {
    fn index(&self) -> Int {
        self.member.index.code()
    }

    fn index_text(&self) -> String {
        self.member.index.to_string()
    }

    fn algebra(&self) -> String {
        self.context.printer.algebra()
    }

    fn base_ring(&self) -> Option<String> {
        self.member.index.ring.spelling().map(|ring| ring.name())
    }

    fn structure(&self) -> String {
        self.context.plan.bottom.algebra.structure()
    }

    fn rank(&self) -> usize {
        self.context.plan.bottom.algebra.rank()
    }

    fn entries(&self, basis: &Basis) -> Result<Vec<Vec<Entry>>> {
        let entry = |x: Element<B>| {
            let text = self.context.printer.scalar(&x);
            (text, x.numerators[0].code().to_big(), x.denominator.code().to_big())
        };
        let lattice = &self.member.lattice;
        let rows = basis.elements(lattice.ring(), lattice.dimension())?;
        Ok(rows.iter().map(|row| row.coordinates().map(entry).collect()).collect())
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

    fn is_maximal(&self, control: &Control) -> Result<bool> {
        Ok(self.surroundings(control)?.is_maximal(&self.member.lattice))
    }

    fn singularity(&self, control: &Control) -> Result<Singularity> {
        self.surroundings(control)?.singularity(&self.member.lattice, control)
    }

    fn regularity(&self, control: &Control) -> Result<Regularity> {
        self.surroundings(control)?.regularity(&self.member.lattice, control)
    }

    fn conductor(&self, control: &Control) -> Result<Basis> {
        Ok(Basis::canonical(&self.surroundings(control)?.conductor(&self.member.lattice)?))
    }

    fn weak_classes(&self, control: &Control) -> Result<Int> {
        let surroundings = self.surroundings(control)?;
        let monoid =
            cached(&self.context.monoid, || Monoid::new(&surroundings.plan, Classes::Weak, control))?;
        Ok(monoid.weak_classes(&surroundings.local_parts(&self.member.lattice)))
    }

    fn picard_number(&self, control: &Control) -> Result<Count> {
        let surroundings = self.surroundings(control)?;
        let picard = cached(&self.context.picard, || Picard::new(&surroundings.plan, control))?;
        let mut count =
            self.context.plan.count(&picard.size(&surroundings.local_parts(&self.member.lattice), control)?);
        count.assumptions.extend(picard.assumption());
        Ok(count)
    }
}
