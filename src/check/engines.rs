//! Every engine on one query, with their orders compared and their certificates verified.

use crate::api::{Certificate, Count, natural};
use crate::control::Control;
use crate::engine::tree::Shard;
use crate::engine::{Engine, naive};
use crate::error::{Error, Limit, Result};
use crate::poset::{self, Plan, Poset};
use num_bigint::BigUint;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The patience of the slower engines in `crosscheck`: some seconds each.
pub const THOROUGH: u64 = 1_000_000;

/// The outcome of running the engines side by side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Crosscheck {
    /// The count of the fastest engine that finished.
    pub count: Count,
    /// The engines that finished, the slowest kind first.
    pub engines: Vec<EngineReport>,
    /// The engines that were hopeless, and why.
    pub left_out: Vec<(Engine, String)>,
    /// For each prime p at which orders can differ, the number of subgroups of the p-part of T/Λ. Here Λ
    /// is the bottom order, and T is the top order or, without one, the dual of Λ.
    pub subgroups: Vec<(BigUint, BigUint)>,
    /// Every disagreement between engines, and every rejection by the verifier. Empty if all is well.
    pub faults: Vec<String>,
}

/// What one engine did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EngineReport {
    /// The engine.
    pub engine: Engine,
    /// Its count.
    pub count: BigUint,
    /// The lattices that it tested or built, summed over the primes.
    pub candidates: u64,
    /// The time for listing the local factors.
    pub time: Duration,
    /// Whether the verifier accepts its certificate, with this count.
    pub verified: bool,
    /// From `Submodule`, the e₁ of Hofmann and Sircana: the sub-bimodules of T/Λ that are not rings.
    pub e1: Option<BigUint>,
    /// From `Minimal` in a commutative algebra, their e₂: over all p and all p-overorders Γ, the minimal
    /// Γ-submodules of the p-part of T/Γ that are not rings.
    pub e2: Option<BigUint>,
}

/// Runs the engines. All but the fastest and a `favoured` one have only this much `patience`.
pub fn crosscheck(
    plan: &Arc<Plan>,
    favoured: Option<Engine>,
    patience: u64,
    control: &Control,
) -> Result<Crosscheck> {
    let fastest = Engine::choose(None, plan.is_commutative())?;
    let (mut engines, mut left_out, mut faults) = (Vec::new(), Vec::new(), Vec::new());
    let mut reference: Option<Reference> = None;
    for &engine in Engine::all(plan.is_commutative()).iter().rev() {
        let mut limited = control.clone();
        if let Some(reference) = reference.as_ref().filter(|_| Some(engine) != favoured) {
            // Besides the orders themselves, an engine may meet so many other lattices.
            let orders: usize = reference.poset.factors().iter().map(|factor| factor.len()).sum();
            limited = control.unobserved();
            (limited.patience, limited.capacity) = (patience, orders as u64 + patience / 8);
        }
        let start = Instant::now();
        let poset = match Poset::complete(plan.clone(), engine, &limited) {
            Ok(poset) => poset,
            Err(Error::Limit(Limit::Search(cause))) if engine != fastest => {
                left_out.insert(0, (engine, cause));
                continue;
            }
            Err(Error::Limit(Limit::Storage(most))) if engine != fastest => {
                left_out.insert(
                    0,
                    (
                        engine,
                        format!("the {engine} engine is hopeless here: it meets more than {most} lattices"),
                    ),
                );
                continue;
            }
            Err(Error::Disagreement(fault)) if engine != fastest => {
                faults.push(format!("{engine}: {fault}"));
                continue;
            }
            Err(error) => return Err(error),
        };
        let (time, statistics, count) =
            (start.elapsed(), poset.statistics.clone(), natural(&poset.selection.count()));
        let (found, verified) = examine(poset, engine, &mut reference, control)?;
        faults.extend(found.into_iter().map(|fault| format!("{engine}: {fault}")));
        let (e1, e2) =
            (statistics.non_rings.as_ref().map(natural), statistics.minimal_non_rings.as_ref().map(natural));
        engines.insert(
            0,
            EngineReport {
                engine,
                count,
                candidates: statistics.candidates.iter().sum(),
                time,
                verified,
                e1,
                e2,
            },
        );
    }
    let value = engines[engines.len() - 1].count.clone();
    let counted = natural(&poset::count(plan, fastest, Shard::WHOLE, control)?);
    if counted != value {
        faults.push(format!("{fastest}: it counts {counted} orders, but lists {value}"));
    }
    let subgroups = plan.intervals.iter().filter(|interval| interval.top != interval.bottom);
    let subgroups =
        subgroups.map(|interval| (natural(&interval.p), natural(&naive::subgroups(interval)))).collect();
    Ok(Crosscheck {
        count: Count { value, assumptions: plan.assumptions() },
        engines,
        left_out,
        subgroups,
        faults,
    })
}

/// The result of the first engine, with which the others are compared.
struct Reference {
    engine: Engine,
    poset: Poset,
    /// Its certificate, if the verifier accepts that.
    accepted: Option<Vec<u8>>,
}

/// The faults in one engine's result, and whether its certificate is accepted.
fn examine(
    poset: Poset,
    engine: Engine,
    reference: &mut Option<Reference>,
    control: &Control,
) -> Result<(Vec<String>, bool)> {
    let mut faults = Vec::from_iter(reference.as_ref().and_then(|reference| difference(&poset, reference)));
    let known = reference.as_ref().and_then(|reference| reference.accepted.as_ref());
    let accepted = match Certificate::new(&poset, false, control) {
        Err(Error::Disagreement(fault)) => Err(fault),
        Err(error) => return Err(error),
        Ok(certificate) => match certificate.to_binary() {
            bytes if Some(&bytes) == known => Ok(bytes),
            bytes => match overorders_verify::verify(&bytes) {
                Ok(_) if known.is_some() => Err("its certificate is valid, but has other bytes".into()),
                Ok(_) => Ok(bytes),
                Err(limit @ overorders_verify::Error::Limit(_)) => {
                    return Err(Limit::Output(format!("the verifier gives {limit}")).into());
                }
                Err(rejection) => Err(format!("its certificate is {rejection}")),
            },
        },
    };
    let accepted = accepted.map_err(|fault| faults.push(fault)).ok();
    let verified = accepted.is_some();
    reference.get_or_insert(Reference { engine, poset, accepted });
    Ok((faults, verified))
}

/// How the sets of orders differ, if they do.
fn difference(poset: &Poset, reference: &Reference) -> Option<String> {
    let pairs = poset.factors().into_iter().zip(reference.poset.factors());
    let (ours, theirs) = pairs.into_iter().find(|(ours, theirs)| ours.orders.list != theirs.orders.list)?;
    let (p, other) = (&ours.interval.p, reference.engine);
    Some(format!(
        "its {} orders in a local factor at {p} are not the {} of {other}",
        ours.len(),
        theirs.len()
    ))
}
