//! The watch for a fuzz case that hangs.

use super::{Status, terminal};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// Ends the process when a case hangs, which nothing inside it could report.
#[derive(Default)]
pub struct Sentry(Arc<Mutex<BTreeMap<u64, (String, u32)>>>);

impl Sentry {
    /// Some thousand times what a case usually takes.
    const SECONDS: u32 = 60;

    /// Seconds are counted one by one, so a suspended process is not taken for a hung one.
    pub fn start() -> Sentry {
        let sentry = Sentry::default();
        let running = sentry.0.clone();
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(Duration::from_secs(1));
                for (name, seconds) in running.lock().expect("no thread has panicked").values_mut() {
                    *seconds += 1;
                    if *seconds > Self::SECONDS {
                        let _ = terminal::print(&format!(
                            "{name}\n  it does not end within {} s\n",
                            Self::SECONDS
                        ));
                        std::process::exit(Status::Disagreed.code().into());
                    }
                }
            }
        });
        sentry
    }

    /// Starts the clock of a job with this `name`, or without one stops it.
    pub fn watch(&self, number: u64, name: Option<String>) {
        let mut running = self.0.lock().expect("no thread has panicked");
        running.remove(&number);
        running.extend(name.map(|name| (number, (name, 0))));
    }
}
