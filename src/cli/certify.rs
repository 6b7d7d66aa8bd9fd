//! The verb `certify`.

use super::options::{Answer, Request};
use super::{Status, output, terminal};
use crate::Result;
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
        let Answer { value: certificate, status } = self
            .request
            .answer(move |query| if self.compact { query.certify_compactly() } else { query.certify() })?;
        let is_standard = output::is_standard(&self.output);
        let json = is_standard || output::extension(&self.output) == "json";
        output::write(&self.output, |file| certificate.write(file, json))?;
        terminal::remark(format_args!(
            "wrote a certificate of the count {} to {}",
            certificate.count().value,
            if is_standard { "standard output".into() } else { self.output.to_string_lossy() }
        ));
        Ok(status)
    }
}
