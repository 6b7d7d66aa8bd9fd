//! The verb `info`.

use super::options::{Request, Work, with_work};
use super::{Status, terminal};
use crate::arith::{BaseRing, Int, Scalar};
use crate::error::Result;
use crate::export::JSON_VERSION;
use crate::export::Printer;
use crate::order::local::regularity::Regularity;
use crate::poset::{LocalFactor, Summary};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// Summarise the orders: local factors, inclusions, and tallies by index and by type
#[derive(clap::Args)]
#[command(after_help = "Example:\n  overorders info 'x^3 - 1000x^2 - 1000x - 1000' --json")]
pub struct Info {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    request: Request,
}

/// A tally for people stops after so many rows.
const MAX_ROWS: usize = 40;

impl Info {
    pub(super) fn run(self) -> Result<Status> {
        with_work!(self.request, Factors, work => self.answer(work))
    }

    fn answer<B: BaseRing>(&self, work: Work<B>) -> Result<Status> {
        work.explain_names();
        let summary = Summary::new(&work.job.plan, work.job.engine, &work.control)?;
        let text = if self.json { format!("{}\n", summary.json(&work)) } else { summary.text(&work) };
        drop(work.watch);
        terminal::print(&text).map(|()| work.status)
    }
}

/// The prime of a local factor, its number of selected orders and its largest index.
fn cells<B: BaseRing>(factor: &LocalFactor<B>) -> [String; 3] {
    [factor.p.to_string(), factor.count.to_string(), factor.p.pow(factor.level).to_string()]
}

impl<B: BaseRing> Summary<B> {
    fn json(&self, Work { job, query, .. }: &Work<B>) -> Value {
        let factor = |[p, count, index]: [String; 3]| json!({"prime": p, "count": count, "index": index});
        json!({
            "version": JSON_VERSION,
            "input": query.order,
            "base_ring": job.given.order.ring().spelling().map_or("Z".into(), |ring| ring.name()),
            "dimension": job.given.order.dimension(),
            "commutative": job.plan.is_commutative(),
            "discriminant": job.given.order.discriminant().to_string(),
            "count": self.count.to_string(),
            "inclusions": self.inclusions.to_string(),
            "gorenstein": self.count_in(Regularity::Gorenstein).map(|count| count.to_string()),
            "bass": self.count_in(Regularity::Bass).map(|count| count.to_string()),
            "hereditary": self.count_in(Regularity::Hereditary).map(|count| count.to_string()),
            "local_factors": self.factors.iter().map(cells).map(factor).collect::<Vec<_>>(),
            "by_index": self.by_index.as_ref().map(object),
            "by_type": self.by_type.as_ref().map(object),
            "assumptions": job.plan.assumptions().iter().map(ToString::to_string).collect::<Vec<_>>(),
        })
    }

    fn text(&self, Work { job, query, .. }: &Work<B>) -> String {
        let (order, factorisation) = (&job.given.order, &job.plan.factorisation);
        let kind = if job.plan.is_commutative() { "commutative" } else { "not commutative" };
        let mut discriminant = order.discriminant().to_string();
        if job.plan.question.is_unrestricted() && !factorisation.primes.is_empty() {
            let power = |(p, &e): (&Scalar<B>, &usize)| {
                if e == 1 { p.as_factor() } else { format!("{}^{e}", p.as_factor()) }
            };
            let rest = (!factorisation.cofactor.is_one()).then(|| factorisation.cofactor.as_factor());
            let powers: Vec<_> = factorisation.primes.iter().map(power).chain(rest).collect();
            let unit = match order.ring().unit(&order.discriminant()).as_factor().as_str() {
                "1" => String::new(),
                "-1" => "-".into(),
                other => format!("{other} * "),
            };
            discriminant += &format!(" = {unit}{}", powers.join(" * "));
        }
        let facts = [
            ("algebra", Some(format!("{kind}, of dimension {}", order.dimension()))),
            ("base ring", order.ring().spelling().map(|ring| ring.name())),
            ("basis", Some(Printer::new(&job.given).basis(&order.lattice))),
            ("discriminant", Some(discriminant)),
            ("query", Some(query.options()).filter(|options| !options.is_empty())),
            ("orders", Some(self.count.to_string())),
            ("inclusions", Some(self.inclusions.to_string())),
            ("Gorenstein", self.count_in(Regularity::Gorenstein).map(|count| count.to_string())),
            ("Bass", self.count_in(Regularity::Bass).map(|count| count.to_string())),
            (
                "hereditary",
                self.count_in(Regularity::Hereditary)
                    .map(|count| count.to_string())
                    .filter(|_| !job.plan.is_commutative()),
            ),
        ];
        let mut text: String =
            facts.into_iter().filter_map(|(name, value)| Some(format!("{name:<14}{}\n", value?))).collect();
        text += &columns(
            &["local factor at", "orders", "largest index"],
            self.factors.iter().map(|factor| cells(factor).into()).collect(),
        );
        text += &columns(&["index", "orders"], rows(&self.by_index));
        text += &columns(&["type", "orders"], rows(&self.by_type));
        text
    }
}

fn object<K: ToString>(tally: &BTreeMap<K, Int>) -> Value {
    Value::Object(tally.iter().map(|(key, count)| (key.to_string(), count.to_string().into())).collect())
}

fn rows<K: ToString>(tally: &Option<BTreeMap<K, Int>>) -> Vec<Vec<String>> {
    tally.iter().flatten().map(|(key, count)| vec![key.to_string(), count.to_string()]).collect()
}

fn columns(header: &[&str], rows: Vec<Vec<String>>) -> String {
    let shown = rows.iter().take(MAX_ROWS).cloned();
    let table: Vec<Vec<String>> =
        [header.iter().map(ToString::to_string).collect()].into_iter().chain(shown).collect();
    let table = terminal::table(&table, &vec![true; header.len()]);
    match rows.len() {
        0 => String::new(),
        1..=MAX_ROWS => format!("\n{table}"),
        all => format!("\n{table}and {} more; --json gives them all\n", all - MAX_ROWS),
    }
}
