//! The verb `list`.

use super::Status;
use super::options::{Request, Work, shard, with_work};
use super::terminal::{self, Progress};
use crate::arith::{BaseRing, Int};
use crate::control::Control;
use crate::engine::tree::Shard;
use crate::error::Result;
use crate::export::{Detail, Exporter, Format};
use crate::order::Lattice;
use crate::order::local::regularity::Regularity;
use crate::poset::{Poset, Product, Surroundings};
use rayon::prelude::*;

/// Print the orders, one a line
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  overorders list 'x^4 + 16' --show type,conductor\n  overorders list 'x^4 + 16' --format gp > orders.gp"
)]
pub struct List {
    /// The form of the output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Also say these of each order
    #[arg(long, value_name = "PROPERTIES", value_enum, value_delimiter = ',')]
    show: Vec<Property>,
    /// List only part I of N; the parts make up the whole
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    request: Request,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
enum Property {
    Index,
    Maximal,
    Hereditary,
    Bass,
    Gorenstein,
    Type,
    Conductor,
}

/// One thread formats about this many matrix entries at a time.
const CHUNK_ENTRIES: usize = 1 << 15;

impl List {
    pub(super) fn run(mut self) -> Result<Status> {
        self.show.sort();
        self.show.dedup();
        with_work!(self.request, Orders, work => self.answer(work))
    }

    fn answer<B: BaseRing>(&self, work: Work<B>) -> Result<Status> {
        work.explain_names();
        let (job, control) = (&work.job, &work.control);
        let last_property = self.show.last().filter(|property| **property != Property::Index);
        let surroundings = last_property.map(|_| Surroundings::new(&job.plan, control)).transpose()?;
        if let Some(surroundings) = surroundings.as_ref().filter(|_| last_property >= Some(&Property::Type)) {
            surroundings.require_commutative()?;
        }
        let poset = Poset::sufficient(job.plan.clone(), job.engine, self.shard, control)?;
        let count = poset.selection.count();
        let product = Product::new(&poset);
        let exporter = Exporter::new(&job.given, self.format, &count);
        drop((poset, work.watch));

        let chunk = CHUNK_ENTRIES / job.plan.bottom.dimension().pow(2);
        let format_chunk = |first: Int| {
            let mut text = String::new();
            for (member, i) in Product::starting_at(&product, first.clone()).take(chunk).zip(1u64..) {
                let details = self.details(&member.lattice, surroundings.as_ref(), control)?;
                exporter.write(&mut text, &(&first + Int::from(i)), &member, &details);
            }
            Ok(text)
        };
        let (chunks, mut first) = (8 * rayon::current_num_threads(), Int::ZERO);
        let progress = (count > Int::from(chunks * chunk)).then(|| Progress::new(count.to_u64(), "orders"));
        terminal::print(exporter.opening())?;
        while first < count && terminal::is_read() {
            control.check()?;
            let texts = (0..chunks).into_par_iter().map(|i| format_chunk(&first + Int::from(i * chunk)));
            texts.collect::<Result<Vec<_>>>()?.iter().try_for_each(|text| terminal::print(text))?;
            first = first + Int::from(chunks * chunk);
            progress.iter().for_each(|progress| progress.0.inc((chunks * chunk) as u64));
        }
        terminal::print(exporter.closing()).map(|()| work.status)
    }

    fn details<B: BaseRing>(
        &self,
        order: &Lattice<B>,
        surroundings: Option<&Surroundings<B>>,
        control: &Control,
    ) -> Result<Vec<Detail<B>>> {
        let mut known = None;
        let detail = |property: &Property| {
            let Some(surroundings) = surroundings else { return Ok(Detail::Index) };
            let mut is_in = |name, class| {
                let own = known.map_or_else(|| surroundings.regularity(order, control), Ok)?;
                known = Some(own);
                Result::<_>::Ok(Detail::Flag(name, own >= class))
            };
            Ok(match property {
                Property::Index => Detail::Index,
                Property::Maximal => Detail::Flag("maximal", surroundings.is_maximal(order)),
                Property::Hereditary => is_in("hereditary", Regularity::Hereditary)?,
                Property::Bass => is_in("Bass", Regularity::Bass)?,
                Property::Gorenstein => is_in("Gorenstein", Regularity::Gorenstein)?,
                Property::Type => Detail::Type(surroundings.singularity(order, control)?.cohen_macaulay_type),
                Property::Conductor => Detail::Conductor(surroundings.conductor(order)?),
            })
        };
        self.show.iter().map(detail).collect()
    }
}
