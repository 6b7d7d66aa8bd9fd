//! The verb `graph`.

use super::options::{Request, Work, with_work};
use super::{Status, output, terminal};
use crate::arith::{BaseRing, Int};
use crate::engine::tree::Shard;
use crate::error::{Error, Limit, Result};
use crate::export::Printer;
use crate::picture::{self, Panel, Picture};
use crate::poset::{Poset, Surroundings};
use std::path::PathBuf;

/// Draw the inclusion diagram
#[derive(clap::Args)]
#[command(after_help = "Example:\n  overorders graph 'group(Q8)' -o q8.svg")]
pub struct Graph {
    /// The file to write; its name ends in .svg, .dot or .json. Or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The form of the output [default: by the name of the file, and dot on standard output]
    #[arg(long, value_enum)]
    format: Option<Form>,
    /// Draw the local factors side by side, even if their product is small
    #[arg(long)]
    factors: bool,
    #[command(flatten)]
    request: Request,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    Svg,
    Dot,
    Json,
}

/// The most orders in one diagram that a person, and a program, is asked to read.
const READABLE: usize = 300;
const PROCESSABLE: usize = 200_000;

impl Graph {
    pub(super) fn run(self) -> Result<Status> {
        self.form()?;
        output::prepare(&self.output)?;
        with_work!(self.request, Factors, work => self.answer(work))
    }

    fn form(&self) -> Result<Form> {
        match (self.format, output::extension(&self.output).as_str()) {
            (Some(form), _) => Ok(form),
            (_, "svg") => Ok(Form::Svg),
            (_, "dot" | "gv") => Ok(Form::Dot),
            (_, "json") => Ok(Form::Json),
            _ if output::is_standard(&self.output) => Ok(Form::Dot),
            _ => Err(Error::Usage("the name of the output must end in .svg, .dot or .json".into())),
        }
    }

    fn answer<B: BaseRing>(&self, work: Work<B>) -> Result<Status> {
        work.explain_names();
        let (render, limit): (fn(&Picture<B>) -> String, _) = match self.form()? {
            Form::Svg => (picture::svg, READABLE),
            Form::Dot => (picture::dot, PROCESSABLE),
            Form::Json => (picture::json, PROCESSABLE),
        };
        let (job, control) = (&work.job, &work.control);
        let poset = Poset::sufficient(job.plan.clone(), job.engine, Shard::WHOLE, control)?;
        let (count, largest) = (
            poset.selection.count(),
            poset.selection.terms.iter().flatten().map(Vec::len).max().unwrap_or(0),
        );
        let diagrams = if count <= Int::from(limit) && !(self.factors && largest > 1) {
            vec![poset.diagram(control)?]
        } else if largest <= limit {
            terminal::remark(format_args!("note: the {count} orders are drawn as their local factors"));
            poset.local_diagrams(control)?
        } else {
            let other_forms = if limit == READABLE { ", or write .dot or .json" } else { "" };
            return Err(Limit::Output(format!(
                "a local factor has {largest} orders, and the limit for this kind of file is {limit}; \
                 select fewer with --primes, --within or --only{other_forms}"
            ))
            .into());
        };
        let surroundings = match Surroundings::new(&job.plan, control) {
            Err(Error::Limit(Limit::Factoring(_))) => {
                terminal::remark(
                    "note: the orders are not classified, as the discriminant was not factored in time",
                );
                None
            }
            found => Some(found?),
        };
        let printer = Printer::new(&job.given);
        let panels =
            diagrams.into_iter().map(|diagram| Panel::new(diagram, surroundings.as_ref(), &printer, control));
        let title = format!("{} {}", work.query.order, work.query.options()).trim().into();
        let text = render(&Picture {
            title,
            count,
            panels: panels.collect::<Result<_>>()?,
            downward: job.plan.question.is_downward(),
        });
        drop(work.watch);
        output::write(&self.output, |file| file.write_all(text.as_bytes())).map(|()| work.status)
    }
}
