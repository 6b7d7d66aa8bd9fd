//! The verb `certify`.

use super::options::{Request, Work, with_work};
use super::{Status, output, terminal};
use crate::arith::BaseRing;
use crate::error::Result;
use std::path::PathBuf;

/// Write a proof of the count, for overorders-verify to check
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  overorders certify 'x^4 + 16' -o proof.json\n  overorders-verify proof.json --expect-count 11"
)]
pub struct Certify {
    /// The file to write: JSON if its name ends in .json, else binary; or - for JSON on standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Leave out the closure proofs, which the verifier can solve for
    #[arg(long)]
    compact: bool,
    #[command(flatten)]
    request: Request,
}

impl Certify {
    pub(super) fn run(self) -> Result<Status> {
        output::prepare(&self.output)?;
        with_work!(self.request, Proof, work => self.answer(work))
    }

    fn answer<B: BaseRing>(&self, work: Work<B>) -> Result<Status> {
        let certificate = work.job.certify(self.compact, &work.control)?;
        drop(work.watch);
        let is_standard = output::is_standard(&self.output);
        let json = is_standard || output::extension(&self.output) == "json";
        output::write(&self.output, |file| certificate.write(file, json))?;
        terminal::remark(format_args!(
            "wrote a certificate of the count {} to {}",
            certificate.count().value,
            if is_standard { "standard output".into() } else { self.output.to_string_lossy() }
        ));
        Ok(work.status)
    }
}
