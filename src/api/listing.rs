//! The orders or ideals of a query as text, piece by piece.

use super::job::{Job, with_job};
use super::{Count, Query};
use crate::arith::{BaseRing, Int};
use crate::classes::{Monoid, Ticket};
use crate::control::Control;
use crate::error::Result;
use crate::export::{Describer, Detail, Exporter, Format};
use crate::poset::{Member, Need, Product};
use rayon::prelude::*;
use std::fmt;
use std::iter::{from_fn, once};
use std::sync::Arc;

/// One thread formats about this many matrix entries at a time.
const CHUNK_ENTRIES: usize = 1 << 15;

/// What `overorders list` prints, as an iterator over pieces of whole lines. It ends after an error.
///
/// ```
/// use overorders::{Format, Property, Query};
///
/// let listing = Query::new("x^2 + 4").show([Property::Maximal]).listing(Format::Text)?;
/// let text = listing.collect::<Result<String, _>>()?;
/// assert_eq!(text, "index 1: 1, x; not maximal\nindex 2: 1, x/2; maximal\n");
/// # Ok::<(), overorders::Error>(())
/// ```
pub struct Listing {
    count: Count,
    written: u64,
    pieces: Pieces,
}

type Pieces = Box<dyn Iterator<Item = Result<Piece>> + Send>;

/// Some lines, and the number of entries among them.
struct Piece {
    text: String,
    entries: usize,
}

impl Query {
    /// The orders, or an ideal of each class, with the properties that the query is to [`show`](Query::show).
    pub fn listing(&self, format: Format) -> Result<Listing> {
        let control = self.control();
        with_job!(self, Need::Orders, &control, job => self.list(&job, format, control))
    }

    fn list<B: BaseRing>(&self, job: &Job<B>, format: Format, control: Control) -> Result<Listing> {
        self.explain_names(job);
        let describer = self.describer(Describer::new(&job.plan, &self.show, &control)?);
        let chunk = CHUNK_ENTRIES / job.plan.bottom.dimension().pow(2);
        let writer = |count: Int, describer, control| {
            let exporter = Exporter::new(&job.given, format, &count, self.classes.is_some());
            Writer { exporter, describer, control, chunk, count }
        };
        let (mut count, writer, entries) = if self.classes.is_some() {
            let monoid = Arc::new(self.monoid(job, &control)?);
            let count = monoid.count(job.shard, &control)?;
            let writer = Arc::new(writer(count.value.clone().into(), describer, control));
            (count, writer.clone(), writer.ideals(monoid.tickets(job.shard, &writer.control), monoid))
        } else {
            let poset = job.poset(&control)?;
            let writer = Arc::new(writer(poset.selection.count(), describer, control));
            (job.plan.count(&writer.count), writer.clone(), writer.orders(Product::new(&poset)))
        };
        count
            .assumptions
            .extend(writer.describer.assumption().filter(|new| !count.assumptions.contains(new)));
        let framing = |text: &str| once(Ok(Piece { text: text.into(), entries: 0 }));
        let pieces =
            framing(writer.exporter.opening()).chain(entries).chain(framing(writer.exporter.closing()));
        Ok(Listing { count, written: 0, pieces: Box::new(pieces) })
    }
}

impl Listing {
    /// The number of orders or classes in the whole list.
    pub fn total(&self) -> &Count {
        &self.count
    }

    /// The number of them in the pieces so far.
    pub fn written(&self) -> u64 {
        self.written
    }
}

impl Iterator for Listing {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        let piece = self.pieces.next()?;
        match &piece {
            Ok(piece) => self.written += piece.entries as u64,
            Err(_) => self.pieces = Box::new(std::iter::empty()),
        }
        Some(piece.map(|piece| piece.text))
    }
}

impl fmt::Debug for Listing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Listing").field("count", &self.count).finish_non_exhaustive()
    }
}

struct Writer<B: BaseRing> {
    exporter: Exporter<B>,
    describer: Describer<B>,
    control: Control,
    /// The number of entries that one thread formats at a time, and that of all.
    chunk: usize,
    count: Int,
}

impl<B: BaseRing> Writer<B> {
    fn orders(self: &Arc<Self>, product: Product<B>) -> Pieces {
        let writer = self.clone();
        let mut firsts = self.firsts();
        in_rounds(move || {
            let write = |first: Int| {
                let members = Product::starting_at(&product, first.clone()).take(writer.chunk);
                writer.piece(
                    &first,
                    members.map(|member| {
                        Ok((writer.describer.of_order(&member.lattice, &writer.control)?, member))
                    }),
                )
            };
            Vec::from_iter(firsts.by_ref().take(round())).into_par_iter().map(write).collect()
        })
    }

    fn ideals(
        self: &Arc<Self>,
        mut tickets: impl Iterator<Item = Result<Ticket<B>>> + Send + 'static,
        monoid: Arc<Monoid<B>>,
    ) -> Pieces {
        let writer = self.clone();
        let mut firsts = self.firsts();
        in_rounds(move || {
            let describe = |ticket: Ticket<B>| {
                let ideal = monoid.ideal(&ticket);
                let details = writer.describer.of_ideal(&ideal, &writer.control)?;
                Ok((details, Member { lattice: ideal.lattice, index: ideal.ring.index }))
            };
            let write = |(first, tickets): (Int, Result<Vec<Ticket<B>>>)| {
                writer.piece(&first, tickets?.into_iter().map(describe))
            };
            let chunks = firsts
                .by_ref()
                .take(round())
                .map(|first| (first, tickets.by_ref().take(writer.chunk).collect()));
            Vec::from_iter(chunks).into_par_iter().map(write).collect()
        })
    }

    /// The lines of some `entries`, which follow so many `earlier` ones.
    fn piece(
        &self,
        earlier: &Int,
        entries: impl Iterator<Item = Result<(Vec<Detail<B>>, Member<B>)>>,
    ) -> Result<Piece> {
        let mut piece = Piece { text: String::new(), entries: 0 };
        for entry in entries {
            let (details, member) = entry?;
            piece.entries += 1;
            self.exporter.write(&mut piece.text, &(earlier + Int::from(piece.entries)), &member, &details);
        }
        self.control.check().map(|()| piece)
    }

    /// The number of entries before each chunk.
    fn firsts(&self) -> impl Iterator<Item = Int> + use<B> {
        let chunk = Int::from(self.chunk);
        let count = self.count.clone();
        std::iter::successors(Some(Int::ZERO), move |first| Some(first + &chunk))
            .take_while(move |first| *first < count)
    }
}

/// The number of chunks that are formatted together.
fn round() -> usize {
    8 * rayon::current_num_threads()
}

/// The pieces of all rounds, up to an empty one.
fn in_rounds(mut next: impl FnMut() -> Vec<Result<Piece>> + Send + 'static) -> Pieces {
    Box::new(from_fn(move || Some(next()).filter(|round| !round.is_empty())).flatten())
}
