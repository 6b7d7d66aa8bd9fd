//! The trees of a block in any semisimple algebra.
//!
//! The members are the blocks of a largest order: its simple components, unless the top is given. An order R is placed
//! in four steps.
//!
//! 1. R belongs to one of the largest orders T above it: see [`top`].
//! 2. In each member, R has a *projection* A ⊆ T/J, for the radical J of T: see [`projection`].
//! 3. R glues simple factors of the A modulo their radicals along isomorphisms: see [`gluing`].
//! 4. That gives the root of its tree, in which each child is the kernel of a derivation: see [`node`].

mod chart;
mod gluing;
mod node;
mod projection;
mod root;
mod top;

use super::findings::Findings;
use super::partition::Members;
use super::{Forest, Job, Parts};
use crate::arith::Residues;
use crate::control::Control;
use crate::error::Result;
use crate::order::local::{Block, Interval, LocalOrder};
use gluing::Gluing;
use projection::Projection;
use rayon::prelude::*;
use root::Setting;
use std::collections::BTreeMap;
use std::sync::Mutex;

pub struct Components<R: Residues> {
    setting: Setting<R>,
    /// Those that can link two sets of glued factors come first.
    components: Vec<Component<R>>,
}

struct Component<R: Residues> {
    /// Those of all its largest orders.
    projections: Vec<Projection<R>>,
    /// Whether some projection has two simple factors.
    can_link: bool,
}

/// The findings so far, for each set of members.
type Harvest<R> = Mutex<BTreeMap<Members, Findings<LocalOrder<R>>>>;

impl<R: Residues> Components<R> {
    /// The `ring` is that modulo p^(e+1).
    pub fn new(interval: &Interval, block: &Block, ring: &R, control: &Control) -> Result<Self> {
        let setting = Setting::new(interval, ring);
        let mut components = Vec::new();
        for tops in top::tops(interval, block, &setting, &control.unobserved())? {
            // Each projection is that of an order of its own, so they count towards the capacity.
            let progress = control.unobserved();
            let of_top = |top| {
                let found = Projection::all(top, &setting, &control.unobserved())?;
                progress.advance(found.len() as u64).map(|()| found)
            };
            let projections: Vec<_> =
                tops.par_iter().map(of_top).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            let can_link = projections.iter().any(|projection| projection.factors.len() > 1);
            components.push(Component { projections, can_link });
        }
        components.sort_by_key(|component| !component.can_link);
        Ok(Components { setting, components })
    }

    /// Walks the trees of all roots that add members from `next` on to a `gluing`.
    fn grow(&self, gluing: &Gluing<R>, next: usize, job: Job, harvest: &Harvest<R>) -> Result<()> {
        job.control.check()?;
        let by_projection = |c: usize, number: usize, projection| {
            let can_link = self.components.get(c + 1).is_some_and(|later| later.can_link);
            let larger = gluing.extensions(c, number, projection, &self.setting.field, job.control)?;
            larger
                .par_iter()
                .filter(|larger| job.depth.is_none_or(|depth| larger.depth <= depth))
                .try_for_each(|larger| {
                    let is_connected = larger.is_connected();
                    if is_connected {
                        let found =
                            root::walk(larger, &self.setting, job.for_root(larger.members, larger.name))?;
                        harvest
                            .lock()
                            .expect("no thread has panicked")
                            .entry(larger.members)
                            .or_default()
                            .absorb(found);
                    }
                    if is_connected || can_link { self.grow(larger, c + 1, job, harvest) } else { Ok(()) }
                })
        };
        (next..self.components.len()).into_par_iter().try_for_each(|c| {
            let projections = self.components[c].projections.par_iter().enumerate();
            projections.try_for_each(|(number, projection)| by_projection(c, number, projection))
        })
    }
}

impl<R: Residues> Forest<R> for Components<R> {
    fn members(&self) -> usize {
        self.components.len()
    }

    fn walk(&self, job: Job) -> Result<Parts<R>> {
        let harvest = Harvest::<R>::default();
        self.grow(&Gluing::empty(), 0, job, &harvest)?;
        Ok(harvest.into_inner().expect("no thread has panicked").into_iter().collect())
    }
}
