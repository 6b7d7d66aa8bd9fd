//! The depth-first walk of one tree, on several threads and in several shards.

use super::node::{Node, Rank, Scalars};
use super::partition::Graded;
use crate::arith::{LocalRing, Random};
use crate::control::Control;
use crate::error::Result;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// A walk looks at the clock and at the other threads after so many orders.
const PAUSE: u64 = 512;
/// A tree is divided at the first generation that has this many orders for each shard.
const ORDERS_PER_SHARD: u64 = 512;

/// One of `count` parts of a job, numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };

    /// Whether the item with this number belongs to the shard.
    pub fn owns(self, number: u64) -> bool {
        self.count == 1 || number % self.count == self.index
    }

    /// The shard that is `steps` further on. For fixed steps this permutes the shards.
    pub(super) fn rotated(self, steps: u64) -> Shard {
        Shard { index: (self.index + steps % self.count) % self.count, ..self }
    }
}

/// An order on the path from the root, with the children `next`, `next + stride`, … still to visit.
#[derive(Clone)]
struct Stop<W: LocalRing> {
    node: Node<W>,
    generation: usize,
    /// A hash of the path, which decides the shard.
    name: u64,
    children: u64,
    next: u64,
    stride: u64,
}

/// The number of orders in each generation, and the orders if they were asked for.
type Totals<T> = (Vec<u64>, Graded<T>);

pub struct Walk<'a, W: LocalRing, N, F, T> {
    scalars: &'a Scalars<W, N>,
    last_generation: usize,
    shard: Shard,
    /// Up to this generation each order has its own shard; later ones follow their ancestors.
    cut: usize,
    describe: Option<&'a F>,
    control: &'a Control,
    tasks: AtomicUsize,
    failed: AtomicBool,
    totals: Mutex<Result<Totals<T>>>,
}

impl<'a, W: LocalRing, N: Rank, F: Fn(&[W::El]) -> T + Sync, T: Send> Walk<'a, W, N, F, T> {
    /// Visits the tree down to the `last_generation`, and `describe`s each order by its basis.
    pub fn run(
        scalars: &'a Scalars<W, N>,
        root: Node<W>,
        last_generation: usize,
        shard: Shard,
        describe: Option<&'a F>,
        control: &'a Control,
    ) -> Result<Totals<T>> {
        let mut cut = 0;
        while shard.count > 1 && cut < last_generation {
            cut = last_generation.min(cut + 1 + cut / 16);
            let (widths, _) = Walk::<W, N, F, T>::run(
                scalars,
                root.clone(),
                cut,
                Shard::WHOLE,
                None,
                &control.unobserved(),
            )?;
            if widths.get(cut).is_none_or(|&width| width / shard.count >= ORDERS_PER_SHARD) {
                break;
            }
        }
        let (tasks, failed, totals) =
            (AtomicUsize::new(1), AtomicBool::new(false), Mutex::new(Ok(Totals::default())));
        let walk = Walk { scalars, last_generation, shard, cut, describe, control, tasks, failed, totals };
        let (mut start, mut totals) =
            (Stop { node: root, generation: 0, name: 0, children: 0, next: 0, stride: 1 }, Totals::default());
        walk.arrive(&mut start, &mut totals)?;
        if start.children == 0 {
            return control.advance(1).map(|()| totals);
        }
        rayon::scope(|scope| walk.task(start, totals, scope));
        walk.totals.into_inner().expect("no thread has panicked")
    }

    /// Records an order and prepares to visit its children.
    #[inline(always)]
    fn arrive(&self, stop: &mut Stop<W>, (counts, orders): &mut Totals<T>) -> Result<()> {
        let owned = stop.generation > self.cut || self.shard.owns(stop.name);
        if counts.len() <= stop.generation {
            counts.resize(stop.generation + 1, 0);
        }
        if owned {
            counts[stop.generation] += 1;
            if let Some(describe) = self.describe {
                orders.push((stop.generation, describe(&stop.node.basis)));
            }
        }
        let descends = stop.generation < self.last_generation && (owned || stop.generation < self.cut);
        stop.children = if descends { stop.node.count_children(self.scalars)? } else { 0 };
        (stop.next, stop.stride) = (0, 1);
        Ok(())
    }

    fn task<'s>(&'s self, start: Stop<W>, mut own: Totals<T>, scope: &rayon::Scope<'s>) {
        let outcome = self.descend(start, &mut own, scope);
        self.tasks.fetch_sub(1, Relaxed);
        let mut totals = self.totals.lock().expect("no thread has panicked");
        match (outcome, &mut *totals) {
            (Ok(()), Ok((counts, orders))) => {
                counts.resize(counts.len().max(own.0.len()), 0);
                counts.iter_mut().zip(&own.0).for_each(|(sum, count)| *sum += count);
                orders.append(&mut own.1);
            }
            (Err(error), Ok(_)) => {
                self.failed.store(true, Relaxed);
                *totals = Err(error);
            }
            (_, Err(_)) => {}
        }
    }

    /// Visits the remaining children of `start` and all below them. The path's buffers are reused.
    fn descend<'s>(&'s self, start: Stop<W>, totals: &mut Totals<T>, scope: &rayon::Scope<'s>) -> Result<()> {
        let (mut path, mut length, mut visited) = (vec![start], 1, 0);
        while length > 0 {
            if path[length - 1].next >= path[length - 1].children {
                length -= 1;
                continue;
            }
            if path.len() == length {
                path.push(path[length - 1].clone());
            }
            let [parent, child] = &mut path[length - 1..=length] else { unreachable!("two stops") };
            parent.node.child(self.scalars, parent.next, &mut child.node);
            child.generation = parent.generation + 1;
            if child.generation <= self.cut {
                child.name = Random::new(parent.name.wrapping_add(parent.next)).word();
            }
            parent.next += parent.stride;
            self.arrive(child, totals)?;
            match (child.children > 0, parent.next < parent.children) {
                (true, true) => length += 1,
                // The last child takes the place of its parent, so a chain needs no memory.
                (true, false) => std::mem::swap(parent, child),
                (false, _) => {}
            }
            visited += 1;
            if visited == PAUSE {
                self.control.advance(std::mem::take(&mut visited))?;
                if self.failed.load(Relaxed) {
                    break;
                }
                self.offer_work(&mut path[..length], scope);
            }
        }
        self.control.advance(visited)
    }

    /// If a thread has no task, gives it every other remaining child of the stop nearest to the root.
    fn offer_work<'s>(&'s self, path: &mut [Stop<W>], scope: &rayon::Scope<'s>) {
        if self.tasks.load(Relaxed) >= rayon::current_num_threads() {
            return;
        }
        if let Some(stop) = path.iter_mut().find(|stop| stop.next < stop.children) {
            let gift = Stop { stride: 2 * stop.stride, ..stop.clone() };
            (stop.next, stop.stride) = (stop.next + stop.stride, gift.stride);
            self.tasks.fetch_add(1, Relaxed);
            scope.spawn(|scope| self.task(gift, Totals::default(), scope));
        }
    }
}
