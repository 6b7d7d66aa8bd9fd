//! The recursion of Hofmann and Sircana for any semisimple algebra: every overorder ends a chain of
//! minimal overorders.

use super::{Harvest, climb::climb};
use crate::arith::Residues;
use crate::control::Control;
use crate::error::Result;
use crate::order::local::adjoin::{DIGITS, Neighbourhood};
use crate::order::local::{Frame, Interval};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub fn orders<R: Residues>(interval: &Interval, control: &Control) -> Result<Harvest> {
    let (frame, candidates) = (Frame::<R>::new(interval, DIGITS), AtomicU64::new(0));
    let blocks = interval.blocks.iter().map(|block| {
        climb(&frame, (), control, |order, ()| {
            let (minimal, tried) =
                Neighbourhood::new(&frame, block, order, control)?.minimal_overorders(control)?;
            candidates.fetch_add(tried, Relaxed);
            Ok(minimal.into_iter().map(|larger| (larger, ())).collect())
        })
    });
    Ok(Harvest {
        blocks: blocks.collect::<Result<_>>()?,
        candidates: candidates.into_inner(),
        minimal_non_rings: None,
    })
}
